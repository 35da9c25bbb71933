//! The share of the points that a wrong language earns.

use super::assess::repair::{Edits, Repair};
use super::assess::{Assessment, Case, Diagnosis, Likeness, Shape, WordAgreement, WrongLanguage};
use crate::compare::counting::Agreement;
use crate::compare::operations::is_finite;
use crate::formats::Description;

/// A wrong answer never gets more.
pub(super) const MOST_PERCENT: u32 = 90;

/// For a slip of notation or of the empty word, and for one that turns the whole question round.
const SMALL_SLIP_PERCENT: u32 = 75;
const LARGE_SLIP_PERCENT: u32 = 50;

/// For the right answer to the opposite question, which may well be an easier one.
const MISREAD_PERCENT: u32 = 25;

/// An edit in a larger reference costs no less than in one of so many states.
const LARGEST_SIZE: usize = 6;

pub(super) struct Credit {
    pub(super) percent: u32,
    pub(super) ground: Ground,
    /// It would earn more, were there no highest share.
    pub(super) is_capped: bool,
    /// What a wrong form left of the share.
    pub(super) kept_share: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) enum Ground {
    OneState,
    TrivialLanguage,
    Words(WordAgreement),
    Edits {
        count: usize,
        has_repeated_slip: bool,
        /// The repair supplies or throws away much of the answer.
        is_sweeping: bool,
        makes_an_nfa: bool,
    },
    /// Of a construction: the right ones, and all.
    Rows(usize, usize),
    EmptyWord,
    OtherPlus,
    OtherLetters,
    SwappedLetters,
    InvertedMarks,
    Complement,
    Reverse,
}

/// The most that it earns on any ground. `None` if none is known.
pub(super) fn best(
    read: &Assessment,
    wrong: &WrongLanguage,
    is_in_other_dialect: bool,
    case: Case,
) -> Option<Credit> {
    let diagnosis = wrong.diagnosis.as_deref();
    let idle = idleness(&read.answer, diagnosis);
    let reference = case.reference.language.minimal();
    // Two edits turn almost any word into a pattern, so a list of examples is allowed one.
    let lists_examples = matches!(read.answer, Description::Regex(_))
        && diagnosis.is_some_and(|it| is_finite(&it.dfa))
        && !reference.is_some_and(is_finite);
    let repair = wrong.repair.as_ref().filter(|repair| match idle {
        Some(_) => explains_idleness(repair, read, case),
        None => !lists_examples || repair.edits.count() == 1,
    });
    let by_words = idle.map(|it| Credit::new(0, it)).or(diagnosis.map(by_words));
    let by_slip = diagnosis.filter(|_| idle.is_none()).and_then(|it| by_slip(it, &read.answer));
    let has_right_form = read.faults.is_empty();
    let by_repair = repair.zip(reference).map(|(repair, reference)| {
        let least = by_words.as_ref().map_or(0, |it| it.percent);
        let is_right =
            read.deviation().map_or(has_right_form || repair.has_right_form, |it| it.is_near);
        (by_repair(repair, reference.state_count(), least), is_right)
    });
    let by_language = [by_words, by_slip, is_in_other_dialect.then(for_other_plus)];
    let form_share = case.problem.policy.wrong_form_share;
    by_language
        .into_iter()
        .flatten()
        .map(|credit| (credit, has_right_form))
        .chain(by_repair)
        .chain(by_rows(read).map(|credit| (credit, true)))
        .map(|(credit, is_right)| if is_right { credit } else { credit.keeping(form_share) })
        // Of equal shares the first is named, so that no repair is given as the reason for nothing.
        .reduce(|best, other| if other.percent > best.percent { other } else { best })
}

/// What anyone could hand in without reading the question.
fn idleness(answer: &Description, diagnosis: Option<&Diagnosis>) -> Option<Ground> {
    match answer {
        Description::Automaton(machine) => {
            let reachable = machine.nfa().reachable().into_iter();
            (reachable.filter(|&it| machine.is_drawn(it)).count() <= 1).then_some(Ground::OneState)
        }
        Description::Regex(_) => diagnosis?.is_trivial().then_some(Ground::TrivialLanguage),
    }
}

/// Whether one slip made the answer look idle: a stray star, or the arrow that leaves the start.
fn explains_idleness(repair: &Repair, read: &Assessment, case: Case) -> bool {
    let says_more_than_sigma = matches!(&read.answer, Description::Regex(written)
        if written.regex().symbol_count() > case.reference.alphabet.len());
    repair.joins_unreachable || (says_more_than_sigma && repair.edits.are_one_stray_star())
}

fn by_words(diagnosis: &Diagnosis) -> Credit {
    diagnosis.agreement.map_or(Credit::new(0, Ground::TrivialLanguage), |found| {
        let Agreement { on_accepted, on_rejected, by_chance } = found.shares;
        let share = ((on_accepted * on_rejected - by_chance) / (1.0 - by_chance)).max(0.0);
        let percent = (f64::from(MOST_PERCENT) * share).round() as u32;
        Credit {
            is_capped: 100.0 * share > f64::from(MOST_PERCENT),
            ..Credit::new(percent, Ground::Words(found))
        }
    })
}

/// `least` is what the answer earns without its repair.
fn by_repair(repair: &Repair, reference_states: usize, least: u32) -> Credit {
    // Whoever drew a complete DFA was not thinking of a choice.
    let count = repair.edits.count() + usize::from(repair.makes_an_nfa);
    let lost = repair.sizes.lost_share();
    let left = 1.0 - count as f64 / reference_states.clamp(2, LARGEST_SIZE) as f64;
    let full = f64::from(MOST_PERCENT) * left * (1.0 - lost);
    // A longer repair is more often an accident, and one edit changes a regex more than a drawing.
    let trust = match (count, &repair.edits) {
        (1, Edits::Automaton { .. }) => 1.0,
        (1, Edits::Regex(_)) => 0.75,
        (2, _) => 0.5,
        _ => 0.25,
    };
    let gain = trust * (full - f64::from(least)).max(0.0);
    let ground = Ground::Edits {
        count: repair.edits.count(),
        has_repeated_slip: repair.edits.mend_a_repeated_slip(),
        is_sweeping: lost > 0.0,
        makes_an_nfa: repair.makes_an_nfa,
    };
    Credit::new(least + gain.round() as u32, ground)
}

fn by_slip(diagnosis: &Diagnosis, answer: &Description) -> Option<Credit> {
    let (percent, ground) = match (diagnosis.likeness, answer) {
        _ if diagnosis.shape == Some(Shape::OnlyEmptyWord) && !diagnosis.is_trivial() => {
            (SMALL_SLIP_PERCENT, Ground::EmptyWord)
        }
        (Some(Likeness::OtherLetters | Likeness::ExtraLetters), _) => {
            (SMALL_SLIP_PERCENT, Ground::OtherLetters)
        }
        (Some(Likeness::Swapped(..)), _) => (LARGE_SLIP_PERCENT, Ground::SwappedLetters),
        (Some(Likeness::Complement), Description::Automaton(_)) => {
            (LARGE_SLIP_PERCENT, Ground::InvertedMarks)
        }
        (Some(Likeness::Complement), Description::Regex(_)) => {
            (MISREAD_PERCENT, Ground::Complement)
        }
        (Some(Likeness::Reverse), _) => (MISREAD_PERCENT, Ground::Reverse),
        _ => return None,
    };
    Some(Credit::new(percent, ground))
}

pub(super) fn for_other_plus() -> Credit {
    Credit::new(SMALL_SLIP_PERCENT, Ground::OtherPlus)
}

pub(super) fn by_rows(read: &Assessment) -> Option<Credit> {
    let (right, all) = read.deviation()?.rows?;
    let percent = (100.0 * right as f64 / all.max(1) as f64).round() as u32;
    let credit = Credit::new(percent.min(MOST_PERCENT), Ground::Rows(right, all));
    Some(Credit { is_capped: percent > MOST_PERCENT, ..credit })
}

impl Credit {
    fn new(percent: u32, ground: Ground) -> Self {
        Self { percent, ground, is_capped: false, kept_share: None }
    }

    fn keeping(self, share: f64) -> Self {
        let percent = (f64::from(self.percent) * share).round() as u32;
        Self { percent, kept_share: Some(share), ..self }
    }
}
