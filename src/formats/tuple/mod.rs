//! An automaton by its definition: a five-tuple or labelled parts, and a list of moves.

mod moves;
mod parts;
mod tokens;

use rustc_hash::FxHashSet;

use super::marks::{Marked, speaks_of_no_return};
use super::names::{Names, inside_set, is_no_move, loose, members};
use super::sketch::Sketch;
use super::{ReadError, Reading, Source};
use crate::automata::{Alphabet, StateId};
use crate::limits;
use crate::regex::{Notation, names_empty_word};
use crate::text::wording::listed;
use crate::text::{excerpt, is_among};
use moves::{Finder, Move};
pub(super) use parts::{ALL, Fact, Parts, Topic, Wording};
use tokens::unquoted;
pub(super) use tokens::{Token, components, inside, lines, tokens, typeset};

/// With these, a sentence gives moves that are not written out.
const SWEEPING_WORDS: [&str; 8] =
    ["otherwise", "other", "else", "every", "each", "all", "∀", "remaining"];

/// After these comes a run. It shows what the student believes, and adds no move.
const TRIALS: &str = "check test example trace e.g";

/// Outside the alphabet, these may stand for any symbol.
const WILDCARDS: &str = "_*?.";

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// With δ, an arrow or brackets.
    Signed,
    /// Rows of three: state, symbol, state.
    Bare,
}

pub(super) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let has_sign =
        source.text.contains(['=', '>', '→', ':', '⟶', '↦']) || source.text.contains("to");
    let may_be_regex = source.notation.declares('>') && !source.text.trim().contains('\n');
    (has_sign && !may_be_regex).then(|| read_as(source, Form::Signed))?
}

pub(super) fn read_bare(source: &Source) -> Option<Result<Reading, ReadError>> {
    source.text.trim().contains('\n').then(|| read_as(source, Form::Bare))?
}

fn read_as(source: &Source, form: Form) -> Option<Result<Reading, ReadError>> {
    let lines = (source.text.len() <= limits::TYPED_BYTES).then(|| lines(source.text))?;
    let (mut finder, mut parts) = (Finder::new(source.notation), Parts::default());
    let (mut unread, mut starts) = (Vec::new(), Vec::new());
    for (number, line) in &lines {
        let (line, known) = (tokens(line), finder.moves.len());
        let left = match form {
            Form::Bare if Parts::default().add_line(&line, 0) => line.clone(),
            Form::Bare if finder.take_bare_triple(&line) => Vec::new(),
            Form::Bare => line.clone(),
            Form::Signed if known > 0 && is_a_trial(&line) => line.clone(),
            Form::Signed => finder.take_from(&line),
        };
        let has_moves = finder.moves.len() > known;
        if has_moves && line.first() == Some(&Token::Arrow) {
            starts.push(finder.moves[known].from);
        }
        let is_heading = left.last() == Some(&Token::Colon)
            || (form == Form::Bare && known == 0 && left.len() >= 3);
        if !parts.add_line(&left, *number) {
            unread.push((*number, left, has_moves || is_heading));
        }
    }
    let Finder { moves, functions, .. } = finder;
    let fewest = if form == Form::Bare { 2.max(unread.len().div_ceil(2)) } else { 1 };
    (moves.len() >= fewest).then(|| {
        if let [one, other] = functions[..] {
            return Err(ReadError::unclear(format!(
                "there are moves of both {one} and {other}; keep the automaton that is the answer"
            )));
        }
        let parts = parts.resolved();
        let mut sketch = Sketch::default().with_typed_labels();
        add_moves(&mut sketch, &moves, &parts)?;
        let is_odd = |label: &&&str| {
            (label.chars().count() > 1 && source.notation.spells(label))
                || source.notation.excludes_any(&Alphabet::new(
                    label
                        .parse()
                        .ok()
                        .filter(|it: &char| it.is_ascii_lowercase() || WILDCARDS.contains(*it)),
                )) && **label != "e"
                || ["x", "w"].contains(*label) && source.notation.alphabet.is_none()
        };
        if let Some(label) = moves
            .iter()
            .flat_map(|it| &it.labels)
            .find(is_odd)
            .filter(|it| **it == "_" || !names_empty_word(it))
        {
            sketch.guess(format!(
                "`{}` was read as what a move reads, although it is no symbol",
                excerpt(label)
            ));
        }
        if form == Form::Bare
            && moves.iter().all(|it| {
                it.targets.iter().all(|it| {
                    source.notation.spells(Marked::read(it).name)
                        && Marked::read(it).name.len() == 1
                })
            })
        {
            sketch.guess("each row was read as a state, a symbol and a target".into());
        }
        for start in starts {
            let state = state(&mut sketch, start);
            sketch.mark_start(state);
        }
        sketch.take_marks(&parts, source.notation);
        sketch.take_marks_from(source.beside, source.notation);
        let entered: FxHashSet<String> = moves
            .iter()
            .flat_map(|it| &it.targets)
            .flat_map(|it| members(inside_set(it).unwrap_or(it)).into_iter().chain([*it]))
            .map(|it| loose(Marked::read(it).name))
            .collect();
        let is_cut_off =
            |it: &StateId| !sketch.is_start(*it) && !entered.contains(&loose(sketch.name(*it)));
        if let Some(state) = sketch
            .states()
            .find(is_cut_off)
            .filter(|_| sketch.has_start() && parts.about(Topic::States).next().is_none())
        {
            sketch.guess(format!(
                "`{}` was taken for a state, although no move leads to it",
                excerpt(sketch.name(state))
            ));
        }
        account_for(&unread, &mut sketch, source.notation);
        sketch.finish_typed(source, "add a line such as `start: q0`")
    })
}

fn state(sketch: &mut Sketch, typed: &str) -> StateId {
    let Marked { name, is_start, is_accepting } = Marked::read(unquoted(typed));
    let is_new = sketch.find(&loose(name)).is_none();
    let state = sketch.state(&loose(name));
    if is_new {
        sketch.rename(state, name.into());
    }
    if is_start {
        sketch.mark_start(state);
    }
    if is_accepting {
        sketch.mark_accepting(state);
    }
    state
}

fn add_moves(sketch: &mut Sketch, moves: &[Move], parts: &Parts) -> Result<(), ReadError> {
    let sets =
        parts.about(Topic::States).flat_map(|fact| &fact.values).filter_map(|it| inside_set(it));
    let declared: Vec<&str> = sets.flat_map(members).collect();
    let is_name =
        |name: &&&str| !Marked::read(name).name.is_empty() && !name.contains(['…', '.', '|']);
    for name in declared.iter().filter(is_name).chain(moves.iter().map(|it| &it.from)) {
        state(sketch, name);
    }
    // Where states are sets, a set after `=` is one state.
    let has_sets = moves.iter().any(|it| inside_set(it.from).is_some());
    for Move { from, labels, targets } in moves {
        let from = state(sketch, from);
        for target in targets {
            let is_state = sketch.find(&loose(target)).is_some();
            let names = match inside_set(target) {
                _ if !is_state && is_no_move(target) => Vec::new(),
                Some(inside) if !is_state && !has_sets => members(inside),
                _ => vec![*target],
            };
            for name in names.into_iter().filter(|name| is_state || !is_no_move(name)) {
                let to = state(sketch, name);
                for label in labels {
                    sketch.spend_on_an_edge(label)?;
                    sketch.edge(from, unquoted(label), to);
                }
            }
        }
    }
    let declared: FxHashSet<String> =
        declared.iter().map(|it| loose(Marked::read(unquoted(it)).name)).collect();
    let is_undeclared =
        |state: &StateId| !declared.is_empty() && !declared.contains(&loose(sketch.name(*state)));
    let sources: FxHashSet<String> =
        moves.iter().map(|it| loose(Marked::read(it.from).name)).collect();
    let is_remark = |state: &StateId| {
        let name = sketch.name(*state);
        let is_word =
            name.len() > 3 && name.chars().all(char::is_alphabetic) && !speaks_of_no_return(name);
        declared.is_empty()
            && !sources.contains(&loose(name))
            && (is_word || sources.iter().take(1_000).any(|it| it.eq_ignore_ascii_case(name)))
    };
    let odd = sketch.states().find(|it| is_undeclared(it) || is_remark(it));
    if let Some(name) = odd.map(|state| excerpt(sketch.name(state))) {
        sketch.guess(format!("a move leads to `{name}`, which was taken for one more state"));
    }
    Ok(())
}

fn is_a_trial(line: &[Token]) -> bool {
    let word = |token: &Token| match token {
        Token::Word(word) => Some(word.to_lowercase()),
        _ => None,
    };
    line.iter().take(4).filter_map(word).any(|word| is_among(TRIALS, &word))
}

/// What is left of each line, and whether the rest of that line was understood.
fn account_for(unread: &[(usize, Vec<Token>, bool)], sketch: &mut Sketch, notation: &Notation) {
    let names = Names::of(sketch);
    let mut remarks = Vec::new();
    for (number, left, is_partly_read) in unread {
        let may_give_moves = |token: &Token| match *token {
            Token::Word(word) => {
                SWEEPING_WORDS.contains(&&*word.to_lowercase())
                    || names.state(word, sketch).is_some()
            }
            Token::Group(group) => {
                members(inside(group)).iter().any(|it| names.state(it, sketch).is_some())
            }
            Token::Via(_) => true,
            _ => false,
        };
        let is_caption = matches!(left[..], [.., Token::Word(_), Token::Colon]) && left.len() <= 3;
        let is_a_label = |token: &Token| match token {
            Token::Word(word) => notation.spells(word) && word.chars().count() == 1,
            other => *other == Token::Comma,
        };
        if !is_partly_read && !left.is_empty() && left.iter().all(is_a_label) {
            sketch.guess(format!("line {number} may label a drawn edge, which was not read"));
        } else if left.iter().any(may_give_moves) && !is_caption {
            sketch.guess(format!(
                "line {number} may give moves, but was not understood; write each as δ(p, a) = q"
            ));
        } else if !is_partly_read && left.iter().any(|it| matches!(it, Token::Word(_))) {
            remarks.push(number);
        }
    }
    if !remarks.is_empty() {
        let (lines, were) = if remarks.len() == 1 { ("line", "was") } else { ("lines", "were") };
        sketch.warn(format!("{lines} {} {were} taken for remarks", excerpt(&listed(remarks))));
    }
}
