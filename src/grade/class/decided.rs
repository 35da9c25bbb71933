//! What an override does to one answer. The engine's own result is kept, so that the decision can
//! be changed or taken back without grading again.

use super::overrides::Override;
use super::pins::Pin;
use crate::grade::feedback::decision as wording;
use crate::grade::result::ProblemResult;
use crate::grade::set::Remark;
use crate::grade::verdict::rounded;
use crate::grade::{Grader, Problem};
use crate::intake::{AnswerFile, ProblemIndex};

/// An answer that overrides name.
#[derive(Clone)]
pub(crate) struct Decided {
    /// The result without them.
    pub(crate) undecided: ProblemResult,
    /// What became of each, in the file's order, and its pin for the next run.
    pub(super) outcomes: Vec<(Outcome, Option<Pin>)>,
    /// `None` if none was applied.
    pub(crate) decision: Option<Decision>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Outcome {
    Applied,
    /// It was applied, but made under another language or other rules.
    OtherKey,
    /// It was applied, but its score was typed when the problem was worth more, or less.
    OtherPoints,
    /// It was made for another answer.
    Outdated,
    /// It may be for another set.
    Contested,
}

/// What a person has decided about an answer.
#[derive(Clone, Default)]
pub(crate) struct Decision {
    /// What they read in the student's work, and the engine graded.
    pub(crate) transcription: Option<String>,
    pub(crate) is_confirmed: bool,
    pub(crate) own_score: Option<OwnScore>,
    pub(crate) remarks: Vec<Remark>,
    pub(crate) comment: Option<String>,
}

/// A score that is the teacher's.
#[derive(Clone, Copy)]
pub(crate) struct OwnScore {
    /// The engine's score, which it replaced.
    pub(crate) replaced: Option<f64>,
    /// The override's `score`. Without one, the remarks count from full marks.
    pub(crate) typed: Option<f64>,
    /// The remarks add up to more than the problem's points.
    pub(super) is_capped: bool,
}

impl Decided {
    pub(super) fn new(undecided: ProblemResult) -> Self {
        Self { undecided, outcomes: Vec::new(), decision: None }
    }
}

impl ProblemResult {
    /// The result of `text` in place of what was read. It stays the result of the same files.
    pub(super) fn transcribed(self, text: &str, index: ProblemIndex, grader: &Grader) -> Self {
        let typed = AnswerFile::in_a_box("the teacher's transcription", text);
        let mut result =
            grader.grade_files(index, &[typed]).settled(&grader.set().problems[index.0]);
        let take_over = |result: &mut Self| {
            (result.file, result.whereabouts) = (self.file.clone(), self.whereabouts.clone());
        };
        take_over(&mut result);
        result.suggestion.as_deref_mut().map(take_over);
        result
    }

    /// The grade, or else the suggestion, as a sure one.
    pub(super) fn confirmed(self) -> Self {
        let mut result = self.with_suggestion_taken();
        result.grade.unconfirmed = None;
        result
    }

    /// Gives it the override's score, remarks and comment, and notes them in `decision`.
    pub(super) fn mark(&mut self, each: &Override, problem: &Problem, decision: &mut Decision) {
        if each.gives_score() {
            let ids = each.rubric.iter().flatten();
            let remarks = Vec::from_iter(ids.filter_map(|id| problem.remark(id)).cloned());
            let start = each.score.unwrap_or(problem.points());
            let sum = rounded(start + remarks.iter().map(|remark| remark.points).sum::<f64>());
            let replaced = decision.own_score.map_or(self.grade.score, |it| it.replaced);
            decision.own_score =
                Some(OwnScore { replaced, typed: each.score, is_capped: sum > problem.points() });
            let score = sum.clamp(0.0, problem.points());
            wording::on_score(&mut self.grade, wording::Sum { start, sum, score }, &remarks);
            (decision.remarks, self.suggestion) = (remarks, None);
        }
        if let Some(comment) = each.comment.as_ref().filter(|it| !it.trim().is_empty()) {
            wording::on_comment(&mut self.grade, comment);
            decision.comment = Some(comment.clone());
        }
    }
}
