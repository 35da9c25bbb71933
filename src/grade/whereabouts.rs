//! Where an answer stands in the student's files, so that a page can show it.

use std::ops::Range;

use crate::intake::{AnswerFile, Placing};
use crate::text::Excerpt;

/// The fingerprint where nothing was handed in.
const NO_ANSWER: &str = "none";

/// A file, or a part of one, that was taken to be for a problem.
#[derive(Clone)]
pub(crate) struct Passage {
    /// The file's whole path in the download.
    pub(crate) path: String,
    /// `None` if it is no text, as a scan is not.
    pub(crate) excerpt: Option<Excerpt>,
    /// What was read as the answer.
    pub(crate) taken: Vec<Range<usize>>,
}

/// All of a student's work that bears on one problem.
#[derive(Clone, Default)]
pub(crate) struct Whereabouts {
    pub(crate) passages: Vec<Passage>,
    /// The paths of other files that may hold the answer.
    pub(crate) elsewhere: Vec<String>,
    /// The sum of the passages' fingerprints, if there are any.
    own_hash: Option<u64>,
    /// The same for all that the student handed in, unless the passages stand alone.
    whole_hash: Option<u64>,
    /// No name or label placed the answer.
    is_placed_by_nerode: bool,
}

impl Passage {
    pub(super) fn of(file: &AnswerFile, taken: Vec<Range<usize>>) -> Self {
        Self { path: file.path.clone(), excerpt: file.work.excerpt.clone().ok(), taken }
    }

    /// As it was typed, from the first thing that was read to the last.
    pub(crate) fn taken_text(&self) -> Option<String> {
        let start = self.taken.iter().map(|range| range.start).min()?;
        let end = self.taken.iter().map(|range| range.end).max()?;
        self.excerpt.as_ref()?.document.text.get(start..end).map(String::from)
    }

    fn is_of(&self, file: &AnswerFile) -> bool {
        let range = |excerpt: &Excerpt| excerpt.range.clone();
        self.path == file.path
            && self.excerpt.as_ref().map(range) == file.work.excerpt.as_ref().ok().map(range)
    }
}

impl Whereabouts {
    /// Adds the files that are no passage yet, so that the graded one stays the first.
    pub(super) fn add_own(&mut self, files: &[AnswerFile]) {
        let graded = self.passages.first();
        let others = files.iter().filter(|file| !graded.is_some_and(|it| it.is_of(file)));
        let others = Vec::from_iter(others.map(|file| Passage::of(file, Vec::new())));
        self.passages.extend(others);
        self.own_hash = Some(files.iter().map(|it| it.work.fingerprint).fold(0, u64::wrapping_add));
        self.is_placed_by_nerode = files.iter().all(|file| file.placing != Placing::Named);
    }

    /// Whether a picture, in a file of its own or inside this one, may be a part of the answer.
    pub(super) fn refers_to_a_picture(&self) -> bool {
        self.passages.iter().flat_map(|passage| &passage.excerpt).any(Excerpt::has_image)
    }

    /// From now on, any change to the student's files is a change to this answer.
    pub(super) fn rest_on_everything(&mut self, whole_hash: u64) {
        self.whole_hash = Some(whole_hash);
    }

    /// Changes when the work does. Overrides store it, so its form must stay.
    pub(crate) fn fingerprint(&self) -> String {
        written(self.whole_hash.or(self.own_hash))
    }

    /// Whether an override with this fingerprint was made for this work. Stored overrides may have
    /// that of the passages alone, which is the one of no answer if it then lay unplaced.
    pub(super) fn has_fingerprint(&self, stored: &str) -> bool {
        stored == self.fingerprint()
            || stored == written(self.own_hash)
            || self.is_placed_by_nerode && stored == NO_ANSWER
    }
}

fn written(hash: Option<u64>) -> String {
    hash.map_or(NO_ANSWER.into(), eight_digits)
}

/// A hash as people copy it.
pub(super) fn eight_digits(hash: u64) -> String {
    format!("{:08x}", (hash >> 32) as u32 ^ hash as u32)
}
