//! One student's files, sorted by problem.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::matching::NoMatch;
use super::platform::{Platform, without_repeat_mark};
use super::sheet::{self, Answer, Sheet};
use super::{Attempt, Content, Entry, Matcher, ProblemIndex, Refusal, Submission, Ungraded};
use crate::limits;
use crate::text::{decode, foreign_kind};

pub(crate) struct AnswerFile {
    pub(crate) name: String,
    pub(crate) bytes: Result<Vec<u8>, Refusal>,
    /// How it came to be chosen, where the student should know.
    pub(crate) note: Option<String>,
}

#[derive(Default)]
pub(crate) struct Sorted {
    /// The files for each problem of the set, in its order.
    pub(crate) by_problem: Vec<Vec<AnswerFile>>,
    pub(crate) unmatched: Vec<Ungraded>,
    /// What could not be looked into. Any missing answer may be there.
    pub(crate) unopened: Vec<Ungraded>,
    /// Earlier attempts and receipts.
    pub(crate) set_aside: Vec<Ungraded>,
}

struct Candidate<'a> {
    file: AnswerFile,
    entry: &'a Entry,
}

impl Submission {
    pub(crate) fn sort(&self, matcher: &Matcher) -> Sorted {
        let is_canvas =
            self.account.as_ref().is_some_and(|account| account.platform == Platform::Canvas);
        let mut sorter = Sorter {
            sorted: Sorted { set_aside: self.set_aside.clone(), ..Sorted::default() },
            by_problem: std::iter::repeat_with(Vec::new).take(matcher.problem_count()).collect(),
            nameless: Vec::new(),
            preambles: Vec::new(),
        };

        // Files that are named after a problem are read first, so that no others can crowd them
        // out.
        let files =
            self.files.iter().filter(|entry| !matches!(entry.content, Content::EmptyFolder));
        let mut files: Vec<_> =
            files.map(|entry| (entry, problem_of(entry, is_canvas, matcher))).collect();
        files.sort_by_key(|(_, problem)| problem.is_err());
        let mut bytes_left = limits::STUDENT_BYTES;
        for (entry, problem) in files {
            let bytes = read_within(entry, &mut bytes_left);
            let whole = bytes.as_ref().ok().filter(|bytes| bytes.len() <= limits::ANSWER_BYTES);
            match whole
                .and_then(|bytes| sheet::split(bytes, matcher, problem.as_ref().ok().copied()))
            {
                Some(sheet) => sorter.add_sheet(entry, sheet),
                None => sorter.add_file(entry, problem, bytes),
            }
        }
        sorter.settle_the_rest();

        let Sorter { mut sorted, by_problem, .. } = sorter;
        let latest = self
            .files
            .iter()
            .filter_map(|entry| entry.attempt.as_ref())
            .max()
            .filter(|_| !is_canvas);
        sorted.by_problem = by_problem
            .into_iter()
            .map(|candidates| latest_only(candidates, is_canvas, latest, &mut sorted.set_aside))
            .collect();
        sorted
    }
}

struct Sorter<'a> {
    sorted: Sorted,
    by_problem: Vec<Vec<Candidate<'a>>>,
    /// Files whose names match no problem.
    nameless: Vec<(Candidate<'a>, NoMatch)>,
    preambles: Vec<Ungraded>,
}

impl<'a> Sorter<'a> {
    fn add_file(
        &mut self,
        entry: &'a Entry,
        problem: Result<ProblemIndex, NoMatch>,
        bytes: Result<Vec<u8>, Refusal>,
    ) {
        let candidate =
            |bytes| Candidate { file: AnswerFile { name: entry.name(), bytes, note: None }, entry };
        match (problem, bytes) {
            (_, Err(Refusal::Unopened(reason))) => {
                self.sorted.unopened.push(Ungraded { file: entry.name(), reason })
            }
            (Ok(problem), bytes) => self.by_problem[problem.0].push(candidate(bytes)),
            (Err(reason), bytes) => self.nameless.push((candidate(bytes), reason)),
        }
    }

    fn add_sheet(&mut self, entry: &'a Entry, sheet: Sheet) {
        let ungraded = |reason| Ungraded { file: entry.name(), reason };
        self.sorted.unopened.extend(
            sheet
                .is_too_long
                .then(|| ungraded(format!("it has more than {} labels", limits::SHEET_LABELS))),
        );
        for Answer { problem, line, text } in sheet.answers {
            let rivals = &mut self.by_problem[problem.0];
            let is_repeated = rivals.last().is_some_and(|rival| std::ptr::eq(rival.entry, entry));
            let name = if is_repeated {
                format!("{} (again on line {line})", entry.name())
            } else {
                entry.name()
            };
            rivals.push(Candidate {
                file: AnswerFile { name, bytes: Ok(text.into_bytes()), note: sheet.note.clone() },
                entry,
            });
        }
        self.sorted.unmatched.extend(
            sheet
                .unknown_labels
                .iter()
                .map(|label| ungraded(format!("its label \"{label}\" matches no problem"))),
        );
        if !sheet.preamble.is_empty() {
            self.preambles.push(ungraded(format!(
                "its text \"{}\" has no label such as `q1:` before it",
                sheet.preamble
            )));
        }
    }

    fn settle_the_rest(&mut self) {
        if let [only_problem] = &mut self.by_problem[..]
            && only_problem.is_empty()
        {
            *only_problem = lone_answers(&mut self.nameless);
        }
        // Text above the first label is a name or a title, unless an answer is missing.
        if self.by_problem.iter().any(Vec::is_empty) {
            self.sorted.unmatched.append(&mut self.preambles);
        }
        for (Candidate { file, .. }, reason) in self.nameless.drain(..) {
            let (list, reason) = match file.bytes.as_deref().map(foreign_kind) {
                Ok(Some(kind)) => {
                    (&mut self.sorted.unmatched, format!("{reason}, and it is {kind}"))
                }
                Ok(None) | Err(Refusal::Link) => (&mut self.sorted.unmatched, reason.to_string()),
                Err(refusal) => (&mut self.sorted.unopened, refusal.to_string()),
            };
            list.push(Ungraded { file: file.name, reason });
        }
    }
}

fn read_within(entry: &Entry, bytes_left: &mut usize) -> Result<Vec<u8>, Refusal> {
    if *bytes_left == 0 {
        return Err(Refusal::Limit(format!(
            "the student's files together pass the limit of {} MiB",
            limits::STUDENT_BYTES >> 20
        )));
    }
    let bytes = entry.content.read(limits::ANSWER_BYTES)?;
    *bytes_left = bytes_left.saturating_sub(bytes.len());
    Ok(bytes)
}

/// With one problem, a file is the answer whatever its name. Scans beside a text are left out.
fn lone_answers<'a>(nameless: &mut Vec<(Candidate<'a>, NoMatch)>) -> Vec<Candidate<'a>> {
    let is_text =
        |file: &AnswerFile| file.bytes.as_ref().map_or(true, |bytes| decode(bytes).is_ok());
    let has_text = nameless.iter().any(|(candidate, _)| is_text(&candidate.file));
    let is_chosen = |candidate: &Candidate| is_text(&candidate.file) || !has_text;
    nameless
        .extract_if(.., |(candidate, _)| is_chosen(candidate))
        .map(|(candidate, _)| candidate)
        .collect()
}

/// Keeps a problem's files from its latest attempt. Canvas has no attempts, only later uploads
/// under the same name.
fn latest_only(
    candidates: Vec<Candidate>,
    is_canvas: bool,
    overall: Option<&Attempt>,
    set_aside: &mut Vec<Ungraded>,
) -> Vec<AnswerFile> {
    let mut rivals: BTreeMap<Vec<String>, Vec<Candidate>> = BTreeMap::new();
    for candidate in candidates {
        let base_name = |name: &String| {
            format!("{}{}", without_repeat_mark(stem(name)), &name[stem(name).len()..])
        };
        rivals
            .entry(if is_canvas {
                candidate.entry.path.iter().map(base_name).collect()
            } else {
                Vec::new()
            })
            .or_default()
            .push(candidate);
    }
    let mut kept = Vec::new();
    for rivals in rivals.into_values() {
        let latest = rivals.iter().filter_map(|rival| rival.entry.attempt.as_ref()).max();
        let (current, earlier): (Vec<_>, Vec<_>) = rivals
            .into_iter()
            .partition(|rival| rival.entry.attempt.as_ref().is_none_or(|own| Some(own) == latest));
        let is_worth_saying =
            !earlier.is_empty() || overall.is_some_and(|overall| Some(overall) != latest);
        let note = latest.filter(|_| is_worth_saying).map(|latest| {
            format!("the latest file for this problem was graded, from {}", latest.label)
        });
        set_aside.extend(earlier.into_iter().filter_map(|Candidate { file, entry }| {
            Some(Ungraded {
                file: file.name,
                reason: format!(
                    "it is from {}, and a later one replaces it",
                    entry.attempt.as_ref()?.label
                ),
            })
        }));
        kept.extend(
            current
                .into_iter()
                .map(|rival| AnswerFile { note: rival.file.note.or(note.clone()), ..rival.file }),
        );
    }
    kept
}

/// The name without its extension. `1.2` has none.
pub(super) fn stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension))
            if extension.len() > 1 && !extension.contains(|c: char| c.is_ascii_digit()) =>
        {
            stem
        }
        _ => name,
    }
}

/// The problem that the file's name stands for, or else that of a folder or zip it is in.
fn problem_of(entry: &Entry, is_canvas: bool, matcher: &Matcher) -> Result<ProblemIndex, NoMatch> {
    let Some((name, folders)) = entry.path.split_last() else { return Err(NoMatch::None) };
    let find = |name: &str| {
        let stem: String = stem(name).nfc().collect();
        matcher.find(&stem).or_else(|reason| {
            if is_canvas { matcher.find(without_repeat_mark(&stem)) } else { Err(reason) }
        })
    };
    let in_folder = || {
        folders
            .iter()
            .rev()
            .filter_map(|folder| find(folder).ok())
            .find(|found| found.is_whole_name())
    };
    find(name).or_else(|reason| in_folder().ok_or(reason)).map(|found| found.problem)
}
