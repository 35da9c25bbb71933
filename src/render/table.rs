//! Transition tables, which `formats` reads back.

use crate::automata::{Label, Machine, Shape, StateId};
use crate::regex::names_empty_word;
use crate::text::columns::aligned;

/// What stands in a cell for no move. A state of such a name is quoted.
pub(crate) const NO_MOVE: [&str; 16] = [
    "",
    "∅",
    "Ø",
    "ø",
    "Φ",
    "φ",
    "ϕ",
    "⌀",
    "\\emptyset",
    "\\varnothing",
    "-",
    "--",
    "–",
    "—",
    "{}",
    "none",
];

pub(crate) fn write(machine: &Machine, shape: Shape) -> String {
    aligned(&rows(machine, shape))
}

/// The header, and then a row for each state.
pub(crate) fn rows(machine: &Machine, shape: Shape) -> Vec<Vec<String>> {
    let nfa = machine.nfa();
    let epsilon =
        (shape == Shape::EpsilonNfa || nfa.alphabet().len() == 0).then_some(Label::Epsilon);
    let labels: Vec<Label> = nfa.alphabet().iter().map(Label::Symbol).chain(epsilon).collect();
    let name = |state| plain_or_quoted(&machine.name(state), shape);
    let cell = |state: StateId, label: Label| {
        let targets: Vec<String> = nfa.targets(state, label).map(name).collect();
        match &targets[..] {
            [] => "∅".into(),
            [only] if shape == Shape::Dfa => only.clone(),
            _ => format!("{{{}}}", targets.join(",")),
        }
    };
    let row = |state: StateId| {
        let start = if nfa.starts().binary_search(&state).is_ok() { '→' } else { ' ' };
        let accepting = if nfa.is_accepting(state) { '*' } else { ' ' };
        [format!("{start}{accepting} {}", name(state))]
            .into_iter()
            .chain(labels.iter().map(|&label| cell(state, label)))
            .collect()
    };
    let header = ["   state".into()].into_iter().chain(labels.iter().map(heading)).collect();
    [header].into_iter().chain(nfa.states().map(row)).collect()
}

fn heading(label: &Label) -> String {
    let text = label.to_string();
    match label {
        Label::Symbol(symbol)
            if !symbol.is_ascii_alphanumeric()
                && (!symbol.is_alphanumeric() || names_empty_word(&text) || *symbol == 'Σ') =>
        {
            quoted(&text)
        }
        _ => text,
    }
}

/// A name is quoted unless it is a word, or in a DFA a set of words such as `{p,q}`.
fn plain_or_quoted(name: &str, shape: Shape) -> String {
    let is_word = |text: &str| {
        !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
    };
    let members = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_set = name == "∅" || members.is_some_and(|members| members.split(',').all(is_word));
    if (is_word(name) && !NO_MOVE.contains(&name)) || (is_set && shape == Shape::Dfa) {
        name.into()
    } else {
        quoted(name)
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\"").replace(char::is_control, " "))
}
