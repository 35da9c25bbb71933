//! An automaton of at most 64 states as an array of words, in which an edit flips a bit or two.

use super::target::{Miss, Recogniser};
use crate::automata::{Alphabet, Label, Nfa, NfaBuilder, StateId, set_bits};

/// The first two words are the start and the accepting states. Each of the others holds the
/// targets of one state on one label; a state's last label is ε.
pub(super) const STARTS: usize = 0;
pub(super) const ACCEPTING: usize = 1;
const FIRST_ROW: usize = 2;

/// One fact about an automaton: a start mark, an accept mark or a transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Bit {
    pub(super) word: usize,
    pub(super) state: usize,
}

/// Takes a fact away, adds one, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Edit {
    pub(super) removed: Option<Bit>,
    pub(super) added: Option<Bit>,
}

#[derive(Clone)]
pub(super) struct Draft {
    pub(super) words: Vec<u64>,
    pub(super) columns: usize,
    /// The states that have an ε-move. Most drafts have none.
    with_epsilon: u64,
    /// For each word of the rows, its state and column. Dividing would take longer.
    sources: Vec<(u8, u8)>,
    /// For each word that holds a state's ε-moves, that state's bit, and else zero.
    epsilon_sources: Vec<u64>,
}

impl Draft {
    /// With room for one more state than the automaton has.
    pub(super) fn of(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let columns = alphabet.len();
        let mut draft = Self {
            words: vec![0; FIRST_ROW + (nfa.state_count() + 1) * (columns + 1)],
            columns,
            with_epsilon: 0,
            sources: (0..=nfa.state_count() as u8)
                .flat_map(|state| (0..=columns as u8).map(move |column| (state, column)))
                .collect(),
            epsilon_sources: Vec::new(),
        };
        let epsilon_source = |word| match draft.source_of(word) {
            Some((from, column)) if column == columns => 1 << from,
            _ => 0,
        };
        draft.epsilon_sources = (0..draft.words.len()).map(epsilon_source).collect();
        nfa.starts()
            .iter()
            .for_each(|start| draft.flip(Bit { word: STARTS, state: start.index() }));
        nfa.accepting()
            .iter()
            .for_each(|end| draft.flip(Bit { word: ACCEPTING, state: end.index() }));
        for arc in nfa.transitions() {
            let column =
                arc.label.symbol().and_then(|symbol| alphabet.column(symbol)).unwrap_or(columns);
            draft
                .flip(Bit { word: draft.word_at(arc.from.index(), column), state: arc.to.index() });
        }
        draft
    }

    pub(super) fn to_nfa(&self, state_count: usize, alphabet: &Alphabet) -> Nfa {
        let mut builder = NfaBuilder::with_states(state_count);
        for (word, &states) in self.words.iter().enumerate() {
            for state in set_bits(states).map(StateId::new) {
                match self.source_of(word) {
                    Some((from, column)) => builder.add_transition(
                        StateId::new(from),
                        label_at(column, alphabet),
                        state,
                    ),
                    None if word == STARTS => builder.add_start(state),
                    None => builder.add_accepting(state),
                }
            }
        }
        builder.build()
    }

    #[inline]
    pub(super) fn word_at(&self, state: usize, column: usize) -> usize {
        FIRST_ROW + state * (self.columns + 1) + column
    }

    /// The state and column whose targets a word holds. `None` for the marks.
    #[inline]
    pub(super) fn source_of(&self, word: usize) -> Option<(usize, usize)> {
        self.sources
            .get(word.checked_sub(FIRST_ROW)?)
            .map(|&(state, column)| (state.into(), column.into()))
    }

    /// Applies an edit, or takes it back.
    #[inline]
    pub(super) fn toggle(&mut self, edit: Edit) {
        if let Some(bit) = edit.removed {
            self.flip(bit);
        }
        if let Some(bit) = edit.added {
            self.flip(bit);
        }
    }

    #[inline]
    fn flip(&mut self, bit: Bit) {
        let word = &mut self.words[bit.word];
        *word ^= 1 << bit.state;
        let source = self.epsilon_sources[bit.word];
        self.with_epsilon = self.with_epsilon & !source | if *word == 0 { 0 } else { source };
    }

    /// With the one that an edit may add.
    pub(super) fn state_count(&self) -> usize {
        self.sources.last().map_or(0, |&(state, _)| usize::from(state) + 1)
    }

    fn rows(&self) -> impl DoubleEndedIterator<Item = &[u64]> {
        self.words[FIRST_ROW..].chunks_exact(self.columns + 1)
    }

    pub(super) fn reachable(&self) -> u64 {
        self.spread(self.words[STARTS], Self::after)
    }

    /// The reachable states, and those that one wrong arrow may have cut off: they lead back into
    /// the rest, or hold the only accept marks.
    pub(super) fn attached(&self) -> u64 {
        let reachable = self.reachable();
        let marked = if reachable & self.words[ACCEPTING] == 0 { self.words[ACCEPTING] } else { 0 };
        self.spread(self.spread(reachable | marked, Self::before), Self::after)
    }

    /// The states from which a word is accepted.
    pub(super) fn live(&self) -> u64 {
        self.spread(self.words[ACCEPTING], Self::before)
    }

    fn spread(&self, mut set: u64, step: fn(&Self, u64, usize) -> u64) -> u64 {
        let mut newest = set;
        while newest != 0 {
            newest = (0..=self.columns).fold(0, |all, it| all | step(self, newest, it)) & !set;
            set |= newest;
        }
        set
    }

    /// How many moves each of these states has, on each symbol and then on ε.
    fn move_counts(&self, states: u64) -> impl Iterator<Item = (usize, u32)> {
        let rows =
            set_bits(states).map(|from| &self.words[self.word_at(from, 0)..][..=self.columns]);
        rows.flat_map(|row| row.iter().map(|word| word.count_ones()).enumerate())
    }

    pub(super) fn is_deterministic(&self) -> bool {
        self.words[STARTS].is_power_of_two()
            && self
                .move_counts(self.reachable())
                .all(|(column, count)| count <= u32::from(column < self.columns))
    }

    /// A symbol outside the alphabet needs no move.
    pub(super) fn is_complete_dfa(&self, is_in_alphabet: &[bool]) -> bool {
        self.is_deterministic()
            && self.move_counts(self.reachable()).all(|(column, count)| {
                count == 1 || column == self.columns || !is_in_alphabet[column]
            })
    }

    pub(super) fn moves_between(&self, sources: u64, targets: u64) -> usize {
        let rows = self.rows().enumerate().filter(|(from, _)| sources >> from & 1 == 1);
        rows.flat_map(|(_, row)| row).map(|word| (word & targets).count_ones() as usize).sum()
    }

    #[inline]
    pub(super) fn gets_right(&self, miss: &Miss) -> bool {
        self.accepts(self.after_word(&miss.columns)) == miss.should_accept
    }

    #[inline]
    pub(super) fn after_word(&self, columns: &[usize]) -> u64 {
        columns.iter().fold(self.start(), |set, &column| self.step(set, column))
    }

    /// Marks in `facts` those that bear on a miss: for a word that should be rejected, the facts on
    /// its accepting paths; for one that should be accepted, the new facts that a path could take
    /// first. With `must_finish`, only those after which the rest of the path is there.
    pub(super) fn bearing_on(
        &self,
        miss: &Miss,
        must_finish: bool,
        facts: &mut [u64],
        scratch: &mut Vec<u64>,
    ) {
        scratch.clear();
        scratch.resize(miss.columns.len() + self.columns + 2, 0);
        // A path may take a new transition many times, and only after the last is the rest there.
        let (reached, finishing_later) = scratch.split_at_mut(miss.columns.len() + 1);
        reached[0] = self.start();
        for (at, &column) in miss.columns.iter().enumerate() {
            reached[at + 1] = self.step(reached[at], column);
        }
        let is_exact = must_finish || !miss.should_accept;
        let mut finishing =
            if is_exact { self.before_epsilon(self.words[ACCEPTING]) } else { u64::MAX };
        let mut note = |here: u64, column: usize, finishing: u64| {
            finishing_later[column] |= finishing;
            let targets = if miss.should_accept { finishing_later[column] } else { finishing };
            set_bits(here).for_each(|state| facts[self.word_at(state, column)] |= targets);
        };
        for (at, &here) in reached.iter().enumerate().rev() {
            if let Some(&column) = miss.columns.get(at) {
                note(here, column, finishing);
                finishing = if is_exact {
                    self.before_epsilon(self.before(finishing, column))
                } else {
                    u64::MAX
                };
            }
            note(here, self.columns, finishing);
        }
        facts[ACCEPTING] |= reached[miss.columns.len()];
        facts[STARTS] |= finishing;
    }

    fn before(&self, targets: u64, column: usize) -> u64 {
        self.rows()
            .rev()
            .fold(0, |sources, row| sources << 1 | u64::from(row[column] & targets != 0))
    }

    fn before_epsilon(&self, mut set: u64) -> u64 {
        while let Some(state) = set_bits(self.with_epsilon & !set)
            .find(|&state| self.words[self.word_at(state, self.columns)] & set != 0)
        {
            set |= 1 << state;
        }
        set
    }

    #[inline]
    fn after(&self, set: u64, column: usize) -> u64 {
        set_bits(set).fold(0, |targets, state| targets | self.words[self.word_at(state, column)])
    }

    #[inline]
    fn after_epsilon(&self, mut set: u64) -> u64 {
        let mut newest = set;
        while newest & self.with_epsilon != 0 {
            newest = self.after(newest, self.columns) & !set;
            set |= newest;
        }
        set
    }
}

impl Recogniser for Draft {
    type Set = u64;

    fn start(&self) -> u64 {
        self.after_epsilon(self.words[STARTS])
    }

    #[inline]
    fn step(&self, set: u64, column: usize) -> u64 {
        self.after_epsilon(self.after(set, column))
    }

    fn accepts(&self, set: u64) -> bool {
        set & self.words[ACCEPTING] != 0
    }
}

pub(super) fn label_at(column: usize, alphabet: &Alphabet) -> Label {
    alphabet.symbols().get(column).map_or(Label::Epsilon, |&symbol| Label::Symbol(symbol))
}
