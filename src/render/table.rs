//! Transition tables, which `formats` reads back.

use crate::automata::{Alphabet, Label, Machine, Nfa, Shape, StateId};
use crate::convert::SymbolClasses;
use crate::regex::{class_text, epsilon_name, is_typable, names_empty_word, perl_alphabet};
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
    let columns = columns(nfa);
    let labels: Vec<Label> =
        columns.iter().map(|class| Label::Symbol(class[0])).chain(epsilon).collect();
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
    let headings = columns.iter().map(|class| heading(class, nfa.alphabet()));
    let epsilon_heading = epsilon.map(|_| epsilon_name(nfa.alphabet()).into());
    let header = ["   state".into()].into_iter().chain(headings).chain(epsilon_heading).collect();
    [header].into_iter().chain(nfa.states().map(row)).collect()
}

/// The symbols of each column. Over a wide alphabet, those that label the same arcs share one.
fn columns(nfa: &Nfa) -> Vec<Vec<char>> {
    match nfa.alphabet().is_wide().then(|| SymbolClasses::of(nfa)).flatten() {
        Some(classes) => classes.members(),
        None => nfa.alphabet().iter().map(|symbol| vec![symbol]).collect(),
    }
}

fn heading(class: &[char], alphabet: &Alphabet) -> String {
    let &[symbol] = class else {
        // A reader with no alphabet takes `[^a]` to be over the perl dialect's.
        let text = class_text(class, Some(alphabet).filter(|it| **it == perl_alphabet()));
        let text = if text == "." { r"[^\n]".into() } else { text };
        let is_safe = !text[1..text.len() - 1].contains(|sign| " \"()[]{}".contains(sign));
        return if is_safe { text } else { quoted(&text) };
    };
    let text = symbol.to_string();
    match symbol {
        '\t' | '\n' => class_text(class, None),
        _ if symbol != ' ' && !is_typable(symbol) => symbol.escape_unicode().collect(),
        _ if symbol.is_alphanumeric() && !names_empty_word(&text) && symbol != 'Σ' => text,
        _ => quoted(&text),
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
