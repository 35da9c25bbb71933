//! A head start for Hopcroft's algorithm on large DFAs, where it would wait on memory throughout.
//!
//! Each round gives a state the hash of its own and its successors' hashes, which is one parallel
//! pass over the table. Equivalent states always hash alike, so grouping by hash never parts them.
//! A collision or too few rounds can only leave the partition too coarse, which is checked.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::automata::{Dfa, HASH_MULTIPLIER, StateId};

const TASK_STATES: usize = 1 << 12;
const DEALT_STATES: usize = 1 << 17;
const BUCKET_STATES: usize = 1 << 13;
const SAMPLE_STATES: usize = 1 << 12;

/// Rounds between two looks at the whole partition, which costs about as much as they do.
const ROUNDS_BETWEEN_CHECKS: usize = 8;

pub(super) enum Refined {
    /// No symbol splits any class, so the classes are those of the minimal DFA.
    Stable(Vec<StateId>),
    Unfinished(Vec<StateId>),
}

/// A bounded number of rounds keeps the whole within O(k·n log n).
pub(super) fn refine(dfa: &Dfa, most_rounds: usize) -> Refined {
    let accepts: Vec<u32> = dfa.states().map(|state| u32::from(dfa.is_accepting(state))).collect();
    let mut hashes =
        Hashes { dfa, previous: accepts.clone(), current: accepts, rounds_left: most_rounds };

    // While a sample of states still splits, there is no point in looking at them all.
    let (mut distinct, mut quiet_rounds) = (0, 0);
    while quiet_rounds < 3 && hashes.advance() {
        let now = hashes.distinct_in_sample();
        quiet_rounds = if now == distinct { quiet_rounds + 1 } else { 0 };
        distinct = now;
    }
    loop {
        let leaders = hashes.leaders();
        if is_stable(dfa, &leaders) {
            return Refined::Stable(leaders);
        }
        if (0..ROUNDS_BETWEEN_CHECKS).filter(|_| hashes.advance()).count() == 0 {
            return Refined::Unfinished(leaders);
        }
    }
}

/// Half-word hashes halve the memory traffic, and two rounds' together are wide enough to group by.
/// The lowest bit is the accept mark, so that no collision can mix the two kinds of state.
struct Hashes<'a> {
    dfa: &'a Dfa,
    previous: Vec<u32>,
    current: Vec<u32>,
    rounds_left: usize,
}

impl Hashes<'_> {
    /// Runs a round, if any is left.
    fn advance(&mut self) -> bool {
        let Some(rounds_left) = self.rounds_left.checked_sub(1) else { return false };
        self.rounds_left = rounds_left;
        std::mem::swap(&mut self.previous, &mut self.current);
        let (old, columns) = (&self.previous[..], self.dfa.alphabet().len());
        self.current.par_chunks_mut(TASK_STATES).enumerate().for_each(|(task, new)| {
            let first = task * TASK_STATES;
            // A loop that only loads keeps many cache misses in flight at once.
            let cells = &self.dfa.table()[first * columns..][..new.len() * columns];
            let targets: Vec<u32> = cells.iter().map(|target| old[target.index()]).collect();
            // A width that the compiler knows lets it hash several rows at a time.
            match columns {
                2 => hash_rows(
                    new,
                    &old[first..],
                    targets.as_chunks::<2>().0.iter().map(|row| &row[..]),
                ),
                _ => hash_rows(new, &old[first..], targets.chunks_exact(columns.max(1))),
            }
        });
        true
    }

    fn wide(&self, index: usize) -> u64 {
        u64::from(self.current[index].rotate_right(1)) << 32 | u64::from(self.previous[index])
    }

    fn distinct_in_sample(&self) -> usize {
        let count = self.current.len();
        let scattered = |number: usize| {
            self.wide(((number as u64).wrapping_mul(HASH_MULTIPLIER) >> 32) as usize % count)
        };
        let mut sample: Vec<u64> = (0..SAMPLE_STATES.min(count / 32)).map(scattered).collect();
        sample.sort_unstable();
        sample.dedup();
        sample.len()
    }

    /// Each state's leader: the first state with its hash.
    fn leaders(&self) -> Vec<StateId> {
        let count = self.current.len();
        // Dealt out by hash, the states of each bucket need a table that fits in the cache.
        let bucket_count = count.div_ceil(BUCKET_STATES).next_power_of_two();
        let deal = |first: usize| {
            let room = || Vec::with_capacity(DEALT_STATES.min(count) / bucket_count * 5 / 4);
            let mut buckets = Vec::from_iter(std::iter::repeat_with(room).take(bucket_count));
            for index in first..count.min(first + DEALT_STATES) {
                let bucket = (self.current[index] >> 1) as usize & (bucket_count - 1);
                buckets[bucket].push((
                    self.current[index],
                    self.previous[index],
                    StateId::new(index),
                ));
            }
            buckets
        };
        let dealt: Vec<_> = (0..count).into_par_iter().step_by(DEALT_STATES).map(deal).collect();
        let followers = |firsts: &mut FxHashMap<u64, StateId>, bucket: usize| {
            firsts.clear();
            let members = dealt.iter().flat_map(|buckets| &buckets[bucket]);
            let led = members.map(|&(now, before, state)| {
                (state, *firsts.entry(u64::from(now) << 32 | u64::from(before)).or_insert(state))
            });
            Vec::from_iter(led.filter(|(state, leader)| state != leader))
        };
        let followers: Vec<_> =
            (0..bucket_count).into_par_iter().map_init(FxHashMap::default, followers).collect();
        let mut leaders: Vec<StateId> = StateId::below(count).collect();
        followers.iter().flatten().for_each(|&(state, leader)| leaders[state.index()] = leader);
        leaders
    }
}

#[inline]
fn hash_rows<'a>(new: &mut [u32], old: &[u32], rows: impl Iterator<Item = &'a [u32]>) {
    let mix = |hash: u32, &target: &u32| {
        (hash.rotate_left(13) ^ target).wrapping_mul(HASH_MULTIPLIER as u32)
    };
    for ((new, &own), row) in new.iter_mut().zip(old).zip(rows) {
        let hash = row.iter().fold(own.wrapping_add((HASH_MULTIPLIER >> 32) as u32), mix);
        *new = (hash ^ hash >> 15) << 1 | own & 1;
    }
}

/// Whether every state moves to the same classes as its leader.
fn is_stable(dfa: &Dfa, leaders: &[StateId]) -> bool {
    let classes = |state| dfa.row(state).iter().map(|target| leaders[target.index()]);
    let follows_leader = |(index, &leader): (usize, &StateId)| {
        leader.index() == index || classes(StateId::new(index)).eq(classes(leader))
    };
    leaders.par_iter().enumerate().with_min_len(TASK_STATES).all(follows_leader)
}
