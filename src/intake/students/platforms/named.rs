//! What a platform's reader makes of the names in a folder.

use crate::intake::students::layout::Owner;
use crate::intake::students::submission::{Account, Attempt, Basis, Platform};

#[derive(Default)]
pub(super) struct Reading {
    /// For each item, whose it is. Empty if its name is not the platform's.
    pub(super) students: Vec<Vec<Named>>,
    /// The places of the platform's own files among the items.
    pub(super) own_files: Vec<usize>,
    /// Each name has the platform's shape, but together they cannot be its download.
    pub(super) is_unlikely: bool,
    /// What to tell the teacher, unless they chose the layout.
    pub(super) doubt: Option<String>,
}

impl FromIterator<Option<Named>> for Reading {
    fn from_iter<I: IntoIterator<Item = Option<Named>>>(names: I) -> Self {
        Self { students: names.into_iter().map(Vec::from_iter).collect(), ..Self::default() }
    }
}

/// What one file's or folder's name says.
#[derive(Clone)]
pub(super) struct Named {
    pub(super) student: String,
    pub(super) account: Account,
    pub(super) attempt: Option<Attempt>,
    /// The student's own name for the file. Empty for a folder or a receipt.
    pub(super) file: String,
}

impl Named {
    pub(super) fn new(platform: Platform, student: &str, id: &str, file: &str) -> Self {
        let account = Account { platform: Some(platform), id: id.into(), ..Account::default() };
        Self { student: student.into(), account, attempt: None, file: file.into() }
    }

    /// `path` begins with the name that was read.
    pub(super) fn owner(&self, path: &[String]) -> Owner {
        let is_blackboard = self.account.platform == Some(Platform::Blackboard);
        let path = match (self.file.as_str(), path) {
            ("", [_]) if !is_blackboard => path.into(),
            ("", _) => path[1..].into(),
            _ => [std::slice::from_ref(&self.file), &path[1..]].concat(),
        };
        Owner {
            account: Some(self.account.clone()),
            attempt: self.attempt.clone(),
            ..Owner::new(&self.student, Basis::Platform, &path)
        }
    }
}
