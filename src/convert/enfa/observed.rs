//! A construction that shows each subexpression's automaton as soon as it is made.

use super::Construction;
use crate::automata::Nfa;
use crate::regex::{Algebra, Count, Kind, Regex};

pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Regex, Nfa);

pub(super) struct Observed<'a, 'b, C> {
    pub(super) construction: &'a mut C,
    pub(super) observer: Observer<'b>,
}

type Step<C> = (<C as Algebra>::Value, Regex);

impl<C: Construction> Observed<'_, '_, C> {
    fn step(&mut self, kind: Kind, make: impl FnOnce(&mut C) -> C::Value) -> Step<C> {
        let (value, regex) = (make(self.construction), Regex::new(kind));
        if let Ok(automaton) = self.construction.automaton(&value) {
            (self.observer)(&regex, automaton);
        }
        (value, regex)
    }
}

impl<C: Construction> Algebra for Observed<'_, '_, C> {
    type Value = Step<C>;

    fn nothing(&mut self) -> Step<C> {
        self.step(Kind::Nothing, C::nothing)
    }

    fn epsilon(&mut self) -> Step<C> {
        self.step(Kind::Epsilon, C::epsilon)
    }

    fn symbol(&mut self, symbol: char) -> Step<C> {
        self.step(Kind::Symbol(symbol), |construction| construction.symbol(symbol))
    }

    fn union(&mut self, left: Step<C>, right: Step<C>) -> Step<C> {
        let kind = extended(left.1, right.1, Kind::Union);
        self.step(kind, |construction| construction.union(left.0, right.0))
    }

    fn concat(&mut self, left: Step<C>, right: Step<C>) -> Step<C> {
        let kind = extended(left.1, right.1, Kind::Concat);
        self.step(kind, |construction| construction.concat(left.0, right.0))
    }

    fn star(&mut self, inner: Step<C>) -> Step<C> {
        self.step(Kind::Repeat(Box::new(inner.1), Count::STAR), |construction| {
            construction.star(inner.0)
        })
    }
}

/// Grouping is to the left, so `(ab)c` is shown as `abc`.
fn extended(left: Regex, right: Regex, operator: fn(Vec<Regex>) -> Kind) -> Kind {
    let is_same_operator =
        std::mem::discriminant(&left.kind) == std::mem::discriminant(&operator(Vec::new()));
    let mut parts = if is_same_operator { left.parts().to_vec() } else { vec![left] };
    parts.push(right);
    operator(parts)
}
