//! One student's files, sorted by problem.

use super::matching::NoMatch;
use super::{Content, Entry, Matcher, ProblemIndex, Refusal, Submission, Unmatched};

pub(crate) struct AnswerFile {
    pub(crate) name: String,
    pub(crate) bytes: Result<Vec<u8>, Refusal>,
}

pub(crate) struct Sorted {
    /// The files for each problem of the set, in its order.
    pub(crate) by_problem: Vec<Vec<AnswerFile>>,
    pub(crate) unmatched: Vec<Unmatched>,
    /// Folders and archives that could not be opened. Any missing answer may be in them.
    pub(crate) unopened: Vec<Unmatched>,
}

impl Submission {
    pub(crate) fn sort(&self, matcher: &Matcher) -> Sorted {
        let by_problem = std::iter::repeat_with(Vec::new).take(matcher.problem_count()).collect();
        let mut sorted = Sorted { by_problem, unmatched: Vec::new(), unopened: Vec::new() };
        for entry in &self.files {
            let set_aside = |reason: String| Unmatched { file: entry.name(), reason };
            match (&entry.content, problem_of(entry, matcher)) {
                (Content::EmptyFolder, _) => {}
                (Content::Refused(Refusal::Unopened(reason)), _) => {
                    sorted.unopened.push(set_aside(reason.clone()))
                }
                (content, Ok(problem)) => {
                    sorted.by_problem[problem.0]
                        .push(AnswerFile { name: entry.name(), bytes: content.read() });
                }
                (_, Err(reason)) => sorted.unmatched.push(set_aside(reason.to_string())),
            }
        }
        sorted
    }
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

/// The problem that the file's name stands for, or else that of a folder it is in.
fn problem_of(entry: &Entry, matcher: &Matcher) -> Result<ProblemIndex, NoMatch> {
    let Some((name, folders)) = entry.path.split_last() else { return Err(NoMatch::None) };
    let in_folder = || {
        folders
            .iter()
            .rev()
            .filter_map(|folder| matcher.find(folder).ok())
            .find(|found| found.is_whole_name())
    };
    matcher.find(stem(name)).or_else(|reason| in_folder().ok_or(reason)).map(|found| found.problem)
}
