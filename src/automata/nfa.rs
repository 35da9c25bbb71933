use std::fmt;

use super::{Alphabet, StateId, StateSet};

/// What a transition reads. ε sorts before every symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    /// Nothing: an ε-move.
    Epsilon,
    /// One symbol.
    Symbol(char),
}

impl Label {
    pub(crate) fn symbol(self) -> Option<char> {
        match self {
            Self::Epsilon => None,
            Self::Symbol(symbol) => Some(symbol),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.symbol().unwrap_or('ε'))
    }
}

/// One arc of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The state it leaves.
    pub from: StateId,
    /// What it reads.
    pub label: Label,
    /// The state it enters.
    pub to: StateId,
}

/// A nondeterministic automaton, with ε-moves and any number of start states.
///
/// Make one with [`NfaBuilder`](super::NfaBuilder).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    pub(super) alphabet: Alphabet,
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: StateSet,
    /// Sorted and without repeats.
    pub(super) transitions: Vec<Transition>,
    /// Where each state's transitions begin, and then their total.
    pub(super) row_starts: Vec<u32>,
}

impl Nfa {
    /// Every symbol on a transition, and any others that were declared.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// All states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::below(self.state_count())
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.contains(state)
    }

    /// All transitions, sorted by source, label and target.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The same automaton, over an alphabet that also holds these symbols.
    #[must_use]
    pub fn with_symbols(mut self, symbols: &Alphabet) -> Self {
        self.alphabet = self.alphabet.union(symbols);
        self
    }

    pub(crate) fn accepting(&self) -> &StateSet {
        &self.accepting
    }

    pub(crate) fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    #[inline]
    pub(crate) fn leaving(&self, state: StateId) -> &[Transition] {
        let at = state.index();
        &self.transitions[self.row_starts[at] as usize..self.row_starts[at + 1] as usize]
    }

    #[inline]
    pub(crate) fn targets(&self, state: StateId, label: Label) -> impl Iterator<Item = StateId> {
        let row = self.leaving(state);
        let from_label = &row[row.partition_point(|arc| arc.label < label)..];
        from_label.iter().take_while(move |arc| arc.label == label).map(|arc| arc.to)
    }

    /// The symbols that some transition reads.
    pub(crate) fn used_symbols(&self) -> Alphabet {
        Alphabet::new(self.transitions.iter().filter_map(|arc| arc.label.symbol()))
    }

    pub(crate) fn has_epsilon_moves(&self) -> bool {
        self.transitions.iter().any(|arc| arc.label == Label::Epsilon)
    }

    /// One start, no ε-move and no choice. Moves may be missing.
    pub(crate) fn is_deterministic(&self) -> bool {
        let is_choice = |[a, b]: [&Transition; 2]| (a.from, a.label) == (b.from, b.label);
        self.starts.len() == 1
            && !self.has_epsilon_moves()
            && !self.transitions.windows(2).any(|pair| is_choice([&pair[0], &pair[1]]))
    }
}
