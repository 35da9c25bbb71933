//! Reading one handed-in file, and telling the student's faults from our own limits.

use super::wording::sentence;
use super::{Grade, Verdict};
use crate::formats::{self, ReadError, Reading};
use crate::intake::{MAX_FILE_BYTES, Refusal};
use crate::regex::Notation;

/// Why a file gave no regex or automaton.
#[derive(Clone, Debug, thiserror::Error)]
pub(super) enum Unread {
    #[error(transparent)]
    Content(#[from] ReadError),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

pub(super) fn read_answer(
    name: &str,
    bytes: &[u8],
    notation: &Notation,
) -> Result<Reading, ReadError> {
    if bytes.len() <= MAX_FILE_BYTES {
        return formats::read_named(name, bytes, notation);
    }
    // A large scan is a scan first, and large second.
    match formats::text::decode(&bytes[..4096]) {
        Err(other_kind) => Err(other_kind),
        Ok(_) => Err(ReadError::Limit(format!(
            "the file is larger than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        ))),
    }
}

impl Unread {
    /// Whether the file cannot be an answer at all, as opposed to a broken one.
    pub(super) fn is_no_answer(&self) -> bool {
        matches!(self, Self::Content(ReadError::OtherKind(_) | ReadError::Blank))
    }

    pub(super) fn is_ours(&self) -> bool {
        match self {
            Self::Content(error) => error.is_limit(),
            Self::Refused(refusal) => *refusal != Refusal::Link,
        }
    }

    pub(super) fn to_grade(&self) -> Grade {
        let message = self.to_string();
        if self.is_ours() {
            Grade::for_review(&message)
        } else {
            Grade::new(Verdict::Unreadable, vec![sentence(&message)])
        }
    }
}
