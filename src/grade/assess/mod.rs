//! The facts about one answer. Nothing here gives points or speaks to a student.

mod conversion;
mod diagnosis;
pub(super) mod form;
mod language;
pub(super) mod repair;
mod unread;

use std::sync::Arc;

use super::set::{Problem, ProblemSet, Question, Reference, SetError};
use crate::automata::Dfa;
use crate::compare::{Judge, Memo, Undecided};
use crate::formats::{Description, ReadError, Reading};
use crate::intake::{AnswerFile, ProblemIndex};
use crate::limits;
use crate::regex::Dialect;
pub(super) use diagnosis::{Diagnosis, Likeness, Shape, WordAgreement, WrongWords};
pub(super) use language::{Assessment, WrongLanguage};
use language::{Compared, Structure};
use repair::Repairs;
pub(super) use unread::{Unread, read_answer};

/// All that was found out about one file.
pub(super) struct Facts {
    pub(super) found: Result<Assessment, Unread>,
    /// It is right only with the other meaning of `+`.
    pub(super) is_in_other_dialect: bool,
}

/// The costly facts, which are sought only where a score or a sentence will use them.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) repair: bool,
    pub(super) wrong_words: bool,
}

/// A set with its references made ready. It does the work for each distinct answer once.
pub(super) struct Assessor {
    pub(super) set: ProblemSet,
    pub(super) references: Vec<Reference>,
    judge: Judge,
    comparisons: Memo<(ProblemIndex, Structure), Compared>,
    diagnoses: Memo<(ProblemIndex, Dfa), Option<Arc<Diagnosis>>>,
    repairs: Repairs,
}

/// One problem, with all that an answer to it is held against.
#[derive(Clone, Copy)]
pub(super) struct Case<'a> {
    assessor: &'a Assessor,
    index: ProblemIndex,
    wanted: Wanted,
    pub(super) problem: &'a Problem,
    pub(super) reference: &'a Reference,
}

impl Assessor {
    pub(super) fn new(set: ProblemSet) -> Result<Self, SetError> {
        let judge = Judge::new(limits::VERDICT_STEPS);
        let references =
            set.problems.iter().map(|problem| Reference::prepare(problem, &set, &judge));
        let references = references
            .collect::<Result<_, _>>()
            .map_err(|fault| SetError::new(&set.path, fault))?;
        Ok(Self {
            set,
            references,
            judge,
            comparisons: Memo::default(),
            diagnoses: Memo::default(),
            repairs: Repairs::default(),
        })
    }

    /// `wanted` must be the same whenever `index` is, since results are remembered.
    pub(super) fn case(&self, index: ProblemIndex, wanted: Wanted) -> Case<'_> {
        let (problem, reference) = (&self.set.problems[index.0], &self.references[index.0]);
        Case { assessor: self, index, wanted, problem, reference }
    }
}

impl<'a> Case<'a> {
    pub(super) fn set(self) -> &'a ProblemSet {
        &self.assessor.set
    }

    pub(super) fn assess(self, file: &AnswerFile) -> Result<Facts, Undecided> {
        let mut found = match read_answer(file, &self.problem.notation) {
            Ok(reading) => Ok(self.assess_reading(reading)?),
            Err(fault) => Err(fault),
        };
        let is_wrong_regex = match &found {
            Ok(read) => read.wrong.is_some() && matches!(read.answer, Description::Regex(_)),
            Err(fault) => matches!(fault, Unread::Content(ReadError::Syntax(_))),
        };
        let other = is_wrong_regex.then(|| self.right_in_other_dialect(file)).flatten();
        let is_in_other_dialect = other.is_some();
        if let Some(reading) = other.filter(|_| self.problem.policy.accepts_other_dialect) {
            found = Ok(self.assess_reading(reading)?);
        }
        Ok(Facts { found, is_in_other_dialect })
    }

    pub(super) fn have_one_language(
        self,
        one: &Assessment,
        other: &Assessment,
    ) -> Result<bool, Undecided> {
        Ok(self.assessor.judge.compare(&one.language, &other.language)?.is_equivalent())
    }

    /// Whether this is a conversion in which there is nothing left to do.
    pub(super) fn is_converted_already(self) -> bool {
        let Reference { description, alphabet, .. } = self.reference;
        matches!(&self.problem.question, Question::Conversion(form)
            if form::faults(form, description, alphabet).is_ok_and(|faults| faults.is_empty()))
    }

    /// The answer as the other dialect reads it, if that makes it right.
    fn right_in_other_dialect(self, file: &AnswerFile) -> Option<Reading> {
        let notation = &self.problem.notation;
        let other = notation.in_dialect(match notation.dialect {
            Dialect::Textbook => Dialect::Unix,
            Dialect::Unix => Dialect::Textbook,
        });
        let has_plus = file.bytes.as_ref().is_ok_and(|bytes| bytes.contains(&b'+'));
        let reading = has_plus.then(|| read_answer(file, &other))?.ok()?;
        let language = reading.description.language(&self.reference.alphabet, &self.assessor.judge);
        self.is_right(language).then_some(reading)
    }
}
