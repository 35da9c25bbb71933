//! Subsets of a large NFA: a bitset in blocks of 32 states, with the empty blocks left out.
//!
//! A word holds a block's number in its upper half and its bits in the lower. A small subset takes
//! a word a state however large the NFA is, and a full one only twice the plain bitset.

use std::sync::{Mutex, PoisonError};

use super::{Batch, Encoding};
use crate::automata::{Nfa, StateId, set_bits};

/// Joining a move's targets stays in the cache, so several take the time of one step elsewhere.
const MOVES_PER_STEP: usize = 4;

/// A *cell* is one block of the successor on one column. Cells are numbered column by column.
pub(super) struct Sparse {
    columns: usize,
    /// The accepting states of every block.
    accepting: Vec<u32>,
    /// Each state's targets, as the bits of cells.
    moves: Vec<(u32, u32)>,
    row_starts: Vec<usize>,
    /// They can be large, so each is used again.
    spare: Mutex<Vec<Successors>>,
}

/// The successors of one subset, while they are gathered.
struct Successors {
    cells: Vec<u32>,
    /// Its first `filled_count` entries are the cells that are not zero.
    filled: Vec<u32>,
    filled_count: usize,
    /// A bit for each cell, all zero between uses.
    marks: Vec<u64>,
}

impl Sparse {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let mut accepting = vec![0; nfa.state_count().div_ceil(32)];
        nfa.accepting().iter().for_each(|it| accepting[it.index() / 32] |= bit_of(it));
        let (mut moves, mut row_starts) = (Vec::new(), vec![0]);
        for state in nfa.states() {
            let same_cell = nfa.leaving(state).chunk_by(|one, other| {
                one.label == other.label && one.to.index() / 32 == other.to.index() / 32
            });
            moves.extend(same_cell.filter_map(|arcs| {
                let column = nfa.alphabet().column(arcs[0].label.symbol()?)?;
                let cell = column * accepting.len() + arcs[0].to.index() / 32;
                Some((cell as u32, arcs.iter().fold(0, |bits, arc| bits | bit_of(arc.to))))
            }));
            row_starts.push(moves.len());
        }
        let columns = nfa.alphabet().len();
        Self { columns, accepting, moves, row_starts, spare: Mutex::default() }
    }
}

impl Encoding for Sparse {
    const WIDTH: Option<usize> = None;

    /// Subsets this sparse encoding is meant for are far smaller than the worst case.
    fn widest(&self) -> usize {
        self.accepting.len().div_ceil(8).min(16)
    }

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        let word = |states: &[StateId]| {
            word(states[0].index() / 32, states.iter().fold(0, |bits, &it| bits | bit_of(it)))
        };
        states.chunk_by(|one, other| one.index() / 32 == other.index() / 32).map(word).collect()
    }

    fn decode(&self, subset: &[u64]) -> Vec<StateId> {
        members(subset).collect()
    }

    fn is_accepting(&self, subset: &[u64]) -> bool {
        subset.iter().any(|&word| self.accepting[block(word)] & word as u32 != 0)
    }

    fn expand<'a>(&self, sources: impl Iterator<Item = &'a [u64]>, batch: &mut Batch) {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let blocks = self.accepting.len();
        let reused = spare().pop();
        let mut successors = reused.unwrap_or_else(|| Successors::new(self.columns * blocks));
        let mut words = Vec::new();
        for source in sources {
            let mut moves = 0;
            members(source).for_each(|state| {
                let row = self.row_starts[state.index()]..self.row_starts[state.index() + 1];
                moves += 1 + row.len();
                successors.add(&self.moves[row]);
            });
            batch.extra_steps += moves / MOVES_PER_STEP;
            let mut cells = successors.drain().peekable();
            for column in 0..self.columns {
                let first = column * blocks;
                while let Some((cell, bits)) = cells.next_if(|&(cell, _)| cell < first + blocks) {
                    words.push(word(cell - first, bits));
                }
                batch.push(&words);
                words.clear();
            }
        }
        spare().push(successors);
    }
}

impl Successors {
    fn new(cell_count: usize) -> Self {
        Self {
            cells: vec![0; cell_count],
            filled: vec![0; cell_count + 1],
            filled_count: 0,
            marks: vec![0; cell_count.div_ceil(64)],
        }
    }

    /// Whether a cell is new cannot be predicted, so there is no branch on it.
    #[inline]
    fn add(&mut self, moves: &[(u32, u32)]) {
        let (cells, filled) = (&mut self.cells[..], &mut self.filled[..]);
        let mut count = self.filled_count;
        for &(cell, bits) in moves {
            let old = cells[cell as usize];
            filled[count] = cell;
            count += usize::from(old == 0);
            cells[cell as usize] = old | bits;
        }
        self.filled_count = count;
    }

    /// Empties the cells, in order.
    fn drain(&mut self) -> impl Iterator<Item = (usize, u32)> {
        let filled = &mut self.filled[..std::mem::take(&mut self.filled_count)];
        if self.marks.len() > 4 * filled.len() {
            filled.sort_unstable();
        } else {
            filled.iter().for_each(|&cell| self.marks[cell as usize / 64] |= 1 << (cell % 64));
            let mut count = 0;
            for (at, marks) in self.marks.iter_mut().enumerate() {
                for bit in set_bits(std::mem::take(marks)) {
                    filled[count] = (64 * at + bit) as u32;
                    count += 1;
                }
            }
        }
        filled.iter().map(|&cell| (cell as usize, std::mem::take(&mut self.cells[cell as usize])))
    }
}

fn bit_of(state: StateId) -> u32 {
    1 << (state.index() % 32)
}

#[inline]
fn word(block: usize, bits: u32) -> u64 {
    (block as u64) << 32 | u64::from(bits)
}

#[inline]
fn block(word: u64) -> usize {
    (word >> 32) as usize
}

#[inline]
fn members(subset: &[u64]) -> impl Iterator<Item = StateId> {
    let states = |word: u64| {
        set_bits(word & 0xffff_ffff).map(move |bit| StateId::new(block(word) * 32 + bit))
    };
    subset.iter().copied().flat_map(states)
}
