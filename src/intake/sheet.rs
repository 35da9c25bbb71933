//! One file with all of a student's answers: `q1: …` lines, headings, or TOML.

use super::{Matcher, ProblemIndex};
use crate::limits;
use crate::text::{decode, excerpt};

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) answers: Vec<Answer>,
    /// Labels that look like a problem's, and are none.
    pub(super) unknown_labels: Vec<String>,
    /// The lines above the first label, as one.
    pub(super) preamble: String,
    /// Set, with no answers, if there are more labels than the limit.
    pub(super) is_too_long: bool,
    /// How the file was read, where the student should know.
    pub(super) note: Option<String>,
}

pub(super) struct Answer {
    pub(super) problem: ProblemIndex,
    /// Where its label is, counted from 1.
    pub(super) line: usize,
    pub(super) text: String,
}

/// The ways to mark a label, the least likely to be part of an answer first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Style {
    Heading,
    Colon,
    Bracket,
    Equals,
    Dot,
    Alone,
}

struct Label<'a> {
    /// `None` if the text only looks like a problem's id.
    problem: Option<ProblemIndex>,
    text: &'a str,
    style: Style,
    rest: &'a str,
}

/// `None` if the file is not a sheet of answers. A file that is `named` after a problem is that
/// problem's answer as it stands, unless it begins with a label.
pub(super) fn split(bytes: &[u8], matcher: &Matcher, named: Option<ProblemIndex>) -> Option<Sheet> {
    if bytes.starts_with(b"<?xml") {
        return None;
    }
    let decoded = decode(bytes).ok()?;
    let text = &*decoded.text;
    let opening = label(text.lines().find(|line| !line.trim().is_empty())?, matcher)
        .filter(|label| label.problem.is_some());
    let (mut note, mut fewest_answers) = (decoded.warning, 1);
    match (named.or((matcher.problem_count() == 1).then_some(ProblemIndex(0))), opening) {
        // `1. 0` could be a regex. It is not if it is this problem's number, and the only such dot.
        (Some(own), Some(Label { style: Style::Dot, problem, text: number, rest })) => {
            if problem != Some(own) || rest.contains('.') {
                return None;
            }
            note = note.or(Some(format!(
                "\"{number}.\" was read as the problem's number, and not as part of the answer"
            )));
        }
        (_, Some(Label { style: Style::Heading | Style::Colon | Style::Bracket, .. })) => {}
        // One `q1 = …` is a named part of a regex, and two are a sheet.
        (Some(_), Some(Label { style: Style::Equals, .. })) if named.is_some() => {
            fewest_answers = 2
        }
        _ if named.is_some() => return None,
        _ => {}
    }
    let sheet = match text.parse::<toml::Table>() {
        Ok(table) if table.contains_key("transitions") => None,
        Ok(table) => from_toml(table, matcher).or_else(|| from_lines(text, matcher)),
        Err(_) => from_lines(text, matcher),
    };
    sheet
        .filter(|sheet| sheet.answers.len() >= fewest_answers || sheet.is_too_long)
        .map(|sheet| Sheet { note, ..sheet })
}

fn from_toml(mut table: toml::Table, matcher: &Matcher) -> Option<Sheet> {
    if let Some(toml::Value::Table(answers)) = table.remove("answers") {
        table.extend(answers);
    }
    let mut sheet = Sheet::default();
    for (key, value) in table {
        let Some(problem) = matcher.find_label(&key) else {
            sheet.unknown_labels.extend(matcher.resembles_an_id(&key).then(|| excerpt(&key)));
            continue;
        };
        let inner_text = value.get("answer").or(value.get("regex")).unwrap_or(&value).as_str();
        // `q1 = 101` is a regex, and only its line has it as it was typed.
        let text = inner_text.map(String::from).or_else(|| Some(value.as_table()?.to_string()))?;
        sheet.answers.push(Answer { problem, line: 1, text });
    }
    (!sheet.answers.is_empty()).then_some(sheet)
}

/// Each answer runs up to the next label. It keeps its line numbers and columns, for messages.
fn from_lines(text: &str, matcher: &Matcher) -> Option<Sheet> {
    // A problem is labelled in the plainest style that it appears in. A line that names it in
    // another, such as a row for a state q1, belongs to an answer.
    let labels: Vec<(usize, Label)> = text
        .lines()
        .enumerate()
        .filter_map(|(at, line)| Some((at, label(line, matcher)?)))
        .take(limits::SHEET_LABELS + 1)
        .collect();
    let plainest = |problem| {
        labels
            .iter()
            .filter(|(_, other)| other.problem == problem)
            .map(|(_, other)| other.style)
            .min()
    };
    let usual = labels
        .iter()
        .filter(|(_, label)| label.problem.is_some())
        .map(|(_, label)| label.style)
        .min()?;
    if labels.len() > limits::SHEET_LABELS {
        return (usual != Style::Alone).then(|| Sheet { is_too_long: true, ..Sheet::default() });
    }
    let counts = |label: &Label| match (label.problem, label.style) {
        (None, style) => style == usual && style != Style::Alone,
        (_, Style::Alone) => usual == Style::Alone,
        (problem, style) => plainest(problem) == Some(style),
    };
    let mut labels = labels.iter().filter(|(_, label)| counts(label)).peekable();

    let mut sheet = Sheet::default();
    let mut is_in_answer = false;
    for (at, line) in text.lines().enumerate() {
        match (labels.next_if(|&&(place, _)| place == at), sheet.answers.last_mut()) {
            (Some((_, label)), _) => {
                is_in_answer = label.problem.is_some();
                let indent = " ".repeat(line[..line.len() - label.rest.len()].chars().count());
                let text = format!("{}{indent}{}", "\n".repeat(at.min(10_000)), label.rest);
                sheet.answers.extend(label.problem.map(|problem| Answer {
                    problem,
                    line: at + 1,
                    text,
                }));
                sheet.unknown_labels.extend((!is_in_answer).then(|| excerpt(label.text)));
            }
            (None, Some(answer)) if is_in_answer => answer.text.extend(["\n", line]),
            (None, None) if sheet.unknown_labels.is_empty() && !line.starts_with('#') => {
                sheet.preamble.extend([line.trim(), " "])
            }
            (None, _) => {}
        }
    }
    sheet.answers.retain(|answer| !answer.text.trim().is_empty());
    sheet.preamble = excerpt(sheet.preamble.trim());
    Some(sheet)
}

fn label<'a>(line: &'a str, matcher: &Matcher) -> Option<Label<'a>> {
    const LONGEST_LABEL: usize = 60;
    let signs =
        [(':', Style::Colon), (')', Style::Bracket), ('=', Style::Equals), ('.', Style::Dot)];
    let after = |(sign, style): (char, Style)| {
        let needs_space = matches!(style, Style::Bracket | Style::Dot);
        let mut places =
            line.char_indices().take(LONGEST_LABEL).filter(|&(_, character)| character == sign);
        let (at, _) = places.find(|&(at, _)| {
            !needs_space || line[at + 1..].chars().next().is_none_or(char::is_whitespace)
        })?;
        Some((&line[..at], style, line[at + 1..].strip_prefix("**").unwrap_or(&line[at + 1..])))
    };
    let is_word = line.trim_start_matches('*').starts_with(char::is_alphabetic);
    let whole = (is_word || line.starts_with('#')) && line.len() <= LONGEST_LABEL;
    signs.into_iter().filter_map(after).chain(whole.then_some((line, Style::Alone, ""))).find_map(
        |(text, style, rest)| {
            let text = text.trim_matches(|c: char| c.is_whitespace() || "#*-_".contains(c));
            // `(1) 0` is a regex, and `q1 --> q2 : a` an edge.
            if !text.starts_with(char::is_alphanumeric)
                || !text.chars().all(|c| c.is_alphanumeric() || " ._-()".contains(c))
                || text.contains("--")
            {
                return None;
            }
            // `Question 1 (5 points)`
            let problem = matcher.find_label(text).or_else(|| {
                matcher.find_label(
                    text.strip_suffix(')')?
                        .split_once(" (")
                        .filter(|(_, remark)| remark.contains(' '))?
                        .0,
                )
            });
            let style = if line.starts_with('#') { Style::Heading } else { style };
            (problem.is_some() || matcher.resembles_an_id(text)).then_some(Label {
                problem,
                text,
                style,
                rest,
            })
        },
    )
}
