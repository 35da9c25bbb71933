//! An alphabet that is typed as a list.

use crate::regex::is_blank;

/// The symbols of `a, b` or `{a, b}`, where nobody means the comma as one. `None` for other text.
pub(crate) fn listed_symbols(text: &str) -> Option<Vec<char>> {
    let typed: Vec<char> = text.chars().filter(|&character| !is_blank(character)).collect();
    let inside = match typed[..] {
        ['{', ref inside @ .., '}'] if !inside.is_empty() => inside,
        _ => &typed,
    };
    let is_list = inside.len() % 2 == 1
        && inside.iter().skip(1).step_by(2).all(|&character| character == ',');
    is_list.then(|| inside.iter().copied().step_by(2).collect())
}
