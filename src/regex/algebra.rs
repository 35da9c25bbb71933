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

    /// The union of these symbols, for an algebra that can do with less than one value for each.
    fn one_of(&mut self, symbols: &[char]) -> Self::Value
    where
        Self: Sized,
    {
        let leaf = |&symbol, algebra: &mut Self| algebra.symbol(symbol);
        join(self, symbols, leaf, Self::union).unwrap_or_else(|| self.nothing())
    }
}

/// How classes and counts are put in terms of the core operators.
#[derive(Clone, Copy, PartialEq)]
enum Expansion {
    Textbook,
    Small,
}

impl Regex {
    /// Evaluates the regex in postfix order, grouping to the left. Counts are written out:
    /// `r⁺` as `rr*`, `r?` as `r+ε`, `r³` as `rrr`.
    pub(crate) fn fold<A: Algebra>(&self, algebra: &mut A) -> A::Value {
        self.fold_by(Expansion::Textbook, algebra)
    }

    /// As [`fold`](Self::fold), where only the language matters. A class is one leaf, and `r{0,3}`
    /// is `(r(rr?)?)?`, in which each copy leads only to the next.
    pub(crate) fn fold_small<A: Algebra>(&self, algebra: &mut A) -> A::Value {
        self.fold_by(Expansion::Small, algebra)
    }

    fn fold_by<A: Algebra>(&self, expansion: Expansion, algebra: &mut A) -> A::Value {
        let fold = |part: &Regex, algebra: &mut A| part.fold_by(expansion, algebra);
        let is_small = expansion == Expansion::Small;
        match &self.kind {
            Kind::Nothing => algebra.nothing(),
            Kind::Epsilon => algebra.epsilon(),
            Kind::Symbol(symbol) => algebra.symbol(*symbol),
            Kind::Union(parts) if is_small && let Some(symbols) = as_symbols(parts) => {
                algebra.one_of(&symbols)
            }
            Kind::Union(parts) => {
                join(algebra, parts, fold, A::union).unwrap_or_else(|| algebra.nothing())
            }
            Kind::Concat(parts) => {
                join(algebra, parts, fold, A::concat).unwrap_or_else(|| algebra.epsilon())
            }
            Kind::Repeat(part, count) => {
                repeat(algebra, *count, expansion, |algebra| fold(part, algebra))
                    .unwrap_or_else(|| algebra.epsilon())
            }
        }
    }
}

fn as_symbols(parts: &[Regex]) -> Option<Vec<char>> {
    let symbol = |part: &Regex| if let Kind::Symbol(it) = part.kind { Some(it) } else { None };
    parts.iter().map(symbol).collect()
}

/// `None` if there is no copy.
fn repeat<A: Algebra>(
    algebra: &mut A,
    count: Count,
    expansion: Expansion,
    copy: impl Fn(&mut A) -> A::Value,
) -> Option<A::Value> {
    let needed = count.copies().min(count.min as usize);
    let spare = count.copies() - needed;
    let (factors, copies_in_each) = match expansion {
        Expansion::Textbook => (spare, 1),
        Expansion::Small => (spare.min(1), spare),
    };
    let factor = |number, algebra: &mut A| {
        let first = copy(algebra);
        match count.max {
            _ if number < needed => first,
            None => algebra.star(first),
            Some(_) => {
                let further = Vec::from_iter((1..copies_in_each).map(|_| copy(algebra)));
                nested(algebra, first, further)
            }
        }
    };
    join(algebra, 0..needed + factors, factor, A::concat)
}

/// Each copy is optional, and may come only after the one before it.
fn nested<A: Algebra>(algebra: &mut A, first: A::Value, further: Vec<A::Value>) -> A::Value {
    let mut optional = |copy, later: Option<A::Value>| {
        let taken = later.into_iter().fold(copy, |copy, later| algebra.concat(copy, later));
        let epsilon = algebra.epsilon();
        algebra.union(taken, epsilon)
    };
    let later = further.into_iter().rfold(None, |later, copy| Some(optional(copy, later)));
    optional(first, later)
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
