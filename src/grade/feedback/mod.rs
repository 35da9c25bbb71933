//! Facts to sentences. All that a student reads of a grade is worded here, and `level` alone
//! decides how much of it they see.

mod construction;
mod credit;
pub(super) mod decision;
pub(super) mod explanation;
pub(super) mod form;
mod level;
mod misreading;
mod repair;
pub(super) mod short;
mod wrong_language;

use std::fmt;
pub(super) use wrong_language::runs;

use super::assess::Case;
use super::choice::{Choice, Chosen, Origin, PassedOver};
use super::{Grade, Problem, Verdict};
use crate::formats::Description;
use crate::intake::{AnswerFile, Fate, Leftover, Ungraded};
use crate::limits;
use crate::regex::Dialect;
use crate::text::wording::{listed, sentence};
pub(super) use level::Topic;

pub(super) const AWAITS_TEACHER: &str =
    "Your teacher will look at this answer; no points were taken off.";

pub(super) const SCORED_BY_HAND: &str = "This problem is scored by hand.";

impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some(place) => write!(f, "{place} of {}", self.file),
            None => write!(f, "the file {}", self.file),
        }
    }
}

pub(super) fn on_choice(chosen: &Chosen, case: Case) -> Grade {
    let Chosen { best: Choice { facts, score, .. }, passed_over, .. } = chosen;
    let mut grade = Grade {
        score: score.points,
        score_reason: score.basis.as_ref().map(|basis| credit::reason(basis, case.problem)),
        ..Grade::new(score.verdict, Vec::new())
    };
    match &facts.found {
        Err(fault) => {
            grade.feedback.push(sentence(&fault.to_string()));
            grade.feedback.extend(score.points.is_none().then(|| AWAITS_TEACHER.into()));
        }
        Ok(read) => {
            grade.round_trip = Some(read.comparison.round_trip);
            if let Some(wrong) = &read.wrong {
                wrong_language::explain(read, wrong, case, &mut grade);
            } else if score.verdict == Verdict::WrongForm {
                grade.feedback.push("The language is right, but the form is not.".into());
            }
            if score.points.is_none() {
                let too_large =
                    "The answer is wrong, and too large to work out its partial credit.";
                grade.feedback.insert(0, too_large.into());
                grade.feedback.push(AWAITS_TEACHER.into());
            }
            // The wrong row says more than the words that follow from it.
            let first = usize::from(read.wrong.is_none()).min(grade.feedback.len());
            grade.feedback.splice(first..first, construction::deviation(read, case.problem));
            grade.feedback.extend(form::faults(&read.faults, &read.answer));
            let is_correct = score.verdict == Verdict::Correct;
            if is_correct { &mut grade.warnings } else { &mut grade.feedback }
                .extend(form::strays(&read.strays, &case.reference.alphabet));
            grade.warnings.extend(read.warnings.iter().map(|warning| sentence(warning)));
        }
    }
    if facts.is_in_other_dialect {
        tell_of_other_dialect(&mut grade, case.problem);
    }
    grade.warnings.extend(passed_over.iter().map(|(other, reason)| match reason {
        PassedOver::SameLanguage => {
            sentence(&format!("{other} has the same language, and was not graded again"))
        }
        PassedOver::Working => sentence(&format!("{other} was taken for working, and not graded")),
        PassedOver::Unread(fault) => sentence(&format!("{other} was not graded: {fault}")),
    }));
    grade
}

fn tell_of_other_dialect(grade: &mut Grade, problem: &Problem) {
    let (meant, way_out) = match problem.notation.dialect {
        Dialect::Textbook => ("one or more", "here + means union; write ^+ for one or more"),
        Dialect::Unix | Dialect::Perl => ("union", "here + means one or more; write | for union"),
    };
    if problem.policy.accepts_other_dialect {
        grade.warnings.push(format!("Your + was read as {meant}, although {way_out}."));
    } else {
        let advice = format!("Your answer would be right if + meant {meant}, but {way_out}.");
        grade.feedback.insert(0, advice);
        grade.explained_by.insert(0, explanation::Kind::OtherDialect);
    }
}

/// How the files came to be chosen, where the student should know.
pub(super) fn on_intake(files: &[AnswerFile]) -> Option<String> {
    files.iter().find_map(|file| file.note.as_deref()).map(sentence)
}

pub(super) fn on_leftover(Leftover { origin, reason, fate, .. }: &Leftover) -> String {
    let done = if *fate == Fate::Unopened { "opened" } else { "graded" };
    format!("the answer may be in {}, which was not {done}: {reason}", origin.name)
}

pub(super) fn on_missing(problem: &Problem, unmatched: &[Ungraded]) -> Grade {
    const MOST_NAMED: usize = 5;
    let mut feedback = vec!["Nothing was handed in for this problem.".to_string()];
    if !unmatched.is_empty() {
        let files = listed(unmatched.iter().take(MOST_NAMED).map(|unmatched| &unmatched.file));
        feedback.push(format!(
            "No problem could be found for {files}. A file for this problem has {} in its name.",
            problem.id()
        ));
    }
    Grade::new(Verdict::Missing, feedback)
}

pub(super) fn on_manual() -> Grade {
    Grade::new(Verdict::NeedsReview, vec![SCORED_BY_HAND.into()])
}

pub(super) fn for_review(reason: &str) -> Grade {
    Grade::new(Verdict::NeedsReview, vec![sentence(reason), AWAITS_TEACHER.into()])
}

/// `None` if it is no regex, or too long to show.
pub(super) fn plain_regex(answer: &Description, problem: &Problem) -> Option<String> {
    let Description::Regex(written) = answer else { return None };
    let plain = written.regex().to_text(&problem.notation);
    (plain.chars().count() <= limits::SHOWN_CHARACTERS).then_some(plain)
}
