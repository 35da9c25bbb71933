//! Rows of cells as text.

use unicode_width::UnicodeWidthStr;

/// Left-aligned columns, two spaces apart, with a line break after each row.
pub(crate) fn aligned(rows: &[Vec<String>]) -> String {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let mut text = String::new();
    for row in rows {
        let mut gap = 0;
        for (cell, width) in row.iter().zip(&widths) {
            text.extend(std::iter::repeat_n(' ', gap));
            text += cell;
            gap = width - cell.width() + 2;
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}

/// Splits at each separator that is outside all brackets and double quotes.
pub(crate) fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut depth, mut is_quoted) = (0_usize, false);
    let splits_here = |character: char| {
        match character {
            '"' => is_quoted = !is_quoted,
            '{' | '[' | '(' if !is_quoted => depth += 1,
            '}' | ']' | ')' if !is_quoted => depth = depth.saturating_sub(1),
            _ => return depth == 0 && !is_quoted && is_separator(character),
        }
        false
    };
    text.split(splits_here).collect()
}
