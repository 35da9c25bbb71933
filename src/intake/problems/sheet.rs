//! One file with all of a student's answers: `q1: …` lines, headings, or TOML.

use super::label::{Label, Meaning, Style};
use super::prose::{holds_answer, reads_well};
use super::{Matcher, ProblemIndex, loose, outline, page_sheet};
use crate::intake::words::{is_number, letters};
use crate::limits;
use crate::regex::Dialect;
use crate::text::excerpt;

/// Lines of one answer that are tried as the label of something else.
const MOST_TRIED_LABELS: usize = 8;

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) parts: Vec<Part>,
    /// Labels that are no problem's, each with the text under it.
    pub(super) unknown: Vec<(String, String)>,
    /// The lines above the first label.
    pub(super) preamble: String,
    /// Why none of it can be used. It then has no parts.
    pub(super) refusal: Option<String>,
    /// A program wrote it, so each part is an answer and nothing else.
    pub(super) is_exact: bool,
    /// How the file was read, where the student should know.
    pub(super) note: Option<String>,
    /// An opening label that could also be the start of a regex.
    pub(super) number_label: Option<String>,
}

pub(super) struct Part {
    pub(super) problem: ProblemIndex,
    /// Where its label is, counted from 1. `None` in TOML.
    pub(super) line: Option<usize>,
    pub(super) text: String,
}

/// `None` if the text is not a sheet of answers. A file that is `named` after a problem is that
/// problem's answer as it stands, unless it begins with a label.
pub(super) fn split(text: &str, matcher: &Matcher, named: Option<ProblemIndex>) -> Option<Sheet> {
    if let Some(sheet) = page_sheet::split(text, matcher) {
        return Some(sheet);
    }
    let opening = Label::opening(text.lines().find(|line| !line.trim().is_empty())?, matcher)
        .filter(|label| label.problem().is_some());
    let (mut number_label, mut fewest_parts) = (None, 0);
    match (named.or((matcher.all().len() == 1).then_some(ProblemIndex(0))), opening) {
        // `1. 0` could be a regex. It is not if it is this problem's number, and the only such dot.
        (Some(own), Some(Label { style: Style::Dot, meaning, text: number, rest })) => {
            if meaning != Meaning::Problem(own) || rest.contains('.') {
                return None;
            }
            number_label = Some(format!("{number}."));
        }
        // And `1:\d\d` is a programmer's.
        (Some(own), Some(Label { style: Style::Colon, text: number, rest, .. }))
            if matcher.asked(own).notation.dialect == Dialect::Perl
                && is_number(number)
                && rest.starts_with(|first: char| !first.is_whitespace()) =>
        {
            number_label = Some(format!("{number}:"));
        }
        (
            _,
            Some(Label {
                style: Style::Heading | Style::Worded | Style::Colon | Style::Bracket,
                ..
            }),
        ) => {}
        // One `q1 = …` is a named part of a regex, and two are a sheet.
        (Some(_), Some(Label { style: Style::Equals, .. })) if named.is_some() => fewest_parts = 2,
        _ if let Some(own) = named => return loose::own_label(text, own, matcher),
        _ => {}
    }
    let by_lines = || {
        let unlabelled = || Sheet { preamble: text.into(), ..Sheet::default() };
        let labelled = from_lines(text, matcher);
        let has_labels = labelled.is_some();
        let mut sheet = labelled.unwrap_or_else(unlabelled);
        if sheet.refusal.is_none()
            && sheet.parts.len() < matcher.all().len()
            && matcher.all().len() > 1
        {
            loose::cut_out(&mut sheet, matcher);
        }
        (has_labels || !sheet.parts.is_empty()).then_some(sheet)
    };
    let sheet = match text.parse::<toml::Table>() {
        Ok(table) if table.contains_key("transitions") => None,
        Ok(table) => from_toml(table, matcher).or_else(by_lines),
        Err(_) => by_lines(),
    };
    sheet
        .filter(|sheet| sheet.parts.len() >= fewest_parts || sheet.refusal.is_some())
        .map(|sheet| Sheet { number_label, ..sheet })
}

fn from_toml(mut table: toml::Table, matcher: &Matcher) -> Option<Sheet> {
    if let Some(toml::Value::Table(answers)) = table.remove("answers") {
        table.extend(answers);
    }
    let mut sheet = Sheet::default();
    for (key, value) in table {
        let inner_text = value.get("answer").or(value.get("regex")).unwrap_or(&value).as_str();
        let text = inner_text.map(String::from).or_else(|| Some(value.as_table()?.to_string()));
        match (matcher.find_label(&key), text) {
            // `q1 = 101` is a regex, and only its line has it as it was typed.
            (Some(problem), text) => sheet.parts.push(Part { problem, line: None, text: text? }),
            (None, text) => {
                let text = text.unwrap_or_else(|| value.to_string());
                let may_answer = |each| holds_answer(&text, matcher.asked(each));
                if matcher.resembles_an_id(&key)
                    || (key != "format" && matcher.all().any(may_answer))
                {
                    sheet.unknown.push((excerpt(&key), text));
                }
            }
        }
    }
    (!sheet.parts.is_empty()).then_some(sheet)
}

/// Each answer runs up to the next label. It keeps its line numbers and columns, for messages.
fn from_lines(text: &str, matcher: &Matcher) -> Option<Sheet> {
    let lines: Vec<&str> = text.lines().collect();
    let mut labels: Vec<(usize, Label)> = Vec::new();
    let mut others: Vec<(usize, Label)> = Vec::new();
    for (at, label) in outline::labels(text, matcher) {
        if label.meaning == Meaning::Other {
            others.push((at, label));
        } else if labels.len() <= limits::SHEET_LABELS {
            labels.push((at, label));
        }
    }
    let plainest = |is_wanted: &dyn Fn(&Label) -> bool| {
        labels.iter().filter(|(_, label)| is_wanted(label)).map(|(_, label)| label.style).min()
    };
    let usual = plainest(&|label| label.problem().is_some())?;
    if labels.len() > limits::SHEET_LABELS {
        let refusal = Some(format!("it has more than {} labels", limits::SHEET_LABELS));
        return (usual != Style::Alone).then(|| Sheet { refusal, ..Sheet::default() });
    }
    // A problem is labelled in the plainest style that it appears in. A line that names it in
    // another, such as a row for a state q1, belongs to an answer.
    let is_sure = |label: &Label| match (label.problem(), label.style) {
        _ if label.meaning == Meaning::Parts => true,
        (None, style) => style == Style::Heading || style == usual && style != Style::Alone,
        (_, Style::Alone) => usual == Style::Alone,
        (problem, style) => plainest(&|other| other.problem() == problem) == Some(style),
    };
    let (sure, unsure): (Vec<_>, Vec<_>) = labels.iter().partition(|(_, label)| is_sure(label));
    // A sentence ends in a full stop or a colon too, and the answer goes on after it.
    let is_sentence = |label: &Label| {
        label.text.split_whitespace().count() > 2 && !label.text.contains(char::is_numeric)
    };
    let is_like_the_rest =
        |label: &Label| label.style == usual && usual != Style::Alone && !is_sentence(label);
    let mut possible: Vec<&(usize, Label)> =
        others.iter().filter(|(_, label)| is_like_the_rest(label)).collect();
    possible.extend(unsure.into_iter().filter(|(_, label)| label.problem().is_none()));
    possible.sort_by_key(|(at, _)| *at);

    let first = sure.first().map_or(lines.len(), |(at, _)| *at);
    let above = lines[..first].iter().filter(|line| !line.starts_with('#'));
    let mut sheet =
        Sheet { preamble: above.copied().collect::<Vec<_>>().join("\n"), ..Sheet::default() };
    let ends = sure.iter().skip(1).map(|(at, _)| *at).chain([lines.len()]);
    for (&(start, label), mut end) in sure.iter().zip(ends) {
        let under = |at: usize, label: &Label, end: usize| {
            text_under(&lines[..end], at, label, Dialect::Textbook)
        };
        // What stands above a problem's first part is the question.
        if label.meaning == Meaning::Parts {
            continue;
        }
        let Some(problem) = label.problem() else {
            sheet.unknown.push((excerpt(label.text), under(*start, label, end)));
            continue;
        };
        // A line that only looks like a label is one, if the answer cannot be read with it.
        let asked = matcher.asked(problem);
        let answer = |end| {
            let text = text_under(&lines[..end], *start, label, asked.notation.dialect);
            without_prompt(text, asked.prompt.as_deref())
        };
        let reads_up_to = |end| reads_well(&answer(end), asked);
        let inside = possible[possible.partition_point(|(at, _)| at < start)..].iter();
        let inside: Vec<_> =
            inside.take_while(|(at, _)| *at < end).take(MOST_TRIED_LABELS).collect();
        if !inside.is_empty()
            && !reads_up_to(end)
            && let Some((at, other)) = inside.into_iter().rfind(|(at, _)| reads_up_to(*at))
        {
            sheet.unknown.push((excerpt(other.text), under(*at, other, end)));
            end = *at;
        }
        let text = answer(end);
        if !text.trim().is_empty() {
            sheet.parts.push(Part { problem, line: Some(start + 1), text });
        }
    }
    Some(sheet)
}

/// What follows the label on line `at`, with blanks in place of all before it.
fn text_under(lines: &[&str], at: usize, label: &Label, dialect: Dialect) -> String {
    let indent = " ".repeat(lines[at][..lines[at].len() - label.rest.len()].chars().count());
    let first_line = match dialect {
        // Here blanks would be symbols.
        Dialect::Perl => label.rest.strip_prefix(' ').unwrap_or(label.rest).into(),
        _ => indent + label.rest,
    };
    let opening = "\n".repeat(at.min(10_000)) + &first_line;
    lines[at + 1..].iter().fold(opening, |text, line| text + "\n" + line)
}

/// Students answer below a copy of the question.
fn without_prompt(mut text: String, prompt: Option<&str>) -> String {
    let start = text.len() - text.trim_start().len();
    let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
    if prompt.is_some_and(|it| it.contains(' ') && letters(it) == letters(&text[start..end])) {
        text.replace_range(start..end, "");
    }
    text
}
