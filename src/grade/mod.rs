//! Problem sets, and grading answers against them.

mod answer;
mod conversion;
mod diagnosis;
mod explain;
mod files;
mod form;
mod grader;
mod groups;
mod handed_in;
mod load;
mod other_dialect;
mod overrides;
mod policy;
pub(crate) mod precheck;
mod problem;
mod reference;
mod repair;
mod score;
pub(crate) mod set_file;
mod student;
mod summary;
mod verdict;
pub(crate) mod wording;

pub(crate) use files::ProblemResult;
pub use grader::Grader;
pub(crate) use groups::Group;
use handed_in::{Unread, read_answer};
pub(crate) use overrides::Overrides;
use problem::{AnswerKind, Requirement};
pub use problem::{Problem, ProblemSet, SetError};
pub(crate) use reference::language_of;
pub(crate) use student::StudentResult;
pub(crate) use summary::{Cell, ProblemSummary, Summary};
pub use verdict::{Grade, Verdict};
