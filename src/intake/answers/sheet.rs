//! One file with several answers: a document with labels, or TOML.

use std::ops::Range;

use super::label::{Label, Mark};
use super::outline::{self, Owner, Section};
use super::{Asked, Matcher, ProblemIndex, known, looks, page_sheet};
use crate::formats::{Standing, is_data};
use crate::intake::words::letters;
use crate::limits;
use crate::regex::Dialect;
use crate::text::{Excerpt, excerpt, fingerprint, range_in};

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) parts: Vec<Part>,
    /// Why none of it can be used. It then has no parts.
    pub(super) refusal: Option<String>,
    /// The answer page wrote it, so each part is an answer and nothing else.
    pub(super) is_exact: bool,
    /// An opening label that could also be the start of a regex.
    pub(super) number_label: Option<String>,
}

pub(super) struct Part {
    pub(super) owner: Owner,
    pub(super) label: String,
    /// Where its label is. `None` in TOML.
    pub(super) line: Option<usize>,
    pub(super) excerpt: Excerpt,
    pub(super) is_by_order: bool,
}

impl Part {
    pub(super) fn of_key(key: &str, problem: Option<ProblemIndex>, text: &str) -> Self {
        let (owner, label) = (problem.map_or(Owner::Other, Owner::Problem), excerpt(key));
        Self { owner, label, line: None, excerpt: Excerpt::of_text(text), is_by_order: false }
    }

    pub(super) fn problem(&self) -> Option<ProblemIndex> {
        if let Owner::Problem(problem) = self.owner { Some(problem) } else { None }
    }

    /// Of its text below any copy of the prompt. Overrides store it, so it must stay as it is.
    pub(super) fn fingerprint(&self, prompt: Option<&str>) -> u64 {
        let text = self.excerpt.document.text[self.excerpt.range.clone()].trim_ascii();
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        let is_prompt = prompt.is_some_and(|it| it.contains(' ') && letters(it) == letters(first));
        fingerprint(if is_prompt { rest } else { text }.trim_ascii().as_bytes())
    }
}

/// `None` if the file is one problem's as it stands. A file that is `named` after a problem is,
/// unless it begins with a label.
pub(super) fn split(
    file: &Excerpt,
    matcher: &Matcher,
    named: Option<ProblemIndex>,
) -> Option<Sheet> {
    let text = &file.document.text;
    if let Some(sheet) = page_sheet::split(text, matcher) {
        return Some(sheet);
    }
    let first_line =
        text.lines().find(|line| !line.trim().is_empty()).filter(|_| !is_data(text))?;
    let opening = Label::opening(first_line, matcher).and_then(|label| {
        let by_steps = || matcher.owner_of(&label.steps).filter(|_| label.has_usual_word(matcher));
        Some((matcher.find_label(label.name).map(Owner::Problem).or_else(by_steps)?, label))
    });
    let (mut number_label, mut fewest_parts) = (None, 0);
    match (named.or((matcher.all().len() == 1).then_some(ProblemIndex(0))), opening) {
        (Some(own), Some((owner, label))) if may_be_regex(&label, first_line, own, matcher) => {
            let is_label = owner == Owner::Problem(own)
                && (label.mark != Mark::Dot || !label.rest.contains('.'));
            is_label.then_some(())?;
            number_label = Some(first_line[..first_line.len() - label.rest.len()].trim().into());
        }
        // One `q1 = …` is a named part of a regex, and two are a sheet.
        (_, Some((_, Label { mark: Mark::Equals, .. }))) if named.is_some() => fewest_parts = 2,
        (_, Some((_, Label { mark: Mark::Alone, .. })) | None) if named.is_some() => return None,
        _ => {}
    }
    let sheet = match text.parse::<toml::Table>() {
        Ok(table) if table.contains_key("transitions") => return None,
        Ok(table) => from_toml(table, matcher).unwrap_or_else(|| from_labels(file, matcher)),
        Err(_) => from_labels(file, matcher),
    };
    let parts = sheet.parts.iter().filter_map(Part::problem).count();
    let is_sheet = parts >= fewest_parts.max(named.iter().len()) || sheet.refusal.is_some();
    is_sheet.then_some(Sheet { number_label, ..sheet })
}

/// `1. 0*`, `(1) 0*` and a programmer's `1:\d\d` are regexes too.
fn may_be_regex(label: &Label, line: &str, own: ProblemIndex, matcher: &Matcher) -> bool {
    let is_perl = matcher.asked(own).notation.dialect == Dialect::Perl;
    match label.mark {
        Mark::Dot | Mark::Blank => label.word.is_empty() && !label.steps.is_empty(),
        Mark::Bracket => line.trim_start().starts_with('(') && label.word.is_empty(),
        Mark::Colon => {
            let is_glued = label.rest.starts_with(|first: char| !first.is_whitespace());
            is_perl && is_glued && label.name.bytes().all(|it| it.is_ascii_digit())
        }
        _ => false,
    }
}

fn from_toml(mut table: toml::Table, matcher: &Matcher) -> Option<Sheet> {
    if let Some(toml::Value::Table(answers)) = table.remove("answers") {
        table.extend(answers);
    }
    let mut sheet = Sheet::default();
    for (key, value) in table.into_iter().filter(|(key, _)| key != "format") {
        let inner_text = value.get("answer").or(value.get("regex")).unwrap_or(&value).as_str();
        let text = inner_text.map(String::from).or_else(|| Some(value.as_table()?.to_string()));
        let problem = matcher.find_label(&key);
        // `q1 = 101` is a regex, and only its line has it as it was typed.
        let text = text.or_else(|| problem.is_none().then(|| value.to_string()))?;
        let mut part = Part::of_key(&key, problem, &text);
        if problem.is_none() && !matcher.resembles_an_id(&key) {
            part.owner = Owner::Nobody;
        }
        sheet.parts.push(part);
    }
    sheet.parts.iter().any(|part| part.problem().is_some()).then_some(sheet)
}

fn from_labels(file: &Excerpt, matcher: &Matcher) -> Sheet {
    let Some(sections) = outline::sections(file, matcher) else {
        let refusal = Some(format!(
            "it has more than {} labels; keep the answers alone",
            limits::SHEET_LABELS
        ));
        return Sheet { refusal, ..Sheet::default() };
    };
    let is_labelled = |problem| sections.iter().any(|it| it.owner == Owner::Problem(problem));
    let unlabelled = Vec::from_iter(matcher.all().filter(|&problem| !is_labelled(problem)));
    let mut parts = Vec::new();
    for Section { owner, name, body, mark, is_by_order, .. } in sections {
        let part = |owner: Owner, typed: &str, body: Range<usize>, is_by_order| {
            let line = Some(file.document.line_at(body.start));
            let (label, excerpt) = (excerpt(typed), under_label(file, &owner, body, matcher));
            Part { owner, label, line, excerpt, is_by_order }
        };
        let cuts = match &owner {
            Owner::Group(all) if all.iter().all(|it| unlabelled.contains(it)) => {
                bullets(file, body.clone(), all)
            }
            Owner::Problem(own)
                if let Some(sign) = mark.and_then(Mark::sign)
                    && !unlabelled.is_empty() =>
            {
                Vec::from_iter(caption_after_answer(file, body.clone(), sign, matcher.asked(*own)))
            }
            _ => Vec::new(),
        };
        let mut ends = cuts.iter().map(|(_, label)| label.start).chain([body.end]);
        parts.push(part(owner, &name, body.start..ends.next().unwrap_or(body.end), is_by_order));
        for ((owner, label), end) in cuts.iter().cloned().zip(ends) {
            let typed =
                file.document.text[label.clone()].trim_matches(|it: char| !it.is_alphanumeric());
            parts.push(part(owner, typed, label.end..end, true));
        }
    }
    Sheet { parts, ..Sheet::default() }
}

/// A section's body, without the blank after its label, and with any copy of a prompt marked.
fn under_label(file: &Excerpt, owner: &Owner, body: Range<usize>, matcher: &Matcher) -> Excerpt {
    let text = &file.document.text[body.clone()];
    let text = text.strip_prefix(' ').unwrap_or(text);
    // In `q1: a*, q2: b*` the comma only parts the two.
    let unparted =
        text.trim_end_matches(' ').strip_suffix([',', ';']).filter(|_| text.ends_with(' '));
    let mut excerpt = file.part(range_in(&file.document.text, unparted.unwrap_or(text)));
    let problems = match owner {
        Owner::Problem(problem) => vec![*problem],
        Owner::Group(parts) => parts.clone(),
        Owner::Other | Owner::Nobody => Vec::new(),
    };
    problems.into_iter().for_each(|it| known::mark_prompt(&mut excerpt, matcher.asked(it)));
    excerpt
}

/// The outermost bullets stand for the parts, if there are as many.
fn bullets(
    file: &Excerpt,
    body: Range<usize>,
    parts: &[ProblemIndex],
) -> Vec<(Owner, Range<usize>)> {
    let document = &file.document;
    let bullet = |line: Range<usize>| {
        let item = document.text[line.clone()].trim_start().strip_prefix(['-', '*', '•'])?;
        let is_item = item.starts_with([' ', '\t']) && !document.layout().is_in_block(line.start);
        is_item.then(|| line.start..range_in(&document.text, item).start)
    };
    let mut found = Vec::from_iter(document.lines_in(body).filter_map(bullet));
    let outermost = found.iter().map(Range::len).min();
    found.retain(|it| Some(it.len()) == outermost);
    let is_one_each = found.len() == parts.len() && parts.len() > 1;
    parts.iter().map(|it| Owner::Problem(*it)).zip(found).filter(|_| is_one_each).collect()
}

/// Below a whole answer, `second one: b*` is more likely a mistyped label than more of that answer.
fn caption_after_answer(
    file: &Excerpt,
    body: Range<usize>,
    sign: char,
    asked: &Asked,
) -> Option<(Owner, Range<usize>)> {
    let document = &file.document;
    let line = document.lines_in(body.clone()).skip(1).take(limits::TRIED_LINES).find(|line| {
        let (caption, rest) = document.text[line.clone()].split_once(sign).unwrap_or_default();
        let is_name = caption.chars().all(|it| it.is_alphanumeric() || " -_".contains(it));
        is_name
            && caption.trim().len() > 2
            && !asked.notation.spells(caption.trim())
            && caption.split_whitespace().count() <= 2
            && looks::is_plain_regex(rest, asked)
    })?;
    let length = document.text[line.clone()].find(sign)? + 1;
    (looks::standing(&file.part(body.start..line.start), asked) == Standing::Apart)
        .then_some((Owner::Other, line.start..line.start + length))
}
