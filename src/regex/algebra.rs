//! The one walk over a regex that every construction shares.

use super::{Count, Kind, Regex};

/// A meaning for each of the six core operators.
pub(crate) trait Algebra {
    type Value;

    fn nothing(&mut self) -> Self::Value;
    fn epsilon(&mut self) -> Self::Value;
    fn symbol(&mut self, symbol: char) -> Self::Value;
    fn union(&mut self, left: Self::Value, right: Self::Value) -> Self::Value;
    fn concat(&mut self, left: Self::Value, right: Self::Value) -> Self::Value;
    fn star(&mut self, inner: Self::Value) -> Self::Value;
}

impl Regex {
    /// Evaluates the regex in postfix order, grouping to the left. Counts are written out:
    /// `r⁺` as `rr*`, `r?` as `r+ε`, `r³` as `rrr`.
    pub(crate) fn fold<A: Algebra>(&self, algebra: &mut A) -> A::Value {
        match &self.kind {
            Kind::Nothing => algebra.nothing(),
            Kind::Epsilon => algebra.epsilon(),
            Kind::Symbol(symbol) => algebra.symbol(*symbol),
            Kind::Union(parts) => {
                join(algebra, parts, Regex::fold, A::union).unwrap_or_else(|| algebra.nothing())
            }
            Kind::Concat(parts) => {
                join(algebra, parts, Regex::fold, A::concat).unwrap_or_else(|| algebra.epsilon())
            }
            Kind::Repeat(part, count) => {
                let copy = |number, algebra: &mut A| part.fold_copy(number, *count, algebra);
                join(algebra, 0..count.copies(), copy, A::concat)
                    .unwrap_or_else(|| algebra.epsilon())
            }
        }
    }

    fn fold_copy<A: Algebra>(&self, number: usize, count: Count, algebra: &mut A) -> A::Value {
        let value = self.fold(algebra);
        if number < count.min as usize {
            value
        } else if count.max.is_none() {
            algebra.star(value)
        } else {
            let epsilon = algebra.epsilon();
            algebra.union(value, epsilon)
        }
    }
}

fn join<A: Algebra, T>(
    algebra: &mut A,
    items: impl IntoIterator<Item = T>,
    evaluate: impl Fn(T, &mut A) -> A::Value,
    operator: impl Fn(&mut A, A::Value, A::Value) -> A::Value,
) -> Option<A::Value> {
    let mut items = items.into_iter();
    let mut joined = evaluate(items.next()?, algebra);
    for item in items {
        let value = evaluate(item, algebra);
        joined = operator(algebra, joined, value);
    }
    Some(joined)
}
