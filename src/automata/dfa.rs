use super::{Alphabet, Label, Nfa, NfaBuilder, StateId, StateSet};

/// A complete deterministic automaton: every state has one move on every symbol.
///
/// Two minimal DFAs over one alphabet are `==` exactly when their languages are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    alphabet: Alphabet,
    state_count: usize,
    /// A row for each state, a column for each symbol.
    table: Vec<StateId>,
    accepting: StateSet,
}

impl Dfa {
    /// The start state of every DFA.
    pub const START: StateId = StateId::new(0);

    pub(crate) fn from_table(
        alphabet: Alphabet,
        state_count: usize,
        table: Vec<StateId>,
        is_accepting: impl Fn(StateId) -> bool,
    ) -> Self {
        debug_assert_eq!(table.len(), state_count * alphabet.len());
        let accepting = StateId::below(state_count).filter(|&state| is_accepting(state));
        Self { alphabet, state_count, table, accepting: StateSet::of(state_count, accepting) }
    }

    /// The symbols it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, a trap state included.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// All states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::below(self.state_count)
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.contains(state)
    }

    /// Where `state` goes on `symbol`. `None` if either does not belong to this DFA.
    #[inline]
    pub fn next(&self, state: StateId, symbol: char) -> Option<StateId> {
        let column = self.alphabet.column(symbol)?;
        self.table.get(state.index() * self.alphabet.len() + column).copied()
    }

    /// Whether the automaton accepts `word`.
    pub fn accepts(&self, word: &str) -> bool {
        let end = word.chars().try_fold(Self::START, |state, symbol| self.next(state, symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// The same states and transitions, as an NFA.
    pub fn to_nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.state_count);
        builder.add_start(Self::START);
        self.accepting.iter().for_each(|state| builder.add_accepting(state));
        for state in self.states() {
            for (symbol, &target) in self.alphabet.iter().zip(self.row(state)) {
                builder.add_transition(state, Label::Symbol(symbol), target);
            }
        }
        builder.build()
    }

    /// It accepts the other words over its alphabet.
    pub(crate) fn complement(&self) -> Self {
        Self::from_table(self.alphabet.clone(), self.state_count, self.table.clone(), |state| {
            !self.is_accepting(state)
        })
    }

    /// Whether no symbol leads out of the state.
    pub(crate) fn is_sink(&self, state: StateId) -> bool {
        self.row(state).iter().all(|&target| target == state)
    }

    /// In a minimal DFA, this is the one state from which no word is accepted.
    pub(crate) fn is_trap(&self, state: StateId) -> bool {
        !self.is_accepting(state) && self.is_sink(state)
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        let columns = self.alphabet.len();
        &self.table[state.index() * columns..][..columns]
    }

    pub(crate) fn table(&self) -> &[StateId] {
        &self.table
    }
}
