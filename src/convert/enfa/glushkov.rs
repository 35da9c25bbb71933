//! The position automaton. State i means "the i-th symbol of the regex was just read".

use std::ops::Range;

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
    /// For each position, the part of `symbols` that it reads.
    labels: Vec<Range<usize>>,
    symbols: Vec<char>,
    follows: Vec<(Position, Position)>,
    budget: &'a mut Budget,
    /// Once this is an error, no more pairs are added.
    status: Result<(), BudgetExceeded>,
}

impl<'a> Glushkov<'a> {
    pub(super) fn new(budget: &'a mut Budget) -> Self {
        Self {
            labels: Vec::new(),
            symbols: Vec::new(),
            follows: Vec::new(),
            budget,
            status: Ok(()),
        }
    }

    fn leaf(&self, is_nullable: bool, positions: Vec<Position>) -> Positions {
        let leftmost = self.labels.len() as Position;
        Positions { leftmost, is_nullable, first: positions.clone(), last: positions }
    }

    fn connect(&mut self, before: &[Position], after: &[Position]) {
        if before.is_empty() || self.status.is_err() {
            return;
        }
        let symbols: usize = after.iter().map(|&to| self.labels[to as usize].len()).sum();
        let arcs = before.len().saturating_mul(symbols);
        self.status = self.budget.spend(arcs.saturating_mul(3), Work::RegexToNfa);
        if self.status.is_ok() && arcs > 0 {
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
        self.one_of(&[symbol])
    }

    fn one_of(&mut self, symbols: &[char]) -> Positions {
        let leaf = self.leaf(false, vec![self.labels.len() as Position]);
        self.labels.push(self.symbols.len()..self.symbols.len() + symbols.len());
        self.symbols.extend(symbols);
        leaf
    }

    fn union(&mut self, mut left: Positions, right: Positions) -> Positions {
        left.is_nullable |= right.is_nullable;
        unite(&mut left.first, right.first);
        unite(&mut left.last, right.last);
        left
    }

    fn concat(&mut self, mut left: Positions, right: Positions) -> Positions {
        self.connect(&left.last, &right.first);
        if left.is_nullable {
            unite(&mut left.first, right.first);
        }
        if !right.is_nullable {
            left.last.clear();
        }
        unite(&mut left.last, right.last);
        left.is_nullable &= right.is_nullable;
        left
    }

    fn star(&mut self, inner: Positions) -> Positions {
        self.connect(&inner.last, &inner.first);
        Positions { is_nullable: true, ..inner }
    }
}

/// The shorter list is the one copied, or nested copies would take quadratic time.
fn unite(positions: &mut Vec<Position>, mut others: Vec<Position>) {
    if others.len() > positions.len() {
        std::mem::swap(positions, &mut others);
    }
    positions.extend(others);
}

impl Construction for Glushkov<'_> {
    fn automaton(&self, newest: &Positions) -> Result<Nfa, BudgetExceeded> {
        self.status?;
        let start = StateId::new(0);
        let state = |position: Position| StateId::new((position - newest.leftmost) as usize + 1);

        let mut builder = NfaBuilder::with_states(self.labels.len() - newest.leftmost as usize + 1);
        builder.add_start(start);
        if newest.is_nullable {
            builder.add_accepting(start);
        }
        newest.last.iter().for_each(|&last| builder.add_accepting(state(last)));
        let firsts = newest.first.iter().map(|&first| (start, first));
        let follows = self.follows.iter().filter(|(from, _)| *from >= newest.leftmost);
        for (from, to) in firsts.chain(follows.map(|&(from, to)| (state(from), to))) {
            for &symbol in &self.symbols[self.labels[to as usize].clone()] {
                builder.add_transition(from, Label::Symbol(symbol), state(to));
            }
        }
        Ok(builder.build())
    }
}
