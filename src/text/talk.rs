//! Words beside a programmer's regex. Words may be symbols there, so only some are taken for talk.

use super::prose::has_operator;
use super::{is_among, range_in};

/// What people say of an answer, and a regex seldom spells.
const TALK: &str = "i i'd i'm we my our the this that it it's is are would will should use using \
    used think try here so because since where which answer regex regexp expression pattern \
    solution ans sol final match matches works means see attached optional optionally escaped";

/// With one of these, the regex alone is not what was meant.
const RESERVATIONS: &str = "not no never don't doesn't isn't except but without complement reverse \
    minus wrong instead or";

/// So many words in a row are talk in any language.
const LONG_RUN: usize = 3;

/// Whether the line has a run of ordinary words, a remark, or a choice of answers.
pub(crate) fn has_talk(line: &str) -> bool {
    let pieces = Vec::from_iter(line.split_whitespace());
    let is_long = |run: &[&str]| run.iter().filter(|it| it.len() > 2).count() >= LONG_RUN;
    let is_talk = |run: &[&str]| {
        is_long(run)
            || run == ["or"]
            || run.len() > 1 && (says(TALK, run) || says(RESERVATIONS, run))
    };
    pieces.split(|piece| word_in(piece).is_none()).any(is_talk) || split_remark(line).is_some()
}

/// What stands before a last `(e.g. 2.5)`, and what is in it.
fn split_remark(line: &str) -> Option<(&str, &str)> {
    let (before, remark) = line.trim_end_matches('.').strip_suffix(')')?.rsplit_once(" (")?;
    let is_remark = remark.starts_with(char::is_alphabetic)
        && remark.contains(' ')
        && !remark.contains(['|', '*', '[', '\\']);
    is_remark.then_some((before, remark))
}

/// What stands between the words of `I would use … here`, or before `(a remark)`.
pub(crate) fn without_talk(line: &str) -> Option<&str> {
    if let Some((before, remark)) = split_remark(line) {
        return (!says(RESERVATIONS, &Vec::from_iter(remark.split(' ')))).then_some(before);
    }
    let pieces = Vec::from_iter(line.split_whitespace());
    let is_regex = |piece: &&str| word_in(piece).is_none() && !is_dash(piece);
    let (first, last) = (pieces.iter().position(is_regex)?, pieces.iter().rposition(is_regex)?);
    let (before, after) = (&pieces[..first], &pieces[last + 1..]);
    let is_aside = after.first().is_some_and(|it| it.starts_with('(') || is_dash(it))
        && after.iter().any(|it| it.len() > 4);
    let start = if says(TALK, before) { range_in(line, pieces[first]).start } else { 0 };
    let end = match is_aside || says(TALK, after) {
        true => range_in(line, pieces[last]).end,
        false => line.len(),
    };
    let rest = &line[start..end];
    let is_meant = !says(RESERVATIONS, before) && !says(RESERVATIONS, after);
    (rest != line && is_meant && (has_operator(rest) || rest.starts_with('`'))).then_some(rest)
}

fn says(list: &str, pieces: &[&str]) -> bool {
    let mut words = pieces.iter().filter_map(|piece| word_in(piece));
    words.any(|word| is_among(list, &word.to_lowercase()))
}

fn is_dash(piece: &str) -> bool {
    is_among("- -- --- — <- ← # //", piece)
}

/// Without the punctuation around it.
fn word_in(piece: &str) -> Option<&str> {
    let word = piece.trim_start_matches('(').trim_end_matches([')', '.', ',', ':', ';', '!']);
    let is_word = word.starts_with(char::is_alphabetic)
        && word.chars().all(|it| it.is_alphabetic() || "'-".contains(it));
    is_word.then_some(word)
}
