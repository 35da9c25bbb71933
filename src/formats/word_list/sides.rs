//! The words by which students say what is in the language and what is not.

use super::items::Item;
use crate::formats::marks::says;
use crate::text::is_among;

const FOR_MEMBERS: &str = "in member members accept accepts accepted yes match matches matching \
    inside belong belongs ∈ valid";
const FOR_OTHERS: &str = "out outside not non no nonmember nonmembers reject rejects rejected ∉ \
    invalid neither fail fails failing mismatch unaccepted unmatched excluded complement l'";

/// Under such a heading stands the reason why words differ, and not more of them.
const FOR_ASIDES: &str = "suffix suffixes extension extensions pair pairs proof justification";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Members,
    Others,
}

pub(super) fn side_of(text: &str) -> Option<Side> {
    let text = text.to_lowercase().replace('’', "'");
    let words = || text.split(|it: char| !it.is_alphabetic() && !"'∈∉".contains(it));
    let has = |list| words().any(|word| is_among(list, word));
    let is_denied =
        has(FOR_OTHERS) || text.contains("n't") || text.contains(['\u{304}', '\u{305}']);
    is_denied.then_some(Side::Others).or_else(|| has(FOR_MEMBERS).then_some(Side::Members))
}

pub(super) fn names_an_aside(heading: &str) -> bool {
    says(FOR_ASIDES, heading) && !says("words strings", heading)
}

/// Parts a list that names sides more than once. Each name follows its words, unless the list
/// opens with one.
pub(super) fn by_side(items: &[Item]) -> Vec<&[Item]> {
    let is_word = |item: &Item| matches!(item, Item::Word(_));
    let names_a_side = |run: &&[Item]| {
        run.iter().any(|item| matches!(item, Item::Prose(word) if side_of(word).is_some()))
    };
    if items.chunk_by(|one, next| is_word(one) == is_word(next)).filter(names_a_side).count() < 2 {
        return vec![items];
    }
    let opens_with_word = items.first().is_some_and(is_word);
    items
        .chunk_by(|one, next| is_word(one) == opens_with_word || is_word(next) != opens_with_word)
        .collect()
}
