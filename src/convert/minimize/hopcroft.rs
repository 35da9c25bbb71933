//! Hopcroft's algorithm.
//!
//! A block on the worklist is a *splitter*: on each symbol, the states that move into it part from
//! those that do not. After a split only the smaller half is added. If the old block was waiting,
//! its id now stands for the larger half; if not, the larger half would split nothing new. So a
//! state is in a splitter at most log n times.

use super::partition::{BlockId, Partition};
use crate::automata::{Dfa, StateId};

/// On `column`, one of `halves` moves into `splitter` and the other does not.
pub(crate) struct Split<'a> {
    pub(crate) splitter: &'a [StateId],
    pub(crate) column: usize,
    pub(crate) halves: [&'a [StateId]; 2],
}

/// The coarsest refinement of a partition that every symbol respects.
pub(super) fn refine(
    dfa: &Dfa,
    leaders: &[StateId],
    mut observe: impl FnMut(Split<'_>),
) -> Vec<StateId> {
    let sources = Sources::of(dfa);
    let mut partition = Partition::from_leaders(leaders);
    let largest = partition.block_ids().max_by_key(|&id| partition.members(id).len());
    let mut worklist: Vec<BlockId> =
        partition.block_ids().filter(|&id| Some(id) != largest).collect();
    let mut splitter = Vec::new();
    while let Some(block) = worklist.pop() {
        // The block itself may split on the way, so work from a copy.
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for column in 0..sources.columns {
            for &target in &splitter {
                sources.entering(target, column).iter().for_each(|&source| partition.mark(source));
            }
            partition.split(|partition, larger, smaller| {
                worklist.push(smaller);
                let halves = [partition.members(larger), partition.members(smaller)];
                observe(Split { splitter: &splitter, column, halves });
            });
        }
    }
    partition.to_leaders()
}

/// The transition table read backwards.
struct Sources {
    columns: usize,
    /// Where the sources of each (target, column) begin, and then their total.
    starts: Vec<u32>,
    states: Vec<StateId>,
}

impl Sources {
    fn of(dfa: &Dfa) -> Self {
        let columns = dfa.alphabet().len();
        let cells = |source| {
            dfa.row(source)
                .iter()
                .enumerate()
                .map(|(column, target)| target.index() * columns + column)
        };
        let mut starts = vec![0_u32; dfa.table().len() + 1];
        dfa.states().flat_map(cells).for_each(|cell| starts[cell] += 1);
        for cell in 1..starts.len() {
            starts[cell] += starts[cell - 1];
        }
        let mut states = vec![Dfa::START; dfa.table().len()];
        for source in dfa.states() {
            for cell in cells(source) {
                starts[cell] -= 1;
                states[starts[cell] as usize] = source;
            }
        }
        Self { columns, starts, states }
    }

    #[inline]
    fn entering(&self, target: StateId, column: usize) -> &[StateId] {
        let cell = target.index() * self.columns + column;
        &self.states[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}
