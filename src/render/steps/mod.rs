//! Worked solutions: each construction, run with an observer that writes down what it does.

mod document;
mod from_regex;
mod to_dfa;
mod to_regex;

pub(crate) use document::{Document, Markup};
pub(crate) use from_regex::enfa;
pub(crate) use to_dfa::{epsilon_removal, minimisation, subsets};
pub(crate) use to_regex::{elimination, kleene};
