//! JFLAP 4 to 7: `<structure><type>fa</type>…`.

use roxmltree::{Document, Node};

use super::markup::escape_xml;
use super::sketch::{Sketch, State};
use super::text::line_of;
use super::{Machine, Point, ReadError, Reading, jflap8, picture, read_regex};
use crate::regex::{Dialect, Notation};

pub(super) const START_HINT: &str = "in JFLAP, right-click a state and choose Initial";

pub(super) fn read(text: &str, notation: &Notation) -> Option<Result<Reading, ReadError>> {
    let text = text.trim_start();
    let is_xml = ["<?xml", "<!--", "<structure"].iter().any(|opening| text.starts_with(opening));
    is_xml.then(|| {
        let document = Document::parse(text).map_err(|error| {
            ReadError::malformed(format!(
                "the XML is damaged ({error}); open the automaton in JFLAP and save it again"
            ))
        })?;
        // Whatever the problem's dialect, `+` is union in JFLAP.
        read_structure(document.root_element(), &notation.in_dialect(Dialect::Textbook))
    })
}

fn read_structure(root: Node, notation: &Notation) -> Result<Reading, ReadError> {
    if root.has_tag_name("svg") || root.has_tag_name("mxfile") {
        return Err(ReadError::OtherKind("an image"));
    }
    if !root.has_tag_name("structure") {
        return Err(ReadError::OtherKind("an XML file that JFLAP did not write"));
    }
    if root.has_attribute("type") {
        return jflap8::read(root, notation);
    }
    match child_text(root, "type").trim() {
        "fa" => read_automaton(child(root, "automaton").unwrap_or(root), notation),
        "re" => read_regex(child_text(root, "expression"), notation),
        other => Err(other_kind(other)),
    }
}

pub(super) fn other_kind(jflap_type: &str) -> ReadError {
    ReadError::OtherKind(match jflap_type.to_lowercase() {
        kind if kind.contains("pda") => "a pushdown automaton",
        kind if kind.contains("turing") || kind.contains("tm") => "a Turing machine",
        kind if kind.contains("grammar") => "a grammar",
        kind if kind.contains("mealy") => "a Mealy machine",
        kind if kind.contains("moore") => "a Moore machine",
        kind if kind.contains("pumping") => "a pumping lemma game",
        _ => "a JFLAP file with no finite automaton or regex in it",
    })
}

fn read_automaton(automaton: Node, notation: &Notation) -> Result<Reading, ReadError> {
    let mut sketch = Sketch::default();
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

pub(super) fn position(node: Node) -> Option<Point> {
    let coordinate = |tag| child_text(node, tag).trim().parse().ok();
    Point::checked(coordinate("x")?, coordinate("y")?)
}

pub(super) fn located(node: Node) -> impl FnOnce(ReadError) -> ReadError {
    move |error| error.at_line(line_of(node.document().input_text(), node.range().start))
}

pub(super) fn children<'a, 'x>(
    node: Node<'a, 'x>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

pub(super) fn child<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> Option<Node<'a, 'x>> {
    children(node, tag).next()
}

pub(super) fn child_text<'a>(node: Node<'a, '_>, tag: &'static str) -> &'a str {
    let text = child(node, tag).and_then(|child| child.children().find(Node::is_text));
    text.and_then(|text| text.text()).unwrap_or_default()
}

pub(super) fn write(machine: &Machine) -> String {
    const MARGIN: f64 = 80.0;
    let machine = machine.with_one_start();
    let nfa = machine.nfa();
    let centres = picture::centres(&machine);
    let least = |coordinate: fn(&Point) -> f64| {
        centres.iter().map(coordinate).fold(f64::INFINITY, f64::min)
    };
    let shift = Point::new(MARGIN - least(|point| point.x), MARGIN - least(|point| point.y));

    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n<type>fa</type>\n<automaton>\n",
    );
    for (state, &centre) in nfa.states().zip(&centres) {
        let Point { x, y } = centre + shift;
        let initial = if nfa.starts() == [state] { "<initial/>" } else { "" };
        let accepting = if nfa.is_accepting(state) { "<final/>" } else { "" };
        let (id, name) = (state.index(), escape_xml(&machine.name(state)));
        xml += &format!(
            "  <state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{accepting}</state>\n"
        );
    }
    for arc in nfa.transitions() {
        let read = arc.label.symbol().map_or("<read/>".into(), |symbol| {
            format!("<read>{}</read>", escape_xml(&symbol.to_string()))
        });
        xml += &format!(
            "  <transition><from>{}</from><to>{}</to>{read}</transition>\n",
            arc.from.index(),
            arc.to.index()
        );
    }
    xml + "</automaton>\n</structure>\n"
}
