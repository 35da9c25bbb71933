//! DFA minimisation by Hopcroft's partition refinement, in O(k·n log n).

mod hopcroft;
mod partition;
mod signatures;

use crate::automata::{Dfa, StateId};
use hopcroft::Split;
use signatures::Refined;

/// From this many states on, parallel rounds of hashing come before Hopcroft's algorithm.
const LEAST_HASHED_STATES: usize = 1 << 15;
const MOST_HASH_ROUNDS: usize = 64;

/// The minimal complete DFA for the same language and alphabet.
///
/// States are numbered breadth-first, so equal languages give equal tables. The work is within a
/// logarithm of the table's size, so it needs no budget.
pub fn minimize(dfa: &Dfa) -> Dfa {
    if dfa.state_count() >= LEAST_HASHED_STATES {
        return minimize_after_hashing(dfa, MOST_HASH_ROUNDS);
    }
    quotient(dfa, &hopcroft::refine(dfa, &leaders_by_acceptance(dfa), |_| {})).0
}

pub(crate) fn minimize_after_hashing(dfa: &Dfa, most_rounds: usize) -> Dfa {
    let leaders = match signatures::refine(dfa, most_rounds) {
        Refined::Stable(leaders) => leaders,
        Refined::Unfinished(leaders) => hopcroft::refine(dfa, &leaders, |_| {}),
    };
    quotient(dfa, &leaders).0
}

/// As [`minimize`], with every split shown. Also returns the class that each new state stands for.
pub(crate) fn minimize_observed(
    dfa: &Dfa,
    observe: impl FnMut(Split<'_>),
) -> (Dfa, Vec<Vec<StateId>>) {
    let leaders = hopcroft::refine(dfa, &leaders_by_acceptance(dfa), observe);
    let (minimal, order) = quotient(dfa, &leaders);
    let class_of = |leader| dfa.states().filter(|state| leaders[state.index()] == leader).collect();
    (minimal, order.into_iter().map(class_of).collect())
}

/// A partition is passed around as each state's *leader*: one chosen member of its class.
fn leaders_by_acceptance(dfa: &Dfa) -> Vec<StateId> {
    let mut leaders = [None; 2];
    dfa.states()
        .map(|state| *leaders[usize::from(dfa.is_accepting(state))].get_or_insert(state))
        .collect()
}

/// The DFA of the reachable classes, numbered breadth-first, and their leaders in that order.
fn quotient(dfa: &Dfa, leaders: &[StateId]) -> (Dfa, Vec<StateId>) {
    const UNSEEN: StateId = StateId::new(u32::MAX as usize);
    let mut numbers = vec![UNSEEN; dfa.state_count()];
    let mut order = vec![leaders[Dfa::START.index()]];
    numbers[order[0].index()] = Dfa::START;
    let mut table = Vec::with_capacity(dfa.table().len());
    let mut done = 0;
    while done < order.len() {
        // Looking up a stretch of the queue before numbering it lets the cache misses overlap.
        let (stretch, first_cell) = (done..order.len().min(done + 256), table.len());
        done = stretch.end;
        order[stretch].iter().for_each(|&leader| table.extend_from_slice(dfa.row(leader)));
        table[first_cell..].iter_mut().for_each(|cell| *cell = leaders[cell.index()]);
        for cell in &mut table[first_cell..] {
            if numbers[cell.index()] == UNSEEN {
                numbers[cell.index()] = StateId::new(order.len());
                order.push(*cell);
            }
            *cell = numbers[cell.index()];
        }
    }
    table.shrink_to_fit();
    let is_accepting = |state: StateId| dfa.is_accepting(order[state.index()]);
    (Dfa::from_table(dfa.alphabet().clone(), order.len(), table, is_accepting), order)
}
