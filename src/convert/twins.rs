//! Merging states that have the same accept mark and the very same moves.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use crate::automata::{Label, Nfa, StateId};

/// The same language, with each group of twins as one state.
///
/// The states after `a` and after `b` in `(a+b)c` are twins. Left apart, they would make the
/// subset construction remember the last letter, which multiplies its size by the alphabet's.
pub(super) fn merge_twins(nfa: &Nfa) -> Nfa {
    let mut numbers = FxHashMap::default();
    numbers.reserve(nfa.state_count());
    let number_of = |state| {
        let next = StateId::new(numbers.len());
        *numbers.entry(Behaviour { nfa, state }).or_insert(next)
    };
    let image: Vec<StateId> = nfa.states().map(number_of).collect();
    nfa.mapped(numbers.len(), |state| Some(image[state.index()]))
}

/// A state, compared by its accept mark and its moves.
struct Behaviour<'a> {
    nfa: &'a Nfa,
    state: StateId,
}

impl Behaviour<'_> {
    fn moves(&self) -> impl Iterator<Item = (Label, StateId)> {
        self.nfa.leaving(self.state).iter().map(|arc| (arc.label, arc.to))
    }
}

impl PartialEq for Behaviour<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.nfa.is_accepting(self.state) == other.nfa.is_accepting(other.state)
            && self.moves().eq(other.moves())
    }
}

impl Eq for Behaviour<'_> {}

impl Hash for Behaviour<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.moves().for_each(|step| step.hash(hasher));
    }
}
