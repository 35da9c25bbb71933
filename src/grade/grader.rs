//! From a problem's files to its grade: facts, then points, then sentences.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::assess::{Assessor, Case, Wanted};
use super::choice::{NoGrade, choose, choose_short};
use super::class::GroupRegexes;
use super::feedback::{self, Topic};
use super::repeats::Repeats;
use super::result::ProblemResult;
use super::set::{Question, Reference};
use super::{Grade, Problem, ProblemSet, SetError, score};
use crate::intake::{AnswerFile, Matcher, ProblemIndex};

/// Grades answers to one problem set. One grader serves any number of threads, and does the work
/// for each distinct answer once.
///
/// ```
/// use nerode::grade::{Grader, ProblemSet, Verdict};
///
/// let set = "format = 1 \n [[problem]] \n id = 'q1' \n points = 10 \n reference = 'a*b'";
/// let grader = Grader::new(ProblemSet::parse(set, "problems.toml")?)?;
/// let grade = grader.grade("q1", "aa*b").ok_or("no such problem")?;
/// assert_eq!((grade.verdict, &grade.should_accept[0][..]), (Verdict::Incorrect, "b"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Grader {
    assessor: Assessor,
    pub(super) matcher: Matcher,
    repeats: Repeats,
    /// A decision leaves most groups as they were.
    pub(super) group_regexes: GroupRegexes,
}

impl Grader {
    /// Reads the set's references and checks them.
    ///
    /// # Errors
    /// If a reference is missing or unreadable, leaves its alphabet, or fails its own `accepts` or
    /// `rejects`.
    pub fn new(set: ProblemSet) -> Result<Self, SetError> {
        let (matcher, repeats, group_regexes) = (set.matcher(), Repeats::new(), Default::default());
        Ok(Self { assessor: Assessor::new(set)?, matcher, repeats, group_regexes })
    }

    /// The problem set.
    pub fn set(&self) -> &ProblemSet {
        &self.assessor.set
    }

    /// Grades a file's content as the answer to a problem. `None` if the set has no such problem.
    pub fn grade(&self, problem_id: &str, answer: impl AsRef<[u8]>) -> Option<Grade> {
        let index = self.set().index_of(problem_id)?;
        let result = self.grade_files(index, &[AnswerFile::of(problem_id, answer.as_ref())]);
        Some(result.settled(&self.set().problems[index.0]).grade)
    }

    /// For a grader that runs for months.
    pub(super) fn without_memory(mut self) -> Self {
        self.assessor.stop_remembering();
        self.repeats.stop_remembering();
        self
    }

    /// The result has still to be settled.
    pub(super) fn grade_files(&self, index: ProblemIndex, files: &[AnswerFile]) -> ProblemResult {
        let grade = || {
            let Some(case) = self.case(index) else { return Ok(ProblemResult::of_manual(files)) };
            if let Question::Short(short) = &case.problem.question {
                let choice = choose_short(case, short, files)?;
                return Ok(ProblemResult::of_short(choice, case));
            }
            Ok(ProblemResult::of(choose(case, files)?, case))
        };
        let outcome = || catch_unwind(AssertUnwindSafe(grade)).unwrap_or(Err(NoGrade::Panic));
        let held = |reason: NoGrade| {
            let first = files.first().map(|file| file.name.as_str());
            ProblemResult::new(first, feedback::for_review(&reason.to_string()))
        };
        let mut result = self.repeats.result(index, files, || outcome().unwrap_or_else(held));
        result.grade.warnings.extend(feedback::on_intake(files));
        result.with_work(files)
    }

    /// What the teacher should know about how the set was read.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.set().warnings.clone();
        for case in self.matcher.all().filter_map(|index| self.case(index)) {
            let idle = case.is_converted_already().then_some(
                "what is given already has the form that is asked for; check `answer` and \
                 `require`",
            );
            let own = case.reference.warnings.iter().map(String::as_str).chain(idle);
            warnings.extend(own.map(|warning| format!("{}: {warning}", case.problem.id())));
        }
        warnings
    }

    /// Each problem that the engine grades, with its reference.
    pub(crate) fn references(&self) -> impl Iterator<Item = (&Problem, &Reference)> {
        let all = self.set().problems.iter().zip(&self.assessor.references);
        all.filter_map(|(problem, reference)| Some((problem, reference.as_ref()?)))
    }

    /// `None` for a problem that a person scores.
    pub(super) fn case(&self, index: ProblemIndex) -> Option<Case<'_>> {
        let problem = &self.set().problems[index.0];
        let wanted = Wanted {
            repair: score::uses_repairs(problem) || Topic::WhereToEdit.is_shown(problem),
            states: Topic::Why.is_shown(problem),
            wrong_words: Topic::WrongWords.is_shown(problem),
        };
        self.assessor.case(index, wanted)
    }
}

impl fmt::Debug for Grader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grader").field("set", self.set()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;
    use std::sync::Arc;

    use super::*;
    use crate::grade::Verdict;
    use crate::grade::set::Resolver;

    const PROBLEM: &str = "format = 1\n[[problem]]\nid = 'q1'\npoints = 1\n";

    #[test]
    fn a_panic_while_grading_becomes_needs_review() {
        let set = ProblemSet::parse(format!("{PROBLEM}reference = 'a'"), "set.toml").unwrap();
        let mut grader = Grader::new(set).unwrap();
        grader.assessor.references.clear();
        let grade = grader.grade("q1", "a").unwrap();
        assert_eq!((grade.verdict, grade.score), (Verdict::NeedsReview, None));
    }

    #[test]
    fn a_referenced_file_comes_from_the_resolver() {
        #[derive(Debug)]
        struct InMemory;
        impl Resolver for InMemory {
            fn fetch(&self, path: &Path) -> std::io::Result<Vec<u8>> {
                assert_eq!(path, Path::new("nowhere/keys/q1.txt"));
                Ok(b"ab*".into())
            }
        }
        let text = format!("{PROBLEM}reference_file = 'keys\\q1.txt'");
        let set = ProblemSet::parse(text, "nowhere/set.toml").unwrap();
        let grader = Grader::new(ProblemSet { resolver: Arc::new(InMemory), ..set }).unwrap();
        assert_eq!(grader.grade("q1", "a+abb*").unwrap().verdict, Verdict::Correct);
    }
}
