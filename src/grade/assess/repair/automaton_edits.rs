//! The single edits of an automaton that are worth trying.
//!
//! Some edit of any repair must bear on the least counterexample, and the last edit must bear on
//! all of them at once.

use super::draft::{ACCEPTING, Bit, Draft, Edit, STARTS};
use super::target::Miss;
use crate::automata::set_bits;

pub(super) struct Candidates<'a> {
    pub(super) draft: &'a Draft,
    /// For each column and then ε, whether a transition may be given that label.
    pub(super) may_write: &'a [bool],
    pub(super) stays_deterministic: bool,
    pub(super) scratch: &'a mut Scratch,
}

/// All but the last have a word for each of the draft's.
#[derive(Default)]
pub(super) struct Scratch {
    /// The states that were last asked for, and the facts among them.
    editable: (u64, Vec<u64>),
    removable: Vec<u64>,
    addable: Vec<u64>,
    bearing: Vec<u64>,
    paths: Vec<u64>,
}

impl Candidates<'_> {
    /// Makes `edits` those among `states` that bear on all the misses.
    pub(super) fn on(self, misses: &[Miss], must_finish: bool, states: u64, edits: &mut Vec<Edit>) {
        edits.clear();
        let words = &self.draft.words;
        let Scratch { editable, removable, addable, bearing, paths } = self.scratch;
        if editable.0 != states || editable.1.is_empty() {
            let is_editable =
                |word| self.draft.source_of(word).is_none_or(|it| states >> it.0 & 1 == 1);
            *editable = (
                states,
                (0..words.len()).map(|it| if is_editable(it) { states } else { 0 }).collect(),
            );
        }
        for (allowed, flipped) in [(&mut *removable, 0), (&mut *addable, u64::MAX)] {
            allowed.clear();
            allowed
                .extend(words.iter().zip(&editable.1).map(|(bits, mask)| (bits ^ flipped) & mask));
        }
        bearing.resize(words.len(), 0);
        for miss in misses {
            self.draft.bearing_on(miss, must_finish, bearing, paths);
            let allowed = if miss.should_accept { &mut *addable } else { &mut *removable };
            let mut any_left = 0;
            for (allowed, bearing) in allowed.iter_mut().zip(&mut *bearing) {
                *allowed &= std::mem::take(bearing);
                any_left |= *allowed;
            }
            if any_left == 0 {
                return;
            }
        }
        let must_add = misses.iter().any(|miss| miss.should_accept);
        let must_remove = misses.iter().any(|miss| !miss.should_accept);
        let bits = |allowed: &[u64], word: usize| {
            set_bits(allowed[word]).map(move |state| Bit { word, state })
        };
        let has_room = |word: usize| match self.draft.source_of(word) {
            Some((_, column)) => {
                self.may_write[column] && !(self.stays_deterministic && words[word] != 0)
            }
            None => word == ACCEPTING,
        };

        for word in (0..words.len()).filter(|_| !misses.is_empty()) {
            for old in bits(removable, word) {
                let into = |new: Bit| Edit { removed: Some(old), added: Some(new) };
                edits.extend(bits(addable, word).map(into));
                if let Some((from, _)) = self.draft.source_of(word) {
                    let row =
                        self.draft.word_at(from, 0)..=self.draft.word_at(from, self.draft.columns);
                    edits.extend(
                        row.filter(|&other| {
                            addable[other] >> old.state & 1 == 1 && has_room(other)
                        })
                        .map(|word| into(Bit { word, ..old })),
                    );
                }
                if !must_add && (word != STARTS || words[STARTS].count_ones() > 1) {
                    edits.push(Edit { removed: Some(old), added: None });
                }
            }
            if !must_remove && addable[word] != 0 && has_room(word) {
                edits.extend(
                    bits(addable, word).map(|new| Edit { removed: None, added: Some(new) }),
                );
            }
        }
    }
}
