//! The skeleton of the methods that build an automaton for each part and glue them together.

use super::Construction;
use crate::automata::{Budget, BudgetExceeded, Label, Nfa, NfaBuilder, StateId, Transition, Work};
use crate::regex::Algebra;

/// The automaton of one subexpression, inside a [`Workbench`].
pub(super) struct Part {
    pub(super) start: StateId,
    pub(super) ends: Vec<StateId>,
}

/// All parts so far, in one pool of states.
#[derive(Default)]
pub(super) struct Workbench {
    /// Each state itself, or an earlier state that it was merged into.
    merged_into: Vec<StateId>,
    transitions: Vec<Transition>,
}

impl Workbench {
    pub(super) fn state(&mut self) -> StateId {
        let state = StateId::new(self.merged_into.len());
        self.merged_into.push(state);
        state
    }

    /// A new start and a new end, joined by the label if there is one.
    pub(super) fn pair(&mut self, label: Option<Label>) -> Part {
        let (start, end) = (self.state(), self.state());
        self.transitions.extend(label.map(|label| Transition { from: start, label, to: end }));
        Part { start, ends: vec![end] }
    }

    /// An ε-move from each of `sources` to `to`.
    pub(super) fn link(&mut self, sources: &[StateId], to: StateId) {
        self.transitions.extend(sources.iter().map(|&from| Transition {
            from,
            label: Label::Epsilon,
            to,
        }));
    }

    /// Makes two states one, and returns it. Neither may have been merged away before.
    pub(super) fn merge(&mut self, one: StateId, other: StateId) -> StateId {
        let kept = one.min(other);
        self.merged_into[one.max(other).index()] = kept;
        kept
    }

    /// Copies in a finished automaton. Several starts get one new start before them.
    pub(super) fn import(&mut self, nfa: &Nfa) -> Part {
        let copies: Vec<StateId> = nfa.states().map(|_| self.state()).collect();
        let copy_of = |state: StateId| copies[state.index()];
        let arcs = nfa.transitions().iter();
        self.transitions.extend(arcs.map(|arc| Transition {
            from: copy_of(arc.from),
            to: copy_of(arc.to),
            ..*arc
        }));
        let start = match nfa.starts() {
            &[only] => copy_of(only),
            starts => {
                let start = self.state();
                starts.iter().for_each(|&old| self.link(&[start], copy_of(old)));
                start
            }
        };
        Part { start, ends: nfa.accepting().iter().map(copy_of).collect() }
    }

    /// The part that owns every state from number `first` on, numbered from left to right.
    pub(super) fn extract(&self, part: &Part, first: usize) -> Nfa {
        let mut builder = NfaBuilder::new();
        let mut numbers: Vec<StateId> = Vec::with_capacity(self.merged_into.len() - first);
        for (index, kept) in self.merged_into.iter().enumerate().skip(first) {
            let is_merged = kept.index() < index;
            numbers.push(if is_merged {
                numbers[kept.index() - first]
            } else {
                builder.add_state()
            });
        }
        let number = |state: StateId| numbers[state.index() - first];
        for arc in self.transitions.iter().filter(|arc| arc.from.index() >= first) {
            builder.add_transition(number(arc.from), arc.label, number(arc.to));
        }
        builder.add_start(number(part.start));
        part.ends.iter().for_each(|&end| builder.add_accepting(number(end)));
        let nfa = builder.build();
        nfa.restricted_to(&nfa.in_reading_order())
    }
}

/// What sets one gluing method apart from another.
pub(super) trait Rules {
    fn nothing(&self, bench: &mut Workbench) -> Part {
        bench.pair(None)
    }

    fn epsilon(&self, bench: &mut Workbench) -> Part {
        bench.pair(Some(Label::Epsilon))
    }

    fn union(&self, bench: &mut Workbench, left: Part, right: Part) -> Part;

    fn concat(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        bench.link(&left.ends, right.start);
        Part { start: left.start, ends: right.ends }
    }

    /// Concatenation where a bare symbol meets a bare symbol.
    fn continue_word(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        self.concat(bench, left, right)
    }

    fn star(&self, bench: &mut Workbench, inner: Part) -> Part;
}

/// A part, and what the skeleton knows about it.
pub(super) struct Piece {
    part: Part,
    first_state: usize,
    opens_with_symbol: bool,
    closes_with_symbol: bool,
}

impl Piece {
    fn compound(part: Part, first_state: usize) -> Self {
        Self { part, first_state, opens_with_symbol: false, closes_with_symbol: false }
    }
}

/// The construction that applies some [`Rules`].
pub(super) struct Glued<'a, R> {
    rules: R,
    bench: Workbench,
    budget: &'a mut Budget,
    /// Once this is an error, operators stop adding to the bench.
    status: Result<(), BudgetExceeded>,
}

impl<'a, R: Rules> Glued<'a, R> {
    pub(super) fn new(rules: R, budget: &'a mut Budget) -> Self {
        Self { rules, bench: Workbench::default(), budget, status: Ok(()) }
    }

    fn leaf(&mut self, make: impl FnOnce(&R, &mut Workbench) -> Part) -> Piece {
        let first_state = self.bench.merged_into.len();
        Piece::compound(make(&self.rules, &mut self.bench), first_state)
    }

    /// Pays for an operator that may add a move for each end of `part`.
    fn can_afford(&mut self, part: &Part) -> bool {
        self.status = self.status.and(self.budget.spend(8 + 2 * part.ends.len(), Work::RegexToNfa));
        self.status.is_ok()
    }
}

impl<R: Rules> Algebra for Glued<'_, R> {
    type Value = Piece;

    fn nothing(&mut self) -> Piece {
        self.leaf(R::nothing)
    }

    fn epsilon(&mut self) -> Piece {
        self.leaf(R::epsilon)
    }

    fn symbol(&mut self, symbol: char) -> Piece {
        let piece = self.leaf(|_, bench| bench.pair(Some(Label::Symbol(symbol))));
        Piece { opens_with_symbol: true, closes_with_symbol: true, ..piece }
    }

    fn one_of(&mut self, symbols: &[char]) -> Piece {
        let piece = self.leaf(|_, bench| bench.pair(None));
        let (from, to) = (piece.part.start, piece.part.ends[0]);
        let arc = |&symbol| Transition { from, label: Label::Symbol(symbol), to };
        self.bench.transitions.extend(symbols.iter().map(arc));
        piece
    }

    fn union(&mut self, left: Piece, right: Piece) -> Piece {
        if !self.can_afford(&right.part) {
            return left;
        }
        Piece::compound(self.rules.union(&mut self.bench, left.part, right.part), left.first_state)
    }

    fn concat(&mut self, left: Piece, right: Piece) -> Piece {
        if !self.can_afford(&left.part) {
            return left;
        }
        let part = if left.closes_with_symbol && right.opens_with_symbol {
            self.rules.continue_word(&mut self.bench, left.part, right.part)
        } else {
            self.rules.concat(&mut self.bench, left.part, right.part)
        };
        Piece { part, closes_with_symbol: right.closes_with_symbol, ..left }
    }

    fn star(&mut self, inner: Piece) -> Piece {
        if !self.can_afford(&inner.part) {
            return inner;
        }
        Piece::compound(self.rules.star(&mut self.bench, inner.part), inner.first_state)
    }
}

impl<R: Rules> Construction for Glued<'_, R> {
    fn automaton(&self, newest: &Piece) -> Result<Nfa, BudgetExceeded> {
        self.status.map(|()| self.bench.extract(&newest.part, newest.first_state))
    }
}
