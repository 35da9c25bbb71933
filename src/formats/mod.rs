//! Reading regexes and automata from files. A format is recognised by content, never by name.

pub(crate) mod columns;
mod error;
mod jflap;
mod label;
mod machine;
mod native;
mod regex_text;
mod sketch;
pub(crate) mod text;
pub(crate) mod toml_text;

use crate::automata::{Alphabet, Budget, BudgetExceeded, Nfa};
use crate::convert::{EnfaMethod, to_enfa};
use crate::regex::Notation;
pub use error::ReadError;
pub use machine::Machine;
pub(crate) use machine::{LongEdge, LongLabel, Names, Point};
pub use regex_text::WrittenRegex;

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
}

/// Returns `None` if the text is not in its format.
type Reader = fn(&str, &Notation) -> Option<Result<Reading, ReadError>>;

/// In the order in which they are tried. What none of them recognises is read as a regex.
const READERS: &[Reader] = &[jflap::read, native::read];

/// Reads a file's bytes as a regex or an automaton, in any format and encoding that nerode knows.
///
/// # Errors
/// If the file is something else, is malformed, or passes a limit.
pub fn read(bytes: &[u8], notation: &Notation) -> Result<Reading, ReadError> {
    let decoded = text::decode(bytes)?;
    let mut reading = read_text(&decoded.text, notation)?;
    reading.warnings.splice(..0, decoded.warning);
    Ok(reading)
}

pub(crate) fn read_text(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    if text.chars().all(crate::regex::is_blank) {
        return Err(ReadError::Blank);
    }
    READERS
        .iter()
        .find_map(|read| read(text, notation))
        .unwrap_or_else(|| read_regex(text, notation))
}

pub(crate) use regex_text::read as read_regex;
