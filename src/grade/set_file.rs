//! The problem-set file, key for key.

use serde::Deserialize;
use toml::Spanned;

use super::{AnswerKind, Requirement};
use crate::automata::Alphabet;
use crate::regex::{Dialect, is_blank};

pub(crate) const FORMAT: u32 = 1;

/// Read first and alone, so that a newer file is not blamed for its newer keys.
#[derive(Deserialize)]
pub(super) struct Version {
    pub(super) format: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SetFile {
    #[expect(dead_code, reason = "read through `Version`")]
    format: u32,
    pub(super) title: Option<String>,
    pub(super) alphabet: Option<Spanned<Symbols>>,
    pub(super) dialect: Option<Dialect>,
    #[serde(default)]
    pub(super) problem: Vec<ProblemEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProblemEntry {
    pub(super) id: Spanned<String>,
    pub(super) prompt: Option<String>,
    #[serde(default)]
    pub(super) answer: AnswerKind,
    pub(super) points: Spanned<f64>,
    pub(super) alphabet: Option<Spanned<Symbols>>,
    pub(super) dialect: Option<Dialect>,
    pub(super) reference: Option<Spanned<String>>,
    pub(super) reference_file: Option<Spanned<String>>,
    #[serde(default)]
    pub(super) accepts: Vec<Spanned<String>>,
    #[serde(default)]
    pub(super) rejects: Vec<Spanned<String>>,
    #[serde(default)]
    pub(super) require: Vec<Requirement>,
    pub(super) max_states: Option<usize>,
}

#[derive(Deserialize)]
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

/// Reads `ab`, and also `a, b` and `{a, b}`, where nobody means the comma as a symbol.
pub(crate) fn parse_alphabet(text: &str) -> Result<Alphabet, BadAlphabet> {
    let symbols: Vec<char> = text.chars().filter(|&character| !is_blank(character)).collect();
    let inside = match symbols[..] {
        ['{', ref inside @ .., '}'] if !inside.is_empty() => inside,
        _ => &symbols,
    };
    let is_list = inside.len() % 2 == 1
        && inside.iter().skip(1).step_by(2).all(|&character| character == ',');
    checked(if is_list { inside.iter().copied().step_by(2).collect() } else { symbols })
}

fn checked(symbols: Vec<char>) -> Result<Alphabet, BadAlphabet> {
    let is_visible = |&symbol: &char| !is_blank(symbol) && !symbol.is_control();
    (!symbols.is_empty() && symbols.iter().all(is_visible))
        .then(|| Alphabet::new(symbols))
        .ok_or(BadAlphabet)
}
