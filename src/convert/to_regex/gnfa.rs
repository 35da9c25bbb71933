//! A generalised NFA: at most one edge from a state to another, labelled with a regex.

use smallvec::SmallVec;

use super::{ToRegexError, within_limits};
use crate::automata::{Budget, Nfa, StateId, Work};
use crate::regex::{TermBuilder, TermId, Terms};

/// The automaton's own states keep their numbers. A new start and a new end follow them.
#[derive(Clone)]
pub(crate) struct Gnfa {
    /// Each state's edges, sorted by target. No label is ∅.
    leaving: Vec<SmallVec<[(StateId, TermId); 4]>>,
    /// The sources of the edges into each state, in no order.
    entering: Vec<SmallVec<[StateId; 4]>>,
}

impl Gnfa {
    pub(super) fn wrap(nfa: &Nfa, builder: &mut impl TermBuilder) -> Self {
        let size = nfa.state_count() + 2;
        let mut gnfa =
            Self { leaving: vec![SmallVec::new(); size], entering: vec![SmallVec::new(); size] };
        for &state in nfa.starts() {
            gnfa.add(gnfa.start(), TermId::EPSILON, state, builder);
        }
        for arc in nfa.transitions() {
            gnfa.add(arc.from, builder.label(arc.label), arc.to, builder);
        }
        for state in nfa.accepting().iter() {
            gnfa.add(state, TermId::EPSILON, gnfa.end(), builder);
        }
        gnfa
    }

    pub(crate) fn start(&self) -> StateId {
        StateId::new(self.leaving.len() - 2)
    }

    pub(crate) fn end(&self) -> StateId {
        StateId::new(self.leaving.len() - 1)
    }

    pub(super) fn label(&self, from: StateId, to: StateId) -> TermId {
        self.find(from, to).map_or(TermId::NOTHING, |at| self.leaving[from.index()][at].1)
    }

    /// Replaces every path through `state` by an edge: (way in) (self-loop)* (way out).
    pub(super) fn remove(
        &mut self,
        state: StateId,
        builder: &mut impl TermBuilder,
        budget: &mut Budget,
    ) -> Result<(), ToRegexError> {
        let around = builder.star(self.take(state, state));
        let ways_out = std::mem::take(&mut self.leaving[state.index()]);
        for (target, _) in &ways_out {
            self.entering[target.index()].retain(|source| *source != state);
        }
        for source in std::mem::take(&mut self.entering[state.index()]) {
            let way_in = builder.concat(self.take(source, state), around);
            for &(target, way_out) in &ways_out {
                let through = builder.concat(way_in, way_out);
                within_limits(builder.terms(), through)?;
                self.add(source, through, target, builder);
                budget.spend(builder.take_steps() + 1, Work::NfaToRegex)?;
            }
        }
        Ok(())
    }

    /// By how much removing `state` would lengthen all labels together (Delgado and Morais).
    pub(super) fn removal_cost(&self, state: StateId, terms: &Terms) -> i64 {
        let size = |label| terms.nodes(label) as i64;
        let tally = |(count, total): (i64, i64), label| (count + 1, total + size(label));
        let sources = self.entering[state.index()].iter().filter(|&&source| source != state);
        let (ins, in_size) = sources.map(|&source| self.label(source, state)).fold((0, 0), tally);
        let edges = self.leaving[state.index()].iter().filter(|(target, _)| *target != state);
        let (outs, out_size) = edges.map(|&(_, label)| label).fold((0, 0), tally);
        let loop_size = self.find(state, state).map_or(0, |_| size(self.label(state, state)));
        in_size * (outs - 1) + out_size * (ins - 1) + loop_size.saturating_mul(ins * outs - 1)
    }

    /// The states whose removal cost changes when `state` is removed.
    pub(super) fn neighbours(&self, state: StateId) -> Vec<StateId> {
        let targets = self.leaving[state.index()].iter().map(|&(target, _)| target);
        targets.chain(self.entering[state.index()].iter().copied()).collect()
    }

    pub(super) fn degree(&self, state: StateId) -> usize {
        self.leaving[state.index()].len() + self.entering[state.index()].len()
    }

    /// Every edge, by source and then target.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (StateId, TermId, StateId)> {
        let rows = StateId::below(self.leaving.len()).zip(&self.leaving);
        rows.flat_map(|(from, row)| row.iter().map(move |&(to, label)| (from, label, to)))
    }

    pub(super) fn total_symbols(&self, terms: &Terms) -> usize {
        self.edges().map(|(_, label, _)| terms.symbols(label)).sum()
    }

    /// `other` must have had the same states removed, so that its edges are the same languages.
    pub(super) fn keep_shorter_labels(&mut self, other: &Self, terms: &Terms) {
        for ((_, own), &(_, theirs)) in
            self.leaving.iter_mut().flatten().zip(other.leaving.iter().flatten())
        {
            if terms.length(theirs) < terms.length(*own) {
                *own = theirs;
            }
        }
    }

    fn find(&self, from: StateId, to: StateId) -> Result<usize, usize> {
        self.leaving[from.index()].binary_search_by_key(&to, |&(target, _)| target)
    }

    fn add(&mut self, from: StateId, label: TermId, to: StateId, builder: &mut impl TermBuilder) {
        match self.find(from, to) {
            Ok(at) => {
                let old = &mut self.leaving[from.index()][at].1;
                *old = builder.union(*old, label);
            }
            Err(at) => {
                self.leaving[from.index()].insert(at, (to, label));
                self.entering[to.index()].push(from);
            }
        }
    }

    /// Removes an edge and returns its label.
    fn take(&mut self, from: StateId, to: StateId) -> TermId {
        self.entering[to.index()].retain(|source| *source != from);
        self.find(from, to).map_or(TermId::NOTHING, |at| self.leaving[from.index()].remove(at).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{Label, NfaBuilder};

    #[test]
    fn the_removal_cost_is_the_growth_of_all_labels() {
        let mut builder = NfaBuilder::new();
        let [hub, p, q, r] = [(); 4].map(|()| builder.add_state());
        for (from, to) in [(p, hub), (q, hub), (hub, hub), (hub, p), (hub, q), (hub, r)] {
            builder.add_transition(from, Label::Symbol('a'), to);
        }
        let mut terms = Terms::new();
        // Six labels of one symbol give way to six of three.
        assert_eq!(Gnfa::wrap(&builder.build(), &mut terms).removal_cost(hub, &terms), 6 * 3 - 6);
    }
}
