//! What every reader of drawn automata fills in, and how that becomes a [`Machine`].

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::label::{Meaning, interpret};
use super::{ReadError, Reading};
use crate::automata::{
    Alphabet, Budget, Label, LongEdge, LongLabel, Machine, Names, NfaBuilder, Point, StateId, Work,
};
use crate::convert::{EnfaMethod, to_enfa};
use crate::limits;
use crate::regex::{Dialect, Notation, names_empty_word};
use crate::text::excerpt;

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
    /// Set where `ε` and `a, b` are the format's own spellings, which earn no warning.
    has_list_labels: bool,
    warnings: Vec<String>,
}

impl Sketch {
    pub(super) fn with_list_labels() -> Self {
        Self { has_list_labels: true, ..Self::default() }
    }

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

    pub(super) fn edge(&mut self, from: StateId, label: &str, to: StateId) {
        self.edges.push(Edge { from, label: label.into(), to });
    }

    /// For formats where a blank label is more likely forgotten than meant.
    pub(super) fn edge_that_needs_label(&mut self, from: StateId, label: &str, to: StateId) {
        if label.is_empty() {
            let [from, to] = [from, to].map(|state| excerpt(self.name(state)));
            self.warn(format!(
                "the edge from {from} to {to} has no label, and was read as an ε-move"
            ));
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
        if !self.states.values().any(|state| state.is_start) {
            return Err(ReadError::malformed(format!(
                "the automaton has no start state; {start_hint}"
            )));
        }
        let mut assembly = Assembly {
            builder: NfaBuilder::with_states(self.states.len()),
            long_edges: Vec::new(),
            budget: Budget::new(limits::LABEL_STEPS),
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

        let Assembly { builder, long_edges, .. } = assembly;
        let mut nfa = builder.build().with_symbols(&self.alphabet.take().unwrap_or_default());
        // A class such as `[^a]` can only be shown again beside the whole alphabet.
        if notation.dialect == Dialect::Perl {
            nfa = nfa.with_symbols(&notation.declared_symbols());
        }
        let drawn_names = StateId::below(self.states.len())
            .map(|state| self.name(state).chars().take(limits::NAME_CHARACTERS).collect());
        let names = drawn_names.chain((1..).map(|number| format!("_{number}")));
        let machine = Machine {
            names: Names::distinct(names.take(nfa.state_count())),
            nfa,
            drawn_count: self.states.len(),
            positions: self.states.values().map(|state| state.position).collect(),
            long_edges,
        };
        Ok(Reading::of(machine, self.warnings))
    }

    fn add_edges(&mut self, assembly: &mut Assembly, notation: &Notation) -> Result<(), ReadError> {
        let notation = match &self.alphabet {
            Some(own) => notation.clone().with_alphabet(own.union(&notation.declared_symbols())),
            None => notation.clone(),
        };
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
                let (meaning, warning) = interpret(&edge.label, &notation).map_err(|error| {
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
                // In the perl dialect any word can be spelled, such as `digit`.
                let is_word = |part: &str| match notation.dialect {
                    Dialect::Perl => part.chars().count() == 1,
                    _ => notation.spells(part),
                };
                let is_plain = |part: &str| is_word(part.trim()) || names_empty_word(part.trim());
                let is_usual = self.has_list_labels && edge.label.split(',').all(is_plain);
                if !is_usual && self.warnings.len() < MOST_WARNINGS {
                    self.warnings.extend(warning);
                }
                meanings.insert(&edge.label, meaning);
            }
            assembly.add(edge, &meanings[edge.label.as_str()]).map_err(|_| too_large())?;
        }
        Ok(())
    }

    fn name(&self, state: StateId) -> &str {
        self.states
            .get_index(state.index())
            .map_or("", |(key, state)| state.name.as_ref().unwrap_or(key))
    }
}

struct Assembly {
    builder: NfaBuilder,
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
