//! Drawings saved by the FSM designer, which TheorieLearn's editor also uses.

use serde::Deserialize;

use super::sketch::{Sketch, State};
use super::{ReadError, Reading};
use crate::automata::Point;
use crate::regex::Notation;

#[derive(Deserialize)]
pub(super) struct Drawing {
    nodes: Vec<Node>,
    #[serde(default)]
    links: Vec<Link>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Node {
    x: Option<f64>,
    y: Option<f64>,
    #[serde(default)]
    text: String,
    #[serde(default)]
    is_accept_state: bool,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all_fields = "camelCase")]
enum Link {
    #[serde(rename = "StartLink")]
    Start { node: i64 },
    #[serde(rename = "SelfLink")]
    Loop {
        node: i64,
        #[serde(default)]
        text: String,
    },
    #[serde(rename = "Link")]
    Between {
        node_a: i64,
        node_b: i64,
        #[serde(default)]
        text: String,
    },
}

pub(super) fn read(drawing: Drawing, notation: &Notation) -> Result<Reading, ReadError> {
    let mut sketch = Sketch::with_list_labels();
    for (index, node) in drawing.nodes.into_iter().enumerate() {
        let name = if node.text.trim().is_empty() {
            format!("node {index}")
        } else {
            node.text.trim().into()
        };
        let position = node.x.zip(node.y).and_then(|(x, y)| Point::checked(x, y));
        sketch.declare(
            &index.to_string(),
            State {
                name: Some(name),
                position,
                is_start: false,
                is_accepting: node.is_accept_state,
            },
        )?;
    }
    for link in drawing.links {
        let state = |index: i64| sketch.declared(&index.to_string(), "a link");
        let (from, label, to) = match link {
            Link::Start { node } => {
                sketch.mark_start(state(node)?);
                continue;
            }
            Link::Loop { node, text } => (state(node)?, text, state(node)?),
            Link::Between { node_a, node_b, text } => (state(node_a)?, text, state(node_b)?),
        };
        sketch.edge_that_needs_label(from, label.trim(), to);
    }
    sketch.finish(notation, "draw an arrow from empty space to the start state")
}
