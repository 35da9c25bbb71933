//! What the readers of both versions need.

use roxmltree::Node;

use crate::automata::{Alphabet, Point};
use crate::formats::grammar::{Rule, from_rules};
use crate::formats::{Reading, read_regex};
use crate::regex::{Dialect, Notation};
use crate::text::{ReadError, line_of};

pub(super) const START_HINT: &str = "in JFLAP, right-click a state and choose Initial";

pub(super) fn other_kind(jflap_type: &str) -> ReadError {
    ReadError::OtherKind(match jflap_type.to_lowercase() {
        kind if kind.contains("pda") => "a pushdown automaton",
        kind if kind.contains("turing") || kind.contains("tm") => "a Turing machine",
        kind if kind.contains("mealy") => "a Mealy machine",
        kind if kind.contains("moore") => "a Moore machine",
        kind if kind.contains("pumping") => "a pumping lemma game",
        _ => "a JFLAP file with no finite automaton or regex in it",
    })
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

/// `sides` are the tags of a rule's two sides. JFLAP 7 starts from the first rule.
pub(super) fn read_grammar<'a, 'x: 'a>(
    productions: impl Iterator<Item = Node<'a, 'x>>,
    sides: [&'static str; 2],
    start: Option<&str>,
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let (mut line, mut offset) = (1, 0);
    let rule = |node: Node| {
        line += line_of(&node.document().input_text()[offset..], node.range().start - offset) - 1;
        offset = node.range().start;
        let [variable, body] = sides.map(|tag| child_text(node, tag).trim().to_string());
        Rule { variable, body, line }
    };
    let rules: Vec<Rule> = productions.map(rule).collect();
    let start = start.filter(|it| !it.is_empty()).or(rules.first().map(|it| &*it.variable));
    from_rules(&rules, start, notation)
}

/// JFLAP's operators are operators, even where a programmer's alphabet has them all.
pub(super) fn read_expression(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    let mut textbook = notation.in_dialect(Dialect::Textbook);
    if notation.dialect == Dialect::Perl {
        textbook.alphabet = Some(notation.all_symbols().without(&Alphabet::new("+*()! ".chars())));
    }
    read_regex(text, &textbook)
}
