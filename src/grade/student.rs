//! Grading all that one student handed in.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::verdict::rounded;
use super::wording::listed;
use super::{Grade, Grader, ProblemResult, Verdict};
use crate::formats::Description;
use crate::intake::{Account, ProblemIndex, Sorted, Submission, Ungraded};

pub(crate) struct StudentResult {
    pub(crate) student: String,
    pub(crate) account: Option<Account>,
    /// One for each problem of the set, in its order.
    pub(crate) problems: Vec<ProblemResult>,
    pub(crate) unmatched: Vec<Ungraded>,
    pub(crate) set_aside: Vec<Ungraded>,
}

impl StudentResult {
    /// The total. `None` while an answer needs review.
    pub(crate) fn score(&self) -> Option<f64> {
        self.problems
            .iter()
            .all(|result| result.grade().score.is_some())
            .then(|| self.score_so_far())
    }

    pub(crate) fn score_so_far(&self) -> f64 {
        rounded(self.problems.iter().filter_map(|result| result.grade().score).sum())
    }

    /// Frees the regexes and automata, so that a large class stays small in memory. A short wrong
    /// regex is kept, as it may be the shortest of its group.
    pub(crate) fn forget_answers(&mut self) {
        for result in &mut self.problems {
            let is_short = |answer: &Description| matches!(answer, Description::Regex(written) if written.regex().written_out_size() <= 60);
            result
                .answer
                .take_if(|answer| result.findings.diagnosis.is_none() || !is_short(answer));
        }
    }
}

impl Grader {
    pub(crate) fn grade_student(&self, submission: &Submission) -> StudentResult {
        let sorted = catch_unwind(AssertUnwindSafe(|| submission.sort(&self.matcher)))
            .unwrap_or_else(|_| Sorted {
                by_problem: self.set.problems.iter().map(|_| Vec::new()).collect(),
                unopened: vec![Ungraded {
                    file: "the submission".into(),
                    reason: "a fault in nerode stopped it".into(),
                }],
                ..Sorted::default()
            });
        let grade = |(index, files): (usize, &Vec<_>)| match &files[..] {
            [] => ProblemResult::new(None, without_a_file(self.set.problems[index].id(), &sorted)),
            files => self.grade_files(ProblemIndex(index), files),
        };
        StudentResult {
            student: submission.student.clone(),
            account: submission.account.clone(),
            problems: sorted.by_problem.iter().enumerate().map(grade).collect(),
            unmatched: [sorted.unopened, sorted.unmatched].concat(),
            set_aside: sorted.set_aside,
        }
    }
}

fn without_a_file(id: &str, sorted: &Sorted) -> Grade {
    const MOST_NAMED: usize = 5;
    if let Some(Ungraded { file, reason }) = sorted.unopened.first() {
        return Grade::for_review(&format!(
            "the answer may be in {file}, which was not opened: {reason}"
        ));
    }
    let hint = (!sorted.unmatched.is_empty()).then(|| {
        let files =
            listed(sorted.unmatched.iter().take(MOST_NAMED).map(|unmatched| &unmatched.file));
        format!(
            "No problem could be found for {files}. A file for this problem has {id} in its name."
        )
    });
    Grade::new(
        Verdict::Missing,
        ["Nothing was handed in for this problem.".into()].into_iter().chain(hint).collect(),
    )
}
