//! What zips and tars share. Nothing is unpacked to disk, so no name in one can reach a real file.

use super::content::is_litter;
use super::{Content, Refusal};
use crate::limits;

/// What an archive, with those inside it, may still take.
pub(super) struct Allowance {
    entries: usize,
    bytes: usize,
    most_bytes: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// The download itself. It stays open.
    Class,
    /// One inside it. It is open only while its student's files are read, so that a thousand of
    /// them hold neither memory nor file handles.
    Student,
}

impl Allowance {
    pub(super) fn new(scope: Scope) -> Self {
        let (entries, bytes) = match scope {
            Scope::Class => (limits::CLASS_ENTRIES, limits::CLASS_TAR_BYTES),
            Scope::Student => (limits::INNER_ENTRIES, limits::INNER_BYTES),
        };
        Self { entries, bytes, most_bytes: bytes }
    }

    pub(super) fn bytes_left(&self) -> usize {
        self.bytes
    }

    pub(super) fn take_bytes(&mut self, count: usize) -> Result<(), Refusal> {
        self.bytes = std::mem::take(&mut self.bytes).checked_sub(count).ok_or_else(|| {
            let mebibytes = self.most_bytes >> 20;
            Refusal::Limit(format!("the archive is larger than the limit of {mebibytes} MiB"))
        })?;
        Ok(())
    }

    pub(super) fn take_entries(&mut self, count: usize) -> Result<(), Refusal> {
        self.entries = self.entries.checked_sub(count).ok_or_else(|| {
            let advice = "leave out what is no answer";
            Refusal::Limit(format!("the archive has more entries than the limit; {advice}"))
        })?;
        Ok(())
    }
}

/// One entry of an archive.
pub(super) struct Member {
    pub(super) path: Vec<String>,
    /// Its number in the archive, or what stands in for its bytes.
    pub(super) place: Result<usize, Content>,
}

impl Member {
    /// `None` for what no person handed in.
    pub(super) fn new(name: &str, mut place: Result<usize, Content>) -> Option<Self> {
        let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
        let mut path: Vec<String> = parts.map(String::from).collect();
        if path.is_empty() || path.iter().any(|part| is_litter(part)) {
            return None;
        }
        if let Some(climb) = path.iter().position(|part| part == "..") {
            let rest = path.split_off(climb).join("/");
            path.push(rest);
            place = Err(Content::Refused(Refusal::Link));
        }
        Some(Self { path, place })
    }
}
