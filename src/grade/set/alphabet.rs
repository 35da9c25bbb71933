//! An alphabet as a teacher declares it, in a set or on the command line.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::automata::Alphabet;
use crate::regex::is_blank;
use crate::text::listed_symbols;

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "an alphabet is written \"ab\" or [\"a\", \"b\"]")]
pub(super) enum Symbols {
    Text(String),
    List(Vec<char>),
}

#[derive(Debug, thiserror::Error)]
#[error("an alphabet needs at least one symbol, and spaces cannot be symbols; write it as \"ab\"")]
pub(crate) struct BadAlphabet;

impl Symbols {
    pub(super) fn to_alphabet(&self) -> Result<Alphabet, BadAlphabet> {
        match self {
            Self::Text(text) => parse_alphabet(text),
            Self::List(symbols) => checked(symbols.clone()),
        }
    }
}

/// Reads `ab`, `a, b` or `{a, b}`.
pub(crate) fn parse_alphabet(text: &str) -> Result<Alphabet, BadAlphabet> {
    let run_together = || text.chars().filter(|&character| !is_blank(character)).collect();
    checked(listed_symbols(text).unwrap_or_else(run_together))
}

fn checked(symbols: Vec<char>) -> Result<Alphabet, BadAlphabet> {
    let is_visible = |&symbol: &char| !is_blank(symbol) && !symbol.is_control();
    (!symbols.is_empty() && symbols.iter().all(is_visible))
        .then(|| Alphabet::new(symbols))
        .ok_or(BadAlphabet)
}
