//! The ways in which a download says whose each file is, and what one of them makes of the files.

use std::collections::BTreeSet;
use std::fmt;

use super::submission::{Account, Attempt, Basis, Platform};
use crate::intake::{Content, Entry, ProblemIndex, Refusal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layout {
    Platform(Platform),
    Folders,
    Flat,
}

impl Layout {
    pub(crate) const NAMED: [(&str, Self); 7] = [
        ("folders", Self::Folders),
        ("flat", Self::Flat),
        ("canvas", Self::Platform(Platform::Canvas)),
        ("moodle", Self::Platform(Platform::Moodle)),
        ("blackboard", Self::Platform(Platform::Blackboard)),
        ("brightspace", Self::Platform(Platform::Brightspace)),
        ("gradescope", Self::Platform(Platform::Gradescope)),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(_, named)| *named == self).map_or("", |(name, _)| name)
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the layout `{}`", self.name())
    }
}

/// Whose a file is.
#[derive(Clone)]
pub(super) struct Owner {
    pub(super) name: String,
    pub(super) account: Option<Account>,
    pub(super) basis: Basis,
    pub(super) section: Option<String>,
    /// The file's path within the student's work. Empty for a platform's receipt.
    pub(super) path: Vec<String>,
    pub(super) attempt: Option<Attempt>,
}

impl Owner {
    pub(super) fn new(name: &str, basis: Basis, path: &[String]) -> Self {
        let (name, path) = (name.into(), path.into());
        Self { name, account: None, basis, section: None, path, attempt: None }
    }
}

pub(super) enum Claim {
    /// Several where a team handed it in.
    Theirs(Vec<Owner>),
    /// With the reason, and the problem that it is named after.
    Nobody(String, Option<ProblemIndex>),
    /// It is known to be no student's work.
    Aside(&'static str),
}

/// One reading of some files.
#[derive(Default)]
pub(super) struct Survey<'a> {
    pub(super) claims: Vec<(&'a Entry, Claim)>,
    pub(super) layouts: BTreeSet<Layout>,
    pub(super) warnings: Vec<String>,
}

impl<'a> Survey<'a> {
    pub(super) fn give(&mut self, entry: &'a Entry, owner: Owner, layout: Layout) {
        self.claims.push((entry, Claim::Theirs(vec![owner])));
        self.layouts.insert(layout);
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.claims.extend(other.claims);
        self.layouts.extend(other.layouts);
        self.warnings.extend(other.warnings);
    }

    pub(super) fn owners(&self) -> impl Iterator<Item = &Owner> {
        self.claims.iter().flat_map(|(_, claim)| match claim {
            Claim::Theirs(owners) => &owners[..],
            _ => &[],
        })
    }

    pub(super) fn owners_mut(&mut self) -> impl Iterator<Item = &mut Owner> {
        self.claims.iter_mut().flat_map(|(_, claim)| match claim {
            Claim::Theirs(owners) => &mut owners[..],
            _ => &mut [],
        })
    }

    pub(super) fn has_platform(&self) -> bool {
        self.layouts.iter().any(|layout| matches!(layout, Layout::Platform(_)))
    }
}

/// A file or folder at some depth, with all the files that lie in it.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub(super) entries: &'a [Entry],
    pub(super) depth: usize,
}

impl<'a> Item<'a> {
    /// The entries are sorted by path, and each has a name at `depth`.
    pub(super) fn all(entries: &'a [Entry], depth: usize) -> Vec<Self> {
        let is_together = |a: &Entry, b: &Entry| {
            a.path[depth] == b.path[depth] && a.path.len().min(b.path.len()) > depth + 1
        };
        entries.chunk_by(is_together).map(|entries| Self { entries, depth }).collect()
    }

    pub(super) fn name(self) -> &'a str {
        &self.entries[0].path[self.depth]
    }

    /// An archive is a folder too, even one that could not be opened.
    pub(super) fn is_folder(self) -> bool {
        let first = &self.entries[0];
        first.path.len() > self.depth + 1
            || matches!(
                first.content,
                Content::EmptyFolder | Content::Refused(Refusal::Unopened(_))
            )
    }

    pub(super) fn inside(self) -> Vec<Self> {
        let has_files = self.entries[0].path.len() > self.depth + 1;
        if has_files { Self::all(self.entries, self.depth + 1) } else { Vec::new() }
    }
}
