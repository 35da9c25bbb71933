//! Partial credit. `docs/scoring.md` gives the same formula in words.

use super::wording::counted;
use crate::automata::{Budget, BudgetExceeded, Dfa};
use crate::compare::counting::agreement;

/// A wrong answer never gets more.
const MOST_PERCENT: u32 = 90;

/// What an answer earns that is wrong on the empty word alone: as much as one edit from right.
const EMPTY_WORD_PERCENT: u32 = 75;

/// An edit costs this, divided by the answer's size. Sizes above the largest count as it does, so
/// that padding an answer gains nothing.
const EDIT_PERCENT: u32 = 60;
const LARGEST_SIZE: usize = 4;

const LEAST_LONGEST: usize = 20;
const MOST_LONGEST: usize = 200;

/// A share of the points, and the one line that explains it.
#[derive(Clone, Debug)]
pub(super) struct Credit {
    pub(super) percent: u32,
    pub(super) reason: String,
}

impl Credit {
    pub(super) fn none(reason: &str) -> Self {
        Self { percent: 0, reason: reason.into() }
    }

    /// `size` is the number of states, or of symbols in a regex.
    pub(super) fn for_repair(edits: usize, size: usize) -> Self {
        let cost = edits as u32 * EDIT_PERCENT / size.clamp(1, LARGEST_SIZE) as u32;
        Self {
            percent: MOST_PERCENT.saturating_sub(cost),
            reason: format!("it is {} from a right answer", counted(edits, "edit")),
        }
    }

    /// One slip, however many transitions it touches. It counts as two edits.
    pub(super) fn for_wrong_letters(size: usize) -> Self {
        Self {
            reason: "it is right but for its letters, which counts as 2 edits".into(),
            ..Self::for_repair(2, size)
        }
    }

    pub(super) fn for_empty_word() -> Self {
        Self { percent: EMPTY_WORD_PERCENT, reason: "it is wrong only on the empty word".into() }
    }

    /// Both DFAs are minimal, so the result depends on the languages alone.
    pub(super) fn for_word_counts(
        reference: &Dfa,
        answer: &Dfa,
        budget: &mut Budget,
    ) -> Result<Self, BudgetExceeded> {
        // Twice the states: a list of words cannot cover more than half of the lengths.
        let longest = (2 * (reference.state_count() + answer.state_count()))
            .clamp(LEAST_LONGEST, MOST_LONGEST);
        let found = agreement(reference, answer, longest as u32, budget)?;
        let percent =
            (f64::from(MOST_PERCENT) * found.on_accepted * found.on_rejected).round() as u32;
        let [accepted, rejected] =
            [found.on_accepted, found.on_rejected].map(|share| (100.0 * share).floor());
        let reason = format!(
            "on lengths 0 to {longest}, it agrees on {accepted}% of the accepted words and {rejected}% of the rejected ones"
        );
        Ok(Self { percent, reason })
    }

    /// Keeps `share` of the credit, for an answer that also breaks a rule of form.
    pub(super) fn in_wrong_form(self, share: f64) -> Self {
        let percent = (f64::from(self.percent) * share).round() as u32;
        Self {
            percent,
            reason: format!(
                "{}, and a wrong form keeps {:.0}% of that",
                self.reason,
                100.0 * share
            ),
        }
    }
}
