//! Meanings, built without any parser.

use arbitrary::Unstructured;

use crate::harness::generate::{below, pick};
use crate::regex::{Count, Kind, Regex};

pub(in crate::harness) fn word(symbols: &str) -> Regex {
    chain(symbols.chars().map(|symbol| Regex::new(Kind::Symbol(symbol))))
}

pub(in crate::harness) fn any_of(symbols: &str) -> Regex {
    either(symbols.chars().map(|symbol| Regex::new(Kind::Symbol(symbol))))
}

pub(in crate::harness) fn chain(parts: impl IntoIterator<Item = Regex>) -> Regex {
    joined(parts.into_iter().collect(), Kind::Concat, Kind::Epsilon)
}

pub(in crate::harness) fn either(parts: impl IntoIterator<Item = Regex>) -> Regex {
    joined(parts.into_iter().collect(), Kind::Union, Kind::Nothing)
}

pub(in crate::harness) fn repeated(part: Regex, count: Count) -> Regex {
    Regex::new(Kind::Repeat(Box::new(part), count))
}

fn joined(mut parts: Vec<Regex>, kind: fn(Vec<Regex>) -> Kind, of_none: Kind) -> Regex {
    match parts.len() {
        0 => Regex::new(of_none),
        1 => parts.remove(0),
        _ => Regex::new(kind(parts)),
    }
}

/// A regex over two symbols or more, in which runs of them are common.
pub(super) fn tree(choices: &mut Unstructured, symbols: &[char], leaves: usize) -> Regex {
    let regex = match (leaves, below(choices, 8)) {
        (1, 0..=3) => Regex::new(Kind::Symbol(pick(choices, symbols))),
        (1, 4 | 5) => {
            let first = below(choices, symbols.len() - 1);
            let last = first + 1 + below(choices, symbols.len() - 1 - first);
            any_of(&String::from_iter(&symbols[first..=last]))
        }
        (1, 6) => Regex::new(Kind::Epsilon),
        (1, _) => Regex::new(Kind::Nothing),
        (_, shape) => {
            let left = 1 + below(choices, leaves - 1);
            let parts = [tree(choices, symbols, left), tree(choices, symbols, leaves - left)];
            if shape < 5 { chain(parts) } else { either(parts) }
        }
    };
    match below(choices, 3) {
        2 if leaves <= 2 => {
            let count = count_for(choices, &regex);
            repeated(regex, count)
        }
        _ => regex,
    }
}

/// Only a lone symbol gets a count of two digits, which keeps the oracle's subsets few.
pub(super) fn count_for(choices: &mut Unstructured, part: &Regex) -> Count {
    let bound = if matches!(part.kind, Kind::Symbol(_)) { 13 } else { 3 };
    let min = below(choices, bound) as u32;
    match below(choices, 8) {
        0 | 1 => Count::STAR,
        2 => Count::PLUS,
        3 => Count::OPTION,
        4 | 5 => Count::exactly(min),
        6 => Count { min, max: None },
        _ => Count { min, max: Some(min + 1 + below(choices, bound / 2) as u32) },
    }
}
