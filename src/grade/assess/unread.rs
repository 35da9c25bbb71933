//! Reading one handed-in file, and telling the student's faults from our own limits.

use crate::formats::{self, ReadError, Reading};
use crate::intake::{AnswerFile, Refusal};
use crate::regex::Notation;
use crate::{limits, text};

/// Why a file gave no regex or automaton.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Unread {
    #[error(transparent)]
    Content(#[from] ReadError),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

pub(crate) fn read_answer(file: &AnswerFile, notation: &Notation) -> Result<Reading, Unread> {
    let bytes = file.bytes.as_ref().map_err(Refusal::clone)?;
    if bytes.len() <= limits::ANSWER_BYTES {
        return Ok(formats::read_named(&file.name, bytes, notation)?);
    }
    // A large scan is a scan first, and large second.
    text::decode(&bytes[..4096])?;
    let mebibytes = limits::ANSWER_BYTES >> 20;
    Err(ReadError::Limit(format!("the file is larger than the limit of {mebibytes} MiB")).into())
}

impl Unread {
    /// Whether the file cannot be an answer at all, as opposed to a broken one.
    pub(crate) fn is_no_answer(&self) -> bool {
        matches!(self, Self::Content(ReadError::OtherKind(_) | ReadError::Blank))
    }

    pub(crate) fn is_ours(&self) -> bool {
        match self {
            Self::Content(error) => error.is_limit(),
            Self::Refused(refusal) => *refusal != Refusal::Link,
        }
    }
}
