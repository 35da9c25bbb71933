//! Holds each explanation, as a student reads it, against the oracle.

use std::collections::BTreeMap;

use super::cases::Case;
use super::sentences::{named, words_in};
use crate::grade::Grade;
use crate::harness::Checked;
use crate::harness::edits::{Parts, swapped};
use crate::harness::naive::{Automaton, first_words, have_one_language};
use crate::harness::properties::{automaton_of, ensure};
use crate::regex::{Dialect, Notation, Regex};

/// A rule about all words is tried on so many.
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

/// `None` if the sentence cannot be understood.
pub(super) fn is_true(case: &Case, sentence: &str) -> Option<bool> {
    let (census, says) = (&case.census, |part: &str| sentence.contains(part));
    let [reference, answer] = [&case.reference, &case.answer].map(Automaton::new);
    let is_wrong = |word: &&str| reference.accepts(word) != answer.accepts(word);
    let wrong_words = || census.count(|it| it.is_wrong());
    let listed = words_in(sentence);
    Some(match sentence {
        "Your answer accepts every word." => !census.has(|it| !it.is_accepted && !it.has_stray),
        "Your answer accepts no word at all." => !census.has(|it| it.is_accepted),
        _ if says("the wrong way round") => is_complement(case),
        _ if says("written backwards") => is_reverse(case),
        _ if says("has the roles of ") => {
            let symbol = |after: &str| sentence.split_once(after)?.1.chars().next();
            is_swapped(case, [symbol(" of ")?, symbol(" and ")?])
        }
        _ if says("if it used the letters") => has_other_letters(case),
        _ if says("only on words with a symbol outside") => {
            !census.has(|it| it.is_wrong() && !it.has_stray)
        }
        _ if says("Only the empty word is wrong") || says("Every word is right except for ") => {
            listed.iter().all(is_wrong) && wrong_words() == Some(listed.len() as f64)
        }
        _ if says("Only finitely many words are wrong") => wrong_words().is_some(),
        _ if says("is too strict") => !census.has(|it| it.is_accepted && !it.is_wanted),
        _ if says("is too lax") => !census.has(|it| it.is_wanted && !it.is_accepted),
        _ if says("what is wrong is which of them accept") => has_only_wrong_marks(case),
        _ if says(" both lead to ") => {
            let [one, other] = [listed.first()?, listed.get(1)?].map(|word| answer.after(word));
            one == other && says(&format!(" {}, but ", named(&one))) && parts(&reference, &listed)?
        }
        _ if says("Your answer treats ") => {
            is_alike(&answer, &listed)? && parts(&reference, &listed)?
        }
        _ if says("The language treats ") => {
            is_alike(&reference, &listed)? && parts(&answer, &listed)?
        }
        _ => is_a_broken_rule(case, sentence)?,
    })
}

pub(super) fn check_clash(case: &Case, grade: &Grade) -> Checked {
    let Some(clash) = &grade.clash else { return Ok(()) };
    let [reference, answer] = [&case.reference, &case.answer].map(Automaton::new);
    let words = clash.words.each_ref().map(String::as_str);
    let is_parted =
        words.map(|it| reference.accepts(&[it, &clash.suffix].concat())) == [true, false];
    ensure!(is_parted && is_alike(&answer, &words) == Some(true), "{clash:?} is no clash");
    Ok(())
}

fn is_alike(side: &Automaton, words: &[&str]) -> Option<bool> {
    Some(side.treats_alike(&side.after(words.first()?), &side.after(words.get(1)?)))
}

/// Whether the side tells the first two words apart as the later ones say.
fn parts(side: &Automaton, listed: &[&str]) -> Option<bool> {
    let (member, other, is_built_so) = match *listed {
        [one, other, only] => (one, other, only == one),
        [one, other, suffix, member, outsider] => {
            (member, outsider, [member, outsider] == [one, other].map(|it| [it, suffix].concat()))
        }
        [one, other, member, outsider] => {
            (member, outsider, member.strip_prefix(one)? == outsider.strip_prefix(other)?)
        }
        _ => return None,
    };
    Some(is_built_so && side.accepts(member) && !side.accepts(other))
}

/// Words that lead to the same states are alike to the language.
fn has_only_wrong_marks(case: &Case) -> bool {
    let [reference, answer] = [&case.reference, &case.answer].map(Automaton::new);
    let mut wanted_at = BTreeMap::new();
    short_words(case).iter().all(|word| {
        let is_wanted = reference.accepts(word);
        *wanted_at.entry(answer.after(word)).or_insert(is_wanted) == is_wanted
    })
}

fn short_words(case: &Case) -> Vec<String> {
    first_words(&Vec::from_iter(case.alphabet.chars()), WORDS)
}

pub(super) fn is_complement(case: &Case) -> bool {
    !case.census.has(|it| if it.has_stray { it.is_accepted } else { !it.is_wrong() })
}

pub(super) fn is_reverse(case: &Case) -> bool {
    have_one_language(&case.answer.reversed(), &case.reference)
}

fn is_right_when_relabelled(case: &Case, other: impl Fn(char) -> char) -> bool {
    have_one_language(&Parts::of(&case.answer).relabelled(other).to_nfa(), &case.reference)
}

pub(super) fn is_swapped(case: &Case, pair: [char; 2]) -> bool {
    is_right_when_relabelled(case, |symbol| swapped(symbol, pair))
}

/// It has a symbol of its own for each of the alphabet's, in the same order.
pub(super) fn has_other_letters(case: &Case) -> bool {
    let used = case.answer.trimmed().used_symbols();
    let meant = |it| used.column(it).and_then(|at| case.alphabet.chars().nth(at)).unwrap_or(it);
    used.len() == case.alphabet.len()
        && !used.iter().any(|symbol| case.alphabet.contains(symbol))
        && is_right_when_relabelled(case, meant)
}

pub(super) fn is_right_in_unix(case: &Case) -> bool {
    let regex = Regex::parse(&case.answer_text, &Notation::new(Dialect::Unix)).ok();
    let nfa = regex.filter(|_| case.regex.is_some()).and_then(|it| automaton_of(&it).ok());
    nfa.is_some_and(|nfa| have_one_language(&nfa, &case.reference))
}

/// One side keeps a rule, and the other breaks it on a word.
fn is_a_broken_rule(case: &Case, sentence: &str) -> Option<bool> {
    let (rule, breach) = sentence.split_once(", but ")?;
    let [reference, answer] = [&case.reference, &case.answer].map(Automaton::new);
    let sides =
        |is_reference| if is_reference { [&reference, &answer] } else { [&answer, &reference] };
    let (witness, words) = (*words_in(breach).first()?, short_words(case));
    let is_missed = breach.contains(" is in the language") || breach.contains(" rejects ");
    let is_told_truly =
        reference.accepts(witness) == is_missed && answer.accepts(witness) != is_missed;
    let of_property = SUBJECTS.iter().find_map(|&(opening, is_reference, all_have)| {
        let (property, [own, other]) = (rule.strip_prefix(opening)?, sides(is_reference));
        let keeps = |word: &str| has(property, word) == Some(all_have);
        let holds = words.iter().all(|word| !own.accepts(word) || keeps(word));
        Some(holds && other.accepts(witness) && !keeps(witness))
    });
    let of_prefix = PREFIXES.iter().find_map(|&(opening, is_reference, accepts)| {
        let (prefix, [own, other]) =
            (*words_in(rule.strip_prefix(opening)?).first()?, sides(is_reference));
        let holds = words.iter().all(|rest| own.accepts(&format!("{prefix}{rest}")) == accepts);
        Some(holds && witness.starts_with(prefix) && other.accepts(witness) != accepts)
    });
    Some(is_told_truly && of_property.or(of_prefix)?)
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
        ["ends", "in", part] => word.ends_with(part.trim_matches('"')),
        ["contains", part] => word.contains(part.trim_matches('"')),
        ["has", "at", "least", least, of] => count(of) >= number(least)?,
        ["has", "at", "most", most, of] => count(of) <= number(most)?,
        ["has", "an", parity, "number", "of", of] => (count(of) % 2 == 0) == (parity == "even"),
        _ => return None,
    })
}
