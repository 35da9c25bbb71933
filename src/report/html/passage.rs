//! A stretch of a student's text, line by line, with what was read marked inside it.

use std::ops::Range;

use askama::Template;

use super::prose::escaped;
use crate::limits;
use crate::text::Excerpt;
use crate::text::excerpt::{Role, Span};
use crate::text::html::PICTURE;

/// So many lines are shown on each side of an answer.
const LINES_AROUND: usize = 3;

#[derive(Template)]
#[template(path = "passage.html")]
pub(super) struct PassageView {
    lines: Vec<Line>,
    is_cut: bool,
}

struct Line {
    /// In the student's file.
    number: usize,
    html: String,
}

impl Line {
    /// A table's row must not wrap.
    fn is_row(&self) -> bool {
        self.html.trim().contains('\t') || self.html.matches(" |").count() > 1
    }
}

impl PassageView {
    /// `taken` is what was read as the answer.
    pub(super) fn of(excerpt: &Excerpt, taken: &[Range<usize>]) -> Self {
        Self::within(excerpt, taken, 0)
    }

    /// With the lines before and after it, dimmed.
    pub(super) fn with_surroundings(excerpt: &Excerpt, taken: &[Range<usize>]) -> Self {
        Self::within(excerpt, taken, LINES_AROUND + 1)
    }

    /// It reaches `breaks` line breaks beyond each end of the excerpt.
    fn within(excerpt: &Excerpt, taken: &[Range<usize>], breaks: usize) -> Self {
        let (document, own) = (&excerpt.document, shown_part(excerpt, taken));
        let text = &document.text;
        let near = |range: Range<usize>| {
            text.ceil_char_boundary(range.start)..text.floor_char_boundary(range.end)
        };
        let reach = limits::QUOTED_CHARACTERS * breaks;
        let (before, after) =
            (near(own.start.saturating_sub(reach)..own.start), near(own.end..own.end + reach));
        let last_break = breaks.saturating_sub(1);
        let start = text[before.clone()].rmatch_indices('\n').nth(last_break);
        let end = text[after.clone()].match_indices('\n').nth(last_break);
        let before = start.map_or(before.start, |(at, _)| before.start + at + 1)..own.start;
        let after = own.end..end.map_or(after.end, |(at, _)| own.end + at);

        let mut view = Self { lines: Vec::new(), is_cut: own != excerpt.range };
        view.lines.push(Line { number: document.line_at(before.start), html: String::new() });
        let dimmed = |range| Span { range, role: Role::Structure };
        let spans = [dimmed(before)].into_iter().chain(excerpt.part(own).spans(taken));
        spans.chain([dimmed(after)]).for_each(|span| view.add(span, excerpt));
        let is_blank = |line: &Line| line.html.trim().is_empty();
        view.lines.dedup_by(|one, other| is_blank(one) && is_blank(other));
        view.lines.pop_if(|line| is_blank(line));
        view.lines.drain(..usize::from(view.lines.first().is_some_and(is_blank)));
        view
    }

    fn add(&mut self, Span { range, role }: Span, excerpt: &Excerpt) {
        let mut at = range.start;
        for piece in excerpt.document.text[range].split_inclusive('\n') {
            let html = escaped(piece.trim_end_matches('\n')).replace(PICTURE, "[a picture]");
            if let Some(line) = self.lines.last_mut() {
                line.html += &match role {
                    Role::Candidate if !html.trim().is_empty() => format!("<mark>{html}</mark>"),
                    Role::Structure if !html.trim().is_empty() => format!("<span>{html}</span>"),
                    _ => html,
                };
            }
            at += piece.len();
            if piece.ends_with('\n') {
                self.lines.push(Line { number: excerpt.document.line_at(at), html: String::new() });
            }
        }
    }
}

/// The whole excerpt, or as much as a page shows around what was taken.
fn shown_part(excerpt: &Excerpt, taken: &[Range<usize>]) -> Range<usize> {
    let (text, all, most) = (&excerpt.document.text, &excerpt.range, limits::SHOWN_TEXT_BYTES);
    let first = taken.iter().map(|it| it.start).min().unwrap_or(all.start);
    let start = first.saturating_sub(most / 2).min(all.end.saturating_sub(most)).max(all.start);
    text.ceil_char_boundary(start)..text.floor_char_boundary(all.end.min(start + most))
}
