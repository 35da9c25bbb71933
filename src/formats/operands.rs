//! Words that go on with a regex, as in `a*b or ε`. The regex is then only a part of the answer.

use std::ops::Range;

use crate::regex::{Dialect, Notation, names_empty_word};
use crate::text::is_among;
use crate::text::latex::plain;

/// Whatever comes after these, they change the language.
const OPERATIONS: &str = "concatenated except minus plus union intersect intersected reversed \
    starred";

/// These do so only with a word of the language, since they also lead to an explanation.
const JOINTS: &str = "or and not";

/// They may stand before a word, or before one of the above.
const FILLERS: &str = "the just else also but";

/// So much of the text is looked at, on each side.
const REACH: usize = 120;

/// The words beside the regex in this range that change its language.
pub(super) fn operation_on(text: &str, regex: Range<usize>, notation: &Notation) -> Option<String> {
    let start = text.floor_char_boundary(regex.start.saturating_sub(REACH));
    let end = text.floor_char_boundary(regex.end + REACH);
    let (before, after) = (plain(&text[start..regex.start]), plain(&text[regex.end..end]));
    let is_gap = |it: char| it.is_whitespace() || "`*,(}".contains(it);
    let ends_clause = |it: char| ".,;:()\n".contains(it);
    let leading = before.trim_end_matches(is_gap).rsplit(ends_clause).next()?;
    let trailing = after.trim_start_matches(is_gap).split(ends_clause).next()?;

    let typed = &text[regex];
    // In the perl dialect, the alphabet spells any word.
    let is_symbol = |it: char| {
        notation.dialect != Dialect::Perl
            && (notation.declares(it) || it.is_alphanumeric() && typed.contains(it))
    };
    let is_word = |words: &[&str]| match words {
        [word] => *word == "empty" || names_empty_word(word) || word.chars().all(is_symbol),
        ["empty", "string" | "word"] => true,
        _ => false,
    };
    let leads = match &words(leading)[..] {
        [.., "followed" | "preceded", "by"] | [.., "star" | "closure", "of"] => true,
        [.., "not" | "Not" | "NOT"] => true,
        [.., "everything" | "Everything"] => leading.ends_with(" but"),
        [word @ .., joint] => is_listed(JOINTS, joint) && is_word(word),
        [] => false,
    };
    let goes_on = match &words(trailing)[..] {
        _ if typed.trim_end().ends_with('.') => false,
        ["followed" | "preceded", "by", ..] | ["and", "then", ..] => true,
        ["repeated", .., "times"] | ["twice" | "optionally" | "nonempty"] => true,
        word if is_word(word) => trailing.to_lowercase().starts_with("also "),
        [one, "or", other] => is_word(&[one]) && is_word(&[other]),
        [first, rest @ ..] => {
            is_listed(OPERATIONS, first) || is_listed(JOINTS, first) && is_word(rest)
        }
        [] => false,
    };
    leads.then_some(leading).or(goes_on.then_some(trailing)).map(|it| it.trim().into())
}

/// A lone capital begins a new sentence.
fn is_listed(list: &str, word: &str) -> bool {
    is_among(list, word) || is_among(&list.to_uppercase(), word)
}

fn words(clause: &str) -> Vec<&str> {
    let bare = clause.split_whitespace().map(|it| it.trim_matches(['`', '"', '“', '”']));
    bare.filter(|word| !is_among(FILLERS, &word.to_lowercase())).collect()
}
