//! The pages: static, self-contained, and with no use of the network. Templates escape all text.

mod class;
mod diagrams;
mod student;

pub(crate) use class::render as class_page;
pub(crate) use diagrams::Diagrams;
pub(crate) use student::render as student_page;

/// A score as people write it: `7.5`, `10`.
pub(super) fn points(score: f64) -> String {
    ((score * 100.0).round() / 100.0).to_string()
}
