//! Whether an automaton is the one that a named construction makes, up to the names of its states.

mod subsets;

use super::Case;
use crate::automata::{BudgetExceeded, Label, Machine, Nfa, StateId};
use crate::compare::isomorphism::are_isomorphic;
use crate::formats::Description;
use crate::formats::names::loose;
use crate::grade::set::Method;

/// How an answer departs from the construction.
#[derive(PartialEq)]
pub(crate) struct Deviation {
    pub(crate) method: Method,
    /// The first place where it does, if that can be told.
    pub(crate) place: Option<Departure>,
    /// Where rows can be told apart: how many are right, and of how many.
    pub(crate) rows: Option<(usize, usize)>,
    /// It has about the construction's size, and so is more likely a slip in it than another idea.
    pub(crate) is_near: bool,
}

#[derive(PartialEq)]
pub(crate) enum Departure {
    Start,
    /// The name is a set, but not of the given automaton's states.
    Name(StateId),
    Mark(StateId),
    Move(StateId, char),
    /// Both stand for one set.
    Twice(StateId, StateId),
    StateCount,
}

impl Case<'_> {
    /// The answer must have the form that the method makes: a DFA, or an automaton without ε-moves.
    pub(super) fn deviation(
        self,
        method: Method,
        answer: &Machine,
    ) -> Result<Option<Deviation>, BudgetExceeded> {
        let (reference, budget) = (self.reference, &mut self.assessor.judge.lazy_budget());
        let given = match (&reference.description, method) {
            (Description::Automaton(given), Method::Subsets) => {
                return subsets::deviation(given, answer, &reference.alphabet, budget);
            }
            (Description::Automaton(given), _) => Some(given),
            (Description::Regex(_), _) => None,
        };
        // ε-removal leaves useless states behind, which may be kept or dropped.
        let essence = |nfa: &Nfa| if given.is_some() { nfa.trimmed() } else { nfa.clone() };
        let (own, size) =
            (essence(answer.nfa()), reference.constructed.first().map_or(0, Nfa::state_count));
        for made in reference.constructed.iter().filter(|_| answer.drawn_count <= size) {
            if are_isomorphic(&own, &essence(made), budget)? {
                return Ok(None);
            }
        }
        let by_name = given.and_then(|given| counterparts(answer, given));
        let rows_against = |made| by_name.as_ref().map(|it| wrong_rows(answer.nfa(), it, made));
        let closest = reference.constructed.iter().filter_map(rows_against).min_by_key(Vec::len);
        let out_of = answer.drawn_count.max(size.div_ceil(2));
        let is_sized = closest.is_some()
            || reference.constructed.iter().any(|made| made.state_count() == answer.drawn_count);
        Ok(Some(Deviation {
            method,
            rows: closest
                .as_ref()
                .map(|wrong| (answer.drawn_count.saturating_sub(wrong.len()), out_of)),
            place: closest
                .and_then(|it| it.into_iter().next())
                .or((!is_sized).then_some(Departure::StateCount)),
            is_near: is_sized,
        }))
    }
}

/// For each of the answer's states, the given one of its name.
pub(super) fn counterparts(answer: &Machine, given: &Machine) -> Option<Vec<StateId>> {
    let known: rustc_hash::FxHashMap<String, StateId> =
        given.drawn_states().map(|it| (loose(&given.name(it)), it)).collect();
    answer.nfa().states().map(|state| known.get(&loose(&answer.name(state))).copied()).collect()
}

/// The first departure in each row that has one.
fn wrong_rows(answer: &Nfa, counterpart: &[StateId], made: &Nfa) -> Vec<Departure> {
    let departure = |state: StateId| {
        let wanted = counterpart[state.index()];
        let differs = |&symbol: &char| {
            let mut targets = Vec::from_iter(
                answer.targets(state, Label::Symbol(symbol)).map(|it| counterpart[it.index()]),
            );
            targets.sort_unstable();
            !targets.into_iter().eq(made.targets(wanted, Label::Symbol(symbol)))
        };
        let symbol = answer.alphabet().union(made.alphabet()).iter().find(differs);
        (answer.starts().contains(&state) != made.starts().contains(&wanted))
            .then_some(Departure::Start)
            .or(symbol.map(|symbol| Departure::Move(state, symbol)))
            .or((answer.is_accepting(state) != made.is_accepting(wanted))
                .then_some(Departure::Mark(state)))
    };
    answer.states().filter_map(departure).collect()
}
