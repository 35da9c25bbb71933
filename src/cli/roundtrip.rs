use clap::Args;

use super::operand::{self, NotationFlags};
use super::{Failure, Outcome, terminal};
use crate::automata::{Budget, Dfa, Nfa};
use crate::compare::antichain;
use crate::convert::round_trip::return_leg;
use crate::convert::{determinize, minimize, remove_epsilon};
use crate::formats::Description;
use crate::limits;
use crate::regex::Regex;
use crate::text::wording::counted;

/// Take a language round regex→ε-NFA→NFA→DFA→regex→DFA, and show each stage's size
#[derive(Args)]
#[command(after_help = "\
Exit status: 0 if the round trip holds, 1 if it is broken.

Example:
  nerode roundtrip '(0+1)*1(0+1)'")]
pub(super) struct Roundtrip {
    /// A regex, a file, or - for standard input
    input: String,
    #[command(flatten)]
    notation: NotationFlags,
    /// The most steps of work
    #[arg(long, value_name = "STEPS", default_value_t = limits::CONVERSION_STEPS)]
    budget: u64,
}

impl Roundtrip {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let notation = self.notation.notation()?;
        let budget = &mut Budget::new(self.budget);
        let input = operand::read(&self.input, &notation)?;
        if let Description::Regex(written) = &input {
            show("regex", &regex_size(written.regex()))?;
        }
        let enfa = input.into_nfa(budget)?.with_symbols(&notation.declared_symbols());
        show("ε-NFA", &nfa_size(&enfa))?;
        let nfa = remove_epsilon(&enfa, budget)?;
        show("NFA", &nfa_size(&nfa))?;
        let dfa = determinize(&nfa, budget)?;
        show("DFA", &dfa_size(&dfa))?;
        let minimal = minimize(&dfa);
        show("minimal DFA", &dfa_size(&minimal))?;
        let leg = return_leg(&minimal, budget)?;
        show("regex", &regex_size(&leg.regex))?;
        show(
            "minimal DFA",
            &leg.dfa.as_ref().map_or("none: the regex could not be read back".into(), dfa_size),
        )?;

        // The return leg vouches for the way back, and the lazy check for the way there.
        let holds = leg.returns_to(&minimal)
            && antichain::difference(&enfa, &minimal.to_nfa(), 1, budget)?.is_empty();
        terminal::print(if holds {
            "the round trip holds\n"
        } else {
            "the round trip is broken; this is a fault in nerode\n"
        })?;
        Ok(holds.into())
    }
}

fn show(stage: &str, size: &str) -> Result<(), Failure> {
    terminal::print(&format!("{stage:<12} {size}\n"))
}

fn regex_size(regex: &Regex) -> String {
    counted(regex.symbol_count(), "symbol")
}

fn nfa_size(nfa: &Nfa) -> String {
    automaton_size(nfa.state_count(), nfa.transitions().len())
}

fn dfa_size(dfa: &Dfa) -> String {
    automaton_size(dfa.state_count(), dfa.table().len())
}

fn automaton_size(states: usize, transitions: usize) -> String {
    format!("{}, {}", counted(states, "state"), counted(transitions, "transition"))
}
