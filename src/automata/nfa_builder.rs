use super::{Alphabet, Label, Nfa, StateId, StateSet, Transition};

/// Collects states and transitions for an [`Nfa`].
///
/// ```
/// use nerode::automata::{Label, NfaBuilder};
///
/// let mut builder = NfaBuilder::new();
/// let (start, end) = (builder.add_state(), builder.add_state());
/// builder.add_start(start);
/// builder.add_accepting(end);
/// builder.add_transition(start, Label::Symbol('a'), end);
/// assert!(builder.build().accepts("a"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    state_count: usize,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    transitions: Vec<Transition>,
}

impl NfaBuilder {
    /// A builder with no states.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_states(state_count: usize) -> Self {
        Self { state_count, ..Self::default() }
    }

    pub(crate) fn with_transitions(state_count: usize, transitions: Vec<Transition>) -> Self {
        Self { state_count, transitions, ..Self::default() }
    }

    /// Adds a state.
    pub fn add_state(&mut self) -> StateId {
        self.state_count += 1;
        StateId::new(self.state_count - 1)
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn add_accepting(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// Adds a transition. Adding it again changes nothing.
    #[inline]
    pub fn add_transition(&mut self, from: StateId, label: Label, to: StateId) {
        self.transitions.push(Transition { from, label, to });
    }

    /// Copies in the states and transitions of `other`, without its start and accept marks.
    /// Returns the map from its states to their copies.
    pub(crate) fn embed(&mut self, other: &Nfa) -> impl Fn(StateId) -> StateId + use<> {
        let offset = self.state_count;
        let copy_of = move |state: StateId| StateId::new(offset + state.index());
        self.state_count += other.state_count();
        for arc in other.transitions() {
            self.add_transition(copy_of(arc.from), arc.label, copy_of(arc.to));
        }
        copy_of
    }

    /// The automaton. Its alphabet is the symbols on its transitions.
    pub fn build(self) -> Nfa {
        let Self { state_count, mut starts, accepting, mut transitions } = self;
        // An id from another automaton counts as a state here, so no index is ever out of range.
        let ends = transitions.iter().map(|arc| arc.from.max(arc.to));
        let last = ends.chain(starts.iter().chain(&accepting).copied()).max();
        let state_count = state_count.max(last.map_or(0, |state| state.index() + 1));

        starts.sort_unstable();
        starts.dedup();
        if !transitions.is_sorted_by_key(|arc| arc.from) {
            transitions = by_source(&transitions, state_count);
        }
        for row in transitions.chunk_by_mut(|one, other| one.from == other.from) {
            row.sort_unstable_by_key(order_in_row);
        }
        transitions.dedup();
        let row_starts = row_starts(&transitions, state_count);
        Nfa {
            alphabet: Alphabet::new(transitions.iter().filter_map(|arc| arc.label.symbol())),
            starts,
            accepting: StateSet::of(state_count, accepting),
            transitions,
            row_starts,
        }
    }
}

/// The order of [`Transition`], as one word.
#[inline]
fn order_in_row(arc: &Transition) -> u64 {
    arc.label.symbol().map_or(0, |symbol| u64::from(symbol) + 1) << 32 | arc.to.index() as u64
}

fn row_starts(transitions: &[Transition], state_count: usize) -> Vec<u32> {
    let mut starts = vec![0; state_count + 1];
    transitions.iter().for_each(|arc| starts[arc.from.index() + 1] += 1);
    (0..state_count).for_each(|at| starts[at + 1] += starts[at]);
    starts
}

/// A counting sort.
fn by_source(transitions: &[Transition], state_count: usize) -> Vec<Transition> {
    let (mut next, mut sorted) = (row_starts(transitions, state_count), transitions.to_vec());
    for &arc in transitions {
        sorted[next[arc.from.index()] as usize] = arc;
        next[arc.from.index()] += 1;
    }
    sorted
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::combinators::symbol;

    #[test]
    fn an_embedded_automaton_comes_after_the_states_so_far() {
        let mut builder = NfaBuilder::with_states(3);
        let copy_of = builder.embed(&symbol('a'));
        assert_eq!(builder.add_state().index(), 5);
        let arc = Transition {
            from: StateId::new(3),
            label: Label::Symbol('a'),
            to: copy_of(StateId::new(1)),
        };
        assert_eq!((builder.build().transitions(), arc.to.index()), (&[arc][..], 4));
    }

    #[test]
    fn states_that_nothing_mentions_are_kept() {
        assert_eq!(NfaBuilder::with_transitions(3, Vec::new()).build().state_count(), 3);
    }

    #[test]
    fn a_state_of_another_automaton_is_taken_in() {
        let mut builder = NfaBuilder::new();
        builder.add_accepting(StateId::new(70));
        assert_eq!(builder.build().state_count(), 71);
    }
}
