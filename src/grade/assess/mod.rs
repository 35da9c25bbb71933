//! The facts about one answer. Nothing here gives points or speaks to a student.

pub(super) mod construction;
mod conversion;
mod diagnosis;
pub(super) mod form;
mod language;
mod likeness;
pub(super) mod reasons;
pub(super) mod repair;
pub(super) mod short;

use std::ops::Range;
use std::sync::Arc;

use super::set::{Problem, ProblemSet, Question, Reference, SetError};
use crate::automata::Dfa;
use crate::compare::{Judge, Memo, Undecided};
use crate::formats::{
    self, Candidate, Description, OtherReading, Place, ReadError, Reading, Standing,
};
use crate::intake::{AnswerFile, ProblemIndex, Unread};
use crate::key::Misreading;
use crate::limits;
use crate::regex::Regex;
use crate::regex::{Dialect, Notation};
use crate::text::PROSE;
use crate::text::wording::symbol_set;
pub(super) use diagnosis::{Diagnosis, Likeness, Shape, WordAgreement, WrongWords};
pub(super) use language::{Assessment, WrongLanguage};
use language::{Compared, Structure};
use repair::Repairs;

/// All that was found out about one file, or about one of the possible answers in a document.
pub(super) struct Facts {
    pub(super) place: Option<Place>,
    pub(super) taken: Vec<Range<usize>>,
    pub(super) standing: Standing,
    /// What the reader had to guess.
    pub(super) guess: Option<String>,
    /// Why a person should glance at it if it is wrong.
    pub(super) caveat: Option<String>,
    pub(super) found: Result<Assessment, Unread>,
    /// It is right only with the other meaning of `+`.
    pub(super) is_in_other_dialect: bool,
    /// A wrong answer's less likely readings, which are wrong too.
    pub(super) others: Vec<Assessment>,
}

/// The costly facts, which are sought only where a score or a sentence will use them.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) repair: bool,
    pub(super) states: bool,
    pub(super) wrong_words: bool,
}

/// A set with its references made ready. It does the work for each distinct answer once.
pub(super) struct Assessor {
    pub(super) set: ProblemSet,
    pub(super) references: Vec<Option<Reference>>,
    judge: Judge,
    comparisons: Memo<(ProblemIndex, Structure), Compared>,
    diagnoses: Memo<(ProblemIndex, Dfa), Option<Arc<Diagnosis>>>,
    /// For the words on which answers are wrong, which many answers share.
    short_regexes: Memo<Dfa, Option<Regex>>,
    misreadings: Memo<ProblemIndex, Arc<[(Dfa, Misreading)]>>,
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
        let references = Reference::prepare_all(&set, &judge)
            .map_err(|fault| SetError::new(&set.path, fault))?;
        Ok(Self {
            set,
            references,
            judge,
            comparisons: Memo::default(),
            diagnoses: Memo::default(),
            short_regexes: Memo::default(),
            misreadings: Memo::default(),
            repairs: Repairs::default(),
        })
    }

    /// From now on, no answer leaves anything behind.
    pub(super) fn stop_remembering(&mut self) {
        self.judge.stop_remembering();
        self.comparisons.close();
        self.diagnoses.close();
        self.short_regexes.close();
        self.repairs.stop_remembering();
    }

    /// `wanted` must be the same whenever `index` is, since results are remembered. `None` for a
    /// problem that a person scores.
    pub(super) fn case(&self, index: ProblemIndex, wanted: Wanted) -> Option<Case<'_>> {
        let (problem, reference) =
            (&self.set.problems[index.0], self.references[index.0].as_ref()?);
        Some(Case { assessor: self, index, wanted, problem, reference })
    }
}

impl<'a> Case<'a> {
    pub(super) fn set(self) -> &'a ProblemSet {
        &self.assessor.set
    }

    /// The facts about each thing in the file that may be the answer.
    pub(super) fn assess(self, file: &AnswerFile) -> Result<Vec<Facts>, Undecided> {
        match file.candidates(&self.problem.notation) {
            Ok(found) => found.into_iter().map(|it| self.assess_candidate(file, it)).collect(),
            Err(fault) => Ok(vec![Facts {
                place: None,
                taken: Vec::new(),
                standing: Standing::Apart,
                guess: None,
                caveat: None,
                found: Err(fault),
                is_in_other_dialect: false,
                others: Vec::new(),
            }]),
        }
    }

    fn assess_candidate(
        self,
        file: &AnswerFile,
        Candidate { place, taken, standing, outcome }: Candidate,
    ) -> Result<Facts, Undecided> {
        let reread = |notation: &Notation| {
            let mut candidates = file.candidates(notation).ok()?.into_iter();
            let is_same =
                |it: &Candidate| place.is_none() || it.place.is_none() || it.place == place;
            candidates.find(is_same)?.outcome.ok()
        };
        let (mut others, mut guess, mut caveat) = (Vec::new(), None, None);
        let mut found = match outcome {
            Ok(mut reading) => {
                others = std::mem::take(&mut reading.others);
                (guess, caveat) = (reading.guess.take(), reading.caveat.take());
                self.assess_fairly(reading, &others)?
            }
            Err(fault) => Err(fault.into()),
        };
        let is_wrong = match &found {
            Ok(read) => read.wrong.is_some(),
            Err(fault) => matches!(fault, Unread::Content(error) if !error.is_limit()),
        };
        if let Some(reading) = is_wrong.then(|| self.right_over_the_keys_symbols(reread)).flatten()
        {
            found = Ok(self.assess_reading(reading)?);
        }
        // Outside the alphabet, these are more likely ε or the nearest that a keyboard has to it.
        let stand_in =
            found.iter().flat_map(|read| read.strays.iter()).find(|it| "εϵλE∈∊€^".contains(*it));
        let as_symbol = |it| format!("`{it}` was read as a symbol, and not as the empty word");
        guess = guess.or(stand_in.map(as_symbol));
        let is_wrong_regex = match &found {
            Ok(read) => read.wrong.is_some() && matches!(read.answer, Description::Regex(_)),
            Err(fault) => matches!(fault, Unread::Content(ReadError::Syntax(_))),
        };
        // A capital may be a name that is defined elsewhere on the sheet, or stand for Σ.
        let is_name = |it: &char| {
            it.is_ascii_uppercase()
                && self.problem.notation.dialect != Dialect::Perl
                && self.problem.notation.excludes(it.to_ascii_lowercase())
        };
        let name = found.iter().flat_map(|read| read.strays.iter()).find(is_name);
        let as_name = |it| format!("`{it}` was read as a symbol, and not as the name of a regex");
        guess = guess.or(name.filter(|_| is_wrong_regex).map(as_name));
        let strays =
            found.iter().map(|read| &read.strays).find(|it| is_wrong_regex && it.len() > 0);
        let as_remark =
            |it| format!("{} is outside the alphabet, and may be a remark", symbol_set(it));
        caveat = caveat.or(strays.map(as_remark));
        let other = (is_wrong_regex && may_have_plus(file))
            .then(|| self.right_in_other_dialect(reread))
            .flatten();
        let is_in_other_dialect = other.is_some();
        if let Some(reading) = other.filter(|_| self.problem.policy.accepts_other_dialect) {
            found = Ok(self.assess_reading(reading)?);
        }
        others.retain(|_| found.as_ref().is_ok_and(|read| read.wrong.is_some()));
        let others = others
            .into_iter()
            .take(limits::DOUBTS)
            .filter_map(|other| self.assess_reading(other.with_warning("comes closest")).ok());
        let others = others.collect();
        Ok(Facts { place, taken, standing, guess, caveat, found, is_in_other_dialect, others })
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

    /// An answer that is right under any of its readings is right. A wrong one may be mere words.
    fn assess_fairly(
        self,
        reading: Reading,
        others: &[OtherReading],
    ) -> Result<Result<Assessment, Unread>, Undecided> {
        let read = self.assess_reading(reading)?;
        if read.wrong.is_none() {
            return Ok(Ok(read));
        }
        let (alphabet, judge) = (&self.reference.alphabet, &self.assessor.judge);
        let is_right =
            |other: &&OtherReading| self.is_right(other.description.language(alphabet, judge));
        if let Some(other) = others.iter().find(is_right) {
            return self.assess_reading(other.clone().with_warning("is right")).map(Ok);
        }
        let notation = self.problem.notation.clone().with_alphabet(alphabet.clone());
        let is_prose = matches!(&read.answer, Description::Regex(written)
            if formats::is_prose(written.text(), &notation));
        let may_be_words = read.strays.len() > 0 || notation.dialect == Dialect::Perl;
        Ok(if is_prose && may_be_words { Err(PROSE.into()) } else { Ok(read) })
    }

    /// A set that declares no alphabet has one all the same, in the student's mind: `Σ` is the
    /// reference's symbols, and `U` is none of them.
    fn right_over_the_keys_symbols(
        self,
        reread: impl Fn(&Notation) -> Option<Reading>,
    ) -> Option<Reading> {
        let (notation, alphabet) = (&self.problem.notation, &self.reference.alphabet);
        if notation.alphabet.is_some() || notation.dialect == Dialect::Perl {
            return None;
        }
        let mut reading = reread(&notation.clone().with_alphabet(alphabet.clone()))?;
        reading.warnings.push(format!(
            "the problem declares no alphabet, and the answer is right over {}",
            symbol_set(alphabet)
        ));
        self.is_right(reading.description.language(alphabet, &self.assessor.judge))
            .then_some(reading)
    }

    /// The answer as the other dialect reads it, if that makes it right.
    fn right_in_other_dialect(
        self,
        reread: impl Fn(&Notation) -> Option<Reading>,
    ) -> Option<Reading> {
        let notation = &self.problem.notation;
        let other = notation.in_dialect(match notation.dialect {
            Dialect::Textbook => Dialect::Unix,
            Dialect::Unix | Dialect::Perl => Dialect::Textbook,
        });
        let reading = reread(&other)?;
        let language = reading.description.language(&self.reference.alphabet, &self.assessor.judge);
        self.is_right(language).then_some(reading)
    }
}

fn may_have_plus(file: &AnswerFile) -> bool {
    file.work.excerpt.as_ref().is_ok_and(|it| it.document.text[it.range.clone()].contains('+'))
}
