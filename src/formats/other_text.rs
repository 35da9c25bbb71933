//! Text that describes something other than a regex or a finite automaton.

use super::{ReadError, Reading};
use crate::regex::{Dialect, Notation};

pub(super) fn read(text: &str, notation: &Notation) -> Option<Result<Reading, ReadError>> {
    let opening = text.trim_start();
    let kind = if opening.starts_with("<svg") || opening.starts_with("<mxfile") {
        "an image"
    } else if opening.starts_with("digraph") && opening.contains('{') {
        "a Graphviz drawing"
    } else if ["flowchart ", "graph "].iter().any(|it| opening.starts_with(it))
        && text.contains("--")
    {
        "a Mermaid flowchart, and no stateDiagram"
    } else if text.contains("\\begin{tikzpicture}") {
        "a TikZ drawing"
    } else if (!notation.declares('>') || notation.dialect == Dialect::Perl)
        && text.lines().any(is_production)
    {
        "a grammar"
    } else {
        return None;
    };
    Some(Err(ReadError::OtherKind(kind)))
}

/// `S -> aSb | ε`
fn is_production(line: &str) -> bool {
    let left = ["->", "→", "::="]
        .iter()
        .find_map(|arrow| line.split_once(arrow))
        .map(|(left, _)| left.trim());
    left.is_some_and(|left| {
        left.starts_with(|c: char| c.is_uppercase() || c == '<') && !left.contains([' ', ',', '-'])
    })
}
