//! A later part of a sheet that takes an answer back, such as `Correction to q1: …`.

use std::collections::BTreeSet;

use super::prose::answered_in;
use super::sheet::Part;
use super::{Matcher, ProblemIndex};
use crate::limits;
use crate::text::is_among;

/// A correction has one of these among its first few words.
const OPENINGS: &str =
    "correction corrections corrected errata erratum revised revision update updated redo edit";
const OPENING_WORDS: usize = 3;

/// The problems whose answers may have been replaced. A correction runs up to the next answer.
pub(super) fn corrected(text: &str, parts: &[Part], matcher: &Matcher) -> Vec<ProblemIndex> {
    let label_lines = BTreeSet::from_iter(parts.iter().filter_map(|part| part.line));
    let mut is_inside = false;
    let corrections = (1..).zip(text.lines()).filter_map(|(number, line)| {
        is_inside = !label_lines.contains(&number) && (is_inside || opens_a_correction(line));
        is_inside.then_some(line)
    });
    let corrections = Vec::from_iter(corrections).join("\n");
    let answered = BTreeSet::from_iter(parts.iter().map(|part| part.problem));
    if corrections.split_whitespace().count() > limits::CORRECTION_WORDS {
        return Vec::from_iter(answered);
    }
    let named = corrections.lines().flat_map(|line| named_in(line, matcher));
    answered_in(&corrections, &BTreeSet::from_iter(named) & &answered, matcher)
}

fn opens_a_correction(line: &str) -> bool {
    let words = line.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty());
    words.take(OPENING_WORDS).any(|word| is_among(OPENINGS, &word.to_lowercase()))
}

/// A bare number may be a symbol, unless it stands where a label does.
fn named_in(line: &str, matcher: &Matcher) -> Vec<ProblemIndex> {
    let words = Vec::from_iter(line.split_whitespace());
    let named_at = |at: usize| {
        let name = words[at].trim_matches(|it: char| !it.is_alphanumeric());
        let is_placed = match at.checked_sub(1).map(|before| words[before]) {
            Some(before) => is_among("to for of problem question exercise", &before.to_lowercase()),
            None => words[at].ends_with([':', '.', ')']),
        };
        let is_name = name.chars().all(|it| it.is_alphanumeric() || "._-(".contains(it))
            && (is_placed || name.starts_with(char::is_alphabetic));
        matcher.find_label(Some(name).filter(|_| is_name)?)
    };
    (0..words.len()).filter_map(named_at).collect()
}
