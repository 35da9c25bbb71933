//! Overrides at work: whom each is for, and whether the answer and the key are still those that it
//! was made for.

mod warnings;

use std::collections::BTreeMap;

use super::decided::{Decided, Outcome};
use super::overrides::{Adjustment, Override, Overrides};
use super::pins::{Pin, Pins};
use super::register::Register;
use super::{Row, StudentResult};
use crate::grade::feedback::decision as wording;
use crate::grade::result::ProblemResult;
use crate::grade::whereabouts::eight_digits;
use crate::grade::{Grader, Problem, ProblemSet};
use crate::intake::ProblemIndex;
use crate::text::fingerprint;

pub(crate) struct Decisions<'a> {
    grader: &'a Grader,
    /// Other sets that the same file of overrides could be for.
    rivals: &'a [ProblemSet],
    overrides: Overrides,
    pins: Pins,
    /// For each problem, the fingerprint of its language and its rules, a slash, and its points.
    keys: Vec<String>,
    /// The numbers of the overrides for each answer. There are two only if one names the student
    /// and the other their id.
    by_answer: BTreeMap<(Row, ProblemIndex), Vec<usize>>,
    /// The numbers of each student's adjustments.
    by_student: BTreeMap<Row, Vec<usize>>,
}

impl<'a> Decisions<'a> {
    pub(crate) fn new(
        grader: &'a Grader,
        rivals: &'a [ProblemSet],
        overrides: Overrides,
        pins: Pins,
    ) -> Self {
        let key = |(index, problem): (usize, &Problem)| {
            let language =
                grader.case(ProblemIndex(index)).map(|it| it.reference.fingerprint(problem));
            let asked = format!("{} {}", problem.question.signature(), language.unwrap_or(0));
            format!("{}/{}", eight_digits(fingerprint(asked.as_bytes())), problem.points())
        };
        let keys = grader.set().problems.iter().enumerate().map(key).collect();
        let (by_answer, by_student) = Default::default();
        Self { grader, rivals, overrides, pins, keys, by_answer, by_student }
    }

    /// The same grader and rivals with other overrides.
    pub(super) fn replaced(&self, overrides: Overrides, students: &[StudentResult]) -> Self {
        Self::new(self.grader, self.rivals, overrides, self.pins(students))
    }

    /// Whether there will be any pins to store.
    pub(crate) fn has_pins(&self) -> bool {
        !self.pins.is_empty() || !self.overrides.entries.is_empty()
    }

    pub(super) fn grader(&self) -> &'a Grader {
        self.grader
    }

    /// Finds whom each decision is for. `students` gives each name and id, in the class's order.
    pub(super) fn addressed<'s>(
        mut self,
        students: impl Iterator<Item = (&'s str, Option<&'s str>)>,
    ) -> Self {
        let register = Register::of(students);
        for (number, each) in self.overrides.entries.iter().enumerate() {
            let problem = self.grader.set().index_of_typed(&each.problem);
            if let Some(answer) = register.find(&each.student).zip(problem) {
                self.by_answer.entry(answer).or_default().push(number);
            }
        }
        for (number, (_, each)) in self.overrides.adjustments.iter().enumerate() {
            if let Some(row) = register.find(&each.student) {
                self.by_student.entry(row).or_default().push(number);
            }
        }
        self
    }

    pub(super) fn on_answer(
        &self,
        row: Row,
        problem: ProblemIndex,
    ) -> impl Iterator<Item = &Override> {
        let numbers = self.by_answer.get(&(row, problem)).into_iter().flatten();
        numbers.map(|&number| &self.overrides.entries[number])
    }

    pub(super) fn on_total(&self, row: Row) -> Vec<Adjustment> {
        let is_ours = self.rivals.is_empty() || self.grader.set().has_usual_name();
        let numbers = self.by_student.get(&row).into_iter().flatten().filter(|_| is_ours);
        numbers.map(|&number| self.overrides.adjustments[number].1.clone()).collect()
    }

    /// Gives an answer its overrides, in place of any that it had.
    pub(super) fn apply(&self, row: Row, index: ProblemIndex, result: &mut ProblemResult) {
        if let Some(decided) = result.decided.take() {
            *result = decided.undecided;
        }
        if !self.by_answer.contains_key(&(row, index)) {
            return;
        }
        let (mut decided, mut current) = (Decided::new(result.clone()), result.clone());
        for each in self.on_answer(row, index) {
            current = self.step(each, index, current, &mut decided);
        }
        *result = current;
        result.decided = Some(Box::new(decided));
    }

    /// Applies one override, or holds the answer back if it may not be the one that was meant.
    fn step(
        &self,
        each: &Override,
        index: ProblemIndex,
        mut result: ProblemResult,
        decided: &mut Decided,
    ) -> ProblemResult {
        let (set, pin) = (self.grader.set(), self.pins.get(&each.hash()));
        // A pin with a key has the fingerprint in its fullest form.
        let is_exact = each.fingerprint.is_none() && pin.is_some_and(|pin| pin.key.is_some());
        let is_met = |answer: &str| match is_exact {
            true => answer == result.whereabouts.fingerprint(),
            false => result.whereabouts.has_fingerprint(answer),
        };
        match each.fingerprint.as_ref().or(pin.map(|pin| &pin.answer)) {
            Some(answer) if !is_met(answer) => {
                let pin = Pin { answer: answer.clone(), key: pin.and_then(|it| it.key.clone()) };
                decided.outcomes.push((Outcome::Outdated, Some(pin)));
                return result.held_for_review(wording::OUTDATED);
            }
            None if self.is_contested(each) && !set.has_usual_name() => {
                decided.outcomes.push((Outcome::Contested, None));
                return result.held_for_review(wording::CONTESTED);
            }
            _ => {}
        }
        let decision = decided.decision.get_or_insert_default();
        if let Some(text) = &each.answer {
            result = result.transcribed(text, index, self.grader);
            decision.transcription = Some(text.clone());
        }
        let sure_score = result.grade.score.filter(|_| !result.is_waiting());
        if each.is_confirmed {
            result = result.confirmed();
            decision.is_confirmed = result.grade.score.is_some();
        }
        result.mark(each, &set.problems[index.0], decision);

        // An override that was pointed at a new answer has been decided afresh.
        let pin = pin.filter(|pin| result.whereabouts.has_fingerprint(&pin.answer));
        let key = self.key_of(index);
        let made_under = each.key.clone().or_else(|| pin?.key.clone()).unwrap_or(key.into());
        let [(language, points), now] =
            [&*made_under, key].map(|it| it.split_once('/').unwrap_or((it, "")));
        let outcome = match each.gives_score() || each.is_confirmed {
            _ if result.grade.score == sure_score => Outcome::Applied,
            true if language != now.0 => Outcome::OtherKey,
            true if points != now.1 && each.score.is_some() => Outcome::OtherPoints,
            _ => Outcome::Applied,
        };
        if outcome != Outcome::Applied {
            result.grade.unconfirmed = Some(wording::QUESTIONED.into());
        }
        let pin = Pin { answer: result.whereabouts.fingerprint(), key: Some(made_under) };
        decided.outcomes.push((outcome, Some(pin)));
        result
    }

    /// As an override's `key` gives it.
    pub(super) fn key_of(&self, index: ProblemIndex) -> &str {
        &self.keys[index.0]
    }

    fn is_contested(&self, each: &Override) -> bool {
        self.rivals.iter().any(|rival| rival.index_of_typed(&each.problem).is_some())
    }

    /// Each override that found its answer, by its number, with that answer and its own outcome.
    fn outcomes<'s>(&'s self, students: &'s [StudentResult]) -> BTreeMap<usize, Landed<'s>> {
        let mut all = BTreeMap::new();
        for (&(row, problem), numbers) in &self.by_answer {
            let result = &students[row.0].problems[problem.0];
            let outcomes = result.decided.iter().flat_map(|decided| &decided.outcomes);
            for (&number, (outcome, pin)) in numbers.iter().zip(outcomes) {
                let earlier = numbers.first().filter(|&&it| it != number).copied();
                all.insert(
                    number,
                    Landed {
                        result,
                        key: self.key_of(problem),
                        outcome,
                        pin: pin.as_ref(),
                        earlier,
                    },
                );
            }
        }
        all
    }

    /// For the next run.
    pub(super) fn pins(&self, students: &[StudentResult]) -> Pins {
        self.pins.renewed(self.outcomes(students).into_iter().filter_map(|(number, landed)| {
            Some((self.overrides.entries[number].hash(), landed.pin?.clone()))
        }))
    }
}

/// An override that found its answer.
struct Landed<'a> {
    result: &'a ProblemResult,
    key: &'a str,
    outcome: &'a Outcome,
    pin: Option<&'a Pin>,
    /// The number of an earlier override for the same answer.
    earlier: Option<usize>,
}
