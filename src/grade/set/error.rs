use std::fmt;
use std::path::{Path, PathBuf};

use crate::text::ReadError;

/// What is wrong with a problem set, and where.
///
/// ```
/// use nerode::grade::ProblemSet;
///
/// let error = ProblemSet::parse("format = 1\ntitel = 'Homework 1'", "hw1.toml").unwrap_err();
/// assert_eq!((error.path().to_str(), error.line()), (Some("hw1.toml"), Some(2)));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
pub struct SetError {
    path: PathBuf,
    #[source]
    fault: ReadError,
}

impl SetError {
    pub(crate) fn new(path: &Path, fault: ReadError) -> Self {
        Self { path: path.into(), fault }
    }

    /// The problem set's file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line of that file, counted from 1, where the fault has one.
    pub fn line(&self) -> Option<usize> {
        match self.fault {
            ReadError::Malformed { line, .. } => line,
            _ => None,
        }
    }

    /// What is wrong.
    pub fn fault(&self) -> &ReadError {
        &self.fault
    }
}

impl fmt::Display for SetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fault {
            ReadError::OtherKind(kind) => {
                write!(f, "{}: this is {kind}; save it as plain text", self.path.display())
            }
            _ => write!(f, "{}: {}", self.path.display(), self.fault),
        }
    }
}
