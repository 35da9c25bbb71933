//! A DOT graph's nodes and edges, each with the attributes that Graphviz would give it.

use std::rc::Rc;

use indexmap::IndexMap;

use super::tokens::{self, Token};
use crate::formats::ReadError;
use crate::limits;
use crate::text::latex::Scanner;
use crate::text::line_of;

/// The attributes that bear on what the drawing means.
const KEPT: [&str; 14] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "texlbl",
    "shape",
    "peripheries",
    "style",
    "dir",
    "width",
    "color",
    "fillcolor",
    "penwidth",
    "pos",
];

#[derive(Clone, Default)]
pub(super) struct Attributes([Option<Rc<Token>>; KEPT.len()]);

pub(super) struct Edge {
    /// Places in [`Graph::nodes`].
    pub(super) ends: [usize; 2],
    pub(super) attributes: Attributes,
    /// Without the defaults, which do not apply again when a strict graph repeats an edge.
    pub(super) given: Attributes,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) is_strict: bool,
    pub(super) nodes: IndexMap<String, Attributes>,
    pub(super) edges: Vec<Edge>,
    /// Nodes that are listed under `node [shape=doublecircle]`, too late for it to apply.
    pub(super) listed_late: Vec<usize>,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    next: Token,
    graph: Graph,
}

impl Attributes {
    pub(super) fn token(&self, key: &str) -> Option<&Token> {
        self.0[KEPT.iter().position(|&kept| kept == key)?].as_deref()
    }

    pub(super) fn get(&self, key: &str) -> &str {
        self.token(key).and_then(text_of).unwrap_or_default()
    }

    /// Of all its values together.
    pub(super) fn bytes(&self) -> usize {
        self.0.iter().flatten().filter_map(|token| text_of(token)).map(str::len).sum()
    }

    pub(super) fn update(&mut self, newer: &Self) {
        for (own, newer) in self.0.iter_mut().zip(&newer.0) {
            *own = newer.clone().or(own.take());
        }
    }
}

fn text_of(token: &Token) -> Option<&str> {
    match token {
        Token::Word(text) | Token::Quoted(text) | Token::Html(text) => Some(text),
        _ => None,
    }
}

/// The graph that begins at `start`, and the text after it.
pub(super) fn parse(text: &str, start: usize) -> Result<(Graph, &str), ReadError> {
    let scanner = Scanner::new(&text[start..]);
    let mut parser = Parser { scanner, next: Token::End, graph: Graph::default() };
    match parser.read_graph() {
        Ok(()) => Ok((parser.graph, parser.scanner.rest)),
        Err(error) => Err(error.at_line(line_of(text, text.len() - parser.scanner.rest.len()))),
    }
}

impl Parser<'_> {
    fn read_graph(&mut self) -> Result<(), ReadError> {
        self.advance()?;
        self.graph.is_strict = self.is_at("strict");
        while !matches!(self.next, Token::Sign('{') | Token::End) {
            self.advance()?;
        }
        self.read_body(Defaults::default()).map(drop)
    }

    fn advance(&mut self) -> Result<Token, ReadError> {
        Ok(std::mem::replace(&mut self.next, tokens::next(&mut self.scanner)?))
    }

    fn is_at(&self, keyword: &str) -> bool {
        matches!(&self.next, Token::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    fn eat(&mut self, sign: char) -> Result<bool, ReadError> {
        Ok(self.next == Token::Sign(sign) && self.advance().map(|_| true)?)
    }

    fn id(&mut self) -> Result<Token, ReadError> {
        let found = match &self.next {
            Token::Sign(sign) => format!("`{sign}`"),
            Token::Edge => "an arrow".into(),
            Token::End => "the end of the text".into(),
            _ => return self.advance(),
        };
        Err(ReadError::malformed(format!(
            "a name should come before {found}; write each edge as p -> q [label=\"a\"], and close \
             the graph with }}"
        )))
    }

    /// From one brace up to the other, which is not passed. Returns the nodes named in between.
    fn read_body(&mut self, mut defaults: Defaults) -> Result<Vec<usize>, ReadError> {
        defaults.depth += 1;
        if defaults.depth > limits::DOCUMENT_DEPTH {
            let deep =
                format!("subgraphs lie more than {} deep; leave them out", limits::DOCUMENT_DEPTH);
            return Err(ReadError::Limit(deep));
        }
        self.advance()?;
        let mut named = Vec::new();
        while self.next != Token::Sign('}') {
            if let Some(kind) = ["node", "edge", "graph"].into_iter().find(|it| self.is_at(it)) {
                self.advance()?;
                let given = self.read_attributes()?;
                match kind {
                    "node" => defaults.node.update(&given),
                    "edge" => defaults.edge.update(&given),
                    _ => {}
                }
            } else if !self.eat(';')? {
                named.extend(self.read_statement(&defaults)?);
            }
        }
        named.sort_unstable();
        named.dedup();
        Ok(named)
    }

    fn read_statement(&mut self, defaults: &Defaults) -> Result<Vec<usize>, ReadError> {
        let mut ahead = self.scanner;
        if tokens::next(&mut ahead)? == Token::Sign('=') {
            // An attribute of the graph.
            self.id()?;
            self.advance()?;
            return self.id().map(|_| Vec::new());
        }
        let is_subgraph = self.is_at("subgraph") || self.next == Token::Sign('{');
        let known = self.graph.nodes.len();
        let mut groups = vec![self.read_group(defaults)?];
        while self.next == Token::Edge {
            self.advance()?;
            groups.push(self.read_group(defaults)?);
        }
        let given = self.read_attributes()?;
        if groups.len() == 1 && !is_subgraph {
            for &node in &groups[0] {
                self.graph.nodes[node].update(&given);
                if node < known
                    && defaults.node.get("shape") == "doublecircle"
                    && given.get("shape").is_empty()
                {
                    self.graph.listed_late.push(node);
                }
            }
        }
        let mut attributes = defaults.edge.clone();
        attributes.update(&given);
        for pair in groups.windows(2) {
            if self.graph.edges.len() + pair[0].len() * pair[1].len() > limits::TYPED_EDGES {
                return Err(crate::formats::sketch::too_many_edges());
            }
            let ends = pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| [from, to]));
            let edge = |ends| Edge { ends, attributes: attributes.clone(), given: given.clone() };
            self.graph.edges.extend(ends.map(edge));
        }
        Ok(groups.concat())
    }

    /// A subgraph, or nodes with commas between them.
    fn read_group(&mut self, defaults: &Defaults) -> Result<Vec<usize>, ReadError> {
        if self.is_at("subgraph") {
            self.advance()?;
            if self.next != Token::Sign('{') {
                self.id()?;
            }
        }
        if self.next == Token::Sign('{') {
            let named = self.read_body(defaults.clone())?;
            return self.advance().map(|_| named);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(',')? {
            let id = text_of(&self.id()?).unwrap_or_default().to_string();
            let entry = self.graph.nodes.entry(id);
            nodes.push(entry.index());
            entry.or_insert_with(|| defaults.node.clone());
            // A port only says where on the node an edge ends.
            while self.eat(':')? {
                self.id()?;
            }
        }
        Ok(nodes)
    }

    fn read_attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Attributes::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.id()?;
                if !self.eat('=')? {
                    return Err(ReadError::malformed(
                        "an attribute has no value; put a label with commas in quotes, as in \
                         label=\"a, b\"",
                    ));
                }
                let value = self.id()?;
                if let Some(at) = KEPT.iter().position(|&kept| Some(kept) == text_of(&key)) {
                    attributes.0[at] = Some(Rc::new(value));
                }
                while self.eat(',')? || self.eat(';')? {}
            }
        }
        Ok(attributes)
    }
}
