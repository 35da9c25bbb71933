//! Mermaid state diagrams. An edge from `[*]` marks a start, and one to `[*]` an accepting state.

use super::sketch::Sketch;
use super::{Machine, ReadError, Reading};
use crate::automata::{Label, StateId};
use crate::regex::Notation;
use crate::text::excerpt;
use crate::text::fence::is_fence;

const TERMINAL: &str = "[*]";

/// Lines that begin with these change only the look.
const DECORATIONS: [&str; 8] =
    ["direction", "classDef", "class", "style", "accTitle", "accDescr", "hide", "scale"];

pub(super) fn read(text: &str, notation: &Notation) -> Option<Result<Reading, ReadError>> {
    let is_header = |line: &str| {
        matches!(line.trim().trim_end_matches(';'), "stateDiagram" | "stateDiagram-v2")
    };
    let header = text.lines().position(is_header)?;
    if text.lines().filter(|line| is_header(line)).count() > 1 {
        return Some(Err(ReadError::malformed(
            "the file holds several state diagrams; keep the one that is the answer",
        )));
    }
    let mut sketch = Sketch::with_list_labels();
    let mut is_in_note = false;
    for (line, number) in
        text.lines().zip(1..).skip(header + 1).take_while(|(line, _)| !is_fence(line))
    {
        let line = line.split("%%").next().unwrap_or_default().trim();
        let keyword = line.split([' ', ':']).next().unwrap_or_default();
        if is_in_note || (keyword == "note" && !line.contains("-->")) {
            is_in_note = line != "end note" && (is_in_note || !line.contains(':'));
        } else if !line.is_empty()
            && (line.contains("-->") || !DECORATIONS.contains(&keyword))
            && let Err(error) = read_statement(line, &mut sketch)
        {
            return Some(Err(error.at_line(number)));
        }
    }
    Some(sketch.finish(notation, "add a line such as [*] --> q0"))
}

fn read_statement(line: &str, sketch: &mut Sketch) -> Result<(), ReadError> {
    let line = without_classes(line);
    let alias = line
        .strip_prefix("state ")
        .and_then(|rest| rest.trim().strip_prefix('"')?.rsplit_once("\" as "));
    if let Some((name, id)) = alias {
        let state = sketch.state(identifier(id)?);
        sketch.rename(state, decoded(name));
        return Ok(());
    }
    let (ends, label) = line.split_once(':').unwrap_or((&line, ""));
    match ends.split_once("-->").map(|(from, to)| (from.trim(), to.trim().trim_end_matches(';'))) {
        Some((TERMINAL, to)) => {
            let state = sketch.state(identifier(to)?);
            sketch.mark_start(state);
        }
        Some((from, TERMINAL)) => {
            let state = sketch.state(identifier(from)?);
            sketch.mark_accepting(state);
        }
        Some((from, to)) => {
            let (source, target) = (sketch.state(identifier(from)?), sketch.state(identifier(to)?));
            sketch.edge_that_needs_label(source, &decoded(label.trim()), target);
        }
        None => drop(sketch.state(identifier(ends.strip_prefix("state ").unwrap_or(ends))?)),
    }
    Ok(())
}

/// Drops `:::name`, which gives a state a style.
fn without_classes(line: &str) -> String {
    let mut pieces = line.split(":::");
    let first = pieces.next().unwrap_or_default();
    let others =
        pieces.map(|piece| piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_'));
    [first].into_iter().chain(others).collect()
}

fn identifier(text: &str) -> Result<&str, ReadError> {
    let id = text.trim();
    if id.is_empty()
        || id.contains(|c: char| c.is_whitespace() || "{}[]<>".contains(c))
        || id == "--"
    {
        let message = format!(
            "\"{}\" is not a state's id; write each line as `p --> q : a`, without nested states \
             or forks",
            excerpt(id)
        );
        return Err(ReadError::malformed(message));
    }
    Ok(id)
}

/// Mermaid writes a special character as `#59;`.
fn decoded(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut plain = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        match piece
            .split_once(';')
            .and_then(|(code, rest)| Some((char::from_u32(code.parse().ok()?)?, rest)))
        {
            Some((character, rest)) => plain.extend([character].into_iter().chain(rest.chars())),
            None => plain.extend(['#'].into_iter().chain(piece.chars())),
        }
    }
    plain
}

fn encoded(text: &str) -> String {
    let encode = |c: char| {
        if c.is_alphanumeric() || c == ',' { c.to_string() } else { format!("#{};", c as u32) }
    };
    text.chars().map(encode).collect()
}

pub(super) fn write(machine: &Machine) -> String {
    let is_plain = |name: &str| {
        name.strip_prefix(|first: char| first.is_ascii_alphabetic())
            .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let names_are_ids = machine.drawn_states().all(|state| is_plain(&machine.name(state)));
    let id = |state: StateId| {
        if names_are_ids { machine.name(state).into_owned() } else { format!("s{}", state.index()) }
    };

    let mut lines = vec!["stateDiagram-v2".to_string(), "direction LR".into()];
    lines.extend(machine.drawn_states().map(|state| match names_are_ids {
        true => id(state),
        false => format!("state \"{}\" as {}", encoded(&machine.name(state)), id(state)),
    }));
    lines.extend(machine.nfa.starts().iter().map(|&start| format!("{TERMINAL} --> {}", id(start))));
    for edge in machine.joined_edges() {
        // A comma could be a symbol, so only letters and digits share a line.
        let can_join = |a: &Label, b: &Label| {
            !machine.nfa.alphabet().contains(',')
                && [a, b].iter().all(|label| label.symbol().is_none_or(char::is_alphanumeric))
        };
        for labels in edge.labels.chunk_by(can_join) {
            let labels: Vec<String> =
                labels.iter().map(|label| encoded(&label.to_string())).collect();
            lines.push(format!("{} --> {} : {}", id(edge.from), id(edge.to), labels.join(", ")));
        }
    }
    lines.extend(
        machine.nfa.accepting().iter().map(|state| format!("{} --> {TERMINAL}", id(state))),
    );
    lines.join("\n    ") + "\n"
}
