//! Flowcharts. `(((q)))` accepts, and an arrow from a node that is no state marks the start.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{DECORATIONS, decoded, is_front_matter};
use crate::formats::drawing::{Drawing, Node, NodeId};
use crate::formats::marks::{speaks_of_accepting, speaks_of_start};
use crate::formats::{ReadError, Reading, Source};
use crate::text::latex::{Scanner, has_traces, plain};
use crate::text::{excerpt, html};

/// Each opening with its closing, the longer before the shorter.
const SHAPES: [(&str, &str); 10] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

#[derive(Default)]
struct Chart {
    drawing: Drawing,
    nodes: FxHashMap<String, NodeId>,
    /// Each node with a class that it was given.
    classes: Vec<(NodeId, String)>,
    hidden_classes: FxHashSet<String>,
    circles: Vec<NodeId>,
}

struct Link {
    label: String,
    is_visible: bool,
    points_back_too: bool,
}

pub(in crate::formats) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let header = source.text.lines().position(|line| after_header(line).is_some())?;
    Some(read_chart(source, header).map_err(ReadError::into_unclear))
}

/// What follows `flowchart LR` on its line.
fn after_header(line: &str) -> Option<&str> {
    let (header, rest) = line.split_once(';').unwrap_or((line, ""));
    let mut words = header.split("%%").next()?.split_whitespace();
    let is_header = matches!(words.next()?, "flowchart" | "graph")
        && matches!(words.next(), None | Some("LR" | "RL" | "TD" | "TB" | "BT"));
    is_header.then_some(rest)
}

fn read_chart(source: &Source, header: usize) -> Result<Reading, ReadError> {
    let mut chart = Chart::default();
    for (line, number) in source.text.lines().zip(1..) {
        let line = line.split("%%").next().unwrap_or_default().trim();
        if number > header {
            let statements = after_header(line).filter(|_| number == header + 1).unwrap_or(line);
            chart.add_line(statements).map_err(|error| error.at_line(number))?;
        } else if !line.is_empty() && !is_front_matter(line) {
            chart
                .drawing
                .sketch
                .warn(format!("line {number} is outside the diagram, and was left out"));
        }
    }
    let Chart { mut drawing, classes, hidden_classes, circles, .. } = chart;
    for (node, class) in classes {
        let node = &mut drawing[node];
        match hidden_classes.contains(&class) || class.contains("hid") || class.contains("invis") {
            true => node.is_bare = true,
            false if speaks_of_accepting(&class) => node.is_accepting = true,
            false if speaks_of_start(&class) => node.is_start = !speaks_of_start(&node.caption),
            false => node.stands_out = true,
        }
    }
    // Before Mermaid had double circles, people made only the accepting states round.
    if drawing.nodes.iter().all(|node| !node.stands_out) {
        circles.into_iter().for_each(|node| drawing[node].stands_out = true);
    }
    drawing.finish(source, "add a line such as start[ ] --> q0")
}

impl Chart {
    fn add_line(&mut self, line: &str) -> Result<(), ReadError> {
        let mut scanner = Scanner::new(line);
        while !scanner.rest.trim().is_empty() {
            let mut words = scanner.rest.split(';').next().unwrap_or_default().split_whitespace();
            let (keyword, subject) =
                (words.next().unwrap_or_default(), words.next().unwrap_or_default());
            let is_keyword = !subject.starts_with(['-', '=', '&']);
            let keyword = if is_keyword { keyword.trim_end_matches(':') } else { "" };
            if DECORATIONS.contains(&keyword) || ["subgraph", "end", "class"].contains(&keyword) {
                self.add_setting(keyword, scanner.until(";").trim()[keyword.len()..].trim());
            } else if !scanner.eat(";") {
                self.add_chain(&mut scanner)?;
            }
        }
        Ok(())
    }

    fn add_setting(&mut self, keyword: &str, setting: &str) {
        let tight = setting.replace(", ", ",");
        let (subjects, value) = tight.split_once(' ').unwrap_or((&tight, ""));
        let value = value.replace(' ', "");
        let hides = ["display:none", "stroke:none", "opacity:0", "stroke-width:0"]
            .iter()
            .any(|it| value.split(',').any(|rule| rule.trim_end_matches("px") == *it));
        for subject in subjects.split(',') {
            match (keyword, self.nodes.get(subject)) {
                ("classDef", _) if hides => drop(self.hidden_classes.insert(subject.into())),
                ("class", _) => {
                    let node = self.node(subject);
                    self.classes.push((node, value.clone()));
                }
                ("style", Some(&node)) if hides => self.drawing[node].is_bare = true,
                ("style", Some(&node)) => self.drawing[node].stands_out = true,
                _ => {}
            }
        }
    }

    fn add_chain(&mut self, scanner: &mut Scanner) -> Result<(), ReadError> {
        let mut sources = self.read_group(scanner)?;
        while let Some(link) = read_link(scanner) {
            let targets = self.read_group(scanner)?;
            for &from in sources.iter().filter(|_| link.is_visible) {
                for &to in &targets {
                    self.drawing.connect(from, &link.label, to)?;
                    if link.points_back_too {
                        self.drawing.connect(to, &link.label, from)?;
                    }
                }
            }
            sources = targets;
        }
        if scanner.eat(";") || scanner.rest.trim().is_empty() {
            Ok(())
        } else {
            Err(not_understood(scanner))
        }
    }

    fn read_group(&mut self, scanner: &mut Scanner) -> Result<Vec<NodeId>, ReadError> {
        let mut nodes = vec![self.read_node(scanner)?];
        while scanner.eat("&") {
            nodes.push(self.read_node(scanner)?);
        }
        Ok(nodes)
    }

    fn node(&mut self, id: &str) -> NodeId {
        let new = || Node { id: id.into(), caption: id.into(), ..Node::default() };
        *self.nodes.entry(id.into()).or_insert_with(|| self.drawing.add(new()))
    }

    fn read_node(&mut self, scanner: &mut Scanner) -> Result<NodeId, ReadError> {
        let id = read_id(scanner).ok_or_else(|| not_understood(scanner))?;
        let node = self.node(id);
        if scanner.eat("@{") {
            for (key, value) in scanner.until("}").split(',').filter_map(|it| it.split_once(':')) {
                let node = &mut self.drawing[node];
                match (key.trim(), value.trim().trim_matches('"')) {
                    ("label", text) => node.caption = shown(text),
                    ("shape", "dbl-circ" | "double-circle") => node.is_accepting = true,
                    (
                        "shape",
                        "sm-circ" | "small-circle" | "start" | "f-circ" | "junction" | "text",
                    ) => {
                        (node.is_bare, node.caption) = (true, String::new());
                    }
                    _ => {}
                }
            }
        } else if let Some(&(opening, closing)) = SHAPES.iter().find(|it| scanner.eat(it.0)) {
            let caption = shown(&read_text(scanner, closing));
            self.drawing[node].is_accepting |= opening == "(((";
            self.drawing[node].is_bare |= caption.is_empty() && !opening.starts_with("((");
            self.drawing[node].caption = caption;
            self.circles.extend((opening == "((").then_some(node));
        }
        if scanner.eat(":::") {
            self.classes.extend(read_id(scanner).map(|class| (node, class.into())));
        }
        Ok(node)
    }
}

fn read_id<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let rest = scanner.rest.trim_start();
    let ends_here = |&(at, sign): &(usize, char)| match sign {
        '-' | '.' => !rest[at + 1..].starts_with(char::is_alphanumeric),
        _ => sign.is_whitespace() || "()[]{}<>=~&|;:@\"".contains(sign),
    };
    let end = rest.char_indices().find(ends_here).map_or(rest.len(), |(at, _)| at);
    scanner.rest = &rest[end..];
    (end > 0).then(|| &rest[..end])
}

/// Up to `closing`, which is passed. Inside quotes it does not count.
fn read_text(scanner: &mut Scanner, closing: &str) -> String {
    let quoted = if scanner.eat("\"") { scanner.until("\"") } else { "" };
    [quoted, scanner.until(closing)].concat()
}

/// `-->|a|`, `-- a -->`, and the same with dots or double lines.
fn read_link(scanner: &mut Scanner) -> Option<Link> {
    let mut ahead = *scanner;
    let points_back_too = ahead.eat("<");
    let shaft = read_shaft(&mut ahead).filter(|shaft| shaft.len() > 1)?;
    let mut label = String::new();
    if let Some(closing) =
        [("--", "--"), ("==", "=="), ("-.", ".-")].iter().find(|it| it.0 == shaft)
    {
        label = read_text(&mut ahead, closing.1);
        ahead.rest = ahead.rest.trim_start_matches(['-', '=', '.']).trim_start_matches('>');
    } else if ahead.eat("|") {
        label = read_text(&mut ahead, "|");
    }
    *scanner = ahead;
    Some(Link { label: shown(&label), is_visible: !shaft.starts_with('~'), points_back_too })
}

/// With its tip.
fn read_shaft<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let rest = scanner.rest.trim_start();
    let after = rest.trim_start_matches(['-', '=', '.', '~']);
    scanner.rest = after.strip_prefix('>').unwrap_or(after);
    (after.len() < rest.len()).then(|| &rest[..rest.len() - scanner.rest.len()])
}

fn shown(text: &str) -> String {
    let text = text.trim().trim_matches('`');
    match html::has_html_traces(text) {
        _ if has_traces(text) => plain(text),
        true => decoded(&html::to_text(text).unwrap_or_default()).trim().into(),
        false => decoded(text),
    }
}

fn not_understood(scanner: &Scanner) -> ReadError {
    ReadError::malformed(format!(
        "\"{}\" is not understood here; write each edge as p -->|a| q",
        excerpt(scanner.rest.trim())
    ))
}
