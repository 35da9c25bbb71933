//! The position automaton. State i means "the i-th symbol of the regex was just read".

use super::Construction;
use crate::automata::{Budget, BudgetExceeded, Label, Nfa, NfaBuilder, StateId, Work};
use crate::regex::Algebra;

/// An index into the regex's symbols, from left to right.
type Position = u32;

pub(super) struct Positions {
    /// The subexpression owns every position from this one on.
    leftmost: Position,
    is_nullable: bool,
    first: Vec<Position>,
    last: Vec<Position>,
}

pub(super) struct Glushkov<'a> {
    symbols: Vec<char>,
    follows: Vec<(Position, Position)>,
    budget: &'a mut Budget,
    /// Once this is an error, no more pairs are added.
    status: Result<(), BudgetExceeded>,
}

impl<'a> Glushkov<'a> {
    pub(super) fn new(budget: &'a mut Budget) -> Self {
        Self { symbols: Vec::new(), follows: Vec::new(), budget, status: Ok(()) }
    }

    fn leaf(&self, is_nullable: bool, positions: Vec<Position>) -> Positions {
        let leftmost = self.symbols.len() as Position;
        Positions { leftmost, is_nullable, first: positions.clone(), last: positions }
    }

    fn connect(&mut self, before: &[Position], after: &[Position]) {
        let pairs = before.len().saturating_mul(after.len());
        self.status = self.status.and(self.budget.spend(pairs.saturating_mul(3), Work::RegexToNfa));
        if self.status.is_ok() && pairs > 0 {
            self.follows
                .extend(before.iter().flat_map(|&from| after.iter().map(move |&to| (from, to))));
        }
    }
}

impl Algebra for Glushkov<'_> {
    type Value = Positions;

    fn nothing(&mut self) -> Positions {
        self.leaf(false, Vec::new())
    }

    fn epsilon(&mut self) -> Positions {
        self.leaf(true, Vec::new())
    }

    fn symbol(&mut self, symbol: char) -> Positions {
        let leaf = self.leaf(false, vec![self.symbols.len() as Position]);
        self.symbols.push(symbol);
        leaf
    }

    fn union(&mut self, mut left: Positions, right: Positions) -> Positions {
        left.is_nullable |= right.is_nullable;
        left.first.extend(right.first);
        left.last.extend(right.last);
        left
    }

    fn concat(&mut self, mut left: Positions, right: Positions) -> Positions {
        self.connect(&left.last, &right.first);
        if left.is_nullable {
            left.first.extend(right.first);
        }
        if !right.is_nullable {
            left.last.clear();
        }
        left.last.extend(right.last);
        left.is_nullable &= right.is_nullable;
        left
    }

    fn star(&mut self, inner: Positions) -> Positions {
        self.connect(&inner.last, &inner.first);
        Positions { is_nullable: true, ..inner }
    }
}

impl Construction for Glushkov<'_> {
    fn automaton(&self, newest: &Positions) -> Result<Nfa, BudgetExceeded> {
        self.status?;
        let start = StateId::new(0);
        let state = |position: Position| StateId::new((position - newest.leftmost) as usize + 1);
        let label = |position: Position| Label::Symbol(self.symbols[position as usize]);

        let mut builder =
            NfaBuilder::with_states(self.symbols.len() - newest.leftmost as usize + 1);
        builder.add_start(start);
        if newest.is_nullable {
            builder.add_accepting(start);
        }
        newest.last.iter().for_each(|&last| builder.add_accepting(state(last)));
        newest
            .first
            .iter()
            .for_each(|&first| builder.add_transition(start, label(first), state(first)));
        for &(from, to) in self.follows.iter().filter(|(from, _)| *from >= newest.leftmost) {
            builder.add_transition(state(from), label(to), state(to));
        }
        Ok(builder.build())
    }
}
