//! The class: each student's results, the teacher's overrides, groups of like answers, the summary.

mod decisions;
mod groups;
mod overrides;
mod student;
mod summary;

pub(crate) use decisions::Decisions;
pub(crate) use groups::Group;
pub(crate) use overrides::Overrides;
pub(crate) use student::StudentResult;
pub(crate) use summary::{Cell, ProblemSummary, Summary};
