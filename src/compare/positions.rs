//! Position automata in fixed arrays, which are built and run without allocating.

use crate::regex::Algebra;

/// A set of positions. Position 0 is the start.
pub(super) type Positions = u128;
pub(super) const START: Positions = 1;

/// The position automaton of a regex whose positions fit one [`Positions`].
pub(super) struct SmallAutomaton {
    count: usize,
    follow: [Positions; Positions::BITS as usize],
    by_symbol: Vec<(char, Positions)>,
    accepting: Positions,
}

#[derive(Clone, Copy)]
pub(super) struct Ends {
    is_nullable: bool,
    first: Positions,
    last: Positions,
}

impl SmallAutomaton {
    pub(super) const EMPTY: Self =
        Self { count: 1, follow: [0; _], by_symbol: Vec::new(), accepting: 0 };

    /// Becomes the automaton of the regex that `fold` evaluates. `None` if that fails or is too
    /// large.
    pub(super) fn rebuild(&mut self, fold: impl FnOnce(&mut Self) -> Option<Ends>) -> Option<()> {
        self.follow.iter_mut().take(self.count).for_each(|followers| *followers = 0);
        self.by_symbol.clear();
        self.count = 1;
        let whole = fold(self).filter(|_| self.count <= self.follow.len())?;
        self.follow[0] = whole.first;
        self.accepting = whole.last | if whole.is_nullable { START } else { 0 };
        Some(())
    }

    pub(super) fn accepts(&self, set: Positions) -> bool {
        set & self.accepting != 0
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = char> {
        self.by_symbol.iter().map(|&(symbol, _)| symbol)
    }

    pub(super) fn positions_of(&self, symbol: char) -> Positions {
        self.by_symbol
            .iter()
            .find(|&&(known, _)| known == symbol)
            .map_or(0, |&(_, positions)| positions)
    }

    #[inline]
    pub(super) fn followers(&self, set: Positions) -> Positions {
        members(set).fold(0, |all, position| all | self.follow[position])
    }

    fn connect(&mut self, before: Positions, after: Positions) {
        members(before).for_each(|position| self.follow[position] |= after);
    }
}

fn members(mut set: Positions) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

impl Algebra for SmallAutomaton {
    type Value = Ends;

    fn nothing(&mut self) -> Ends {
        Ends { is_nullable: false, first: 0, last: 0 }
    }

    fn epsilon(&mut self) -> Ends {
        Ends { is_nullable: true, first: 0, last: 0 }
    }

    fn symbol(&mut self, symbol: char) -> Ends {
        self.count += 1;
        // A regex with too many positions is only counted to its end.
        let Some(position) = START.checked_shl(self.count as u32 - 1) else {
            return self.nothing();
        };
        match self.by_symbol.iter_mut().find(|(known, _)| *known == symbol) {
            Some((_, positions)) => *positions |= position,
            None => self.by_symbol.push((symbol, position)),
        }
        Ends { is_nullable: false, first: position, last: position }
    }

    fn union(&mut self, left: Ends, right: Ends) -> Ends {
        Ends {
            is_nullable: left.is_nullable || right.is_nullable,
            first: left.first | right.first,
            last: left.last | right.last,
        }
    }

    fn concat(&mut self, left: Ends, right: Ends) -> Ends {
        self.connect(left.last, right.first);
        Ends {
            is_nullable: left.is_nullable && right.is_nullable,
            first: left.first | if left.is_nullable { right.first } else { 0 },
            last: right.last | if right.is_nullable { left.last } else { 0 },
        }
    }

    fn star(&mut self, inner: Ends) -> Ends {
        self.connect(inner.last, inner.first);
        Ends { is_nullable: true, ..inner }
    }
}
