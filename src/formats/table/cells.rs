//! Cutting a line of a table into cells, and reading the marks on a state.

use unicode_width::UnicodeWidthStr;

use crate::text::columns::split_outside_brackets;

const ARROWS: [&str; 10] = ["-->", "->", "=>", "–>", "→", "⟶", "⇒", "➔", "\\to", ">"];
const STARS: [char; 3] = ['*', '∗', '⋆'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    Bar,
    /// A tab, semicolon or comma, with a spreadsheet's quoting.
    Sheet(char),
    Spaces,
}

pub(super) struct Cell {
    pub(super) text: String,
    /// Where it begins on the screen. Known only between spaces.
    pub(super) column: usize,
}

impl Delimiter {
    /// In the order in which they are tried.
    pub(super) const ALL: [Self; 5] =
        [Self::Bar, Self::Sheet('\t'), Self::Sheet(';'), Self::Sheet(','), Self::Spaces];

    pub(super) fn cut(self, line: &str) -> Vec<Cell> {
        let cell = |text: String| Cell { text, column: 0 };
        match self {
            Self::Bar => {
                let is_bar = |character| matches!(character, '|' | '│' | '┃');
                let mut pieces = split_outside_brackets(line.trim(), is_bar);
                if line.trim().starts_with(is_bar) {
                    pieces.remove(0);
                    pieces.pop_if(|last| last.is_empty());
                }
                pieces.into_iter().map(without_markdown).map(cell).collect()
            }
            Self::Sheet(sign) => {
                let pieces = split_outside_brackets(line, |character| character == sign)
                    .into_iter()
                    .map(str::trim);
                pieces
                    .map(|piece| {
                        cell(unquoted(piece).unwrap_or_else(|| piece.into()).trim().into())
                    })
                    .collect()
            }
            Self::Spaces => between_spaces(line),
        }
    }
}

/// `-> * q0` and `p, q` are each one cell.
fn between_spaces(line: &str) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let (mut offset, mut column) = (0, 0);
    for piece in split_outside_brackets(line, |character| character == ' ' || character == '\t') {
        let is_first = cells.len() == 1;
        match cells.last_mut() {
            _ if piece.is_empty() || piece == "|" => {}
            Some(last)
                if last.text.ends_with(',')
                    || (is_first && Marked::read(&last.text).name.is_empty())
                    || (is_first && piece == "*" && !last.text.eq_ignore_ascii_case("state")) =>
            {
                last.text += piece
            }
            _ => cells.push(Cell { text: piece.into(), column }),
        }
        offset += piece.len() + 1;
        column += piece.width() + 1;
        if line.as_bytes().get(offset - 1) == Some(&b'\t') {
            column = column.next_multiple_of(8);
        }
    }
    cells
}

fn without_markdown(cell: &str) -> String {
    let cell = cell.trim();
    // Bold is no accept mark, also after an arrow.
    let cell = &if cell.matches("**").count() == 2 { cell.replace("**", "") } else { cell.into() };
    let inside = ["`", "$"].iter().find_map(|sign| cell.strip_prefix(sign)?.strip_suffix(sign));
    let cell = inside
        .unwrap_or(cell)
        .replace("&gt;", ">")
        .replace("\\rightarrow", "→")
        .replace("\\emptyset", "∅");
    ["*", "_", "{", "}", ">"]
        .iter()
        .fold(cell, |cell, sign| cell.replace(&format!("\\{sign}"), sign))
}

pub(super) fn unquoted(text: &str) -> Option<String> {
    Some(text.strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\""))
}

/// A state's name, and the marks around it.
pub(super) struct Marked<'a> {
    pub(super) name: &'a str,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
}

impl<'a> Marked<'a> {
    pub(super) fn read(cell: &'a str) -> Self {
        let mut marked = Self { name: cell, is_start: false, is_accepting: false };
        loop {
            let name = marked.name.trim();
            if let Some(rest) = ARROWS.iter().find_map(|arrow| name.strip_prefix(arrow)) {
                (marked.name, marked.is_start) = (rest, true);
            } else if let Some(rest) = name.strip_prefix(STARS).or_else(|| name.strip_suffix(STARS))
            {
                (marked.name, marked.is_accepting) = (rest, true);
            } else {
                return Self { name, ..marked };
            }
        }
    }
}

/// Whether the line begins with an arrow, and whether it begins with any mark. No regex does.
pub(super) fn opening_marks(line: &str) -> (bool, bool) {
    let mut opening = line
        .trim_start_matches(|c: char| c.is_whitespace() || "|│┃\";,`$".contains(c))
        .replace("\\*", "*");
    opening = opening.replace("&gt;", ">").replace("\\rightarrow", "→");
    let has_arrow = Marked::read(
        opening.trim_start_matches(|c: char| STARS.contains(&c) || " |,;\t\"".contains(c)),
    )
    .is_start;
    (has_arrow, has_arrow || opening.starts_with(STARS))
}
