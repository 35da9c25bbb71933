//! Regex to ε-NFA. Every method is an [`Algebra`] that the regex is folded over.

pub mod combinators;
mod glue;
mod glushkov;
mod looped;
mod merged;
mod observed;
mod sipser;
mod thompson;

use crate::automata::{Budget, BudgetExceeded, Nfa};
use crate::regex::{Algebra, Regex};
use glue::Glued;
use observed::{Observed, Observer};

/// The textbook ways from a regex to an ε-NFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EnfaMethod {
    /// ε-moves glue the parts. The result is in normal form: one accepting state, which is not the
    /// start, no arc into the start, and no arc out of the accepting state.
    #[default]
    Thompson,
    /// Normal form with fewer states: the parts' starts and ends are merged.
    Merged,
    /// Any number of accepting states. Union and star add only a new start.
    Sipser,
    /// As Thompson, but a word is a plain chain, and a star joins its new start and new end by an
    /// ε-move each way.
    Looped,
    /// The position automaton: no ε-moves, a start and one state for each symbol.
    Glushkov,
}

impl EnfaMethod {
    pub(crate) const NAMED: [(&str, Self); 5] = [
        ("thompson", Self::Thompson),
        ("merged", Self::Merged),
        ("sipser", Self::Sipser),
        ("looped", Self::Looped),
        ("glushkov", Self::Glushkov),
    ];
}

/// An algebra whose values are automata under construction.
trait Construction: Algebra {
    /// The automaton of the value that was made last.
    fn automaton(&self, newest: &Self::Value) -> Result<Nfa, BudgetExceeded>;
}

/// An ε-NFA for the regex, over the symbols that occur in it.
///
/// ```
/// use nerode::automata::Budget;
/// use nerode::convert::{EnfaMethod, to_enfa};
///
/// let positions = to_enfa(&"ab*".parse()?, EnfaMethod::Glushkov, &mut Budget::default())?;
/// assert_eq!(positions.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the budget runs out. Glushkov's and Sipser's methods can take quadratic work.
pub fn to_enfa(
    regex: &Regex,
    method: EnfaMethod,
    budget: &mut Budget,
) -> Result<Nfa, BudgetExceeded> {
    to_enfa_observed(regex, method, budget, None)
}

/// As [`to_enfa`]. The observer sees each subexpression with its automaton, in postfix order.
pub(crate) fn to_enfa_observed(
    regex: &Regex,
    method: EnfaMethod,
    budget: &mut Budget,
    observer: Option<Observer>,
) -> Result<Nfa, BudgetExceeded> {
    construct(regex, method, budget, observer.map_or(Walk::Textbook, Walk::Observed))
}

/// As [`to_enfa`], where only the language matters: a class such as `\w` takes the states of one
/// symbol, and a count such as `{0,80}` takes moves in proportion to its size.
pub(crate) fn to_small_enfa(
    regex: &Regex,
    method: EnfaMethod,
    budget: &mut Budget,
) -> Result<Nfa, BudgetExceeded> {
    construct(regex, method, budget, Walk::Small)
}

/// Thompson's automaton with no ε-move between the parts of a concatenation.
pub(super) fn compact_thompson(regex: &Regex, budget: &mut Budget) -> Result<Nfa, BudgetExceeded> {
    build(Glued::new(thompson::Compact, budget), regex, Walk::Textbook)
}

enum Walk<'a> {
    Textbook,
    Observed(Observer<'a>),
    Small,
}

fn construct(
    regex: &Regex,
    method: EnfaMethod,
    budget: &mut Budget,
    walk: Walk,
) -> Result<Nfa, BudgetExceeded> {
    match method {
        EnfaMethod::Thompson => build(Glued::new(thompson::Thompson, budget), regex, walk),
        EnfaMethod::Merged => build(Glued::new(merged::Merged, budget), regex, walk),
        EnfaMethod::Sipser => build(Glued::new(sipser::Sipser, budget), regex, walk),
        EnfaMethod::Looped => build(Glued::new(looped::Looped, budget), regex, walk),
        EnfaMethod::Glushkov => build(glushkov::Glushkov::new(budget), regex, walk),
    }
}

fn build(
    mut construction: impl Construction,
    regex: &Regex,
    walk: Walk,
) -> Result<Nfa, BudgetExceeded> {
    let whole = match walk {
        Walk::Textbook => regex.fold(&mut construction),
        Walk::Observed(observer) => {
            regex.fold(&mut Observed { construction: &mut construction, observer }).0
        }
        Walk::Small => regex.fold_small(&mut construction),
    };
    construction.automaton(&whole)
}
