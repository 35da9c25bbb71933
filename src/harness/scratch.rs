//! A temporary folder, for the properties of what is read from and written to the disk.

use std::path::PathBuf;

use tempfile::TempDir;

use crate::intake::source;
use crate::report::writer::Destination;

pub(super) struct Scratch(TempDir);

impl Scratch {
    pub(super) fn new() -> Result<Self, String> {
        TempDir::with_prefix("nerode-").map(Self).map_err(|error| {
            format!("cannot make a temporary folder ({error}); set TMPDIR to one that is writable")
        })
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(super) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf, String> {
        let path = self.path(name);
        let file = Destination::fresh(&path).map_or_else(|| Destination::typed(&path, &[]), Ok);
        file.and_then(|file| file.write(content.as_ref())).map_err(|error| error.to_string())?;
        Ok(path)
    }

    pub(super) fn read(&self, name: &str) -> Result<String, String> {
        let bytes = source::read_file(&self.path(name));
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        String::from_utf8(bytes).map_err(|_| format!("{name} is not UTF-8"))
    }
}
