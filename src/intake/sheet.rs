//! One file with all of a student's answers: `q1: …` lines, headings, or TOML.

use super::{Matcher, ProblemIndex};
use crate::formats::text::{decode, excerpt};

/// Whether the file's own name is that of a problem. Such a file is that problem's answer unless
/// it plainly begins with a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Named {
    Yes,
    No,
}

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) answers: Vec<(ProblemIndex, String)>,
    /// Labels that look like a problem's, and are none.
    pub(super) unknown_labels: Vec<String>,
}

/// `None` if the file is not a sheet of answers.
pub(super) fn split(bytes: &[u8], matcher: &Matcher, named: Named) -> Option<Sheet> {
    if bytes.starts_with(b"<?xml") {
        return None;
    }
    let text = decode(bytes).ok()?.text;
    let first_line = text.lines().find(|line| !line.trim().is_empty())?;
    if named == Named::Yes && !matches!(label(first_line, matcher, &[':']), Some((Ok(_), _))) {
        return None;
    }
    match text.parse::<toml::Table>() {
        Ok(table) if table.contains_key("transitions") => None,
        Ok(table) => from_toml(table, matcher).or_else(|| from_lines(&text, matcher)),
        Err(_) => from_lines(&text, matcher),
    }
}

fn from_toml(mut table: toml::Table, matcher: &Matcher) -> Option<Sheet> {
    if let Some(toml::Value::Table(answers)) = table.remove("answers") {
        table.extend(answers);
    }
    let mut sheet = Sheet::default();
    for (key, value) in table {
        match (matcher.find_label(&key), value) {
            (Some(problem), toml::Value::String(text)) => sheet.answers.push((problem, text)),
            (Some(problem), toml::Value::Table(inner)) => {
                let text = inner.get("answer").or(inner.get("regex")).and_then(toml::Value::as_str);
                sheet.answers.push((problem, text.map_or_else(|| inner.to_string(), String::from)));
            }
            // `q1 = 101` is a regex, and only its line has it as it was typed.
            (Some(_), _) => return None,
            (None, _) if matcher.resembles_an_id(&key) => sheet.unknown_labels.push(excerpt(&key)),
            (None, _) => {}
        }
    }
    (!sheet.answers.is_empty()).then_some(sheet)
}

/// Each answer runs up to the next label. It keeps its line numbers and columns, for messages.
fn from_lines(text: &str, matcher: &Matcher) -> Option<Sheet> {
    const MOST_ANSWERS: usize = 1_000;
    // With one problem, `1. 0` is more likely a regex than a list.
    let signs: &[char] = if matcher.problem_count() > 1 { &[':', '=', ')', '.'] } else { &[':'] };
    // A sheet keeps to one kind of label, so a later line of another kind belongs to an answer.
    let signs = signs.chunks(1).find(|sign| {
        text.lines().any(|line| matches!(label(line, matcher, sign), Some((Ok(_), _))))
    })?;
    let mut sheet = Sheet::default();
    let mut is_in_answer = false;
    for (number, line) in text.lines().enumerate() {
        match (label(line, matcher, signs), sheet.answers.last_mut()) {
            (Some((Ok(problem), rest)), _) => {
                let indent = line[..line.len() - rest.len()].chars().count();
                sheet
                    .answers
                    .push((problem, "\n".repeat(number.min(10_000)) + &" ".repeat(indent) + rest));
                is_in_answer = true;
            }
            (Some((Err(unknown), _)), _) => {
                sheet.unknown_labels.push(excerpt(unknown));
                is_in_answer = false;
            }
            (None, Some((_, answer))) if is_in_answer => answer.extend(["\n", line]),
            (None, _) => {}
        }
        if sheet.answers.len() + sheet.unknown_labels.len() > MOST_ANSWERS {
            return None;
        }
    }
    sheet.answers.retain(|(_, answer)| !answer.trim().is_empty());
    (!sheet.answers.is_empty()).then_some(sheet)
}

/// The problem that a line's label names, or the label if it only looks like one, and the rest.
fn label<'a>(
    line: &'a str,
    matcher: &Matcher,
    signs: &[char],
) -> Option<(Result<ProblemIndex, &'a str>, &'a str)> {
    const LONGEST_LABEL: usize = 60;
    let ends_label = |&(at, sign): &(usize, &str)| {
        sign == ":" || sign == "=" || line[at + 1..].chars().next().is_none_or(char::is_whitespace)
    };
    let (label, rest) = match line.match_indices(signs).find(ends_label) {
        Some((at, _)) => {
            (&line[..at], line[at + 1..].strip_prefix("**").unwrap_or(&line[at + 1..]))
        }
        None if line.starts_with('#') => (line, ""),
        None => return None,
    };
    let label = label.trim_matches(|c: char| c.is_whitespace() || "#*-_".contains(c));
    if label.len() > LONGEST_LABEL
        || !label.chars().all(|c| c.is_alphanumeric() || " ._-()".contains(c))
        || label.contains("--")
    {
        return None;
    }
    match matcher.find_label(label) {
        Some(problem) => Some((Ok(problem), rest)),
        None => matcher.resembles_an_id(label).then_some((Err(label), rest)),
    }
}
