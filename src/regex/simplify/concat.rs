//! The laws of concatenation.

use super::{Algebra, MAX_PARTS, Operation, Side, Simplifier, TermId};

impl Simplifier {
    /// Both sides are as short as the rules make them, so only their meeting point can change.
    pub(super) fn shortest_concat(&mut self, left: TermId, right: TermId) -> TermId {
        let (before, after) = (self.terms.factors(&left), self.terms.factors(&right));
        let (last, first) = (before[before.len() - 1], after[0]);
        let Some(fused) =
            self.fuse(last, first, Side::Left).or_else(|| self.fuse(first, last, Side::Right))
        else {
            return self.terms.concat(left, right);
        };
        let (before, after) = (self.factors(left, Side::Left), self.factors(right, Side::Left));
        let before = self.terms.concat_of(&before[..before.len() - 1]);
        let after = self.terms.concat_of(&after[1..]);
        let front = self.concat(before, fused);
        self.concat(front, after)
    }

    /// One factor for `starred`, standing at `side`, and its neighbour.
    fn fuse(&mut self, starred: TermId, neighbour: TermId, side: Side) -> Option<TermId> {
        let x = self.under_star(starred)?;
        // x* y = x*, where y holds ε and nothing that x* lacks.
        if self.terms.is_nullable(neighbour) && self.is_within(neighbour, starred) {
            return Some(starred);
        }
        // x* (y x*)* = (x + y)*
        let mut factors = self.factors(self.under_star(neighbour)?, side);
        factors.pop().filter(|last| *last == starred)?;
        let y = self.joined(&factors, side);
        let either = self.union(x, y);
        Some(self.star(either))
    }

    /// The same term with its stars pushed away from `side`, by (xy)* x = x (yx)*. It is no
    /// shorter, but shows what the term can begin with.
    pub(super) fn rotated(&mut self, term: TermId, side: Side) -> TermId {
        let length = self.terms.factors(&term).len();
        if !(2..=MAX_PARTS).contains(&length) {
            return term;
        }
        self.remembered(
            Operation::Rotate(term, side),
            |_| term,
            |this| {
                let mut factors = this.factors(term, side);
                for star_at in (0..length - 1).rev() {
                    for at in star_at..length - 1 {
                        let Some(inner) = this.under_star(factors[at]) else { break };
                        let mut cycle = this.factors(inner, side);
                        if cycle[0] != factors[at + 1] {
                            break;
                        }
                        cycle.rotate_left(1);
                        let cycle = this.joined(&cycle, side);
                        factors[at] = factors[at + 1];
                        factors[at + 1] = this.terms.star(cycle);
                    }
                }
                this.joined(&factors, side)
            },
        )
    }
}
