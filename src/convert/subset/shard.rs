//! A share of the subsets seen so far: one arena of words, and an open-addressing index over it.

use std::hint::{black_box, select_unpredictable};
use std::marker::PhantomData;

use super::Encoding;
use super::batch::Lane;
use crate::automata::StateId;

/// Lookups whose cache misses are started together.
const GROUP: usize = 64;

/// A shard this small is in the cache anyway.
const CACHED_SUBSETS: usize = 1024;

/// The hash is kept beside the place, so that probing and growing rarely touch the arena.
#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// The subset's place in the arena, plus one. Zero marks a free slot.
    occupant: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Found {
    Numbered(StateId),
    /// The place of a subset that is new in this round.
    New(u32),
}

pub(super) struct Shard<E> {
    /// Subsets back to back. Where each ends is recorded only if their width varies.
    words: Vec<u64>,
    ends: Vec<usize>,
    len: usize,
    /// A power of two in length, and at most three fifths full.
    slots: Vec<Slot>,
    /// The state that each subset is. The newest have none yet.
    pub(super) states: Vec<StateId>,
    /// The successors that were last looked up, in order.
    pub(super) found: Vec<Found>,
    encoding: PhantomData<E>,
}

impl<E: Encoding> Shard<E> {
    pub(super) fn new() -> Self {
        let slots = vec![Slot::default(); 2 * GROUP];
        Self {
            words: Vec::new(),
            ends: Vec::new(),
            len: 0,
            slots,
            states: Vec::new(),
            found: Vec::new(),
            encoding: PhantomData,
        }
    }

    #[inline]
    pub(super) fn get(&self, place: usize) -> &[u64] {
        match E::WIDTH {
            Some(width) => &self.words[place * width..][..width],
            None => {
                &self.words
                    [place.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[place]]
            }
        }
    }

    /// Finds or stores each successor, and notes it in `found`.
    pub(super) fn look_up<'a>(&mut self, lanes: impl Iterator<Item = &'a Lane>) {
        self.found.clear();
        for lane in lanes {
            let mut words = &lane.words[..];
            for group in lane.entries.chunks(GROUP) {
                if 5 * (self.len + group.len()) > 3 * self.slots.len() {
                    self.grow();
                }
                if self.len > CACHED_SUBSETS {
                    self.warm(group);
                }
                for &(hash, length) in group {
                    let (subset, rest) = words.split_at(E::WIDTH.unwrap_or(length as usize));
                    words = rest;
                    let place = self.intern(hash, subset);
                    self.found.push(
                        self.states
                            .get(place)
                            .map_or(Found::New(place as u32), |&state| Found::Numbered(state)),
                    );
                }
            }
        }
    }

    /// Touches each entry's slot and likely match with no branch between, so the misses overlap.
    #[inline]
    fn warm(&self, group: &[(u32, u32)]) {
        let mut likely = [0; GROUP];
        for (likely, &(hash, _)) in likely.iter_mut().zip(group) {
            let home = self.home(hash);
            for at in [(home + 1) & (self.slots.len() - 1), home] {
                let slot = self.slots[at];
                *likely = select_unpredictable(
                    slot.hash == hash,
                    slot.occupant.saturating_sub(1),
                    *likely,
                );
            }
        }
        let mut touched = 0;
        for place in likely.map(|place| place as usize) {
            if let [first, .., last] | [first @ last] = self.get(place) {
                touched ^= first.wrapping_add(*last);
            }
            touched ^= self.states.get(place).map_or(0, |state| state.index() as u64);
        }
        black_box(touched);
    }

    #[inline]
    fn intern(&mut self, hash: u32, subset: &[u64]) -> usize {
        let mut at = self.home(hash);
        while let Some(place) = (self.slots[at].occupant as usize).checked_sub(1) {
            if self.slots[at].hash == hash && self.get(place) == subset {
                return place;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.words.extend_from_slice(subset);
        if E::WIDTH.is_none() {
            self.ends.push(self.words.len());
        }
        self.len += 1;
        self.slots[at] = Slot { hash, occupant: self.len as u32 };
        self.len - 1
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
