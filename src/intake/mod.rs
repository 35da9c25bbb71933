//! From a folder, a zip or a platform's download to (student, problem, bytes). Every file is
//! accounted for: it is graded, or listed with the reason why not.

mod archive;
mod content;
mod folder;
mod layout;
mod matching;
mod naming;
mod platform;
pub(crate) mod roster;
mod sheet;
mod sorting;
pub(crate) mod source;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

pub(crate) use content::{Content, Refusal};
pub(crate) use matching::{Matcher, ProblemIndex};
pub(crate) use platform::{Account, Platform};
pub(crate) use sorting::{AnswerFile, Sorted};

/// A file, by its path below the folder or inside the zip.
pub(crate) struct Entry {
    path: Vec<String>,
    content: Content,
    /// Where the platform tells attempts apart.
    attempt: Option<Attempt>,
}

/// A later attempt compares greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    order: String,
    label: String,
}

impl Entry {
    pub(crate) fn new(path: Vec<String>, content: Content) -> Self {
        Self { path, content, attempt: None }
    }

    pub(crate) fn name(&self) -> String {
        self.path.join("/")
    }
}

/// A file that was not graded, and why.
#[derive(Clone, Debug)]
pub(crate) struct Ungraded {
    pub(crate) file: String,
    pub(crate) reason: String,
}

/// All that one student handed in.
#[derive(Default)]
pub(crate) struct Submission {
    pub(crate) student: String,
    pub(crate) account: Option<Account>,
    pub(crate) files: Vec<Entry>,
    /// Files that are known to be no answers, such as a platform's receipts.
    pub(crate) set_aside: Vec<Ungraded>,
}

#[derive(Default)]
pub(crate) struct Class {
    /// Sorted by student. No two have the same name.
    pub(crate) submissions: Vec<Submission>,
    /// Files that belong to no student.
    pub(crate) strays: Vec<Ungraded>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum IntakeError {
    #[error("cannot read {}: {source}; check the path", path.display())]
    Io { path: PathBuf, source: std::io::Error },
    #[error("{}: {reason}", path.display())]
    Zip { path: PathBuf, reason: Refusal },
    #[error("{}: {reason}", path.display())]
    Roster { path: PathBuf, reason: crate::formats::ReadError },
    #[error("{} holds no student's work; give each student a folder, as in student-01/q1.txt, or \
        name the files like student-01_q1.txt", .0.display())]
    NoStudents(PathBuf),
}

/// Lists a class's submissions, leaving out the files and folders in `own`.
pub(crate) fn read_class(
    path: &Path,
    own: &[PathBuf],
    matcher: &Matcher,
) -> Result<Class, IntakeError> {
    let class = group(list(path, own)?, &name_of(path), matcher);
    if class.submissions.is_empty() {
        return Err(IntakeError::NoStudents(path.into()));
    }
    Ok(class)
}

/// Lists one student's folder, zip or single file.
pub(crate) fn read_submission(path: &Path, own: &[PathBuf]) -> Result<Submission, IntakeError> {
    let files = list(path, own)?.into_iter().flat_map(archive::expand).collect();
    Ok(Submission { student: name_of(path), files, ..Submission::default() })
}

/// `own_name` is the student's name if the entries turn out to be one student's files.
pub(crate) fn group(entries: Vec<Entry>, own_name: &str, matcher: &Matcher) -> Class {
    layout::group(
        entries.into_par_iter().flat_map_iter(archive::expand).collect(),
        own_name,
        matcher,
    )
}

fn list(path: &Path, own: &[PathBuf]) -> Result<Vec<Entry>, IntakeError> {
    let io_error = |source| IntakeError::Io { path: path.into(), source };
    if std::fs::metadata(path).map_err(io_error)?.is_dir() {
        return folder::list(path, own).map_err(io_error);
    }
    let content = Content::OnDisk(path.into());
    if path.extension().map_or_else(
        || content.read(3).is_ok_and(|start| start == b"PK\x03\x04"),
        |extension| extension.eq_ignore_ascii_case("zip"),
    ) {
        archive::list(content).map_err(|reason| IntakeError::Zip { path: path.into(), reason })
    } else {
        Ok(vec![Entry::new(
            vec![path.file_name().unwrap_or_default().to_string_lossy().into()],
            content,
        )])
    }
}

fn name_of(path: &Path) -> String {
    let full = path.canonicalize().unwrap_or_else(|_| path.into());
    let name = if full.is_dir() { full.file_name() } else { full.file_stem() };
    name.unwrap_or_default().to_string_lossy().into()
}
