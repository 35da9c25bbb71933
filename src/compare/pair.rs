//! Two DFAs run in step.

use crate::automata::{Dfa, StateId};

/// A state of each DFA. `None` is where a DFA goes on a symbol that it does not know.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub(super) left: Option<StateId>,
    pub(super) right: Option<StateId>,
}

impl Pair {
    pub(super) const START: Self = Self { left: Some(Dfa::START), right: Some(Dfa::START) };

    #[inline]
    pub(super) fn next(self, left: &Dfa, right: &Dfa, symbol: char) -> Self {
        Self {
            left: self.left.and_then(|state| left.next(state, symbol)),
            right: self.right.and_then(|state| right.next(state, symbol)),
        }
    }

    /// Whether the left state accepts, and whether the right one does.
    #[inline]
    pub(super) fn accepts(self, left: &Dfa, right: &Dfa) -> (bool, bool) {
        (
            self.left.is_some_and(|state| left.is_accepting(state)),
            self.right.is_some_and(|state| right.is_accepting(state)),
        )
    }
}
