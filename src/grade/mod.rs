//! Problem sets, and grading answers against them.
//!
//! An answer goes one way: `assess` finds the facts, `score` turns them into points, and `feedback`
//! turns both into sentences. `set` holds what is asked, and `class` all that concerns students.

pub(crate) mod set;

mod assess;
mod choice;
pub(crate) mod class;
mod examiner;
mod feedback;
mod grader;
mod partial;
pub(crate) mod practice;
pub(crate) mod precheck;
mod repeats;
pub(crate) mod result;
mod score;
mod trust;
mod verdict;
pub(crate) mod whereabouts;

pub(crate) use assess::reasons::Clash;
pub(crate) use examiner::FormExaminer;
pub(crate) use feedback::explanation::Kind as ExplanationKind;
pub use grader::Grader;
pub use set::{Problem, ProblemSet, SetError};
pub use verdict::{Grade, Verdict};
