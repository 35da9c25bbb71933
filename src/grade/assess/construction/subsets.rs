//! The subset construction, row by row. A row is held against the set that its own state stands
//! for, so a slip in one row does not make the rows after it wrong.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Departure, Deviation};
use crate::automata::{
    Alphabet, Budget, BudgetExceeded, Label, Machine, Nfa, StateId, Walker, Work,
};
use crate::convert::determinize;
use crate::formats::names::{Claim, claims};
use crate::grade::set::Method;

/// Sorted.
type Set = Vec<StateId>;

/// Where a book takes the ε-closure, besides before each move.
#[derive(Clone, Copy)]
struct Closing {
    of_the_start: bool,
    after_a_move: bool,
}

const CLOSINGS: [Closing; 3] = [
    Closing { of_the_start: true, after_a_move: true },
    Closing { of_the_start: false, after_a_move: true },
    Closing { of_the_start: false, after_a_move: false },
];

struct Check<'a> {
    given: &'a Nfa,
    answer: &'a Nfa,
    alphabet: &'a Alphabet,
    closing: Closing,
    walker: Walker<'a>,
    /// What each state stands for, by its name or else by the first move that reaches it.
    sets: Vec<Claim>,
}

/// The answer is a DFA.
pub(super) fn deviation(
    given: &Machine,
    answer: &Machine,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Deviation>, BudgetExceeded> {
    let (given_nfa, own) = (given.nfa(), answer.nfa());
    let mut best: Option<(usize, Vec<Departure>)> = None;
    for sets in claims(answer, given) {
        for closing in CLOSINGS {
            budget.spend(
                own.state_count() * alphabet.len() * given_nfa.state_count(),
                Work::Subsets,
            )?;
            let check = Check {
                given: given_nfa,
                answer: own,
                alphabet,
                closing,
                walker: Walker::new(given_nfa),
                sets: sets.clone(),
            };
            let (right, wrong) = check.rows();
            if best.as_ref().is_none_or(|(_, fewest)| wrong.len() < fewest.len()) {
                best = Some((right, wrong));
            }
        }
    }
    let Some((right, wrong)) = best.filter(|(_, wrong)| !wrong.is_empty()) else { return Ok(None) };
    let (size, drawn) = (determinize(given_nfa, budget)?.state_count(), right + wrong.len());
    Ok(Some(Deviation {
        method: Method::Subsets,
        place: wrong.into_iter().next(),
        // A few rows are little work, however right they are.
        rows: Some((right, drawn.max(closed_sets(given_nfa).div_ceil(2)))),
        is_near: drawn.abs_diff(size) <= 1,
    }))
}

/// The rows of the smallest variant, in which every set is closed. They are no more than the
/// subsets that the budget has just paid for.
fn closed_sets(given: &Nfa) -> usize {
    let mut walker = Walker::new(given);
    let (mut waiting, mut seen) = (vec![walker.start()], FxHashSet::default());
    while let Some(set) = waiting.pop() {
        if seen.insert(set.clone()) {
            waiting.extend(given.alphabet().iter().map(|it| walker.step(&set, it)));
        }
    }
    seen.len()
}

impl Check<'_> {
    /// The number of right rows that some word reaches, but for the trap's, and the first departure
    /// in each wrong row.
    fn rows(mut self) -> (usize, Vec<Departure>) {
        let start = match self.closing.of_the_start {
            true => self.walker.start(),
            false => self.given.starts().into(),
        };
        let mut wrong_start = !self.stands_for(self.answer.starts()[0], start);
        let reached = self.answer.reachable();
        let mut is_reached = vec![false; self.sets.len()];
        reached.iter().for_each(|state| is_reached[state.index()] = true);
        let unreached = self.answer.states().filter(|state| !is_reached[state.index()]);
        let (mut right, mut wrong, mut owners) = (0, Vec::new(), FxHashMap::default());
        for state in reached.iter().copied().chain(unreached) {
            let departure = match self.sets[state.index()].clone() {
                Claim::Nothing => None,
                Claim::Unknown => Some(Departure::Name(state)),
                Claim::Set(set) => {
                    let in_row = self.departure(state, &set);
                    let owner = *owners.entry(set).or_insert(state);
                    (owner != state).then_some(Departure::Twice(owner, state)).or(in_row)
                }
            };
            match std::mem::take(&mut wrong_start).then_some(Departure::Start).or(departure) {
                Some(departure) => wrong.push(departure),
                None => {
                    let is_work =
                        matches!(&self.sets[state.index()], Claim::Set(set) if !set.is_empty());
                    right += usize::from(is_reached[state.index()] && is_work)
                }
            }
        }
        (right, wrong)
    }

    fn departure(&mut self, state: StateId, set: &Set) -> Option<Departure> {
        let closed = self.walker.close(set.iter().copied());
        let mut first = None;
        for symbol in self.alphabet.iter() {
            let mut wanted = self.walker.step(&closed, symbol);
            if !self.closing.after_a_move {
                wanted.retain(|&target| {
                    closed.iter().any(|&from| {
                        self.given.targets(from, Label::Symbol(symbol)).any(|it| it == target)
                    })
                });
            }
            let is_right = match self.answer.targets(state, Label::Symbol(symbol)).next() {
                Some(target) => self.stands_for(target, wanted),
                None => wanted.is_empty(),
            };
            first = first.or((!is_right).then_some(Departure::Move(state, symbol)));
        }
        first.or((self.answer.is_accepting(state) != self.given.any_accepting(&closed))
            .then_some(Departure::Mark(state)))
    }

    /// A state that stands for nothing yet now stands for this set. A wrong name is charged once,
    /// in its own row.
    fn stands_for(&mut self, state: StateId, set: Set) -> bool {
        match &mut self.sets[state.index()] {
            Claim::Set(own) => *own == set,
            Claim::Unknown => true,
            nothing => {
                *nothing = Claim::Set(set);
                true
            }
        }
    }
}
