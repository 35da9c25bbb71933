//! A listed file, and where its bytes are. They are read only when they are needed.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::Arc;

use crate::text::one_line;

/// A file, by its path below the folder or inside the archive.
pub(crate) struct Entry {
    pub(in crate::intake) path: Vec<String>,
    pub(in crate::intake) content: Content,
}

impl Entry {
    pub(crate) fn new(path: Vec<String>, content: Content) -> Self {
        Self { path: path.iter().map(|name| one_line(name)).collect(), content }
    }

    pub(in crate::intake) fn name(&self) -> String {
        self.path.join("/")
    }

    pub(in crate::intake) fn is_file(&self) -> bool {
        !matches!(self.content, Content::EmptyFolder)
    }
}

/// A file that holds others, such as a zip.
pub(crate) trait Container: Send + Sync {
    /// As [`Content::read`].
    fn read(&self, index: usize, most_bytes: usize) -> Result<Vec<u8>, Refusal>;

    /// Gives up memory and file handles until the next read.
    fn release(&self);
}

#[derive(Clone)]
pub(crate) enum Content {
    OnDisk(PathBuf),
    /// The member with this number.
    Packed(Arc<dyn Container>, usize),
    InMemory(Arc<[u8]>),
    /// A folder with no file in it. It may stand for a student who handed in nothing.
    EmptyFolder,
    Refused(Refusal),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error(
        "the file is a link, a special file or a path with `..`, and those are not followed; hand \
         in the file itself"
    )]
    Link,
    #[error("the file is encrypted; make the zip again without a password")]
    Encrypted,
    #[error("the file could not be read ({0})")]
    Io(String),
    #[error("{0}")]
    Limit(String),
    /// A folder or archive, which may hold any number of answers.
    #[error("{0}")]
    Unopened(String),
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self::Io(error.to_string())
    }
}

impl Content {
    /// The bytes, cut off one byte past `most_bytes`: enough to tell what a large file is.
    pub(in crate::intake) fn read(&self, most_bytes: usize) -> Result<Vec<u8>, Refusal> {
        match self {
            Self::OnDisk(path) => Ok(read_start(File::open(path)?, most_bytes)?),
            Self::Packed(container, index) => container.read(*index, most_bytes),
            Self::InMemory(bytes) => Ok(read_start(&bytes[..], most_bytes)?),
            Self::EmptyFolder => Ok(Vec::new()),
            Self::Refused(refusal) => Err(refusal.clone()),
        }
    }

    pub(in crate::intake) fn release(&self) {
        if let Self::Packed(container, _) = self {
            container.release();
        }
    }
}

pub(super) fn read_start(source: impl Read, most_bytes: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(4096);
    source.take(most_bytes as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A name in a legacy code page must not become the same as another.
pub(super) fn name_from_bytes(bytes: &[u8]) -> String {
    String::from_utf8(bytes.into())
        .unwrap_or_else(|_| bytes.iter().copied().map(char::from).collect())
}

/// What operating systems and version control leave behind. No person handed these in.
pub(super) fn is_litter(name: &str) -> bool {
    name.starts_with("._")
        || matches!(
            name,
            "__MACOSX" | ".DS_Store" | "Thumbs.db" | "desktop.ini" | ".git" | ".gitkeep"
        )
}
