use super::cells::{Cell, Delimiter, Marked, NO_MOVE, opening_marks, unquoted};
use super::header::{self, Header, Heading};
use crate::automata::{Alphabet, StateId};
use crate::formats::columns::split_outside_brackets;
use crate::formats::sketch::{Sketch, State, fenced};
use crate::formats::text::excerpt;
use crate::formats::{ReadError, Reading};
use crate::regex::Notation;

struct Row {
    line: usize,
    state: StateId,
    /// One for each heading.
    cells: Vec<String>,
}

pub(in crate::formats) fn read(
    text: &str,
    notation: &Notation,
) -> Option<Result<Reading, ReadError>> {
    let (numbers, lines): (Vec<usize>, Vec<&str>) =
        (1..).zip(text.lines()).filter(|(_, line)| has_content(line)).unzip();
    // Where a mark is a symbol, a line of a regex can begin with it.
    let below_first = || {
        lines
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, line)| !line.trim_start().starts_with(|c| notation.declares(c)))
    };
    let start_row = below_first().find(|(_, line)| opening_marks(line).0);
    let is_titled =
        |line: &str| line.trim_start_matches(['|', ' ']).to_lowercase().starts_with("state");
    let (marked, _) = start_row.or_else(|| {
        below_first().find(|&(at, line)| opening_marks(line).1 || (at == 1 && is_titled(lines[0])))
    })?;

    Some(match header::find(&lines[..marked], lines[marked], notation) {
        Some(header) => {
            read_table(&header, numbers.into_iter().zip(lines).skip(header.index + 1), notation)
        }
        None => Err(ReadError::on_line(
            numbers[marked],
            "this looks like a row of a transition table, but no header is above it; add a line such as `state a b`, with one symbol over each column",
        )),
    })
}

/// Not blank, a comment, a code fence, a rule or an empty row.
fn has_content(line: &str) -> bool {
    let line = line.trim();
    let is_comment = line.starts_with("//") || line.starts_with("# ") || line.starts_with("##");
    let is_drawing = |c: char| {
        c.is_whitespace() || "-|:+=;,_".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
    };
    !(is_comment || fenced(line) || line.chars().all(is_drawing))
}

fn read_table<'a>(
    header: &Header,
    lines: impl Iterator<Item = (usize, &'a str)>,
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let mut sketch = Sketch::with_list_labels();
    let mut rows = Vec::new();
    for (line, text) in lines {
        if header.delimiter == Delimiter::Bar && header.delimiter.cut(text).len() < 2 {
            sketch.warn(format!(
                "line {line} is not a row of the table, and was left out: {}",
                excerpt(text.trim())
            ));
            continue;
        }
        let (state, cells) =
            read_row(header, text, &mut sketch).map_err(|error| error.at_line(line))?;
        rows.push(Row { line, state, cells });
    }
    for row in &rows {
        for ((heading, _), cell) in header.headings.iter().zip(&row.cells) {
            match heading {
                Heading::Accepts
                    if ["no", "n", "0", "false"]
                        .iter()
                        .chain(&NO_MOVE)
                        .any(|no| cell.eq_ignore_ascii_case(no)) => {}
                Heading::Accepts => sketch.mark_accepting(row.state),
                Heading::Label(label) => {
                    for target in targets(cell, &sketch).map_err(|error| error.at_line(row.line))? {
                        sketch.edge(row.state, label, target);
                    }
                }
            }
        }
    }
    if !sketch.has_accepting_state() {
        sketch.warn("no state is marked with *, so none accepts".into());
    }
    sketch.alphabet =
        (!header.symbols.is_empty()).then(|| Alphabet::new(header.symbols.iter().copied()));
    sketch.finish(notation, "put -> before the start state's name")
}

fn read_row(
    header: &Header,
    line: &str,
    sketch: &mut Sketch,
) -> Result<(StateId, Vec<String>), ReadError> {
    let mut cells = header.delimiter.cut(line);
    let state_cell: Vec<String> =
        cells.drain(..header.state_cells.min(cells.len())).map(|cell| cell.text).collect();
    let state_cell = state_cell.join(" ");
    let Marked { name, is_start, is_accepting } = Marked::read(&state_cell);
    if name.is_empty() {
        return Err(ReadError::malformed(
            "this row has no state; put its name in the first column",
        ));
    }
    let shown = unquoted(name).unwrap_or_else(|| name.into());
    let state = sketch
        .declare(&key(name), State { name: Some(shown), position: None, is_start, is_accepting })?;

    while cells.pop_if(|last| last.text.is_empty()).is_some() {}
    let wanted = header.headings.len();
    let misfit = |advice| {
        let (name, found) = (excerpt(name), cells.len());
        ReadError::malformed(format!(
            "the header has {wanted} columns of moves, and the row of {name} has {found}; {advice}"
        ))
    };
    if cells.len() > wanted {
        return Err(misfit("put several targets in braces, as in {p,q}"));
    }
    if header.delimiter == Delimiter::Spaces && cells.len() < wanted {
        return Ok((
            state,
            by_alignment(&cells, header).ok_or_else(|| misfit("write - where there is no move"))?,
        ));
    }
    Ok((state, cells.into_iter().map(|cell| cell.text).collect()))
}

/// Where cells are left blank, each of the others must stand under exactly one heading.
fn by_alignment(cells: &[Cell], header: &Header) -> Option<Vec<String>> {
    let mut placed = vec![String::new(); header.headings.len()];
    for cell in cells {
        let span = cell.column.saturating_sub(1)..=cell.column + cell.text.chars().count();
        let mut under =
            header.headings.iter().enumerate().filter(|(_, (_, column))| span.contains(column));
        match (under.next(), under.next()) {
            (Some((at, _)), None) if placed[at].is_empty() => placed[at].clone_from(&cell.text),
            _ => return None,
        }
    }
    Some(placed)
}

/// A whole cell that names a state is that state: in a DFA of subsets, `{p,q}` is one.
fn targets(cell: &str, sketch: &Sketch) -> Result<Vec<StateId>, ReadError> {
    let declared = |name: &str| sketch.declared(&key(name), "this row");
    match declared(cell) {
        Ok(state) => Ok(vec![state]),
        Err(_) if NO_MOVE.contains(&cell) => Ok(Vec::new()),
        Err(_) => members(braced(cell).unwrap_or(cell)).into_iter().map(declared).collect(),
    }
}

/// A set is the same name however its members are ordered or spaced.
fn key(name: &str) -> String {
    let Some(inside) = braced(name) else { return name.into() };
    let mut members = members(inside);
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

fn braced(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

fn members(list: &str) -> Vec<&str> {
    let members = split_outside_brackets(list, |character| matches!(character, ',' | ';' | ' '));
    members.into_iter().filter(|member| !member.is_empty()).collect()
}
