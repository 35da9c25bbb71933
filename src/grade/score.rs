//! Points, as a function of the facts. `docs/scoring.md` gives the same rules in words.

use super::Verdict;
use super::assess::form::Fault;
use super::assess::short::{Measure, Slip, Tally};
use super::assess::{Assessment, Case, Facts, WrongLanguage};
use super::partial::{self, Credit, MOST_PERCENT};
use super::set::{AnswerKind, CreditRule, Problem};
use super::verdict::rounded;
use crate::intake::Unread;

pub(super) struct Score {
    pub(super) verdict: Verdict,
    /// `None` if the teacher has to decide.
    pub(super) points: Option<f64>,
    /// `None` where the verdict says it all.
    pub(super) basis: Option<Basis>,
}

pub(super) enum Basis {
    WrongForm {
        share: f64,
    },
    HandedBack,
    KnownMistake,
    AllOrNothing,
    Partial(Credit),
    /// Of a short answer.
    Listed {
        percent: u32,
        measure: Measure,
        has_long_words: bool,
        is_capped: bool,
    },
}

pub(super) fn uses_repairs(problem: &Problem) -> bool {
    problem.policy.credit == CreditRule::Partial
}

pub(super) fn score(facts: &Facts, case: Case) -> Score {
    let problem = case.problem;
    let read = match &facts.found {
        Ok(read) => read,
        Err(fault) => {
            let takes_a_regex =
                matches!(problem.question.form().kind, AnswerKind::Regex | AnswerKind::Any);
            let is_credited = facts.is_in_other_dialect && takes_a_regex && uses_repairs(problem);
            let earned = is_credited.then(|| earned(partial::for_other_plus(), problem));
            return earned
                .map_or(Score::unread(fault), |it| Score::of(Verdict::Unreadable, Some(it)));
        }
    };
    let verdict = match &read.wrong {
        None if read.faults.is_empty() => {
            return Score::plain(Verdict::Correct, Some(problem.points));
        }
        None => Verdict::WrongForm,
        Some(_) => Verdict::Incorrect,
    };
    let known = read.wrong.as_ref().and_then(|wrong| wrong.mistake(problem)?.points);
    let earned = match (known, &read.wrong) {
        (Some(points), _) => Some((points, Basis::KnownMistake)),
        _ if read.faults.contains(&Fault::HandedBack) => Some((0.0, Basis::HandedBack)),
        (None, Some(wrong)) => for_wrong_language(facts, read, wrong, case),
        (None, None) => Some(for_wrong_form(read, problem)),
    };
    Score::of(verdict, earned)
}

fn for_wrong_form(read: &Assessment, problem: &Problem) -> (f64, Basis) {
    let share = problem.policy.wrong_form_share;
    partial::by_rows(read)
        .filter(|it| uses_repairs(problem) && f64::from(it.percent) > 100.0 * share)
        .map_or((rounded(problem.points * share), Basis::WrongForm { share }), |it| {
            earned(it, problem)
        })
}

fn for_wrong_language(
    facts: &Facts,
    read: &Assessment,
    wrong: &WrongLanguage,
    case: Case,
) -> Option<(f64, Basis)> {
    if case.problem.policy.credit == CreditRule::AllOrNothing {
        return Some((0.0, Basis::AllOrNothing));
    }
    Some(earned(partial::best(read, wrong, facts.is_in_other_dialect, case)?, case.problem))
}

fn earned(credit: Credit, problem: &Problem) -> (f64, Basis) {
    (rounded(problem.points * f64::from(credit.percent) / 100.0), Basis::Partial(credit))
}

pub(super) fn of_short_answer(found: &Result<Tally, Unread>, problem: &Problem) -> Score {
    let tally = match found {
        Ok(tally) if tally.slips.is_empty() => {
            return Score::plain(Verdict::Correct, Some(problem.points));
        }
        Ok(tally) => tally,
        Err(fault) => return Score::unread(fault),
    };
    let is_right = tally.slips.iter().all(|slip| matches!(slip, Slip::NotShortest(_)));
    let verdict = if is_right { Verdict::WrongForm } else { Verdict::Incorrect };
    if !is_right && problem.policy.credit == CreditRule::AllOrNothing {
        return Score { verdict, points: Some(0.0), basis: Some(Basis::AllOrNothing) };
    }
    let share = tally.right - tally.too_long * (1.0 - problem.policy.wrong_form_share);
    let most = if is_right { 1.0 } else { f64::from(MOST_PERCENT) / 100.0 };
    let (is_capped, share) = (share > most, share.min(most));
    let basis = Basis::Listed {
        percent: (100.0 * share).round() as u32,
        measure: tally.measure,
        has_long_words: tally.too_long > 0.0,
        is_capped,
    };
    Score { verdict, points: Some(rounded(problem.points * share)), basis: Some(basis) }
}

impl Score {
    fn plain(verdict: Verdict, points: Option<f64>) -> Self {
        Self { verdict, points, basis: None }
    }

    fn of(verdict: Verdict, earned: Option<(f64, Basis)>) -> Self {
        let (points, basis) = earned.unzip();
        Self { verdict, points, basis }
    }

    fn unread(fault: &Unread) -> Self {
        match fault.is_ours() {
            true => Self::plain(Verdict::NeedsReview, None),
            false => Self::plain(Verdict::Unreadable, Some(0.0)),
        }
    }
}
