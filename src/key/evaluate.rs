//! The second road: whether one word meets a key, by doing what the key says. No automaton is
//! built.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::Definition;
use super::tree::{Comparison, Connective, Node, Number, Part, Relation};
use crate::automata::{Budget, BudgetExceeded, Work};
use crate::regex::{Kind, Regex};

/// Places between the symbols of a word.
type Places = BTreeSet<usize>;

struct Evaluator<'a> {
    definition: &'a Definition,
    budget: &'a mut Budget,
}

pub(super) fn holds(
    definition: &Definition,
    word: &str,
    budget: &mut Budget,
) -> Result<bool, BudgetExceeded> {
    let symbols: Vec<char> = word.chars().collect();
    let is_a_word = definition.key.alphabet.spells(word);
    Ok(is_a_word && Evaluator { definition, budget }.holds(&definition.key.root, &symbols)?)
}

impl Evaluator<'_> {
    fn holds(&mut self, node: &Node, word: &[char]) -> Result<bool, BudgetExceeded> {
        self.budget.spend(1 + word.len(), Work::Key)?;
        Ok(match node {
            Node::Test(part, regex) => {
                let last_start =
                    if matches!(part, Part::Whole | Part::Start) { 0 } else { word.len() };
                let ends = self.after_regex(regex, word, (0..=last_start).collect())?;
                if matches!(part, Part::Whole | Part::End) {
                    ends.contains(&word.len())
                } else {
                    !ends.is_empty()
                }
            }
            Node::Comparison(comparison) => compares(comparison, word),
            Node::Not(inner) => !self.holds(inner, word)?,
            Node::Logic(connective, parts) => {
                let mut true_parts = 0;
                for part in parts {
                    true_parts += usize::from(self.holds(part, word)?);
                }
                match connective {
                    Connective::And => true_parts == parts.len(),
                    Connective::Xor => true_parts % 2 == 1,
                    Connective::Or => true_parts > 0,
                }
            }
            Node::Reverse(inner) => {
                self.holds(inner, &Vec::from_iter(word.iter().rev().copied()))?
            }
            Node::Star(inner) => {
                let mut cuts = Places::from([0]);
                for end in 1..=word.len() {
                    if self.has_piece(inner, &word[..end], &cuts)? {
                        cuts.insert(end);
                    }
                }
                cuts.contains(&word.len())
            }
            Node::Concat(parts) => {
                let mut cuts = Places::from([0]);
                for part in parts {
                    let starts = std::mem::take(&mut cuts);
                    for end in 0..=word.len() {
                        cuts.extend(self.has_piece(part, &word[..end], &starts)?.then_some(end));
                    }
                }
                cuts.contains(&word.len())
            }
            Node::Operand(index) => {
                self.definition.operands[*index].accepts(&String::from_iter(word))
            }
        })
    }

    /// Whether the node holds of the word from one of the cuts on.
    fn has_piece(
        &mut self,
        node: &Node,
        word: &[char],
        cuts: &Places,
    ) -> Result<bool, BudgetExceeded> {
        for &cut in cuts.range(..=word.len()).rev() {
            if self.holds(node, &word[cut..])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Where a match can end that begins at one of `starts`.
    fn after_regex(
        &mut self,
        regex: &Regex,
        word: &[char],
        starts: Places,
    ) -> Result<Places, BudgetExceeded> {
        self.budget.spend(1 + starts.len(), Work::Key)?;
        match &regex.kind {
            _ if starts.is_empty() => Ok(starts),
            Kind::Nothing => Ok(Places::new()),
            Kind::Epsilon => Ok(starts),
            Kind::Symbol(symbol) => Ok(starts
                .into_iter()
                .filter(|&at| word.get(at) == Some(symbol))
                .map(|at| at + 1)
                .collect()),
            Kind::Concat(parts) => {
                parts.iter().try_fold(starts, |places, part| self.after_regex(part, word, places))
            }
            Kind::Union(parts) => parts.iter().try_fold(Places::new(), |mut ends, part| {
                ends.extend(self.after_regex(part, word, starts.clone())?);
                Ok(ends)
            }),
            Kind::Repeat(part, count) => {
                let mut ends = (0..count.min)
                    .try_fold(starts, |places, _| self.after_regex(part, word, places))?;
                let (mut fresh, mut times) = (ends.clone(), count.min);
                while !fresh.is_empty() && count.max != Some(times) {
                    fresh = self.after_regex(part, word, fresh)?;
                    fresh.retain(|&end| ends.insert(end));
                    times += 1;
                }
                Ok(ends)
            }
        }
    }
}

fn compares(
    Comparison { number, modulus, relation, constant }: &Comparison,
    word: &[char],
) -> bool {
    let count =
        |part: &[char], word: &[char]| word.windows(part.len()).filter(|it| *it == part).count();
    let mut number: BigUint = match number {
        Number::Length => word.len().into(),
        Number::Count(part) => count(part, word).into(),
        Number::Value(base) => {
            BigUint::parse_bytes(String::from_iter(word).as_bytes(), *base).unwrap_or_default()
        }
        Number::Drift([one, other]) => {
            let prefixes = (0..=word.len()).map(|end| &word[..end]);
            prefixes.map(|it| count(one, it).abs_diff(count(other, it))).max().unwrap_or(0).into()
        }
    };
    if let Some(modulus) = modulus {
        number %= *modulus;
    }
    let order = number.cmp(&(*constant).into());
    match relation {
        Relation::Equal => order.is_eq(),
        Relation::Unequal => order.is_ne(),
        Relation::Less => order.is_lt(),
        Relation::AtMost => order.is_le(),
        Relation::Greater => order.is_gt(),
        Relation::AtLeast => order.is_ge(),
    }
}
