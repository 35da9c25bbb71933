//! The class: each student's results, the teacher's decisions, groups of like answers, the summary.

mod changes;
mod decided;
mod decisions;
mod graded;
mod groups;
mod overrides;
mod pins;
mod register;
mod student;
mod summary;

pub(crate) use changes::{Change, Scores, changes};
pub(crate) use decided::{Decided, Decision};
pub(crate) use decisions::Decisions;
pub(crate) use graded::Class;
pub(crate) use groups::Group;
pub(super) use groups::GroupRegexes;
pub(crate) use overrides::{Adjustment, Overrides};
pub(crate) use pins::Pins;
pub(crate) use student::{LatePenalty, Row, StudentResult};
pub(crate) use summary::{Cell, ProblemSummary, Summary};
