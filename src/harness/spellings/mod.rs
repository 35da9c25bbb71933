//! Regexes in random legal spellings and wrappings. The writers share nothing with the lexer or the
//! printer, so a misreading cannot hide behind a matching misprint.

mod assertions;
mod doubts;
mod formal;
mod perl;
mod perl_classes;
pub(super) mod trees;
mod wrappings;

use arbitrary::Unstructured;

use super::generate::below;
use crate::automata::Alphabet;
use crate::regex::{Dialect, Notation, Regex};
pub(super) use assertions::perl_pattern;

/// A student's file, and what they meant by it.
pub(super) struct Spelt {
    pub(super) notation: Notation,
    pub(super) file: String,
    pub(super) meant: Regex,
    pub(super) clarity: Clarity,
}

/// Where the meaning must stand among the readings.
pub(super) enum Clarity {
    /// No reading has another language.
    Only,
    /// It is the reading that is taken.
    First,
    /// It is taken, or else offered with a warning.
    Offered,
    /// It is taken, and this other one is offered with a warning.
    Before(Regex),
    /// The text has no regular meaning, so it must not be given one.
    Refused,
}

pub(super) fn spelt(choices: &mut Unstructured) -> Spelt {
    match below(choices, 8) {
        0..=2 => formal::spelt(choices, Dialect::Textbook),
        3 | 4 => formal::spelt(choices, Dialect::Unix),
        5 | 6 => perl::spelt(choices),
        _ => doubts::spelt(choices),
    }
}

/// No symbols means that no alphabet is declared.
fn notation(dialect: Dialect, symbols: &str) -> Notation {
    match symbols {
        "" => Notation::new(dialect),
        _ => Notation::new(dialect).with_alphabet(Alphabet::new(symbols.chars())),
    }
}
