//! Problem sets, and grading answers against them.

mod answer;
mod form;
mod grader;
mod handed_in;
mod problem;
mod reference;
pub(crate) mod set_file;
mod student;
mod summary;
mod verdict;
pub(crate) mod wording;

pub(crate) use form::{faults as form_faults, stray_symbols};
pub use grader::Grader;
pub(crate) use handed_in::{Unread, read_answer};
pub(crate) use problem::{AnswerKind, Requirement};
pub use problem::{Problem, ProblemSet, SetError};
pub(crate) use reference::language_of;
pub(crate) use student::StudentResult;
pub(crate) use summary::Summary;
pub use verdict::{Grade, Verdict};
