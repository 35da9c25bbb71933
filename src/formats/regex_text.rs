//! A regex as plain text.

use super::{Description, ReadError, Reading};
use crate::regex::{self, Notation, WrittenRegex};

pub(crate) fn read(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    let regex::Parsed { text, regex, warnings } = regex::parse(text, notation)?;
    let written = WrittenRegex { regex, text: text.into_owned(), notation: notation.clone() };
    Ok(Reading { description: Description::Regex(written), warnings })
}
