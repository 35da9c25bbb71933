//! A regex as plain text.

use super::{Description, ReadError, Reading};
use crate::regex::{self, Notation, Regex};

/// A regex, with the text that it was read from.
#[derive(Clone, Debug)]
pub struct WrittenRegex {
    regex: Regex,
    text: String,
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

pub(crate) fn read(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    let regex::Parsed { text, regex, warnings } = regex::parse(text, notation)?;
    let written = WrittenRegex { regex, text: text.into_owned(), notation: notation.clone() };
    Ok(Reading { description: Description::Regex(written), warnings })
}
