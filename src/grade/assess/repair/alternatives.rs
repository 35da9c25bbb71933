//! Edits that add a whole alternative to a regex.
//!
//! Any answer that is too strict lacks just one alternative, namely the reference. So only such
//! alternatives are tried as a student may have overlooked: short ones, and those like their own.

use std::ops::Range;

use indexmap::IndexSet;

use super::letters::Letters;
use super::line::{factor_at, unions};
use super::regex_edits::{Change, Edit, small_edits};

/// Among more letters than this, their pairs are too many to try.
const MOST_PAIRED: usize = 3;

/// Of so many alternatives, each is tried with one edit made to it.
const MOST_VARIED: usize = 6;

/// To each union: a letter with a star, two letters, or a sibling mirrored or with letters swapped.
pub(super) fn short_or_alike(line: &[u8], letters: &Letters) -> Vec<Edit> {
    let symbols = letters.writable_symbols();
    let paired = if symbols.len() <= MOST_PAIRED { symbols } else { &[] };
    let pairs = || paired.iter().flat_map(|&one| paired.iter().map(move |&other| [one, other]));
    let mut edits = Vec::new();
    for union in unions(line) {
        let mut texts = IndexSet::<Vec<u8>>::from_iter(pairs().map(Vec::from));
        texts.extend(paired.iter().map(|&letter| vec![letter, b'*']));
        for sibling in union.iter().map(|range| &line[range.clone()]).filter(|it| it.len() > 2) {
            texts.insert(mirrored(sibling));
            texts.extend(pairs().filter(|[one, other]| one < other).map(|it| swapped(sibling, it)));
        }
        edits.extend(added_to(line, &union, texts));
    }
    edits
}

pub(super) fn one_word(line: &[u8], word: &[u8]) -> Option<Edit> {
    let text = if word.is_empty() { b"!" } else { word };
    added_to(line, &unions(line).next()?, IndexSet::from([text.into()])).next()
}

/// To the whole regex: the least word that it misses with `Σ*` beside it, or one of its
/// alternatives with an edit made to it.
pub(super) fn overlooked_cases(line: &[u8], letters: &Letters, missed: &[u8]) -> Vec<Edit> {
    let union = unions(line).next().unwrap_or_default();
    let any = [letters.any, b'*'];
    let around: [[&[u8]; 2]; 3] = [[b"", &any], [&any, b""], [&any, &any]];
    let mut texts =
        IndexSet::from_iter(around.map(|[before, after]| [before, missed, after].concat()));
    for sibling in union.iter().take(MOST_VARIED).map(|range| &line[range.clone()]) {
        texts.extend(small_edits(sibling, letters).iter().map(|edit| edit.applied(sibling)));
    }
    texts.retain(|text| unions(text).next().is_some_and(|own| own.len() == 1));
    added_to(line, &union, texts).collect()
}

fn added_to(
    line: &[u8],
    union: &[Range<usize>],
    mut texts: IndexSet<Vec<u8>>,
) -> impl Iterator<Item = Edit> + use<> {
    texts.retain(|text| union.iter().all(|sibling| line[sibling.clone()] != text[..]));
    let end = union.last().map_or(0, |last| last.end);
    texts.into_iter().map(move |text| Edit::new(end..end, Change::InsertAlternative(text.into())))
}

/// The factors in the other order.
fn mirrored(alternative: &[u8]) -> Vec<u8> {
    let factors =
        std::iter::successors(factor_at(alternative, 0), |last| factor_at(alternative, last.end));
    let factors = Vec::from_iter(factors.map(|range| &alternative[range]));
    factors.into_iter().rev().flatten().copied().collect()
}

fn swapped(alternative: &[u8], [one, other]: [u8; 2]) -> Vec<u8> {
    let swap = |&byte: &u8| match byte {
        _ if byte == one => other,
        _ if byte == other => one,
        _ => byte,
    };
    alternative.iter().map(swap).collect()
}
