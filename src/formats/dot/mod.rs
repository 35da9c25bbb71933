//! Graphviz drawings. A double outline accepts, and an arrow from nowhere marks the start.

mod graph;
mod tokens;

use indexmap::IndexMap;

use super::drawing::{Drawing, Node};
use super::label::commented_alphabet;
use super::{ReadError, Reading, Source};
use crate::automata::Point;
use crate::text::latex::{Scanner, has_traces, plain};
use crate::text::{excerpt, html, range_in};
use graph::{Attributes, Graph};
use tokens::Token;

const START_HINT: &str = "add start [shape=point]; start -> q0";

/// A node that is narrower, in inches, is a dot.
const NARROWEST_STATE: f64 = 0.15;

pub(super) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let start = opening(source.text)?;
    Some(read_graph(source, start).map_err(ReadError::into_unclear))
}

/// Where the first line begins that opens a graph.
fn opening(text: &str) -> Option<usize> {
    let opens = |line: &&str| {
        let mut words =
            line.split([' ', '\t', '{', '\n']).filter(|it| !it.is_empty() && *it != "strict");
        words.next().is_some_and(|word| word.eq_ignore_ascii_case("digraph"))
    };
    let line = text.contains('{').then(|| text.split_inclusive('\n').find(opens))??;
    Some(range_in(text, line).start)
}

fn read_graph(source: &Source, start: usize) -> Result<Reading, ReadError> {
    let (graph, after) = graph::parse(source.text, start)?;
    if opening(after).is_some() {
        return Err(ReadError::malformed(
            "there are several graphs; keep the one that is the answer",
        ));
    }
    // One default may stand for a long text at every node.
    let attributes = graph.nodes.values().chain(graph.edges.iter().map(|edge| &edge.attributes));
    source.meter.copy(attributes.map(Attributes::bytes).sum());
    source.meter.check()?;
    let before = &source.text[..start];
    let source = Source { beside: &[source.beside, before, after].join("\n"), ..*source };
    let draw = |graph: &Graph, is_strict| {
        let mut drawing = draw(graph, is_strict, commented_alphabet(source.text).is_none())?;
        let is_text = |it: &&str| {
            tokens::next(&mut Scanner::new(it.trim_start_matches(';'))) != Ok(Token::End)
        };
        if let Some(text) = [before, after].into_iter().find(is_text) {
            let text = excerpt(text.trim());
            drawing.sketch.warn(format!("\"{text}\" is outside the graph, and was left out"));
        }
        drawing.finish(&source, START_HINT)
    };
    let reading = draw(&graph, graph.is_strict)?;
    let reading = match graph.is_strict {
        true => reading.or(draw(&graph, false), "with every edge that `strict` hides"),
        false => reading,
    };
    Ok(reading)
}

fn draw(graph: &Graph, is_strict: bool, may_hold_latex: bool) -> Result<Drawing, ReadError> {
    let mut drawing = Drawing::default();
    let text = |token: Option<&Token>| token.map(|it| label_text(it, may_hold_latex));
    let mut nodes = Vec::new();
    for (id, attributes) in &graph.nodes {
        let caption = text(attributes.token("label").filter(|_| attributes.get("label") != "\\N"));
        nodes.push(drawing.add(node(id, caption.unwrap_or_else(|| id.clone()), attributes)));
    }
    // Graphviz draws them single. Where nothing else accepts, that cannot be what was meant.
    let has_accepting = drawing.nodes.iter().any(|node| node.is_accepting);
    for &late in graph.listed_late.iter().filter(|&&it| !is_double(&graph.nodes[it])) {
        drawing[nodes[late]].is_accepting = !has_accepting;
        let (id, taken) =
            (excerpt(&drawing[nodes[late]].id), if has_accepting { "not " } else { "" });
        drawing.sketch.guess(format!(
            "{id} is named before `node [shape=doublecircle]`, so Graphviz draws it single; it was \
             {taken}taken to accept"
        ));
    }

    let mut edges: IndexMap<([usize; 2], usize), Attributes> = IndexMap::new();
    for (number, edge) in graph.edges.iter().enumerate() {
        let key = (edge.ends, if is_strict { 0 } else { number });
        let merged = edges.entry(key).or_insert_with(|| edge.attributes.clone());
        if !["", edge.attributes.get("label")].contains(&merged.get("label")) {
            let [from, to] = edge.ends.map(|end| excerpt(&drawing[nodes[end]].id));
            drawing.sketch.guess(format!(
                "a strict graph keeps only one edge from {from} to {to}; leave `strict` out"
            ));
        }
        merged.update(&edge.given);
    }
    for ((ends, _), attributes) in edges.iter().filter(|(_, it)| !it.get("style").contains("invis"))
    {
        let places = ["texlbl", "label", "xlabel", "taillabel", "headlabel"];
        let mut labels = places.iter().filter_map(|key| text(attributes.token(key)));
        let label = labels.find(|it| !it.trim().is_empty()).unwrap_or_default();
        let [from, to] = ends.map(|end| nodes[end]);
        if attributes.get("dir") != "back" {
            drawing.connect(from, &label, to)?;
        }
        if matches!(attributes.get("dir"), "back" | "both") {
            drawing.connect(to, &label, from)?;
        }
    }
    Ok(drawing)
}

fn is_double(node: &Attributes) -> bool {
    let outlines = node.get("peripheries").parse::<u8>().ok();
    outlines.map_or(node.get("shape").starts_with("double"), |count| count > 1)
}

fn node(id: &str, caption: String, attributes: &Attributes) -> Node {
    let (shape, style) = (attributes.get("shape"), attributes.get("style"));
    let is_bare = ["point", "none", "plaintext", "plain", "note"].contains(&shape)
        || style.contains("invis")
        || attributes.get("peripheries") == "0"
        || (caption.trim().is_empty()
            && attributes.get("width").parse().is_ok_and(|width: f64| width < NARROWEST_STATE));
    let position = || {
        let (x, y) = attributes.get("pos").trim_end_matches('!').split_once(',')?;
        let points = if attributes.get("pos").ends_with('!') { 72.0 } else { 1.0 };
        Point::checked(
            x.trim().parse::<f64>().ok()? * points,
            y.trim().parse::<f64>().ok()? * -points,
        )
    };
    Node {
        id: id.into(),
        // What cannot be seen says nothing.
        caption: if shape == "point" || style.contains("invis") { String::new() } else { caption },
        position: position(),
        is_bare,
        is_start: style.contains("initial"),
        is_accepting: is_double(attributes) || style.contains("accepting"),
        stands_out: !["", "solid"].contains(&style)
            || ["color", "fillcolor", "penwidth"].iter().any(|key| !attributes.get(key).is_empty()),
    }
}

/// A label as Graphviz shows it, or as dot2tex would.
fn label_text(token: &Token, may_hold_latex: bool) -> String {
    let markup = match token {
        Token::Html(markup) => markup.clone(),
        Token::Word(text) | Token::Quoted(text) if may_hold_latex && has_traces(text) => {
            return plain(&text.replace("\\\\", "\\"));
        }
        Token::Word(text) | Token::Quoted(text) => {
            let broken = |part: &str| {
                ["\\n", "\\l", "\\r"]
                    .iter()
                    .fold(part.to_string(), |it, sign| it.replace(sign, "\n"))
            };
            text.split("\\\\").map(broken).collect::<Vec<_>>().join("\\").replace('<', "&lt;")
        }
        _ => String::new(),
    };
    if markup.contains(['<', '&']) { html::to_text(&markup).unwrap_or_default() } else { markup }
}
