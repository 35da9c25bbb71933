//! Comparing two DFAs by a search over pairs of states. This is road 1 of a verdict. It shares no
//! search with `antichain`, which is road 2, and must not: one fault would then pass both.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::pair::Pair;
use super::word_tree::{WordId, WordTree};
use super::{Difference, shortlex};
use crate::automata::{Budget, BudgetExceeded, Dfa, StateId, Work};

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
    search(left, right, Pair::START, most, budget)
}

/// The least word that is accepted from just one of a state of each DFA, and whether that is the
/// first.
pub(crate) fn least_difference_from(
    [left, right]: [&Dfa; 2],
    [one, other]: [StateId; 2],
    budget: &mut Budget,
) -> Result<Option<(String, bool)>, BudgetExceeded> {
    let Difference { only_left, only_right } =
        search(left, right, Pair { left: Some(one), right: Some(other) }, 1, budget)?;
    let words = only_left.into_iter().map(|word| (word, true));
    let words = words.chain(only_right.into_iter().map(|word| (word, false)));
    Ok(words.min_by(|(one, _), (other, _)| shortlex(one, other)))
}

/// The least word that is accepted from just one of two states, and that state.
pub(crate) fn separating_word(
    dfa: &Dfa,
    one: StateId,
    other: StateId,
    budget: &mut Budget,
) -> Result<Option<(String, StateId)>, BudgetExceeded> {
    let found = least_difference_from([dfa, dfa], [one, other], budget)?;
    Ok(found.map(|(word, is_ones)| (word, if is_ones { one } else { other })))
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
    while let Some((pair, word)) = queue.pop_front() {
        let (left_accepts, right_accepts) = pair.accepts(left, right);
        let side = if left_accepts { &mut found.only_left } else { &mut found.only_right };
        if left_accepts != right_accepts && side.len() < most {
            side.push(words.spell(word));
        }
        if found.only_left.len() == most && found.only_right.len() == most {
            break;
        }
        budget.spend(8 * alphabet.len(), Work::Comparison)?;
        for symbol in alphabet.iter() {
            let next = pair.next(left, right, symbol);
            let visits = visits.entry(next).or_insert(0);
            if *visits < most {
                *visits += 1;
                queue.push_back((next, words.extend(word, symbol)));
            }
        }
    }
    Ok(found)
}
