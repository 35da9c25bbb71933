//! Regexes that are right, but only under the other meaning of `+`.

use super::answer::Findings;
use super::{Grader, Problem, language_of, read_answer};
use crate::formats::Reading;
use crate::intake::ProblemIndex;
use crate::regex::Dialect;

impl Grader {
    /// The answer as the other dialect reads it, if that makes it right.
    pub(super) fn right_in_other_dialect(
        &self,
        index: ProblemIndex,
        name: &str,
        bytes: &[u8],
    ) -> Option<Reading> {
        let (problem, reference) = self.problem(index);
        let other = problem.notation.in_dialect(match problem.notation.dialect {
            Dialect::Textbook => Dialect::Unix,
            Dialect::Unix => Dialect::Textbook,
        });
        let reading = bytes.contains(&b'+').then(|| read_answer(name, bytes, &other))?.ok()?;
        let language = language_of(&reading.description, &reference.alphabet, &self.judge).ok()?;
        self.judge.compare(&reference.language, &language).ok()?.is_equivalent().then_some(reading)
    }
}

/// Tells the student, and marks the answer for the summary.
pub(super) fn tell(findings: &mut Findings, problem: &Problem) {
    let (meant, way_out) = match problem.notation.dialect {
        Dialect::Textbook => ("one or more", "here + means union; write ^+ for one or more"),
        Dialect::Unix => ("union", "here + means one or more; write | for union"),
    };
    findings.is_in_other_dialect = true;
    if problem.policy.accepts_other_dialect {
        findings.grade.warnings.push(format!("Your + was read as {meant}, although {way_out}."));
    } else {
        findings
            .grade
            .feedback
            .insert(0, format!("Your answer would be right if + meant {meant}, but {way_out}."));
    }
}
