//! A run in one line.

use crate::automata::Machine;
use crate::text::wording::visible;

/// The states that an automaton visits on a word, as `p -a→ q -b→ {p,q}`, up to where it is stuck.
pub(crate) fn path(machine: &Machine, word: &str) -> String {
    let arrows = std::iter::once(String::new())
        .chain(word.chars().map(|symbol| format!(" -{}→ ", visible(symbol))));
    let mut path = String::new();
    for (arrow, states) in arrows.zip(machine.nfa().trace(word)) {
        let drawn: Vec<_> =
            states.iter().copied().filter(|&state| machine.is_drawn(state)).collect();
        path += &arrow;
        match drawn[..] {
            [] if states.is_empty() => return path + "(no move)",
            [] => path += "(along an edge)",
            [only] => path += &machine.name(only),
            _ => path += &machine.set_name(&drawn),
        }
    }
    path
}
