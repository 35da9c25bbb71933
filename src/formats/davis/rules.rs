//! The earlier format: `states = {…}`, and rules such as `p,0 -> q;`.

use super::{KEYS, refuse_other_machines};
use crate::formats::sketch::{Sketch, State};
use crate::formats::{ReadError, Reading};
use crate::regex::Notation;
use crate::text::{excerpt, line_of};

/// A key's value, and where it begins in the text.
type Value<'a> = (&'a str, usize);

pub(in crate::formats) fn read(
    text: &str,
    notation: &Notation,
) -> Option<Result<Reading, ReadError>> {
    if !["input_alphabet", "start_state", "accept_states"].iter().any(|key| text.contains(key)) {
        return None;
    }
    let lines: Vec<&str> =
        text.lines().map(|line| line.split("//").next().unwrap_or_default()).collect();
    let text = lines.join("\n");
    let places = KEYS.map(|key| place_of(key, &text));
    // The keys could also stand inside the state names of another format.
    let opens_with_key = KEYS.iter().any(|key| text.trim_start().starts_with(key));
    (opens_with_key && places.iter().flatten().count() >= 2 && text.contains("delta")).then(|| {
        refuse_other_machines(&text)?;
        let values = places.map(|place| {
            let (_, start) = place?;
            let end = places
                .iter()
                .flatten()
                .map(|&(key_start, _)| key_start)
                .filter(|&next| next >= start)
                .min();
            Some((&text[start..end.unwrap_or(text.len())], start))
        });
        read_values(&text, values, notation)
    })
}

/// Where `key =` begins and ends.
fn place_of(key: &str, text: &str) -> Option<(usize, usize)> {
    text.match_indices(key).find_map(|(at, _)| {
        let value = text[at + key.len()..].trim_start().strip_prefix('=')?;
        (!text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_'))
            .then_some((at, text.len() - value.len()))
    })
}

fn read_values(
    text: &str,
    values: [Option<Value>; 5],
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let [Some(states), alphabet, start, Some(accepting), Some(delta)] = values else {
        return Err(ReadError::malformed(
            "a part is missing; the file needs `states =`, `start_state =`, `accept_states =` and \
             `delta =`",
        ));
    };
    let at = |offset: usize| move |error: ReadError| error.at_line(line_of(text, offset));
    let mut sketch = Sketch::with_list_labels();
    for name in members(states.0) {
        sketch.declare(name, State::default()).map_err(at(states.1))?;
    }
    if let Some((symbols, offset)) = alphabet {
        sketch.declare_alphabet(members(symbols).map(String::from)).map_err(at(offset))?;
    }
    if let Some((names, offset)) = start {
        for name in members(names) {
            sketch.mark_start(sketch.declared(name, "`start_state`").map_err(at(offset))?);
        }
    }
    for name in members(accepting.0) {
        sketch.mark_accepting(sketch.declared(name, "`accept_states`").map_err(at(accepting.1))?);
    }
    let mut offset = delta.1;
    for rule in delta.0.split(';') {
        if !rule.trim().is_empty() {
            read_rule(rule.trim(), &mut sketch)
                .map_err(at(offset + rule.len() - rule.trim_start().len()))?;
        }
        offset += rule.len() + 1;
    }
    sketch.finish(notation, "add a line such as start_state = q0")
}

fn read_rule(rule: &str, sketch: &mut Sketch) -> Result<(), ReadError> {
    let parts = rule
        .split_once("->")
        .filter(|(_, targets)| !targets.contains("->"))
        .and_then(|(left, targets)| Some((left.split_once(',')?, targets)));
    let ((source, label), targets) = parts.ok_or_else(|| {
        ReadError::malformed(format!(
            "\"{}\" is not one transition; write `p,0 -> q;` with a semicolon after each",
            excerpt(rule)
        ))
    })?;
    let from = sketch.declared(source.trim(), "a transition")?;
    for target in members(targets) {
        sketch.edge(from, label.trim(), sketch.declared(target, "a transition")?);
    }
    Ok(())
}

fn members(list: &str) -> impl Iterator<Item = &str> {
    list.trim()
        .trim_end_matches(';')
        .trim_start_matches('{')
        .trim_end_matches('}')
        .split(',')
        .map(str::trim)
        .filter(|member| !member.is_empty())
}
