//! Graphviz's DOT language.

use crate::automata::Machine;

pub(crate) fn write(machine: &Machine, comment: Option<&str>) -> String {
    let mut dot = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
    dot.extend(comment.map(|text| format!("  // {text}\n")));
    for state in machine.drawn_states() {
        let shape = if machine.nfa.is_accepting(state) { ", shape=doublecircle" } else { "" };
        dot += &format!("  s{} [label={}{shape}];\n", state.index(), quoted(&machine.name(state)));
    }
    for start in machine.nfa.starts().iter().map(|start| start.index()) {
        dot += &format!(
            "  start{start} [shape=none, label=\"\", width=0, height=0];\n  start{start} -> \
             s{start};\n"
        );
    }
    for edge in machine.joined_edges() {
        dot += &format!(
            "  s{} -> s{} [label={}];\n",
            edge.from.index(),
            edge.to.index(),
            quoted(&edge.whole_text())
        );
    }
    dot + "}\n"
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace(char::is_control, " ")
    )
}
