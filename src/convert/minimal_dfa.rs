//! From any NFA to its minimal DFA, with the shortcuts that only the end result allows.

use std::borrow::Cow;

use super::closed_subsets::determinize_with_closures;
use super::epsilon::remove_epsilon_compactly;
use super::minimize;
use super::subset::{Tuning, determinize_tuned};
use super::symbol_classes::SymbolClasses;
use super::twins::{merge_siblings, merge_twins};
use crate::automata::{Budget, BudgetExceeded, Dfa, Nfa, StateId, Work};

/// The minimal complete DFA of the automaton's language, over its alphabet.
///
/// The result is that of [`determinize`](super::determinize) and then [`minimize`], often sooner.
///
/// ```
/// use nerode::automata::Budget;
/// use nerode::convert::combinators::{star, symbol};
/// use nerode::convert::minimal_dfa;
///
/// let dfa = minimal_dfa(&star(&symbol('a')), &mut Budget::default())?;
/// assert_eq!(dfa.state_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the budget runs out.
pub fn minimal_dfa(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, BudgetExceeded> {
    minimal_dfa_tuned(nfa, Tuning::FOR_LANGUAGE, budget)
}

pub(crate) fn minimal_dfa_tuned(
    nfa: &Nfa,
    tuning: Tuning,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let mut nfa = Cow::Borrowed(nfa);
    if nfa.has_epsilon_moves() {
        let size = nfa.state_count() + nfa.transitions().len();
        let usual_steps = (tuning.usual_removal_steps)(size);
        // A way that fails costs time, and none of the steps of the next.
        nfa = Cow::Owned(
            match budget.attempt(usual_steps, |it| remove_epsilon_compactly(&nfa, it)) {
                Some(without) => reduced(&without, tuning),
                None => match budget.attempt(u64::MAX, |it| determinize_with_closures(&nfa, it)) {
                    Some(dfa) => return Ok(minimize(&dfa)),
                    None => reduced(&remove_epsilon_compactly(&nfa, budget)?, tuning),
                },
            },
        );
    } else if !nfa.is_deterministic() {
        nfa = Cow::Owned(reduced(&nfa, tuning));
    }
    let minimal = |nfa: &Nfa, budget: &mut Budget| match nfa.is_deterministic() {
        true => completed(nfa, budget).map(|dfa| minimize(&dfa)),
        false => determinize_tuned(nfa, tuning, budget, None).map(|dfa| {
            // The test is worth its time only where the DFA is the larger.
            let is_minimal = dfa.state_count() > nfa.state_count() && has_disjoint_states(nfa);
            if is_minimal { dfa } else { minimize(&dfa) }
        }),
    };
    match SymbolClasses::of(&nfa) {
        Some(classes) => classes.widen(&minimal(&classes.narrow(&nfa), budget)?, budget),
        None => minimal(&nfa, budget),
    }
}

fn reduced(nfa: &Nfa, tuning: Tuning) -> Nfa {
    let nfa = merge_twins(nfa);
    // Siblings make subsets longer, which costs nothing while each state has a bit.
    if nfa.state_count() > tuning.most_dense_states { merge_siblings(&nfa) } else { nfa }
}

/// Whether each state accepts some word, and no word is accepted from two. Different subsets then
/// have different languages, as Brzozowski saw, so there is nothing left to minimise.
fn has_disjoint_states(nfa: &Nfa) -> bool {
    nfa.accepting().iter().count() == 1 && {
        let backwards = nfa.reversed();
        backwards.is_deterministic() && backwards.reachable().len() == nfa.state_count()
    }
}

/// The table of a deterministic automaton, with its start first and a trap state last.
fn completed(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, BudgetExceeded> {
    let alphabet = nfa.alphabet();
    let trap = StateId::new(nfa.state_count());
    let cells = (trap.index() + 1).saturating_mul(alphabet.len());
    budget.spend(cells.saturating_mul(2), Work::Subsets)?;

    let start = nfa.starts()[0];
    let swapped = |state: StateId| match state {
        Dfa::START => start,
        _ if state == start => Dfa::START,
        _ => state,
    };
    let mut table = vec![trap; cells];
    for arc in nfa.transitions() {
        if let Some(column) = arc.label.symbol().and_then(|symbol| alphabet.column(symbol)) {
            table[swapped(arc.from).index() * alphabet.len() + column] = swapped(arc.to);
        }
    }
    Ok(Dfa::from_table(alphabet.clone(), trap.index() + 1, table, |state| {
        nfa.is_accepting(swapped(state))
    }))
}
