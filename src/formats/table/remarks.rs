//! Lines beside a table that name its start and accepting states: `F = {q}`, `start: p`.

use crate::text::columns::split_outside_brackets;

const START_NAMES: [&str; 6] = ["start", "initial", "startstate", "initialstate", "s", "q0"];
const ACCEPT_NAMES: [&str; 5] = ["f", "accept", "accepting", "final", "finals"];

pub(super) struct Remark<'a> {
    pub(super) is_about_start: bool,
    /// A state or a set of them.
    pub(super) states: &'a str,
}

/// `None` unless the whole line is such remarks.
pub(super) fn remarks(line: &str) -> Option<Vec<Remark<'_>>> {
    let line = line.trim().trim_end_matches('.');
    let several = || {
        split_outside_brackets(line, |it| it == ';' || it == ',').into_iter().map(remark).collect()
    };
    let several: Option<Vec<Remark>> = several();
    several.or_else(|| Some(vec![remark(line)?]))
}

fn remark(text: &str) -> Option<Remark<'_>> {
    // Inside quotes, the sign is part of a state's name.
    let (name, states) = text.split_once(['=', ':']).filter(|(name, _)| !name.contains('"'))?;
    let name: String =
        name.chars().filter(|it| it.is_alphanumeric()).collect::<String>().to_lowercase();
    let is_about_start = START_NAMES.contains(&name.as_str());
    let is_about_accepting =
        ACCEPT_NAMES.contains(&name.trim_end_matches("states").trim_end_matches("state"));
    ((is_about_start || is_about_accepting)
        && !states.starts_with('>')
        && !states.contains(['=', ':']))
    .then(|| Remark { is_about_start, states: states.trim() })
}
