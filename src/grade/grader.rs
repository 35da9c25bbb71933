//! A problem set with its references made ready, and the grading of one problem's files.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::answer::{Assessment, assess};
use super::reference::Reference;
use super::wording::{listed, sentence};
use super::{Grade, ProblemSet, SetError, Unread, Verdict, read_answer};
use crate::compare::{Judge, Undecided};
use crate::formats::Reading;
use crate::intake::{AnswerFile, Matcher, ProblemIndex};

/// More files than this for one problem are left to the teacher.
const MOST_FILES: usize = 20;

/// Grades answers to one problem set. One grader serves any number of threads.
pub struct Grader {
    pub(super) set: ProblemSet,
    pub(super) matcher: Matcher,
    pub(crate) references: Vec<Reference>,
    judge: Judge,
}

/// The grade for one problem, and the file that it is for.
#[derive(Clone, Debug)]
pub(crate) struct ProblemResult {
    pub(crate) file: Option<String>,
    pub(crate) grade: Grade,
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
        Ok(Self { matcher: set.matcher(), set, references, judge })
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
        Some(self.grade_files(ProblemIndex(index), &[file]).grade)
    }

    /// What the teacher should know about how the set was read.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let by_problem =
            self.set.problems.iter().zip(&self.references).flat_map(|(problem, reference)| {
                reference.warnings.iter().map(|warning| format!("{}: {warning}", problem.id()))
            });
        self.set.warnings.iter().cloned().chain(by_problem).collect()
    }

    /// Grades the files, at least one, that a student handed in for a problem.
    pub(super) fn grade_files(&self, index: ProblemIndex, files: &[AnswerFile]) -> ProblemResult {
        let for_review = |reason: &str| ProblemResult {
            file: files.first().map(|file| file.name.clone()),
            grade: Grade::for_review(reason),
        };
        if files.len() > MOST_FILES {
            return for_review(&format!("{} files were handed in for this problem", files.len()));
        }
        contain_panic(|| self.choose(index, files).map_err(|error| error.to_string()))
            .unwrap_or_else(|reason| for_review(&reason))
    }

    fn choose(&self, index: ProblemIndex, files: &[AnswerFile]) -> Result<ProblemResult, Conflict> {
        let (problem, reference) = (&self.set.problems[index.0], &self.references[index.0]);
        let mut answers: Vec<(&str, Assessment)> = Vec::new();
        let mut unread: Vec<(&str, Unread)> = Vec::new();
        for file in files {
            let bytes = file.bytes.as_ref().map_err(|refusal| Unread::from(refusal.clone()));
            match bytes.and_then(|bytes| Ok(read_answer(bytes, &problem.notation)?)) {
                Ok(Reading { description, warnings }) => {
                    let mut assessment = assess(&description, problem, reference, &self.judge)?;
                    assessment
                        .grade
                        .warnings
                        .extend(warnings.iter().map(|warning| sentence(warning)));
                    answers.push((&file.name, assessment));
                }
                Err(fault) => unread.push((&file.name, fault)),
            }
        }

        // Of several files, the one that does best for the student is the one reported.
        answers.sort_by_key(|(_, assessment)| assessment.grade.verdict != Verdict::Correct);
        unread.sort_by_key(|(_, fault)| (!fault.is_ours(), fault.is_no_answer()));
        let (name, mut grade) = match (answers.first(), unread.first()) {
            (Some((name, _)), Some((broken, fault))) if !fault.is_no_answer() => {
                return Err(Conflict::OneUnread {
                    readable: name.to_string(),
                    broken: broken.to_string(),
                });
            }
            (Some((name, best)), _) => {
                for (other_name, other) in &answers[1..] {
                    if !self.judge.compare(&best.language, &other.language)?.is_equivalent() {
                        return Err(Conflict::Languages(listed([name, other_name])));
                    }
                }
                (*name, best.grade.clone())
            }
            (None, Some((name, fault))) => (*name, fault.to_grade()),
            (None, None) => return Ok(ProblemResult::missing(Vec::new())),
        };
        let twins = answers.iter().skip(1).map(|(other, _)| {
            format!("The file {other} has the same language, and was not graded again.")
        });
        let others = unread.iter().filter(|(other, _)| *other != name);
        grade.warnings.extend(twins.chain(
            others.map(|(other, fault)| {
                sentence(&format!("the file {other} was not graded: {fault}"))
            }),
        ));
        Ok(ProblemResult { file: Some(name.into()), grade })
    }
}

impl ProblemResult {
    pub(super) fn missing(hints: Vec<String>) -> Self {
        let feedback =
            ["Nothing was handed in for this problem.".into()].into_iter().chain(hints).collect();
        Self { file: None, grade: Grade::new(Verdict::Missing, feedback) }
    }
}

/// Why a problem's files need review.
#[derive(Debug, thiserror::Error)]
enum Conflict {
    #[error("no verdict was reached: {0}")]
    Undecided(#[from] Undecided),
    #[error("the files {0} both answer this problem, and their languages differ")]
    Languages(String),
    #[error(
        "the files {readable} and {broken} both answer this problem, and the second cannot be read"
    )]
    OneUnread { readable: String, broken: String },
}

/// A panic is a fault of ours, and must cost only this answer.
pub(super) fn contain_panic<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err("a fault in nerode stopped the grading of this answer".into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_while_grading_becomes_needs_review() {
        let set = "format = 1\n[[problem]]\nid = 'q1'\npoints = 1\nreference = 'a'";
        let mut grader = Grader::new(ProblemSet::parse(set, "set.toml").unwrap()).unwrap();
        grader.references.clear();
        let grade = grader.grade("q1", "a").unwrap();
        assert_eq!((grade.verdict, grade.score), (Verdict::NeedsReview, None));
    }
}
