//! The step budget of reading. Finding an answer tries several readers on many stretches of a text,
//! and a short text can stand for a long one, so the work is counted as the engine's is.

use std::cell::Cell;

use super::ReadError;
use crate::limits;

/// Copying or scanning so many bytes takes about as long as reading one.
const COPIED_BYTES_PER_STEP: usize = 16;

/// Enough for ten messages on line 1,000, however short the answer.
const PADDED_LINES: usize = 10_000;

/// One step is one byte that is handed to the readers. Once the steps are used up, every further
/// request fails.
pub(super) struct Meter {
    limit: u64,
    used: Cell<u64>,
    /// The blank lines that may still be put before a text, to give its messages their line.
    padding: Cell<usize>,
    has_too_many_stretches: Cell<bool>,
}

impl Meter {
    /// For a text of this many bytes.
    pub(super) fn for_text(bytes: usize) -> Self {
        let limit = limits::READING_STEPS + limits::READING_STEPS_PER_BYTE * bytes as u64;
        Self {
            limit,
            used: Cell::new(0),
            padding: Cell::new(PADDED_LINES + bytes),
            has_too_many_stretches: Cell::new(false),
        }
    }

    pub(super) fn without_padding(self) -> Self {
        Self { padding: Cell::new(0), ..self }
    }

    pub(super) fn read(&self, bytes: usize) -> Result<(), ReadError> {
        self.used.set(self.used.get().saturating_add(bytes as u64));
        self.check()
    }

    /// Counts a copy, which the next request will answer for.
    pub(super) fn copy(&self, bytes: usize) {
        self.used.set(self.used.get().saturating_add((bytes / COPIED_BYTES_PER_STEP) as u64));
    }

    /// Whether reading so many bytes would leave half of the steps, for work that can be left out.
    pub(super) fn can_spare(&self, bytes: usize) -> bool {
        self.used.get().saturating_add(bytes as u64) <= self.limit / 2
    }

    /// Whether a search that has this many stretches may go on. If not, all of it fails.
    pub(super) fn has_room_after(&self, stretches: usize) -> bool {
        let has_room = stretches < limits::SEARCHED_STRETCHES;
        self.has_too_many_stretches.update(|it| it || !has_room);
        has_room
    }

    pub(super) fn may_pad(&self, lines: usize) -> bool {
        self.padding.get().checked_sub(lines).inspect(|&left| self.padding.set(left)).is_some()
    }

    pub(super) fn used(&self) -> u64 {
        self.used.get()
    }

    pub(super) fn check(&self) -> Result<(), ReadError> {
        if self.has_too_many_stretches.get() {
            return Err(ReadError::Limit(format!(
                "more than {} lines or formulas would have to be searched for the answer; keep the \
                 answer alone",
                limits::SEARCHED_STRETCHES
            )));
        }
        if self.used.get() <= self.limit {
            return Ok(());
        }
        Err(ReadError::Limit(format!(
            "reading it used up its budget of {} steps; keep the answer alone, and write it out \
             plainly",
            self.limit
        )))
    }
}
