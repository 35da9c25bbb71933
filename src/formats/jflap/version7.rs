//! JFLAP 4 to 7: `<structure><type>fa</type>…`.

use roxmltree::Node;

use super::shared::{
    START_HINT, child, child_text, children, located, other_kind, position, read_expression,
    read_grammar,
};
use crate::formats::label::commented_alphabet;
use crate::formats::sketch::{Sketch, State};
use crate::formats::{ReadError, Reading};
use crate::regex::Notation;

pub(super) fn read(root: Node, notation: &Notation) -> Result<Reading, ReadError> {
    match child_text(root, "type").trim() {
        "fa" => read_automaton(child(root, "automaton").unwrap_or(root), notation),
        "re" => read_expression(child_text(root, "expression"), notation),
        "grammar" => read_grammar(children(root, "production"), ["left", "right"], None, notation),
        other => Err(other_kind(other)),
    }
}

fn read_automaton(automaton: Node, notation: &Notation) -> Result<Reading, ReadError> {
    let mut sketch = Sketch::default();
    sketch.alphabet = commented_alphabet(automaton.document().input_text());
    for node in children(automaton, "state").chain(children(automaton, "block")) {
        let id = node.attribute("id").unwrap_or_default().trim();
        let name = node.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        let state = State {
            name: Some(name.map_or_else(|| format!("q{id}"), String::from)),
            position: position(node),
            is_start: child(node, "initial").is_some(),
            is_accepting: child(node, "final").is_some(),
        };
        sketch.declare(id, state).map_err(located(node))?;
    }
    for node in children(automaton, "transition") {
        let end = |tag| {
            sketch.declared(child_text(node, tag).trim(), "a transition").map_err(located(node))
        };
        let (from, to) = (end("from")?, end("to")?);
        sketch.edge(from, child_text(node, "read"), to);
    }
    sketch.finish(notation, START_HINT)
}
