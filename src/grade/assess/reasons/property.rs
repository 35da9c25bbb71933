//! Something simple that all words of one side have, and a word of the other lacks.
//!
//! A few words suggest each property, and its DFA proves it.

use super::Side;
use crate::automata::{Budget, BudgetExceeded, Dfa};
use crate::compare::MOST_WORDS;
use crate::compare::operations::least_words;
use crate::compare::product::difference;
use crate::key::{Comparison, Definition, Node, Number, Part, Relation};
use crate::regex::{Kind, Regex};

/// The words that suggest a property.
const SAMPLES: usize = 16;
const LONGEST_PART: usize = 3;
/// Symbols whose numbers are looked at.
const MOST_COUNTED: usize = 4;
const MOST_PROOFS: usize = 6;

pub(crate) struct Separation {
    /// All of its words have the property.
    pub(crate) side: Side,
    pub(crate) property: Property,
    /// Only the other side has this word.
    pub(crate) witness: String,
}

#[derive(PartialEq)]
pub(crate) enum Property {
    Ends(String),
    NeverEnds(String),
    Contains(String),
    Lacks(String),
    /// Of a symbol, or else of all symbols.
    Number(Option<char>, Bound),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bound {
    AtLeast(u32),
    AtMost(u32),
    /// It is even, or odd.
    Parity(u32),
}

pub(super) fn of(
    side: Side,
    both: [&Dfa; 2],
    parts: &[Dfa; 2],
    budget: &mut Budget,
) -> Result<Option<Separation>, BudgetExceeded> {
    let ([holder, _], [_, outside]) = (side.own_first(both), side.own_first(parts.each_ref()));
    let mut outsiders = least_words(outside, MOST_WORDS, budget)?;
    // The empty word lacks nearly everything, and so shows nothing.
    outsiders.retain(|word| !word.is_empty());
    if outsiders.is_empty() {
        return Ok(None);
    }
    let members = least_words(holder, SAMPLES, budget)?;
    let mut likely: Vec<(Property, &String)> = Vec::new();
    for property in suggested(&members, &outsiders) {
        let witness = outsiders.iter().find(|word| !property.holds(word));
        let is_likely = |_: &&String| {
            members.iter().all(|word| property.holds(word))
                && likely.iter().all(|it| it.0 != property)
        };
        if let Some(witness) = witness.filter(is_likely) {
            likely.push((property, witness));
        }
    }
    likely.sort_by_key(|(property, witness)| (witness.len(), property.size()));
    for (property, witness) in likely.into_iter().take(MOST_PROOFS) {
        let all = Definition::of_condition(property.to_key(), outside.alphabet().clone());
        if difference(holder, &all.dfa(budget)?, 1, budget)?.only_left.is_empty() {
            return Ok(Some(Separation { side, property, witness: witness.clone() }));
        }
    }
    Ok(None)
}

fn suggested(members: &[String], outsiders: &[String]) -> Vec<Property> {
    let Some(least) = members.first() else { return Vec::new() };
    let mut all = Vec::from_iter(endings(least).map(Property::Ends));
    all.extend(parts_of(least).map(Property::Contains));
    all.extend(outsiders.iter().flat_map(|word| parts_of(word)).map(Property::Lacks));
    all.extend(outsiders.iter().flat_map(|word| endings(word)).map(Property::NeverEnds));
    let mut symbols = Vec::from_iter(outsiders.iter().chain([least]).flat_map(|word| word.chars()));
    symbols.sort_unstable();
    symbols.dedup();
    for symbol in symbols.into_iter().take(MOST_COUNTED).map(Some).chain([None]) {
        let numbers = || members.iter().map(|word| number(symbol, word));
        let bounds = [
            numbers().min().map(Bound::AtLeast),
            numbers().max().map(Bound::AtMost),
            Some(Bound::Parity(number(symbol, least) % 2)),
        ];
        all.extend(bounds.into_iter().flatten().map(|bound| Property::Number(symbol, bound)));
    }
    all
}

fn endings(word: &str) -> impl Iterator<Item = String> {
    word.char_indices().rev().take(LONGEST_PART).map(|(at, _)| word[at..].into())
}

/// Those in the word's first stretch.
fn parts_of(word: &str) -> impl Iterator<Item = String> {
    let ends = word.char_indices().take(SAMPLES).map(|(at, symbol)| at + symbol.len_utf8());
    ends.flat_map(|end| endings(&word[..end]))
}

fn number(of: Option<char>, word: &str) -> u32 {
    word.chars().filter(|&symbol| of.is_none_or(|of| of == symbol)).count() as u32
}

impl Property {
    /// How much there is to take in, counted in symbols.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Ends(part) | Self::NeverEnds(part) | Self::Contains(part) | Self::Lacks(part) => {
                part.chars().count()
            }
            Self::Number(..) => 2,
        }
    }

    fn holds(&self, word: &str) -> bool {
        match self {
            Self::Ends(part) => word.ends_with(part),
            Self::NeverEnds(part) => !word.ends_with(part),
            Self::Contains(part) => word.contains(part),
            Self::Lacks(part) => !word.contains(part),
            Self::Number(of, Bound::AtLeast(least)) => number(*of, word) >= *least,
            Self::Number(of, Bound::AtMost(most)) => number(*of, word) <= *most,
            Self::Number(of, Bound::Parity(parity)) => number(*of, word) % 2 == *parity,
        }
    }

    fn to_key(&self) -> Node {
        let test = |place, part: &str| {
            let symbols = part.chars().map(|symbol| Regex::new(Kind::Symbol(symbol)));
            let factors = symbols.chain([Regex::new(Kind::Epsilon)]).collect();
            Node::Test(place, Regex::new(Kind::Concat(factors)))
        };
        match self {
            Self::Ends(part) => test(Part::End, part),
            Self::NeverEnds(part) => Node::Not(Box::new(test(Part::End, part))),
            Self::Contains(part) => test(Part::Any, part),
            Self::Lacks(part) => Node::Not(Box::new(test(Part::Any, part))),
            Self::Number(of, bound) => {
                let (modulus, relation, constant) = match *bound {
                    Bound::AtLeast(least) => (None, Relation::AtLeast, least),
                    Bound::AtMost(most) => (None, Relation::AtMost, most),
                    Bound::Parity(parity) => (Some(2), Relation::Equal, parity),
                };
                let number = of.map_or(Number::Length, |symbol| Number::Count(vec![symbol]));
                Node::Comparison(Comparison { number, modulus, relation, constant })
            }
        }
    }
}
