//! One student's files, sorted by problem.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::matching::NoMatch;
use super::platform::{Platform, without_repeat_mark};
use super::sheet::{self, Named};
use super::{
    Attempt, Content, Entry, MAX_FILE_BYTES, Matcher, ProblemIndex, Refusal, Submission, Ungraded,
};
use crate::formats::text::decode;

/// All that is read, and so unpacked, for one student.
const MAX_STUDENT_BYTES: usize = 64 << 20;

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
        let mut sorted = Sorted { set_aside: self.set_aside.clone(), ..Sorted::default() };
        let mut by_problem: Vec<Vec<Candidate>> =
            std::iter::repeat_with(Vec::new).take(matcher.problem_count()).collect();
        let mut nameless = Vec::new();
        let mut bytes_left = MAX_STUDENT_BYTES;

        // Files that are named after a problem are read first, so that no others can crowd them out.
        let files =
            self.files.iter().filter(|entry| !matches!(entry.content, Content::EmptyFolder));
        let mut files: Vec<_> =
            files.map(|entry| (entry, problem_of(entry, is_canvas, matcher))).collect();
        files.sort_by_key(|(_, problem)| problem.is_err());
        for (entry, problem) in files {
            let ungraded = |reason: String| Ungraded { file: entry.name(), reason };
            let candidate = |bytes| Candidate {
                file: AnswerFile { name: entry.name(), bytes, note: None },
                entry,
            };
            let bytes = read_within(entry, &mut bytes_left);
            let named = if problem.is_ok() { Named::Yes } else { Named::No };
            let sheet = bytes
                .as_ref()
                .ok()
                .filter(|bytes| bytes.len() <= MAX_FILE_BYTES)
                .and_then(|bytes| sheet::split(bytes, matcher, named));
            match (sheet, problem, bytes) {
                (Some(sheet), ..) => {
                    sheet.answers.into_iter().for_each(|(problem, text)| {
                        by_problem[problem.0].push(candidate(Ok(text.into_bytes())))
                    });
                    sorted.unmatched.extend(sheet.unknown_labels.iter().map(|label| {
                        ungraded(format!("its label \"{label}\" matches no problem"))
                    }));
                }
                (_, _, Err(Refusal::Unopened(reason))) => sorted.unopened.push(ungraded(reason)),
                (_, Ok(problem), bytes) => by_problem[problem.0].push(candidate(bytes)),
                (_, Err(reason), bytes) => nameless.push((candidate(bytes), reason)),
            }
        }

        if let [only_problem] = &mut by_problem[..]
            && only_problem.is_empty()
        {
            *only_problem = lone_answers(&mut nameless);
        }
        for (Candidate { file, .. }, reason) in nameless {
            match file.bytes {
                Err(refusal) if refusal != Refusal::Link => {
                    sorted.unopened.push(Ungraded { file: file.name, reason: refusal.to_string() })
                }
                _ => {
                    sorted.unmatched.push(Ungraded { file: file.name, reason: reason.to_string() })
                }
            }
        }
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

fn read_within(entry: &Entry, bytes_left: &mut usize) -> Result<Vec<u8>, Refusal> {
    if *bytes_left == 0 {
        return Err(Refusal::Limit(format!(
            "the student's files together pass the limit of {} MiB",
            MAX_STUDENT_BYTES >> 20
        )));
    }
    let bytes = entry.content.read(MAX_FILE_BYTES)?;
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
            current.into_iter().map(|rival| AnswerFile { note: note.clone(), ..rival.file }),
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
        let exact = matcher.find(&stem);
        if is_canvas && !exact.as_ref().is_ok_and(|found| found.is_whole_name()) {
            matcher.find(without_repeat_mark(&stem))
        } else {
            exact
        }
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
