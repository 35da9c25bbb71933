//! What a student can learn of a file before handing it in. No reference is used.

use std::fmt;

use super::assess::short::Listed;
use super::assess::{Unread, form, read_answers};
use super::set::{Question, Short};
use super::{Problem, feedback};
use crate::formats::Reading;
use crate::intake::AnswerFile;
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
    if let Question::Short(short) = &problem.question {
        return check_short(problem, short, file);
    }
    let mut checked: Vec<_> = read_answers(file, &problem.notation)
        .into_iter()
        .map(|(_, outcome)| check_one(problem, outcome))
        .collect();
    let several = checked.iter().filter(|(status, _)| *status == Status::Fine).count() > 1;
    let status = checked.iter().map(|(status, _)| *status).min().unwrap_or(Status::Unreadable);
    checked.retain(|it| it.0 == status);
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
