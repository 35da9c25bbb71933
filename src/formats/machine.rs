//! An automaton as a person drew it.

use std::borrow::Cow;

use crate::automata::{Nfa, StateId, Transition};

/// An automaton with the names that its author gave to the states.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The drawn states come first. Any others lie inside a long edge.
    pub(crate) nfa: Nfa,
    pub(crate) drawn_count: usize,
    pub(crate) names: Names,
    /// Where each drawn state is, if the file says so for all of them.
    pub(crate) positions: Option<Vec<Point>>,
    pub(crate) long_edges: Vec<LongEdge>,
}

/// Names are distinct.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// `q0`, `q1`, and so on.
    Default,
    Numbers(Vec<u32>),
    Given(Vec<String>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// An edge that reads more than a single symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LongEdge {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    pub(crate) kind: LongLabel,
    pub(crate) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LongLabel {
    Word,
    Regex,
}

impl Machine {
    /// The automaton. An edge labelled with a word or a regex is spelled out with extra states.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The name of a state. No two states share one.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        let given = match &self.names {
            Names::Default => None,
            Names::Numbers(numbers) => {
                numbers.get(state.index()).map(|number| number.to_string().into())
            }
            Names::Given(names) => names.get(state.index()).map(|name| name.as_str().into()),
        };
        given.unwrap_or_else(|| format!("q{}", state.index()).into())
    }

    pub(crate) fn named(nfa: Nfa, names: Names) -> Self {
        Self { drawn_count: nfa.state_count(), nfa, names, positions: None, long_edges: Vec::new() }
    }

    /// A set of states, as `{p, q}`.
    pub(crate) fn set_name(&self, states: &[StateId]) -> String {
        if states.is_empty() {
            return "∅".into();
        }
        let names: Vec<_> = states.iter().map(|&state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    pub(crate) fn drawn_states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::below(self.drawn_count)
    }

    pub(crate) fn is_drawn(&self, state: StateId) -> bool {
        state.index() < self.drawn_count
    }

    /// The edges that read one symbol or ε.
    pub(crate) fn short_edges(&self) -> impl Iterator<Item = &Transition> {
        self.nfa.transitions().iter().filter(|arc| self.is_drawn(arc.from) && self.is_drawn(arc.to))
    }
}

impl From<Nfa> for Machine {
    /// Names the states `q0`, `q1`, and so on.
    fn from(nfa: Nfa) -> Self {
        Self::named(nfa, Names::Default)
    }
}

impl Point {
    /// `None` for coordinates that no editor produces and no picture could use.
    pub(super) fn checked(x: f64, y: f64) -> Option<Self> {
        (x.abs() < 1e6 && y.abs() < 1e6).then_some(Self { x, y })
    }
}
