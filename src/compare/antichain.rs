//! Comparing two NFAs lazily, with antichains. No DFA is built, and no code is shared with the
//! subset construction.
//!
//! To find a word that `inner` accepts and `outer` rejects, follow one state of `inner` together
//! with the set of states that `outer` can be in. A smaller set rejects more, so a pair need not be
//! followed when another word, no longer than its own, reached that state with a subset of its set.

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
    let search =
        |inner, outer, goal, budget: &mut Budget| Search::new(inner, outer, goal).run("", budget);
    let any_shortest = Goal::Shortest { longest: usize::MAX };
    let shortest = search(inner, outer, any_shortest, &mut budget.clone()).or_else(|exceeded| {
        // What explodes forwards is often easy backwards, and that is enough to prove inclusion.
        let backwards = Search::new(&inner.reversed(), &outer.reversed(), any_shortest)
            .run("", &mut budget.clone())?;
        if backwards.is_empty() { Ok(backwards) } else { Err(exceeded) }
    })?;
    let Some(shortest) = shortest.into_iter().next() else { return Ok(Vec::new()) };
    search(inner, outer, Goal::Least { most }, &mut Budget::new(budget.left() / ORDERED_SHARE))
        .or_else(|_| Ok(vec![lowered(inner, outer, shortest, &mut budget.clone())?]))
}

/// The search in order can explode where the other does not, so it gets only this part of a budget.
const ORDERED_SHARE: u64 = 20;

/// The least word as short as `word`: at each place, the least symbol that can still be completed.
pub(crate) fn lowered(
    inner: &Nfa,
    outer: &Nfa,
    mut word: String,
    budget: &mut Budget,
) -> Result<String, BudgetExceeded> {
    let length = word.chars().count();
    for place in 0..length {
        let Some((cut, known)) = word.char_indices().nth(place) else { break };
        for lower in inner.alphabet().iter().take_while(|&symbol| symbol < known) {
            let prefix = format!("{}{lower}", &word[..cut]);
            if let Some(ending) =
                Search::new(inner, outer, Goal::Shortest { longest: length - place - 1 })
                    .run(&prefix, budget)?
                    .pop()
            {
                word = prefix + &ending;
                break;
            }
        }
    }
    Ok(word)
}

#[derive(Clone, Copy)]
enum Goal {
    /// The least words. Only a lesser word can make a pair needless.
    Least { most: usize },
    /// One shortest word. Any word of the same length can make a pair needless too.
    Shortest { longest: usize },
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
    length: usize,
    followed: Vec<StateId>,
    set: Set,
}

struct Search<'a> {
    inner: &'a Nfa,
    outer: &'a Nfa,
    goal: Goal,
    /// For each state of `inner`, the sets that it has been followed with, and after how long a
    /// word.
    seen_with: Vec<Vec<(Set, usize)>>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn new(inner: &'a Nfa, outer: &'a Nfa, goal: Goal) -> Self {
        Self {
            inner,
            outer,
            goal,
            seen_with: vec![Vec::new(); inner.state_count()],
            steps: inner.state_count(),
        }
    }

    fn most(&self) -> usize {
        if let Goal::Least { most } = self.goal { most } else { 1 }
    }

    /// The words that, after `prefix`, only `inner` accepts.
    fn run(mut self, prefix: &str, budget: &mut Budget) -> Result<Vec<String>, BudgetExceeded> {
        let (mut in_inner, mut in_outer) = (Walker::new(self.inner), Walker::new(self.outer));
        let (mut followed, mut set) = (in_inner.start(), in_outer.start());
        for symbol in prefix.chars() {
            (followed, set) = (in_inner.step(&followed, symbol), in_outer.step(&set, symbol));
            budget.spend(8 + followed.len() + set.len(), Work::Comparison)?;
        }
        let mut found = Vec::new();
        let mut words = WordTree::default();
        let mut queue = VecDeque::from_iter(self.admit(followed, set, 0, || WordId::EMPTY));
        while let Some(mut node) = queue.pop_front() {
            if self.inner.any_accepting(&node.followed)
                && !self.outer.any_accepting(&node.set.states)
            {
                found.push(words.spell(node.word));
                if found.len() == self.most() {
                    break;
                }
            }
            self.drop_overtaken(&mut node);
            for symbol in self.inner.alphabet().iter() {
                let followed = in_inner.step(&node.followed, symbol);
                self.steps += 1 + node.followed.len();
                if !followed.is_empty() {
                    let set = in_outer.step(&node.set.states, symbol);
                    self.steps += node.set.states.len();
                    queue.extend(
                        self.admit(followed, set, node.length + 1, || {
                            words.extend(node.word, symbol)
                        }),
                    );
                }
                budget.spend(std::mem::take(&mut self.steps), Work::Comparison)?;
            }
        }
        Ok(found)
    }

    /// Drops each state that enough lesser words already cover. `None` if no state is left.
    fn admit(
        &mut self,
        mut followed: Vec<StateId>,
        mut set: Vec<StateId>,
        length: usize,
        word: impl FnOnce() -> WordId,
    ) -> Option<Node> {
        self.steps += 16 + 4 * (followed.len() + set.len());
        set.retain(|&state| matters(self.outer, state));
        let (set, most) = (Set::new(set), self.most());
        followed.retain(|&state| {
            let seen = &mut self.seen_with[state.index()];
            let mut covering =
                seen.iter().filter(|(other, _)| other.is_subset(&set, &mut self.steps));
            let is_new = matters(self.inner, state) && covering.nth(most - 1).is_none();
            if is_new {
                seen.push((set.clone(), length));
            }
            is_new
        });
        (!followed.is_empty()).then(|| Node { word: word(), length, followed, set })
    }

    /// Where any shortest word will do, drops each state that a later word of this length covers.
    fn drop_overtaken(&mut self, node: &mut Node) {
        let Goal::Shortest { longest } = self.goal else { return };
        node.followed.retain(|state| {
            let rivals = self.seen_with[state.index()]
                .iter()
                .rev()
                .take_while(|&&(_, length)| length >= node.length);
            self.steps += rivals.clone().count();
            let mut smaller = rivals.filter(|(other, length)| {
                *length == node.length && other.states.len() < node.set.states.len()
            });
            node.length < longest
                && !smaller.any(|(other, _)| other.is_subset(&node.set, &mut self.steps))
        });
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
