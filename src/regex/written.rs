use super::{Notation, Regex};

/// A regex, with the text that it was read from.
#[derive(Clone, Debug)]
pub struct WrittenRegex {
    pub(crate) regex: Regex,
    pub(crate) text: String,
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
}
