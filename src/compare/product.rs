//! Comparing two DFAs by a search over pairs of states.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Difference;
use super::word_tree::{WordId, WordTree};
use crate::automata::{Budget, BudgetExceeded, Dfa, StateId, Work};

/// A state of each DFA. `None` is where a DFA goes on a symbol that it does not know.
type Pair = (Option<StateId>, Option<StateId>);

/// Up to `most` least words in each direction.
///
/// Words are visited shortest first, ties by code point. Only the first `most` words that reach a
/// pair are extended: any later one has that many lesser words with the same future.
pub(crate) fn difference(
    left: &Dfa,
    right: &Dfa,
    most: usize,
    budget: &mut Budget,
) -> Result<Difference, BudgetExceeded> {
    if left == right {
        return Ok(Difference::default());
    }
    search(left, right, (Some(Dfa::START), Some(Dfa::START)), most, budget)
}

/// The least word that is accepted from just one of two states, and that state.
pub(crate) fn separating_word(
    dfa: &Dfa,
    one: StateId,
    other: StateId,
    budget: &mut Budget,
) -> Result<Option<(String, StateId)>, BudgetExceeded> {
    let Difference { only_left, only_right } =
        search(dfa, dfa, (Some(one), Some(other)), 1, budget)?;
    let words = only_left
        .into_iter()
        .map(|word| (word, one))
        .chain(only_right.into_iter().map(|word| (word, other)));
    Ok(words.min_by_key(|(word, _)| (word.chars().count(), word.clone())))
}

fn search(
    left: &Dfa,
    right: &Dfa,
    start: Pair,
    most: usize,
    budget: &mut Budget,
) -> Result<Difference, BudgetExceeded> {
    let mut found = Difference::default();
    let alphabet = left.alphabet().union(right.alphabet());
    let mut visits = FxHashMap::from_iter([(start, 1)]);
    let mut words = WordTree::default();
    let mut queue = VecDeque::from([(start, WordId::EMPTY)]);
    while let Some(((in_left, in_right), word)) = queue.pop_front() {
        let left_accepts = in_left.is_some_and(|state| left.is_accepting(state));
        let right_accepts = in_right.is_some_and(|state| right.is_accepting(state));
        let side = if left_accepts { &mut found.only_left } else { &mut found.only_right };
        if left_accepts != right_accepts && side.len() < most {
            side.push(words.spell(word));
        }
        if found.only_left.len() == most && found.only_right.len() == most {
            break;
        }
        budget.spend(8 * alphabet.len(), Work::Comparison)?;
        for symbol in alphabet.iter() {
            let next = (
                in_left.and_then(|state| left.next(state, symbol)),
                in_right.and_then(|state| right.next(state, symbol)),
            );
            let visits = visits.entry(next).or_insert(0);
            if *visits < most {
                *visits += 1;
                queue.push_back((next, words.extend(word, symbol)));
            }
        }
    }
    Ok(found)
}
