//! Subsets as `WORDS` words of one bit a state.

use super::simulation::simulated;
use super::{Batch, Encoding};
use crate::automata::{Nfa, StateId, set_bits};

/// Byte tables larger than this fall out of the cache and no longer pay.
const MOST_TABLE_WORDS: usize = 1 << 19;

pub(super) struct Dense<const WORDS: usize> {
    columns: usize,
    state_count: usize,
    accepting: [u64; WORDS],
    /// The targets of each state, a column after another.
    by_state: Vec<[u64; WORDS]>,
    /// A table for each pair of columns and each byte of a subset. Empty until the construction is
    /// large.
    by_byte: Vec<ByteTable<WORDS>>,
    /// Once simulation is used, the other states that each state makes needless. Every subset then
    /// holds all that its members simulate, so those that differ only in such states are one.
    outdone: Vec<[u64; WORDS]>,
}

/// For each value of a byte, where its states go on two columns. The two share a cache line.
#[derive(Clone)]
#[repr(align(64))]
struct ByteTable<const WORDS: usize>([[[u64; WORDS]; 2]; 256]);

impl<const WORDS: usize> Dense<WORDS> {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let columns = nfa.alphabet().len();
        let mut by_state = vec![[0; WORDS]; nfa.state_count() * columns];
        for arc in nfa.transitions() {
            if let Some(column) =
                arc.label.symbol().and_then(|symbol| nfa.alphabet().column(symbol))
            {
                insert(&mut by_state[arc.from.index() * columns + column], arc.to);
            }
        }
        let mut accepting = [0; WORDS];
        nfa.accepting().iter().for_each(|state| insert(&mut accepting, state));
        Self {
            columns,
            state_count: nfa.state_count(),
            accepting,
            by_state,
            by_byte: Vec::new(),
            outdone: Vec::new(),
        }
    }

    fn bytes(&self) -> usize {
        self.state_count.div_ceil(8)
    }

    fn expand_by_state(&self, source: &[u64], successors: &mut [[u64; WORDS]], batch: &mut Batch) {
        successors.fill([0; WORDS]);
        let mut needless = [0; WORDS];
        let outdone = members(source).filter_map(|state| self.outdone.get(state.index()));
        outdone.for_each(|states| unite(&mut needless, states));
        let needed: [u64; WORDS] = std::array::from_fn(|at| source[at] & !needless[at]);
        for state in members(&needed) {
            let row = &self.by_state[state.index() * self.columns..][..self.columns];
            successors
                .iter_mut()
                .zip(row)
                .for_each(|(successor, targets)| unite(successor, targets));
        }
        successors.iter().for_each(|successor| batch.push(successor));
    }

    #[inline]
    fn expand_by_byte(&self, source: &[u64], batch: &mut Batch) {
        let source: [[u8; 8]; WORDS] = std::array::from_fn(|at| source[at].to_le_bytes());
        for (pair, tables) in self.by_byte.chunks_exact(self.bytes()).enumerate() {
            let (mut first, mut second) = ([0; WORDS], [0; WORDS]);
            for (table, &byte) in tables.iter().zip(source.as_flattened()) {
                unite(&mut first, &table.0[usize::from(byte)][0]);
                unite(&mut second, &table.0[usize::from(byte)][1]);
            }
            batch.push(&first);
            if 2 * pair + 1 < self.columns {
                batch.push(&second);
            }
        }
    }

    fn byte_table(&self, first_column: usize, first_state: usize) -> ByteTable<WORDS> {
        let mut table = [[[0; WORDS]; 2]; 256];
        for byte in 1..256_usize {
            let lowest = first_state + byte.trailing_zeros() as usize;
            table[byte] = table[byte & (byte - 1)];
            let row = self.by_state.get(lowest * self.columns + first_column..).unwrap_or_default();
            table[byte].iter_mut().zip(row).for_each(|(entry, targets)| unite(entry, targets));
        }
        ByteTable(table)
    }
}

impl<const WORDS: usize> Encoding for Dense<WORDS> {
    const WIDTH: Option<usize> = Some(WORDS);

    fn widest(&self) -> usize {
        WORDS
    }

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        let mut subset = [0; WORDS];
        states.iter().for_each(|&state| insert(&mut subset, state));
        subset.to_vec()
    }

    fn decode(&self, subset: &[u64]) -> Vec<StateId> {
        members(subset).collect()
    }

    #[inline]
    fn is_accepting(&self, subset: &[u64]) -> bool {
        subset.iter().zip(&self.accepting).any(|(word, accepting)| word & accepting != 0)
    }

    fn expand<'a>(&self, sources: impl Iterator<Item = &'a [u64]>, batch: &mut Batch) {
        if self.by_byte.is_empty() {
            let mut successors = vec![[0; WORDS]; self.columns];
            sources.for_each(|source| self.expand_by_state(source, &mut successors, batch));
        } else {
            sources.for_each(|source| self.expand_by_byte(source, batch));
        }
    }

    fn use_simulation(&mut self) -> bool {
        let Some(below) = simulated(&self.by_state, self.columns, &self.accepting) else {
            return false;
        };
        for targets in &mut self.by_state {
            members(&targets.clone()).for_each(|state| unite(targets, &below[state.index()]));
        }
        // Of states that simulate each other, the first stays.
        let outdone_by = |state: StateId| {
            let is_needless =
                |other: &StateId| *other > state || below[other.index()] != below[state.index()];
            let mut outdone = [0; WORDS];
            members(&below[state.index()])
                .filter(is_needless)
                .for_each(|it| insert(&mut outdone, it));
            outdone
        };
        self.outdone = StateId::below(self.state_count).map(outdone_by).collect();
        self.by_byte.clear();
        true
    }

    fn prepare_for_many(&mut self) {
        let table_count = self.columns.div_ceil(2) * self.bytes();
        if self.by_byte.is_empty() && table_count * 512 * WORDS <= MOST_TABLE_WORDS {
            let table = |number: usize| {
                self.byte_table(number / self.bytes() * 2, number % self.bytes() * 8)
            };
            self.by_byte = (0..table_count).map(table).collect();
        }
    }
}

pub(super) fn insert(subset: &mut [u64], state: StateId) {
    subset[state.index() / 64] |= 1 << (state.index() % 64);
}

#[inline]
pub(super) fn unite<const WORDS: usize>(subset: &mut [u64; WORDS], other: &[u64; WORDS]) {
    subset.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// A subset is a bare slice of a batch, and this runs for every one, so it is no `StateSet`.
#[inline]
pub(super) fn members(subset: &[u64]) -> impl Iterator<Item = StateId> {
    let words = subset.iter().enumerate();
    words.flat_map(|(at, &word)| set_bits(word).map(move |bit| StateId::new(at * 64 + bit)))
}
