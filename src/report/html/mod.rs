//! The pages: static, self-contained, and with no use of the network. Templates escape all text.

mod class;
mod diagrams;
mod exhibit;
pub(super) mod given;
mod graded;
pub(crate) mod handout;
mod passage;
pub(super) mod prose;
mod review;
mod student;

use crate::grade::class::{LatePenalty, Row, StudentResult};
use crate::grade::{ProblemSet, SetError};
use crate::intake::ProblemIndex;
pub(crate) use diagrams::Diagrams;
use given::Given;

/// What all the pages of one class share.
pub(crate) struct Pages<'a> {
    set: &'a ProblemSet,
    /// For each problem, what it gives its students to work on.
    givens: Vec<Option<Given>>,
    /// Each student's name in the names of files.
    stems: &'a [String],
    diagrams: Diagrams,
}

/// The folders that hold a page for each student.
#[derive(Clone, Copy)]
pub(crate) enum Folder {
    Students,
    Review,
}

impl Folder {
    pub(crate) fn file(self, stem: &str, extension: &str) -> String {
        let folder = match self {
            Self::Students => "students",
            Self::Review => "review",
        };
        format!("{folder}/{stem}.{extension}")
    }
}

impl<'a> Pages<'a> {
    pub(crate) fn new(set: &'a ProblemSet, stems: &'a [String]) -> Result<Self, SetError> {
        Ok(Self { set, givens: given::all(set)?, stems, diagrams: Diagrams::default() })
    }

    /// From `index.html` to a student's page, and to one answer on it. A stem holds no sign that is
    /// special in an address, except for the space.
    fn link(&self, folder: Folder, row: Row, answer: Option<ProblemIndex>) -> String {
        let place = answer.map(|index| format!("#p{}", index.0 + 1)).unwrap_or_default();
        folder.file(&self.stems[row.0].replace(' ', "%20"), "html") + &place
    }
}

/// A score as people write it: `7.5`, `10`.
pub(super) fn points(score: f64) -> String {
    ((score * 100.0).round() / 100.0 + 0.0).to_string()
}

/// `7.5 / 10`, or `? / 10` while it awaits review.
fn out_of(score: Option<f64>, most: f64) -> String {
    format!("{} / {}", score.map_or("?".into(), points), points(most))
}

/// Each thing that moves a student's total and is no problem's score, in words, with its points.
fn total_lines(student: &StudentResult) -> Vec<(String, f64)> {
    let late = student.late_penalty().map(|LatePenalty { share, points: lost }| {
        (format!("Handed in late: {}% off", points(100.0 * share)), lost)
    });
    let adjustments = student.adjustments.iter().filter_map(|adjustment| {
        let label = match (&adjustment.comment, adjustment.is_late) {
            (Some(comment), _) => format!("From the teacher: {comment}"),
            (None, _) if adjustment.points != 0.0 => "From the teacher".into(),
            (None, Some(false)) => "Lateness is excused".into(),
            (None, _) => return None,
        };
        Some((label, adjustment.points))
    });
    late.into_iter().chain(adjustments).collect()
}
