//! Grading one regex or automaton that has been read.

use std::sync::Arc;

use super::diagnosis::Diagnosis;
use super::policy::{CreditRule, Feedback};
use super::reference::language_of;
use super::repair::Repair;
use super::score::Credit;
use super::verdict::rounded;
use super::wording::sentence;
use super::{Grade, Grader, Verdict, conversion, explain, form};
use crate::automata::Nfa;
use crate::compare::operations::without_idle_symbols;
use crate::compare::{Comparison, Language, Undecided};
use crate::formats::Description;
use crate::intake::ProblemIndex;
use crate::regex::Regex;

/// A grade, and what the teacher's summary needs to know about it.
#[derive(Clone, Debug)]
pub(crate) struct Findings {
    pub(crate) grade: Grade,
    /// For a wrong language, unless it is too large to tabulate.
    pub(crate) diagnosis: Option<Arc<Diagnosis>>,
    /// The least words that it should accept and should reject, whatever the student is shown.
    pub(crate) least_words: [Option<String>; 2],
    /// It is right only with the other meaning of `+`.
    pub(crate) is_in_other_dialect: bool,
}

impl From<Grade> for Findings {
    fn from(grade: Grade) -> Self {
        Self { grade, diagnosis: None, least_words: [None, None], is_in_other_dialect: false }
    }
}

/// An answer without its text, names and layout.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Structure {
    Regex(Regex),
    Automaton(Nfa),
}

/// An answer's language, and how it differs from the reference's.
pub(super) type Compared = Result<(Arc<Language>, Comparison), Undecided>;

/// An answer beside the problem that it is for.
pub(super) struct Case<'a> {
    pub(super) grader: &'a Grader,
    pub(super) index: ProblemIndex,
    pub(super) answer: &'a Description,
}

impl Case<'_> {
    pub(super) fn assess(&self) -> Result<(Findings, Arc<Language>), Undecided> {
        let (problem, reference) = self.grader.problem(self.index);
        let (language, comparison) = self.compare()?;
        let mut faults = form::faults(problem, self.answer, &reference.alphabet)?;
        let is_handed_back = problem.is_conversion
            && conversion::is_handed_back(self.answer, &reference.description, !faults.is_empty());
        if is_handed_back {
            faults.push("This is what the problem gave, not yet converted.".into());
        }

        let round_trip = Some(comparison.round_trip);
        let mut findings = match (comparison.is_equivalent(), faults.is_empty()) {
            (true, true) => Findings::from(Grade {
                score: Some(problem.points),
                ..Grade::new(Verdict::Correct, Vec::new())
            }),
            (true, false) => {
                let mut grade = Grade::new(
                    Verdict::WrongForm,
                    vec!["The language is right, but the form is not.".into()],
                );
                let share = problem.policy.wrong_form_share;
                grade.score = Some(rounded(problem.points * share));
                grade.score_reason = Some(format!(
                    "{:.0}% of the points: the right language in a wrong form.",
                    100.0 * share
                ));
                Findings::from(grade)
            }
            (false, has_right_form) => self.assess_wrong(&language, comparison, has_right_form),
        };
        let grade = &mut findings.grade;
        if is_handed_back {
            (grade.score, grade.score_reason) = (
                Some(0.0),
                Some("No points: handing back what was given converts nothing.".into()),
            );
        }
        grade.round_trip = round_trip;
        grade.feedback.extend(faults);
        let strays = form::stray_symbols(self.answer, &reference.alphabet);
        if grade.verdict == Verdict::Correct { &mut grade.warnings } else { &mut grade.feedback }
            .extend(strays);
        Ok((findings, language))
    }

    /// Most of a class hands in the same few regexes and automata, whatever their layout and names.
    fn compare(&self) -> Compared {
        const LARGEST_REMEMBERED: usize = 200;
        let (judge, (_, reference)) = (&self.grader.judge, self.grader.problem(self.index));
        let compare = || {
            let language = language_of(self.answer, &reference.alphabet, judge)?;
            let comparison = judge.compare(&reference.language, &language)?;
            Ok((Arc::new(language), comparison))
        };
        let structure = match self.answer {
            Description::Regex(written)
                if written.regex().written_out_size() <= LARGEST_REMEMBERED =>
            {
                Structure::Regex(written.regex().clone())
            }
            Description::Automaton(machine)
                if machine.nfa.state_count() + machine.nfa.transitions().len()
                    <= LARGEST_REMEMBERED =>
            {
                Structure::Automaton(machine.nfa.clone())
            }
            _ => return compare(),
        };
        self.grader.comparisons.get_or_compute(&(self.index, structure), compare)
    }

    fn assess_wrong(
        &self,
        language: &Language,
        comparison: Comparison,
        has_right_form: bool,
    ) -> Findings {
        let (problem, reference) = self.grader.problem(self.index);
        let policy = problem.policy;
        let tables = reference.language.minimal().zip(language.minimal());
        let diagnosis = tables.and_then(|(wanted, given)| {
            let key = (self.index, without_idle_symbols(given, &reference.alphabet));
            self.grader.diagnoses.get_or_compute(&key, || {
                self.grader.diagnose(self.index, wanted, &key.1).ok().map(Arc::new)
            })
        });
        let needs_repair =
            policy.credit == CreditRule::Partial || policy.feedback >= Feedback::Hints;
        let repair = needs_repair.then(|| self.repair(&comparison, has_right_form)).flatten();
        let mistake = diagnosis
            .as_ref()
            .and_then(|diagnosis| diagnosis.mistake)
            .map(|known| &problem.mistakes[known]);

        let mut grade = Grade::new(
            Verdict::Incorrect,
            Vec::from_iter(mistake.and_then(|mistake| mistake.comment.clone())),
        );
        grade.repair_edits = repair.as_ref().map(|repair| repair.edits.len());
        if policy.feedback == Feedback::Verdict {
            grade.feedback.push("Your answer does not have the right language.".into());
        } else {
            grade.feedback.extend(explain::counterexamples(&comparison));
            (grade.should_accept, grade.should_reject) =
                (comparison.only_left.clone(), comparison.only_right.clone());
        }
        if let Some((diagnosis, (wanted, _))) =
            diagnosis.as_ref().zip(tables).filter(|_| policy.feedback >= Feedback::Hints)
        {
            grade.feedback.extend(explain::shapes(diagnosis, wanted, problem, &self.grader.set));
        }
        grade
            .feedback
            .extend(repair.as_ref().and_then(|repair| explain::repair(repair, policy.feedback)));

        if let (Description::Automaton(machine), true) =
            (self.answer, policy.feedback >= Feedback::Counterexamples)
        {
            grade.feedback.extend(explain::paths(&comparison, machine));
        }

        let scored = match mistake.and_then(|mistake| mistake.points) {
            Some(points) => Some((points, "the teacher set these points for this mistake".into())),
            None if policy.credit == CreditRule::AllOrNothing => {
                Some((0.0, "no points: this problem is all or nothing".into()))
            }
            None => self.credit(diagnosis.as_deref(), repair.as_ref(), has_right_form).map(
                |Credit { percent, reason }| {
                    let reason = if policy.feedback == Feedback::Verdict {
                        "the language is not the right one"
                    } else {
                        &reason
                    };
                    (
                        rounded(problem.points * f64::from(percent) / 100.0),
                        format!("{percent}% of the points: {reason}"),
                    )
                },
            ),
        };
        if scored.is_none() {
            grade.feedback.insert(
                0,
                "The answer is wrong, and too large to work out its partial credit.".into(),
            );
            grade.feedback.push(Grade::AWAITS_TEACHER.into());
        }
        (grade.score, grade.score_reason) =
            scored.map(|(score, reason)| (score, sentence(&reason))).unzip();
        let least_words =
            [comparison.only_left, comparison.only_right].map(|words| words.into_iter().next());
        Findings { grade, diagnosis, least_words, is_in_other_dialect: false }
    }

    /// The better of what the language earns and what the repair earns. `None` if neither is known.
    fn credit(
        &self,
        diagnosis: Option<&Diagnosis>,
        repair: Option<&Repair>,
        has_right_form: bool,
    ) -> Option<Credit> {
        let size = match self.answer {
            Description::Automaton(machine) if machine.drawn_count == 1 => {
                return Some(Credit::none("a wrong automaton of one state earns nothing"));
            }
            Description::Regex(_) if diagnosis.is_some_and(|diagnosis| diagnosis.is_trivial) => {
                return Some(Credit::none(
                    "a regex for no word, every word or only the empty word earns nothing",
                ));
            }
            Description::Automaton(machine) => machine.drawn_count,
            Description::Regex(written) => written.regex().symbol_count(),
        };
        let share = self.grader.problem(self.index).0.policy.wrong_form_share;
        let unless_form_is = |is_right: bool, credit: Credit| {
            if is_right { credit } else { credit.in_wrong_form(share) }
        };
        let by_language =
            diagnosis.map(|diagnosis| unless_form_is(has_right_form, diagnosis.credit.clone()));
        let by_repair = repair.map(|repair| {
            unless_form_is(
                has_right_form || repair.has_right_form,
                Credit::for_repair(repair.edits.len(), size),
            )
        });
        let by_letters = diagnosis
            .filter(|diagnosis| diagnosis.is_right_but_for_letters())
            .map(|_| unless_form_is(has_right_form, Credit::for_wrong_letters(size)));
        by_language
            .into_iter()
            .chain(by_letters)
            .chain(by_repair)
            .max_by_key(|credit| credit.percent)
    }
}
