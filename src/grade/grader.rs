//! A problem set with its references made ready.

use std::sync::Arc;

use super::answer::{Compared, Structure};
use super::diagnosis::Diagnosis;
use super::reference::Reference;
use super::repair::Repairs;
use super::{Grade, Problem, ProblemSet, SetError};
use crate::automata::Dfa;
use crate::compare::{Judge, Memo};
use crate::intake::{AnswerFile, Matcher, ProblemIndex};

/// Grades answers to one problem set. One grader serves any number of threads, and does the work
/// for each distinct answer once.
pub struct Grader {
    pub(super) set: ProblemSet,
    pub(crate) matcher: Matcher,
    pub(super) references: Vec<Reference>,
    pub(super) judge: Judge,
    pub(super) comparisons: Memo<(ProblemIndex, Structure), Compared>,
    pub(super) diagnoses: Memo<(ProblemIndex, Dfa), Option<Arc<Diagnosis>>>,
    pub(super) repairs: Repairs,
}

impl Grader {
    /// Reads the set's references and checks them.
    ///
    /// # Errors
    /// If a reference is missing or unreadable, leaves its alphabet, or fails its own `accepts` or
    /// `rejects`.
    pub fn new(set: ProblemSet) -> Result<Self, SetError> {
        let judge = Judge::new(Judge::DEFAULT_STEPS);
        let references =
            set.problems.iter().map(|problem| Reference::prepare(problem, &set, &judge));
        let references = references
            .collect::<Result<_, _>>()
            .map_err(|fault| SetError::new(&set.path, fault))?;
        Ok(Self {
            matcher: set.matcher(),
            set,
            references,
            judge,
            comparisons: Memo::default(),
            diagnoses: Memo::default(),
            repairs: Repairs::default(),
        })
    }

    /// The problem set.
    pub fn set(&self) -> &ProblemSet {
        &self.set
    }

    /// Grades a file's content as the answer to a problem. `None` if the set has no such problem.
    pub fn grade(&self, problem_id: &str, answer: impl AsRef<[u8]>) -> Option<Grade> {
        let index = self.set.problems.iter().position(|problem| problem.id() == problem_id)?;
        let file =
            AnswerFile { name: problem_id.into(), bytes: Ok(answer.as_ref().into()), note: None };
        Some(self.grade_files(ProblemIndex(index), &[file]).findings.grade)
    }

    pub(super) fn problem(&self, index: ProblemIndex) -> (&Problem, &Reference) {
        (&self.set.problems[index.0], &self.references[index.0])
    }

    /// What the teacher should know about how the set was read.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let by_problem =
            self.set.problems.iter().zip(&self.references).flat_map(|(problem, reference)| {
                reference.warnings.iter().map(|warning| format!("{}: {warning}", problem.id()))
            });
        self.set.warnings.iter().cloned().chain(by_problem).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grade::Verdict;

    #[test]
    fn a_panic_while_grading_becomes_needs_review() {
        let set = "format = 1\n[[problem]]\nid = 'q1'\npoints = 1\nreference = 'a'";
        let mut grader = Grader::new(ProblemSet::parse(set, "set.toml").unwrap()).unwrap();
        grader.references.clear();
        let grade = grader.grade("q1", "a").unwrap();
        assert_eq!((grade.verdict, grade.score), (Verdict::NeedsReview, None));
    }
}
