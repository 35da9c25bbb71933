//! Cutting a line of a table into cells, and reading the marks on a state.

use unicode_width::UnicodeWidthStr;

use crate::formats::marks::Marked;
use crate::text::columns::split_outside_brackets;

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
                    || (is_first
                        && piece.starts_with('(')
                        && Marked::read(piece).name.is_empty())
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
    let cell =
        cell.replace('`', "").replace("&gt;", ">").replace("&rarr;", "→").replace("<br>", " ");
    ["*", "_", "{", "}", ">"]
        .iter()
        .fold(cell, |cell, sign| cell.replace(&format!("\\{sign}"), sign))
}

pub(super) fn unquoted(text: &str) -> Option<String> {
    Some(text.strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\""))
}

/// Whether the line begins with an arrow, and whether it begins with any mark. No regex does.
pub(super) fn opening_marks(line: &str) -> (bool, bool) {
    let opening = line.trim_start_matches(|c: char| c.is_whitespace() || "|│┃\";,`".contains(c));
    let opening: String =
        opening.chars().take(30).filter(|it| !"|,;\t\"\\".contains(*it)).collect();
    let opening = opening.replace("&gt;", ">") + "_";
    let Marked { is_start, is_accepting, .. } = Marked::read(&opening);
    (is_start, is_start || is_accepting)
}
