//! Grading one regex or automaton that has been read.

use super::reference::{Reference, language_of};
use super::wording::words;
use super::{Grade, Problem, Verdict, form};
use crate::compare::{Judge, Language, Undecided};
use crate::formats::Description;

pub(super) struct Assessment {
    pub(super) grade: Grade,
    pub(super) language: Language,
}

pub(super) fn assess(
    answer: &Description,
    problem: &Problem,
    reference: &Reference,
    judge: &Judge,
) -> Result<Assessment, Undecided> {
    let language = language_of(answer, &reference.alphabet, judge)?;
    let comparison = judge.compare(&reference.language, &language)?;
    let form_faults = form::faults(problem, answer, &reference.alphabet)?;
    let verdict = match (comparison.is_equivalent(), form_faults.is_empty()) {
        (true, true) => Verdict::Correct,
        (true, false) => Verdict::WrongForm,
        (false, _) => Verdict::Incorrect,
    };

    let mut feedback = Vec::new();
    if verdict == Verdict::WrongForm {
        feedback.push("The language is right, but the form is not.".into());
    }
    if !comparison.only_left.is_empty() {
        feedback.push(format!(
            "Your answer should accept {}, but does not.",
            words(&comparison.only_left)
        ));
    }
    if !comparison.only_right.is_empty() {
        feedback.push(format!(
            "Your answer accepts {}, but should not.",
            words(&comparison.only_right)
        ));
    }
    feedback.extend(form::stray_symbols(answer, &reference.alphabet));
    feedback.extend(form_faults);

    let grade = Grade {
        score: Some(if verdict == Verdict::Correct { problem.points } else { 0.0 }),
        round_trip: Some(comparison.round_trip),
        should_accept: comparison.only_left,
        should_reject: comparison.only_right,
        ..Grade::new(verdict, feedback)
    };
    Ok(Assessment { grade, language })
}
