//! Subsets of a large NFA: a bitset in blocks of 32 states, with the empty blocks left out.
//!
//! A word holds a block's number in its upper half and its bits in the lower. A small subset takes
//! a word a state however large the NFA is, and a full one only twice the plain bitset.

use super::{Batch, Encoding};
use crate::automata::{Nfa, StateId, set_bits};

/// Up to this many words are simply sorted, which needs no scratch space as large as the NFA.
const SHORT_LIST: usize = 16;

pub(super) struct Sparse {
    columns: usize,
    /// The accepting states of every block.
    accepting: Vec<u32>,
    /// Each state's targets, as words with the column they belong to.
    moves: Vec<(u32, u64)>,
    row_starts: Vec<usize>,
}

impl Sparse {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let mut accepting = vec![0; nfa.state_count().div_ceil(32)];
        for word in nfa.accepting().iter().map(word_of) {
            accepting[block(word)] |= word as u32;
        }
        let (mut moves, mut row_starts) = (Vec::new(), vec![0]);
        for state in nfa.states() {
            for arcs in nfa.leaving(state).chunk_by(|a, b| a.label == b.label) {
                if let Some(column) =
                    arcs[0].label.symbol().and_then(|symbol| nfa.alphabet().column(symbol))
                {
                    let words = packed(arcs.iter().map(|arc| arc.to));
                    moves.extend(words.into_iter().map(|word| (column as u32, word)));
                }
            }
            row_starts.push(moves.len());
        }
        Self { columns: nfa.alphabet().len(), accepting, moves, row_starts }
    }
}

impl Encoding for Sparse {
    const WIDTH: Option<usize> = None;

    /// Subsets this sparse encoding is meant for are far smaller than the worst case.
    fn widest(&self) -> usize {
        self.accepting.len().div_ceil(8)
    }

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        packed(states.iter().copied())
    }

    fn decode(&self, subset: &[u64]) -> Vec<StateId> {
        members(subset).collect()
    }

    fn is_accepting(&self, subset: &[u64]) -> bool {
        subset.iter().any(|&word| self.accepting[block(word)] & word as u32 != 0)
    }

    fn expand<'a>(&self, sources: impl Iterator<Item = &'a [u64]>, batch: &mut Batch) {
        let mut by_column: Vec<Vec<u64>> = vec![Vec::new(); self.columns];
        let mut blocks = Vec::new();
        for source in sources {
            for state in members(source) {
                let row =
                    &self.moves[self.row_starts[state.index()]..self.row_starts[state.index() + 1]];
                batch.extra_steps += 1 + row.len();
                row.iter().for_each(|&(column, word)| by_column[column as usize].push(word));
            }
            for words in &mut by_column {
                if words.len() > SHORT_LIST {
                    blocks.resize(self.accepting.len(), 0);
                    join_through(&mut blocks, words);
                }
                pack(words);
                batch.push(words);
                words.clear();
            }
        }
    }
}

/// Leaves one word for each block, without sorting. `blocks` is all zero before and after.
fn join_through(blocks: &mut [u32], words: &mut Vec<u64>) {
    words.retain(|&word| {
        let is_first = blocks[block(word)] == 0;
        blocks[block(word)] |= word as u32;
        is_first
    });
    for word in words {
        *word |= u64::from(std::mem::take(&mut blocks[block(*word)]));
    }
}

fn word_of(state: StateId) -> u64 {
    ((state.index() as u64 / 32) << 32) | (1 << (state.index() % 32))
}

#[inline]
fn block(word: u64) -> usize {
    (word >> 32) as usize
}

fn packed(states: impl Iterator<Item = StateId>) -> Vec<u64> {
    let mut words = states.map(word_of).collect();
    pack(&mut words);
    words
}

/// Sorts the words and joins those of one block.
fn pack(words: &mut Vec<u64>) {
    words.sort_unstable();
    words.dedup_by(|word, kept| {
        let is_same_block = block(*word) == block(*kept);
        if is_same_block {
            *kept |= *word;
        }
        is_same_block
    });
}

#[inline]
fn members(subset: &[u64]) -> impl Iterator<Item = StateId> {
    let states = |word: u64| {
        set_bits(word & 0xffff_ffff).map(move |bit| StateId::new(block(word) * 32 + bit))
    };
    subset.iter().copied().flat_map(states)
}
