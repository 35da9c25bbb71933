//! Grading all that one student handed in.

use std::collections::BTreeMap;

use crate::formats::Description;
use crate::grade::result::ProblemResult;
use crate::grade::verdict::rounded;
use crate::grade::{Grader, feedback};
use crate::intake::{Account, Fate, ProblemIndex, Student, StudentPlan, Ungraded};

pub(crate) struct StudentResult {
    pub(crate) student: String,
    pub(crate) account: Option<Account>,
    pub(crate) gradebook: BTreeMap<String, String>,
    /// One for each problem of the set, in its order.
    pub(crate) problems: Vec<ProblemResult>,
    pub(crate) unmatched: Vec<Ungraded>,
    pub(crate) set_aside: Vec<Ungraded>,
}

impl StudentResult {
    pub(crate) fn new(grader: &Grader, plan: StudentPlan) -> Self {
        let unmatched = plan.unmatched();
        let grade = |(index, problem)| {
            let (index, files) = (ProblemIndex(index), plan.files_for(ProblemIndex(index)));
            match (plan.doubt_about(index), files.is_empty()) {
                (None, true) => ProblemResult::new(None, feedback::on_missing(problem, &unmatched)),
                (None, false) => grader.grade_files(index, &files),
                (Some(doubt), true) => ProblemResult::new(None, feedback::on_leftover(doubt)),
                (Some(doubt), false) => ProblemResult::new(None, feedback::on_leftover(doubt))
                    .with_fingerprint_of(&files),
            }
        };
        let problems = grader.set().problems().iter().enumerate().map(grade).collect();
        let set_aside = plan.left_as(Fate::SetAside);
        let Student { name, account, gradebook } = plan.student;
        Self { student: name, account, gradebook, problems, unmatched, set_aside }
    }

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
