//! One statement of a picture: its nodes, and the lines between them.

use super::options::{Options, Tips};
use super::{PATH_COMMANDS, Picture, position};
use crate::automata::Point;
use crate::formats::ReadError;
use crate::formats::drawing::{Node, NodeId};
use crate::text::excerpt;
use crate::text::latex::{Scanner, Token, plain};

/// Shapes that a path may draw, which connect nothing.
const SHAPES: [&str; 6] = ["circle", "ellipse", "rectangle", "arc", "grid", "cycle"];

struct Line {
    /// `None` is a place where there is no node.
    from: Option<NodeId>,
    to: Option<NodeId>,
    options: Options,
    labels: Vec<String>,
    /// An `edge` leaves the path where it was, and other lines move it on.
    is_edge: bool,
    is_open: bool,
}

struct Path<'a> {
    picture: &'a mut Picture,
    options: Options,
    is_drawn: bool,
    at_node: Option<NodeId>,
    at_point: Option<Point>,
    /// The latest line, which may still get its end or a label.
    line: Option<Line>,
}

pub(super) fn add(
    picture: &mut Picture,
    command: &str,
    scanner: &mut Scanner,
) -> Result<(), ReadError> {
    let mut options = picture.scopes.last().cloned().unwrap_or_default();
    options.extend(picture.styles.read("every path"));
    let is_drawn = command == "draw";
    let at_point = Some(Point::default());
    let mut path = Path { picture, options, is_drawn, at_node: None, at_point, line: None };
    if matches!(command, "node" | "coordinate") {
        path.add_operation(command, scanner)?;
    }
    while path.add_next(scanner)? {}
    path.end_line()
}

impl Path<'_> {
    /// Returns whether the statement goes on.
    fn add_next(&mut self, scanner: &mut Scanner) -> Result<bool, ReadError> {
        if let Some(list) = scanner.optional() {
            let options = self.picture.styles.read(list);
            match self.line.as_mut().filter(|line| line.is_open) {
                Some(line) => line.options.extend(options),
                None => self.options.extend(options),
            }
        } else if let Some(place) = scanner.enclosed('(', ')') {
            self.arrive(place.trim())?;
        } else if let Some(sign) = ["--", "-|", "|-", ".."].into_iter().find(|it| scanner.eat(it)) {
            self.add_operation(sign, scanner)?;
        } else {
            scanner.rest = scanner.rest.trim_start();
            let start = *scanner;
            match scanner.next() {
                None | Some(Token::Character(';')) => return Ok(false),
                // The semicolon was forgotten.
                Some(Token::Command(name)) if name == "end" || PATH_COMMANDS.contains(&name) => {
                    *scanner = start;
                    return Ok(false);
                }
                Some(Token::Character('+' | ',' | '{' | '}')) => {}
                _ => {
                    scanner.rest =
                        scanner.rest.trim_start_matches(|it: char| it.is_ascii_alphabetic());
                    self.add_operation(scanner.since(start), scanner)?;
                }
            }
        }
        Ok(true)
    }

    fn add_operation(&mut self, name: &str, scanner: &mut Scanner) -> Result<(), ReadError> {
        match name {
            "node" => self.add_node(scanner)?,
            "coordinate" => {
                scanner.optional();
                let name = scanner.enclosed('(', ')').unwrap_or_default();
                self.picture.named.insert(name.trim().into(), None);
                scanner.eat("at").then(|| scanner.enclosed('(', ')'));
            }
            "edge" | "to" | "--" | "-|" | "|-" | ".." => self.begin_line(name == "edge")?,
            "controls" | "and" => {
                while scanner.eat("+") {}
                scanner.enclosed('(', ')');
            }
            _ if SHAPES.contains(&name) => {
                if let Some(node) = self.at_node.filter(|_| name == "circle") {
                    let drawing = &mut self.picture.drawing;
                    drawing[node].is_accepting = true;
                    drawing.sketch.guess(format!(
                        "the circle around ({}) was taken to make it accept",
                        excerpt(&drawing[node].id)
                    ));
                }
                (self.line, self.at_node) = (None, None);
                scanner.optional();
                scanner.enclosed('(', ')');
            }
            _ => {
                return Err(ReadError::malformed(format!(
                    "`{}` is not understood here; write each edge as \\path (p) edge node {{a}} \
                     (q);",
                    excerpt(name)
                )));
            }
        }
        Ok(())
    }

    fn begin_line(&mut self, is_edge: bool) -> Result<(), ReadError> {
        // A line goes on through a corner, and through the second `..` of a curve.
        if let Some(line) =
            self.line.as_mut().filter(|it| !it.is_edge && !is_edge && it.to.is_none())
        {
            line.is_open = true;
            return Ok(());
        }
        self.end_line()?;
        let mut options = self.options.clone();
        options.extend(self.picture.styles.read(if is_edge { "every edge" } else { "every to" }));
        let (from, labels) = (self.at_node, Vec::new());
        self.line = Some(Line { from, to: None, options, labels, is_edge, is_open: true });
        Ok(())
    }

    fn arrive(&mut self, place: &str) -> Result<(), ReadError> {
        let node = self.node_at(place);
        let Some(line) = self.line.as_mut().filter(|line| line.is_open) else {
            self.end_line()?;
            self.at_point = self.position_of(place);
            self.at_node = node?;
            return Ok(());
        };
        line.is_open = false;
        line.to =
            if line.options.is_loop() || place.is_empty() { line.from } else { node.clone()? };
        if line.options.is_loop() && !place.is_empty() && node != Ok(line.from) {
            self.picture.drawing.sketch.guess(format!(
                "an edge to ({}) has the option `loop`, and was read as TikZ draws it: as a loop \
                 on the state that it leaves",
                excerpt(place)
            ));
        }
        if !line.is_edge {
            self.at_node = line.to;
        }
        Ok(())
    }

    /// The node of `p`, `p.north` or `[xshift=1pt]p.30`. `None` for a place without one.
    fn node_at(&self, place: &str) -> Result<Option<NodeId>, ReadError> {
        let name = place.rsplit(']').next().unwrap_or(place).trim();
        let anchored = name.rsplit_once('.').map_or(name, |(node, _)| node.trim());
        let named = |name| self.picture.named.get(name).copied();
        let is_place = name.is_empty() || name.contains([',', ':', '$', '|']);
        named(name).or_else(|| named(anchored)).or(is_place.then_some(None)).ok_or_else(|| {
            ReadError::malformed(format!(
                "no node is called ({}); add it before this line, or correct the name",
                excerpt(name)
            ))
        })
    }

    fn position_of(&self, place: &str) -> Option<Point> {
        match self.node_at(place) {
            Ok(Some(node)) => self.picture.drawing[node].position,
            _ => position::of_coordinate(place, &self.options),
        }
    }

    fn add_node(&mut self, scanner: &mut Scanner) -> Result<(), ReadError> {
        let (mut list, mut id, mut at) = (String::from("every node"), None, self.at_point);
        let text = loop {
            if let Some(more) = scanner.optional() {
                list.extend([",", more]);
            } else if let Some(name) = scanner.enclosed('(', ')') {
                id = Some(name.trim());
            } else if scanner.eat("at") {
                at = scanner.enclosed('(', ')').and_then(|place| self.position_of(place.trim()));
            } else {
                break scanner.group().ok_or_else(|| {
                    ReadError::malformed(
                        "a node has no text; put {} or its name in braces after it",
                    )
                })?;
            }
        };
        let mut own = self.picture.styles.read(&list);
        if own.has("state") {
            own = self.picture.styles.read(&format!("every state,{list}"));
        }
        let caption = plain(text);
        if let Some(line) = self.line.as_mut().filter(|_| !own.has("state")) {
            line.labels.push(caption);
            return Ok(());
        }
        let mut placement = self.options.clone();
        placement.extend(own.clone());
        let id = id.or(own.get("name")).unwrap_or_default();
        let node = Node {
            id: id.into(),
            caption,
            position: position::of_node(&placement, at, |other| self.position_of(other)),
            is_bare: !own.has_outline() && !own.is_start() && !own.is_accepting(),
            is_start: own.is_start(),
            is_accepting: own.is_accepting(),
            stands_out: ["fill", "thick", "very thick", "ultra thick"]
                .iter()
                .any(|it| list.contains(it)),
        };
        let is_loose_text = node.is_bare && id.is_empty();
        let node = self.picture.drawing.add(node);
        self.picture.named.extend((!id.is_empty()).then(|| (id.into(), Some(node))));
        if let Some(line) = self.line.as_mut().filter(|it| !it.is_open && it.to.is_none()) {
            line.to = Some(node);
        }
        if !is_loose_text {
            self.at_node = Some(node);
        }
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), ReadError> {
        let Some(Line { from, to, options, mut labels, is_edge, .. }) = self.line.take() else {
            return Ok(());
        };
        let given =
            options.iter().filter(|(key, _)| key.starts_with("edge label") || *key == "edge node");
        labels.extend(given.map(
            |(key, text)| match text.find('{').filter(|_| key == "edge node") {
                Some(at) => plain(Scanner::new(&text[at..]).argument()),
                None => plain(text),
            },
        ));
        labels.retain(|label| !label.trim().is_empty());
        let label = labels.join(", ");
        let is_shown = options.get("draw").map_or(is_edge || self.is_drawn, |it| it != "none");
        let is_brace = options.get("decoration").is_some_and(|it| it.contains("brace"));
        let drawing = &mut self.picture.drawing;
        if is_brace || (label.is_empty() && (!is_shown || from.or(to).is_none())) {
            return Ok(());
        }
        let is_loose = |end: Option<NodeId>| end.is_none();
        if (is_loose(from) || is_loose(to)) && (1..=3).contains(&label.chars().count()) || !is_shown
        {
            let label = excerpt(&label);
            drawing
                .sketch
                .guess(format!("the line labelled \"{label}\" does not plainly join two states"));
        }
        let to = if options.is_loop() { from } else { to };
        let loose_end = Node { is_bare: true, ..Node::default() };
        let [from, to] =
            [from, to].map(|end| end.unwrap_or_else(|| drawing.add(loose_end.clone())));
        if options.tips() != Tips::Backward {
            drawing.connect(from, &label, to)?;
        }
        if options.tips() != Tips::Forward {
            drawing.connect(to, &label, from)?;
        }
        Ok(())
    }
}
