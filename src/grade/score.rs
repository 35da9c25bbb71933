//! Points, as a function of the facts. `docs/scoring.md` gives the same formula in words.

use super::Verdict;
use super::assess::form::Fault;
use super::assess::short::{Measure, Slip, Tally};
use super::assess::{Assessment, Diagnosis, Facts, Shape, Unread, WordAgreement, WrongLanguage};
use super::set::{CreditRule, Problem};
use super::verdict::rounded;
use crate::formats::Description;
use crate::regex::Dialect;

/// A wrong answer never gets more.
const MOST_PERCENT: u32 = 90;

/// What an answer earns that is wrong on the empty word alone: as much as one edit from right.
const EMPTY_WORD_PERCENT: u32 = 75;

/// An edit costs this, divided by the answer's size. Sizes above the largest count as it does, so
/// that padding an answer gains nothing.
const EDIT_PERCENT: u32 = 60;
const LARGEST_SIZE: usize = 4;

/// Swapped or other letters are one slip, however many transitions it touches.
pub(super) const EDITS_FOR_LETTERS: usize = 2;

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
    },
}

/// A share of the points for a wrong language.
pub(super) struct Credit {
    pub(super) percent: u32,
    pub(super) ground: Ground,
    /// What a wrong form left of the share.
    pub(super) kept_share: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) enum Ground {
    OneState,
    TrivialRegex,
    TrivialLanguage,
    Edits(usize),
    Letters,
    /// Of a construction: the right ones, and all.
    Rows(usize, usize),
    EmptyWord,
    Words(WordAgreement),
}

pub(super) fn uses_repairs(problem: &Problem) -> bool {
    problem.policy.credit == CreditRule::Partial
}

pub(super) fn score(facts: &Facts, problem: &Problem) -> Score {
    let read = match &facts.found {
        Ok(read) => read,
        Err(fault) => return Score::unread(fault),
    };
    let share = problem.policy.wrong_form_share;
    let (verdict, earned) = match &read.wrong {
        None if read.faults.is_empty() => {
            return Score::plain(Verdict::Correct, Some(problem.points));
        }
        None => {
            let points = rounded(problem.points * share);
            let by_rows = by_rows(read)
                .filter(|it| uses_repairs(problem) && f64::from(it.percent) > 100.0 * share);
            (
                Verdict::WrongForm,
                by_rows.map(|it| it.earned(problem)).or(Some((points, Basis::WrongForm { share }))),
            )
        }
        Some(wrong) => (Verdict::Incorrect, for_wrong_language(read, wrong, problem)),
    };
    let is_handed_back = read.faults.contains(&Fault::HandedBack);
    let (points, basis) =
        if is_handed_back { Some((0.0, Basis::HandedBack)) } else { earned }.unzip();
    Score { verdict, points, basis }
}

fn for_wrong_language(
    read: &Assessment,
    wrong: &WrongLanguage,
    problem: &Problem,
) -> Option<(f64, Basis)> {
    if let Some(points) = wrong.mistake(problem).and_then(|mistake| mistake.points) {
        return Some((points, Basis::KnownMistake));
    }
    if problem.policy.credit == CreditRule::AllOrNothing {
        return Some((0.0, Basis::AllOrNothing));
    }
    Some(best_credit(read, wrong, problem.policy.wrong_form_share)?.earned(problem))
}

fn by_rows(read: &Assessment) -> Option<Credit> {
    let (right, all) = read.deviation()?.rows?;
    let percent = (100.0 * right as f64 / all.max(1) as f64).round() as u32;
    Some(Credit::new(percent.min(MOST_PERCENT), Ground::Rows(right, all)))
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
    let share = if is_right { share } else { share.min(f64::from(MOST_PERCENT) / 100.0) };
    let basis = Basis::Listed {
        percent: (100.0 * share).round() as u32,
        measure: tally.measure,
        has_long_words: tally.too_long > 0.0,
    };
    Score { verdict, points: Some(rounded(problem.points * share)), basis: Some(basis) }
}

/// The better of what the language earns and what the repair earns. `None` if neither is known.
fn best_credit(read: &Assessment, wrong: &WrongLanguage, form_share: f64) -> Option<Credit> {
    let diagnosis = wrong.diagnosis.as_deref();
    let size = match &read.answer {
        Description::Automaton(machine) if machine.drawn_count == 1 => {
            return Some(Credit::new(0, Ground::OneState));
        }
        Description::Regex(_) if diagnosis.is_some_and(Diagnosis::is_trivial) => {
            return Some(Credit::new(0, Ground::TrivialRegex));
        }
        Description::Automaton(machine) => machine.drawn_count,
        Description::Regex(written) => match written.notation.dialect {
            Dialect::Perl => written.regex().visible_size(&written.notation.all_symbols()),
            _ => written.regex().symbol_count(),
        },
    };
    let has_right_form = read.faults.is_empty();
    let by_language = diagnosis.map(|diagnosis| (for_language(diagnosis), has_right_form));
    let by_letters = diagnosis.filter(|diagnosis| diagnosis.is_right_but_for_letters()).map(|_| {
        (Credit::new(percent_after(EDITS_FOR_LETTERS, size), Ground::Letters), has_right_form)
    });
    let by_repair = wrong.repair.as_ref().map(|repair| {
        let edits = repair.edits.count();
        let credit = Credit::new(percent_after(edits, size), Ground::Edits(edits));
        (credit, read.deviation().map_or(has_right_form || repair.has_right_form, |it| it.is_near))
    });
    [by_language, by_letters, by_repair, by_rows(read).map(|credit| (credit, true))]
        .into_iter()
        .flatten()
        .map(|(credit, is_right)| if is_right { credit } else { credit.keeping(form_share) })
        .max_by_key(|credit| credit.percent)
}

fn for_language(diagnosis: &Diagnosis) -> Credit {
    let by_words = diagnosis.agreement.map_or(Credit::new(0, Ground::TrivialLanguage), |found| {
        let percent = f64::from(MOST_PERCENT) * found.on_accepted * found.on_rejected;
        Credit::new(percent.round() as u32, Ground::Words(found))
    });
    if diagnosis.shape == Some(Shape::OnlyEmptyWord) && by_words.percent <= EMPTY_WORD_PERCENT {
        Credit::new(EMPTY_WORD_PERCENT, Ground::EmptyWord)
    } else {
        by_words
    }
}

/// `size` is the number of states, or of symbols in a regex.
fn percent_after(edits: usize, size: usize) -> u32 {
    MOST_PERCENT.saturating_sub(edits as u32 * EDIT_PERCENT / size.clamp(1, LARGEST_SIZE) as u32)
}

impl Score {
    fn plain(verdict: Verdict, points: Option<f64>) -> Self {
        Self { verdict, points, basis: None }
    }

    fn unread(fault: &Unread) -> Self {
        match fault.is_ours() {
            true => Self::plain(Verdict::NeedsReview, None),
            false => Self::plain(Verdict::Unreadable, Some(0.0)),
        }
    }
}

impl Credit {
    fn earned(self, problem: &Problem) -> (f64, Basis) {
        (rounded(problem.points * f64::from(self.percent) / 100.0), Basis::Partial(self))
    }

    fn new(percent: u32, ground: Ground) -> Self {
        Self { percent, ground, kept_share: None }
    }

    fn keeping(self, share: f64) -> Self {
        let percent = (f64::from(self.percent) * share).round() as u32;
        Self { percent, kept_share: Some(share), ..self }
    }
}
