//! What every reader of drawn automata fills in, and how that becomes a [`Machine`].

mod assembly;
mod typed;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::label::{Labels, Meaning, interpret};
use super::{ReadError, Reading};
use crate::automata::{Alphabet, Budget, Machine, Names, NfaBuilder, Point, StateId};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::excerpt;
use assembly::Assembly;
pub(super) use typed::too_many_edges;

const MOST_WARNINGS: usize = 20;

#[derive(Clone, Default)]
pub(super) struct State {
    /// What to call it, if not by its key.
    pub(super) name: Option<String>,
    pub(super) position: Option<Point>,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
}

#[derive(Clone)]
struct Edge {
    from: StateId,
    label: String,
    to: StateId,
}

#[derive(Clone, Default)]
pub(super) struct Sketch {
    /// By the key that the file refers to them with.
    states: IndexMap<String, State, FxBuildHasher>,
    edges: Vec<Edge>,
    /// The alphabet that the file itself declares.
    pub(super) alphabet: Option<Alphabet>,
    labels: Labels,
    warnings: Vec<String>,
    /// The first warning that is about a guess.
    guess: Option<String>,
    /// Why not even a guess is possible.
    refusal: Option<String>,
    /// The edges that a short text has stood for, with a long label counting as several.
    spent_edges: usize,
}

impl Sketch {
    pub(super) fn with_list_labels() -> Self {
        Self { labels: Labels::Lists, ..Self::default() }
    }

    pub(super) fn with_literal_labels() -> Self {
        Self { labels: Labels::Literal, ..Self::default() }
    }

    /// The state with this key, which is added if it is new.
    pub(super) fn state(&mut self, key: &str) -> StateId {
        let known = self.find(key);
        known.unwrap_or_else(|| {
            StateId::new(self.states.insert_full(key.into(), State::default()).0)
        })
    }

    pub(super) fn find(&self, key: &str) -> Option<StateId> {
        self.states.get_index_of(key).map(StateId::new)
    }

    pub(super) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        StateId::below(self.states.len())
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
        self.find(key).ok_or_else(|| {
            ReadError::malformed(format!(
                "{user} names the state `{}`, which is not among the states ({}); add the state or \
                 correct the name",
                excerpt(key),
                excerpt(
                    &self.states.keys().take(30).map(String::as_str).collect::<Vec<_>>().join(", ")
                )
            ))
        })
    }

    pub(super) fn rename(&mut self, state: StateId, name: String) {
        self.states[state.index()].name = Some(name);
    }

    pub(super) fn place(&mut self, state: StateId, at: Point) {
        self.states[state.index()].position = Some(at);
    }

    pub(super) fn edge(&mut self, from: StateId, label: &str, to: StateId) {
        self.edges.push(Edge { from, label: label.into(), to });
    }

    /// For formats where a blank label is more likely forgotten than meant.
    pub(super) fn edge_that_needs_label(&mut self, from: StateId, label: &str, to: StateId) {
        if label.is_empty() {
            let [from, to] = [from, to].map(|state| excerpt(self.name(state)));
            let warning =
                format!("the edge from {from} to {to} has no label, and was read as an ε-move");
            if self.labels == Labels::Typed { self.guess(warning) } else { self.warn(warning) }
        }
        self.edge(from, label, to);
    }

    pub(super) fn mark_start(&mut self, state: StateId) {
        self.states[state.index()].is_start = true;
    }

    pub(super) fn mark_accepting(&mut self, state: StateId) {
        self.states[state.index()].is_accepting = true;
    }

    pub(super) fn is_accepting(&self, state: StateId) -> bool {
        self.states[state.index()].is_accepting
    }

    pub(super) fn warn(&mut self, warning: String) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(warning);
        }
    }

    /// Takes the file's own alphabet. Some editors list ε in it, which is no symbol.
    pub(super) fn declare_alphabet(
        &mut self,
        listed: impl IntoIterator<Item = String>,
    ) -> Result<(), ReadError> {
        let mut symbols = Vec::new();
        for symbol in listed.into_iter().filter(|symbol| !matches!(symbol.as_str(), "" | "ε" | "λ"))
        {
            symbols.push(symbol.parse().map_err(|_| {
                ReadError::malformed(format!(
                    "the symbol \"{}\" is not one character; give each symbol a character of its \
                     own",
                    excerpt(&symbol)
                ))
            })?);
        }
        self.alphabet = (!symbols.is_empty()).then(|| Alphabet::new(symbols));
        Ok(())
    }

    /// `start_hint` tells how this format marks the start state.
    pub(super) fn finish(
        self,
        notation: &Notation,
        start_hint: &str,
    ) -> Result<Reading, ReadError> {
        // On an edge a lone dot is more often a decimal point than any symbol.
        if notation.dialect != Dialect::Perl || self.edges.iter().all(|edge| edge.label != ".") {
            return self.assemble(notation, start_hint);
        }
        let mut other = self.clone();
        let dots = other.edges.iter_mut().filter(|edge| edge.label == ".");
        dots.for_each(|edge| edge.label = "[^\\n]".into());
        let other = other.assemble(notation, start_hint);
        Ok(self.assemble(notation, start_hint)?.or(other, "with the label `.` as any symbol"))
    }

    fn assemble(mut self, notation: &Notation, start_hint: &str) -> Result<Reading, ReadError> {
        if !self.has_start() {
            return Err(ReadError::malformed(format!(
                "the automaton has no start state; {start_hint}"
            )));
        }
        let mut assembly = Assembly {
            builder: NfaBuilder::with_states(self.states.len()),
            long_edges: Vec::new(),
            budget: Budget::new(limits::LABEL_STEPS),
        };
        for (id, state) in self.states().zip(self.states.values()) {
            if state.is_start {
                assembly.builder.add_start(id);
            }
            if state.is_accepting {
                assembly.builder.add_accepting(id);
            }
        }
        self.add_edges(&mut assembly, notation)?;

        let Assembly { builder, long_edges, .. } = assembly;
        let mut nfa = builder.build().with_symbols(&self.alphabet.take().unwrap_or_default());
        // A class such as `[^a]` can only be shown again beside the whole alphabet.
        if notation.dialect == Dialect::Perl {
            nfa = nfa.with_symbols(&notation.declared_symbols());
        }
        let drawn_names = self
            .states()
            .map(|state| self.name(state).chars().take(limits::NAME_CHARACTERS).collect());
        let names = drawn_names.chain((1..).map(|number| format!("_{number}")));
        let machine = Machine {
            names: Names::distinct(names.take(nfa.state_count())),
            nfa,
            drawn_count: self.states.len(),
            positions: self.states.values().map(|state| state.position).collect(),
            long_edges,
            is_grammar: false,
        };
        Ok(Reading { guess: self.guess, ..Reading::of(machine, self.warnings) })
    }

    fn add_edges(&mut self, assembly: &mut Assembly, notation: &Notation) -> Result<(), ReadError> {
        let notation = match &self.alphabet {
            Some(own) => notation.clone().with_alphabet(own.union(&notation.declared_symbols())),
            None => notation.clone(),
        };
        let has = |label| self.edges.iter().any(|edge| edge.label == label);
        if self.labels == Labels::Typed && notation.alphabet.is_none() && has("e") && !has("d") {
            self.warn("the label e was read as a symbol; write ε for an ε-move".into());
        }
        let mut meanings: FxHashMap<&str, Meaning> = FxHashMap::default();
        let too_large = || {
            ReadError::Limit(
                "written out, the edge labels are too large; give each edge one symbol".into(),
            )
        };
        for edge in &self.edges {
            if edge.label.len() > limits::LABEL_BYTES {
                return Err(too_large());
            }
            if !meanings.contains_key(edge.label.as_str()) {
                let read = match self.labels {
                    Labels::Literal => Ok((Meaning::word(&edge.label), None)),
                    _ => interpret(&edge.label, &notation),
                };
                let (meaning, warning) = read.map_err(|error| {
                    let [from, to] = [edge.from, edge.to].map(|state| excerpt(self.name(state)));
                    let message = format!(
                        "the label \"{}\" on the edge from {from} to {to} is not a symbol, a list \
                         of symbols or a regex ({}); give each edge one symbol",
                        excerpt(&edge.label),
                        error.kind()
                    );
                    if error.is_limit() {
                        ReadError::Limit(message)
                    } else {
                        ReadError::malformed(message)
                    }
                })?;
                if !self.labels.is_usual(&edge.label, &meaning, &notation) {
                    // Another letter is the student's slip, and another sign may be ours.
                    if self.labels == Labels::Typed
                        && !meaning.is_of_symbols(|it| it.is_ascii_alphanumeric())
                    {
                        let label = excerpt(&edge.label);
                        self.guess.get_or_insert(format!(
                            "the label \"{label}\" is no list of the alphabet's symbols"
                        ));
                    }
                    self.warnings.extend(warning.filter(|_| self.warnings.len() < MOST_WARNINGS));
                }
                meanings.insert(&edge.label, meaning);
            }
            assembly.add(edge, &meanings[edge.label.as_str()]).map_err(|_| too_large())?;
        }
        Ok(())
    }

    pub(super) fn name(&self, state: StateId) -> &str {
        self.states
            .get_index(state.index())
            .map_or("", |(key, state)| state.name.as_ref().unwrap_or(key))
    }
}
