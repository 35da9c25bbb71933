//! An exact grader for regular expressions, DFAs and NFAs, and the automata engine under it.

pub mod automata;
pub mod compare;
pub mod convert;
pub mod formats;
pub mod grade;
pub mod regex;

mod intake;
mod report;

#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod harness;
