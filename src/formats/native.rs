//! nerode's own TOML automaton.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::sketch::{Sketch, State};
use super::{Machine, ReadError, Reading};
use crate::automata::{Alphabet, Point, Shape, StateId};
use crate::regex::{Notation, is_blank};
use crate::text::{listed_symbols, toml_text};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<u32>,
    alphabet: Option<String>,
    states: Option<Vec<Name>>,
    #[serde(default)]
    start: NameList,
    accept: NameList,
    #[serde(default)]
    transitions: IndexMap<String, IndexMap<String, NameList>>,
    #[serde(default)]
    positions: IndexMap<String, [f64; 2]>,
}

/// A state's name. People write numbers without quotes.
#[derive(Deserialize, Serialize)]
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

#[derive(Deserialize, Serialize)]
#[serde(
    untagged,
    expecting = "expected a state's name or a list of names, such as [\"q0\", \"q1\"]"
)]
pub(super) enum NameList {
    One(Name),
    Many(Vec<Name>),
}

impl Default for NameList {
    fn default() -> Self {
        Self::Many(Vec::new())
    }
}

impl NameList {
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
                && value.trim_start().starts_with(['"', '\'', '[', '“', '‘']))
    };
    text.lines().any(is_own_line).then(|| read_file(toml_text::parse(text)?, notation))
}

fn read_file(file: File, notation: &Notation) -> Result<Reading, ReadError> {
    if let Some(format) = file.format.filter(|&format| format != FORMAT) {
        return Err(ReadError::malformed(format!(
            "this nerode reads automata of format {FORMAT}, not {format}; upgrade nerode"
        )));
    }
    let mut sketch = Sketch::with_list_labels();
    sketch.alphabet = file.alphabet.map(|text| {
        // `+,a` is three symbols and ` a` two, as the writer below puts them.
        let listed = listed_symbols(&text)
            .filter(|_| text.contains([',', '{']) && !text.starts_with(is_blank))
            .filter(|symbols| symbols.iter().all(|symbol| symbol.is_alphanumeric()));
        listed.map_or_else(|| Alphabet::new(text.chars()), Alphabet::new)
    });
    let is_listed = file.states.is_some();
    for name in file.states.into_iter().flatten() {
        sketch.declare(&name.into_text(), State::default())?;
    }
    let find = |sketch: &mut Sketch, name: &str, user| {
        if is_listed { sketch.declared(name, user) } else { Ok(sketch.state(name)) }
    };

    for name in file.start.into_texts() {
        let state = find(&mut sketch, &name, "`start`")?;
        sketch.mark_start(state);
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
        sketch.mark_accepting(state);
    }
    let start_hint = match file.positions.is_empty() {
        true => "add a line such as start = \"q0\"",
        false => "mark one state as the start",
    };
    for (name, [x, y]) in file.positions {
        let state = sketch.declared(&name, "`positions`")?;
        Point::checked(x, y).into_iter().for_each(|at| sketch.place(state, at));
    }
    sketch.finish(notation, start_hint)
}

/// A state's moves, by label. ε is the empty label.
pub(super) fn row(
    machine: &Machine,
    state: StateId,
    shape: Shape,
) -> impl Iterator<Item = (String, NameList)> {
    machine.nfa().leaving(state).chunk_by(|a, b| a.label == b.label).map(move |arcs| {
        let name = |state| Name::Text(machine.name(state).into_owned());
        let targets = match arcs {
            [only] if shape == Shape::Dfa => NameList::One(name(only.to)),
            _ => NameList::Many(arcs.iter().map(|arc| name(arc.to)).collect()),
        };
        (String::from_iter(arcs[0].label.symbol()), targets)
    })
}

pub(super) fn write(machine: &Machine, shape: Shape) -> String {
    let nfa = machine.nfa();
    let name = |state| toml_text::quoted(&machine.name(state));
    let list = |states: &mut dyn Iterator<Item = StateId>| {
        format!("[{}]", states.map(name).collect::<Vec<_>>().join(", "))
    };
    let start = match nfa.starts() {
        &[only] => name(only),
        starts => list(&mut starts.iter().copied()),
    };
    let mut text = format!(
        "format = {FORMAT}\nalphabet = {}\nstates = {}\nstart = {start}\naccept = {}\n\n\
         [transitions]\n",
        toml_text::one_line_string(&String::from_iter(nfa.alphabet().iter())),
        list(&mut nfa.states()),
        list(&mut nfa.accepting().iter()),
    );
    for state in nfa.states().filter(|&state| !nfa.leaving(state).is_empty()) {
        let moves = row(machine, state, shape).map(|(label, targets)| {
            format!("{} = {}", toml_text::key(&label), toml_text::inline(&targets))
        });
        text += &format!(
            "{} = {{ {} }}\n",
            toml_text::key(&machine.name(state)),
            moves.collect::<Vec<_>>().join(", ")
        );
    }
    text
}
