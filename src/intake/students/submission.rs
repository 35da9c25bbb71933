//! A student, and all that they handed in.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::intake::plan::Origin;
use crate::intake::{Content, Entry, ProblemIndex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Platform {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
}

#[derive(Clone, Default)]
pub(crate) struct Student {
    pub(crate) name: String,
    pub(crate) account: Option<Account>,
    /// What a Canvas roster holds for them that an export must not replace, by assignment.
    pub(crate) gradebook: BTreeMap<String, String>,
}

/// A student, as a platform or the roster knows them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Account {
    /// `None` for the id in a roster of unknown make.
    pub(crate) platform: Option<Platform>,
    pub(crate) id: String,
    pub(crate) is_late: bool,
    /// Moodle's folder for this student, which a feedback zip must repeat.
    pub(crate) folder: Option<String>,
    /// A user name or an address, by which a roster may know them.
    pub(crate) login: Option<String>,
}

#[derive(Default)]
pub(in crate::intake) struct Submission {
    pub(in crate::intake) student: Student,
    /// The folder that tells them from a namesake.
    pub(super) section: Option<String>,
    pub(in crate::intake) files: Vec<OwnFile>,
    pub(in crate::intake) suspicions: Vec<Suspicion>,
}

pub(in crate::intake) struct OwnFile {
    /// Its path within the student's work.
    pub(in crate::intake) path: Vec<String>,
    pub(in crate::intake) content: Content,
    pub(in crate::intake) attempt: Option<Attempt>,
    pub(in crate::intake) is_receipt: bool,
    pub(in crate::intake) full_path: String,
    pub(super) basis: Basis,
}

/// A file elsewhere in the download that may be this student's.
#[derive(Clone)]
pub(in crate::intake) struct Suspicion {
    pub(in crate::intake) path: String,
    /// `None` if it may answer any.
    pub(in crate::intake) problem: Option<ProblemIndex>,
    pub(in crate::intake) reason: &'static str,
}

#[derive(Clone, PartialEq)]
pub(in crate::intake) enum Attempt {
    /// `order` sorts by time, and is `None` if the date is not understood.
    At { order: Option<String>, time: String },
    /// Canvas has no attempts, only later uploads under the same name.
    Upload(u128),
}

/// Why a file is a student's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Basis {
    Folder,
    Name,
    Platform,
    /// All the files are one student's.
    Alone,
    Unsure,
}

impl Student {
    pub(in crate::intake) fn is_on_canvas(&self) -> bool {
        self.account.as_ref().is_some_and(|account| account.platform == Some(Platform::Canvas))
    }
}

impl Submission {
    pub(in crate::intake) fn alone(name: String, entries: Vec<Entry>) -> Self {
        let files = entries.iter().filter(|entry| entry.is_file());
        Self {
            student: Student { name, ..Student::default() },
            files: files.map(|it| OwnFile::new(it, it.path.clone(), Basis::Alone)).collect(),
            ..Self::default()
        }
    }
}

impl OwnFile {
    pub(super) fn new(entry: &Entry, path: Vec<String>, basis: Basis) -> Self {
        let (content, full_path) = (entry.content.clone(), entry.name());
        Self { path, content, attempt: None, is_receipt: false, full_path, basis }
    }

    pub(in crate::intake) fn origin(&self) -> Origin {
        Origin { path: self.full_path.clone(), name: self.path.join("/"), basis: self.basis }
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::At { time, .. } => write!(f, "the attempt of {time}"),
            Self::Upload(id) => write!(f, "upload {id}"),
        }
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Folder => "theirs by its folder",
            Self::Name => "theirs by its name",
            Self::Platform => "theirs by the platform",
            Self::Alone => "the only student's",
            Self::Unsure => "perhaps theirs",
        })
    }
}
