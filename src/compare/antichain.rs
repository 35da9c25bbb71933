//! Comparing two NFAs lazily, with antichains. No DFA is built, and no code is shared with the
//! subset construction.
//!
//! To find a word that `inner` accepts and `outer` rejects, follow one state of `inner` together
//! with the set of states that `outer` can be in. A smaller set rejects more, so a pair need not be
//! followed when a lesser word reached the same state with a subset of its set.

use std::collections::VecDeque;
use std::rc::Rc;

use super::Difference;
use super::word_tree::{WordId, WordTree};
use crate::automata::{Budget, BudgetExceeded, Nfa, StateId, Walker, Work};

/// Up to `most` least words in each direction.
pub(crate) fn difference(
    left: &Nfa,
    right: &Nfa,
    most: usize,
    budget: &Budget,
) -> Result<Difference, BudgetExceeded> {
    Ok(Difference {
        only_left: only_in(left, right, most, budget)?,
        only_right: only_in(right, left, most, budget)?,
    })
}

/// Each search gets a copy of `budget`.
fn only_in(
    inner: &Nfa,
    outer: &Nfa,
    most: usize,
    budget: &Budget,
) -> Result<Vec<String>, BudgetExceeded> {
    let least = Search::new(inner, outer, 1).run(&mut budget.clone()).or_else(|exceeded| {
        // What explodes forwards is often easy backwards. That can prove inclusion, but a word
        // found backwards need not be the least.
        let backwards =
            Search::new(&inner.reversed(), &outer.reversed(), 1).run(&mut budget.clone())?;
        if backwards.is_empty() { Ok(backwards) } else { Err(exceeded) }
    })?;
    if least.is_empty() || most == 1 {
        return Ok(least);
    }
    Ok(Search::new(inner, outer, most).run(&mut budget.clone()).unwrap_or(least))
}

/// A sorted set of states, with a one-word summary that rules out most subset tests at once.
#[derive(Clone)]
struct Set {
    summary: u64,
    states: Rc<[StateId]>,
}

impl Set {
    fn new(states: Vec<StateId>) -> Self {
        let summary = states.iter().fold(0, |summary, state| summary | 1 << (state.index() % 64));
        Self { summary, states: states.into() }
    }

    fn is_subset(&self, other: &Self, steps: &mut usize) -> bool {
        *steps += 1;
        if self.summary & !other.summary != 0 || self.states.len() > other.states.len() {
            return false;
        }
        *steps += other.states.len();
        let mut candidates = other.states.iter();
        self.states
            .iter()
            .all(|state| candidates.find(|&candidate| candidate >= state) == Some(state))
    }
}

/// A word, the states of `inner` still worth following after it, and the set of `outer`.
struct Node {
    word: WordId,
    followed: Vec<StateId>,
    set: Set,
}

struct Search<'a> {
    inner: &'a Nfa,
    outer: &'a Nfa,
    most: usize,
    /// For each state of `inner`, the sets that it has been followed with.
    seen_with: Vec<Vec<Set>>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn new(inner: &'a Nfa, outer: &'a Nfa, most: usize) -> Self {
        Self { inner, outer, most, seen_with: vec![Vec::new(); inner.state_count()], steps: 0 }
    }

    fn run(mut self, budget: &mut Budget) -> Result<Vec<String>, BudgetExceeded> {
        let (mut in_inner, mut in_outer) = (Walker::new(self.inner), Walker::new(self.outer));
        let mut found = Vec::new();
        let mut words = WordTree::default();
        let mut queue =
            VecDeque::from_iter(self.admit(in_inner.start(), in_outer.start(), || WordId::EMPTY));
        while let Some(node) = queue.pop_front() {
            if self.inner.any_accepting(&node.followed)
                && !self.outer.any_accepting(&node.set.states)
            {
                found.push(words.spell(node.word));
                if found.len() == self.most {
                    break;
                }
            }
            for symbol in self.inner.alphabet().iter() {
                let followed = in_inner.step(&node.followed, symbol);
                self.steps += 1 + node.followed.len();
                if !followed.is_empty() {
                    let set = in_outer.step(&node.set.states, symbol);
                    self.steps += node.set.states.len();
                    queue.extend(self.admit(followed, set, || words.extend(node.word, symbol)));
                }
                budget.spend(std::mem::take(&mut self.steps), Work::Comparison)?;
            }
        }
        Ok(found)
    }

    /// Drops each state that `most` lesser words already cover. `None` if no state is left.
    fn admit(
        &mut self,
        mut followed: Vec<StateId>,
        mut set: Vec<StateId>,
        word: impl FnOnce() -> WordId,
    ) -> Option<Node> {
        self.steps += 16 + 4 * (followed.len() + set.len());
        set.retain(|&state| matters(self.outer, state));
        let set = Set::new(set);
        followed.retain(|&state| {
            let seen = &mut self.seen_with[state.index()];
            let is_new = matters(self.inner, state)
                && seen
                    .iter()
                    .filter(|seen| seen.is_subset(&set, &mut self.steps))
                    .nth(self.most - 1)
                    .is_none();
            if is_new {
                seen.push(set.clone());
            }
            is_new
        });
        (!followed.is_empty()).then(|| Node { word: word(), followed, set })
    }
}

/// In an ε-closed set, a state with only ε-moves adds nothing, and would hide subsets.
fn matters(nfa: &Nfa, state: StateId) -> bool {
    nfa.is_accepting(state)
        || nfa.leaving(state).last().is_some_and(|arc| arc.label.symbol().is_some())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{EnfaMethod, to_enfa};

    #[test]
    fn a_search_that_explodes_both_ways_stops_at_its_budget() {
        let nfa = |text: &str| {
            to_enfa(&text.parse().unwrap(), EnfaMethod::Glushkov, &mut Budget::default()).unwrap()
        };
        let sixteenth_from_either_end = nfa(
            "(a+b)*a(a+b)^15 c (a+b)^15a(a+b)* + (a+b)*b(a+b)^15 c (a+b)* + (a+b)* c (a+b)^15b(a+b)*",
        );
        let found = difference(
            &nfa("(a+b)^16(a+b)* c (a+b)^16(a+b)*"),
            &sixteenth_from_either_end,
            1,
            &Budget::new(100_000),
        );
        assert_eq!(found.unwrap_err().work, Work::Comparison);
    }

    #[test]
    fn subsets_are_told_apart_where_their_summaries_collide() {
        let set = |states: &[usize]| Set::new(states.iter().copied().map(StateId::new).collect());
        let is_subset =
            |inner: &[usize], outer: &[usize]| set(inner).is_subset(&set(outer), &mut 0);
        assert!(is_subset(&[1, 65], &[0, 1, 65]) && is_subset(&[], &[3]) && is_subset(&[2], &[2]));
        assert!(
            !is_subset(&[65], &[1, 2]) && !is_subset(&[1, 65], &[1]) && !is_subset(&[3], &[1, 2])
        );
    }
}
