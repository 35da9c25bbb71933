//! Which of the files for one problem counts, and which of the possible answers in a document.

use super::Verdict;
use super::assess::form::Fault;
use super::assess::short::{Listed, Tally};
use super::assess::{Case, Facts, Unread};
use super::score::{Basis, Score, of_short_answer, score};
use super::set::Short;
use crate::compare::Undecided;
use crate::formats::Place;
use crate::intake::AnswerFile;
use crate::limits;
use crate::text::excerpt;

pub(super) struct Choice<'a> {
    pub(super) file: &'a str,
    pub(super) facts: Facts,
    pub(super) score: Score,
    pub(super) passed_over: Vec<(Origin<'a>, PassedOver)>,
}

/// A file, or a place in it.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub(super) file: &'a str,
    pub(super) place: Option<Place>,
}

pub(super) enum PassedOver {
    SameLanguage,
    /// It is what the problem gave, another kind of thing than is asked for, or a guess.
    Working,
    Unread(Unread),
}

/// Why a problem's files need review.
pub(super) enum Doubt<'a> {
    Undecided(Undecided),
    Languages([Origin<'a>; 2]),
    OneUnread {
        readable: Origin<'a>,
        broken: Origin<'a>,
    },
    Lists([Origin<'a>; 2]),
    /// The answer is wrong as it was read, and the reader had to guess.
    Guess(String),
    /// All that was found in a document is of another kind than is asked for.
    OnlyWorking(Origin<'a>),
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
    let (mut choices, mut passed_over) = (Vec::new(), Vec::new());
    for file in files {
        let choice = |facts| {
            let (facts, score) = best_reading(facts, case);
            Choice { file: &file.name, facts, score, passed_over: Vec::new() }
        };
        let mut in_file: Vec<Choice> = case.assess(file)?.into_iter().map(choice).collect();
        if in_file.len() > limits::FILES_FOR_A_PROBLEM {
            return Err(Doubt::FileCount(in_file.len()));
        }
        passed_over.extend(take_out_working(&mut in_file).map(|it| (it, PassedOver::Working)));
        choices.extend(in_file);
    }
    choices.sort_by(|a, b| a.rank().cmp(&b.rank()).then(b.points().total_cmp(&a.points())));
    let mut choices = choices.into_iter();
    let mut best = Choice { passed_over, ..choices.next().ok_or(Doubt::FileCount(0))? };

    let broken = choices
        .as_slice()
        .iter()
        .find(|other| other.facts.found.as_ref().is_err_and(|it| !it.is_no_answer()));
    if let (Ok(_), Some(broken)) = (&best.facts.found, broken) {
        return Err(Doubt::OneUnread { readable: best.origin(), broken: broken.origin() });
    }
    for other in choices {
        let origin = other.origin();
        let reason = match (&best.facts.found, other.facts.found) {
            (_, Err(fault)) => PassedOver::Unread(fault),
            (Ok(chosen), Ok(read)) if case.have_one_language(chosen, &read)? => {
                PassedOver::SameLanguage
            }
            _ => return Err(Doubt::Languages([best.origin(), origin])),
        };
        best.passed_over.push((origin, reason));
    }
    let remark = || {
        let word = case.remark_in(best.facts.found.as_ref().ok()?)?;
        Some(format!("\"{}\" was read as a part of the regex", excerpt(&word)))
    };
    match best.facts.guess.take().or_else(remark) {
        Some(guess) if matches!(best.score.verdict, Verdict::Incorrect | Verdict::WrongForm) => {
            Err(Doubt::Guess(guess))
        }
        _ if best.facts.place.is_some() && best.is_off_topic() => {
            Err(Doubt::OnlyWorking(best.origin()))
        }
        _ => Ok(best),
    }
}

pub(super) struct ShortChoice<'a> {
    pub(super) file: &'a str,
    pub(super) found: Result<Tally, Unread>,
    pub(super) score: Score,
    pub(super) warnings: Vec<String>,
}

/// Several files must hold one list. What is no list at all is passed over beside one that is.
pub(super) fn choose_short<'a>(
    case: Case,
    short: &Short,
    files: &'a [AnswerFile],
) -> Result<ShortChoice<'a>, Doubt<'a>> {
    if files.len() > limits::FILES_FOR_A_PROBLEM {
        return Err(Doubt::FileCount(files.len()));
    }
    let mut choices = Vec::new();
    for file in files {
        let (found, warnings, guess) = match Listed::read(file, short, case.problem) {
            Ok(listed) => (case.tally(&listed, short)?, listed.warnings, listed.guess),
            Err(fault) => (Err(fault), Vec::new(), None),
        };
        let score = of_short_answer(&found, case.problem);
        if let Some(guess) = guess.filter(|_| score.verdict == Verdict::Incorrect) {
            return Err(Doubt::Guess(guess));
        }
        choices.push(ShortChoice { file: &file.name, found, score, warnings });
    }
    choices.sort_by_key(|choice| (choice.found.is_err(), choice.score.points.is_some()));
    let mut choices = choices.into_iter();
    let mut best = choices.next().ok_or(Doubt::FileCount(0))?;
    for other in choices {
        let both = [best.file, other.file].map(|file| Origin { file, place: None });
        match (&best.found, other.found) {
            (Ok(one), Ok(other)) if one.text != other.text => return Err(Doubt::Lists(both)),
            (_, Ok(_)) => {}
            (_, Err(fault)) => best.warnings.push(format!("{} was not graded: {fault}", both[1])),
        }
    }
    Ok(best)
}

/// A document may show the way to its answer. Beside a right answer, what cannot be read for sure
/// is taken for a part of that too.
fn take_out_working<'a>(choices: &mut Vec<Choice<'a>>) -> impl Iterator<Item = Origin<'a>> {
    let is_right = |choice: &Choice| choice.score.verdict == Verdict::Correct;
    let has_right = choices.iter().any(is_right);
    let has_answer = choices.iter().any(|choice| !choice.is_off_topic());
    let has_sure_right = choices.iter().any(|it| is_right(it) && it.facts.guess.is_none());
    let is_working = move |choice: &mut Choice| match &choice.facts.found {
        Ok(_) => {
            (has_answer && choice.is_off_topic())
                || (has_sure_right && choice.facts.guess.is_some())
        }
        Err(_) => has_right,
    };
    choices.extract_if(.., is_working).map(|choice| choice.origin())
}

/// A guess of ours costs no points. A known mistake shows that the guess was right.
fn best_reading(mut facts: Facts, case: Case) -> (Facts, Score) {
    let mut best = score(&facts, case);
    for other in std::mem::take(&mut facts.others) {
        let other =
            Facts { found: Ok(other), others: Vec::new(), guess: facts.guess.clone(), ..facts };
        let earned = score(&other, case);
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

impl<'a> Choice<'a> {
    fn origin(&self) -> Origin<'a> {
        Origin { file: self.file, place: self.facts.place }
    }

    fn is_off_topic(&self) -> bool {
        let is_other = |fault: &Fault| matches!(fault, Fault::OtherKind { .. } | Fault::HandedBack);
        self.facts.found.as_ref().is_ok_and(|read| read.faults.iter().any(is_other))
    }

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
