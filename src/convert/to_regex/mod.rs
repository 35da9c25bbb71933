//! Automaton to regex.

pub(crate) mod eliminate;
pub(crate) mod gnfa;
pub(crate) mod kleene;
pub(crate) mod short;

use crate::automata::{Budget, BudgetExceeded, Nfa};
use crate::limits::{REGEX_HEIGHT, REGEX_SIZE};
use crate::regex::{Regex, Simplifier, TermBuilder, TermId, Terms};

/// Why no regex was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ToRegexError {
    /// The budget ran out.
    #[error(transparent)]
    Budget(#[from] BudgetExceeded),
    /// The regex would be too large to read back.
    #[error(
        "the regex would have more than {REGEX_SIZE} symbols and operators, or {REGEX_HEIGHT} \
         levels; keep this language as an automaton"
    )]
    TooLarge,
    /// The regex failed the check against the automaton. This is a fault in nerode.
    #[error("the regex came out with another language, which is a fault in nerode")]
    CheckFailed,
}

/// The ways from an automaton to a regex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegexMethod {
    /// State elimination, cheapest state first. Only the identities of ∅ and ε are applied.
    Eliminate,
    /// The R(i,j,k) tables, each entry simplified.
    Kleene,
    /// The shortest regex that a bounded search finds. It is checked for equivalence.
    #[default]
    Short,
}

impl RegexMethod {
    pub(crate) const NAMED: [(&str, Self); 3] =
        [("eliminate", Self::Eliminate), ("kleene", Self::Kleene), ("short", Self::Short)];
}

/// A regex for the automaton's language, in core syntax: union, concatenation, star, ε and ∅.
///
/// ```
/// use nerode::automata::Budget;
/// use nerode::convert::combinators::{star, symbol};
/// use nerode::convert::{RegexMethod, to_regex};
///
/// let regex = to_regex(&star(&star(&symbol('a'))), RegexMethod::Short, &mut Budget::default())?;
/// assert_eq!(regex.to_string(), "a*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the budget runs out, or the regex would pass the parser's limits. A regex can be
/// exponentially longer than its automaton.
pub fn to_regex(
    nfa: &Nfa,
    method: RegexMethod,
    budget: &mut Budget,
) -> Result<Regex, ToRegexError> {
    match method {
        RegexMethod::Eliminate => eliminate::eliminate_quickly(nfa, budget),
        RegexMethod::Kleene => {
            let mut simplifier = Simplifier::new();
            let term = kleene::kleene(nfa, &mut simplifier, budget, |_, _| {})?;
            write_out(simplifier.terms(), term)
        }
        RegexMethod::Short => short::short(nfa, None, budget),
    }
}

fn within_limits(terms: &Terms, term: TermId) -> Result<TermId, ToRegexError> {
    if terms.is_within_limits(term) { Ok(term) } else { Err(ToRegexError::TooLarge) }
}

pub(crate) fn write_out(terms: &Terms, term: TermId) -> Result<Regex, ToRegexError> {
    Ok(terms.to_regex(within_limits(terms, term)?))
}
