//! One student's grade on one problem, with what the pages and the summary need beside it.

use std::sync::Arc;

use super::assess::{Case, Diagnosis};
use super::choice::{Choice, Chosen, ShortChoice};
use super::class::{Decided, Decision};
use super::feedback::{self, form, short};
use super::trust::{Concern, Trust, Weight, decide};
use super::whereabouts::{Passage, Whereabouts};
use super::{Grade, Problem, Verdict};
use crate::formats::{Description, Standing};
use crate::intake::{AnswerFile, ProblemIndex};
use crate::limits;
use crate::text::excerpt;
use crate::text::wording::sentence;

#[derive(Clone)]
pub(crate) struct ProblemResult {
    pub(crate) file: Option<String>,
    pub(crate) grade: Grade,
    pub(crate) whereabouts: Whereabouts,
    /// The answer as it was read, until the student's page has been written.
    pub(crate) answer: Option<Box<Description>>,
    /// A short answer in one spelling.
    pub(crate) listed: Option<String>,
    /// What is wrong with that, whatever the student is shown.
    pub(super) slips: Vec<String>,
    /// For a wrong language, unless it is too large to tabulate.
    pub(super) diagnosis: Option<Arc<Diagnosis>>,
    /// The least words that it should accept and should reject, whatever the student is shown.
    pub(super) least_words: [Option<String>; 2],
    pub(super) is_in_other_dialect: bool,
    /// For the right language in a wrong form, what is wrong, in words that fit all who share it.
    pub(super) fault_of_form: Option<String>,
    /// Set if an override names this answer.
    pub(crate) decided: Option<Box<Decided>>,
    /// What speaks against the grade, until it is settled.
    pub(super) concerns: Vec<Concern>,
    /// The other problems that a wrong answer would be right for.
    pub(super) right_for: Vec<ProblemIndex>,
    /// For an answer that needs review, the result of its best reading.
    pub(crate) suggestion: Option<Box<Self>>,
    is_worth_suggesting: bool,
}

impl ProblemResult {
    pub(super) fn new(file: Option<&str>, grade: Grade) -> Self {
        Self {
            file: file.map(String::from),
            grade,
            answer: None,
            listed: None,
            slips: Vec::new(),
            diagnosis: None,
            least_words: [None, None],
            is_in_other_dialect: false,
            whereabouts: Whereabouts::default(),
            fault_of_form: None,
            decided: None,
            concerns: Vec::new(),
            right_for: Vec::new(),
            suggestion: None,
            is_worth_suggesting: false,
        }
    }

    pub(super) fn of(chosen: Chosen, case: Case) -> Self {
        let grade = feedback::on_choice(&chosen, case);
        let is_worth_suggesting = chosen.best.is_worth_suggesting();
        let Chosen { best: Choice { file, facts, .. }, concerns, unread, .. } = chosen;
        let mut result = Self {
            concerns,
            is_worth_suggesting,
            ..Self::new(Some(&file.name), Grade { unread, ..grade })
        };
        result.is_in_other_dialect = facts.is_in_other_dialect;
        let taken = if facts.standing < Standing::Nothing { facts.taken } else { Vec::new() };
        result.whereabouts.passages.push(Passage::of(file, taken));
        if let Ok(read) = facts.found {
            let fault = read.faults.first().filter(|_| read.wrong.is_none());
            result.fault_of_form = fault.map(|it| form::shared_fault(it, &read.answer));
            result.right_for = case.others_answered_by(&read);
            let words = [read.comparison.only_left, read.comparison.only_right];
            result.least_words = words.map(|words| words.into_iter().next());
            result.diagnosis = read.wrong.and_then(|wrong| wrong.diagnosis);
            result.answer = Some(Box::new(read.answer));
        }
        result
    }

    pub(super) fn of_short(choice: ShortChoice, case: Case) -> Self {
        let mut result = Self::new(Some(choice.file), short::on_choice(&choice, case));
        (result.concerns, result.grade.unread) = (choice.concerns, choice.unread);
        if let Ok(tally) = choice.found {
            result.is_worth_suggesting = true;
            (result.slips, result.listed) = (short::slips(&tally.slips, case), Some(tally.text));
        }
        result
    }

    pub(super) fn of_manual(files: &[AnswerFile]) -> Self {
        Self::new(files.first().map(|file| file.name.as_str()), feedback::on_manual())
    }

    /// Makes the grade sure, unconfirmed or one for review, once all its context is known.
    pub(super) fn settled(mut self, problem: &Problem) -> Self {
        let (grade, mut concerns) = (&mut self.grade, std::mem::take(&mut self.concerns));
        if grade.unread.len() > limits::QUOTATIONS {
            let more = grade.unread.drain(limits::QUOTATIONS..).count();
            grade.unread.push(format!("[and {more} more lines]"));
        }
        let is_unreadable = grade.verdict == Verdict::Unreadable;
        let fault =
            grade.feedback.last().and_then(|it| it.lines().next()).filter(|_| is_unreadable);
        concerns.extend(fault.map(|it| Concern(Weight::Context, it.trim_end_matches('.').into())));
        concerns.extend(grade.unread.first().map(|first| {
            let quoted = if first.starts_with('[') {
                first.clone()
            } else {
                format!("\"{}\"", excerpt(first))
            };
            let more = if grade.unread.len() > 1 { ", and more" } else { "" };
            Concern(
                Weight::Context,
                format!("not read, and perhaps a part of the answer: {quoted}{more}"),
            )
        }));
        let has_full_marks =
            grade.verdict == Verdict::Correct || grade.score >= Some(problem.points());
        match decide(has_full_marks, &concerns) {
            _ if grade.score.is_none() => self,
            Trust::Sure => self,
            Trust::Unconfirmed(reason) => {
                grade.unconfirmed = Some(sentence(reason));
                self
            }
            Trust::Review(reason) => self.held_for_review(reason),
        }
    }

    /// Takes the score away. The grade becomes the suggestion, if it is worth one.
    pub(super) fn held_for_review(mut self, reason: &str) -> Self {
        let grade = Grade { unread: self.grade.unread.clone(), ..feedback::for_review(reason) };
        let held = Self {
            whereabouts: self.whereabouts.clone(),
            ..Self::new(self.file.as_deref(), grade)
        };
        self = self.with_suggestion_taken();
        self.grade.unconfirmed = Some(sentence(reason));
        let is_suggested = self.is_worth_suggesting && self.grade.score.is_some();
        Self { suggestion: is_suggested.then(|| Box::new(self)), ..held }
    }

    /// The suggestion as an unconfirmed grade, if there is one.
    pub(super) fn with_suggestion_taken(mut self) -> Self {
        self.suggestion.take().map_or(self, |suggestion| *suggestion)
    }

    pub(super) fn with_work(mut self, files: &[AnswerFile]) -> Self {
        self.whereabouts.add_own(files);
        self
    }

    /// Whether a person has still to look at it.
    pub(crate) fn is_waiting(&self) -> bool {
        self.grade.score.is_none() || self.grade.unconfirmed.is_some()
    }

    pub(crate) fn concerns_the_teacher(&self) -> bool {
        self.is_waiting() || self.decided.is_some()
    }

    /// What a person has decided about it, if anything.
    pub(crate) fn decision(&self) -> Option<&Decision> {
        self.decided.as_ref()?.decision.as_ref()
    }
}
