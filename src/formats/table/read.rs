use super::cells::{Cell, Delimiter, Marked, opening_marks, unquoted};
use super::header::{self, Header, Heading};
use super::remarks::{Remark, remarks};
use crate::automata::{Alphabet, StateId};
use crate::formats::sketch::{Sketch, State};
use crate::formats::{ReadError, Reading};
use crate::regex::{Dialect, Notation};
use crate::render::table::NO_MOVE;
use crate::text::columns::split_outside_brackets;
use crate::text::excerpt;
use crate::text::fence::is_fence;

const YES: [&str; 11] = ["yes", "y", "1", "true", "t", "x", "*", "✓", "✔", "accept", "final"];
const NO: [&str; 7] = ["no", "n", "0", "false", "✗", "✘", "reject"];

/// A row's cells, each with the number of its heading. Blank ones may be left out.
type Placed = Vec<(usize, String)>;

struct Row {
    line: usize,
    state: StateId,
    cells: Placed,
}

pub(in crate::formats) fn read(
    text: &str,
    notation: &Notation,
) -> Option<Result<Reading, ReadError>> {
    let (numbers, lines): (Vec<usize>, Vec<&str>) = (1..)
        .zip(text.lines())
        .filter(|(_, line)| has_content(line) && remarks(line).is_none())
        .unzip();
    let known_row = row_of_a_state(&lines, notation)?;
    let Some(header) = header::find(&lines[..known_row], lines[known_row], notation) else {
        return Some(Err(ReadError::on_line(
            numbers[known_row],
            "this looks like a row of a transition table, but its header was not found; above the \
             rows write a line such as `state a b`, with one symbol over each column and no other \
             columns",
        )));
    };
    let could_be_a_regex =
        lines[..header.index].iter().find(|title| title.trim_matches('*').contains(['*', '+']));
    let title = could_be_a_regex.map(|title| {
        format!("\"{}\" stands above the table, and was taken for a title", excerpt(title.trim()))
    });
    let read = |is_sign_a_symbol| {
        let rows = numbers.iter().copied().zip(lines.iter().copied()).skip(header.index + 1);
        read_table(text, &header, rows, is_sign_a_symbol, notation)
    };
    let outcome = match doubtful_sign(&header, notation) {
        None => read(false),
        Some((sign, is_symbol)) => read(is_symbol).map(|reading| {
            let [taken, other] = if is_symbol { ["a symbol", "ε"] } else { ["ε", "a symbol"] };
            let warning = format!(
                "the column `{sign}` was read as {taken}; head it \"{sign}\" in quotes for the \
                 symbol, or ε"
            );
            reading
                .or(read(!is_symbol), format!("with the column `{sign}` as {other}"))
                .warned(Some(warning))
        }),
    };
    Some(outcome.map(|reading| reading.warned(title)))
}

/// A heading that may be ε or a symbol, and whether the symbol is likelier. An `e` is ε only after
/// the letters that people use in examples.
fn doubtful_sign(header: &Header, notation: &Notation) -> Option<(char, bool)> {
    let headings = || header.headings.iter().map(|(heading, _)| heading);
    let sign = headings()
        .find_map(|it| if let Heading::SymbolOrEpsilon(sign) = it { Some(*sign) } else { None })?;
    let speaks_for_symbol = |heading: &Heading| match heading {
        Heading::Symbols(symbols) => symbols.iter().any(|it| ('d'..='w').contains(it)),
        Heading::Label(label) => label.is_empty(),
        _ => false,
    };
    let is_alone = header.headings.len() == 1;
    Some((sign, !notation.is_key && (sign != 'e' || is_alone || headings().any(speaks_for_symbol))))
}

/// A line that can only be a state's row, which is what makes the text a table: the first that
/// opens with an arrow. In a table that lacks its start, one that opens with `*` or follows `state
/// …`.
fn row_of_a_state(lines: &[&str], notation: &Notation) -> Option<usize> {
    // Where a mark is a symbol, a line of a regex can open with it.
    let mut rows = (1..lines.len()).filter(|&at| {
        !lines[at]
            .trim_start()
            .starts_with(|c| notation.declares(c) && notation.dialect != Dialect::Perl)
    });
    let has_heading =
        lines.first()?.trim_start_matches(['|', ' ']).to_lowercase().starts_with("state");
    rows.clone()
        .find(|&at| opening_marks(lines[at]).0)
        .or_else(|| rows.find(|&at| opening_marks(lines[at]).1 || (at == 1 && has_heading)))
}

/// Not blank, a comment, a code fence, a rule or an empty row.
fn has_content(line: &str) -> bool {
    let line = line.trim();
    let is_comment = line.starts_with("//") || line.starts_with("# ") || line.starts_with("##");
    let is_drawing = |c: char| {
        c.is_whitespace() || "-|:+=;,_".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
    };
    !(is_comment || is_fence(line) || line.chars().all(is_drawing))
}

fn read_table<'a>(
    text: &str,
    header: &Header,
    lines: impl Iterator<Item = (usize, &'a str)>,
    is_sign_a_symbol: bool,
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
        for (column, cell) in &row.cells {
            let is_among =
                |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
            let labels = match &header.headings[*column].0 {
                Heading::Symbols(symbols) => symbols.iter().map(char::to_string).collect(),
                Heading::SymbolOrEpsilon(sign) => {
                    vec![String::from_iter(is_sign_a_symbol.then_some(sign))]
                }
                Heading::Label(label) => vec![label.clone()],
                Heading::Accepts if is_among(&NO) || is_among(&NO_MOVE) => continue,
                Heading::Accepts if is_among(&YES) => {
                    sketch.mark_accepting(row.state);
                    continue;
                }
                Heading::Accepts => {
                    return Err(ReadError::on_line(
                        row.line,
                        format!(
                            "it is not clear whether \"{}\" means accepting; write yes or no",
                            excerpt(cell)
                        ),
                    ));
                }
            };
            for target in targets(cell, &sketch).map_err(|error| error.at_line(row.line))? {
                labels.iter().for_each(|label| sketch.edge(row.state, label, target));
            }
        }
    }
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| has_content(line)) {
        for Remark { is_about_start, states } in remarks(line).unwrap_or_default() {
            for state in targets(states, &sketch).map_err(|error| error.at_line(number))? {
                if is_about_start { sketch.mark_start(state) } else { sketch.mark_accepting(state) }
            }
        }
    }
    let symbols = header.headings.iter().flat_map(|(heading, _)| match heading {
        Heading::Symbols(symbols) => &symbols[..],
        Heading::SymbolOrEpsilon(sign) if is_sign_a_symbol => std::slice::from_ref(sign),
        _ => &[],
    });
    sketch.alphabet = Some(Alphabet::new(symbols.copied())).filter(|own| own.len() > 0);
    sketch.finish(notation, "put -> before the start state's name")
}

fn read_row(
    header: &Header,
    line: &str,
    sketch: &mut Sketch,
) -> Result<(StateId, Placed), ReadError> {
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
    Ok((state, cells.into_iter().map(|cell| cell.text).enumerate().collect()))
}

/// Where cells are left blank, each of the others must stand under exactly one heading.
fn by_alignment(cells: &[Cell], header: &Header) -> Option<Placed> {
    let headings_before = |column| header.headings.partition_point(|&(_, start)| start < column);
    let place = |cell: &Cell| {
        let under = headings_before(cell.column.saturating_sub(1))
            ..headings_before(cell.column + cell.text.chars().count() + 1);
        (under.len() == 1).then(|| (under.start, cell.text.clone()))
    };
    cells
        .iter()
        .map(place)
        .collect::<Option<Placed>>()
        .filter(|placed| placed.is_sorted_by(|a, b| a.0 < b.0))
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
