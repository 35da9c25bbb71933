//! A run as students type it: `p, p, q`, `p -a-> q`, or `(p, ab) ⊢ (q, b)`.

use super::ReadError;
use super::marks::{Marked, speaks_of_accepting, speaks_of_no_return};
use super::names::loose;
use super::tuple::{Token, components, inside, lines, tokens};
use super::word_list::too_long;
use crate::automata::{Machine, StateId};
use crate::limits;
use crate::text::excerpt;

/// The names and symbols in the text, in their order. Which are states only the automaton can tell.
pub(crate) fn read(text: &str) -> Result<Vec<String>, ReadError> {
    let mut items = Vec::new();
    for (_, line) in
        lines(&text.replace(['⊢', '⊦'], " ").replace("|-", " ").replace("\\vdash", " "))
    {
        let line = tokens(&line);
        let caption =
            line.iter().rposition(|token| matches!(token, Token::Colon | Token::Word("is")));
        add(&line[caption.map_or(0, |at| at + 1)..], &mut items);
    }
    items.retain(|item| !item.is_empty());
    match items.len() {
        0 => Err(ReadError::malformed(
            "there is no state; list the states of the run, as in `p, p, q`",
        )),
        count if count > 2 * limits::LISTED_ITEMS => Err(too_long()),
        _ => Ok(items),
    }
}

fn add(line: &[Token], items: &mut Vec<String>) {
    let groups = line.iter().filter(|token| matches!(token, Token::Group(_))).count();
    for token in line {
        match *token {
            Token::Word(name) => {
                items.push(Marked::read(name.trim_matches(['-', '–', '—'])).name.into())
            }
            // One pair of brackets is around the whole list.
            Token::Group(list)
                if groups == 1
                    && line.len() == 1
                    && items.is_empty()
                    && !inside(list).starts_with(['{', '[', '(']) =>
            {
                add(&tokens(inside(list)), items)
            }
            Token::Group(name) => items.push(name.into()),
            _ => {}
        }
    }
}

/// The states among the items. What else may stand between them is the word's symbols and the
/// outcome. Any other item is named in the error.
pub(crate) fn states(
    items: &[String],
    machine: &Machine,
    word: &str,
) -> Result<Vec<StateId>, ReadError> {
    let names: Vec<String> =
        machine.drawn_states().map(|state| loose(&machine.name(state))).collect();
    let find = |name: &str| {
        let exactly = machine.drawn_states().find(|&state| machine.name(state) == name);
        let by = |is_like: &dyn Fn(&String) -> bool| {
            let mut alike = machine.drawn_states().zip(&names).filter(|(_, known)| is_like(known));
            alike.next().filter(|_| alike.next().is_none()).map(|(state, _)| state)
        };
        let name = loose(name);
        exactly
            .or_else(|| by(&|it| *it == name))
            .or_else(|| by(&|it| name.len() > 1 && it.eq_ignore_ascii_case(&name)))
    };
    let is_read = |text: &str| word.contains(text) || crate::regex::names_empty_word(text);
    let mut run = Vec::new();
    for item in items {
        // A configuration has the state and what is left of the word.
        let parts = if item.starts_with(['(', '[']) { components(item) } else { vec![&**item] };
        let is_outcome = speaks_of_accepting(item) || speaks_of_no_return(item) || item == "and";
        match (find(item), &parts[..]) {
            (Some(state), _) => run.push(state),
            (_, [name, rest])
                if is_read(rest)
                    && let Some(state) = find(name) =>
            {
                run.push(state)
            }
            (_, [only]) if is_read(only) || is_outcome => {}
            _ => {
                let error = ReadError::malformed(format!(
                    "`{}` is no state of the automaton; list one state for each step, as in `p, p, \
                     q`",
                    excerpt(item)
                ));
                return Err(if item.chars().count() > 3 && !item.starts_with('{') {
                    error.into_unclear()
                } else {
                    error
                });
            }
        }
    }
    Ok(run)
}
