//! What is left of a text once a regex has been taken from it. An explanation only quotes parts of
//! the answer, so any other formula may be the rest of it, or the real one.

use std::ops::Range;

use super::pieces::Piece;
use super::sentences::{after_subject, lines, mentions};
use super::{Description, ReadError};
use crate::regex::Notation;
use crate::text::blocks::{Kind, blocks};
use crate::text::latex::plain;
use crate::text::prose::is_wordy;
use crate::text::{excerpt, is_among};

const RETRACTIONS: &str = "correction corrected wrong changed instead actually oops mistake rather \
    edit fixed scratch ignore prefer final";

const CHANGES: &str = "swap swapping flip flipping invert inverting";

/// A box settles the matter.
pub(super) fn weigh(pieces: Vec<Piece>, text: &str, notation: &Notation) -> Vec<Piece> {
    let blocks = blocks(text);
    let typed = |piece: &Piece| match &piece.outcome.as_ref().ok()?.description {
        Description::Regex(written) => Some(outline(written.text())),
        Description::Automaton(_) => None,
    };
    let taken: Vec<String> = pieces.iter().filter_map(typed).collect();
    let says = |words: &str, text: &str| {
        text.split(|it: char| !it.is_alphabetic()).any(|word| is_among(words, &word.to_lowercase()))
    };
    if taken.is_empty() && says(CHANGES, text) {
        let doubt = "the text may say that the automaton is still to be changed";
        return pieces.into_iter().map(|piece| piece.map(|it| it.guessed(doubt.into()))).collect();
    }
    if taken.is_empty() || blocks.iter().any(|block| block.kind == Kind::Boxed) {
        return pieces;
    }
    let is_other = |(range, is_announced): &(Range<usize>, bool)| {
        let formula = outline(&text[range.clone()]);
        let is_about_sets =
            formula.contains(['∈', '≥', '≤', ',', 'δ', '→', '#']) || formula == "Σ*";
        let last_side = formula.rsplit('=').next().unwrap_or_default();
        (*is_announced || formula.contains(['*', '+']))
            && !is_about_sets
            && !taken.iter().any(|it| it.contains(last_side))
            && !pieces
                .iter()
                .any(|it| (range.start.saturating_sub(2)..range.end).contains(&it.offset()))
    };
    let displays =
        blocks.iter().filter(|it| it.kind == Kind::Display).map(|it| (it.content.clone(), false));
    let in_line = |line: Range<usize>| {
        let subject_end = after_subject(&text[line.clone()]).map(|end| line.start + end);
        let is_announced =
            |it: &Range<usize>| subject_end.is_some_and(|end| (end..end + 4).contains(&it.start));
        let mut found = Vec::from_iter(
            mentions(text, line.clone()).into_iter().map(|it| (it.clone(), is_announced(&it))),
        );
        let is_in_block =
            blocks.iter().any(|it| it.whole.start < line.end && line.start < it.whole.end);
        found.retain(|_| !is_in_block || !text[line.clone()].contains('|'));
        found.extend(
            (!is_in_block && !is_wordy(&plain(&text[line.clone()]), notation))
                .then_some((line, false)),
        );
        found
    };
    let others = displays.chain(lines(text).flat_map(in_line)).filter(is_other);
    let Some((other, _)) = others.max_by_key(|(range, _)| range.start) else { return pieces };
    let quote = excerpt(plain(text[other.clone()].trim()).trim());
    if says(RETRACTIONS, &text[..other.start]) && pieces.iter().all(|it| it.offset() < other.start)
    {
        return Piece::whole(Err(ReadError::unclear(format!(
            "the answer seems to be taken back in favour of {quote}; keep only the last one"
        ))));
    }
    let doubt = |piece: Piece| match typed(&piece) {
        Some(_) => piece.map(|it| {
            it.guessed(format!("the text also has {quote}, which may belong to the answer"))
        }),
        None => piece,
    };
    pieces.into_iter().map(doubt).collect()
}

/// A formula without what differs between two ways to type it.
fn outline(formula: &str) -> String {
    let shown = plain(&formula.replace("**", ""));
    let kept = shown.chars().filter(|it| !it.is_whitespace() && !"^{}$`_.·".contains(*it));
    kept.map(|it| {
        if "∪|∣".contains(it) {
            '+'
        } else if it == '∗' {
            '*'
        } else {
            it
        }
    })
    .collect()
}
