//! Transition tables, as people type them and as nerode prints them.

mod cells;
mod header;
mod rows;

use super::marks::Marked;
use super::meter::Meter;
use super::names::{inside_set, loose, members};
use super::tuple::{Parts, typeset};
use super::{ReadError, Reading, Source};
use crate::regex::{Dialect, Notation};
use crate::text::excerpt;
use crate::text::fence::is_fence;
use cells::{Delimiter, opening_marks};
use header::{Header, Heading};

/// Lines of prose may look like rows, so several are tried.
const MOST_TRIED_ROWS: usize = 8;

/// A text's lines that may belong to a table, with their numbers.
struct Lines<'a> {
    numbers: Vec<usize>,
    texts: Vec<&'a str>,
    /// The others, such as `F = {q}`, each on its own line.
    statements: String,
}

pub(super) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    // nerode's own tables quote a name that could be taken for LaTeX.
    let in_latex = typeset(source.text).filter(|_| !source.text.contains('"'));
    let outcome = in_latex.and_then(|text| read_lines(&text, source));
    outcome
        .or_else(|| read_lines(source.text, source))
        .map(|it| it.map_err(ReadError::into_unclear))
}

pub(super) fn is_table(text: &str, notation: &Notation, meter: &Meter) -> bool {
    let source = Source { text, beside: "", notation, meter };
    read(&source).or_else(|| read_headless(&source)).is_some()
}

/// Rows with marks make a table, even if its header is not understood.
pub(super) fn read_headless(source: &Source) -> Option<Result<Reading, ReadError>> {
    let text = typeset(source.text);
    let lines = Lines::of(text.as_deref().unwrap_or(source.text));
    let is_row = |&at: &usize| {
        Delimiter::ALL.iter().any(|it| (2..40).contains(&it.cut(lines.texts[at]).len()))
    };
    let mut rows = lines.marked_rows(source.notation).filter(is_row);
    let row = rows.find(|&at| !crate::text::words::is_wordy(lines.texts[at], source.notation))?;
    Some(Err(ReadError::on_line(
        lines.numbers[row],
        "this looks like a row of a transition table, but its header was not found; above the rows \
         write a line such as `state a b`, with one symbol over each column",
    )
    .into_unclear()))
}

fn read_lines(text: &str, source: &Source) -> Option<Result<Reading, ReadError>> {
    let notation = source.notation;
    let turned = text.contains('|').then(|| transposed(text)).flatten();
    let lines = Lines::of(turned.as_deref().unwrap_or(text));
    let header = lines
        .likely_rows(notation)
        .find_map(|row| header::find(&lines.texts[..row], lines.texts[row], notation))?;
    let could_be_a_regex = lines.texts[..header.index]
        .iter()
        .find(|title| title.replace("**", "").trim_matches('*').contains(['*', '+']));
    let title = could_be_a_regex.map(|title| {
        format!("\"{}\" stands above the table, and was taken for a title", excerpt(title.trim()))
    });
    let read = |is_sign_a_symbol| rows::read(&lines, &header, is_sign_a_symbol, source);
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

impl<'a> Lines<'a> {
    fn of(text: &'a str) -> Self {
        let mut lines = Self { numbers: Vec::new(), texts: Vec::new(), statements: String::new() };
        for (number, line) in (1..).zip(text.lines()) {
            if !line.trim_start().starts_with('|') && Parts::is_statement(line) {
                lines.statements += line;
            } else if has_content(line) {
                lines.numbers.push(number);
                lines.texts.push(line);
            }
            lines.statements.push('\n');
        }
        lines
    }

    /// Those with an arrow come first. Where a mark is a symbol, a line of a regex can open with
    /// it.
    fn marked_rows(&self, notation: &Notation) -> impl Iterator<Item = usize> {
        let is_symbol = |it| notation.declares(it) && notation.dialect != Dialect::Perl;
        let rows = (1..self.texts.len())
            .filter(move |&at| !self.texts[at].trim_start().starts_with(is_symbol));
        let with_arrow =
            rows.clone().filter(|&at| opening_marks(self.texts[at]).0).take(MOST_TRIED_ROWS);
        with_arrow.chain(rows.filter(|&at| opening_marks(self.texts[at]).1).take(MOST_TRIED_ROWS))
    }

    /// Without marks, a row is known by its bars, or by the heading above it.
    fn likely_rows(&self, notation: &Notation) -> impl Iterator<Item = usize> {
        let is_below_a_heading = |&at: &usize| {
            let above = self.texts[at - 1].trim_start().to_lowercase();
            let is_barred =
                |line: &str| line.trim_start().starts_with('|') && line.trim_end().ends_with('|');
            ["state", "δ ", "δ\t", "δ,", "δ;", "delta"].iter().any(|it| above.starts_with(it))
                || (is_barred(&above) && is_barred(self.texts[at]))
                || (at < MOST_TRIED_ROWS
                    && self.statements.contains(['=', ':'])
                    && !self.texts[at].contains(['>', '→', '=']))
        };
        let unmarked = (1..self.texts.len()).filter(is_below_a_heading).take(MOST_TRIED_ROWS);
        self.marked_rows(notation).chain(unmarked)
    }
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

/// A table with a column for each state, turned so that it has a row for each.
fn transposed(text: &str) -> Option<String> {
    const MOST_STATES: usize = 100;
    let (barred, others): (Vec<&str>, Vec<&str>) =
        text.lines().partition(|line| line.matches('|').count() > 1);
    let rows =
        barred.into_iter().filter(|line| has_content(line)).map(|line| Delimiter::Bar.cut(line));
    let rows: Vec<Vec<String>> =
        rows.take(MOST_STATES).map(|row| row.into_iter().map(|it| it.text).collect()).collect();
    let (head, body) =
        rows.split_first().filter(|(head, _)| (2..MOST_STATES).contains(&head.len()))?;
    let name = |cell: &String| loose(Marked::read(cell).name);
    let (across, down): (Vec<_>, Vec<_>) = (
        head[1..].iter().map(name).collect(),
        body.iter().filter_map(|row| row.first()).map(name).collect(),
    );
    let named_among = |names: &[String]| {
        body.iter()
            .flat_map(|row| row.iter().skip(1))
            .filter(|cell| {
                let mut targets = members(inside_set(cell).unwrap_or(cell)).into_iter();
                names.contains(&name(cell)) || targets.any(|it| names.contains(&loose(it)))
            })
            .count()
    };
    let is_turned = body.iter().all(|row| row.len() == head.len())
        && named_among(&down) == 0
        && named_among(&across) > 0;
    let column =
        |at: usize| format!("| {} |", Vec::from_iter(rows.iter().map(|row| &*row[at])).join(" | "));
    is_turned.then(|| {
        others
            .into_iter()
            .map(String::from)
            .chain((0..head.len()).map(column))
            .collect::<Vec<_>>()
            .join("\n")
    })
}
