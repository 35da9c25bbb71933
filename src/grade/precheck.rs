//! What a student can learn of a file before handing it in. No reference is used.

use std::fmt;

use super::assess::{form, read_answer};
use super::{Problem, feedback};
use crate::intake::AnswerFile;
use crate::text::wording::sentence;

#[derive(Clone, Copy, PartialEq, Eq)]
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
    let reading = match read_answer(file, &problem.notation) {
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
