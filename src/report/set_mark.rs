//! `.nerode-set`: which problem set a folder of reports belongs to.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::grade::ProblemSet;
use crate::intake::source;

pub(crate) const NAME: &str = ".nerode-set";

#[derive(Serialize, Deserialize)]
pub(crate) struct SetMark {
    /// The set's file and the two folders above it. More would tie the reports to one machine.
    pub(crate) place: String,
    title: String,
    /// Of the ids and references.
    fingerprint: String,
}

impl SetMark {
    pub(crate) fn of(set: &ProblemSet) -> Self {
        Self {
            place: source::last_names(&set.path, 3).join("/"),
            title: set.title().into(),
            fingerprint: format!("{:016x}", set.fingerprint()),
        }
    }

    /// `None` for a folder that names no set.
    pub(crate) fn read(reports: &Path) -> Option<Self> {
        toml::from_slice(&source::read_file(&reports.join(NAME)).ok()?).ok()
    }

    /// A set stays the same while it is edited in its place, and when it is moved unchanged.
    pub(crate) fn is_same_set(&self, other: &Self) -> bool {
        self.place == other.place
            || (self.title == other.title && self.fingerprint == other.fingerprint)
    }
}
