//! Running an NFA on a word.

use super::{Label, Nfa, StateId, StateSet};

/// Follows the moves of an NFA from a set of states. Sets come out ε-closed and sorted.
pub(crate) struct Walker<'a> {
    nfa: &'a Nfa,
    /// Empty between calls, so a step costs only what it touches.
    seen: StateSet,
}

impl<'a> Walker<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: StateSet::empty(nfa.state_count()) }
    }

    pub(crate) fn start(&mut self) -> Vec<StateId> {
        self.close(self.nfa.starts().iter().copied())
    }

    pub(crate) fn step(&mut self, states: &[StateId], symbol: char) -> Vec<StateId> {
        let nfa = self.nfa;
        self.close(states.iter().flat_map(|&state| nfa.targets(state, Label::Symbol(symbol))))
    }

    pub(crate) fn close(&mut self, seeds: impl Iterator<Item = StateId>) -> Vec<StateId> {
        let mut closed: Vec<StateId> = seeds.filter(|&state| self.seen.insert(state)).collect();
        let mut next = 0;
        while let Some(&state) = closed.get(next) {
            let targets = self.nfa.targets(state, Label::Epsilon);
            closed.extend(targets.filter(|&target| self.seen.insert(target)));
            next += 1;
        }
        closed.iter().for_each(|&state| self.seen.remove(state));
        closed.sort_unstable();
        closed
    }
}

impl Nfa {
    /// Whether the automaton accepts `word`.
    pub fn accepts(&self, word: &str) -> bool {
        let mut walker = Walker::new(self);
        let start = walker.start();
        let end = word.chars().fold(start, |states, symbol| walker.step(&states, symbol));
        self.any_accepting(&end)
    }

    /// The states that the automaton can be in before the word, and after each of its symbols.
    pub(crate) fn trace(&self, word: &str) -> Vec<Vec<StateId>> {
        let mut walker = Walker::new(self);
        let mut visited = vec![walker.start()];
        for (at, symbol) in word.chars().enumerate() {
            visited.push(walker.step(&visited[at], symbol));
        }
        visited
    }
}
