//! Tells intake how well a candidate fits a problem, so that it can be placed by its content.

use super::assess::form::{self, Fault};
use super::set::AnswerKind;
use super::{Grader, Problem, ProblemSet};
use crate::formats::{Description, Reading};
use crate::intake::{Examiner, Fit, Form, Matcher, ProblemIndex};

impl Examiner for Grader {
    fn matcher(&self) -> &Matcher {
        &self.matcher
    }

    fn fit(&self, index: ProblemIndex, reading: &Reading) -> Fit {
        let Some(case) = self.case(index) else { return Fit::default() };
        let (has_language, likeness) = case.likeness(reading);
        Fit { has_language, likeness, ..fit_of_form(case.problem, &reading.description) }
    }
}

/// For a student's own check, which uses no reference.
pub(crate) struct FormExaminer<'a> {
    set: &'a ProblemSet,
    matcher: Matcher,
}

impl<'a> FormExaminer<'a> {
    pub(crate) fn new(set: &'a ProblemSet) -> Self {
        Self { set, matcher: set.matcher() }
    }
}

impl Examiner for FormExaminer<'_> {
    fn matcher(&self) -> &Matcher {
        &self.matcher
    }

    fn fit(&self, index: ProblemIndex, reading: &Reading) -> Fit {
        fit_of_form(&self.set.problems[index.0], &reading.description)
    }
}

fn fit_of_form(problem: &Problem, answer: &Description) -> Fit {
    let (asked, used) = (problem.question.form(), answer.used_symbols());
    let alphabet = problem.notation.alphabet.as_ref().unwrap_or(&used);
    let faults = form::faults(asked, answer, alphabet).unwrap_or_default();
    let is_automaton = matches!(asked.kind, AnswerKind::Dfa | AnswerKind::Nfa);
    let asks_for_dfa = is_automaton.then(|| asked.needs_dfa());
    let is_dfa = matches!(answer, Description::Automaton(it) if it.nfa().is_deterministic());
    let form = match &faults[..] {
        _ if !problem.question.asks_for_a_language() => Form::OtherKind,
        _ if problem.notation.excludes_any(&used) => Form::OtherKind,
        [Fault::OtherKind(_), ..] => Form::OtherKind,
        [_, ..] => Form::BreaksARule,
        [] if asks_for_dfa == Some(false) && is_dfa => Form::Allowed,
        [] => Form::AsAsked,
    };
    Fit { form, asks_for_dfa, ..Fit::default() }
}
