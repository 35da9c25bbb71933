//! A key as a tree of the harness's own, with its text and its meaning by `docs/keys.md`. Both
//! roads of a real key start from one parser, so they cannot catch a fault in that.

use arbitrary::Unstructured;

use super::generate::{self, below, one_in, pick};
use super::naive;
use crate::regex::Regex;

pub(super) const TESTS: [&str; 4] = ["matches", "contains", "starts", "ends"];
pub(super) const RELATIONS: [&str; 6] = ["==", "!=", "<", ">=", ">", "<="];

/// The loosest first.
pub(super) const CONNECTIVES: [&str; 3] = ["or", "xor", "and"];

#[derive(Clone)]
pub(super) enum Tree {
    Test(&'static str, Regex),
    Comparison(Comparison),
    /// How the key names it, and its language.
    Operand(&'static str, Regex),
    Not(Box<Tree>),
    Reverse(Box<Tree>),
    Star(Box<Tree>),
    Concat(Vec<Tree>),
    Logic(&'static str, Vec<Tree>),
}

#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub(super) number: Number,
    pub(super) modulus: Option<u64>,
    pub(super) relation: &'static str,
    pub(super) constant: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Number {
    Length,
    Count(&'static str),
    Value(u32),
    Drift(&'static str, &'static str),
}

/// Its words are over `a`, `b` and `c`, which in a base from 13 are the digits 10, 11 and 12.
pub(super) fn generate(
    choices: &mut Unstructured,
    depth: usize,
    operands: &[(&'static str, Regex)],
) -> Tree {
    let inner = |choices: &mut Unstructured| generate(choices, depth - 1, operands);
    let several = |choices: &mut Unstructured| {
        Vec::from_iter((0..pick(choices, &[2, 2, 3])).map(|_| inner(choices)))
    };
    match below(choices, if depth == 0 { 6 } else { 16 }) {
        0 | 1 => Tree::Test(pick(choices, &TESTS), generate::regex(choices, 3)),
        2..=4 => Tree::Comparison(comparison(choices)),
        5 => {
            let (name, regex) = &operands[below(choices, operands.len())];
            Tree::Operand(name, regex.clone())
        }
        6 => Tree::Not(inner(choices).into()),
        7 => Tree::Not(Tree::Logic(pick(choices, &CONNECTIVES), several(choices)).into()),
        8 => Tree::Reverse(inner(choices).into()),
        9 => Tree::Star(inner(choices).into()),
        10 => Tree::Concat(several(choices)),
        11 | 12 => Tree::Not(Tree::Comparison(comparison(choices)).into()),
        _ => Tree::Logic(pick(choices, &CONNECTIVES), several(choices)),
    }
}

fn comparison(choices: &mut Unstructured) -> Comparison {
    let words = ["a", "b", "a", "b", "aa", "ab", "aba", "aab", "abab"];
    let [one, other] = [(); 2].map(|()| pick(choices, &words));
    let base = pick(choices, &[13, 16, 36]);
    let numbers =
        [Number::Length, Number::Count(one), Number::Value(base), Number::Drift(one, other)];
    let number = pick(choices, &numbers);
    let modulus = pick(choices, &[None, None, None, Some(2), Some(3), Some(5)])
        .filter(|_| !matches!(number, Number::Drift(..)));
    let most = match number {
        Number::Value(_) => pick(choices, &[14, 200]),
        _ => pick(choices, &[4, 4, 11]),
    };
    let constant = below(choices, modulus.unwrap_or(most) as usize) as u64;
    Comparison { number, modulus, relation: pick(choices, &RELATIONS), constant }
}

impl Tree {
    pub(super) fn holds(&self, word: &str) -> bool {
        let cuts = || 0..=word.len();
        match self {
            Self::Test("contains", regex) => {
                cuts().any(|end| (0..=end).any(|at| naive::matches(regex, &word[at..end])))
            }
            Self::Test("starts", regex) => cuts().any(|at| naive::matches(regex, &word[..at])),
            Self::Test("ends", regex) => cuts().any(|at| naive::matches(regex, &word[at..])),
            Self::Test(_, regex) | Self::Operand(_, regex) => naive::matches(regex, word),
            Self::Comparison(comparison) => comparison.holds(word),
            Self::Not(inner) => !inner.holds(word),
            Self::Reverse(inner) => inner.holds(&String::from_iter(word.chars().rev())),
            Self::Star(inner) => {
                let mut ends = vec![0];
                for end in 1..=word.len() {
                    ends.extend(ends.iter().any(|&at| inner.holds(&word[at..end])).then_some(end));
                }
                ends.contains(&word.len())
            }
            Self::Concat(parts) => {
                let after = |ends: Vec<usize>, part: &Self| {
                    let fits = |&end: &usize| {
                        ends.iter().any(|&at| at <= end && part.holds(&word[at..end]))
                    };
                    cuts().filter(fits).collect()
                };
                parts.iter().fold(vec![0], after).contains(&word.len())
            }
            Self::Logic("and", parts) => parts.iter().all(|part| part.holds(word)),
            Self::Logic("or", parts) => parts.iter().any(|part| part.holds(word)),
            Self::Logic(_, parts) => parts.iter().filter(|part| part.holds(word)).count() % 2 == 1,
        }
    }

    /// With no more parentheses than it needs, so that precedence is put to the test.
    pub(super) fn text(&self, choices: &mut Unstructured) -> String {
        let level = |word: &str| CONNECTIVES.iter().position(|&it| it == word);
        let mut inside = |part: &Self, outer: Option<usize>| match (part, part.text(choices)) {
            (Self::Logic(inner, _), text) if level(inner) <= outer => format!("({text})"),
            (_, text) => text,
        };
        match self {
            Self::Test(test, regex) => {
                let forms = ["T \"R\"", "T \"R\"", "T 'R' ", "T(\"R\")", "T “R”"];
                pick(choices, &forms).replace('T', test).replace('R', &regex.to_string())
            }
            Self::Comparison(comparison) => comparison.text(choices),
            Self::Operand(name, _) => name.to_string(),
            Self::Not(inner) => format!("not {}", inside(inner, Some(CONNECTIVES.len()))),
            Self::Reverse(inner) => format!("reverse({})", inside(inner, None)),
            Self::Star(inner) => format!("star({})", inside(inner, None)),
            Self::Concat(parts) => {
                format!(
                    "concat({})",
                    Vec::from_iter(parts.iter().map(|it| inside(it, None))).join(", ")
                )
            }
            Self::Logic(word, parts) => {
                Vec::from_iter(parts.iter().map(|it| inside(it, level(word))))
                    .join(&format!(" {word} "))
            }
        }
    }
}

impl Comparison {
    fn holds(self, word: &str) -> bool {
        let count = |part: &str, text: &str| {
            (0..text.len()).filter(|&at| text[at..].starts_with(part)).count() as u64
        };
        let number = match self.number {
            Number::Length => word.len() as u64,
            Number::Count(part) => count(part, word),
            Number::Value(base) => u64::from_str_radix(word, base).unwrap_or(0),
            Number::Drift(one, other) => (0..=word.len())
                .map(|end| count(one, &word[..end]).abs_diff(count(other, &word[..end])))
                .fold(0, u64::max),
        };
        let order = self.modulus.map_or(number, |modulus| number % modulus).cmp(&self.constant);
        match self.relation {
            "==" => order.is_eq(),
            "!=" => order.is_ne(),
            "<" => order.is_lt(),
            "<=" => order.is_le(),
            ">" => order.is_gt(),
            _ => order.is_ge(),
        }
    }

    fn text(self, choices: &mut Unstructured) -> String {
        let number = match self.number {
            Number::Length => "length".into(),
            Number::Count(part) => format!("count(\"{part}\")"),
            Number::Value(base) => format!("value({base})"),
            Number::Drift(one, other) => format!("drift(\"{one}\", \"{other}\")"),
        };
        let modulus = self.modulus.map(|modulus| format!(" % {modulus}")).unwrap_or_default();
        let relation = match one_in(choices, 3) {
            true => self.relation.replace("!=", "≠").replace("<=", "≤").replace(">=", "≥"),
            false => self.relation.into(),
        };
        let text = format!("{number}{modulus} {relation} {}", self.constant);
        if one_in(choices, 4) { text.replace(' ', "") } else { text }
    }
}
