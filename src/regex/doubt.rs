//! The signs that the `textbook` and `unix` dialects can read in two ways.

use super::{Dialect, Notation};

/// Each is usually read the first way that its comment gives, and can be turned to the second.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    /// A sign that is in the alphabet: a symbol, or an operator. A bracket stands for its pair.
    Sign(char),
    /// `0{10}` over 0 and 1: a set, or a count.
    Braces,
    /// `0^21` over 0 and 1: the shortest power, or the longest.
    Power,
    /// `E` or `u` outside the alphabet: a stray symbol, or ε and union.
    Letter,
    /// Anything that a programmer's regex reads otherwise.
    Perl,
}

/// The first place where a text raises a doubt.
pub(super) struct Met {
    pub(super) doubt: Doubt,
    /// The sign with a little of the text around it.
    pub(super) place: String,
    /// How it is usually read, as in "`;` was read as the end of the regex".
    pub(super) usual: String,
    pub(super) is_other_likelier: bool,
}

impl Doubt {
    /// As it would end "it was read …".
    pub(super) fn way(self, is_turned: bool) -> String {
        match (self, is_turned) {
            (Self::Sign(sign), false) => format!("with `{sign}` as a symbol"),
            (Self::Sign(sign), true) => format!("with `{sign}` as an operator"),
            (Self::Braces, false) => "with the braces as a set".into(),
            (Self::Braces, true) => "with the braces as a count".into(),
            (Self::Power, false) => "with the shortest power".into(),
            (Self::Power, true) => "with all the digits as the power".into(),
            (Self::Letter, false) => "with `E` and `u` as symbols".into(),
            (Self::Letter, true) => "with `E` as ε and `u` as union".into(),
            (Self::Perl, false) => "as in the unix dialect".into(),
            (Self::Perl, true) => "as in the perl dialect".into(),
        }
    }
}

impl Met {
    pub(super) fn warning(&self, is_turned: bool, notation: &Notation) -> String {
        let way_out = match self.doubt {
            Doubt::Sign(sign) if notation.dialect == Dialect::Unix && notation.is_key => {
                format!(
                    "write `\\{sign}` for the symbol, or use the perl dialect, where it is always \
                     an operator"
                )
            }
            Doubt::Sign(sign) => format!("write `\\{sign}` for the symbol"),
            Doubt::Braces => "write a power as `^{10}`".into(),
            Doubt::Power => "write a power in braces to show where it ends".into(),
            Doubt::Letter => "write ε for the empty word and | for union".into(),
            Doubt::Perl => "the perl dialect reads it as programmers do".into(),
        };
        match is_turned {
            true => format!("\"{}\" was read {}; {way_out}", self.place, self.doubt.way(true)),
            false => format!("in \"{}\", {}; {way_out}", self.place, self.usual),
        }
    }
}
