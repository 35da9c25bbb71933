//! The return leg of the round trip: minimal DFA → regex → text → regex → minimal DFA.

use super::to_regex::ToRegexError;
use super::to_regex::eliminate::eliminate_quickly;
use super::{EnfaMethod, minimal_dfa, to_enfa};
use crate::automata::{Budget, Dfa};
use crate::regex::Regex;

pub(crate) struct ReturnLeg {
    pub(crate) regex: Regex,
    /// The minimal DFA of the regex's text. `None` if the text could not be parsed.
    pub(crate) dfa: Option<Dfa>,
}

impl ReturnLeg {
    /// Whether the leg came back to the table that it left from.
    pub(crate) fn returns_to(&self, minimal: &Dfa) -> bool {
        self.dfa.as_ref() == Some(minimal)
    }
}

pub(crate) fn return_leg(minimal: &Dfa, budget: &mut Budget) -> Result<ReturnLeg, ToRegexError> {
    let regex = eliminate_quickly(&minimal.to_nfa(), budget)?;
    let dfa = match regex.to_string().parse::<Regex>() {
        Ok(parsed) => {
            let enfa = to_enfa(&parsed, EnfaMethod::Thompson, budget)?;
            Some(minimal_dfa(&enfa.with_symbols(minimal.alphabet()), budget)?)
        }
        Err(error) if error.is_limit() => return Err(ToRegexError::TooLarge),
        Err(_) => None,
    };
    Ok(ReturnLeg { regex, dfa })
}
