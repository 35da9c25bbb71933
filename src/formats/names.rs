//! Which states a typed name or set stands for. `q_0`, `q₀` and `q0` are one name.

use rustc_hash::FxHashMap;

use super::ReadError;
use super::marks::{Marked, speaks_of_no_return};
use super::sketch::Sketch;
use crate::automata::StateId;
use crate::render::table::NO_MOVE;
use crate::text::columns::split_outside_brackets;
use crate::text::excerpt;

/// Only so short a cell is tried as names run together.
const LONGEST_RUN: usize = 100;

/// Each state by its loose name. `None` where two share one.
pub(super) struct Names(FxHashMap<String, Option<StateId>>);

impl Names {
    pub(super) fn of(sketch: &Sketch) -> Self {
        let mut names = FxHashMap::default();
        for state in sketch.states() {
            names
                .entry(loose(sketch.name(state)))
                .and_modify(|it| *it = None)
                .or_insert(Some(state));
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
pub(super) fn loose(name: &str) -> String {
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
