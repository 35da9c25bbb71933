//! nerode's own TOML automaton.

use indexmap::IndexMap;
use serde::Deserialize;

use super::sketch::{Sketch, State};
use super::{ReadError, Reading, toml_text};
use crate::automata::Alphabet;
use crate::regex::Notation;

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<u32>,
    alphabet: Option<String>,
    states: Option<Vec<Name>>,
    #[serde(default)]
    start: Names,
    accept: Names,
    #[serde(default)]
    transitions: IndexMap<String, IndexMap<String, Names>>,
}

/// A state's name. People write numbers without quotes.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a state's name, such as \"q0\"")]
pub(super) enum Name {
    Text(String),
    Number(i64),
}

impl Name {
    pub(super) fn into_text(self) -> String {
        match self {
            Self::Text(text) => text,
            Self::Number(number) => number.to_string(),
        }
    }
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected a state's name or a list of names, such as [\"q0\", \"q1\"]"
)]
pub(super) enum Names {
    One(Name),
    Many(Vec<Name>),
}

impl Default for Names {
    fn default() -> Self {
        Self::Many(Vec::new())
    }
}

impl Names {
    pub(super) fn into_texts(self) -> Vec<String> {
        match self {
            Self::One(name) => vec![name.into_text()],
            Self::Many(names) => names.into_iter().map(Name::into_text).collect(),
        }
    }
}

pub(super) fn read(text: &str, notation: &Notation) -> Option<Result<Reading, ReadError>> {
    // `start = ab` could be a regex's named part, so the value must look like TOML too.
    let is_own_line = |line: &str| {
        let (key, value) = line.split_once('=').unwrap_or((line, ""));
        key.trim().starts_with("[transitions")
            || (matches!(key.trim(), "start" | "accept")
                && value.trim_start().starts_with(['"', '\'', '[', '“']))
    };
    text.lines().any(is_own_line).then(|| read_file(toml_text::parse(text)?, notation))
}

fn read_file(file: File, notation: &Notation) -> Result<Reading, ReadError> {
    if let Some(format) = file.format.filter(|&format| format != FORMAT) {
        return Err(ReadError::malformed(format!(
            "this nerode reads automata of format {FORMAT}, not {format}; upgrade nerode"
        )));
    }
    let mut sketch = Sketch::default();
    sketch.spells_epsilon = true;
    sketch.alphabet = file.alphabet.map(|symbols| Alphabet::new(symbols.chars()));
    let is_listed = file.states.is_some();
    for name in file.states.into_iter().flatten() {
        sketch.declare(&name.into_text(), State::default())?;
    }
    let find = |sketch: &mut Sketch, name: &str, user| {
        if is_listed { sketch.declared(name, user) } else { Ok(sketch.state(name)) }
    };

    for name in file.start.into_texts() {
        let state = find(&mut sketch, &name, "`start`")?;
        sketch.get_mut(state).is_start = true;
    }
    for (source, row) in file.transitions {
        let from = find(&mut sketch, &source, "`transitions`")?;
        for (label, targets) in row {
            for target in targets.into_texts() {
                let to = find(&mut sketch, &target, "a transition")?;
                sketch.edge(from, &label, to);
            }
        }
    }
    for name in file.accept.into_texts() {
        let state = sketch.declared(&name, "`accept`")?;
        sketch.get_mut(state).is_accepting = true;
    }
    sketch.finish(notation, "add a line such as start = \"q0\"")
}
