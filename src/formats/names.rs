//! Which states a typed name or set stands for. `q_0`, `q₀` and `q0` are one name.

use rustc_hash::FxHashMap;

use super::ReadError;
use super::marks::{Marked, speaks_of_no_return};
use super::sketch::Sketch;
use crate::automata::{Machine, StateId};
use crate::render::table::NO_MOVE;
use crate::text::columns::split_outside_brackets;
use crate::text::excerpt;

/// Only so short a cell is tried as names run together.
const LONGEST_RUN: usize = 100;

/// Each state by its loose name. `None` where two share one.
pub(super) struct Names(FxHashMap<String, Option<StateId>>);

impl Names {
    pub(super) fn of(sketch: &Sketch) -> Self {
        Self::new(sketch.states().map(|state| (sketch.name(state), state)))
    }

    fn new(states: impl Iterator<Item = (impl AsRef<str>, StateId)>) -> Self {
        let mut names = FxHashMap::default();
        for (name, state) in states {
            names.entry(loose(name.as_ref())).and_modify(|it| *it = None).or_insert(Some(state));
        }
        Self(names)
    }

    pub(super) fn state(&self, name: &str, sketch: &Sketch) -> Option<StateId> {
        let loosely = |name| self.0.get(&loose(name)).copied().flatten();
        sketch
            .find(&key(name))
            .or_else(|| loosely(name))
            .or_else(|| loosely(Marked::read(name).name))
    }

    /// A whole text that names a state is that state: in a DFA of subsets, `{p,q}` is one.
    /// The error is the first name that is no state's.
    pub(super) fn states<'a>(
        &self,
        text: &'a str,
        sketch: &Sketch,
    ) -> Result<Vec<StateId>, &'a str> {
        if let Some(state) = sketch.find(&key(text)) {
            return Ok(vec![state]);
        }
        match self.state(text, sketch) {
            _ if is_no_move(text) && sketch.find("∅").is_none() => Ok(Vec::new()),
            Some(state) => Ok(vec![state]),
            None if is_no_move(text) => Ok(Vec::new()),
            None => {
                let listed = members(inside_set(text).unwrap_or(text)).into_iter();
                let listed = listed.filter(|name| !is_no_move(name) || sketch.find(name).is_some());
                listed.map(|name| self.state(name, sketch).ok_or(name)).collect()
            }
        }
    }

    /// The targets in a table's cell, which may also be a trap without a row, or `q0q1`.
    pub(super) fn targets(
        &self,
        cell: &str,
        sketch: &mut Sketch,
    ) -> Result<Vec<StateId>, ReadError> {
        match self.states(cell, sketch) {
            Ok(states) => Ok(states),
            Err(_) if ["X", "x"].contains(&cell) => Ok(Vec::new()),
            Err(name) if name == cell && speaks_of_no_return(name) => Ok(vec![sketch.state(name)]),
            Err(_) if let Some(states) = self.run_together(&loose(cell)) => {
                sketch.guess(format!("\"{}\" was read as several states", excerpt(cell)));
                Ok(states)
            }
            Err(name) => sketch.declared(name, "this row").map(|state| vec![state]),
        }
    }

    fn run_together(&self, mut text: &str) -> Option<Vec<StateId>> {
        let mut states = Vec::new();
        while !text.is_empty() {
            let mut ends = (1..=text.len()).rev().filter(|_| text.len() <= LONGEST_RUN);
            let (end, state) =
                ends.find_map(|end| Some((end, (*self.0.get(text.get(..end)?)?)?)))?;
            (!states.contains(&state)).then(|| states.push(state))?;
            text = &text[end..];
        }
        Some(states)
    }
}

/// What a state's name says about the set of another automaton's states that it stands for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Claim {
    Nothing,
    /// Sorted.
    Set(Vec<StateId>),
    /// A set with a member that is no state.
    Unknown,
}

/// Each way to take the names of a DFA of subsets. `{p,q}` is a set for sure, but `pq` and `p` may
/// be mere names, unless all are made so.
pub(crate) fn claims(subsets: &Machine, given: &Machine) -> Vec<Vec<Claim>> {
    let names = Names::new(given.drawn_states().map(|state| (given.name(state), state)));
    let numbers = Names::new(given.drawn_states().map(|it| {
        (given.name(it).trim_start_matches(|it: char| !it.is_numeric()).to_string(), it)
    }));
    let one = |name: &str| [&names, &numbers].iter().find_map(|it| *it.0.get(&loose(name))?);
    let listed = |name: &'_ str| -> Option<String> {
        let inside = name
            .find(['{', '['])
            .zip(name.rfind(['}', ']']))
            .and_then(|(open, close)| name.get(open + 1..close));
        inside
            .or(name.contains(',').then(|| name.trim_matches(['(', ')'])))
            .filter(|_| one(name).is_none() || name.starts_with('{'))
            .map(String::from)
    };
    let claim = |state| {
        let name = subsets.name(state);
        let set = match listed(&name) {
            _ if one(&name).is_none() && (is_no_move(&name) || speaks_of_no_return(&name)) => {
                Some(Vec::new())
            }
            Some(list) => members(&list)
                .into_iter()
                .filter(|it| one(it).is_some() || !is_no_move(it))
                .map(|it| one(it).map(|it| vec![it]).or_else(|| names.run_together(&loose(it))))
                .collect::<Option<Vec<_>>>()
                .map(|it| it.concat()),
            None => match names.run_together(&loose(&name)) {
                None => return Claim::Nothing,
                set => set,
            },
        };
        set.map_or(Claim::Unknown, |mut set| {
            set.sort_unstable();
            set.dedup();
            Claim::Set(set)
        })
    };
    let by_name: Vec<Claim> = subsets.nfa().states().map(claim).collect();
    let is_sure = |(state, claim): (StateId, &Claim)| {
        matches!(claim, Claim::Set(set) if !set.is_empty())
            && listed(&subsets.name(state)).is_some()
    };
    let unnamed = vec![Claim::Nothing; by_name.len()];
    let are_run_together = !by_name.contains(&Claim::Nothing)
        && by_name.iter().any(|claim| matches!(claim, Claim::Set(set) if set.len() > 1));
    if are_run_together || subsets.nfa().states().zip(&by_name).any(is_sure) {
        vec![by_name]
    } else {
        vec![unnamed, by_name]
    }
}

pub(super) fn is_no_move(text: &str) -> bool {
    NO_MOVE.contains(&text)
        || ["{ }", "[]", "/", "---", "×", "✗", "⊥", "None", "n/a", "N/A"].contains(&text)
}

/// A set is the same name however its members are ordered or spaced.
pub(super) fn key(name: &str) -> String {
    let Some(inside) = name.strip_prefix('{').and_then(|it| it.strip_suffix('}')) else {
        return name.into();
    };
    let mut members = members(inside);
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// As [`key`], without what is only typography. A set of one is its member.
pub(crate) fn loose(name: &str) -> String {
    let lowered = |sign: char| match sign {
        '₀'..='₉' => char::from(b'0' + (u32::from(sign) - u32::from('₀')) as u8),
        '’' | '′' => '\'',
        _ => sign,
    };
    let name = name.trim().replace("<sub>", "").replace("</sub>", "");
    let name: String = name.chars().filter(|it| !"_^".contains(*it)).map(lowered).collect();
    let mut name = &*name;
    for _ in 0..2 {
        name = inside_set(name).filter(|it| members(it).len() == 1).map_or(name, str::trim);
    }
    match inside_set(name) {
        Some(inside) if inside.trim().is_empty() => "∅".into(),
        Some(inside) => key(&format!("{{{inside}}}")),
        None if name.chars().count() == 1 && is_no_move(name) && name != "-" => "∅".into(),
        None => name.replace(['{', '}', ' '], ""),
    }
}

pub(super) fn inside_set(text: &str) -> Option<&str> {
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let is_one_set = || split_outside_brackets(text, |it| it == ',' || it == ' ').len() == 1;
    [('{', '}'), ('[', ']')].into_iter().find_map(inside).filter(|_| is_one_set())
}

pub(super) fn members(list: &str) -> Vec<&str> {
    let members =
        split_outside_brackets(list, |character| matches!(character, ',' | ';' | ' ' | '\n'));
    members.into_iter().filter(|member| !member.is_empty()).collect()
}
