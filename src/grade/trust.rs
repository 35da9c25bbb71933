//! How far a grade can be trusted. All that reading and placing are unsure of ends here.

use std::ops::Range;

use crate::text::excerpt::says_something;
use crate::text::latex::plain;
use crate::text::words::word_in;
use crate::text::{Excerpt, is_among};

/// Right beside an answer, these may change it. They only ever make a grade less sure.
const ALARM_WORDS: &str = "complement instead except minus wrong actually not but or";

/// So many words on each side are right beside an answer.
const ALARM_REACH: usize = 3;

/// Something that speaks against a grade, and its reason as a clause.
#[derive(Clone)]
pub(super) struct Concern(pub(super) Weight, pub(super) String);

/// The lightest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    /// There is more than was read, or the answer may be another problem's.
    Context,
    /// The reading or the placing is a guess, which a right answer bears out.
    Guess,
    /// Even a right answer may not be what the student means.
    Hedge,
    /// Something else may be the answer.
    Rival,
}

#[derive(Debug, PartialEq)]
pub(super) enum Trust<'a> {
    Sure,
    Unconfirmed(&'a str),
    Review(&'a str),
}

pub(super) fn decide(has_full_marks: bool, concerns: &[Concern]) -> Trust<'_> {
    let Some(Concern(weight, reason)) = concerns.iter().rev().max_by_key(|it| it.0) else {
        return Trust::Sure;
    };
    match (weight, has_full_marks) {
        (Weight::Context | Weight::Guess, true) => Trust::Sure,
        (Weight::Context, false) | (Weight::Hedge, true) => Trust::Unconfirmed(reason),
        (Weight::Guess | Weight::Hedge, false) | (Weight::Rival, _) => Trust::Review(reason),
    }
}

/// An alarm word in the clause that leads up to what was taken, or in the one that follows it.
pub(super) fn alarm_beside(excerpt: &Excerpt, taken: &[Range<usize>]) -> Option<Concern> {
    let (text, start) = (excerpt.own_text(), excerpt.range.start);
    let first = taken.first()?.start.checked_sub(start)?;
    let last = taken.iter().map(|it| it.end).max()? - start;
    let is_text = |line: &&str| has_letter(line) && says_something(line);
    let before = text.get(..first)?.rsplit(['.', ':']).next()?.lines().rfind(is_text);
    let after = text.get(last..)?.lines().find(is_text);
    let [before, after] = [before, after].map(|line| plain(line.unwrap_or_default()));
    let before = before.split_whitespace().rev().filter(|it| has_letter(it));
    let after = after.split_whitespace().filter(|it| has_letter(it));
    let near = before.take(ALARM_REACH).chain(after.take(ALARM_REACH));
    let mut words = near.filter_map(word_in);
    let word = words.find(|word| is_among(ALARM_WORDS, &word.to_lowercase()))?;
    Some(Concern(Weight::Hedge, format!("\"{word}\" stands beside the answer, and may change it")))
}

fn has_letter(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weightiest_concern_decides() {
        let with = |weights: &[Weight]| {
            Vec::from_iter(weights.iter().map(|&it| Concern(it, (it as u8).to_string())))
        };
        assert_eq!(decide(false, &[]), Trust::Sure);
        assert_eq!(decide(true, &with(&[Weight::Context, Weight::Guess])), Trust::Sure);
        assert_eq!(decide(false, &with(&[Weight::Context])), Trust::Unconfirmed("0"));
        assert_eq!(decide(false, &with(&[Weight::Guess, Weight::Context])), Trust::Review("1"));
        assert_eq!(decide(true, &with(&[Weight::Hedge])), Trust::Unconfirmed("2"));
        assert_eq!(decide(true, &with(&[Weight::Hedge, Weight::Rival])), Trust::Review("3"));
    }
}
