//! Which lines of a sheet are labels, where that depends on the lines above: `(b)` under problem 1
//! is 1b, and a numbered list inside an answer is no list of problems.

use super::Matcher;
use super::label::{Label, Meaning, Style};
use crate::intake::words::is_number;
use crate::limits;
use crate::text::blocks::blocks;
use crate::text::range_in;

/// Each line that opens with a label, with its place among the lines.
pub(super) fn labels<'a>(text: &'a str, matcher: &Matcher) -> Vec<(usize, Label<'a>)> {
    let blocks = blocks(text);
    let is_in_block = |line: &str| {
        let start = range_in(text, line).start;
        let next = blocks.partition_point(|block| block.whole.end <= start);
        blocks.get(next).is_some_and(|block| block.whole.start < start)
    };
    let outside =
        Outline::read(text.lines().enumerate().filter(|(_, line)| !is_in_block(line)), matcher);
    // A whole sheet may stand in one code block.
    match blocks.is_empty() || outside.iter().any(|(_, label)| label.problem().is_some()) {
        true => outside,
        false => Outline::read(text.lines().enumerate(), matcher),
    }
}

struct Outline<'a, 'm> {
    matcher: &'m Matcher,
    labels: Vec<(usize, Label<'a>)>,
    parent: Option<Parent<'a>>,
    /// The number of the last item of a list inside the answer.
    item: Option<u32>,
}

/// The last label that was a problem's number.
struct Parent<'a> {
    text: &'a str,
    style: Style,
    /// Its place among the labels.
    index: usize,
    has_parts: bool,
}

impl<'a, 'm> Outline<'a, 'm> {
    fn read(
        lines: impl Iterator<Item = (usize, &'a str)>,
        matcher: &'m Matcher,
    ) -> Vec<(usize, Label<'a>)> {
        let mut outline = Self { matcher, labels: Vec::new(), parent: None, item: None };
        lines.for_each(|(at, line)| outline.add(at, line));
        outline.labels
    }

    fn add(&mut self, at: usize, line: &'a str) {
        if let Some(part) = self.part(line) {
            return self.labels.push((at, part));
        }
        let Some(mut label) = Label::opening(line, self.matcher) else { return };
        let number = label.text.parse::<u32>().ok().filter(|_| is_number(label.text));
        let is_less_plain = self.parent.as_ref().is_some_and(|it| it.style < label.style);
        // Under `Q3.`, a line `1.` opens a list if problem 1 has had its turn.
        let is_listed = self.parent.as_ref().is_some_and(|it| !is_number(it.text))
            && (self.item.is_some()
                || self
                    .labels
                    .iter()
                    .take(limits::SHEET_LABELS)
                    .any(|(_, it)| it.problem().is_some() && it.meaning == label.meaning));
        if (is_less_plain || is_listed)
            && number.is_some()
            && (number == Some(1) || number == self.item.map(|it| it.saturating_add(1)))
        {
            return self.item = number;
        }
        // In a run of numbers, one that the set lacks still ends the answer above it.
        let goes_on = self.parent.as_ref().is_some_and(|it| {
            it.style == label.style
                && it.text.parse().ok().is_some_and(|last: u32| Some(last) < number)
        });
        if label.meaning == Meaning::Other && goes_on {
            label.meaning = Meaning::LikeAnId;
        }
        let is_numbered = label.meaning != Meaning::Other
            || (number.is_some()
                && (self
                    .parent
                    .as_ref()
                    .is_none_or(|it| self.labels[it.index].1.meaning == Meaning::Other)));
        self.note_parent_of(&label);
        let rest = label.rest;
        if is_numbered
            && !(is_less_plain && label.style > Style::Colon)
            && !self.is_outranked(&label)
        {
            let (text, style, index) = (label.text, label.style, self.labels.len());
            (self.parent, self.item) =
                (Some(Parent { text, style, index, has_parts: false }), None);
        }
        self.labels.push((at, label));
        // `1. (a) …`
        if let Some(part) = self.part(rest).filter(|_| is_numbered) {
            self.labels.push((at, part));
        }
    }

    /// A bare `2.` before `2.a.` stands above its parts, and is no line of the answer above it.
    fn note_parent_of(&mut self, label: &Label) {
        let Some((_, above)) = self.labels.last_mut() else { return };
        let letter = label.text.strip_prefix(above.text).map(|it| it.trim_matches(['.', '(', ')']));
        if above.meaning == Meaning::Other
            && above.rest.trim().is_empty()
            && is_number(above.text)
            && label.problem().is_some()
            && letter == Some("a")
        {
            above.meaning = Meaning::Parts;
        }
    }

    /// Under `Problem 1`, a line `q0: …` describes a state.
    fn is_outranked(&self, label: &Label) -> bool {
        self.parent
            .as_ref()
            .is_some_and(|it| it.style <= Style::Worded && label.style > Style::Worded)
    }

    /// `(b)`, `b.` or `Part b`, if the set has parts of the problem above.
    fn part(&mut self, line: &'a str) -> Option<Label<'a>> {
        let parent = self.parent.as_mut()?;
        let (name, typed, rest) = part_name(line)?;
        let stem = parent.text.split(" (").next().unwrap_or(parent.text);
        let stem = match stem.strip_suffix(|it: char| it.is_ascii_alphabetic()) {
            Some(shorter)
                if shorter.trim_end_matches(['.', ' ', '(']).ends_with(char::is_numeric) =>
            {
                shorter
            }
            _ => stem,
        };
        let meaning = match self.matcher.find_label(&format!("{stem}.{name}")) {
            Some(problem) => Meaning::Problem(problem),
            None if parent.has_parts
                && name.len() == 1
                && !is_number(name)
                && name != "i"
                && typed.contains(')') =>
            {
                Meaning::LikeAnId
            }
            None => return None,
        };
        let above = &mut self.labels[parent.index].1;
        if above.problem().is_none() {
            above.meaning = Meaning::Parts;
        }
        parent.has_parts = true;
        Some(Label { meaning, text: typed, style: parent.style, rest })
    }
}

/// The name of a part, its label as it was typed, and what follows.
fn part_name(line: &str) -> Option<(&str, &str, &str)> {
    let opening = line.trim_start_matches(|it: char| it.is_whitespace() || "#*_-".contains(it));
    let after_word = ["Part ", "part "].iter().find_map(|word| opening.strip_prefix(word));
    let named = after_word.unwrap_or(opening);
    let named = named.strip_prefix('(').unwrap_or(named);
    let after = named.trim_start_matches(|it: char| it.is_ascii_alphanumeric());
    let name = &named[..named.len() - after.len()];
    let rest = after.trim_start_matches([')', '.', ':']);
    let has_sign = rest.len() < after.len() && (!after.starts_with(':') || after_word.is_some());
    let is_set_off =
        has_sign || after_word.is_some() || (line.starts_with('#') && rest.trim().is_empty());
    let rest = rest.strip_prefix("**").unwrap_or(rest);
    let is_short = name.len() == 1 || name.len() <= 4 && name.chars().all(|it| "ivx".contains(it));
    (is_short
        && !name.is_empty()
        && is_set_off
        && (rest.is_empty() || rest.starts_with(char::is_whitespace)))
    .then(|| (name, opening[..opening.len() - rest.len()].trim_end_matches('*'), rest))
}
