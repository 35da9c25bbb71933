//! Merging states that have the very same moves, or the very same way in.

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
    merged(nfa, numbers.len(), &image)
}

/// The same language, with a list of words folded into a tree.
///
/// Siblings have one way in each, from one state on one symbol, so every subset has all or none.
pub(super) fn merge_siblings(nfa: &Nfa) -> Nfa {
    let mut ways_in = vec![0_u32; nfa.state_count()];
    let entered = nfa.transitions().iter().map(|arc| arc.to);
    entered.chain(nfa.starts().iter().copied()).for_each(|state| ways_in[state.index()] += 1);

    let (mut image, mut children) = (vec![None; nfa.state_count()], FxHashMap::default());
    let mut count = 0;
    let mut fresh = || {
        count += 1;
        StateId::new(count - 1)
    };
    for state in nfa.reachable() {
        let parent = *image[state.index()].get_or_insert_with(&mut fresh);
        for arc in nfa.leaving(state).iter().filter(|arc| ways_in[arc.to.index()] == 1) {
            let child = children.entry((parent, arc.label)).or_insert_with(&mut fresh);
            image[arc.to.index()] = Some(*child);
        }
    }
    merged(nfa, count, &image)
}

fn merged(nfa: &Nfa, count: usize, image: &[impl Copy + Into<Option<StateId>>]) -> Nfa {
    if count == nfa.state_count() {
        return nfa.clone();
    }
    nfa.mapped(count, |state| image[state.index()].into())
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
