//! The reports folder. Files are replaced atomically, and only our own stale files are removed.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::text::fingerprint;

/// Lists what the last run wrote: a fingerprint and a path on each line.
const MANIFEST: &str = ".nerode-files";

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {source}; close any program that has it open, or write somewhere \
    else", path.display())]
pub(crate) struct WriteError {
    path: PathBuf,
    source: io::Error,
}

impl WriteError {
    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self { path: path.into(), source }
    }
}

pub(crate) struct OutDir {
    root: PathBuf,
    earlier: BTreeMap<String, u64>,
    written: Mutex<BTreeMap<String, u64>>,
}

impl OutDir {
    pub(crate) fn open(root: &Path) -> Result<Self, WriteError> {
        let students = root.join("students");
        fs::create_dir_all(&students).map_err(WriteError::at(&students))?;
        let manifest = fs::read_to_string(root.join(MANIFEST)).unwrap_or_default();
        let earlier = manifest.lines().filter_map(|line| {
            let (fingerprint, name) = line.split_once(' ')?;
            let stays_inside =
                Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
            Some((name.into(), u64::from_str_radix(fingerprint, 16).ok().filter(|_| stays_inside)?))
        });
        Ok(Self { root: root.into(), earlier: earlier.collect(), written: Mutex::default() })
    }

    /// A file of the earlier run, or nothing.
    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.root.join(name)).unwrap_or_default()
    }

    pub(crate) fn write(&self, name: &str, content: &[u8]) -> Result<(), WriteError> {
        let path = self.root.join(name);
        let is_unchanged =
            self.earlier.contains_key(name) && fs::read(&path).is_ok_and(|old| old == content);
        if !is_unchanged {
            replace(&path, content)?;
        }
        self.written
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(name.into(), fingerprint(content));
        Ok(())
    }

    /// Removes the earlier run's files that this one did not write. Returns those that were kept
    /// because someone has edited them.
    pub(crate) fn finish(self) -> Result<Vec<PathBuf>, WriteError> {
        let written = self.written.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut edited = Vec::new();
        for (name, &as_written) in
            self.earlier.iter().filter(|(name, _)| !written.contains_key(*name))
        {
            let path = self.root.join(name);
            match fs::read(&path) {
                Ok(content) if fingerprint(&content) == as_written => {
                    fs::remove_file(&path).map_err(WriteError::at(&path))?
                }
                Ok(_) => edited.push(path),
                Err(_) => {}
            }
        }
        let lines: Vec<String> = written
            .iter()
            .map(|(name, fingerprint)| format!("{fingerprint:016x} {name}\n"))
            .collect();
        replace(&self.root.join(MANIFEST), lines.concat().as_bytes())?;
        Ok(edited)
    }
}

/// Writes a file so that a reader sees the old content or the new, never a part.
pub(crate) fn replace(path: &Path, content: &[u8]) -> Result<(), WriteError> {
    let attempt = || {
        let folder = path.parent().unwrap_or(Path::new(""));
        // `File::create_new` gives the usual permissions; tempfile's own are for the owner alone.
        let mut file = tempfile::Builder::new()
            .prefix(".nerode-")
            .make_in(folder, |path| fs::File::create_new(path))?;
        file.write_all(content)?;
        file.persist(path).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(WriteError::at(path))
}
