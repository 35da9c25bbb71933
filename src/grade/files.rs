//! Grading the files that a student handed in for one problem.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::answer::{Case, Findings};
use super::wording::{listed, sentence};
use super::{Grade, Grader, Unread, Verdict, other_dialect, read_answer};
use crate::compare::{Language, Undecided};
use crate::formats::text::fingerprint;
use crate::formats::{Description, ReadError, Reading};
use crate::intake::{AnswerFile, ProblemIndex};

/// More files than this for one problem are left to the teacher.
const MOST_FILES: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct ProblemResult {
    pub(crate) file: Option<String>,
    pub(crate) findings: Findings,
    /// The answer as it was read, until the student's page has been written.
    pub(crate) answer: Option<Box<Description>>,
    /// Changes when the files do.
    pub(crate) fingerprint: Option<u64>,
    pub(crate) is_overridden: bool,
}

impl ProblemResult {
    pub(super) fn new(file: Option<&str>, findings: impl Into<Findings>) -> Self {
        Self {
            file: file.map(String::from),
            findings: findings.into(),
            answer: None,
            fingerprint: None,
            is_overridden: false,
        }
    }

    pub(crate) fn grade(&self) -> &Grade {
        &self.findings.grade
    }
}

/// Why a problem's files need review.
#[derive(Debug, thiserror::Error)]
enum Doubt {
    #[error("no verdict was reached: {0}")]
    Undecided(#[from] Undecided),
    #[error("the files {0} both answer this problem, and their languages differ")]
    Languages(String),
    #[error(
        "the files {readable} and {broken} both answer this problem, and the second cannot be read"
    )]
    OneUnread { readable: String, broken: String },
    #[error("{0} files were handed in for this problem")]
    TooMany(usize),
    #[error("a fault in nerode stopped the grading of this answer")]
    Panic,
}

/// One file's outcome.
enum Graded {
    Read(Findings, Box<Description>, Arc<Language>),
    Unread(Findings, Unread),
}

impl Grader {
    pub(super) fn grade_files(&self, index: ProblemIndex, files: &[AnswerFile]) -> ProblemResult {
        let outcome = match files.len() {
            ..=MOST_FILES => catch_unwind(AssertUnwindSafe(|| self.choose(index, files)))
                .unwrap_or(Err(Doubt::Panic)),
            count => Err(Doubt::TooMany(count)),
        };
        let first = files.first().map(|file| file.name.as_str());
        let mut result = outcome.unwrap_or_else(|doubt| {
            ProblemResult::new(first, Grade::for_review(&doubt.to_string()))
        });
        result
            .findings
            .grade
            .warnings
            .extend(files.iter().find_map(|file| file.note.as_deref()).map(sentence));
        let contents =
            files.iter().map(|file| file.bytes.as_deref().unwrap_or_default().trim_ascii());
        result.fingerprint = Some(contents.map(fingerprint).fold(0, u64::wrapping_add));
        result
    }

    /// Of several files that agree, the one that does best for the student is reported.
    fn choose(&self, index: ProblemIndex, files: &[AnswerFile]) -> Result<ProblemResult, Doubt> {
        let (mut read, mut unread) = (Vec::new(), Vec::new());
        for file in files {
            match self.grade_file(index, file)? {
                Graded::Read(findings, answer, language) => {
                    read.push((file.name.as_str(), findings, answer, language))
                }
                Graded::Unread(findings, fault) => {
                    unread.push((file.name.as_str(), findings, fault))
                }
            }
        }
        let rank = |grade: &Grade| (grade.verdict != Verdict::Correct, -grade.score.unwrap_or(0.0));
        read.sort_by(|a, b| {
            rank(&a.1.grade).partial_cmp(&rank(&b.1.grade)).unwrap_or(std::cmp::Ordering::Equal)
        });
        unread.sort_by_key(|(_, _, fault)| (!fault.is_ours(), fault.is_no_answer()));

        let (mut read, mut unread) = (read.into_iter(), unread.into_iter().peekable());
        let mut result = match read.next() {
            Some((name, mut findings, answer, language)) => {
                if let Some((broken, ..)) = unread.next_if(|(_, _, fault)| !fault.is_no_answer()) {
                    return Err(Doubt::OneUnread { readable: name.into(), broken: broken.into() });
                }
                for (other, _, _, other_language) in read {
                    if !self.judge.compare(&language, &other_language)?.is_equivalent() {
                        return Err(Doubt::Languages(listed([name, other])));
                    }
                    findings.grade.warnings.push(format!(
                        "The file {other} has the same language, and was not graded again."
                    ));
                }
                ProblemResult { answer: Some(answer), ..ProblemResult::new(Some(name), findings) }
            }
            None => unread
                .next()
                .map(|(name, findings, _)| ProblemResult::new(Some(name), findings))
                .ok_or(Doubt::TooMany(0))?,
        };
        result.findings.grade.warnings.extend(unread.map(|(other, _, fault)| {
            sentence(&format!("the file {other} was not graded: {fault}"))
        }));
        Ok(result)
    }

    fn grade_file(&self, index: ProblemIndex, file: &AnswerFile) -> Result<Graded, Undecided> {
        let (problem, _) = self.problem(index);
        let bytes = match &file.bytes {
            Ok(bytes) => bytes,
            Err(refusal) => return Ok(unread(refusal.clone().into())),
        };
        let as_declared = match read_answer(&file.name, bytes, &problem.notation) {
            Ok(reading) => self.grade_reading(index, reading)?,
            Err(error) => unread(error.into()),
        };
        let is_wrong_regex = match &as_declared {
            Graded::Read(findings, answer, _) => {
                findings.grade.verdict == Verdict::Incorrect
                    && matches!(**answer, Description::Regex(_))
            }
            Graded::Unread(_, fault) => matches!(fault, Unread::Content(ReadError::Syntax(_))),
        };
        let Some(reading) =
            is_wrong_regex.then(|| self.right_in_other_dialect(index, &file.name, bytes)).flatten()
        else {
            return Ok(as_declared);
        };
        let mut graded = if problem.policy.accepts_other_dialect {
            self.grade_reading(index, reading)?
        } else {
            as_declared
        };
        let (Graded::Read(findings, ..) | Graded::Unread(findings, _)) = &mut graded;
        other_dialect::tell(findings, problem);
        Ok(graded)
    }

    fn grade_reading(
        &self,
        index: ProblemIndex,
        Reading { description, warnings }: Reading,
    ) -> Result<Graded, Undecided> {
        let (mut findings, language) =
            Case { grader: self, index, answer: &description }.assess()?;
        findings.grade.warnings.extend(warnings.iter().map(|warning| sentence(warning)));
        Ok(Graded::Read(findings, Box::new(description), language))
    }
}

fn unread(fault: Unread) -> Graded {
    Graded::Unread(fault.to_grade().into(), fault)
}
