//! JFLAP 8: nested `<structure type="…">` elements.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::shared::{
    START_HINT, child, child_text, children, located, other_kind, position, read_expression,
    read_grammar,
};
use crate::formats::sketch::{Sketch, State};
use crate::formats::{ReadError, Reading};
use crate::regex::Notation;

const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

pub(super) fn read(root: Node, notation: &Notation) -> Result<Reading, ReadError> {
    let kind = |node: Node| node.attribute("type").unwrap_or_default().to_string();
    let main = root
        .descendants()
        .find(|node| node.has_tag_name("structure") && !WRAPPERS.contains(&kind(*node).as_str()))
        .unwrap_or(root);
    match kind(main).as_str() {
        "fsa" => read_automaton(root, main, notation),
        "regex" => read_expression(
            main.descendants()
                .find(|node| node.has_tag_name("exp"))
                .and_then(|exp| exp.text())
                .unwrap_or_default(),
            notation,
        ),
        "grammar" => {
            let start = main.descendants().find(|node| node.attribute("type") == Some("start_var"));
            let rules = main.descendants().filter(|node| node.has_tag_name("production"));
            read_grammar(rules, ["lhs", "rhs"], start.map(|it| child_text(it, "value")), notation)
        }
        other => Err(other_kind(other)),
    }
}

fn read_automaton(root: Node, fsa: Node, notation: &Notation) -> Result<Reading, ReadError> {
    let items = |part: &'static str, tag| {
        let parts =
            children(fsa, "structure").filter(move |node| node.attribute("type") == Some(part));
        parts.flat_map(move |part| children(part, tag))
    };
    let points = root.descendants().filter(|node| node.has_tag_name("state_point"));
    let points: FxHashMap<_, _> = points
        .filter_map(|node| {
            Some((child_text(node, "state").trim(), position(child(node, "point")?)?))
        })
        .collect();

    let mut sketch = Sketch::default();
    for node in items("state_set", "state") {
        let (id, name) = (child_text(node, "id").trim(), child_text(node, "name").trim());
        let name = Some(if name.is_empty() { format!("q{id}") } else { name.into() });
        sketch
            .declare(id, State { name, position: points.get(id).copied(), ..State::default() })
            .map_err(located(node))?;
    }
    let find = |sketch: &Sketch, node: Node, user| {
        sketch.declared(child_text(node, "id").trim(), user).map_err(located(node))
    };
    for node in items("start_state", "state").filter(|&node| child(node, "id").is_some()) {
        sketch.mark_start(find(&sketch, node, "the start")?);
    }
    for node in items("final_states", "state") {
        sketch.mark_accepting(find(&sketch, node, "the list of final states")?);
    }
    for node in items("transition_set", "fsa_trans") {
        let end = |tag| find(&sketch, child(node, tag).unwrap_or(node), "a transition");
        let (from, to) = (end("from")?, end("to")?);
        // JFLAP 8 itself puts spaces between the symbols of a word.
        let typed = child_text(node, "input");
        let word = typed.replace(' ', "");
        sketch.edge(from, if notation.spells(&word) { &word } else { typed }, to);
    }
    sketch.finish(notation, START_HINT)
}
