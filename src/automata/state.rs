use std::hash::{Hash, Hasher};

use bitvec::prelude::{BitVec, Lsb0};

/// Spreads states over a hash: 2⁶⁴ divided by the golden ratio, which is odd.
pub(crate) const HASH_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A state of one automaton. States are numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    /// Budgets and file size limits keep every automaton far below 2³² states.
    #[inline]
    pub(crate) const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The state's number.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn below(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count).map(Self::new)
    }
}

/// A set of states, one bit each.
///
/// `BitVec` compares and hashes bit by bit, so those go through the raw words, as do the three
/// methods that a search calls for every arc. The bits past the last state are always zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct StateSet {
    bits: BitVec<u64, Lsb0>,
}

impl StateSet {
    pub(crate) fn empty(state_count: usize) -> Self {
        Self { bits: BitVec::repeat(false, state_count) }
    }

    pub(crate) fn of(state_count: usize, members: impl IntoIterator<Item = StateId>) -> Self {
        let mut set = Self::empty(state_count);
        for state in members {
            set.bits.set(state.index(), true);
        }
        set
    }

    pub(crate) fn count(&self) -> usize {
        self.bits.count_ones()
    }

    #[inline]
    fn words(&self) -> &[u64] {
        self.bits.as_raw_slice()
    }

    #[inline]
    pub(crate) fn contains(&self, state: StateId) -> bool {
        let word = self.words().get(state.index() / 64);
        word.is_some_and(|word| word >> (state.index() % 64) & 1 == 1)
    }

    /// Adds the state and tells whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, state: StateId) -> bool {
        let word = &mut self.bits.as_raw_mut_slice()[state.index() / 64];
        let bit = 1 << (state.index() % 64);
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    #[inline]
    pub(crate) fn remove(&mut self, state: StateId) {
        self.bits.as_raw_mut_slice()[state.index() / 64] &= !(1 << (state.index() % 64));
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = StateId> + '_ {
        let words = self.words().iter().enumerate();
        words.flat_map(|(at, &word)| set_bits(word).map(move |bit| StateId::new(64 * at + bit)))
    }
}

impl PartialEq for StateSet {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Eq for StateSet {}

impl Hash for StateSet {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.words().hash(hasher);
    }
}

/// The positions of a word's one bits, lowest first.
#[inline]
pub(crate) fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (word != 0).then(|| {
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            bit
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_on_both_sides_of_a_word_boundary_are_kept_apart() {
        let members = [0, 63, 64, 129].map(StateId::new);
        let mut set = StateSet::of(130, members);
        assert_eq!(set.iter().collect::<Vec<_>>(), members);
        assert!(!set.insert(members[2]));
        set.remove(members[3]);
        assert_ne!(set, StateSet::of(130, members));
        assert_eq!(set, StateSet::of(130, members[..3].iter().copied()));
        assert!(!set.contains(StateId::new(1000)));
    }
}
