//! DFA minimisation by Hopcroft's partition refinement, in O(k·n log n).

mod hopcroft;
mod partition;

use crate::automata::{Dfa, StateId};

/// The minimal complete DFA for the same language and alphabet.
///
/// States are numbered breadth-first, so equal languages give equal tables. The work is within a
/// logarithm of the table's size, so it needs no budget.
pub fn minimize(dfa: &Dfa) -> Dfa {
    quotient(dfa, &hopcroft::refine(dfa, &leaders_by_acceptance(dfa), |_| {}))
}

/// A partition is passed around as each state's *leader*: one chosen member of its class.
fn leaders_by_acceptance(dfa: &Dfa) -> Vec<StateId> {
    let mut leaders = [None; 2];
    dfa.states()
        .map(|state| *leaders[usize::from(dfa.is_accepting(state))].get_or_insert(state))
        .collect()
}

/// The DFA of the reachable classes, numbered breadth-first.
fn quotient(dfa: &Dfa, leaders: &[StateId]) -> Dfa {
    const UNSEEN: StateId = StateId::new(u32::MAX as usize);
    let mut numbers = vec![UNSEEN; dfa.state_count()];
    let mut order = vec![leaders[Dfa::START.index()]];
    numbers[order[0].index()] = Dfa::START;
    let mut table = Vec::with_capacity(dfa.table().len());
    let mut next = 0;
    while let Some(&leader) = order.get(next) {
        for target in dfa.row(leader).iter().map(|target| leaders[target.index()]) {
            if numbers[target.index()] == UNSEEN {
                numbers[target.index()] = StateId::new(order.len());
                order.push(target);
            }
            table.push(numbers[target.index()]);
        }
        next += 1;
    }
    table.shrink_to_fit();
    Dfa::from_table(dfa.alphabet().clone(), order.len(), table, |state| {
        dfa.is_accepting(order[state.index()])
    })
}
