//! The pictures on the pages.

use std::sync::Arc;

use crate::automata::{Label, Nfa, StateId};
use crate::compare::Memo;
use crate::formats::Machine;
use crate::limits;
use crate::render::svg::{self, Marks};

/// Laying a diagram out is slow, and many students hand in the same table.
#[derive(Default)]
pub(crate) struct Diagrams {
    laid_out: Memo<(Nfa, Vec<String>, Marks), Arc<str>>,
}

impl Diagrams {
    /// With the path of `word` marked, if there is one.
    pub(crate) fn draw(&self, machine: &Machine, word: Option<&str>) -> Option<Arc<str>> {
        let nfa = machine.nfa();
        if machine.drawn_count > limits::DRAWN_STATES
            || nfa.transitions().len() > limits::DRAWN_TRANSITIONS
        {
            return None;
        }
        let marks = word.map(|word| path_of(machine, word)).unwrap_or_default();
        let draw = || svg::write_marked(machine, &marks).into();
        if machine.positions.is_some() || !machine.long_edges.is_empty() {
            return Some(draw());
        }
        let names = nfa.states().map(|state| machine.name(state).into_owned()).collect();
        Some(self.laid_out.get_or_compute(&(nfa.clone(), names, marks.clone()), draw))
    }
}

fn path_of(machine: &Machine, word: &str) -> Marks {
    let nfa = machine.nfa();
    let trace = nfa.trace(word);
    let moves = |states: &[StateId], label| {
        states
            .iter()
            .flat_map(|&from| nfa.targets(from, label).map(move |to| (from, to)))
            .collect::<Vec<_>>()
    };
    let on_symbols = trace
        .iter()
        .zip(word.chars())
        .flat_map(|(states, symbol)| moves(states, Label::Symbol(symbol)));
    let mut marks = Marks {
        states: trace.concat(),
        edges: on_symbols
            .chain(trace.iter().flat_map(|states| moves(states, Label::Epsilon)))
            .collect(),
    };
    marks.states.sort_unstable();
    marks.states.dedup();
    marks.edges.sort_unstable();
    marks.edges.dedup();
    marks
}
