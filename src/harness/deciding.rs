//! One decision in a class that is kept in memory, for the benchmarks.

use std::path::Path;

use super::Checked;
use super::properties::granted;
use crate::grade::class::{Class, Decisions, Overrides, Pins, Summary};
use crate::grade::{Grader, ProblemSet};
use crate::intake::{self, Given};

/// Grades the class, and then gives `measure` a function that puts the text of an overrides file in
/// force and sums the class up again. That function returns how many students were touched.
///
/// # Errors
/// If the set or the submissions cannot be read.
pub fn decide_in_memory(
    set: &Path,
    submissions: &Path,
    measure: impl FnOnce(&mut dyn FnMut(&str) -> Result<usize, String>),
) -> Checked {
    let grader = granted(Grader::new(granted(ProblemSet::load(set))?))?;
    let plan = granted(intake::plan_class(submissions, &Given::default(), &grader))?;
    let decisions = Decisions::new(&grader, &[], Overrides::default(), Pins::default());
    let mut class = Class::grade(plan, decisions, false, |_, _| Ok::<_, String>(()))?;
    std::hint::black_box(Summary::new(&class));
    measure(&mut |overrides| {
        let touched = class.decide(granted(Overrides::parse(overrides, grader.set()))?);
        std::hint::black_box(Summary::new(&class));
        Ok(touched.len())
    });
    Ok(())
}
