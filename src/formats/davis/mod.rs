//! The `.dfa` and `.nfa` files of the UC Davis simulator, present and past.

pub(super) mod rules;
pub(super) mod yaml;

use super::ReadError;

const KEYS: [&str; 5] = ["states", "input_alphabet", "start_state", "accept_states", "delta"];

fn refuse_other_machines(text: &str) -> Result<(), ReadError> {
    let kinds = [("stack_alphabet", "a pushdown automaton"), ("tape_alphabet", "a Turing machine")];
    kinds.iter().find(|it| text.contains(it.0)).map_or(Ok(()), |it| Err(ReadError::OtherKind(it.1)))
}
