//! What a student handed in for one problem, ready to be read.

use std::ops::Range;

use super::{Content, Refusal};
use crate::formats::{self, Candidate};
use crate::limits;
use crate::regex::Notation;
use crate::text::{self, Document, Excerpt, ReadError, fingerprint};

/// Why a file gave no answer.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Unread {
    #[error(transparent)]
    Content(#[from] ReadError),
    #[error(transparent)]
    Refused(#[from] Refusal),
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

/// A file, or a part of one.
#[derive(Clone)]
pub(crate) struct Work {
    pub(crate) excerpt: Result<Excerpt, Unread>,
    /// Changes when the text does.
    pub(crate) fingerprint: u64,
    /// It was typed into a box that is meant for the answer alone.
    pub(crate) is_box: bool,
}

/// Why some work counts as this problem's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Placing {
    /// A name or a label says so.
    Named,
    /// It stands at the problem's place in a row.
    ByOrder,
    ByContent,
    /// By its content, and there was more to choose from than problems without an answer.
    AmongMany,
}

/// Some work, as the answer to one problem.
pub(crate) struct AnswerFile {
    pub(crate) name: String,
    /// Its whole path in the download.
    pub(crate) path: String,
    pub(crate) work: Work,
    pub(crate) placing: Placing,
    /// How it came to be chosen, where the student should know.
    pub(crate) note: Option<String>,
    /// What was taken off as a label, and could also be the start of a regex.
    pub(crate) number_label: Option<String>,
}

impl Work {
    pub(super) fn read(name: &str, content: &Content) -> Self {
        match content.read(limits::ANSWER_BYTES) {
            Ok(bytes) => Self::decode(name, &bytes),
            Err(refusal) => Self::refused(refusal),
        }
    }

    pub(super) fn refused(refusal: Refusal) -> Self {
        Self { excerpt: Err(refusal.into()), fingerprint: fingerprint(&[]), is_box: false }
    }

    pub(super) fn decode(name: &str, bytes: &[u8]) -> Self {
        let document = match bytes.len() <= limits::ANSWER_BYTES {
            true => Document::decode(name, bytes),
            // A large scan is a scan first, and large second.
            false => text::decode(&bytes[..4096]).and(Err(ReadError::Limit(format!(
                "the file is larger than the limit of {} MiB; hand in the answer alone",
                limits::ANSWER_BYTES >> 20
            )))),
        };
        let excerpt = document.map(|it| Excerpt::whole(it.into())).map_err(Unread::from);
        Self { excerpt, fingerprint: fingerprint(bytes.trim_ascii()), is_box: false }
    }
}

impl AnswerFile {
    pub(crate) fn of(name: &str, bytes: &[u8]) -> Self {
        let work = Work::decode(name, bytes);
        let (name, path) = (name.into(), name.into());
        Self { name, path, work, placing: Placing::Named, note: None, number_label: None }
    }

    pub(crate) fn in_a_box(name: &str, text: &str) -> Self {
        let mut file = Self::of(name, text.as_bytes());
        file.work.is_box = true;
        file
    }

    /// The context that is left when these ranges are taken.
    pub(crate) fn unread(&self, taken: &[Range<usize>]) -> Vec<String> {
        let named = |_| vec![format!("[the file {}]", self.name)];
        self.work.excerpt.as_ref().map_or_else(named, |excerpt| excerpt.unread(taken))
    }

    /// All that may be the regex or automaton. There is at least one, which may be an error.
    pub(crate) fn candidates(&self, notation: &Notation) -> Result<Vec<Candidate>, Unread> {
        self.found_by(formats::find, notation)
    }

    /// The candidates, for those who show none of their messages.
    pub(super) fn survey(&self, notation: &Notation) -> Vec<Candidate> {
        self.found_by(formats::survey, notation).unwrap_or_default()
    }

    fn found_by(
        &self,
        find: fn(&Excerpt, &Notation) -> Vec<Candidate>,
        notation: &Notation,
    ) -> Result<Vec<Candidate>, Unread> {
        let excerpt = self.work.excerpt.as_ref().map_err(Unread::clone)?;
        let found = match self.work.is_box {
            // A box was meant for the answer alone, so nothing in it is a label.
            true => find(excerpt, &notation.without_labels()),
            false => find(excerpt, notation),
        };
        let with_number = |candidate: Candidate| {
            let Some(label) = &self.number_label else { return candidate };
            let text = &excerpt.document.text[excerpt.range.clone()];
            let whole = formats::read([label, text.trim_start()].concat().as_bytes(), notation);
            let outcome = candidate.outcome.map(|it| it.or(whole, "with its number as a symbol"));
            Candidate { outcome, ..candidate }
        };
        Ok(found.into_iter().map(with_number).collect())
    }
}
