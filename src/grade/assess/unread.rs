//! Reading one handed-in file, and telling the student's faults from our own limits.

use crate::formats::{self, Description, ReadError, Reading};
use crate::intake::{AnswerFile, Refusal};
use crate::regex::Notation;
use crate::text::prose;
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
        return match formats::read_named(&file.name, bytes, notation) {
            Err(error) if !error.is_limit() => Ok(amid_notes(bytes, notation).ok_or(error)?),
            Ok(reading) if has_strays(&reading, notation) => {
                Ok(amid_notes(bytes, notation).unwrap_or(reading))
            }
            outcome => Ok(match &file.number_label {
                None => outcome?,
                Some(label) => {
                    let whole = [label.as_bytes(), bytes.trim_ascii_start()].concat();
                    outcome?.or(formats::read(&whole, notation), "with its number as a symbol")
                }
            }),
        };
    }
    // A large scan is a scan first, and large second.
    text::decode(&bytes[..4096])?;
    let mebibytes = limits::ANSWER_BYTES >> 20;
    Err(ReadError::Limit(format!("the file is larger than the limit of {mebibytes} MiB")).into())
}

/// Students sign their answers and explain them. What is left must be one plain regex.
fn amid_notes(bytes: &[u8], notation: &Notation) -> Option<Reading> {
    let decoded = text::decode(bytes).ok()?;
    let (rest, note) = prose::without_notes(&decoded.text, notation)?;
    let mut reading = formats::read_text(&rest, notation).ok()?;
    let is_plain = matches!(reading.description, Description::Regex(_))
        && prose::has_operator(&rest)
        && !has_strays(&reading, notation);
    reading.warnings.push(format!(
        "only the regex was read, and not notes such as \"{}\"",
        text::excerpt(note)
    ));
    is_plain.then_some(reading)
}

fn has_strays(reading: &Reading, notation: &Notation) -> bool {
    matches!(reading.description, Description::Regex(_))
        && notation.excludes_any(&reading.description.used_symbols())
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
