//! The pictures on the pages.

use std::sync::Arc;

use askama::Template;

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

/// A diagram that shrinks with the page only while its labels can be read, and then scrolls.
#[derive(Template)]
#[template(path = "figure.html")]
pub(super) struct Figure {
    svg: Arc<str>,
    /// In pixels.
    least_width: f64,
}

impl Figure {
    pub(super) fn of(svg: &Arc<str>) -> Self {
        /// Labels are drawn at 14 px, and so stay above 10.
        const LEAST_SCALE: f64 = 0.75;
        Self { least_width: (svg::width_of(svg) * LEAST_SCALE).ceil(), svg: svg.clone() }
    }
}

impl Diagrams {
    /// With the path of `word` marked, if there is one. `None` if it is too large to draw.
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
