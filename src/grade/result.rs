//! One student's grade on one problem, with what the pages and the summary need beside it.

use std::sync::Arc;

use super::Grade;
use super::assess::{Case, Diagnosis};
use super::choice::{Choice, ShortChoice};
use super::feedback::short;
use crate::formats::Description;
use crate::intake::AnswerFile;
use crate::text::fingerprint;

pub(crate) struct ProblemResult {
    pub(crate) file: Option<String>,
    pub(crate) grade: Grade,
    /// The answer as it was read, until the student's page has been written.
    pub(crate) answer: Option<Box<Description>>,
    /// A short answer in one spelling.
    pub(crate) listed: Option<String>,
    /// What is wrong with that, whatever the student is shown.
    pub(super) slips: Vec<String>,
    /// For a wrong language, unless it is too large to tabulate.
    pub(super) diagnosis: Option<Arc<Diagnosis>>,
    /// The least words that it should accept and should reject, whatever the student is shown.
    pub(super) least_words: [Option<String>; 2],
    pub(super) is_in_other_dialect: bool,
    pub(crate) is_overridden: bool,
    fingerprint: Option<u64>,
}

impl ProblemResult {
    pub(super) fn new(file: Option<&str>, grade: Grade) -> Self {
        Self {
            file: file.map(String::from),
            grade,
            answer: None,
            listed: None,
            slips: Vec::new(),
            diagnosis: None,
            least_words: [None, None],
            is_in_other_dialect: false,
            is_overridden: false,
            fingerprint: None,
        }
    }

    pub(super) fn of(grade: Grade, Choice { file, facts, .. }: Choice) -> Self {
        let mut result = Self::new(Some(file), grade);
        result.is_in_other_dialect = facts.is_in_other_dialect;
        if let Ok(read) = facts.found {
            let words = [read.comparison.only_left, read.comparison.only_right];
            result.least_words = words.map(|words| words.into_iter().next());
            result.diagnosis = read.wrong.and_then(|wrong| wrong.diagnosis);
            result.answer = Some(Box::new(read.answer));
        }
        result
    }

    pub(super) fn of_short(choice: ShortChoice, case: Case) -> Self {
        let mut result = Self::new(Some(choice.file), short::on_choice(&choice, case));
        if let Ok(tally) = choice.found {
            (result.slips, result.listed) = (short::slips(&tally.slips, case), Some(tally.text));
        }
        result
    }

    pub(super) fn with_fingerprint_of(self, files: &[AnswerFile]) -> Self {
        let contents =
            files.iter().map(|file| file.bytes.as_deref().unwrap_or_default().trim_ascii());
        Self { fingerprint: Some(contents.map(fingerprint).fold(0, u64::wrapping_add)), ..self }
    }

    /// Changes when the files do. Overrides store it, so its form must stay.
    pub(crate) fn fingerprint(&self) -> String {
        self.fingerprint
            .map_or("none".into(), |hash| format!("{:08x}", (hash >> 32) as u32 ^ hash as u32))
    }
}
