//! The subsets seen so far: one arena of words, and an open-addressing index over it.

use std::hint::black_box;
use std::marker::PhantomData;
use std::ops::Range;

use super::Encoding;
use crate::automata::StateId;

/// Subsets back to back. Where each ends is recorded only if their width varies.
pub(super) struct Arena<E> {
    words: Vec<u64>,
    ends: Vec<usize>,
    len: usize,
    encoding: PhantomData<E>,
}

impl<E: Encoding> Arena<E> {
    fn new() -> Self {
        Self { words: Vec::new(), ends: Vec::new(), len: 0, encoding: PhantomData }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[u64] {
        match E::WIDTH {
            Some(width) => &self.words[index * width..][..width],
            None => {
                &self.words
                    [index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
            }
        }
    }

    #[inline]
    fn push(&mut self, subset: &[u64]) {
        self.words.extend_from_slice(subset);
        if E::WIDTH.is_none() {
            self.ends.push(self.words.len());
        }
        self.len += 1;
    }
}

/// Successors that wait to be numbered, each with its hash and its number of words.
pub(super) struct Batch {
    words: Vec<u64>,
    entries: Vec<(u32, u32)>,
    /// Work that went into them beyond writing them down.
    pub(super) extra_steps: usize,
}

impl Batch {
    pub(super) fn with_capacity(subsets: usize, width: Option<usize>) -> Self {
        let words = Vec::with_capacity(subsets * width.unwrap_or(4));
        Self { words, entries: Vec::with_capacity(subsets), extra_steps: 0 }
    }

    #[inline]
    pub(super) fn push(&mut self, subset: &[u64]) {
        self.entries.push((hash(subset), subset.len() as u32));
        self.words.extend_from_slice(subset);
    }

    /// Each entry also costs a table cell, an index slot and its share of minimising.
    pub(super) fn steps(&self) -> usize {
        self.words.len() + 3 * self.entries.len() + self.extra_steps
    }
}

#[inline]
fn hash(subset: &[u64]) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = subset.iter().fold(ODD, |state, &word| {
        let product = u128::from(state ^ word) * u128::from(ODD);
        (product >> 64) as u64 ^ product as u64
    });
    (mixed.wrapping_mul(ODD) >> 32) as u32
}

/// The hash is kept beside the number, so that probing and growing rarely touch the arena.
#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// The subset's number plus one. Zero marks a free slot.
    occupant: u32,
}

pub(super) struct Store<E> {
    arena: Arena<E>,
    /// A power of two in length, and at most half full.
    slots: Vec<Slot>,
}

/// Lookups whose cache misses are started together.
const GROUP: usize = 32;

impl<E: Encoding> Store<E> {
    pub(super) fn new(start: &[u64]) -> Self {
        let mut store = Self { arena: Arena::new(), slots: vec![Slot::default(); 4 * GROUP] };
        store.intern(hash(start), start);
        store
    }

    pub(super) fn len(&self) -> usize {
        self.arena.len()
    }

    #[inline]
    pub(super) fn get(&self, state: StateId) -> &[u64] {
        self.arena.get(state.index())
    }

    pub(super) fn copy(&self, range: Range<usize>) -> Arena<E> {
        let mut copy = Arena::new();
        copy.words.reserve(range.len() * E::WIDTH.unwrap_or(1));
        range.for_each(|index| copy.push(self.arena.get(index)));
        copy
    }

    /// Appends each successor's number to `table`, giving new subsets the next free ones.
    pub(super) fn number(&mut self, batch: &Batch, table: &mut Vec<StateId>) {
        let mut words = &batch.words[..];
        for group in batch.entries.chunks(GROUP) {
            if 2 * (self.len() + GROUP) > self.slots.len() {
                self.grow();
            }
            self.warm(group);
            for &(hash, length) in group {
                let (subset, rest) = words.split_at(E::WIDTH.unwrap_or(length as usize));
                words = rest;
                table.push(self.intern(hash, subset));
            }
        }
    }

    /// Touches each entry's slot and likely match with no branch between, so the misses overlap.
    #[inline]
    fn warm(&self, group: &[(u32, u32)]) {
        let mut likely = [0; GROUP];
        for (likely, &(hash, _)) in likely.iter_mut().zip(group) {
            let slot = self.slots[self.home(hash)];
            *likely = u32::from(slot.hash == hash) * slot.occupant.saturating_sub(1);
        }
        let first_words = likely.iter().filter_map(|&index| self.arena.get(index as usize).first());
        black_box(first_words.fold(0, |all, word| all ^ word));
    }

    #[inline]
    fn intern(&mut self, hash: u32, subset: &[u64]) -> StateId {
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            let Some(index) = (slot.occupant as usize).checked_sub(1) else {
                self.arena.push(subset);
                self.slots[at] = Slot { hash, occupant: self.len() as u32 };
                return StateId::new(self.len() - 1);
            };
            if slot.hash == hash && self.arena.get(index) == subset {
                return StateId::new(index);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// The hash's top bits choose the slot, so growing moves through memory in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    fn grow(&mut self) {
        let larger = vec![Slot::default(); 2 * self.slots.len()];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.occupant != 0 {
                let mut at = self.home(slot.hash);
                while self.slots[at].occupant != 0 {
                    at = (at + 1) & (self.slots.len() - 1);
                }
                self.slots[at] = slot;
            }
        }
    }
}
