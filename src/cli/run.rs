use clap::Args;

use super::operand::{self, NotationFlags};
use super::{Failure, Outcome, terminal};
use crate::automata::Budget;
use crate::formats::{Description, Machine};
use crate::regex::names_empty_word;
use crate::render;
use crate::text::wording::{SIGNS, visible};

/// Run a regex or automaton on words, and show the states visited
#[derive(Args)]
#[command(after_help = "\
A regex is run as the ε-NFA that `nerode convert --to enfa` shows.

Exit status: 0 if every word is accepted, 1 if some word is rejected.

Example:
  nerode run '(a+b)*ab' aab ba ''")]
pub(super) struct Run {
    /// A regex, a file, or - for standard input
    input: String,
    /// The words; write '' or ε for the empty word
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    notation: NotationFlags,
}

impl Run {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let notation = self.notation.notation()?;
        let machine = match operand::read(&self.input, &notation)? {
            Description::Automaton(machine) => machine,
            regex => Machine::from(regex.into_nfa(&mut Budget::default())?),
        };
        let mut accepts_all = true;
        for typed in &self.words {
            let is_word = notation.spells(typed) || machine.nfa().alphabet().spells(typed);
            let blank =
                |sign| SIGNS.iter().find(|it| it.1 == sign && !is_word).map_or(sign, |it| it.0);
            let word: String = typed.chars().map(blank).collect();
            let word = if !is_word && names_empty_word(typed) { "" } else { &word };
            let is_accepted = machine.nfa().accepts(word);
            accepts_all &= is_accepted;
            let verdict = if is_accepted { "accept" } else { "reject" };
            let shown = if word.is_empty() { "ε".into() } else { visible(word) };
            terminal::print(&format!("{verdict}\t{shown}\t{}\n", render::path(&machine, word)))?;
        }
        Ok(accepts_all.into())
    }
}
