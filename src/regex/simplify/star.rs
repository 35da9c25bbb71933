//! The laws of the star.

use super::{Algebra, MAX_PARTS, Side, Simplifier, TermId};

impl Simplifier {
    pub(super) fn shortest_star(&mut self, inner: TermId) -> TermId {
        let mut alternatives = self.terms.alternatives(&inner).to_vec();
        if alternatives.len() > MAX_PARTS {
            return self.terms.star(inner);
        }
        for at in 0..alternatives.len() {
            let alternative = std::mem::replace(&mut alternatives[at], TermId::NOTHING);
            let others = self.terms.union_of(&alternatives);
            if let Some(simpler) = self.simpler_under_star(alternative, others) {
                let inner = self.union(others, simpler);
                return self.star(inner);
            }
            alternatives[at] = alternative;
        }
        self.terms.star(inner)
    }

    /// A simpler term that can stand for `x` in `(x + others)*`.
    fn simpler_under_star(&mut self, x: TermId, others: TermId) -> Option<TermId> {
        if self.is_within_star(x, others, 3) {
            return Some(TermId::NOTHING);
        }
        if let Some(inner) = self.under_star(x) {
            return Some(inner);
        }
        if self.terms.is_nullable(x) {
            // (x* y*)* = (x + y)*. An ε among the new alternatives goes in the next round.
            let pieces = self
                .factors(x, Side::Left)
                .into_iter()
                .map(|factor| self.under_star(factor).unwrap_or(factor));
            return Some(self.terms.union_of(&pieces.collect::<Vec<_>>()));
        }
        // (x + y x*)* = (x + y)* and (y y*)* = y*
        Side::BOTH.into_iter().find_map(|side| {
            let outermost = self.terms.factors(&x);
            let outermost = outermost[if side == Side::Left { 0 } else { outermost.len() - 1 }];
            if !self.terms.is_nullable(outermost) {
                return None;
            }
            let rest = self.joined(&self.factors(x, side)[1..], side);
            let all = self.terms.union(others, rest);
            self.is_within_star(outermost, all, 3).then_some(rest)
        })
    }
}
