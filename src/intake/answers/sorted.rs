//! One student's work while it is being sorted.

use super::sheet::Part;
use super::{Examiner, Fit, Form, ProblemIndex};
use crate::formats::Standing;
use crate::intake::plan::{Answer, Aside, Fate, Leftover, Stored};
use crate::intake::students::OwnFile;
use crate::intake::{Placing, Work};
use crate::text::ReadError;

#[derive(Default)]
pub(super) struct Sorted<'a> {
    pub(super) claims: Vec<Claim<'a>>,
    pub(super) loose: Vec<Loose<'a>>,
    pub(super) rests: Vec<Rest<'a>>,
    pub(super) asides: Vec<Aside>,
}

/// A file, or a part of one, that has found its problem.
pub(super) struct Claim<'a> {
    pub(super) file: &'a OwnFile,
    pub(super) answer: Answer,
}

/// Text that no name or label has given to one problem.
pub(super) struct Loose<'a> {
    /// What it becomes if nothing in it is placed.
    pub(super) rest: Rest<'a>,
    pub(super) parts: Vec<Part>,
    pub(super) is_whole_file: bool,
    /// The problems that it is context of.
    pub(super) concerns: Vec<ProblemIndex>,
    /// The problems that its name or label lets it answer.
    pub(super) open_to: Vec<ProblemIndex>,
}

/// A file, or a part of one, that is not graded. `holds_up` lists the problems that it may answer.
#[derive(Clone)]
pub(super) struct Rest<'a> {
    pub(super) file: &'a OwnFile,
    pub(super) leftover: Leftover,
    pub(super) when: When,
}

/// When a rest sends a problem to review.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum When {
    /// The problem has no answer, or only one from an earlier attempt.
    MissingOrLater,
    Later,
    Always,
    /// As `MissingOrLater`, but it is listed only then. The reports show it in another way.
    Holding,
}

impl<'a> Sorted<'a> {
    pub(super) fn claim(
        &mut self,
        file: &'a OwnFile,
        problem: ProblemIndex,
        reason: String,
        work: Stored,
    ) -> &mut Answer {
        let (origin, placing) = (file.origin(), Placing::Named);
        let (note, number_label, prose) = (None, None, None);
        let answer = Answer { origin, problem, reason, work, placing, note, number_label, prose };
        &mut self.claims.push_mut(Claim { file, answer }).answer
    }

    /// Of all that is placed on the problem so far. `None` if none of it could be the answer.
    pub(super) fn best_fit(
        &mut self,
        problem: ProblemIndex,
        examiner: &dyn Examiner,
    ) -> Option<Fit> {
        let notation = &examiner.matcher().asked(problem).notation;
        let mut fits = Vec::new();
        for Claim { answer, .. } in self.claims.iter_mut().filter(|it| it.answer.problem == problem)
        {
            let file = answer.opened();
            for candidate in file.survey(notation) {
                match &candidate.outcome {
                    _ if candidate.standing > Standing::Amid => {}
                    Ok(reading) => fits.push(examiner.fit(problem, reading)),
                    Err(ReadError::Blank | ReadError::OtherKind(_)) => {}
                    Err(_) => fits.push(Fit { form: Form::BreaksARule, ..Fit::default() }),
                }
            }
            answer.work = Stored::Decoded(file.work);
        }
        fits.into_iter().filter(|fit| fit.form > Form::OtherKind).max()
    }
}

impl Claim<'_> {
    /// Whether only a person can read it.
    pub(super) fn is_scan(&self) -> bool {
        let Stored::Decoded(Work { excerpt: Err(fault), .. }) = &self.answer.work else {
            return false;
        };
        fault.is_no_answer() && fault.is_ours()
    }
}

impl<'a> Rest<'a> {
    pub(super) fn of(file: &'a OwnFile, fate: Fate, reason: String, when: When) -> Self {
        let (origin, holds_up) = (file.origin(), Vec::new());
        Self { file, leftover: Leftover { origin, reason, fate, holds_up, prose: None }, when }
    }

    pub(super) fn with_prose(mut self, prose: Option<u64>) -> Self {
        self.leftover.prose = prose;
        self
    }

    /// Whether it is not known to be the teacher's.
    pub(super) fn is_students(&self) -> bool {
        self.leftover.fate != Fate::SetAside
    }

    pub(super) fn as_aside(&self, concerns: Vec<ProblemIndex>) -> Aside {
        Aside::of_file(&self.leftover.origin, concerns, self.leftover.prose)
    }
}
