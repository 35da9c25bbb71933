//! The edges of a diagram: one from a state to another, with all its labels.

use std::collections::BTreeMap;

use crate::automata::{Label, Machine, StateId};
use crate::regex::{class_text, epsilon_name};
use crate::text::excerpt;
use crate::text::wording::visible;

/// From this length on, a run of consecutive symbols is written `0–9`.
const SHORTEST_RANGE: usize = 5;

pub(crate) struct JoinedEdge {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    pub(crate) labels: Vec<Label>,
    long_labels: Vec<String>,
    /// In place of the symbols, where the alphabet is wide.
    class: Option<String>,
    epsilon: &'static str,
}

impl JoinedEdge {
    /// Short enough for a picture.
    pub(crate) fn text(&self) -> String {
        excerpt(&self.whole_text())
    }

    pub(crate) fn whole_text(&self) -> String {
        let follows = |a: &Label, b: &Label| {
            a.symbol()
                .zip(b.symbol())
                .is_some_and(|(a, b)| a.is_alphanumeric() && a as u32 + 1 == b as u32)
        };
        let mut parts = Vec::new();
        let is_listed = |label: &&Label| self.class.is_none() || **label == Label::Epsilon;
        let listed: Vec<Label> = self.labels.iter().filter(is_listed).copied().collect();
        for run in listed.chunk_by(follows) {
            match run {
                [first, .., last] if run.len() >= SHORTEST_RANGE => {
                    parts.push(format!("{first}–{last}"))
                }
                _ => parts
                    .extend(run.iter().map(|it| it.symbol().map_or(self.epsilon.into(), visible))),
            }
        }
        parts.extend(self.class.iter().chain(&self.long_labels).cloned());
        parts.join(", ")
    }
}

impl Machine {
    /// Sorted by source and then target.
    pub(crate) fn joined_edges(&self) -> Vec<JoinedEdge> {
        let mut joined: BTreeMap<(StateId, StateId), (Vec<Label>, Vec<String>)> = BTreeMap::new();
        for arc in self.short_edges() {
            joined.entry((arc.from, arc.to)).or_default().0.push(arc.label);
        }
        for edge in &self.long_edges {
            joined.entry((edge.from, edge.to)).or_default().1.push(edge.text.clone());
        }
        joined
            .into_iter()
            .map(|((from, to), (labels, long_labels))| {
                let symbols: Vec<char> = labels.iter().filter_map(|label| label.symbol()).collect();
                let alphabet = self.nfa.alphabet();
                // A lone dot on an edge would be taken for the symbol.
                let class = (alphabet.is_wide() && symbols.len() > 1)
                    .then(|| class_text(&symbols, Some(alphabet)));
                let class = class.map(|it| if it == "." { r"[^\n]".into() } else { visible(it) });
                JoinedEdge { from, to, labels, long_labels, class, epsilon: epsilon_name(alphabet) }
            })
            .collect()
    }
}
