//! Every sentence of the feedback must be understood, true, and fit for its level.

use super::cases::Case;
use super::explanations;
use crate::grade::Grade;
use crate::harness::Checked;
use crate::harness::naive::{Automaton, States, first_words, have_one_language};
use crate::harness::properties::{automaton_of, ensure, granted};
use crate::regex::Regex;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Level {
    Verdict,
    Counterexamples,
    Explanations,
    Hints,
    Full,
}

pub(super) fn check(case: &Case, grade: &Grade, level: Level) -> Checked {
    let mut highest = Level::Verdict;
    for sentence in &grade.feedback {
        let (least_level, is_true) =
            judged(case, grade, sentence).ok_or_else(|| format!("what is this? {sentence}"))?;
        ensure!(is_true, "this is false: {sentence}");
        ensure!(least_level <= level, "this says too much: {sentence}");
        highest = if least_level > highest { least_level } else { highest };
    }
    ensure!(level < Level::Counterexamples || highest > Level::Verdict, "it shows no word");
    let has_hint = highest >= Level::Hints;
    ensure!(level < Level::Hints || grade.repair_edits.is_none() || has_hint, "it has no hint");
    let has_words = !grade.should_accept.is_empty() || !grade.should_reject.is_empty();
    ensure!(level > Level::Verdict || !has_words, "it lists words");
    ensure!(level >= Level::Explanations || grade.clash.is_none(), "it has a clash");
    if let Some(text) = &grade.read_as {
        let shown = automaton_of(&granted(text.parse())?)?;
        ensure!(have_one_language(&shown, &case.answer), "it was not read as {text}");
    }
    explanations::check_clash(case, grade)
}

/// The least level that may show it, and whether it is true.
fn judged(case: &Case, grade: &Grade, sentence: &str) -> Option<(Level, bool)> {
    let opens = |opening: &str| sentence.starts_with(opening);
    let listed = words_in(sentence);
    Some(match sentence {
        "Your answer does not have the right language." => (Level::Verdict, true),
        _ if opens("Your answer uses ") => {
            let is_stray = |it: &&str| !case.alphabet.contains(it) && case.answer_text.contains(it);
            (Level::Verdict, listed.iter().all(is_stray))
        }
        _ if opens("Your answer would be right if + meant one or more") => {
            (Level::Verdict, explanations::is_right_in_unix(case))
        }
        _ if opens("Your answer should accept a word of ") => {
            (Level::Counterexamples, case.census.count(|it| it.is_wanted) == Some(1.0))
        }
        _ if opens("Your answer should accept ") => {
            (Level::Counterexamples, listed == grade.should_accept)
        }
        _ if sentence.ends_with(", but should not.") => {
            (Level::Counterexamples, listed == grade.should_reject)
        }
        _ if opens("On ") => (Level::Counterexamples, is_its_run(case, sentence, listed.first()?)),
        _ if opens("The words that it wrongly ") => (Level::Full, is_exact(case, sentence)?),
        // These are replayed as repairs.
        _ if sentence.contains(" the language right") => {
            (if sentence.contains(": ") { Level::Full } else { Level::Hints }, true)
        }
        _ => (Level::Explanations, explanations::is_true(case, sentence)?),
    })
}

/// Those in quotes, and the empty word where it is named.
pub(super) fn words_in(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (at, part) in text.split('"').enumerate() {
        match at % 2 {
            0 => words.extend(part.matches("he empty word").map(|_| "")),
            _ => words.push(part),
        }
    }
    words
}

/// As feedback writes one state, or several.
pub(super) fn named(states: &States) -> String {
    match &Vec::from_iter(states.iter().map(|state| format!("q{}", state.index())))[..] {
        [] => "(no move)".into(),
        [only] => only.clone(),
        several => format!("{{{}}}", several.join(",")),
    }
}

fn is_its_run(case: &Case, sentence: &str, word: &str) -> bool {
    let answer = Automaton::new(&case.answer);
    let (mut here, mut path) = (answer.start(), named(&answer.start()));
    for symbol in word.chars() {
        if !here.is_empty() {
            here = answer.step(&here, symbol);
            path += &format!(" -{symbol}→ {}", named(&here));
        }
    }
    let outcome = if answer.accepts(word) { "accepts" } else { "rejects" };
    sentence.ends_with(&format!(" {path}, and {outcome}."))
}

/// The regex must have just the wrong words of one side, and must not be the reference.
fn is_exact(case: &Case, sentence: &str) -> Option<bool> {
    let (claim, text) = sentence.split_once(" are exactly ")?;
    let shown = automaton_of(&text.parse::<Regex>().ok()?).ok()?;
    let [own, reference, answer] = [&shown, &case.reference, &case.answer].map(Automaton::new);
    let is_missed = claim.ends_with("rejects");
    let is_listed =
        |word: &str| reference.accepts(word) == is_missed && answer.accepts(word) != is_missed;
    let words = first_words(case.answer.alphabet().union(case.reference.alphabet()).symbols(), 120);
    let is_exact = words.iter().all(|word| own.accepts(word) == is_listed(word));
    Some(is_exact && !have_one_language(&shown, &case.reference))
}
