use super::{Notation, Regex};

/// A regex, with the text that it was read from.
#[derive(Clone, Debug)]
pub struct WrittenRegex {
    pub(crate) regex: Regex,
    pub(crate) text: String,
    /// What the person typed, where wrapping was taken off it.
    pub(crate) typed: Option<String>,
    pub(crate) notation: Notation,
}

impl WrittenRegex {
    /// The syntax tree.
    pub fn regex(&self) -> &Regex {
        &self.regex
    }

    /// The text that the tree's spans refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn as_typed(&self) -> &str {
        self.typed.as_ref().unwrap_or(&self.text)
    }
}
