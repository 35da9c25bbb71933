//! What a student can learn of a file before handing it in. No reference is used.

use std::fmt;

use super::assess::form;
use super::assess::short::Listed;
use super::set::{Question, Short};
use super::{Problem, feedback};
use crate::formats::{Candidate, Reading};
use crate::intake::{AnswerFile, Unread};
use crate::text::wording::sentence;

/// The best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine,
    WrongForm,
    Unreadable,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Fine => "fine",
            Self::WrongForm => "wrong form",
            Self::Unreadable => "unreadable",
        })
    }
}

/// The status, and sentences about it.
pub(crate) fn check(problem: &Problem, file: &AnswerFile) -> (Status, Vec<String>) {
    match &problem.question {
        Question::Short(short) => return check_short(problem, short, file),
        Question::Manual => return (Status::Fine, vec![feedback::SCORED_BY_HAND.into()]),
        _ => {}
    }
    let found = match file.candidates(&problem.notation) {
        Ok(found) => found,
        Err(fault) => return check_one(problem, Err(fault)),
    };
    let check = |it: Candidate| (it.standing, check_one(problem, it.outcome.map_err(Unread::from)));
    let checked = Vec::from_iter(found.into_iter().map(check));
    let plainest = checked.iter().map(|(standing, (status, _))| (*status, *standing)).min();
    let is_plainest =
        |(standing, (status, _)): &(_, (_, _))| Some((*status, *standing)) == plainest;
    let checked = Vec::from_iter(checked.into_iter().filter(is_plainest).map(|it| it.1));
    let status = plainest.map_or(Status::Unreadable, |(status, _)| status);
    let several = status == Status::Fine && checked.len() > 1;
    let mut notes: Vec<String> = checked.into_iter().flat_map(|(_, notes)| notes).collect();
    notes.extend(several.then(|| {
        "Several parts could be the answer; if they differ, your teacher must choose.".into()
    }));
    (status, notes)
}

fn check_short(problem: &Problem, short: &Short, file: &AnswerFile) -> (Status, Vec<String>) {
    let listed = match Listed::read(file, short, problem) {
        Ok(listed) => listed,
        Err(fault) => return (Status::Unreadable, vec![sentence(&fault.to_string())]),
    };
    let (slips, alphabet) =
        (listed.slips_of_form(short, problem), problem.notation.declared_symbols());
    let notes = slips.iter().map(|slip| feedback::short::slip(slip, &alphabet, |_| String::new()));
    let status = if slips.is_empty() { Status::Fine } else { Status::WrongForm };
    (status, notes.chain(listed.warnings.iter().map(|warning| sentence(warning))).collect())
}

fn check_one(problem: &Problem, outcome: Result<Reading, Unread>) -> (Status, Vec<String>) {
    let reading = match outcome {
        Ok(reading) => reading,
        Err(fault) => return (Status::Unreadable, vec![sentence(&fault.to_string())]),
    };
    let used = reading.description.used_symbols();
    let alphabet = problem.notation.alphabet.as_ref().unwrap_or(&used);
    let mut notes = form::faults(problem.question.form(), &reading.description, alphabet)
        .map(|faults| feedback::form::faults(&faults, &reading.description))
        .unwrap_or_else(|error| vec![sentence(&error.to_string())]);
    let status = if notes.is_empty() { Status::Fine } else { Status::WrongForm };
    notes.extend(feedback::form::strays(&used.without(alphabet), alphabet));
    notes.extend(reading.warnings.iter().map(|warning| sentence(warning)));
    (status, notes)
}
