//! Successors that wait to be numbered.

use crate::automata::HASH_MULTIPLIER;

/// Those of one shard: their words back to back, and each one's hash and number of words.
#[derive(Default)]
pub(super) struct Lane {
    pub(super) words: Vec<u64>,
    pub(super) entries: Vec<(u32, u32)>,
}

/// The successors of a run of subsets, dealt out to the shards by their hashes.
pub(super) struct Batch {
    /// One for each shard. Their number is a power of two.
    pub(super) lanes: Vec<Lane>,
    /// The lane of each successor, in the order of the search.
    pub(super) order: Vec<u8>,
    /// Whether each subset of the run accepts.
    pub(super) sources_accept: Vec<bool>,
    /// Work that went into them beyond writing them down.
    pub(super) extra_steps: usize,
}

impl Batch {
    pub(super) fn new(shards: usize, successors: usize, width: Option<usize>) -> Self {
        let share = successors.min(successors / shards * 3 / 2);
        let lane = || Lane {
            words: Vec::with_capacity(share * width.unwrap_or(2)),
            entries: Vec::with_capacity(share),
        };
        Self {
            lanes: std::iter::repeat_with(lane).take(shards).collect(),
            order: Vec::with_capacity(successors),
            sources_accept: Vec::new(),
            extra_steps: 0,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, subset: &[u64]) {
        let hash = hash(subset);
        let shard = (hash >> 24) as usize & (self.lanes.len() - 1);
        self.order.push(shard as u8);
        let lane = &mut self.lanes[shard];
        lane.entries.push(((hash >> 32) as u32, subset.len() as u32));
        lane.words.extend_from_slice(subset);
    }

    /// Each successor also costs a table cell, an index slot and its share of minimising.
    pub(super) fn steps(&self) -> usize {
        self.lanes.iter().map(|lane| lane.words.len()).sum::<usize>()
            + 3 * self.order.len()
            + self.extra_steps
    }
}

#[inline]
fn hash(subset: &[u64]) -> u64 {
    let mixed = subset.iter().fold(HASH_MULTIPLIER, |state, &word| {
        let product = u128::from(state ^ word) * u128::from(HASH_MULTIPLIER);
        (product >> 64) as u64 ^ product as u64
    });
    mixed.wrapping_mul(HASH_MULTIPLIER)
}
