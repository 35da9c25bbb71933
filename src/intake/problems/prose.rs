//! Telling answers from the text around them, by form alone.

use super::{Matcher, ProblemIndex};
use crate::formats::{self, Description, ReadError};
use crate::regex::{Dialect, Notation, Regex};
use crate::text::prose::{has_operator, is_wordy};

/// Only so much of a text is looked at.
const MOST_BYTES: usize = 1 << 16;
const MOST_LINES: usize = 300;

/// Whether the text is an automaton, or a regex over the alphabet, with nothing else in it.
pub(super) fn reads_well(text: &str, notation: &Notation) -> bool {
    text.len() <= MOST_BYTES
        && formats::read_text(text, notation).is_ok_and(|reading| match &reading.description {
            Description::Regex(written) => is_meant(written.regex(), text, notation),
            Description::Automaton(_) => true,
        })
}

/// Whether it opens with words, as a question or a note does. A broken answer is no prose.
pub(super) fn is_prose(text: &str, notation: &Notation) -> bool {
    let opening = text.lines().find(|line| line.contains(char::is_alphanumeric));
    opening.is_some_and(|line| is_wordy(line, notation))
        && !reads_well(text, notation)
        && !is_broken_automaton(text, notation)
}

/// Whether an answer may stand anywhere in the text.
pub(super) fn holds_answer(text: &str, notation: &Notation) -> bool {
    let is_regex = |piece: &str| {
        let piece = piece.trim().trim_matches(['`', '$', '.', ',']);
        piece.len() <= MOST_BYTES
            && piece.contains(char::is_alphanumeric)
            && Regex::parse(piece, notation).is_ok_and(|regex| is_meant(&regex, piece, notation))
    };
    let holds_one = |line: &str| {
        let mut words = line.split_whitespace().filter(|word| word.contains(['*', '+', '|']));
        line.rsplit([':', '=', ',', ';']).next().is_some_and(is_regex) || words.any(is_regex)
    };
    reads_well(text, notation)
        || is_broken_automaton(text, notation)
        || text.lines().take(MOST_LINES).any(holds_one)
}

/// Those of the problems that something in the text could be an answer to.
pub(super) fn answered_in(
    text: &str,
    problems: impl IntoIterator<Item = ProblemIndex>,
    matcher: &Matcher,
) -> Vec<ProblemIndex> {
    // Most problems of a set share their notation.
    let mut last = None;
    let is_answered = |&problem: &ProblemIndex| {
        let notation = &matcher.asked(problem).notation;
        let known = last.filter(|&(known, _)| known == notation);
        last.insert(known.unwrap_or_else(|| (notation, holds_answer(text, notation)))).1
    };
    problems.into_iter().filter(is_answered).collect()
}

fn is_broken_automaton(text: &str, notation: &Notation) -> bool {
    let has_sign = ["->", "→", "<structure", "δ", "\\", "![", "\u{fffc}"]
        .iter()
        .any(|sign| text.contains(sign));
    let is_broken =
        |error: ReadError| matches!(error, ReadError::Malformed { .. }) || error.needs_a_person();
    has_sign
        && (text.len() > MOST_BYTES || formats::read_text(text, notation).is_err_and(is_broken))
}

/// Any run of letters parses as a regex, so it must also keep to the alphabet, or to few letters.
fn is_meant(regex: &Regex, text: &str, notation: &Notation) -> bool {
    let used = regex.used_symbols();
    match &notation.alphabet {
        _ if notation.dialect == Dialect::Perl => has_operator(text) && !is_wordy(text, notation),
        Some(alphabet) => used.without(alphabet).len() == 0,
        None => used.len() <= 3 || (has_operator(text) && !is_wordy(text, notation)),
    }
}
