//! Telling words from a regex. Any run of letters parses as one, so only its looks can tell.

use crate::automata::Alphabet;
use crate::regex::{Dialect, Notation, names_empty_word};

const OPERATORS: [char; 11] = ['*', '+', '|', '∪', '^', '∗', '?', '[', '\\', '{', '⁺'];

/// What opens a remark after a regex.
const ASIDES: [&str; 5] = [" (", " # ", " - ", " – ", " — "];

pub(crate) fn has_operator(text: &str) -> bool {
    text.trim_end().trim_end_matches('?').replace("**", "").contains(OPERATORS)
}

/// Whether the line has words that the alphabet cannot spell: two, or one and no operator.
/// In the perl dialect any word can be spelled, so it takes two and no operator, or four.
pub(crate) fn is_wordy(line: &str, notation: &Notation) -> bool {
    let is_perl = notation.dialect == Dialect::Perl;
    let is_foreign = |word: &str| match notation.alphabet.as_ref().filter(|_| !is_perl) {
        Some(alphabet) => Alphabet::new(word.chars()).without(alphabet).len() >= 2,
        None => word.split('.').any(|factor| Alphabet::new(factor.chars()).len() >= 3),
    };
    let is_word = |piece: &str| {
        let word = piece.trim_matches(|c: char| ".,:;!?\"“”()#*。".contains(c));
        let is_written = word.chars().all(|c| c.is_alphabetic() || "'’.，/".contains(c));
        // `ε.a` is a concatenation, though `e.g` is none.
        let is_regex = names_empty_word(word)
            || word.split('.').any(|factor| !factor.is_ascii() && names_empty_word(factor));
        is_written && word.chars().count() >= 3 && is_foreign(word) && !is_regex
    };
    let words = line.split_whitespace().filter(|piece| is_word(piece)).count();
    words >= (1 + usize::from(has_operator(line))) * (1 + usize::from(is_perl))
}

/// The text with its names, remarks and rules taken out, and the first of them, if it has any.
pub(crate) fn without_notes<'a>(text: &'a str, notation: &Notation) -> Option<(String, &'a str)> {
    let is_rule = |line: &str| line.len() > 2 && line.chars().all(|c| "-=_~".contains(c));
    let is_note = |line: &str| {
        let is_words = line.chars().all(|c| c.is_alphabetic() || " .,:!#'’-–—".contains(c));
        let is_spelled = |word: &str| !word.chars().any(|symbol| notation.excludes(symbol));
        let is_remark = is_wordy(line, notation) && !line.contains(['=', '/'])
            || (is_words
                && Alphabet::new(line.chars()).len() > 2
                && !line.split(' ').any(is_spelled));
        is_rule(line) || (is_remark && !line.split([' ', ',', '.']).any(changes_the_meaning))
    };
    let is_aside = |tail: &str| !has_operator(tail) && is_note(tail.trim_matches([' ', '(', ')']));
    let cut = |line: &'a str| match is_note(line.trim()) {
        true if !line.split(' ').next().is_some_and(has_operator) => ("", line),
        is_whole_note => {
            let start =
                ASIDES.iter().filter_map(|sign| line.rfind(sign)).find(|&at| is_aside(&line[at..]));
            line.split_at(start.unwrap_or(if is_whole_note { 0 } else { line.len() }))
        }
    };
    let (kept, notes): (Vec<&str>, Vec<&str>) = text.lines().map(cut).unzip();
    let first = notes.into_iter().map(str::trim).find(|note| !note.is_empty())?;
    Some((kept.join("\n"), first))
}

/// Whether a regex that follows this text is only what it takes the complement of, or the like.
pub(crate) fn leads_into_an_operand(before: &str) -> bool {
    let last_words =
        before.trim_end_matches(|it: char| !it.is_alphanumeric()).split_whitespace().rev();
    last_words
        .take(5)
        .take_while(|word| *word != "is" && !word.ends_with('.'))
        .any(changes_the_meaning)
}

/// Whether the text has a union or a repetition, which talk of sets and symbols lacks.
pub(crate) fn has_regex_operator(text: &str, notation: &Notation) -> bool {
    let is_bracket = |it| "{[\\".contains(it) && notation.dialect != Dialect::Perl;
    has_operator(&text.replace(is_bracket, ""))
}

/// "The complement of" above a regex is no mere remark.
fn changes_the_meaning(word: &str) -> bool {
    ["complement", "reverse", "minus", "intersect", "intersection", "except"]
        .iter()
        .any(|it| word.eq_ignore_ascii_case(it))
}
