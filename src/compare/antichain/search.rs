//! One search for words that one side accepts and the other does not.

use std::collections::VecDeque;
use std::rc::Rc;

use super::joint::{Joint, Side};
use crate::automata::{Budget, BudgetExceeded, Nfa, StateId, Walker, Work};
use crate::compare::word_tree::{WordId, WordTree};

#[derive(Clone, Copy)]
pub(super) enum Goal {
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
    fn new(states: &[StateId]) -> Self {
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

/// A word, the inner states still worth following after it, and the outer set.
struct Node {
    word: WordId,
    length: usize,
    followed: Vec<StateId>,
    set: Set,
}

pub(super) struct Search<'a> {
    nfa: &'a Nfa,
    starts: [&'a [StateId]; 2],
    goal: Goal,
    has_epsilon_moves: bool,
    walker: Walker<'a>,
    /// For each inner state, the sets that it has been followed with, and after how long a word.
    seen_with: Vec<Vec<(Set, usize)>>,
    steps: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(joint: &'a Joint, inner: Side, goal: Goal) -> Self {
        let nfa = &joint.nfa;
        Self {
            nfa,
            starts: joint.starts(inner),
            goal,
            has_epsilon_moves: joint.has_epsilon_moves,
            walker: Walker::new(nfa),
            seen_with: vec![Vec::new(); nfa.state_count()],
            steps: nfa.state_count(),
        }
    }

    fn most(&self) -> usize {
        if let Goal::Least { most } = self.goal { most } else { 1 }
    }

    /// The words that, after `prefix`, only the inner side accepts.
    pub(super) fn run(
        mut self,
        prefix: &str,
        budget: &mut Budget,
    ) -> Result<Vec<String>, BudgetExceeded> {
        let mut sides = self.starts.map(|starts| self.walker.close(starts.iter().copied()));
        for symbol in prefix.chars() {
            sides = sides.map(|states| self.walker.step(&states, symbol));
            budget.spend(8 + sides[0].len() + sides[1].len(), Work::Comparison)?;
        }
        let (mut found, mut words) = (Vec::new(), WordTree::default());
        let mut queue = VecDeque::from_iter(self.admit(&mut sides, 0, || WordId::EMPTY));
        let alphabet = self.nfa.alphabet();
        // For each symbol, where the inner states and the outer set go.
        let mut targets = vec![[Vec::new(), Vec::new()]; alphabet.len()];
        while let Some(mut node) = queue.pop_front() {
            if self.nfa.any_accepting(&node.followed) && !self.nfa.any_accepting(&node.set.states) {
                found.push(words.spell(node.word));
                if found.len() == self.most() {
                    break;
                }
            }
            self.drop_overtaken(&mut node);
            self.gather(&node, &mut targets);
            for (symbol, sides) in alphabet.iter().zip(&mut targets) {
                if !sides[0].is_empty() {
                    queue.extend(
                        self.admit(sides, node.length + 1, || words.extend(node.word, symbol)),
                    );
                    sides.iter_mut().for_each(Vec::clear);
                    budget.spend(std::mem::take(&mut self.steps), Work::Comparison)?;
                }
            }
        }
        Ok(found)
    }

    /// The outer set is moved only on symbols that some inner state reads.
    fn gather(&mut self, node: &Node, targets: &mut [[Vec<StateId>; 2]]) {
        if node.followed.is_empty() {
            return;
        }
        self.steps += targets.len();
        for (side, states) in [&node.followed[..], &node.set.states].into_iter().enumerate() {
            for arcs in states.iter().map(|&state| self.nfa.leaving(state)) {
                self.steps += 1 + arcs.len();
                for arc in arcs {
                    let column = arc.label.symbol().and_then(|it| self.nfa.alphabet().column(it));
                    if let Some(column) =
                        column.filter(|&it| side == 0 || !targets[it][0].is_empty())
                    {
                        targets[column][side].push(arc.to);
                    }
                }
            }
        }
    }

    /// Sorts the states, with their ε-closure and without repeats.
    fn settle(&mut self, states: &mut Vec<StateId>) {
        if self.has_epsilon_moves {
            *states = self.walker.close(states.iter().copied());
            self.steps += 4 * states.len();
            states.retain(|&state| matters(self.nfa, state));
        } else {
            self.steps += 4 * states.len();
            states.sort_unstable();
            states.dedup();
        }
    }

    /// Drops each inner state that the outer set holds too, or that enough lesser words already
    /// cover. `None` if no state is left.
    fn admit(
        &mut self,
        [followed, set]: &mut [Vec<StateId>; 2],
        length: usize,
        word: impl FnOnce() -> WordId,
    ) -> Option<Node> {
        self.steps += 16;
        self.settle(followed);
        self.settle(set);
        let (set, most) = (Set::new(set), self.most());
        followed.retain(|&state| {
            let seen = &mut self.seen_with[state.index()];
            let mut covering =
                seen.iter().filter(|(other, _)| other.is_subset(&set, &mut self.steps));
            let is_new =
                set.states.binary_search(&state).is_err() && covering.nth(most - 1).is_none();
            if is_new {
                seen.push((set.clone(), length));
            }
            is_new
        });
        (!followed.is_empty()).then(|| Node {
            word: word(),
            length,
            followed: followed.clone(),
            set,
        })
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

    #[test]
    fn subsets_are_told_apart_where_their_summaries_collide() {
        let set =
            |states: &[usize]| Set::new(&Vec::from_iter(states.iter().copied().map(StateId::new)));
        let is_subset =
            |inner: &[usize], outer: &[usize]| set(inner).is_subset(&set(outer), &mut 0);
        assert!(is_subset(&[1, 65], &[0, 1, 65]) && is_subset(&[], &[3]) && is_subset(&[2], &[2]));
        assert!(
            !is_subset(&[65], &[1, 2]) && !is_subset(&[1, 65], &[1]) && !is_subset(&[3], &[1, 2])
        );
    }
}
