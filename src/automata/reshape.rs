//! Reversing, trimming and renumbering an NFA.

use super::{Nfa, NfaBuilder, StateId, StateSet};

impl Nfa {
    /// The same moves with other start states, over only the symbols that are used.
    pub(crate) fn started_from(&self, starts: &[StateId]) -> Nfa {
        let mut builder =
            NfaBuilder::with_transitions(self.state_count(), self.transitions().into());
        starts.iter().for_each(|&state| builder.add_start(state));
        self.accepting().iter().for_each(|state| builder.add_accepting(state));
        builder.build()
    }

    /// The automaton for the reversed words, on the same states.
    pub(crate) fn reversed(&self) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.state_count());
        for arc in self.transitions() {
            builder.add_transition(arc.to, arc.label, arc.from);
        }
        self.accepting.iter().for_each(|state| builder.add_start(state));
        self.starts.iter().for_each(|&state| builder.add_accepting(state));
        builder.build().with_symbols(&self.alphabet)
    }

    /// The states that some word reaches, in breadth-first order.
    pub(crate) fn reachable(&self) -> Vec<StateId> {
        let mut order = self.starts.clone();
        let mut seen = StateSet::of(self.state_count(), order.iter().copied());
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            let targets = self.leaving(state).iter().map(|arc| arc.to);
            order.extend(targets.filter(|&target| seen.insert(target)));
            next += 1;
        }
        order
    }

    /// All states, each before those that it leads to, except along a cycle. Of two branches, the
    /// one through the lower state comes first. Unreachable states are last.
    pub(crate) fn in_reading_order(&self) -> Vec<StateId> {
        let mut seen = StateSet::empty(self.state_count());
        let mut finished = Vec::new();
        let mut pending: Vec<(StateId, bool)> =
            self.starts.iter().map(|&start| (start, false)).collect();
        while let Some((state, is_done)) = pending.pop() {
            if is_done {
                finished.push(state);
            } else if seen.insert(state) {
                pending.push((state, true));
                pending.extend(self.leaving(state).iter().map(|arc| (arc.to, false)));
            }
        }
        finished.reverse();
        finished.extend(self.states().filter(|&state| !seen.contains(state)));
        finished
    }

    /// The states on some path from a start to an accepting state.
    pub(crate) fn useful_states(&self) -> StateSet {
        let alive = StateSet::of(self.state_count(), self.reversed().reachable());
        let useful = self.reachable().into_iter().filter(|&state| alive.contains(state));
        StateSet::of(self.state_count(), useful)
    }

    /// Only the useful states, in their old order.
    pub(crate) fn trimmed(&self) -> Nfa {
        self.restricted_to(&self.useful_states().iter().collect::<Vec<_>>())
    }

    pub(crate) fn reachable_part(&self) -> Nfa {
        self.restricted_to(&self.reachable())
    }

    /// Only these states, numbered in this order.
    pub(crate) fn restricted_to(&self, kept: &[StateId]) -> Nfa {
        let mut image = vec![None; self.state_count()];
        for (number, state) in kept.iter().enumerate() {
            image[state.index()] = Some(StateId::new(number));
        }
        self.mapped(kept.len(), |state| image[state.index()])
    }

    /// Each state replaced by its image. States with one image merge; those with none vanish.
    pub(crate) fn mapped(
        &self,
        state_count: usize,
        image: impl Fn(StateId) -> Option<StateId>,
    ) -> Nfa {
        let mut builder = NfaBuilder::with_states(state_count);
        for arc in self.transitions() {
            if let (Some(from), Some(to)) = (image(arc.from), image(arc.to)) {
                builder.add_transition(from, arc.label, to);
            }
        }
        let starts = self.starts.iter().copied();
        starts.filter_map(&image).for_each(|state| builder.add_start(state));
        self.accepting.iter().filter_map(&image).for_each(|state| builder.add_accepting(state));
        builder.build().with_symbols(&self.alphabet)
    }
}
