//! Labels that only their place gives away: `q2 a*b`, `Q2 - a*b`, or a `q2:` in the middle of a
//! line. A row of a table looks the same, so one counts only after a whole regex, or in text that
//! cannot be read with it.

use std::ops::Range;

use super::prose::{is_automaton, reads_well};
use super::sheet::{Part, Sheet};
use super::{Matcher, ProblemIndex};
use crate::intake::words::is_number;
use crate::text::prose::has_operator;
use crate::text::range_in;

/// Only so many words of one answer are looked at.
const MOST_WORDS: usize = 400;

/// Cuts the answers to problems that have no label yet out of the preamble and the other answers.
pub(super) fn cut_out(sheet: &mut Sheet, matcher: &Matcher) {
    let mut preamble = std::mem::take(&mut sheet.preamble);
    sheet.parts.extend(split_off(&mut preamble, None, &sheet.parts, matcher));
    sheet.preamble = preamble;
    let mut at = 0;
    while let Some(Part { problem, text, .. }) = sheet.parts.get_mut(at) {
        let (owner, mut text) = (*problem, std::mem::take(text));
        sheet.parts.extend(split_off(&mut text, Some(owner), &sheet.parts, matcher));
        sheet.parts[at].text = text;
        at += 1;
    }
    sheet.parts.retain(|part| !part.text.trim().is_empty());
}

/// A problem's own file that opens with `(1)` or `Q1 -`. A bare `1` is a symbol.
pub(super) fn own_label(text: &str, own: ProblemIndex, matcher: &Matcher) -> Option<Sheet> {
    let text = text.trim_start();
    let first_line = text.lines().next()?;
    let (label, problem) = labels_in(first_line, None, matcher).into_iter().next()?;
    let (typed, rest) = text.split_at(label.end);
    let is_label = problem == own
        && label.start == 0
        && typed.contains(char::is_numeric)
        && !is_number(typed.trim().trim_end_matches('.'))
        && has_operator(rest)
        && reads_well(rest, matcher.asked(own));
    is_label.then(|| Sheet {
        parts: vec![Part { problem, line: Some(1), text: rest.into() }],
        number_label: Some(typed.into()),
        ..Sheet::default()
    })
}

fn split_off(
    text: &mut String,
    owner: Option<ProblemIndex>,
    known: &[Part],
    matcher: &Matcher,
) -> Option<Part> {
    let reads_as = |text: &str, problem| reads_well(text, matcher.asked(problem));
    let is_plain_regex = |text: &str, problem| has_operator(text) && reads_as(text, problem);
    let labels = labels_in(text, owner, matcher);
    let (label, problem) = labels.iter().enumerate().find_map(|(at, (label, problem))| {
        let end = labels.get(at + 1).map_or(text.len(), |(next, _)| next.start);
        let answer = text.get(label.end..end)?.trim().lines().next()?;
        let before = without_separator(&text[..label.start]);
        let is_answer = || is_plain_regex(without_separator(answer), *problem);
        // An automaton may go on after any of its lines.
        let is_over = |owner| {
            is_plain_regex(before, owner)
                && (!is_automaton(before, matcher.asked(owner)) || is_answer())
        };
        let is_label = known.iter().all(|part| part.problem != *problem)
            && (owner.is_some_and(is_over)
                || (is_answer() && !reads_as(text, owner.unwrap_or(*problem))));
        is_label.then(|| (label.clone(), *problem))
    })?;
    let lines_above = text[..label.start].matches('\n').count();
    let answer = "\n".repeat(lines_above) + &text[label.end..];
    text.truncate(without_separator(&text[..label.start]).len());
    Some(Part { problem, line: Some(lines_above + 1), text: answer })
}

fn without_separator(text: &str) -> &str {
    text.trim_end().trim_end_matches([',', ';'])
}

/// Each with the blanks and any dash after it. Inside a line, it takes a letter and a colon.
fn labels_in(
    text: &str,
    above: Option<ProblemIndex>,
    matcher: &Matcher,
) -> Vec<(Range<usize>, ProblemIndex)> {
    let offset = |piece: &str| range_in(text, piece).start;
    let words: Vec<&str> = text.split_whitespace().take(MOST_WORDS).collect();
    let label_of = |words: &[&str]| {
        let (start, last) = (offset(words.first()?), words.last()?);
        let typed = &text[start..offset(last) + last.len()];
        let name = typed.trim_start_matches(['(', '#']).trim_end_matches([')', ':', ';', ',', '.']);
        let before = text[..start].trim_end_matches([' ', '\t']);
        let is_placed = before.is_empty()
            || before.ends_with('\n')
            || (typed.len() == 3
                && typed.starts_with('(')
                && typed.ends_with(')')
                && typed != "(a)"
                && above.is_some())
            || (typed.ends_with(':') && name.contains(char::is_alphabetic));
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || " ._-".contains(c))
            && name.ends_with(char::is_alphanumeric);
        // `(b)` follows 1a.
        let as_part = || {
            let id = &matcher.asked(above.filter(|_| typed.ends_with(')') && name.len() == 1)?).id;
            matcher.find_label(&format!("{}{name}", id.strip_suffix(char::is_alphabetic)?))
        };
        let problem =
            (is_placed && is_plain).then(|| matcher.find_label(name).or_else(as_part))??;
        let rest = text[start + typed.len()..].trim_start_matches([' ', '\t']);
        let rest = ["- ", "– ", "— "].iter().find_map(|it| rest.strip_prefix(it)).unwrap_or(rest);
        Some((start..offset(rest), problem))
    };
    let at_word =
        |at: usize| label_of(&words[at..=at]).or_else(|| label_of(words.get(at..at + 2)?));
    (0..words.len()).filter_map(at_word).collect()
}
