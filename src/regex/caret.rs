//! Pointing at a place in a text.

use unicode_width::UnicodeWidthStr;

/// Characters shown on each side of the place.
const CONTEXT: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Caret {
    /// Both are counted from 1.
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// The line, and below it a caret.
    pub(crate) excerpt: String,
}

impl Caret {
    pub(crate) fn new(text: &str, offset: usize) -> Self {
        let (before, after) = text.split_at(offset);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.lines().next().unwrap_or_default();
        let column = before.chars().count() + 1;

        let hidden = column.saturating_sub(CONTEXT + 1);
        let visible = |character: char| if character.is_control() { ' ' } else { character };
        let mut left = String::from(if hidden > 0 { "…" } else { "" });
        left.extend(before.chars().skip(hidden).map(visible));
        let mut right: String = after.chars().take(CONTEXT).map(visible).collect();
        if after.chars().nth(CONTEXT).is_some() {
            right.push('…');
        }
        let excerpt = format!("    {left}{right}\n    {}^", " ".repeat(left.width()));
        Self { line, column, excerpt }
    }
}
