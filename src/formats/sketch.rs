//! What every reader of drawn automata fills in, and how that becomes a [`Machine`].

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::label::{Meaning, interpret};
use super::text::excerpt;
use super::{Description, LongEdge, LongLabel, Machine, Names, Point, ReadError, Reading};
use crate::automata::{Alphabet, Budget, Label, NfaBuilder, StateId, Work};
use crate::convert::{EnfaMethod, to_enfa};
use crate::regex::{Notation, names_empty_word};

/// What spelling out the labels may add. One short label can stand for a great deal.
const LABEL_STEPS: u64 = 4_000_000;

const MOST_WARNINGS: usize = 20;

#[derive(Default)]
pub(super) struct State {
    /// What to call it, if not by its key.
    pub(super) name: Option<String>,
    pub(super) position: Option<Point>,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
}

struct Edge {
    from: StateId,
    label: String,
    to: StateId,
}

#[derive(Default)]
pub(super) struct Sketch {
    /// By the key that the file refers to them with.
    states: IndexMap<String, State, FxBuildHasher>,
    edges: Vec<Edge>,
    /// The alphabet that the file itself declares.
    pub(super) alphabet: Option<Alphabet>,
    /// Set where `ε` is the format's own spelling, so that it earns no warning.
    pub(super) spells_epsilon: bool,
    pub(super) warnings: Vec<String>,
}

impl Sketch {
    /// The state with this key, which is added if it is new.
    pub(super) fn state(&mut self, key: &str) -> StateId {
        let known = self.states.get_index_of(key);
        StateId::new(
            known.unwrap_or_else(|| self.states.insert_full(key.into(), State::default()).0),
        )
    }

    /// Adds a state whose key must be new.
    pub(super) fn declare(&mut self, key: &str, state: State) -> Result<StateId, ReadError> {
        match self.states.insert_full(key.into(), state) {
            (index, None) => Ok(StateId::new(index)),
            (_, Some(_)) => Err(ReadError::malformed(format!(
                "the state `{}` is given twice; keep one, or rename one",
                excerpt(key)
            ))),
        }
    }

    /// A state that must have been declared. `user` is what refers to it.
    pub(super) fn declared(&self, key: &str, user: &str) -> Result<StateId, ReadError> {
        self.states.get_index_of(key).map(StateId::new).ok_or_else(|| {
            ReadError::malformed(format!(
                "{user} names the state `{}`, which is not among the states; add the state or correct the name",
                excerpt(key)
            ))
        })
    }

    pub(super) fn get_mut(&mut self, state: StateId) -> &mut State {
        &mut self.states[state.index()]
    }

    pub(super) fn edge(&mut self, from: StateId, label: &str, to: StateId) {
        self.edges.push(Edge { from, label: label.into(), to });
    }

    /// `start_hint` tells how this format marks the start state.
    pub(super) fn finish(
        mut self,
        notation: &Notation,
        start_hint: &str,
    ) -> Result<Reading, ReadError> {
        if !self.states.values().any(|state| state.is_start) {
            return Err(ReadError::malformed(format!(
                "the automaton has no start state; {start_hint}"
            )));
        }
        let mut assembly = Assembly {
            builder: NfaBuilder::with_states(self.states.len()),
            names: self.distinct_names(),
            long_edges: Vec::new(),
            budget: Budget::new(LABEL_STEPS),
        };
        for (id, state) in StateId::below(self.states.len()).zip(self.states.values()) {
            if state.is_start {
                assembly.builder.add_start(id);
            }
            if state.is_accepting {
                assembly.builder.add_accepting(id);
            }
        }
        self.add_edges(&mut assembly, notation)?;

        let Assembly { builder, mut names, long_edges, .. } = assembly;
        let nfa = builder.build().with_symbols(&self.alphabet.unwrap_or_default());
        let mut spare_names = (1..).map(|number| format!("_{number}"));
        while names.len() < nfa.state_count() {
            names.extend(spare_names.next());
        }
        let machine = Machine {
            nfa,
            drawn_count: self.states.len(),
            names: Names::Given(names.into_iter().collect()),
            positions: self.states.values().map(|state| state.position).collect(),
            long_edges,
        };
        Ok(Reading { description: Description::Automaton(machine), warnings: self.warnings })
    }

    fn add_edges(&mut self, assembly: &mut Assembly, notation: &Notation) -> Result<(), ReadError> {
        let notation = match &self.alphabet {
            Some(own) => notation.clone().with_alphabet(own.union(&notation.declared_symbols())),
            None => notation.clone(),
        };
        let mut meanings: FxHashMap<&str, Meaning> = FxHashMap::default();
        for edge in &self.edges {
            if !meanings.contains_key(edge.label.as_str()) {
                let (meaning, warning) = interpret(&edge.label, &notation).map_err(|error| {
                    let [from, to] = [edge.from, edge.to].map(|state| &assembly.names[state.index()]);
                    let message = format!(
                        "the label \"{}\" on the edge from {from} to {to} is not a symbol, a list of symbols or a regex ({}); give each edge one symbol",
                        excerpt(&edge.label),
                        error.kind()
                    );
                    if error.is_limit() { ReadError::Limit(message) } else { ReadError::malformed(message) }
                })?;
                let is_usual = self.spells_epsilon && names_empty_word(&edge.label);
                if !is_usual && self.warnings.len() < MOST_WARNINGS {
                    self.warnings.extend(warning);
                }
                meanings.insert(&edge.label, meaning);
            }
            assembly.add(edge, &meanings[edge.label.as_str()]).map_err(|_| {
                ReadError::Limit(
                    "written out, the edge labels are too large; give each edge one symbol".into(),
                )
            })?;
        }
        Ok(())
    }

    /// A repeated name gains primes, so that feedback can tell the states apart.
    fn distinct_names(&self) -> IndexSet<String, FxBuildHasher> {
        let mut names = IndexSet::default();
        for (index, (key, state)) in self.states.iter().enumerate() {
            let mut name = state.name.as_ref().unwrap_or(key).clone();
            if names.contains(&name) && names.contains(&format!("{name}'")) {
                name = format!("{name}'{index}");
            }
            while names.contains(&name) {
                name.push('\'');
            }
            names.insert(name);
        }
        names
    }
}

struct Assembly {
    builder: NfaBuilder,
    names: IndexSet<String, FxBuildHasher>,
    long_edges: Vec<LongEdge>,
    budget: Budget,
}

impl Assembly {
    fn add(
        &mut self,
        edge: &Edge,
        meaning: &Meaning,
    ) -> Result<(), crate::automata::BudgetExceeded> {
        let Edge { from, to, .. } = *edge;
        match meaning {
            Meaning::Words(words) => {
                let size: usize = words.iter().map(|word| word.chars().count().max(1)).sum();
                self.budget.spend(4 * size.saturating_sub(1), Work::RegexToNfa)?;
                words.iter().for_each(|word| self.add_word(from, word, to));
            }
            Meaning::Regex(regex) => {
                self.budget.spend(8, Work::RegexToNfa)?;
                let inner = to_enfa(regex, EnfaMethod::Merged, &mut self.budget)?;
                let copy_of = self.builder.embed(&inner);
                self.builder.add_transition(from, Label::Epsilon, copy_of(inner.starts()[0]));
                inner
                    .accepting()
                    .iter()
                    .for_each(|end| self.builder.add_transition(copy_of(end), Label::Epsilon, to));
                self.long_edges.push(LongEdge {
                    from,
                    to,
                    kind: LongLabel::Regex,
                    text: edge.label.trim().into(),
                });
            }
        }
        Ok(())
    }

    fn add_word(&mut self, from: StateId, word: &str, to: StateId) {
        let mut symbols = word.chars();
        let last = symbols.next_back().map_or(Label::Epsilon, Label::Symbol);
        let mut state = from;
        for symbol in symbols {
            let inner = self.builder.add_state();
            self.builder.add_transition(state, Label::Symbol(symbol), inner);
            state = inner;
        }
        self.builder.add_transition(state, last, to);
        if state != from {
            self.long_edges.push(LongEdge { from, to, kind: LongLabel::Word, text: word.into() });
        }
    }
}
