//! What is asked: problem sets, their questions and their references.

pub(crate) mod alphabet;
mod error;
pub(crate) mod file;
mod languages;
mod load;
mod policy;
mod problem;
mod problem_set;
mod question;
mod reference;
mod resolver;
mod solvable;
mod template;

pub use error::SetError;
pub(crate) use policy::{CreditRule, Feedback};
pub use problem::Problem;
pub(crate) use problem::{Mistake, Remark};
pub use problem_set::ProblemSet;
pub(crate) use problem_set::UNTITLED;
pub(crate) use question::{AnswerKind, Form, Method, Question, Requirement, Short};
pub(crate) use reference::Reference;
pub(crate) use resolver::Resolver;
