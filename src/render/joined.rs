//! The edges of a diagram: one from a state to another, with all its labels.

use std::collections::BTreeMap;

use crate::automata::{Label, Machine, StateId};
use crate::text::excerpt;

/// From this length on, a run of consecutive symbols is written `0–9`.
const SHORTEST_RANGE: usize = 5;

pub(crate) struct JoinedEdge {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    pub(crate) labels: Vec<Label>,
    long_labels: Vec<String>,
}

impl JoinedEdge {
    pub(crate) fn text(&self) -> String {
        let follows = |a: &Label, b: &Label| {
            a.symbol()
                .zip(b.symbol())
                .is_some_and(|(a, b)| a.is_alphanumeric() && a as u32 + 1 == b as u32)
        };
        let mut parts = Vec::new();
        for run in self.labels.chunk_by(follows) {
            match run {
                [first, .., last] if run.len() >= SHORTEST_RANGE => {
                    parts.push(format!("{first}–{last}"))
                }
                _ => parts.extend(run.iter().map(Label::to_string)),
            }
        }
        parts.extend(self.long_labels.iter().cloned());
        excerpt(&parts.join(", "))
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
            .map(|((from, to), (labels, long_labels))| JoinedEdge { from, to, labels, long_labels })
            .collect()
    }
}
