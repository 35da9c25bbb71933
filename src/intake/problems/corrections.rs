//! A later part of a sheet that takes an answer back, such as `Correction to q1: …`.

use std::collections::{BTreeMap, BTreeSet};

use super::prose::answered_in;
use super::sheet::Part;
use super::{Matcher, ProblemIndex};
use crate::limits;
use crate::text::is_among;

/// A correction has one of these among its first few words.
const OPENINGS: &str = "correction corrections corrected errata erratum revised revision update \
    updated redo edit changes";
const OPENING_WORDS: usize = 3;

/// With one of these anywhere, a line corrects the problems that it names, except its own.
const SECOND_THOUGHTS: &str =
    "actually meant fixed new oops sorry typo ignore instead final please changed should";

/// The problems whose answers may have been replaced. A correction runs up to the next answer.
pub(super) fn corrected(text: &str, parts: &[Part], matcher: &Matcher) -> Vec<ProblemIndex> {
    let labels = BTreeMap::from_iter(parts.iter().filter_map(|it| Some((it.line?, it.problem))));
    let (mut is_inside, mut own) = (false, None);
    let mut corrections = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        if let Some(&problem) = labels.get(&number) {
            (is_inside, own) = (false, Some(problem));
            continue;
        }
        is_inside |= words(line).take(OPENING_WORDS).any(|word| is_among(OPENINGS, &word));
        if is_inside || words(line).any(|word| is_among(SECOND_THOUGHTS, &word)) {
            corrections.push((line, own.filter(|_| !is_inside)));
        }
    }

    let answered = BTreeSet::from_iter(parts.iter().map(|part| part.problem));
    let length: usize = corrections.iter().map(|(line, _)| line.split_whitespace().count()).sum();
    if length > limits::CORRECTION_WORDS {
        return Vec::from_iter(answered);
    }
    let (mut named, mut taken) = (BTreeSet::new(), String::new());
    for (line, own) in corrections {
        let mut others = named_in(line, matcher);
        others.retain(|problem| Some(*problem) != own && answered.contains(problem));
        if own.is_none() || !others.is_empty() {
            taken.extend([line, "\n"]);
        }
        named.extend(others);
    }
    answered_in(&taken, named, matcher)
}

fn words(line: &str) -> impl Iterator<Item = String> {
    line.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty()).map(str::to_lowercase)
}

/// A bare number may be a symbol, unless it stands where a label does.
fn named_in(line: &str, matcher: &Matcher) -> Vec<ProblemIndex> {
    let words = Vec::from_iter(line.split_whitespace());
    let named_at = |at: usize| {
        let name = words[at].trim_matches(|it: char| !it.is_alphanumeric());
        let is_placed = match at.checked_sub(1).map(|before| words[before]) {
            _ if words[at].starts_with('#') => true,
            Some(before) => is_among("to for of problem question exercise", &before.to_lowercase()),
            None => words[at].ends_with([':', '.', ')']),
        };
        let is_name = name.chars().all(|it| it.is_alphanumeric() || "._-(".contains(it))
            && (is_placed || name.starts_with(char::is_alphabetic));
        matcher.find_label(Some(name).filter(|_| is_name)?)
    };
    (0..words.len()).filter_map(named_at).collect()
}
