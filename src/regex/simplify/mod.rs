//! Building terms while applying the laws of Kleene algebra that make them shorter.
//!
//! Every rule is an identity, and none adds a symbol. Most have a mirror image, so they are written
//! once, over a list of factors that is read from one [`Side`] or the other.

mod concat;
mod star;
mod union;

use rustc_hash::FxHashMap;

use super::terms::{Parts, Term};
use super::{Algebra, TermBuilder, TermId, Terms};

/// Rules call each other on smaller terms. Past this depth, terms are built as they stand.
const MAX_DEPTH: usize = 40;

/// Longer lists of factors or alternatives are built as they stand: the rules are quadratic.
const MAX_PARTS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}

impl Side {
    const BOTH: [Self; 2] = [Self::Left, Self::Right];
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union(TermId, TermId),
    Concat(TermId, TermId),
    Star(TermId),
    Rotate(TermId, Side),
}

pub(crate) struct Simplifier {
    terms: Terms,
    results: FxHashMap<Operation, TermId>,
    depth: usize,
}

impl Simplifier {
    pub(crate) fn new() -> Self {
        Self { terms: Terms::new(), results: FxHashMap::default(), depth: 0 }
    }

    /// Applies `rules` once for each distinct operation. `plain` is the way out when too deep.
    fn remembered(
        &mut self,
        operation: Operation,
        plain: impl FnOnce(&mut Terms) -> TermId,
        rules: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        self.terms.steps += 1;
        if let Some(&known) = self.results.get(&operation) {
            return known;
        }
        if self.depth == MAX_DEPTH {
            return plain(&mut self.terms);
        }
        self.depth += 1;
        let result = rules(self);
        self.depth -= 1;
        self.results.insert(operation, result);
        result
    }

    /// The factors of a term, beginning at `side`.
    fn factors(&self, term: TermId, side: Side) -> Parts {
        let mut factors = Parts::from_slice(self.terms.factors(&term));
        if side == Side::Right {
            factors.reverse();
        }
        factors
    }

    /// The concatenation of factors that are listed from `side`, as they stand.
    fn joined(&mut self, factors: &[TermId], side: Side) -> TermId {
        match side {
            Side::Left => self.terms.concat_of(factors),
            Side::Right => self.terms.concat_of(&factors.iter().rev().copied().collect::<Parts>()),
        }
    }

    /// The concatenation of `near`, which stands at `side`, and `far`.
    fn concat_from(&mut self, near: TermId, far: TermId, side: Side) -> TermId {
        match side {
            Side::Left => self.concat(near, far),
            Side::Right => self.concat(far, near),
        }
    }

    fn under_star(&self, term: TermId) -> Option<TermId> {
        match *self.terms.get(term) {
            Term::Star(inner) => Some(inner),
            _ => None,
        }
    }

    /// Whether the form of the terms shows that every word of `part` is in `whole`.
    fn is_within(&self, part: TermId, whole: TermId) -> bool {
        let terms = &self.terms;
        let wholes = terms.alternatives(&whole);
        terms.alternatives(&part).iter().all(|&part| {
            wholes.binary_search(&part).is_ok()
                || (part == TermId::EPSILON && terms.is_nullable(whole))
                || wholes
                    .iter()
                    .filter_map(|&whole| self.under_star(whole))
                    .any(|inner| self.is_within_star(part, inner, 3))
        })
    }

    /// Whether `part` is built, within a few levels, from alternatives of `inner` alone.
    fn is_within_star(&self, part: TermId, inner: TermId, levels: usize) -> bool {
        let is_within = |&piece: &TermId| self.is_within_star(piece, inner, levels - 1);
        self.terms.alternatives(&inner).binary_search(&part).is_ok()
            || match self.terms.get(part) {
                Term::Nothing | Term::Epsilon => true,
                Term::Union(pieces) | Term::Concat(pieces) if levels > 0 => {
                    pieces.iter().all(is_within)
                }
                Term::Star(piece) if levels > 0 => is_within(piece),
                _ => false,
            }
    }
}

impl Algebra for Simplifier {
    type Value = TermId;

    fn nothing(&mut self) -> TermId {
        TermId::NOTHING
    }

    fn epsilon(&mut self) -> TermId {
        TermId::EPSILON
    }

    fn symbol(&mut self, symbol: char) -> TermId {
        self.terms.symbol(symbol)
    }

    fn union(&mut self, left: TermId, right: TermId) -> TermId {
        let (left, right) = (left.min(right), left.max(right));
        if left == TermId::NOTHING || left == right {
            return right;
        }
        self.remembered(
            Operation::Union(left, right),
            |terms| terms.union(left, right),
            |this| this.shortest_union(&[left, right]),
        )
    }

    fn concat(&mut self, left: TermId, right: TermId) -> TermId {
        match (left, right) {
            (TermId::NOTHING, _) | (_, TermId::NOTHING) => TermId::NOTHING,
            (TermId::EPSILON, other) | (other, TermId::EPSILON) => other,
            _ => self.remembered(
                Operation::Concat(left, right),
                |terms| terms.concat(left, right),
                |this| this.shortest_concat(left, right),
            ),
        }
    }

    fn star(&mut self, inner: TermId) -> TermId {
        self.remembered(
            Operation::Star(inner),
            |terms| terms.star(inner),
            |this| this.shortest_star(inner),
        )
    }
}

impl TermBuilder for Simplifier {
    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn take_steps(&mut self) -> usize {
        self.terms.take_steps()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regex::Regex;

    #[test]
    fn each_law_shortens_its_example() {
        let laws = [
            ("ab+ac", "a(b+c)"),
            ("ac+bc", "(a+b)c"),
            ("a+b+(a+b)c", "(a+b)(ε+c)"),
            ("ε+aa*", "a*"),
            ("b+a*ab", "a*b"),
            ("ε+a(ba)*b", "(ab)*"),
            ("a+(a+b)*", "(a+b)*"),
            ("ε+a*b*", "a*b*"),
            ("ε+(a+b)*b", "(a*b)*"),
            ("a*(ε+a)", "a*"),
            ("a*(a+b)*", "(a+b)*"),
            ("a*(ba*)*", "(a+b)*"),
            ("(a*b)*a*", "(a+b)*"),
            ("(ε+a*+b)*", "(a+b)*"),
            ("(a*b*)*", "(a+b)*"),
            ("(aa*)*", "a*"),
            ("(a+ba*)*", "(a+b)*"),
            ("(a+aa)*", "a*"),
        ];
        for (long, short) in laws {
            let mut simplifier = Simplifier::new();
            let term = long.parse::<Regex>().unwrap().fold(&mut simplifier);
            assert_eq!(simplifier.terms().to_regex(term).to_string(), short, "{long}");
        }
    }
}
