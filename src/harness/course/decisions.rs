//! What the course's teacher decides: overrides of every kind, and adjustments.

use arbitrary::Unstructured;

use super::{Course, Platform, REFERENCES, Student, WRONG_ANSWERS, Work};
use crate::harness::generate::{below, one_in, pick};

/// Of every problem: each remark's id, points and comment.
pub(in crate::harness) const RUBRIC: [(&str, f64, &str); 3] =
    [("slip", -0.5, "A <i>small</i> slip."), ("gap", -1.0, "A gap."), ("neat", 0.25, "Neat.")];

pub(in crate::harness) struct Override {
    pub(in crate::harness) student: usize,
    pub(in crate::harness) problem: usize,
    pub(in crate::harness) transcription: Option<Work>,
    pub(in crate::harness) is_confirmed: bool,
    pub(in crate::harness) score: Option<f64>,
    /// Places in [`RUBRIC`].
    pub(in crate::harness) remarks: Option<&'static [usize]>,
    pub(in crate::harness) comment: Option<&'static str>,
    /// It has the platform's id without quotes, and the problem's id in capitals.
    is_typed_loosely: bool,
}

pub(in crate::harness) struct Adjustment {
    pub(in crate::harness) student: usize,
    pub(in crate::harness) points: f64,
    pub(in crate::harness) is_late: Option<bool>,
}

impl Override {
    /// The teacher's own score for a problem of so many points, if it gives one.
    pub(in crate::harness) fn own_score(&self, most: f64) -> Option<f64> {
        let start = self.score.or(self.remarks.map(|_| most))?;
        let remarks = self.remarks.unwrap_or_default().iter().map(|&at| RUBRIC[at].1);
        Some((start + remarks.sum::<f64>()).max(0.0).min(most))
    }
}

impl Course {
    /// Makes new decisions about the first two students, in place of any earlier ones.
    pub(in crate::harness) fn decide(&mut self, choices: &mut Unstructured) {
        let has_ids = self.platform != Platform::Folders;
        let count = pick(choices, &[0, 1, 2, 3]);
        self.overrides = Vec::from_iter((0..count).map(|at| override_of(choices, at, has_ids)));
        self.adjustments = Vec::from_iter((0..pick(choices, &[0, 1, 3])).map(|_| Adjustment {
            student: below(choices, 2),
            points: pick(choices, &[2.0, -0.5, 0.1, 0.0]),
            is_late: pick(choices, &[None, None, Some(true), Some(false)]),
        }));
    }

    /// Each decision as a block of TOML.
    pub(in crate::harness) fn decision_blocks(&self) -> Vec<String> {
        let overrides = self.overrides.iter().map(|each| self.override_block(each));
        let adjustments = self.adjustments.iter().map(|Adjustment { student, points, is_late }| {
            let late = is_late.map(|it| format!("late = {it}\n")).unwrap_or_default();
            let name = self.students[*student].name;
            format!(
                "[[adjustment]]\nstudent = {name:?}\npoints = {points}\ncomment = '<i>'\n{late}"
            )
        });
        overrides.chain(adjustments).collect()
    }

    fn override_block(&self, each: &Override) -> String {
        let (Student { name, id, .. }, problem) =
            (&self.students[each.student], self.problems[each.problem].id);
        let (student, problem) = match each.is_typed_loosely {
            true => (id.to_string(), problem.to_uppercase()),
            false => (format!("{name:?}"), problem.into()),
        };
        let ids = each.remarks.map(|all| Vec::from_iter(all.iter().map(|&at| RUBRIC[at].0)));
        let lines = [
            each.transcription.and_then(Work::content).map(|text| format!("answer = {text:?}\n")),
            each.is_confirmed.then(|| "confirmed = true\n".into()),
            each.score.map(|score| format!("score = {score}\n")),
            ids.map(|ids| format!("rubric = {ids:?}\n")),
            each.comment.map(|comment| format!("comment = '{comment}'\n")),
        ];
        let lines = String::from_iter(lines.into_iter().flatten());
        format!("[[override]]\nstudent = {student}\nproblem = '{problem}'\n{lines}")
    }
}

fn override_of(choices: &mut Unstructured, problem: usize, has_ids: bool) -> Override {
    let wrong = pick(choices, &WRONG_ANSWERS);
    let (text, language) =
        pick(choices, &[wrong, wrong, (REFERENCES[problem], REFERENCES[problem])]);
    let transcription = one_in(choices, 3).then_some(Work::Answer(text, language));
    let score = pick(choices, &[None, None, Some(1.0), Some(0.0), Some(0.125)]);
    let remarks = pick(choices, &[None, None, None, Some(&[][..]), Some(&[1, 0]), Some(&[2])]);
    let is_confirmed = one_in(choices, 3);
    let is_idle = transcription.is_none() && score.is_none() && remarks.is_none() && !is_confirmed;
    Override {
        student: below(choices, 2),
        problem,
        transcription,
        is_confirmed,
        score,
        remarks,
        comment: (is_idle || one_in(choices, 2)).then_some("See <i>me</i>."),
        is_typed_loosely: has_ids && one_in(choices, 2),
    }
}
