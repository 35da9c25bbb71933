//! The language that a repair must reach, and the words on which a candidate misses it.
//!
//! This search runs for thousands of drafts, so it reuses its scratch space. It stays apart from
//! those in `compare/`, which then prove the repair that it finds.

use crate::automata::{Alphabet, Dfa, HASH_MULTIPLIER};

/// Beyond this many pairs of states, a candidate is given up.
const MOST_PAIRS: usize = 2048;
const BUCKETS: usize = 1024;

/// A candidate automaton whose sets of states fit a machine word. Symbols are column numbers.
pub(super) trait Recogniser {
    type Set: Copy + PartialEq + Into<u128>;

    fn start(&self) -> Self::Set;
    fn step(&self, set: Self::Set, column: usize) -> Self::Set;
    fn accepts(&self, set: Self::Set) -> bool;
}

/// A word that a candidate gets wrong.
pub(super) struct Miss {
    pub(super) columns: Vec<usize>,
    pub(super) should_accept: bool,
}

struct Visit<S> {
    set: S,
    state: usize,
    /// The visit that this one extends, and by which column.
    parent: usize,
    column: usize,
    bucket: usize,
    /// The visit before in the same bucket, or zero.
    same_bucket: usize,
}

/// The reference's minimal DFA over the answer's symbols too, with scratch space for searches.
pub(super) struct Target<S> {
    pub(super) columns: usize,
    /// A last row is the state for words with a stray symbol.
    table: Vec<usize>,
    accepting: Vec<bool>,
    visits: Vec<Visit<S>>,
    latest_visit: Vec<usize>,
}

impl<S: Copy + PartialEq + Into<u128>> Target<S> {
    pub(super) fn new(reference: &Dfa, alphabet: &Alphabet) -> Self {
        let astray = reference.state_count();
        let rows = reference.states().flat_map(|state| {
            alphabet.iter().map(move |symbol| {
                reference.next(state, symbol).map_or(astray, |next| next.index())
            })
        });
        Self {
            columns: alphabet.len(),
            table: rows.chain(alphabet.iter().map(|_| astray)).collect(),
            accepting: reference
                .states()
                .map(|state| reference.is_accepting(state))
                .chain([false])
                .collect(),
            visits: Vec::new(),
            latest_visit: vec![0; BUCKETS],
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.accepting.len() - 1
    }

    /// Up to `most` misses, the least first. None means that the languages are equal, and `None`
    /// that the candidate is too large to tell.
    pub(super) fn misses(
        &mut self,
        candidate: &impl Recogniser<Set = S>,
        most: usize,
    ) -> Option<Vec<Miss>> {
        self.visits.drain(..).for_each(|visit| self.latest_visit[visit.bucket] = 0);
        self.visit(candidate.start(), 0, 0, 0);
        let mut misses = Vec::new();
        for next in 0..MOST_PAIRS {
            let Some(&Visit { set, state, .. }) = self.visits.get(next) else {
                return Some(misses);
            };
            if candidate.accepts(set) != self.accepting[state] {
                misses.push(Miss {
                    columns: self.word_of(next),
                    should_accept: self.accepting[state],
                });
                if misses.len() == most {
                    break;
                }
            }
            for column in 0..self.columns {
                self.visit(
                    candidate.step(set, column),
                    self.table[state * self.columns + column],
                    next,
                    column,
                );
            }
        }
        (!misses.is_empty()).then_some(misses)
    }

    pub(super) fn is_met_by(&mut self, candidate: &impl Recogniser<Set = S>) -> bool {
        self.misses(candidate, 1).is_some_and(|misses| misses.is_empty())
    }

    /// `latest_visit` and `same_bucket` count from one.
    #[inline]
    fn visit(&mut self, set: S, state: usize, parent: usize, column: usize) {
        let bits: u128 = set.into();
        let folded = (bits >> 64) as u64 ^ bits as u64 ^ (state as u64).rotate_right(20);
        let bucket =
            (folded.wrapping_mul(HASH_MULTIPLIER) >> (u64::BITS - BUCKETS.ilog2())) as usize;
        let same_bucket = self.latest_visit[bucket];
        let mut earlier = same_bucket;
        while let Some(visit) = earlier.checked_sub(1).map(|index| &self.visits[index]) {
            if visit.set == set && visit.state == state {
                return;
            }
            earlier = visit.same_bucket;
        }
        self.visits.push(Visit { set, state, parent, column, bucket, same_bucket });
        self.latest_visit[bucket] = self.visits.len();
    }

    fn word_of(&self, mut visit: usize) -> Vec<usize> {
        let mut columns = Vec::new();
        while visit > 0 {
            columns.push(self.visits[visit].column);
            visit = self.visits[visit].parent;
        }
        columns.reverse();
        columns
    }
}
