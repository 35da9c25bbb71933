//! A single output file.

use std::fs;
use std::path::{Path, PathBuf};

use super::atomic::{WriteError, at, numbered, replace};

pub(crate) struct Destination {
    path: PathBuf,
}

impl Destination {
    /// A path that the user typed. `inputs` are the files and folders that the command reads.
    pub(crate) fn typed(path: &Path, inputs: &[PathBuf]) -> Result<Self, WriteError> {
        if let Ok(existing) = path.canonicalize()
            && inputs.iter().any(|it| it.canonicalize().is_ok_and(|it| existing.starts_with(it)))
        {
            return Err(WriteError::Input(path.into()));
        }
        if path.is_dir() {
            return Err(at(path)(std::io::ErrorKind::IsADirectory.into()));
        }
        folder_of(path).canonicalize().map_err(at(path))?;
        Ok(Self { path: path.into() })
    }

    /// A path that nerode chose: the first like it that is free, or holds what `is_ours`.
    pub(crate) fn chosen(path: &Path, is_ours: fn(&[u8]) -> bool) -> Self {
        let is_free = |path: &PathBuf| {
            path.symlink_metadata().is_err()
                || (path.is_file() && fs::read(path).is_ok_and(|old| is_ours(&old)))
        };
        Self { path: numbered(path).find(is_free).unwrap_or_default() }
    }

    /// A file that must not exist yet.
    pub(crate) fn fresh(path: &Path) -> Option<Self> {
        path.symlink_metadata().is_err().then(|| Self { path: path.into() })
    }

    pub(crate) fn apart_from(self, other: &Self) -> Result<Self, WriteError> {
        let place = |path: &Path| {
            (folder_of(path).canonicalize().ok(), path.file_name().map(PathBuf::from))
        };
        if place(&self.path) == place(&other.path) {
            Err(WriteError::Twice(self.path))
        } else {
            Ok(self)
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn write(&self, content: &[u8]) -> Result<(), WriteError> {
        let path = &self.path;
        fs::create_dir_all(folder_of(path)).map_err(at(path))?;
        // A pipe or a device is written to, not replaced.
        if path.exists() && !path.is_file() {
            return fs::write(path, content).map_err(at(path));
        }
        // So is the file behind a link, and not the link.
        replace(&path.canonicalize().unwrap_or_else(|_| path.clone()), content)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
