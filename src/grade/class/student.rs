//! Grading all that one student handed in.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::formats::Description;
use crate::grade::result::ProblemResult;
use crate::grade::verdict::rounded;
use crate::grade::{Grader, feedback};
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
        self.problems.iter().all(|result| result.grade.score.is_some()).then(|| self.score_so_far())
    }

    pub(crate) fn score_so_far(&self) -> f64 {
        rounded(self.problems.iter().filter_map(|result| result.grade.score).sum())
    }

    /// Frees the regexes and automata, so that a large class stays small in memory. A short wrong
    /// regex is kept, as it may be the shortest of its group.
    pub(crate) fn forget_answers(&mut self) {
        for result in &mut self.problems {
            let is_short = |answer: &Description| match answer {
                Description::Regex(written) => written.regex().written_out_size() <= 60,
                Description::Automaton(_) => false,
            };
            result.answer.take_if(|answer| result.diagnosis.is_none() || !is_short(answer));
        }
    }
}

impl StudentResult {
    pub(crate) fn new(grader: &Grader, submission: &Submission) -> Self {
        let problems = grader.set().problems();
        let sorted = catch_unwind(AssertUnwindSafe(|| submission.sort(&grader.matcher)))
            .unwrap_or_else(|_| Sorted {
                by_problem: problems.iter().map(|_| Vec::new()).collect(),
                unopened: vec![Ungraded {
                    file: "the submission".into(),
                    reason: "a fault in nerode stopped it".into(),
                }],
                ..Sorted::default()
            });
        let grade = |(index, files): (usize, &Vec<_>)| match &files[..] {
            [] => ProblemResult::new(
                None,
                match sorted.unopened.first() {
                    Some(unopened) => feedback::on_unopened(unopened),
                    None => feedback::on_missing(&problems[index], &sorted.unmatched),
                },
            ),
            files => grader.grade_files(ProblemIndex(index), files),
        };
        Self {
            student: submission.student.clone(),
            account: submission.account.clone(),
            problems: sorted.by_problem.iter().enumerate().map(grade).collect(),
            unmatched: [sorted.unopened, sorted.unmatched].concat(),
            set_aside: sorted.set_aside,
        }
    }
}
