//! What is left of a text once a regex has been taken from it. An explanation only quotes parts of
//! the answer, so any other formula may be the rest of it, or the real one.

use std::ops::Range;

use super::marks::says;
use super::operands::operation_on;
use super::pieces::{Piece, blanked};
use super::sentences::{after_subject, lines, mentions, piece};
use super::{Description, ReadError, Reading};
use crate::regex::Notation;
use crate::text::blocks::{Block, Kind, blocks};
use crate::text::excerpt;
use crate::text::fence::is_fence;
use crate::text::latex::plain;
use crate::text::prose::is_wordy;

const RETRACTIONS: &str = "correction corrected wrong changed instead actually oops mistake rather \
    edit fixed scratch ignore prefer final attempt draft simplifies simplify simplified \
    simplifying wait";

const CHANGES: &str = "swap swapping flip flipping invert inverting";

/// A sentence with one of each may add to a drawing, unless it only speaks of a trap.
const ADDITIONS: &str = "also omit omitted drawn shown implicit implied add missing";
const PARTS: &str = "loop loops transition transitions edge edges arrow arrows accepting final";
const TRAPS: &str = "dead trap sink reject rejects rejecting kill kills die dies";

/// A box settles the matter.
pub(super) fn weigh(pieces: Vec<Piece>, text: &str, notation: &Notation) -> Vec<Piece> {
    let blocks = blocks(text);
    let typed = |piece: &Piece| match &piece.outcome.as_ref().ok()?.description {
        Description::Regex(written) => Some(outline(written.text())),
        Description::Automaton(_) => None,
    };
    let taken: Vec<String> = pieces.iter().filter_map(typed).collect();
    let is_boxed = blocks.iter().any(|block| block.kind == Kind::Boxed);
    let with_name = use_of_a_name(text, &taken, notation).filter(|_| !taken.is_empty());
    let uses_a_name = |formula: &String| {
        let formula = excerpt(formula);
        format!("{formula} uses a name, and may be the answer; put the name's regex in its place")
    };
    // A part of a regex may be right where the whole is not, so it gets no benefit of the doubt.
    if !pieces.iter().any(|it| it.outcome.as_ref().is_ok_and(Reading::is_automaton)) {
        let operation = pieces.iter().find_map(|piece| operation_beside(piece, text, notation));
        let larger = with_name.as_ref().filter(|it| !is_boxed && builds_on(it, &taken, text));
        if let Some(reason) = operation.or(larger.map(uses_a_name)) {
            return Piece::whole(Err(ReadError::unclear(reason)));
        }
    }
    let doubt = match taken.is_empty() {
        true => amendment(text, &blocks).map(|sentence| {
            format!("\"{sentence}\" was not followed, and may change the automaton")
        }),
        false => with_name
            .as_ref()
            .map(uses_a_name)
            .or_else(|| broken_off(text, notation).map(may_belong)),
    };
    let pieces = match doubt {
        Some(doubt) => Vec::from_iter(
            pieces.into_iter().map(|piece| piece.map(|it| it.guessed(doubt.clone()))),
        ),
        None => pieces,
    };
    if taken.is_empty() || is_boxed {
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
    let before = &text[..other.start];
    if (says(RETRACTIONS, before) || before.contains("end up"))
        && pieces.iter().all(|it| it.offset() < other.start)
    {
        if let Some(later) = piece(text, other, notation) {
            return pieces.into_iter().chain([later]).collect();
        }
        return Piece::whole(Err(ReadError::unclear(format!(
            "the answer seems to be taken back in favour of {quote}; keep only the last one"
        ))));
    }
    let doubt = |piece: Piece| match typed(&piece) {
        Some(_) => piece.map(|it| it.guessed(may_belong(&quote))),
        None => piece,
    };
    pieces.into_iter().map(doubt).collect()
}

/// Why the piece is no whole answer, if words beside it change its language.
fn operation_beside(piece: &Piece, text: &str, notation: &Notation) -> Option<String> {
    let Ok(Reading { description: Description::Regex(written), .. }) = &piece.outcome else {
        return None;
    };
    let typed = written.as_typed().trim();
    let range = piece.range().or_else(|| text.find(typed).map(|at| at..at + typed.len()));
    let words = excerpt(&operation_on(text, range?, notation)?);
    Some(format!("\"{words}\" may be a part of the answer; write all of it as one regex"))
}

fn may_belong(quote: &str) -> String {
    format!("the text also has {}, which may belong to the answer", excerpt(quote))
}

/// A line of symbols alone, next to a line that is a regex alone.
fn broken_off<'a>(text: &'a str, notation: &Notation) -> Option<&'a str> {
    let lines = Vec::from_iter(text.lines().map(str::trim));
    let is_word = |line: &str| {
        !line.is_empty() && !is_fence(line) && line.chars().all(|it| notation.declares(it))
    };
    let is_regex = |line: &str| line.contains(['*', '+', '|']) && !is_wordy(line, notation);
    let mut both_ways = lines.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]);
    both_ways.find(|(word, other)| is_word(word) && is_regex(other)).map(|it| it.0)
}

/// A sentence outside the blocks that may change a drawing. Inside one, `swap` only moves a label.
fn amendment(text: &str, blocks: &[Block]) -> Option<String> {
    let amends = |sentence: &&str| {
        says(CHANGES, sentence)
            || (says(ADDITIONS, sentence) && says(PARTS, sentence) && !says(TRAPS, sentence))
    };
    let prose = blanked(text, &Vec::from_iter(blocks.iter().map(|it| it.whole.clone())));
    prose.split(['.', '\n']).find(amends).map(|sentence| excerpt(sentence.trim()))
}

/// A formula such as `A1A`, where the text also says `A = …`, and which was not taken.
fn use_of_a_name(text: &str, taken: &[String], notation: &Notation) -> Option<String> {
    let shown = plain(text);
    let defined = |(at, _): (usize, &str)| {
        let mut before = shown[..at].trim_end().chars().rev();
        let name =
            before.next().filter(|it| it.is_uppercase() && *it != 'Σ' && !notation.declares(*it));
        name.filter(|_| before.next().is_none_or(|it| !it.is_alphanumeric()))
    };
    let names: String = shown.match_indices('=').filter_map(defined).take(20).collect();
    let is_use = |word: &&str| {
        let is_part =
            |it: char| names.contains(it) || notation.declares(it) || "()*^+|∪".contains(it);
        word.chars().all(is_part)
            && word.contains(|it| names.contains(it))
            && (word.chars().filter(|it| it.is_alphanumeric()).count() > 1
                || word.ends_with('*') && !word.starts_with('*') && !word.ends_with("**"))
            && !word.starts_with("L(")
            && !taken.iter().any(|it| it.contains(&outline(word)))
    };
    shown
        .split(|it: char| it.is_whitespace() || "=,.`$".contains(it))
        .find(is_use)
        .map(String::from)
}

/// Whether a name in the formula stands for what was taken, which is then only a part.
fn builds_on(formula: &str, taken: &[String], text: &str) -> bool {
    let text = outline(text);
    let is_defined_as = |name: char, regex: &String| {
        let body = regex.rsplit('=').next().unwrap_or_default();
        text.contains(&format!("{name}={body}"))
    };
    let mut names = formula.chars().filter(|it| it.is_uppercase());
    names.any(|name| taken.iter().any(|regex| is_defined_as(name, regex)))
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
