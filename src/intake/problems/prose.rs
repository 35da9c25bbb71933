//! Telling answers from the text around them, by form alone.

use super::{Asked, Expected, Matcher, ProblemIndex};
use crate::formats::{self, Description, ReadError, state_list, word_list};
use crate::regex::{Dialect, Notation, Regex};
use crate::text::prose::{has_operator, is_wordy};

/// Only so much of a text is looked at.
const MOST_BYTES: usize = 1 << 16;
const MOST_LINES: usize = 300;

/// Whether the text is a list, an automaton or a regex over the alphabet, with nothing else in it.
pub(super) fn reads_well(text: &str, Asked { notation, expects, .. }: &Asked) -> bool {
    let is_word = |(word, ..): &(String, _, _)| notation.spells(word);
    text.len() <= MOST_BYTES
        && match expects {
            Expected::Words => word_list::read(text, notation)
                .is_ok_and(|it| it.guess.is_none() && it.words.iter().all(is_word)),
            Expected::States => state_list::read(text).is_ok_and(|it| {
                let names = Vec::from_iter(it.iter().map(state_list::Item::text)).join(" ");
                it.len() > 1 && !is_wordy(&names, notation) || text.contains(['>', '→', '⊢'])
            }),
            Expected::Language => {
                formats::read_text(text, notation).is_ok_and(|reading| match &reading.description {
                    Description::Regex(written) => is_meant(written.regex(), text, notation),
                    Description::Automaton(_) => true,
                })
            }
        }
}

pub(super) fn is_automaton(text: &str, asked: &Asked) -> bool {
    let reading = formats::read_text(text, &asked.notation);
    reading.is_ok_and(|it| it.is_automaton())
}

/// Whether it opens with words, as a question or a note does. A broken answer is no prose.
pub(super) fn is_prose(text: &str, asked: &Asked) -> bool {
    let notation = &asked.notation;
    let opening = text.lines().find(|line| line.contains(char::is_alphanumeric));
    opening.is_some_and(|line| is_wordy(line, notation))
        && !reads_well(text, asked)
        && !is_broken_automaton(text, notation)
}

/// Whether an answer may stand anywhere in the text.
pub(super) fn holds_answer(text: &str, asked: &Asked) -> bool {
    let notation = &asked.notation;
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
    reads_well(text, asked)
        || is_broken_automaton(text, notation)
        || (asked.expects == Expected::Words
            && text.len() <= MOST_BYTES
            && word_list::read(text, notation)
                .is_ok_and(|it| it.words.iter().any(|it| it.1.is_some())))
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
        let asked = matcher.asked(problem);
        let kind = (&asked.notation, asked.expects);
        let known = last.filter(|&(known, _)| known == kind);
        last.insert(known.unwrap_or_else(|| (kind, holds_answer(text, asked)))).1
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
