//! What grading writes. The types that are serialised live here, apart from the core's.

pub(crate) mod autograder;
pub(crate) mod canvas;
pub(crate) mod class_folder;
pub(crate) mod file_names;
pub(crate) mod moodle;
pub(crate) mod page;
pub(crate) mod portable_set;
pub(crate) mod stored;
pub(crate) mod zip_file;

mod gradebook;
pub(crate) mod html;
pub(crate) mod set_mark;
pub(crate) mod student_toml;
mod summary_toml;
pub(crate) mod writer;

use serde::Serialize;

use crate::grade::Verdict;
use crate::grade::result::ProblemResult;
use crate::intake::Ungraded;

/// The version of every report's layout.
const FORMAT: u32 = 1;

/// A file that was not graded.
#[derive(Serialize)]
struct FileEntry<'a> {
    student: Option<&'a str>,
    file: &'a str,
    reason: &'a str,
}

impl<'a> FileEntry<'a> {
    fn new(student: Option<&'a str>, ungraded: &'a Ungraded) -> Self {
        Self { student, file: &ungraded.file, reason: &ungraded.reason }
    }
}

fn is_empty<T>(list: &&[T]) -> bool {
    list.is_empty()
}

/// The grade of an answer's best reading.
#[derive(Serialize)]
struct Suggestion<'a> {
    verdict: Verdict,
    score: f64,
    read_as: Option<&'a str>,
}

impl<'a> Suggestion<'a> {
    fn of(ProblemResult { grade, .. }: &'a ProblemResult) -> Option<Self> {
        Some(Self {
            verdict: grade.verdict,
            score: grade.score?,
            read_as: grade.read_as.as_deref(),
        })
    }
}
