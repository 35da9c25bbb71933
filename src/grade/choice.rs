//! Which of the files for one problem counts.

use super::Verdict;
use super::assess::{Case, Facts, Unread};
use super::score::{Basis, Score, score};
use crate::compare::Undecided;
use crate::intake::AnswerFile;
use crate::limits;

pub(super) struct Choice<'a> {
    pub(super) name: &'a str,
    pub(super) facts: Facts,
    pub(super) score: Score,
    pub(super) passed_over: Vec<(&'a str, PassedOver)>,
}

pub(super) enum PassedOver {
    SameLanguage,
    Unread(Unread),
}

/// Why a problem's files need review.
pub(super) enum Doubt<'a> {
    Undecided(Undecided),
    Languages([&'a str; 2]),
    OneUnread { readable: &'a str, broken: &'a str },
    FileCount(usize),
    Panic,
}

impl From<Undecided> for Doubt<'_> {
    fn from(reason: Undecided) -> Self {
        Self::Undecided(reason)
    }
}

/// Of several files that agree, the one that does best for the student counts.
pub(super) fn choose<'a>(case: Case, files: &'a [AnswerFile]) -> Result<Choice<'a>, Doubt<'a>> {
    if files.len() > limits::FILES_FOR_A_PROBLEM {
        return Err(Doubt::FileCount(files.len()));
    }
    let mut choices = Vec::new();
    for file in files {
        let (facts, score) = best_reading(case.assess(file)?, case);
        choices.push(Choice { name: &file.name, facts, score, passed_over: Vec::new() });
    }
    choices.sort_by(|a, b| a.rank().cmp(&b.rank()).then(b.points().total_cmp(&a.points())));
    let mut choices = choices.into_iter();
    let mut best = choices.next().ok_or(Doubt::FileCount(0))?;

    let broken = choices.as_slice().iter().find(|other| other.facts.found.is_err());
    if let (Ok(_), Some(Choice { name, facts: Facts { found: Err(fault), .. }, .. })) =
        (&best.facts.found, broken)
        && !fault.is_no_answer()
    {
        return Err(Doubt::OneUnread { readable: best.name, broken: name });
    }
    for other in choices {
        let reason = match (&best.facts.found, other.facts.found) {
            (_, Err(fault)) => PassedOver::Unread(fault),
            (Ok(chosen), Ok(read)) if case.have_one_language(chosen, &read)? => {
                PassedOver::SameLanguage
            }
            _ => return Err(Doubt::Languages([best.name, other.name])),
        };
        best.passed_over.push((other.name, reason));
    }
    Ok(best)
}

/// A guess of ours costs no points. A known mistake shows that the guess was right.
fn best_reading(mut facts: Facts, case: Case) -> (Facts, Score) {
    let mut best = score(&facts, case.problem);
    for other in std::mem::take(&mut facts.others) {
        let other = Facts { found: Ok(other), others: Vec::new(), ..facts };
        let earned = score(&other, case.problem);
        let is_known = matches!(best.basis, Some(Basis::KnownMistake));
        if !is_known && best.points.is_some() && earned.points > best.points {
            (facts, best) = (other, earned);
        }
    }
    (facts, best)
}

/// The best first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Correct,
    Read,
    PastOurLimit,
    Broken,
    NoAnswer,
}

impl Choice<'_> {
    fn rank(&self) -> Rank {
        match &self.facts.found {
            Ok(_) if self.score.verdict == Verdict::Correct => Rank::Correct,
            Ok(_) => Rank::Read,
            Err(fault) if fault.is_ours() => Rank::PastOurLimit,
            Err(fault) if fault.is_no_answer() => Rank::NoAnswer,
            Err(_) => Rank::Broken,
        }
    }

    fn points(&self) -> f64 {
        self.score.points.unwrap_or(0.0)
    }
}
