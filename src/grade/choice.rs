//! Which of the files for one problem counts, and which of the possible answers in a document.

use std::cmp::Reverse;

use super::Verdict;
use super::assess::form::Fault;
use super::assess::short::{Listed, Tally};
use super::assess::{Case, Facts};
use super::score::{Basis, Score, of_short_answer, score};
use super::set::Short;
use super::trust::{Concern, Weight, alarm_beside};
use crate::compare::Undecided;
use crate::formats::{Description, Place, Standing};
use crate::intake::{AnswerFile, Placing, Unread};
use crate::limits;

pub(super) struct Choice<'a> {
    pub(super) file: &'a AnswerFile,
    pub(super) facts: Facts,
    pub(super) score: Score,
}

/// The likeliest answer, and what became of the rest.
pub(super) struct Chosen<'a> {
    pub(super) best: Choice<'a>,
    pub(super) passed_over: Vec<(Origin<'a>, PassedOver)>,
    pub(super) concerns: Vec<Concern>,
    /// The context in the problem's own files.
    pub(super) unread: Vec<String>,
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

/// Why there is not even a suggestion.
#[derive(Debug, thiserror::Error)]
pub(super) enum NoGrade {
    #[error("no verdict was reached: {0}")]
    Undecided(#[from] Undecided),
    #[error("{0} answers or more were handed in for this problem")]
    FileCount(usize),
    #[error("a fault in nerode stopped the grading of this answer")]
    Panic,
}

/// Of several answers that agree, the one that does best for the student counts.
pub(super) fn choose<'a>(case: Case, files: &'a [AnswerFile]) -> Result<Chosen<'a>, NoGrade> {
    if files.len() > limits::FILES_FOR_A_PROBLEM {
        return Err(NoGrade::FileCount(files.len()));
    }
    let (mut rivals, mut lesser, mut passed_over) = (Vec::new(), Vec::new(), Vec::new());
    for file in files {
        let choice = |facts| {
            let (facts, score) = best_reading(facts, case);
            Choice { file, facts, score }
        };
        let mut in_file: Vec<Choice> = case.assess(file)?.into_iter().map(choice).collect();
        passed_over.extend(take_out_working(&mut in_file).map(|it| (it, PassedOver::Working)));
        let plainest = plainest(&in_file);
        lesser.extend(in_file.extract_if(.., |it| it.facts.standing > plainest));
        if in_file.len() > limits::FILES_FOR_A_PROBLEM {
            return Err(NoGrade::FileCount(in_file.len()));
        }
        rivals.extend(in_file);
    }
    let plainest = plainest(&rivals).max(Standing::Closing);
    lesser
        .extend(rivals.extract_if(.., |it| it.facts.standing > plainest && it.facts.found.is_ok()));
    let (best, rivals) = take_best(rivals, case)?;

    let (mut concerns, mut alike) = (best.concerns(), Vec::new());
    let both = |other: &Choice| match [&best, other].map(|it| it.origin().to_string()) {
        [one, other] if one == other => format!("two parts of {one} answer this problem"),
        [one, other] => format!("{one} and {other} both answer this problem"),
    };
    for other in &rivals {
        match (&best.facts.found, &other.facts.found) {
            (Ok(_), Err(_)) if other.rank() < Rank::NoAnswer(false) => {
                concerns
                    .push(Concern(Weight::Rival, both(other) + ", and the second cannot be read"));
            }
            (_, Err(fault)) => {
                passed_over.push((other.origin(), PassedOver::Unread(fault.clone())))
            }
            (Ok(chosen), Ok(read)) if case.have_one_language(chosen, read)? => {
                passed_over.push((other.origin(), PassedOver::SameLanguage));
                alike.push(other);
            }
            _ => {
                concerns.push(Concern(Weight::Rival, both(other) + ", and their languages differ"))
            }
        }
    }
    concerns.extend(lesser.iter().find(|it| it.rank() == Rank::Correct).map(|right| {
        Concern(
            Weight::Guess,
            format!("{} was graded, but {} would be right", best.origin(), right.origin()),
        )
    }));
    let unread = |file: &AnswerFile| {
        let own = alike.iter().copied().chain([&best]).filter(|it| std::ptr::eq(it.file, file));
        file.unread(&Vec::from_iter(own.flat_map(|it| it.facts.taken.iter().cloned())))
    };
    let unread = Vec::from_iter(files.iter().flat_map(unread));
    if let (Ok(excerpt), Ok(chosen), false) =
        (&best.file.work.excerpt, &best.facts.found, unread.is_empty())
    {
        concerns.extend(alarm_beside(excerpt, &best.facts.taken));
        let offset = |it: &Choice| it.facts.place.map(|place| place.offset);
        let is_later = |it: &&Choice| {
            std::ptr::eq(it.file, best.file)
                && matches!(it.facts.standing, Standing::Closing | Standing::Amid)
                && offset(it) > offset(&best)
        };
        let differs = |it: &&Choice| it.rank() == Rank::Read && chosen.wrong.is_none();
        concerns.extend(lesser.iter().filter(is_later).find(differs).map(|later| {
            Concern(
                Weight::Hedge,
                format!("{} comes after the answer, and has another language", later.origin()),
            )
        }));
    }
    Ok(Chosen { best, passed_over, concerns, unread })
}

/// What cannot be read does not outrank a plain answer that can.
fn plainest(choices: &[Choice]) -> Standing {
    let readable = choices.iter().filter(|it| it.facts.found.is_ok()).map(|it| it.facts.standing);
    let any = choices.iter().map(|it| it.facts.standing).min();
    readable.min().filter(|&it| it <= Standing::Closing).or(any).unwrap_or(Standing::Nothing)
}

/// Of wrong answers that differ, the last one of the right form is the likeliest.
fn take_best<'a>(
    mut rivals: Vec<Choice<'a>>,
    case: Case,
) -> Result<(Choice<'a>, Vec<Choice<'a>>), NoGrade> {
    let likelihood = |&at: &usize| {
        let Choice { facts, .. } = &rivals[at];
        let has_faults = facts.found.as_ref().is_ok_and(|read| !read.faults.is_empty());
        let is_later = rivals[at].rank() == Rank::Read && facts.place.is_some();
        (rivals[at].rank(), has_faults, facts.guess.is_some(), Reverse(is_later.then_some(at)))
    };
    let mut best = (0..rivals.len()).min_by_key(likelihood).ok_or(NoGrade::FileCount(0))?;
    for (at, other) in rivals.iter().enumerate() {
        if let (Ok(one), Ok(read)) = (&rivals[best].facts.found, &other.facts.found)
            && other.points() > rivals[best].points()
            && case.have_one_language(one, read)?
        {
            best = at;
        }
    }
    Ok((rivals.remove(best), rivals))
}

fn of_placing(file: &AnswerFile) -> Option<Concern> {
    let (weight, how) = match file.placing {
        Placing::Named => return None,
        Placing::ByOrder => (Weight::Context, "by its place in a row"),
        Placing::ByContent => (Weight::Guess, "by its content alone"),
        Placing::AmongMany => (Weight::Hedge, "by its content alone, and from among other work"),
    };
    Some(Concern(weight, format!("the answer in {} was given to this problem {how}", file.name)))
}

fn of_guess(guess: &str) -> Concern {
    Concern(Weight::Guess, format!("the answer is wrong as it was read, but {guess}"))
}

pub(super) struct ShortChoice<'a> {
    pub(super) file: &'a str,
    pub(super) found: Result<Tally, Unread>,
    pub(super) score: Score,
    pub(super) warnings: Vec<String>,
    pub(super) concerns: Vec<Concern>,
    pub(super) unread: Vec<String>,
}

/// Several files must hold one list. What is no list at all is passed over beside one that is.
pub(super) fn choose_short<'a>(
    case: Case,
    short: &Short,
    files: &'a [AnswerFile],
) -> Result<ShortChoice<'a>, NoGrade> {
    if files.len() > limits::FILES_FOR_A_PROBLEM {
        return Err(NoGrade::FileCount(files.len()));
    }
    let mut choices = Vec::new();
    for file in files {
        let (found, warnings, guess) = match Listed::read(file, short, case.problem) {
            Ok(listed) => (case.tally(&listed, short)?, listed.warnings, listed.guess),
            Err(fault) => (Err(fault), Vec::new(), None),
        };
        let score = of_short_answer(&found, case.problem);
        let guess = guess.filter(|_| score.verdict == Verdict::Incorrect);
        let concerns = guess.as_deref().map(of_guess).into_iter().chain(of_placing(file)).collect();
        let unread = Listed::unread(file, case.problem);
        choices.push(ShortChoice { file: &file.name, found, score, warnings, concerns, unread });
    }
    choices.sort_by_key(|choice| (choice.found.is_err(), choice.score.points.is_some()));
    let mut choices = choices.into_iter();
    let mut best = choices.next().ok_or(NoGrade::FileCount(0))?;
    for ShortChoice { file, found, unread, .. } in choices {
        match (&best.found, found) {
            (Ok(one), Ok(other)) if one.text != other.text => best.concerns.push(Concern(
                Weight::Rival,
                format!("the files {} and {file} both answer this problem, and differ", best.file),
            )),
            (_, Ok(_)) => {}
            (_, Err(fault)) => {
                best.warnings.push(format!("the file {file} was not graded: {fault}"))
            }
        }
        best.unread.extend(unread);
    }
    Ok(best)
}

/// A document may show the way to its answer. Beside a right answer, what cannot be read for sure
/// is taken for a part of that too.
fn take_out_working<'a>(choices: &mut Vec<Choice<'a>>) -> impl Iterator<Item = Origin<'a>> {
    let is_right = |it: &Choice| it.rank() == Rank::Correct && it.facts.standing <= Standing::Word;
    let has_right = choices.iter().any(is_right);
    let has_answer =
        choices.iter().any(|it| !it.is_off_topic() && it.facts.standing < Standing::Foreign);
    let has_sure_right = choices.iter().any(|it| is_right(it) && it.facts.guess.is_none());
    let is_working = move |choice: &mut Choice| match &choice.facts.found {
        Ok(_) => {
            (has_answer && choice.is_off_topic())
                || (has_sure_right
                    && choice.facts.guess.is_some()
                    && choice.facts.standing != Standing::Amid)
        }
        Err(_) => has_right,
    };
    let working = choices.extract_if(.., is_working);
    working.filter(|it| it.facts.standing <= Standing::Apart).map(|choice| choice.origin())
}

/// A guess of ours costs no points. A known mistake shows that the guess was right.
fn best_reading(mut facts: Facts, case: Case) -> (Facts, Score) {
    let mut best = score(&facts, case);
    for other in std::mem::take(&mut facts.others) {
        let usual = std::mem::replace(&mut facts.found, Ok(other));
        let earned = score(&facts, case);
        let is_known = matches!(best.basis, Some(Basis::KnownMistake));
        if !is_known && best.points.is_some() && earned.points > best.points {
            best = earned;
        } else {
            facts.found = usual;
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
    /// With whether a person could not read an answer in it either.
    NoAnswer(bool),
}

impl<'a> Choice<'a> {
    fn origin(&self) -> Origin<'a> {
        Origin { file: &self.file.name, place: self.facts.place }
    }

    /// What speaks against it, whatever else was handed in.
    fn concerns(&self) -> Vec<Concern> {
        let Self { file, facts, .. } = self;
        let mut concerns = Vec::from_iter(of_placing(file));
        if facts.found.is_err() {
            return concerns;
        }
        concerns.extend(facts.caveat.clone().map(|caveat| Concern(Weight::Context, caveat)));
        concerns.extend(facts.guess.as_deref().map(of_guess));
        if facts.standing == Standing::Amid {
            let reason = format!(
                "{} may be only a part of the answer, as its sentence goes on",
                self.origin()
            );
            concerns.push(Concern(Weight::Hedge, reason));
        }
        if facts.place.is_some() && self.is_off_topic() {
            let reason =
                format!("only {} was found, which is not what the problem asks for", self.origin());
            concerns.push(Concern(Weight::Rival, reason));
        }
        concerns
    }

    /// A wrong answer of another kind is working, and one that accepts nothing was likely misread.
    pub(super) fn is_worth_suggesting(&self) -> bool {
        self.facts.found.as_ref().is_ok_and(|read| match &read.answer {
            _ if read.wrong.is_none() => true,
            Description::Automaton(it) if !it.nfa.any_accepting(&it.nfa.reachable()) => false,
            _ => !self.is_off_topic(),
        })
    }

    fn is_off_topic(&self) -> bool {
        let is_other = |fault: &Fault| matches!(fault, Fault::OtherKind { .. } | Fault::HandedBack);
        self.facts.found.as_ref().is_ok_and(|read| read.faults.iter().any(is_other))
    }

    fn rank(&self) -> Rank {
        match &self.facts.found {
            Ok(_) if self.score.verdict == Verdict::Correct => Rank::Correct,
            Ok(_) => Rank::Read,
            Err(fault) if fault.is_no_answer() || self.facts.standing >= Standing::Foreign => {
                Rank::NoAnswer(!fault.is_ours())
            }
            Err(fault) if fault.is_ours() => Rank::PastOurLimit,
            Err(_) => Rank::Broken,
        }
    }

    fn points(&self) -> f64 {
        self.score.points.unwrap_or(0.0)
    }
}
