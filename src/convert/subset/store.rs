//! All subsets seen so far, and their numbers. Threads look subsets up in a shard each.

use rayon::prelude::*;

use super::Encoding;
use super::batch::Batch;
use super::shard::{Found, Shard};
use crate::automata::StateId;

pub(super) struct Store<E> {
    shards: Vec<Shard<E>>,
    /// For each state, its shard and its place there.
    homes: Vec<(u32, u32)>,
}

impl<E: Encoding> Store<E> {
    /// A store of these distinct subsets, numbered in order. `shards` is a power of two.
    pub(super) fn of<'a>(subsets: impl Iterator<Item = &'a [u64]>, shards: usize) -> Self {
        let mut store = Self {
            shards: std::iter::repeat_with(Shard::new).take(shards).collect(),
            homes: Vec::new(),
        };
        let mut batch = store.new_batch(0);
        subsets.for_each(|subset| batch.push(subset));
        store.number(&[batch], false, &mut Vec::new());
        store
    }

    pub(super) fn len(&self) -> usize {
        self.homes.len()
    }

    pub(super) fn shard_count(&self) -> usize {
        self.shards.len()
    }

    #[inline]
    pub(super) fn get(&self, state: usize) -> &[u64] {
        let (shard, place) = self.homes[state];
        self.shards[shard as usize].get(place as usize)
    }

    pub(super) fn new_batch(&self, successors: usize) -> Batch {
        Batch::new(self.shards.len(), successors, E::WIDTH)
    }

    /// Appends each successor's number to `table`, giving new subsets the next free ones.
    pub(super) fn number(
        &mut self,
        batches: &[Batch],
        in_parallel: bool,
        table: &mut Vec<StateId>,
    ) {
        let look_up = |(lane, shard): (usize, &mut Shard<E>)| {
            shard.look_up(batches.iter().map(|batch| &batch.lanes[lane]))
        };
        if in_parallel {
            self.shards.par_iter_mut().enumerate().for_each(look_up);
        } else {
            self.shards.iter_mut().enumerate().for_each(look_up);
        }

        // Only this pass decides numbers, and it goes in the order of the search.
        let mut taken = vec![0; self.shards.len()];
        for batch in batches {
            table.extend(batch.order.iter().map(|&lane| {
                let (shard, taken) =
                    (&mut self.shards[usize::from(lane)], &mut taken[usize::from(lane)]);
                *taken += 1;
                let place = match shard.found[*taken - 1] {
                    Found::Numbered(state) => return state,
                    Found::New(place) => place,
                };
                if place as usize == shard.states.len() {
                    shard.states.push(StateId::new(self.homes.len()));
                    self.homes.push((lane.into(), place));
                }
                shard.states[place as usize]
            }));
        }
    }
}
