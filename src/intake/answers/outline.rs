//! Cuts a document into sections at its labels. A label is read under those above it: `(b)` under
//! problem 1 is 1b, and a numbered list inside an answer is no list of problems.

use std::collections::BTreeMap;
use std::ops::Range;

use super::label::{Label, Mark, ordinal};
use super::{Matcher, ProblemIndex, looks};
use crate::intake::words::{Run, runs};
use crate::limits;
use crate::regex::is_caption;
use crate::text::document::Source;
use crate::text::excerpt::says_something;
use crate::text::words::has_operator;
use crate::text::{Document, Excerpt, range_in};

/// A label that would stand deeper is a part of an answer.
const MOST_LEVELS: usize = 12;

/// One after the other, the sections cover the document.
pub(super) struct Section {
    pub(super) owner: Owner,
    /// Its label, with those above it where that is only a letter.
    pub(super) name: String,
    label: Range<usize>,
    pub(super) body: Range<usize>,
    /// `None` if it has no label.
    pub(super) mark: Option<Mark>,
    /// Its label is not the id, but stands at the id's place in its row.
    pub(super) is_by_order: bool,
}

impl Section {
    fn unlabelled(start: usize) -> Self {
        let (name, label, body) = (String::new(), start..start, start..start);
        Self { owner: Owner::Nobody, name, label, body, mark: None, is_by_order: false }
    }
}

#[derive(Clone, PartialEq)]
pub(super) enum Owner {
    Problem(ProblemIndex),
    /// It stands above these parts.
    Group(Vec<ProblemIndex>),
    /// Its label is that of a problem which the set lacks, or is mistyped.
    Other,
    Nobody,
}

/// A label that later ones may stand under.
#[derive(Clone)]
struct Level<'a> {
    label: Label<'a>,
    /// With the steps of the levels above that it needs.
    path: Vec<String>,
    /// `None` for an item of a list inside an answer.
    owner: Option<Owner>,
    /// Its place in its row, counted from 1.
    place: usize,
    is_by_order: bool,
}

struct Outline<'a> {
    document: &'a Document,
    matcher: &'a Matcher,
    /// Any word may head a problem, and any number that the set lacks may be a title's.
    is_lenient: bool,
    /// The words that head more than one numbered heading.
    serial_words: Vec<String>,
    levels: Vec<Level<'a>>,
    sections: Vec<Section>,
}

/// `None` if there are more labels than the limit.
pub(super) fn sections(file: &Excerpt, matcher: &Matcher) -> Option<Vec<Section>> {
    let (document, layout) = (&*file.document, file.document.layout());
    let lines = document.text.lines().filter(|line| !line.trim().is_empty());
    let labelled = lines.map(|line| (line, Label::opening(line, matcher)));
    let labelled = labelled.filter(|(line, label)| label.is_some() || is_heading(line));
    let labelled = Vec::from_iter(labelled.take(limits::LABELLED_LINES));
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for label in labelled.iter().flat_map(|it| &it.1).filter(|it| it.mark == Mark::Heading) {
        *counts.entry(&label.word).or_default() += 1;
    }
    let serial_words = counts.into_iter().filter(|it| it.1 > 1).map(|it| it.0.to_string());
    let serial_words = Vec::from_iter(serial_words);

    let read = |is_lenient, is_in_blocks| {
        let (levels, sections, serial_words) = (Vec::new(), Vec::new(), serial_words.clone());
        let mut outline = Outline { document, matcher, is_lenient, serial_words, levels, sections };
        for (line, label) in &labelled {
            let start = range_in(&document.text, line.trim_start()).start;
            if is_in_blocks || !layout.is_in_block(start) {
                outline.add_line(line, label.clone());
            }
        }
        outline
    };
    // A whole sheet may stand in one code block. `State 1:` in an automaton is no label.
    let found = Some(read(false, false)).filter(Outline::has_answers);
    let found = found.or_else(|| Some(read(false, true)).filter(Outline::has_answers));
    let lenient = || Some(read(true, false)).filter(Outline::has_answers);
    let found = found.or_else(|| lenient().filter(|_| !looks::is_typed_automaton(file, matcher)));
    let mut outline = found.unwrap_or_else(|| read(false, false));
    if !outline.has_answers()
        && !outline.sections.is_empty()
        && looks::is_typed_automaton(file, matcher)
    {
        outline.sections.clear();
    }
    let is_long = labelled.len() == limits::LABELLED_LINES
        || outline.sections.iter().filter(|it| it.mark.is_some()).count() > limits::SHEET_LABELS;
    if is_long && !outline.has_answers() {
        outline.sections.clear();
    }
    (!is_long || outline.sections.is_empty()).then(|| outline.finish())
}

fn is_heading(line: &str) -> bool {
    line.starts_with('#')
}

impl<'a> Outline<'a> {
    fn has_answers(&self) -> bool {
        self.sections.iter().any(|it| matches!(it.owner, Owner::Problem(_) | Owner::Group(_)))
    }

    fn add_line(&mut self, line: &'a str, label: Option<Label<'a>>) {
        let start = range_in(&self.document.text, line).start;
        let Some(mut rest) = label.and_then(|label| self.add(start, label)) else {
            return self.add_title(line);
        };
        // More labels may follow, as in `1. (a) a* (b) b*` and `q1: a*, q2: b*`.
        for piece in rest.split_whitespace().take(limits::SHEET_LABELS) {
            let start = range_in(&self.document.text, piece).start;
            let Some(at) = start.checked_sub(range_in(&self.document.text, rest).start) else {
                continue;
            };
            let is_first = !says_something(&rest[..at]);
            let fits = |label: &Label| match label.mark {
                _ if is_first => label.is_lettered() && label.mark < Mark::Alone,
                Mark::Colon | Mark::Worded => !label.word.is_empty(),
                Mark::Bracket => label.is_lettered() && piece.starts_with('(') && piece != "(a)",
                _ => false,
            };
            let may_follow = is_first || piece.ends_with([':', ')']) && has_operator(&rest[..at]);
            let may_follow = may_follow && !self.document.layout().is_in_block(start);
            let label = may_follow.then(|| Label::opening(&rest[at..], self.matcher)).flatten();
            let mark = |label: Label<'a>| Label { mark: Mark::Dash.max(label.mark), ..label };
            let label = label.filter(fits).map(|it| if is_first { it } else { mark(it) });
            let is_ours = |label: &Label<'a>| {
                let level = self.place(label.clone()).and_then(|(_, level)| level.owner);
                is_first || matches!(level, Some(Owner::Problem(_)))
            };
            rest = label.filter(is_ours).and_then(|label| self.add(start, label)).unwrap_or(rest);
        }
    }

    /// A heading without a label ends an answer that stands under no higher heading.
    fn add_title(&mut self, line: &str) {
        let title = line.trim_start_matches('#');
        let depth = line.len() - title.len();
        let is_caption = is_caption(title.trim_matches([' ', ':', '*', '.']).trim_end_matches('s'));
        let is_inside = match self.levels.iter().rfind(|it| it.label.mark == Mark::Heading) {
            Some(level) => level.label.depth < depth,
            // In plain text it may be a comment.
            None => !self.levels.is_empty() && self.document.source == Source::Text && depth < 2,
        };
        if depth > 0 && !is_caption && !is_inside && self.sections.len() < limits::SHEET_LABELS {
            self.levels.retain(|it| it.label.mark == Mark::Heading && it.label.depth < depth);
            let start = range_in(&self.document.text, line).start;
            self.sections.push(Section::unlabelled(start));
        }
    }

    /// Returns the rest of the line, if the label begins a section.
    fn add(&mut self, start: usize, label: Label<'a>) -> Option<&'a str> {
        let (above, level) = self.place(label).filter(|(above, _)| *above < MOST_LEVELS)?;
        let Level { label: Label { mark, rest, .. }, is_by_order, .. } = level;
        let owner = level.owner.clone();
        let name =
            if level.label.is_lettered() { level.path.concat() } else { level.label.name.into() };
        // A lettered part is as plain as the label above it.
        let parent = self.levels[..above].last().filter(|_| level.label.is_lettered());
        let mark = parent.filter(|_| mark != Mark::Heading).map_or(mark, |it| it.label.mark);
        // A word of the student's own is context.
        let is_plain = level.label.is_lettered() || level.label.has_usual_word(self.matcher);
        self.levels.truncate(above);
        self.levels.push(level);
        let end = if is_plain { range_in(&self.document.text, rest).start } else { start };
        let (label, body, mark) = (start..end, end..end, Some(mark));
        self.sections.push(Section { owner: owner?, name, label, body, mark, is_by_order });
        Some(rest)
    }

    /// The label as a level, and how many of the present levels stay above it.
    fn place(&self, label: Label<'a>) -> Option<(usize, Level<'a>)> {
        let is_heading = label.mark == Mark::Heading;
        let is_above = |it: &Level| it.label.mark == Mark::Heading && it.label.depth < label.depth;
        let open = match is_heading && !label.is_lettered() {
            true => self.levels.iter().take_while(|it| is_above(it)).count(),
            false => self.levels.len(),
        };
        let number = label.steps.last().and_then(|step| ordinal(step));
        let sibling = self.levels.iter().rposition(|level| {
            let last = level.label.steps.last().and_then(|step| ordinal(step));
            let goes_on = level.owner.is_some() || number == last.map(|it| it + 1);
            are_alike(&level.label, &label) && goes_on
        });
        let place = sibling.map_or(1, |at| self.levels[at].place + 1);
        let level = |path: Vec<String>, owner, is_by_order| Level {
            label: label.clone(),
            path,
            owner,
            place,
            is_by_order,
        };
        let under = |above: usize| {
            let parent = self.levels[..above].last();
            let mut outer = parent.map(|it| it.path.clone()).unwrap_or_default();
            // `(b)` follows `1(a)`.
            let has_part = parent.is_some_and(|it| it.label.steps.len() > 1) && label.is_lettered();
            outer.pop_if(|last| has_part && last.starts_with(char::is_alphabetic));
            [outer, label.steps.clone()].concat()
        };
        let is_open = |above: &usize| self.levels[above - 1].owner.is_some();
        if sibling.is_some_and(|at| self.levels[at].owner.is_none()) {
            return Some((sibling?, level(Vec::new(), None, false)));
        }

        // A number is a part only of the level right above it, and a letter may end deeper ones.
        let nearest = sibling.unwrap_or(open).min(open);
        let farthest = if label.is_lettered() { 1 } else { nearest.max(1) };
        let as_part = (farthest..=nearest).rev().filter(is_open).find_map(|above| {
            let owner = self.matcher.owner_of(&under(above)).filter(|_| label.steps.len() == 1)?;
            Some((above, level(under(above), Some(owner), false)))
        });
        let outermost = self.levels[..nearest].iter().take_while(|it| is_above(it)).count();
        let alone = || {
            let by_name = self.matcher.find_label(label.name).map(Owner::Problem);
            let owner = by_name.or_else(|| self.matcher.owner_of(&label.steps))?;
            let above = if is_heading { outermost } else { sibling.unwrap_or(0) };
            Some((above, level(label.steps.clone(), Some(owner), false)))
        };
        let by_order = || {
            let parent = self.levels[..nearest].last()?;
            let Some(Owner::Group(parts)) = &parent.owner else { return None };
            let is_in_row = label.steps.len() == 1 || label.steps.starts_with(&parent.path);
            let has_number = |part: &&ProblemIndex| {
                let steps = self.matcher.steps_of(**part).get(parent.path.len()..);
                matches!(steps, Some([step]) if ordinal(&step.text) == number)
            };
            // Answers may be numbered through the whole document.
            let runs_through = is_heading && is_caption(&label.word) && number > Some(place);
            let part = match runs_through && !label.is_lettered() {
                true => parts.get(place - 1),
                false => parts.iter().find(has_number),
            };
            let owner = Owner::Problem(*part.filter(|_| is_in_row)?);
            Some((nearest, level(under(nearest), Some(owner), true)))
        };
        let parent = self.levels[..nearest].last();
        // Under a problem's heading, `Answer 6` is its answer, whatever the number.
        let is_caption_heading = is_heading
            && is_caption(&label.word)
            && parent
                .is_some_and(|it| it.label.mark == Mark::Heading && !is_caption(&it.label.word));
        let opens_a_list = number == Some(1)
            && sibling.is_none()
            && label.steps.len() == 1
            && !is_heading
            && parent.is_some_and(|it| !self.is_lenient || it.owner != Some(Owner::Other))
            && (label.word.is_empty() || !label.has_usual_word(self.matcher));
        // `F = {q}` and `M:` do not go on with a row of `(a)` and `(b)`.
        let is_next_after = |at: usize| {
            let earlier = &self.levels[at].label;
            let is_small = |it: &Label| it.name.ends_with(char::is_lowercase);
            !label.is_lettered()
                || earlier.mark == label.mark && is_small(earlier) == is_small(&label)
        };
        let found = match as_part {
            None if is_caption_heading => by_order().or_else(|| {
                let parent = parent?;
                Some((nearest, level(parent.path.clone(), parent.owner.clone(), false)))
            }),
            None if opens_a_list => by_order().filter(|_| label.word.is_empty()),
            None if sibling.is_some_and(|at| self.levels[at].is_by_order) => by_order(),
            None => alone().or_else(by_order),
            as_part => as_part,
        };
        match found {
            Some((above, level)) if self.is_meant(&level) => Some((above, level)),
            _ if opens_a_list && label.mark < Mark::Alone => {
                Some((nearest, level(Vec::new(), None, false)))
            }
            None if self.ends_the_answer_above(&label, sibling.is_some_and(is_next_after)) => {
                let above = if is_heading || sibling.is_some() { nearest } else { 0 };
                let path = if label.is_lettered() { under(above) } else { label.steps.clone() };
                Some((above, level(path, Some(Owner::Other), false)))
            }
            _ => None,
        }
    }

    /// A label that is hardly marked, or has a word of its own, needs more to speak for it.
    fn is_meant(&self, Level { label, owner, path, .. }: &Level) -> bool {
        let is_group = matches!(owner, Some(Owner::Group(_)));
        let is_part = path.len() > label.steps.len();
        let is_bare = label.word.is_empty() && !label.steps.is_empty();
        let is_marked = match (label.mark, owner) {
            (Mark::Alone, _) => is_group || !is_bare,
            (Mark::Equals, _) => {
                !is_bare && !is_part || self.levels.iter().all(|it| it.label.mark == Mark::Equals)
            }
            (Mark::Blank, Some(Owner::Problem(problem))) => {
                let asked = self.matcher.asked(*problem);
                let is_set_off = label.rest.trim_start().starts_with(['`', '$']);
                let is_symbol = is_bare && asked.notation.spells(label.name) && !is_set_off;
                let is_worded = label.word.len() > 4 && label.has_usual_word(self.matcher);
                is_worded || !is_symbol && looks::is_plain_regex(label.rest, asked)
            }
            (Mark::Blank, _) => label.word.len() > 4 && label.has_usual_word(self.matcher),
            _ => true,
        };
        is_marked && (self.counts_problems(label) || label.is_lettered() && is_part)
    }

    fn counts_problems(&self, label: &Label) -> bool {
        let counts_others = |word: &Run| word.counts_other_things() || word.is_assignment_word();
        label.has_usual_word(self.matcher)
            || label.mark == Mark::Heading && self.serial_words.contains(&label.word)
            || self.heads_parts(label) && !runs(&label.word).iter().any(counts_others)
            || self.is_lenient && !runs(&label.word).iter().any(counts_others)
    }

    /// Whether its word opens the document's outermost row, and the set's problems have parts.
    fn heads_parts(&self, label: &Label) -> bool {
        label.mark == Mark::Worded
            && self.matcher.all().all(|problem| self.matcher.steps_of(problem).len() > 1)
            && self.levels.first().is_none_or(|it| it.label.word == label.word)
    }

    /// Whether a label that names no problem is one all the same.
    fn ends_the_answer_above(&self, label: &Label, has_sibling: bool) -> bool {
        let is_its_section = |it: &Level| {
            matches!(it.owner, Some(Owner::Problem(_)))
                && label.steps.len() > it.path.len()
                && label.steps.starts_with(&it.path)
        };
        if self.levels.iter().any(|it| !it.path.is_empty() && is_its_section(it)) {
            return false;
        }
        let is_under_other = self.levels.last().is_none_or(|it| it.owner == Some(Owner::Other));
        let is_plain = match label.mark {
            Mark::Heading | Mark::Worded => !label.is_lettered() || has_sibling || is_under_other,
            Mark::Alone | Mark::Blank => has_sibling && !label.word.is_empty(),
            Mark::Equals => has_sibling,
            _ => {
                has_sibling
                    || label.steps.is_empty()
                    || self.levels.is_empty() && !label.is_lettered()
            }
        };
        let is_first_part = label.steps == ["a"]
            && self.levels.last().is_some_and(|it| matches!(it.owner, Some(Owner::Group(_))));
        (is_plain || is_first_part && label.mark != Mark::Equals && label.mark < Mark::Alone)
            && self.counts_problems(label)
    }

    /// A problem is labelled in the plainest way that it appears in. A line that names it in
    /// another, such as a row for a state q1, belongs to an answer.
    fn finish(self) -> Vec<Section> {
        let mut plainest = BTreeMap::new();
        let rank = |it: &Section| (it.is_by_order && it.mark != Some(Mark::Heading), it.mark);
        for section in &self.sections {
            if let Owner::Problem(problem) = section.owner {
                let known = plainest.entry(problem).or_insert(rank(section));
                *known = rank(section).min(*known);
            }
        }
        let usual = plainest.values().map(|it| it.1).min().flatten();
        let is_kept = |it: &Section| match &it.owner {
            Owner::Problem(_) if it.mark == Some(Mark::Alone) && usual != it.mark => false,
            Owner::Problem(problem) => plainest[problem] == rank(it),
            _ => true,
        };
        let first = Section::unlabelled(0);
        let mut sections = Vec::from_iter([first].into_iter().chain(self.sections).filter(is_kept));
        let mut end = self.document.text.len();
        for section in sections.iter_mut().rev() {
            (section.body.end, end) = (end, section.label.start);
        }
        sections
    }
}

/// Whether two labels may stand in one row. A number that is indented further begins another.
fn are_alike(earlier: &Label, later: &Label) -> bool {
    let is_heading = earlier.mark == Mark::Heading;
    let is_deeper = later.depth > earlier.depth + usize::from(!is_heading);
    let is_roman = |it: &Label| it.steps.first().is_some_and(|it| it.len() > 1 || it == "i");
    let has_mark = earlier.mark == later.mark;
    match (earlier.is_lettered(), later.is_lettered()) {
        (true, true) => is_roman(earlier) == is_roman(later) || has_mark && !is_deeper,
        (false, false) => {
            has_mark
                && earlier.word == later.word
                && !is_deeper
                && !(is_heading && later.depth < earlier.depth)
                && (earlier.steps.len() == later.steps.len() || !is_heading && later.steps != ["1"])
        }
        _ => false,
    }
}
