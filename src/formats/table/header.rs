//! Finding a table's header, below any title.

use super::cells::{Cell, Delimiter, unquoted};
use crate::formats::label::{bare_ranges, escaped_symbol};
use crate::formats::marks::{speaks_of_accepting, speaks_of_start};
use crate::regex::{Dialect, Notation, class_symbols, names_empty_word};
use crate::text::is_among;

/// What people write over the column of states.
const CORNER_WORDS: [&str; 12] = [
    "", "state", "states", "δ", "\\delta", "delta", "q", "from", "estado", "état", "zustand",
    "stato",
];
/// What they write over a column that only explains.
const NOTE_WORDS: &str = "meaning description comment comments note notes remark remarks type \
    invariant interpretation explanation represents purpose status closure subset nfa";

/// Titles take a few lines, not pages.
const MOST_TITLE_LINES: usize = 30;

#[derive(Debug, PartialEq)]
pub(super) enum Heading {
    /// One symbol or a class.
    Symbols(Vec<char>),
    /// `e` or `_`, with no alphabet to tell.
    SymbolOrEpsilon(char),
    /// Any other edge label: ε, `Σ` or a list.
    Label(String),
    /// A column of yes and no.
    Accepts,
    Starts,
    Note,
}

pub(super) struct Header {
    pub(super) delimiter: Delimiter,
    /// Its place among the lines.
    pub(super) index: usize,
    /// How many cells of a row make up the state and its marks.
    pub(super) state_cells: usize,
    /// Each with the screen column where it begins.
    pub(super) headings: Vec<(Heading, usize)>,
}

/// The header above `marked`, which is known to be a state's row.
pub(super) fn find(above: &[&str], marked: &str, notation: &Notation) -> Option<Header> {
    let mut found = Vec::new();
    for delimiter in Delimiter::ALL {
        let row = delimiter.cut(marked);
        let is_barred = marked.matches('|').count() > 1
            && !marked.contains('"')
            && above.iter().any(|it| it.matches('|').count() > 1);
        if (row.len() < 2 && delimiter != Delimiter::Spaces)
            || (is_barred && delimiter != Delimiter::Bar)
        {
            continue;
        }
        let filled = row.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        for (index, line) in above.iter().enumerate().take(MOST_TITLE_LINES) {
            // A first `q` or `δ` stands over the states, unless the rows need it as a symbol.
            for is_letter_a_symbol in [false, true] {
                let cells = delimiter.cut(line);
                let Some((header, has_known_corner)) =
                    read(cells, delimiter, is_letter_a_symbol, notation)
                else {
                    continue;
                };
                let fits = header.state_cells + header.headings.len() >= filled;
                // Below a row of headings, a row of one-letter states is no header.
                let is_below_a_row = index > 0
                    && delimiter == Delimiter::Bar
                    && delimiter.cut(above[index - 1]).len() == row.len();
                if (!is_letter_a_symbol || fits) && (has_known_corner || !is_below_a_row) {
                    // "Question 2" could pass for a header, and so could a row of one-letter
                    // states.
                    found.push(((!has_known_corner, !fits, index), Header { index, ..header }));
                }
                if fits {
                    break;
                }
            }
        }
    }
    found.into_iter().min_by_key(|(doubt, _)| *doubt).map(|(_, header)| header)
}

fn read(
    mut cells: Vec<Cell>,
    delimiter: Delimiter,
    is_letter_a_symbol: bool,
    notation: &Notation,
) -> Option<(Header, bool)> {
    while cells.pop_if(|last| last.text.is_empty()).is_some() {}
    let is_corner_word = |cell: &Cell| {
        let text = cell.text.to_lowercase();
        let is_delta = text.starts_with('δ') && !text.contains('(');
        CORNER_WORDS.contains(&&*text)
            || is_delta
            || text.ends_with(" state") && !text.contains("next")
            || (text.starts_with("state") || text.starts_with('q'))
                && text.contains(['/', '\\', '(', '∖'])
    };
    let is_corner = |&(at, cell): &(usize, &Cell)| match cell.text.parse::<char>() {
        Ok(letter) => {
            let is_first = cells[..at].iter().all(|it| it.text.is_empty())
                && (at == 0 || notation.excludes(letter));
            is_corner_word(cell) && is_first && !is_letter_a_symbol
        }
        Err(_) => is_corner_word(cell),
    };
    let is_over_states = |each: &(usize, &Cell)| {
        is_corner(each)
            || matches!(
                heading(&each.1.text, delimiter, notation),
                None | Some(Heading::Accepts | Heading::Starts | Heading::Note)
            )
    };
    let corner = cells.iter().enumerate().take_while(is_over_states).count();
    let state_cells = if delimiter == Delimiter::Spaces { 1 } else { corner.max(1) };
    let headings = cells[corner..]
        .iter()
        .map(|cell| Some((heading(&cell.text, delimiter, notation)?, cell.column)));
    let headings: Vec<_> = headings.collect::<Option<_>>()?;
    let is_indented = cells.first().is_some_and(|first| first.column > 0);
    let has_known_corner = cells[..corner].iter().enumerate().any(|each| is_corner(&each))
        || (corner == 0 && (is_indented || cells.first().is_some_and(is_corner_word)));
    (!headings.is_empty())
        .then_some((Header { delimiter, index: 0, state_cells, headings }, has_known_corner))
}

fn heading(text: &str, delimiter: Delimiter, notation: &Notation) -> Option<Heading> {
    let inside = unquoted(text);
    let is_item = |item: &str| item.trim().chars().count() == 1 || names_empty_word(item.trim());
    let is_range =
        |item: &str| notation.dialect == Dialect::Perl && bare_ranges(item.trim()).is_some();
    let class = || {
        let text = inside.as_deref().unwrap_or(text);
        escaped_symbol(text)
            .map(|only| vec![only])
            .or_else(|| class_symbols(text, notation.alphabet.as_ref()))
    };
    Some(match (inside.as_deref().unwrap_or(text).parse::<char>(), &inside) {
        (Ok(symbol), Some(_)) => Heading::Symbols(vec![symbol]),
        (Ok('F'), None) if notation.excludes('F') => Heading::Accepts,
        (Ok(symbol), None) if notation.declares(symbol) => Heading::Symbols(vec![symbol]),
        (Ok(sign), None)
            if notation.alphabet.is_none() && sign.is_ascii() && names_empty_word(text) =>
        {
            Heading::SymbolOrEpsilon(sign)
        }
        (Ok(symbol), None)
            if symbol.is_alphanumeric() && !names_empty_word(text) && symbol != 'Σ' =>
        {
            Heading::Symbols(vec![symbol])
        }
        _ if text.split([' ', '-', '/']).any(|word| is_among(NOTE_WORDS, &word.to_lowercase())) => {
            Heading::Note
        }
        _ if speaks_of_accepting(text) => Heading::Accepts,
        _ if speaks_of_start(text) => Heading::Starts,
        _ if names_empty_word(text) && !(notation.alphabet.is_some() && notation.spells(text)) => {
            Heading::Label(String::new())
        }
        _ if is_item(text) => Heading::Label(text.into()),
        _ if let Some(symbols) = class() => Heading::Symbols(symbols),
        _ if is_range(text) => Heading::Label(text.into()),
        _ if delimiter != Delimiter::Sheet(',')
            && text.split(',').all(|it| is_item(it) || is_range(it)) =>
        {
            Heading::Label(text.into())
        }
        _ => return heading(symbol_among_words(text)?, delimiter, notation),
    })
}

/// The symbol of `On input a`, `δ(q, a)`, `x = 0` or `'a'`.
fn symbol_among_words(text: &str) -> Option<&str> {
    let words: Vec<&str> =
        text.split(|it| " (),=:'‘’-".contains(it)).filter(|it| !it.is_empty()).collect();
    let is_symbol = |word: &&str| word.chars().count() == 1 || names_empty_word(word);
    let symbols: Vec<&str> = words.iter().copied().filter(is_symbol).collect();
    let is_call = text.contains(['=', 'δ']) && text.contains(['=', ',']);
    let is_corner =
        text.contains(['/', '\\', '∖', '|']) || ["Q", "q", "δ"].contains(symbols.last()?);
    ((symbols.len() == 1 || is_call) && !is_corner)
        .then_some(*symbols.last()?)
        .filter(|it| it.len() < text.len())
}
