//! Reading and writing regexes and automata. A file's format is recognised by its content.

pub(crate) mod att;
mod davis;
mod dot;
mod drawing;
mod evidence;
mod find;
mod fsm_designer;
mod grammar;
mod jflap;
mod json;
mod label;
mod marks;
mod mermaid;
mod meter;
pub(crate) mod names;
mod native;
mod other_text;
mod regex_text;
mod sketch;
pub(crate) mod state_list;
mod table;
mod tikz;
mod tuple;
pub(crate) mod word_list;
mod write;

pub use crate::automata::Machine;
use crate::automata::{Alphabet, Budget, BudgetExceeded, Nfa};
use crate::compare::{Automata, Judge, Language, Undecided};
use crate::convert::{EnfaMethod, to_enfa};
use crate::regex::Notation;
pub use crate::regex::WrittenRegex;
pub use crate::text::ReadError;
use crate::text::{Document, Excerpt};
pub(crate) use find::{Candidate, Place, Standing, find, is_data, steps_to_find, survey};
pub(crate) use grammar::is_variable;
pub(crate) use regex_text::{is_prose, read as read_regex};
pub use write::{Format, write};
pub(crate) use write::{stats, write_as};

/// A language, in the form that it was written in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Description {
    /// A regular expression.
    Regex(WrittenRegex),
    /// An automaton.
    Automaton(Machine),
}

impl Description {
    /// The automaton itself, or the regex's Thompson automaton.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn into_nfa(self, budget: &mut Budget) -> Result<Nfa, BudgetExceeded> {
        match self {
            Self::Regex(written) => to_enfa(written.regex(), EnfaMethod::Thompson, budget),
            Self::Automaton(machine) => Ok(machine.nfa),
        }
    }

    pub(crate) fn language(
        &self,
        alphabet: &Alphabet,
        judge: &Judge,
    ) -> Result<Language, Undecided> {
        match self {
            Self::Regex(written) => judge.of_regex(written.regex(), alphabet),
            Self::Automaton(machine) => judge.of_automaton(machine.nfa(), alphabet),
        }
    }

    pub(crate) fn into_automata(
        self,
        alphabet: &Alphabet,
        judge: &Judge,
    ) -> Result<Automata, Undecided> {
        match self {
            Self::Regex(written) => judge.automata_of(written.regex(), alphabet),
            Self::Automaton(machine) => Ok(Automata::of(machine.nfa, alphabet)),
        }
    }

    pub(crate) fn used_symbols(&self) -> Alphabet {
        match self {
            Self::Regex(written) => written.regex().used_symbols(),
            Self::Automaton(machine) => machine.nfa.used_symbols(),
        }
    }
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The regex or automaton.
    pub description: Description,
    /// How each unclear part was read.
    pub warnings: Vec<String>,
    /// The less likely readings. An answer that is right under one of them is right.
    pub(crate) others: Vec<OtherReading>,
    /// What had to be guessed. If the answer then is wrong, the guess may be what is wrong.
    pub(crate) guess: Option<String>,
    /// Why a person should glance at a wrong answer, although nothing was guessed.
    pub(crate) caveat: Option<String>,
    /// Its format has words of its own, and a reader that refuses any others.
    is_of_keywords: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct OtherReading {
    pub(crate) description: Description,
    /// As it would end "it was read …".
    pub(crate) how: String,
}

impl OtherReading {
    /// `merit` is why it was taken after all.
    pub(crate) fn with_warning(self, merit: &str) -> Reading {
        let warning = format!("the answer could be read in two ways, and {merit} {}", self.how);
        Reading::plain(self.description, vec![warning])
    }
}

impl Reading {
    fn of(machine: Machine, warnings: Vec<String>) -> Self {
        let has_none = machine.nfa.accepting().count() == 0;
        let idle =
            has_none.then(|| "no state is marked as accepting, so no word is accepted".into());
        let warnings = warnings.into_iter().chain(idle).collect();
        Self::plain(Description::Automaton(machine), warnings)
    }

    fn plain(description: Description, warnings: Vec<String>) -> Self {
        Self {
            description,
            warnings,
            others: Vec::new(),
            guess: None,
            caveat: None,
            is_of_keywords: false,
        }
    }

    /// Keeps a second reading, if that is one.
    pub(crate) fn or(mut self, other: Result<Self, ReadError>, how: impl Into<String>) -> Self {
        let how = how.into();
        self.others.extend(other.ok().map(|it| OtherReading { description: it.description, how }));
        self
    }

    pub(crate) fn is_automaton(&self) -> bool {
        matches!(self.description, Description::Automaton(_))
    }

    fn guessed(mut self, guess: String) -> Self {
        self.warnings.push(guess.clone());
        self.guess.get_or_insert(guess);
        self
    }

    fn with_caveat(mut self, caveat: String) -> Self {
        self.warnings.push(caveat.clone());
        self.caveat.get_or_insert(caveat);
        self
    }

    fn warned(mut self, warning: Option<String>) -> Self {
        self.warnings.splice(..0, warning);
        self
    }
}

/// A text that is to be read as one answer.
#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    /// The prose around it, which may name the start and the accepting states.
    beside: &'a str,
    notation: &'a Notation,
    meter: &'a meter::Meter,
}

/// Reads a file's bytes as a regex or an automaton, in any format and encoding that nerode knows.
///
/// ```
/// use nerode::formats::{Description, read};
/// use nerode::regex::Notation;
///
/// let reading = read(b"state a b \n ->p p q \n *q - -", &Notation::default())?;
/// let Description::Automaton(machine) = reading.description else { unreachable!() };
/// assert!(machine.nfa().accepts("aab"));
/// # Ok::<(), nerode::formats::ReadError>(())
/// ```
///
/// # Errors
/// If the file is something else, is malformed, or passes a limit.
pub fn read(bytes: &[u8], notation: &Notation) -> Result<Reading, ReadError> {
    read_named("", bytes, notation)
}

pub(crate) fn read_named(
    name: &str,
    bytes: &[u8],
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let document = Document::decode(name, bytes)?;
    find::only(find(&Excerpt::whole(document.into()), notation))
}

/// For a value in a problem set. It may be a page that an export has copied from a file.
pub(crate) fn read_inline(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    match crate::text::html::is_html(text) {
        true => read_named("", text.as_bytes(), notation),
        false => find::only(find(&Excerpt::of_text(text), notation)),
    }
}
