//! Holds each explanation, as a student reads it, against the naive oracle on short words.

use super::naive::{Automaton, first_words};
use super::{Checked, ensure};
use crate::automata::Nfa;
use crate::grade::Grade;

const WORDS: usize = 160;

/// How a rule opens, whether it is about the reference's words, and whether all have the property.
const SUBJECTS: [(&str, bool, bool); 4] = [
    ("Every word in the language ", true, true),
    ("No word in the language ", true, false),
    ("Every word that your answer accepts ", false, true),
    ("No word that your answer accepts ", false, false),
];

/// The same for a prefix, and whether the words that start so are accepted.
const PREFIXES: [(&str, bool, bool); 4] = [
    ("Every word that starts with ", true, true),
    ("No word that starts with ", true, false),
    ("Your answer accepts every word that starts with ", false, true),
    ("Your answer rejects every word that starts with ", false, false),
];

pub(super) fn check(grade: &Grade, reference: &Nfa, answer: &Nfa) -> Checked {
    let (reference, answer) = (Automaton::new(reference), Automaton::new(answer));
    let words = first_words(&['a', 'b', 'c'], WORDS);
    if let Some(clash) = &grade.clash {
        let after = |suffix: &str| clash.words.each_ref().map(|word| format!("{word}{suffix}"));
        let is_parted = after(&clash.suffix).map(|word| reference.accepts(&word)) == [true, false];
        let is_merged = |suffix: &String| {
            let [one, other] = after(suffix).map(|word| answer.accepts(&word));
            one == other
        };
        ensure!(is_parted && words.iter().all(is_merged), "{clash:?} is no clash");
    }
    for sentence in &grade.feedback {
        let Some((rule, breach)) = sentence.split_once(", but ") else { continue };
        let sides =
            |is_reference| if is_reference { [&reference, &answer] } else { [&answer, &reference] };
        let witness = quoted(breach);
        for (opening, is_reference, all_have) in SUBJECTS {
            let Some(property) = rule.strip_prefix(opening) else { continue };
            let [own, other] = sides(is_reference);
            let keeps = |word: &str| has(property, word) == Some(all_have);
            let holds = words.iter().all(|word| !own.accepts(word) || keeps(word));
            ensure!(
                holds && other.accepts(witness) && !keeps(witness),
                "this is false: {sentence}"
            );
        }
        for (opening, is_reference, accepts) in PREFIXES {
            let Some(prefix) = rule.strip_prefix(opening).map(quoted) else { continue };
            let [own, other] = sides(is_reference);
            let holds = words.iter().all(|rest| own.accepts(&format!("{prefix}{rest}")) == accepts);
            let is_broken = witness.starts_with(prefix) && other.accepts(witness) != accepts;
            ensure!(holds && is_broken, "this is false: {sentence}");
        }
    }
    Ok(())
}

/// The first word in quotes. The empty word has none.
fn quoted(text: &str) -> &str {
    text.split('"').nth(1).unwrap_or("")
}

/// `None` if the property cannot be understood.
fn has(property: &str, word: &str) -> Option<bool> {
    let terms = Vec::from_iter(property.split(' '));
    let count = |of: &str| match of.trim_end_matches("'s") {
        "symbol" | "symbols" => word.chars().count(),
        symbol => word.matches(symbol).count(),
    };
    let number = |text: &str| if text == "one" { Some(1) } else { text.parse().ok() };
    Some(match terms[..] {
        ["ends", "in", part] => word.ends_with(quoted(part)),
        ["contains", part] => word.contains(quoted(part)),
        ["has", "at", "least", least, of] => count(of) >= number(least)?,
        ["has", "at", "most", most, of] => count(of) <= number(most)?,
        ["has", "an", parity, "number", "of", of] => (count(of) % 2 == 0) == (parity == "even"),
        _ => return None,
    })
}
