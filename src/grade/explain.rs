//! The sentences that tell a student what is wrong, as far as the problem's `feedback` allows.

use super::diagnosis::{Diagnosis, Shape};
use super::policy::Feedback;
use super::repair::Repair;
use super::wording::{counted, path, word, words};
use super::{Problem, ProblemSet};
use crate::automata::Dfa;
use crate::compare::Comparison;
use crate::compare::operations::is_finite;
use crate::formats::Machine;
use crate::regex::Regex;

/// Longer words, and paths of more characters, would not be read.
const LONGEST_TRACED_WORD: usize = 40;
const LONGEST_PATH: usize = 600;

pub(super) fn counterexamples(comparison: &Comparison) -> Vec<String> {
    let mut sentences = Vec::new();
    if !comparison.only_left.is_empty() {
        sentences.push(format!(
            "Your answer should accept {}, but does not.",
            words(&comparison.only_left)
        ));
    }
    if !comparison.only_right.is_empty() {
        sentences.push(format!(
            "Your answer accepts {}, but should not.",
            words(&comparison.only_right)
        ));
    }
    sentences
}

/// The states that the student's automaton visits on each counterexample.
pub(super) fn paths(comparison: &Comparison, machine: &Machine) -> Vec<String> {
    let rejected = comparison.only_left.iter().filter_map(|each| run(machine, each, "rejects"));
    rejected
        .chain(comparison.only_right.iter().filter_map(|each| run(machine, each, "accepts")))
        .collect()
}

fn run(machine: &Machine, input: &str, outcome: &str) -> Option<String> {
    let path = (input.chars().count() <= LONGEST_TRACED_WORD)
        .then(|| path(machine, input))
        .filter(|path| path.len() <= LONGEST_PATH)?;
    let verb = if input.is_empty() { "stays in" } else { "goes" };
    Some(format!("On {} it {verb} {path}, and {outcome}.", word(input)))
}

pub(super) fn shapes(
    diagnosis: &Diagnosis,
    reference: &Dfa,
    problem: &Problem,
    set: &ProblemSet,
) -> Vec<String> {
    let sentence = |shape: &Shape| {
        match shape {
        Shape::OnlyEmptyWord => "Only the empty word is wrong; every other word is right.".into(),
        // A list could spell out a finite reference.
        Shape::FinitelyMany(Some(all)) if !is_finite(reference) || all.len() == 1 => format!("Every word is right except for {}.", words(all)),
        Shape::FinitelyMany(Some(all)) => format!("It is wrong on {} in all.", counted(all.len(), "word")),
        Shape::FinitelyMany(None) => "Only finitely many words are wrong; all long enough words are right.".into(),
        Shape::TooStrict if diagnosis.dfa.state_count() == 1 => "Your answer is too strict: it accepts no word at all.".into(),
        Shape::TooLax if diagnosis.dfa.state_count() == 1 => "Your answer is too lax: it accepts every word.".into(),
        Shape::TooStrict => "Your answer is too strict: all that it accepts is right, but it misses words.".into(),
        Shape::TooLax => "Your answer is too lax: it accepts all that it should, and more.".into(),
        Shape::Complement => "Your answer has it the wrong way round: it accepts exactly the words that it should reject.".into(),
        Shape::Reverse => "Your answer accepts exactly the right words written backwards.".into(),
        Shape::Swapped(one, other) => format!("Your answer has the roles of {one} and {other} swapped."),
        Shape::OtherLetters => "Your answer would be right if it used the letters of the alphabet.".into(),
        Shape::OtherProblem(other) => format!("Your answer has the language of problem {}; was the wrong file handed in?", set.problems[other.0].id()),
    }
    };
    let exactly = |(regex, verb): (&Option<Regex>, &str)| {
        Some(format!(
            "The words that it wrongly {verb} are exactly {}",
            regex.as_ref()?.to_text(&problem.notation)
        ))
    };
    diagnosis
        .shapes
        .iter()
        .map(sentence)
        .chain(diagnosis.wrong_words.iter().zip(["rejects", "accepts"]).filter_map(exactly))
        .collect()
}

pub(super) fn repair(repair: &Repair, level: Feedback) -> Option<String> {
    let (count, first) = match repair.edits.len() {
        1 => ("One edit makes".into(), ""),
        several => (format!("{several} edits make"), " first"),
    };
    match level {
        Feedback::Verdict | Feedback::Counterexamples => None,
        Feedback::Hints => {
            Some(format!("{count} the language right. Look{first} at {}.", repair.place))
        }
        Feedback::Full => {
            Some(format!("{count} the language right: {}.", repair.edits.join("; then ")))
        }
    }
}
