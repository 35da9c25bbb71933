//! A regex as a short line of bytes, and the way back to the student's text.
//!
//! The line is in the unix dialect: one of `Letters` for each symbol or class, `!` for ε, and `( )
//! | * + ?`.

use std::ops::Range;

use super::Cut;
use super::letters::{Letters, NOTHING};
use crate::regex::{Count, Dialect, Kind, Regex, Span};

/// Each byte, with the text that it stands for.
pub(super) type Traced = Vec<(u8, Span)>;

pub(super) fn encode(regex: &Regex, letters: &Letters) -> Traced {
    let whole = regex.span;
    if let Some(code) = letters.code_of(regex) {
        return vec![(code, whole)];
    }
    let grouped = |part: &Regex, needs_group: bool| {
        let line = encode(part, letters);
        let (Some(&(_, first)), [_, .., (_, last)], true) = (line.first(), &line[..], needs_group)
        else {
            return line;
        };
        let open = (b'(', between(part.span.start, first.start, part.span));
        let close = (b')', between(last.end, part.span.end, part.span));
        [&[open], &line[..], &[close]].concat()
    };
    let factor = |part: &Regex| grouped(part, matches!(part.kind, Kind::Union(_)));
    let repeated = |part: &Regex, sign: u8| {
        let mut line = grouped(part, !part.parts().is_empty());
        line.push((sign, between(part.span.end, whole.end, whole)));
        line
    };
    match &regex.kind {
        // What ∅ hides must not come to light by one edit.
        _ if has_no_word(regex) => vec![(NOTHING, whole)],
        Kind::Nothing | Kind::Symbol(_) => vec![(NOTHING, whole)],
        Kind::Epsilon | Kind::Repeat(_, Count { max: Some(0), .. }) => vec![(b'!', whole)],
        Kind::Union(parts) => {
            let signs =
                parts.windows(2).map(|two| between(two[0].span.end, two[1].span.start, whole));
            let signs = signs.map(|span| Some((b'|', span))).chain([None]);
            parts
                .iter()
                .zip(signs)
                .flat_map(|(part, sign)| factor(part).into_iter().chain(sign))
                .collect()
        }
        Kind::Concat(parts) => parts.iter().flat_map(factor).collect(),
        Kind::Repeat(part, Count::STAR) => repeated(part, b'*'),
        Kind::Repeat(part, Count::PLUS) => repeated(part, b'+'),
        Kind::Repeat(part, Count::OPTION) => repeated(part, b'?'),
        Kind::Repeat(part, count) => {
            let optional = repeated(part, if count.max.is_some() { b'?' } else { b'*' });
            let needed = count.min as usize;
            let copies = [factor(part).repeat(needed), optional.repeat(count.copies() - needed)];
            copies.into_iter().flatten().map(|(byte, _)| (byte, whole)).collect()
        }
    }
}

/// A sign that the student did not write belongs to all of the part around it.
fn between(start: usize, end: usize, around: Span) -> Span {
    if start < end { Span { start, end } } else { around }
}

fn has_no_word(regex: &Regex) -> bool {
    match &regex.kind {
        Kind::Nothing => true,
        Kind::Epsilon | Kind::Symbol(_) => false,
        Kind::Union(parts) => parts.iter().all(has_no_word),
        Kind::Concat(parts) => parts.iter().any(has_no_word),
        Kind::Repeat(part, count) => count.min > 0 && has_no_word(part),
    }
}

/// A stretch of a line as the student would write it.
pub(super) fn decode(line: &[u8], letters: &Letters, dialect: Dialect) -> String {
    let notation = letters.notation(dialect);
    let sign = |&byte: &u8| match (byte, dialect) {
        (b'|', Dialect::Textbook) => "+".into(),
        (b'+', Dialect::Textbook) => "^+".into(),
        _ => letters.text_of(byte, &notation).unwrap_or_else(|| char::from(byte).into()),
    };
    line.iter().map(sign).collect()
}

/// The student's text, cut around a range of its line, and whether the cut holds nothing else.
/// `None` if the text is of several lines, as where it names its parts.
pub(super) fn own_cut(text: &str, line: &Traced, range: Range<usize>) -> Option<(Cut, bool)> {
    let spans = |range: Range<usize>| line[range].iter().map(|(_, span)| *span);
    let end_before = spans(0..range.start).map(|span| span.end).max();
    let start_after = spans(range.end..line.len()).map(|span| span.start).min();
    let own = spans(range.clone()).reduce(|one, other| Span {
        start: one.start.min(other.start),
        end: one.end.max(other.end),
    });
    let goes_on = line.get(range.end).is_some_and(|(byte, _)| !b")|".contains(byte));
    let Span { start, end } = own.or(match (end_before, start_after) {
        (Some(end), Some(start)) if start < end => Some(Span { start, end }),
        _ => start_after.filter(|_| goes_on).or(end_before).map(|at| Span { start: at, end: at }),
    })?;
    let part = text.get(start..end).filter(|_| !text.trim().contains('\n'))?;
    // In parentheses that the line does without, the same edit can mean something else.
    let has_one =
        |span: &Span| text.get(span.range()).is_some_and(|it| it.matches('(').count() == 1);
    let is_traced =
        |at: usize| spans(0..line.len()).filter(has_one).any(|it| it.range().contains(&at));
    let is_exact = end_before.is_none_or(|it| it <= start)
        && start_after.is_none_or(|it| it >= end)
        && text.match_indices('(').all(|(at, _)| is_traced(at));
    let cut = Cut {
        before: text[..start].trim_start().into(),
        part: part.into(),
        after: text[end..].trim_end().into(),
    };
    Some((cut, is_exact))
}

pub(super) fn is_postfix(byte: u8) -> bool {
    matches!(byte, b'*' | b'+' | b'?')
}

pub(super) fn letter_count(line: &[u8]) -> usize {
    line.iter().filter(|byte| byte.is_ascii_alphanumeric()).count()
}

/// The factor that starts here: a letter or a group, with its operators.
pub(super) fn factor_at(line: &[u8], start: usize) -> Option<Range<usize>> {
    let first = *line.get(start).filter(|&&byte| !is_postfix(byte) && !b")|".contains(&byte))?;
    let mut depth = usize::from(first == b'(');
    let mut end = start + 1;
    while let Some(&byte) = line.get(end).filter(|&&byte| depth > 0 || is_postfix(byte)) {
        depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
        end += 1;
    }
    Some(start..end)
}

/// The alternatives of the whole line, and then those within each pair of parentheses.
pub(super) fn unions(line: &[u8]) -> impl Iterator<Item = Vec<Range<usize>>> {
    let opened = (0..line.len()).filter(|&at| line[at] == b'(').map(|at| at + 1);
    std::iter::once(0).chain(opened).map(|mut start| {
        let mut alternatives = Vec::new();
        loop {
            let mut end = start;
            while let Some(factor) = factor_at(line, end) {
                end = factor.end;
            }
            alternatives.push(start..end);
            if line.get(end) != Some(&b'|') {
                return alternatives;
            }
            start = end + 1;
        }
    })
}
