//! The laws of union. Factoring does most of the shortening.

use smallvec::SmallVec;

use super::{Algebra, MAX_PARTS, Parts, Side, Simplifier, TermId};

/// A factor that several alternatives begin with, seen from one side.
struct Shared {
    factor: TermId,
    side: Side,
    saving: usize,
}

impl Simplifier {
    pub(super) fn shortest_union(&mut self, parts: &[TermId]) -> TermId {
        let plain = self.terms.union_of(parts);
        let alternatives = Parts::from_slice(self.terms.alternatives(&plain));
        if !(2..=MAX_PARTS).contains(&alternatives.len()) {
            return plain;
        }
        self.terms.steps += alternatives.len() * alternatives.len();
        let shorter = self
            .without_covered(&alternatives)
            .or_else(|| self.with_epsilon_absorbed(&alternatives))
            .or_else(|| self.factored(&alternatives));
        shorter.unwrap_or(plain)
    }

    /// The union of a list, with the rules applied to it as a whole.
    fn union_all(&mut self, parts: &[TermId]) -> TermId {
        let Some((&first, rest)) = parts.split_first() else { return TermId::NOTHING };
        let rest = self.terms.union_of(rest);
        if first == TermId::NOTHING && parts.len() > 2 {
            return self.union_all(&parts[1..]);
        }
        self.union(first, rest)
    }

    /// x + y = y, where y covers x.
    fn without_covered(&mut self, alternatives: &[TermId]) -> Option<TermId> {
        let is_covered = |x: TermId| {
            alternatives
                .iter()
                .any(|&y| x != y && self.terms.is_nullable(y) && self.is_within(x, y))
        };
        let covered = alternatives.iter().position(|&x| is_covered(x))?;
        Some(self.union_all(&[&alternatives[..covered], &alternatives[covered + 1..]].concat()))
    }

    /// ε + x x* = x*, and ε + y (x + y)* = (y x*)*.
    fn with_epsilon_absorbed(&mut self, alternatives: &[TermId]) -> Option<TermId> {
        if !alternatives.iter().any(|&x| self.terms.is_nullable(x)) {
            return None;
        }
        let (at, starred) = alternatives.iter().enumerate().find_map(|(at, &x)| {
            Side::BOTH
                .into_iter()
                .find_map(|side| self.star_of_plus(x, side))
                .map(|starred| (at, starred))
        })?;
        let mut alternatives = alternatives.to_vec();
        alternatives[at] = starred;
        Some(self.union_all(&alternatives))
    }

    /// A star that equals `ε + term`, if the term is `y (x + y)*` read from `side`.
    fn star_of_plus(&mut self, term: TermId, side: Side) -> Option<TermId> {
        let term = self.rotated(term, side);
        let [_, .., _] = self.terms.factors(&term) else { return None };
        let mut factors = self.factors(term, side);
        let inner = self.under_star(factors.pop()?)?;
        let y = self.joined(&factors, side);
        let (ys, all) = (self.terms.alternatives(&y), self.terms.alternatives(&inner));
        if !ys.iter().all(|y| all.contains(y)) {
            return None;
        }
        let xs: Vec<TermId> = all.iter().copied().filter(|x| !ys.contains(x)).collect();
        let x = self.terms.union_of(&xs);
        let x_star = self.star(x);
        let round = self.concat_from(y, x_star, side);
        Some(self.star(round))
    }

    /// xy + xz = x(y + z), on whichever side leaves less.
    fn factored(&mut self, alternatives: &[TermId]) -> Option<TermId> {
        let by_side = Side::BOTH.map(|side| {
            let shared = self.best_shared(alternatives, side)?;
            Some(self.factor_out(alternatives, &shared))
        });
        by_side.into_iter().flatten().min_by_key(|&term| self.terms.length(term))
    }

    /// What an alternative can begin with: as it is, and with its stars rotated away.
    fn openings(&mut self, term: TermId, side: Side) -> [(TermId, TermId); 2] {
        [term, self.rotated(term, side)].map(|form| {
            let factors = self.terms.factors(&form);
            let opening = if side == Side::Left { factors.first() } else { factors.last() };
            (opening.copied().unwrap_or(TermId::EPSILON), form)
        })
    }

    /// Whether `factor` is a union whose alternatives all stand in the list: x + y + (x + y)z.
    fn is_spread_over(&self, factor: TermId, alternatives: &[TermId]) -> bool {
        let pieces = self.terms.alternatives(&factor);
        pieces.len() > 1 && pieces.iter().all(|piece| alternatives.binary_search(piece).is_ok())
    }

    fn best_shared(&mut self, alternatives: &[TermId], side: Side) -> Option<Shared> {
        let openings: SmallVec<[[TermId; 2]; 6]> = alternatives
            .iter()
            .map(|&x| self.openings(x, side).map(|(opening, _)| opening))
            .collect();
        let candidates = openings.iter().flatten().map(|&factor| {
            let sharers = openings.iter().filter(|pair| pair.contains(&factor)).count()
                + usize::from(self.is_spread_over(factor, alternatives));
            Shared { factor, side, saving: (sharers - 1) * self.terms.symbols(factor) }
        });
        candidates.filter(|shared| shared.saving > 0).max_by_key(|shared| shared.saving)
    }

    fn factor_out(
        &mut self,
        alternatives: &[TermId],
        &Shared { factor, side, .. }: &Shared,
    ) -> TermId {
        let is_spread = self.is_spread_over(factor, alternatives);
        let mut remainders = Parts::from_iter(is_spread.then_some(TermId::EPSILON));
        let mut others = Parts::new();
        for &alternative in alternatives {
            match self
                .openings(alternative, side)
                .into_iter()
                .find(|&(opening, _)| opening == factor)
            {
                Some((_, form)) => {
                    remainders.push(self.joined(&self.factors(form, side)[1..], side))
                }
                None if is_spread && self.terms.alternatives(&factor).contains(&alternative) => {}
                None => others.push(alternative),
            }
        }
        let remainder = self.union_all(&remainders);
        others.push(self.concat_from(factor, remainder, side));
        self.union_all(&others)
    }
}
