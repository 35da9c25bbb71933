//! One answer at a time, for a student who will try again. No teacher looks on.

use serde::Serialize;

use super::feedback::{AWAITS_TEACHER, plain_regex, runs};
use super::{Grader, Problem, ProblemSet, SetError, precheck};
use crate::intake::{AnswerFile, ProblemIndex};

pub(crate) enum Practice {
    Graded(Box<Grader>),
    /// A handout has no references.
    FormOnly(ProblemSet),
}

#[derive(Default, Serialize)]
pub(crate) struct Checked {
    /// A verdict, or for a handout "fine", "wrong-form" or "unreadable".
    verdict: String,
    score: Option<f64>,
    score_reason: Option<String>,
    should_accept: Vec<String>,
    should_reject: Vec<String>,
    /// Any regex, right or wrong.
    read_as: Option<String>,
    feedback: Vec<String>,
    warnings: Vec<String>,
}

impl Practice {
    pub(crate) fn new(set: ProblemSet) -> Result<Self, SetError> {
        if set.is_handout {
            return Ok(Self::FormOnly(set));
        }
        Ok(Self::Graded(Box::new(Grader::new(set.for_resubmissions())?.without_memory())))
    }

    pub(crate) fn set(&self) -> &ProblemSet {
        match self {
            Self::Graded(grader) => grader.set(),
            Self::FormOnly(set) => set,
        }
    }

    pub(crate) fn check(&self, index: ProblemIndex, answer: &str) -> Checked {
        let problem = &self.set().problems[index.0];
        let file = AnswerFile::in_a_box(problem.id(), answer);
        let grader = match self {
            Self::Graded(grader) if !problem.question.is_manual() => grader,
            _ => return check_form(problem, &file),
        };
        let result = grader.grade_files(index, &[file]).settled(problem);
        let (mut grade, answer) = (result.grade, result.answer);
        // The page marks them on the drawing.
        let runs = answer.as_ref().map(|answer| runs(answer, &grade)).unwrap_or_default();
        grade.feedback.retain(|sentence| !runs.contains(sentence));
        let no_teacher = |sentence: String| match &sentence[..] {
            AWAITS_TEACHER => "Handed in, it would wait for your teacher's decision.".into(),
            _ => sentence,
        };
        Checked {
            verdict: grade.verdict.to_string(),
            score: grade.score,
            score_reason: grade.score_reason,
            should_accept: grade.should_accept,
            should_reject: grade.should_reject,
            read_as: answer.and_then(|answer| plain_regex(&answer, problem)),
            feedback: grade.feedback.into_iter().map(no_teacher).collect(),
            warnings: grade.warnings,
        }
    }
}

fn check_form(problem: &Problem, file: &AnswerFile) -> Checked {
    let (status, feedback) = precheck::check(problem, file);
    let readings =
        problem.question.asks_for_a_language().then(|| file.candidates(&problem.notation));
    let reading = readings.into_iter().flatten().flatten().find_map(|it| it.outcome.ok());
    Checked {
        verdict: status.to_string().replace(' ', "-"),
        read_as: reading.and_then(|it| plain_regex(&it.description, problem)),
        feedback,
        ..Checked::default()
    }
}
