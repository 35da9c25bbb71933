//! An automaton as a person drew it.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Nfa, NfaBuilder, Point, StateId, Transition};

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
    /// It was written as a grammar, whose variables are its states.
    pub(crate) is_grammar: bool,
}

/// Names are distinct.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// `q0`, `q1`, and so on.
    Default,
    /// As a file numbered them, perhaps with gaps.
    Numbers(Vec<StateId>),
    Given(Vec<String>),
}

impl Names {
    /// A repeated name gains a prime, so that the states can be told apart.
    pub(crate) fn distinct(wanted: impl IntoIterator<Item = String>) -> Self {
        let mut names = IndexSet::<String, FxBuildHasher>::default();
        for (index, mut name) in wanted.into_iter().enumerate() {
            if names.contains(&name) && names.contains(&format!("{name}'")) {
                name = format!("{name}'{index}");
            }
            while names.contains(&name) {
                name.push('\'');
            }
            names.insert(name);
        }
        Self::Given(names.into_iter().collect())
    }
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
                numbers.get(state.index()).map(|number| number.index().to_string().into())
            }
            Names::Given(names) => names.get(state.index()).map(|name| name.as_str().into()),
        };
        given.unwrap_or_else(|| format!("q{}", state.index()).into())
    }

    pub(crate) fn named(nfa: Nfa, names: Names) -> Self {
        Self {
            drawn_count: nfa.state_count(),
            nfa,
            names,
            positions: None,
            long_edges: Vec::new(),
            is_grammar: false,
        }
    }

    /// Every state as a drawn one, and so every edge with a single symbol.
    pub(crate) fn spelled_out(self) -> Self {
        if self.long_edges.is_empty() { self } else { Self::named(self.nfa, self.names) }
    }

    /// For formats with one start state. A new start does all that the old ones did.
    pub(crate) fn with_one_start(&self) -> Cow<'_, Self> {
        if self.nfa.starts().len() == 1 {
            return Cow::Borrowed(self);
        }
        let mut builder =
            NfaBuilder::with_transitions(self.nfa.state_count(), self.nfa.transitions().into());
        let start = builder.add_state();
        builder.add_start(start);
        for arc in self.nfa.starts().iter().flat_map(|&old| self.nfa.leaving(old)) {
            builder.add_transition(start, arc.label, arc.to);
        }
        let accepting_start = self.nfa.any_accepting(self.nfa.starts()).then_some(start);
        self.nfa
            .accepting()
            .iter()
            .chain(accepting_start)
            .for_each(|state| builder.add_accepting(state));
        let names =
            self.nfa.states().map(|state| self.name(state).into_owned()).chain(["start".into()]);
        Cow::Owned(Self::named(
            builder.build().with_symbols(self.nfa.alphabet()),
            Names::distinct(names),
        ))
    }

    pub(crate) fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        while self.nfa.states().any(|state| self.name(state) == name) {
            name.push('\'');
        }
        name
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
