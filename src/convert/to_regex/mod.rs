//! Automaton to regex.

pub(crate) mod eliminate;
mod gnfa;

use crate::automata::BudgetExceeded;
use crate::regex::{MAX_HEIGHT, MAX_SIZE, Regex, TermId, Terms};

/// Why no regex was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ToRegexError {
    /// The budget ran out.
    #[error(transparent)]
    Budget(#[from] BudgetExceeded),
    /// The regex would be too large to read back.
    #[error(
        "the regex would have more than {MAX_SIZE} symbols and operators, or {MAX_HEIGHT} levels; keep this language as an automaton"
    )]
    TooLarge,
}

fn within_limits(terms: &Terms, term: TermId) -> Result<TermId, ToRegexError> {
    if terms.is_within_limits(term) { Ok(term) } else { Err(ToRegexError::TooLarge) }
}

fn write_out(terms: &Terms, term: TermId) -> Result<Regex, ToRegexError> {
    Ok(terms.to_regex(within_limits(terms, term)?))
}
