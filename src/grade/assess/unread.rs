//! Reading one handed-in file, and telling the student's faults from our own limits.

use crate::formats::{self, Place, ReadError, Reading};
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

/// What may be the answer in a file, and where it is if that is not the whole file.
pub(crate) type Candidate = (Option<Place>, Result<Reading, Unread>);

/// At least one.
pub(crate) fn read_answers(file: &AnswerFile, notation: &Notation) -> Vec<Candidate> {
    let bytes = match within_limit(file) {
        Ok(bytes) => bytes,
        Err(fault) => return vec![(None, Err(fault))],
    };
    let with_number = |reading: Reading| match &file.number_label {
        None => reading,
        Some(label) => {
            let whole = [label.as_bytes(), bytes.trim_ascii_start()].concat();
            reading.or(formats::read(&whole, notation), "with its number as a symbol")
        }
    };
    let pieces = formats::read_pieces(&file.name, bytes, notation).into_iter();
    pieces
        .map(|piece| (piece.place, piece.outcome.map(with_number).map_err(Unread::from)))
        .collect()
}

/// The text of a short answer, and a warning if its encoding was guessed.
pub(super) fn text_of(file: &AnswerFile) -> Result<(String, Option<String>), Unread> {
    let decoded = text::decode_work(within_limit(file)?)?;
    if decoded.text.len() > limits::TYPED_BYTES {
        return Err(formats::word_list::too_long().into());
    }
    Ok((decoded.text.into_owned(), decoded.warning))
}

fn within_limit(file: &AnswerFile) -> Result<&[u8], Unread> {
    let bytes = file.bytes.as_ref().map_err(Refusal::clone)?;
    if bytes.len() <= limits::ANSWER_BYTES {
        return Ok(bytes);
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
            Self::Content(error) => error.needs_a_person(),
            Self::Refused(refusal) => *refusal != Refusal::Link,
        }
    }
}
