//! TikZ pictures, with the `automata` library or with circles of the author's own.

mod options;
mod path;
mod position;

use rustc_hash::FxHashMap;

use super::drawing::{Drawing, NodeId};
use super::{ReadError, Reading, Source};
use crate::text::latex::{Scanner, Token, expanded, plain};
use crate::text::line_of;
use options::{Options, Styles};

const OPENING: &str = "\\begin{tikzpicture}";
const PATH_COMMANDS: [&str; 6] = ["node", "path", "draw", "coordinate", "fill", "filldraw"];

/// These draw what only running them would show.
const PROGRAMS: [&str; 5] = ["foreach", "graph", "pic", "chainin", "input"];

#[derive(Default)]
struct Picture {
    drawing: Drawing,
    styles: Styles,
    /// The options of the picture, and of each scope that is open in it.
    scopes: Vec<Options>,
    /// `None` for a named coordinate.
    named: FxHashMap<String, Option<NodeId>>,
}

pub(super) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    // In quotes it is the name of a state in a table.
    let has_node = || source.text.split('"').step_by(2).any(|it| it.contains("\\node"));
    let is_bare_body = || source.text.contains("state") && has_node();
    (source.text.contains(OPENING) || is_bare_body()).then(|| {
        let text = expanded(source.text)?;
        if text.matches(OPENING).count() > 1 {
            return Err(ReadError::unclear(
                "there are several pictures; keep the one that is the answer",
            ));
        }
        let mut picture = Picture::default();
        picture.styles.define_all_in(source.beside);
        picture.add(&text).map_err(ReadError::into_unclear)?;
        if picture.drawing.nodes.iter().all(|node| node.is_bare) {
            return Err(ReadError::unclear(
                "this TikZ picture has no nodes that are states, as in what the FSM designer \
                 exports; write each state as \\node[state] (p) {p};, or hand in a transition \
                 table",
            ));
        }
        picture.drawing.finish(source, "give the start state the option `initial`")
    })
}

impl Picture {
    fn add(&mut self, text: &str) -> Result<(), ReadError> {
        let (before, body) = text.split_once(OPENING).unwrap_or(("", text));
        self.styles.define_all_in(before);
        let mut scanner = Scanner::new(body);
        self.open_scope(scanner.optional().unwrap_or_default());
        while let Some(token) = scanner.next() {
            let Token::Command(name) = token else { continue };
            let offset = text.len() - scanner.rest.len();
            let located = |error: ReadError| error.at_line(line_of(text, offset));
            match name {
                _ if PATH_COMMANDS.contains(&name) => {
                    path::add(self, name, &mut scanner).map_err(located)?;
                }
                _ if PROGRAMS.contains(&name) => {
                    let advice = "write out each state and each edge";
                    return Err(located(ReadError::malformed(format!(
                        "\\{name} is not run; {advice}"
                    ))));
                }
                "begin" if scanner.argument() == "scope" => {
                    self.open_scope(scanner.optional().unwrap_or_default());
                }
                "end" => match scanner.argument() {
                    "tikzpicture" => break,
                    "scope" if self.scopes.len() > 1 => drop(self.scopes.pop()),
                    _ => {}
                },
                "tikzset" => {
                    let options = self.styles.read(scanner.argument());
                    self.scopes.last_mut().into_iter().for_each(|it| it.inherit(&options));
                }
                "tikzstyle" => self.styles.define_old_style(&mut scanner),
                "begin" | "matrix" | "useasboundingbox" | "clip" => {}
                _ if !plain(&format!("\\{name}")).contains('\\') => {}
                _ => self.drawing.sketch.guess(format!("the command \\{name} was left out")),
            }
        }
        Ok(())
    }

    fn open_scope(&mut self, options: &str) {
        let mut scope = self.scopes.last().cloned().unwrap_or_default();
        scope.inherit(&self.styles.read(options));
        self.scopes.push(scope);
    }
}
