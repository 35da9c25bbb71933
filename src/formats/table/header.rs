//! Finding a table's header, below any title.

use super::cells::{Cell, Delimiter, unquoted};
use crate::regex::{Notation, names_empty_word};

/// What people write over the column of states.
const CORNER_WORDS: [&str; 12] = [
    "", "state", "states", "δ", "\\delta", "delta", "q", "from", "estado", "état", "zustand",
    "stato",
];
const ACCEPT_WORDS: [&str; 4] = ["accept", "accepts", "accepting", "final"];

/// Titles take a few lines, not pages.
const MOST_TITLE_LINES: usize = 30;

#[derive(Debug, PartialEq)]
pub(super) enum Heading {
    /// An edge label: a symbol, ε, or a list of them.
    Label(String),
    /// A column of yes and no.
    Accepts,
}

pub(super) struct Header {
    pub(super) delimiter: Delimiter,
    /// Its place among the lines.
    pub(super) index: usize,
    /// How many cells of a row make up the state and its marks.
    pub(super) state_cells: usize,
    /// Each with the screen column where it begins.
    pub(super) headings: Vec<(Heading, usize)>,
    /// The symbols that head a column by themselves.
    pub(super) symbols: Vec<char>,
}

/// The header above `marked`, which is known to be a state's row.
pub(super) fn find(above: &[&str], marked: &str, notation: &Notation) -> Option<Header> {
    let mut found = Vec::new();
    for delimiter in Delimiter::ALL {
        let row = delimiter.cut(marked);
        if row.len() < 2 && delimiter != Delimiter::Spaces {
            continue;
        }
        let filled = row.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        for (index, line) in above.iter().enumerate().take(MOST_TITLE_LINES) {
            let Some((header, has_known_corner)) =
                read(delimiter.cut(line), delimiter, index, notation)
            else {
                continue;
            };
            let fits = header.state_cells + header.headings.len() >= filled;
            // "Question 2" could pass for a header, and so could a row of one-letter states.
            found.push(((!has_known_corner, !fits, index), header));
        }
    }
    found.into_iter().min_by_key(|(doubt, _)| *doubt).map(|(_, header)| header)
}

fn read(
    mut cells: Vec<Cell>,
    delimiter: Delimiter,
    index: usize,
    notation: &Notation,
) -> Option<(Header, bool)> {
    while cells.pop_if(|last| last.text.is_empty()).is_some() {}
    let is_corner = |cell: &Cell| {
        CORNER_WORDS.contains(&cell.text.to_lowercase().as_str())
            && !cell.text.parse().is_ok_and(|symbol| notation.declares(symbol))
    };
    let corner = cells
        .iter()
        .take_while(|cell| {
            is_corner(cell) || !matches!(heading(&cell.text, delimiter), Some(Heading::Label(_)))
        })
        .count();
    let mut header =
        Header { delimiter, index, state_cells: 1, headings: Vec::new(), symbols: Vec::new() };
    if delimiter != Delimiter::Spaces {
        header.state_cells = corner.max(1);
    }
    for cell in &cells[corner..] {
        let heading = heading(&cell.text, delimiter)?;
        if let Heading::Label(label) = &heading {
            let is_literal = unquoted(&cell.text).is_some()
                || label.chars().all(char::is_alphanumeric)
                    && !names_empty_word(label)
                    && label != "Σ";
            header.symbols.extend(label.parse::<char>().ok().filter(|_| is_literal));
        }
        header.headings.push((heading, cell.column));
    }
    let is_indented = cells.first().is_some_and(|first| first.column > 0);
    let has_known_corner = cells[..corner].iter().any(is_corner) || (corner == 0 && is_indented);
    (!header.headings.is_empty()).then_some((header, has_known_corner))
}

fn heading(text: &str, delimiter: Delimiter) -> Option<Heading> {
    let is_item = |item: &str| item.trim().chars().count() == 1 || names_empty_word(item.trim());
    if let Some(symbol) = unquoted(text).filter(|inside| inside.chars().count() == 1) {
        Some(Heading::Label(symbol))
    } else if ACCEPT_WORDS.contains(&text.trim_end_matches('?').to_lowercase().as_str()) {
        Some(Heading::Accepts)
    } else if is_item(text) || (delimiter != Delimiter::Sheet(',') && text.split(',').all(is_item))
    {
        Some(Heading::Label(text.into()))
    } else {
        None
    }
}
