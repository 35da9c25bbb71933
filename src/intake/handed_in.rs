//! A student's file as it came, kept so that a person can look at it.

use super::students::OwnFile;
use super::{Content, Refusal};
use crate::limits;
use crate::text::fingerprint;

pub(crate) struct HandedIn {
    /// What the student called it.
    pub(crate) name: String,
    /// Its whole path in the download.
    pub(crate) path: String,
    content: Content,
}

impl HandedIn {
    pub(super) fn of(file: OwnFile) -> Self {
        Self { name: file.path.join("/"), path: file.full_path, content: file.content }
    }

    /// The bytes, cut off one byte past `most_bytes`.
    pub(crate) fn read(&self, most_bytes: usize) -> Result<Vec<u8>, Refusal> {
        let bytes = self.content.read(most_bytes);
        self.content.release();
        bytes
    }

    /// Changes when the file does.
    pub(crate) fn fingerprint(&self) -> u64 {
        fingerprint(self.read(limits::ANSWER_BYTES).unwrap_or_default().trim_ascii())
    }
}
