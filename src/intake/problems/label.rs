//! The labels of an answer sheet: `q1:`, `Question 1)`, `## q1` and their like.

use super::{Matcher, ProblemIndex};
use crate::text::is_among;

const LONGEST_LABEL: usize = 60;

/// What stands under these is no part of the answer above them.
const LAST_HEADINGS: &str = "bonus extra challenge appendix figures references acknowledgements \
    acknowledgments collaborators";

/// The ways to mark a label, the least likely to be part of an answer first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Heading,
    /// With the word written out, as in `Problem 1`, and whatever sign after it.
    Worded,
    Colon,
    Bracket,
    Equals,
    Dot,
    Dash,
    Alone,
}

/// The best evidence first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Meaning {
    Problem(ProblemIndex),
    /// Another problem's id, or a mistyped one.
    LikeAnId,
    /// It stands above the labels of its parts.
    Parts,
    /// It has only the shape of a label, as `Note:` and `start =` do.
    Other,
}

pub(super) struct Label<'a> {
    pub(super) meaning: Meaning,
    pub(super) text: &'a str,
    pub(super) style: Style,
    pub(super) rest: &'a str,
}

impl<'a> Label<'a> {
    pub(super) fn problem(&self) -> Option<ProblemIndex> {
        if let Meaning::Problem(problem) = self.meaning { Some(problem) } else { None }
    }

    pub(super) fn opening(line: &'a str, matcher: &Matcher) -> Option<Self> {
        let signs = [
            (':', Style::Colon),
            ('：', Style::Colon),
            (')', Style::Bracket),
            ('=', Style::Equals),
            ('.', Style::Dot),
            ('–', Style::Dash),
            ('—', Style::Dash),
            ('-', Style::Dash),
            ('[', Style::Dash),
        ];
        let after = |(sign, style): (char, Style)| {
            let needs_space = matches!(style, Style::Bracket | Style::Dot);
            let mut places = line.char_indices().take(LONGEST_LABEL).filter(|&(_, c)| c == sign);
            let (at, _) = places.find(|&(at, _)| {
                !needs_space || line[at + 1..].chars().next().is_none_or(char::is_whitespace)
            })?;
            let rest = &line[at + sign.len_utf8()..];
            // Only a heading goes on with its title, or its points, after such a sign.
            (style != Style::Dash
                || (line[..at].ends_with(' ')
                    && line.trim_start_matches(['#', ' ', '*']).starts_with(char::is_uppercase)
                    && line[..at].trim().contains(' ')))
            .then_some(())?;
            let rest = if style == Style::Dash && sign == '[' { &line[at..] } else { rest };
            // `1 . 0` is a concatenation.
            (style != Style::Dot || !line[..at].ends_with(' ')).then_some(())?;
            Some((&line[..at], style, rest.strip_prefix("**").unwrap_or(rest)))
        };
        let is_word = line.trim_start_matches('*').starts_with(char::is_alphabetic);
        // `**q1**` is bold, and `q2 b*` ends in a regex.
        let is_starred = line.trim_end().ends_with('*') && !line.starts_with(['*', '#']);
        let is_whole =
            (is_word || line.starts_with('#')) && !is_starred && line.len() <= LONGEST_LABEL;
        let cuts = signs.into_iter().filter_map(after);
        let bold =
            line.strip_prefix("**").and_then(|it| it.split_once("**")).filter(|(text, rest)| {
                text.len() <= LONGEST_LABEL
                    && text.contains(char::is_numeric)
                    && !rest.trim().is_empty()
            });
        let labels = cuts
            .chain(bold.map(|(text, rest)| (text, Style::Colon, rest)))
            .chain(is_whole.then_some((line, Style::Alone, "")))
            .filter_map(|(text, style, rest)| {
                let text = text.trim_matches(|c: char| c.is_whitespace() || "#*-_".contains(c));
                let meaning = meaning_of(text, matcher)?;
                let is_worded = meaning != Meaning::Other
                    && text.split_once(' ').is_some_and(|(word, _)| {
                        word.len() > 4 && !word.contains(char::is_numeric)
                    });
                let style = match style {
                    _ if line.starts_with('#') => Style::Heading,
                    _ if is_worded && style != Style::Equals => Style::Worded,
                    _ => style,
                };
                Some(Self { meaning, text, style, rest })
            });
        // In `1. Q = {p}` the label ends at the full stop.
        labels.min_by_key(|it| {
            (it.problem().is_none(), it.meaning == Meaning::Other, it.style == Style::Equals)
        })
    }
}

fn meaning_of(text: &str, matcher: &Matcher) -> Option<Meaning> {
    // `(1) 0` is a regex, and `q1 --> q2 : a` an edge.
    if !text.starts_with(char::is_alphanumeric)
        || !text.chars().all(|c| c.is_alphanumeric() || " ._-()".contains(c))
        || text.contains("--")
    {
        return None;
    }
    let text = ["Answer to ", "Answer ", "Ans. ", "Ans ", "Solution to ", "Solution "]
        .iter()
        .find_map(|it| text.strip_prefix(it))
        .unwrap_or(text);
    // `Question 1 (5 points)`
    let remarked = text.strip_suffix(')').and_then(|it| it.split_once(" ("));
    let before_remark = remarked.filter(|(_, remark)| remark.len() > 3).map(|(label, _)| label);
    Some(match matcher.find_label(text).or_else(|| matcher.find_label(before_remark?)) {
        Some(problem) => Meaning::Problem(problem),
        None if matcher.resembles_an_id(text)
            || before_remark.is_some_and(|label| matcher.resembles_an_id(label))
            || is_among(LAST_HEADINGS, &text.split(' ').next()?.to_lowercase()) =>
        {
            Meaning::LikeAnId
        }
        None => Meaning::Other,
    })
}
