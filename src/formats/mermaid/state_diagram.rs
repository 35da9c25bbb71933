//! Mermaid state diagrams. An edge from `[*]` marks a start, and one to `[*]` an accepting state.

use super::{DECORATIONS, decoded, is_front_matter};
use crate::automata::{Label, StateId};
use crate::formats::label::{alphabet_comment, commented_alphabet, symbol_text};
use crate::formats::marks::{speaks_of_accepting, speaks_of_no_return};
use crate::formats::sketch::Sketch;
use crate::formats::{Machine, ReadError, Reading, Source};
use crate::regex::{epsilon_name, is_typable};
use crate::text::excerpt;
use crate::text::fence::is_fence;

const TERMINAL: &str = "[*]";

/// What people write on an edge from or to `[*]` as a caption.
const CAPTIONS: [&str; 9] =
    ["start", "begin", "init", "initial", "accept", "accepting", "accepted", "final", "end"];

/// What any other label on such an edge is.
#[derive(Clone, Copy, PartialEq)]
enum Terminal {
    Move,
    Caption,
}

struct Diagram {
    sketch: Sketch,
    terminal: Terminal,
    has_terminal_move: bool,
    /// Notes and descriptions that speak of accepting, each with its line.
    remarks: Vec<(StateId, usize)>,
}

pub(in crate::formats) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let Source { text, notation, .. } = *source;
    let is_header = |line: &str| {
        matches!(line.trim().trim_end_matches(';'), "stateDiagram" | "stateDiagram-v2")
    };
    let header = text.lines().position(is_header)?;
    if text.lines().filter(|line| is_header(line)).count() > 1 {
        return Some(Err(ReadError::unclear(
            "the file holds several state diagrams; keep the one that is the answer",
        )));
    }
    let finish = |Diagram { mut sketch, .. }| {
        sketch.take_marks_from(source.beside, notation);
        sketch.finish_typed(source, "add a line such as [*] --> q0")
    };
    let [likelier, other] = if notation.is_key {
        [Terminal::Caption, Terminal::Move]
    } else {
        [Terminal::Move, Terminal::Caption]
    };
    Some(Diagram::read(text, header, likelier).and_then(
        |diagram| match diagram.has_terminal_move {
            true => Ok(finish(diagram)?.or(
                Diagram::read(text, header, other).and_then(finish),
                "without the labels at [*]",
            )),
            false => finish(diagram),
        },
    ))
}

impl Diagram {
    fn read(text: &str, header: usize, terminal: Terminal) -> Result<Self, ReadError> {
        let mut sketch = Sketch::with_list_labels();
        sketch.alphabet = commented_alphabet(text);
        let mut diagram = Self { sketch, terminal, has_terminal_move: false, remarks: Vec::new() };
        let (mut note_about, mut is_inside) = (None, false);
        for (line, number) in text.lines().zip(1..) {
            let line = line.split("%%").next().unwrap_or_default().trim();
            let keyword = line.split([' ', ':']).next().unwrap_or_default();
            is_inside &= !is_fence(line);
            if number == header + 1 {
                is_inside = true;
            } else if !is_inside {
                if !line.is_empty() && !is_fence(line) && !is_front_matter(line) {
                    diagram
                        .sketch
                        .warn(format!("line {number} is outside the diagram, and was left out"));
                }
            } else if note_about.is_some() || is_note(line) {
                let about = note_about.unwrap_or_else(|| {
                    line.split(':')
                        .next()
                        .and_then(|it| it.split_whitespace().next_back())
                        .unwrap_or_default()
                });
                let state = diagram.sketch.declared(about, "a note").ok();
                diagram
                    .remarks
                    .extend(state.filter(|_| speaks_of_accepting(line)).map(|it| (it, number)));
                let goes_on = line != "end note" && (note_about.is_some() || !line.contains(':'));
                note_about = goes_on.then_some(about);
            } else if !line.is_empty() && (line.contains("-->") || !DECORATIONS.contains(&keyword))
            {
                diagram.add_statement(line, number).map_err(|error| error.at_line(number))?;
            }
        }
        for (state, line) in std::mem::take(&mut diagram.remarks) {
            if !diagram.sketch.is_accepting(state) {
                diagram.sketch.warn(format!(
                    "line {line} only describes a state, and does not make it accept; write `q --> \
                     [*]` for that"
                ));
            }
        }
        Ok(diagram)
    }

    fn add_statement(&mut self, line: &str, number: usize) -> Result<(), ReadError> {
        if let Some(rest) = line.strip_prefix("class ").filter(|_| !line.contains("-->")) {
            let (ids, class) =
                rest.trim_end_matches(';').trim().rsplit_once(' ').unwrap_or((rest, ""));
            return ids.split(',').try_for_each(|id| self.add_class(id, class));
        }
        let mut pieces = line.split(":::");
        let mut plain = pieces.next().unwrap_or_default().to_string();
        let mut classes = Vec::new();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            let id = plain.rsplit([' ', '>']).next().unwrap_or_default().to_string();
            classes.push((id, &piece[..piece.len() - rest.len()]));
            plain += rest;
        }
        self.add_plain_statement(&plain, number)?;
        classes.iter().try_for_each(|(id, class)| self.add_class(id, class))
    }

    fn add_class(&mut self, id: &str, class: &str) -> Result<(), ReadError> {
        if speaks_of_accepting(class) {
            let state = self.state(id)?;
            self.sketch.mark_accepting(state);
        }
        Ok(())
    }

    fn add_plain_statement(&mut self, line: &str, number: usize) -> Result<(), ReadError> {
        let alias = line
            .strip_prefix("state ")
            .and_then(|rest| rest.trim().strip_prefix('"')?.rsplit_once("\" as "));
        if let Some((name, id)) = alias {
            let state = self.state(id)?;
            self.sketch.rename(state, decoded(name));
            return Ok(());
        }
        let (ends, label) = line.split_once(':').unwrap_or((line, ""));
        let label = decoded(label.trim());
        let Some((from, to)) = ends.split_once("-->") else {
            let state =
                self.state(ends.strip_prefix("state ").unwrap_or(ends).trim_end_matches(';'))?;
            self.remarks.extend(speaks_of_accepting(&label).then_some((state, number)));
            if ["->", "→"].iter().any(|arrow| label.contains(arrow)) {
                self.sketch
                    .warn(format!("line {number} was read as a description, and not as an edge"));
            }
            return Ok(());
        };
        let (from, to) = (from.trim(), to.trim().trim_end_matches(';'));
        let is_caption = label.is_empty()
            || matches!(&*label, "ε" | "λ")
            || CAPTIONS.iter().any(|word| label.to_lowercase().split(' ').any(|it| it == *word));
        if to == TERMINAL && speaks_of_no_return(&label) {
            return self.state(from).map(drop);
        }
        if [from, to].contains(&TERMINAL) && !is_caption {
            self.has_terminal_move = true;
            let how = if self.terminal == Terminal::Move { "a move" } else { "a caption" };
            self.sketch.warn(format!(
                "on line {number}, the label \"{}\" at [*] was read as {how}",
                excerpt(&label)
            ));
        }
        let is_move = !is_caption && self.terminal == Terminal::Move;
        let (source, target) = match (from, to) {
            (TERMINAL, _) => {
                let target = self.state(to)?;
                let start = if is_move { self.sketch.state("[start]") } else { target };
                self.sketch.mark_start(start);
                (start, target)
            }
            (_, TERMINAL) => {
                let source = self.state(from)?;
                let end = if is_move { self.sketch.state("[end]") } else { source };
                self.sketch.mark_accepting(end);
                (source, end)
            }
            _ => (self.state(from)?, self.state(to)?),
        };
        if is_move || ![from, to].contains(&TERMINAL) {
            self.sketch.edge_that_needs_label(source, &label, target);
        }
        Ok(())
    }

    fn state(&mut self, text: &str) -> Result<StateId, ReadError> {
        let id = text.trim();
        if id.is_empty()
            || id.contains("--")
            || id.contains(|c: char| c.is_whitespace() || "{}[]<>→⟶⇒=()".contains(c))
        {
            return Err(ReadError::malformed(format!(
                "\"{}\" is not a state's id; write each line as `p --> q : a`, without nested \
                 states or forks",
                excerpt(id)
            )));
        }
        Ok(self.sketch.state(id))
    }
}

/// A state may be called `note`, and a note may quote an edge.
fn is_note(line: &str) -> bool {
    line.starts_with("note ") && !line.split(':').next().unwrap_or(line).contains("-->")
}

fn encoded(text: &str) -> String {
    let encode = |c: char| {
        if (c.is_alphanumeric() && is_typable(c)) || c == ',' {
            c.to_string()
        } else {
            format!("#{};", c as u32)
        }
    };
    text.chars().map(encode).collect()
}

pub(in crate::formats) fn write(machine: &Machine) -> String {
    let is_plain = |name: &str| {
        name.strip_prefix(|first: char| first.is_ascii_alphabetic())
            .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let names_are_ids = machine.drawn_states().all(|state| is_plain(&machine.name(state)));
    let id = |state: StateId| {
        if names_are_ids { machine.name(state).into_owned() } else { format!("s{}", state.index()) }
    };

    let mut lines = vec!["stateDiagram-v2".to_string(), "direction LR".into()];
    let alphabet = machine.nfa.alphabet();
    lines.extend(alphabet_comment(alphabet).map(|comment| format!("%% {comment}")));
    let label_text =
        |label: &Label| label.symbol().map_or(epsilon_name(alphabet).into(), symbol_text);
    lines.extend(machine.drawn_states().map(|state| match names_are_ids {
        true => id(state),
        false => format!("state \"{}\" as {}", encoded(&machine.name(state)), id(state)),
    }));
    lines.extend(machine.nfa.starts().iter().map(|&start| format!("{TERMINAL} --> {}", id(start))));
    for edge in machine.joined_edges() {
        // A comma could be a symbol, so only letters and digits share a line.
        let can_join = |a: &Label, b: &Label| {
            !alphabet.contains(',')
                && [a, b]
                    .iter()
                    .all(|label| label.symbol().is_none_or(|it| it.is_ascii_alphanumeric()))
        };
        for labels in edge.labels.chunk_by(can_join) {
            let labels: Vec<String> =
                labels.iter().map(|label| encoded(&label_text(label))).collect();
            lines.push(format!("{} --> {} : {}", id(edge.from), id(edge.to), labels.join(", ")));
        }
    }
    lines.extend(
        machine.nfa.accepting().iter().map(|state| format!("{} --> {TERMINAL}", id(state))),
    );
    lines.join("\n    ") + "\n"
}
