//! Where a file's bytes are. They are read only when the student's turn comes.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

/// A JFLAP file of 50 states is about 20 KB.
pub(crate) const MAX_FILE_BYTES: usize = 4 << 20;

pub(crate) enum Content {
    OnDisk(PathBuf),
    InMemory(Vec<u8>),
    /// A folder with no file in it. It may stand for a student who handed in nothing.
    EmptyFolder,
    Refused(Refusal),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("it is a link or a special file, and links are not followed; hand in the file itself")]
    Link,
    #[error("it could not be read ({0})")]
    Io(String),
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
    /// The bytes, cut off one byte past [`MAX_FILE_BYTES`]: enough to tell what a large file is.
    pub(crate) fn read(&self) -> Result<Vec<u8>, Refusal> {
        match self {
            Self::OnDisk(path) => Ok(read_start(File::open(path)?, MAX_FILE_BYTES + 1)?),
            Self::InMemory(bytes) => Ok(bytes[..bytes.len().min(MAX_FILE_BYTES + 1)].into()),
            Self::EmptyFolder => Ok(Vec::new()),
            Self::Refused(refusal) => Err(refusal.clone()),
        }
    }
}

pub(super) fn read_start(source: impl Read, most_bytes: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(4096);
    source.take(most_bytes as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
