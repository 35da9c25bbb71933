//! Grading all that one student handed in.

use super::grader::ProblemResult;
use super::verdict::rounded;
use super::wording::listed;
use super::{Grade, Grader};
use crate::intake::{ProblemIndex, Sorted, Submission, Ungraded};

pub(crate) struct StudentResult {
    pub(crate) student: String,
    /// One for each problem of the set, in its order.
    pub(crate) problems: Vec<ProblemResult>,
    pub(crate) unmatched: Vec<Ungraded>,
}

impl StudentResult {
    /// The total. `None` while an answer needs review.
    pub(crate) fn score(&self) -> Option<f64> {
        self.problems.iter().all(|result| result.grade.score.is_some()).then(|| self.score_so_far())
    }

    pub(crate) fn score_so_far(&self) -> f64 {
        rounded(self.problems.iter().filter_map(|result| result.grade.score).sum())
    }
}

impl Grader {
    pub(crate) fn grade_student(&self, submission: &Submission) -> StudentResult {
        let sorted = submission.sort(&self.matcher);
        let grade = |(index, files): (usize, &Vec<_>)| match &files[..] {
            [] => without_a_file(self.set.problems[index].id(), &sorted),
            files => self.grade_files(ProblemIndex(index), files),
        };
        let problems = sorted.by_problem.iter().enumerate().map(grade).collect();
        let unmatched = [sorted.unopened, sorted.unmatched].concat();
        StudentResult { student: submission.student.clone(), problems, unmatched }
    }
}

fn without_a_file(id: &str, sorted: &Sorted) -> ProblemResult {
    const MOST_NAMED: usize = 5;
    if let Some(Ungraded { file, reason }) = sorted.unopened.first() {
        let reason = format!("the answer may be in {file}, which was not opened: {reason}");
        return ProblemResult { file: None, grade: Grade::for_review(&reason) };
    }
    let hint = (!sorted.unmatched.is_empty()).then(|| {
        let files =
            listed(sorted.unmatched.iter().take(MOST_NAMED).map(|unmatched| &unmatched.file));
        format!(
            "No problem could be found for {files}. A file for this problem has {id} in its name."
        )
    });
    ProblemResult::missing(Vec::from_iter(hint))
}
