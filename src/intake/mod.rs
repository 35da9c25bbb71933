//! From a folder of submissions to (student, problem, bytes). Every file is accounted for.

mod content;
mod folder;
mod layout;
mod matching;
mod sorting;

use std::path::{Path, PathBuf};

pub(crate) use content::{Content, MAX_FILE_BYTES, Refusal};
pub(crate) use matching::{Matcher, ProblemIndex};
pub(crate) use sorting::{AnswerFile, Sorted};

/// A file, by its path below the folder or inside the zip.
pub(crate) struct Entry {
    pub(crate) path: Vec<String>,
    pub(crate) content: Content,
}

impl Entry {
    pub(crate) fn name(&self) -> String {
        self.path.join("/")
    }
}

/// A file that was not graded, and why.
#[derive(Clone, Debug)]
pub(crate) struct Unmatched {
    pub(crate) file: String,
    pub(crate) reason: String,
}

/// All that one student handed in.
#[derive(Default)]
pub(crate) struct Submission {
    pub(crate) student: String,
    pub(crate) files: Vec<Entry>,
}

#[derive(Default)]
pub(crate) struct Class {
    /// Sorted by student. No two have the same name.
    pub(crate) submissions: Vec<Submission>,
    /// Files that belong to no student.
    pub(crate) strays: Vec<Unmatched>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum IntakeError {
    #[error("cannot read {}: {source}; check the path of the submissions", path.display())]
    Io { path: PathBuf, source: std::io::Error },
    #[error("{} holds no student's work; give each student a folder in it, such as student-01/q1.txt", .0.display())]
    NoStudents(PathBuf),
}

/// Lists a class's submissions, leaving out the files and folders in `own`.
pub(crate) fn read_class(path: &Path, own: &[PathBuf]) -> Result<Class, IntakeError> {
    let class = layout::group(folder::list(path, own)?);
    if class.submissions.is_empty() {
        return Err(IntakeError::NoStudents(path.into()));
    }
    Ok(class)
}

/// Lists one student's folder.
pub(crate) fn read_submission(path: &Path, own: &[PathBuf]) -> Result<Submission, IntakeError> {
    let student = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok(Submission { student, files: folder::list(path, own)? })
}
