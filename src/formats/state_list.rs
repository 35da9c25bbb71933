//! A run as students type it: `p, p, q`, `p -a-> q`, or `(p, ab) ⊢ (q, b)`.

use super::ReadError;
use super::marks::{Marked, speaks_of_accepting, speaks_of_no_return};
use super::names::loose;
use super::tuple::{Token, components, inside, lines, tokens};
use super::word_list::too_long;
use crate::automata::{Machine, StateId};
use crate::limits;
use crate::regex::names_empty_word;
use crate::text::{excerpt, is_among};

/// With these, a line turns from the run to its outcome.
const CONCLUSIONS: &str = "so hence thus therefore which since because";

pub(crate) enum Item {
    /// Whether it is a state or a symbol only the automaton can tell.
    Name(String),
    /// What stands on an arrow.
    Label(String),
}

impl Item {
    pub(crate) fn text(&self) -> &str {
        let (Self::Name(text) | Self::Label(text)) = self;
        text
    }
}

pub(crate) fn read(text: &str) -> Result<Vec<Item>, ReadError> {
    let mut items = Vec::new();
    for (_, line) in
        lines(&text.replace(['⊢', '⊦'], " ").replace("|-", " ").replace("\\vdash", " "))
    {
        let mut line = tokens(&line);
        let concludes = |token: &Token| match token {
            Token::Word(word) => is_among(CONCLUSIONS, &word.to_lowercase()),
            _ => false,
        };
        line.truncate(line.iter().skip(1).position(concludes).map_or(line.len(), |at| at + 1));
        let caption =
            line.iter().rposition(|token| matches!(token, Token::Colon | Token::Word("is")));
        add(&line[caption.map_or(0, |at| at + 1)..], &mut items);
    }
    items.retain(|item| !item.text().is_empty());
    match items.len() {
        0 => Err(no_state()),
        count if count > 2 * limits::LISTED_ITEMS => Err(too_long()),
        _ => Ok(items),
    }
}

pub(crate) fn no_state() -> ReadError {
    ReadError::unclear("there is no state; list the states of the run, as in `p, p, q`")
}

fn add(line: &[Token], items: &mut Vec<Item>) {
    let groups = line.iter().filter(|token| matches!(token, Token::Group(_))).count();
    for (at, token) in line.iter().enumerate() {
        match *token {
            Token::Word("δ") => {}
            Token::Word(name) if name.starts_with('δ') => items.push(Item::Name(name.into())),
            Token::Group(move_of)
                if line[..at].ends_with(&[Token::Word("δ")])
                    && let [state, symbol] = components(move_of)[..] =>
            {
                items.extend([Item::Name(state.into()), Item::Label(symbol.into())])
            }
            Token::Word(name) => {
                items.push(Item::Name(Marked::read(name.trim_matches(['-', '–', '—'])).name.into()))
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
            Token::Group(name) => items.push(Item::Name(name.into())),
            Token::Via(label) => items.push(Item::Label(label.into())),
            _ => {}
        }
    }
}

/// The states among the items. What else may stand between them is the word's symbols and the
/// outcome. Any other item is named in the error.
pub(crate) fn states(
    items: &[Item],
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
    let is_read = |text: &str| word.contains(text) || names_empty_word(text);
    let (mut run, mut symbols, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        let item = match item {
            Item::Name(name) => name,
            Item::Label(label) => {
                symbols.push(&**label);
                continue;
            }
        };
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
            (_, [only]) if is_read(only) => symbols.push(*only),
            (_, [_]) if is_outcome => {}
            _ => unknown.push(item),
        }
    }
    if let Some(item) = unknown.first() {
        let error = ReadError::malformed(format!(
            "`{}` is no state of the automaton; list one state for each step, as in `p, p, q`",
            excerpt(item)
        ));
        // One wrong name is a slip. More, or a long one, is a way of writing that a person can
        // read.
        let is_prose = unknown.iter().any(|other| other != item)
            || item.chars().count() > 3
            || item.starts_with('δ');
        return Err(if is_prose && !item.starts_with('{') { error.into_unclear() } else { error });
    }
    let run = joined(run, symbols.len(), word.chars().count(), machine);
    let spelled = String::from_iter(
        symbols.iter().copied().filter(|it| !names_empty_word(it) || word.contains(it)),
    );
    if symbols.len() + 1 == run.len()
        && symbols.iter().all(|it| it.chars().count() == 1)
        && !word.starts_with(&spelled)
    {
        return Err(ReadError::unclear(format!(
            "the symbols between the states spell {}, which is not the word; correct them or leave \
             them out",
            excerpt(&spelled)
        )));
    }
    Ok(run)
}

/// Where the moves are listed one by one, each state but the first and last is named twice.
fn joined(run: Vec<StateId>, symbols: usize, length: usize, machine: &Machine) -> Vec<StateId> {
    let Some((first, rest)) = run.split_first() else { return run };
    let is_chain =
        run.len().is_multiple_of(2) && rest.chunks_exact(2).all(|pair| pair[0] == pair[1]);
    let moves = run.len() / 2;
    let is_too_long = moves == length && !machine.nfa().has_epsilon_moves();
    match is_chain && (symbols == moves || is_too_long) {
        true => [first].into_iter().chain(rest.iter().step_by(2)).copied().collect(),
        false => run,
    }
}
