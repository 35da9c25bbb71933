//! Comparing two NFAs lazily, with antichains. No DFA is built, and no code is shared with the
//! subset construction.
//!
//! To find a word that `inner` accepts and `outer` rejects, follow one state of `inner` together
//! with the set of states that `outer` can be in. A smaller set rejects more, so a pair need not be
//! followed when another word, no longer than its own, reached that state with a subset of its set.

mod joint;
mod search;

use std::sync::OnceLock;

use super::Difference;
use crate::automata::{Budget, BudgetExceeded, Nfa};
use joint::{Joint, Side};
use search::{Goal, Search};

/// From this many arcs on, it pays to reduce the automata and to search on two threads.
const LEAST_LARGE_ARCS: usize = 400;

/// The search in order can explode where the other does not, so it gets only this part of a budget.
const ORDERED_SHARE: u64 = 20;

/// Up to `most` least words in each direction.
pub(crate) fn difference(
    left: &Nfa,
    right: &Nfa,
    most: usize,
    budget: &Budget,
) -> Result<Difference, BudgetExceeded> {
    let is_large = left.transitions().len() + right.transitions().len() >= LEAST_LARGE_ARCS;
    difference_as([left, right], is_large, most, budget)
}

/// The words do not depend on `is_large`, so tests force it on.
pub(crate) fn difference_as(
    sides: [&Nfa; 2],
    is_large: bool,
    most: usize,
    budget: &Budget,
) -> Result<Difference, BudgetExceeded> {
    let joint = |sides: [&Nfa; 2], most| match is_large {
        true => Joint::of(sides).with_few_alike_symbols(most).reduced(),
        false => Joint::of(sides),
    };
    let (forwards, backwards) = (joint(sides, most), OnceLock::new());
    let backwards = || backwards.get_or_init(|| joint(sides.map(Nfa::reversed).each_ref(), 1));
    let search = |inner| only_in(inner, &forwards, backwards, most, budget);
    let (only_left, only_right) = match is_large {
        true => rayon::join(|| search(Side::Left), || search(Side::Right)),
        false => (search(Side::Left), search(Side::Right)),
    };
    Ok(Difference { only_left: only_left?, only_right: only_right? })
}

/// Each search gets a copy of `budget`.
fn only_in<'a>(
    inner: Side,
    joint: &Joint,
    backwards: impl Fn() -> &'a Joint,
    most: usize,
    budget: &Budget,
) -> Result<Vec<String>, BudgetExceeded> {
    let share = &mut Budget::new(budget.left() / ORDERED_SHARE);
    if let Ok(least) = Search::new(joint, inner, Goal::Least { most }).run("", share) {
        return Ok(least);
    }
    let any_shortest = |joint| {
        Search::new(joint, inner, Goal::Shortest { longest: usize::MAX })
            .run("", &mut budget.clone())
    };
    let shortest = any_shortest(joint).or_else(|exceeded| {
        // What explodes forwards is often easy backwards, and that is enough to prove inclusion.
        any_shortest(backwards()).ok().filter(Vec::is_empty).ok_or(exceeded)
    })?;
    shortest.into_iter().map(|word| lowered_in(joint, inner, word, &mut budget.clone())).collect()
}

/// The least word as short as `word` that only `left` accepts.
pub(crate) fn lowered(
    left: &Nfa,
    right: &Nfa,
    word: String,
    budget: &mut Budget,
) -> Result<String, BudgetExceeded> {
    lowered_in(&Joint::of([left, right]), Side::Left, word, budget)
}

/// At each place, the least symbol that can still be completed.
fn lowered_in(
    joint: &Joint,
    inner: Side,
    mut word: String,
    budget: &mut Budget,
) -> Result<String, BudgetExceeded> {
    let length = word.chars().count();
    let mut cut = 0;
    for place in 0..length {
        let Some(known) = word[cut..].chars().next() else { break };
        for lower in joint.nfa.alphabet().iter().take_while(|&symbol| symbol < known) {
            let prefix = format!("{}{lower}", &word[..cut]);
            let search = Search::new(joint, inner, Goal::Shortest { longest: length - place - 1 });
            if let Some(ending) = search.run(&prefix, budget)?.pop() {
                word = prefix + &ending;
                break;
            }
        }
        cut = word.ceil_char_boundary(cut + 1);
    }
    Ok(word)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::Work;
    use crate::convert::{EnfaMethod, to_enfa};

    #[test]
    fn a_search_that_explodes_both_ways_stops_at_its_budget() {
        let nfa = |text: &str| {
            to_enfa(&text.parse().unwrap(), EnfaMethod::Glushkov, &mut Budget::default()).unwrap()
        };
        let sixteenth_from_either_end =
            nfa("(a+b)*a(a+b)^15 c (a+b)^15a(a+b)* + (a+b)*b(a+b)^15 c (a+b)* + (a+b)* c \
                (a+b)^15b(a+b)*");
        let found = difference(
            &nfa("(a+b)^16(a+b)* c (a+b)^16(a+b)*"),
            &sixteenth_from_either_end,
            1,
            &Budget::new(100_000),
        );
        assert_eq!(found.unwrap_err().work, Work::Comparison);
    }
}
