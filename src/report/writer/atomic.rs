//! Writing one file whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub(crate) enum WriteError {
    #[error(
        "cannot write {}: {source}; close any program that has it open, or write somewhere else",
        path.display()
    )]
    Io { path: PathBuf, source: io::Error },
    #[error("{} is an input, and would be lost; write to another file", .0.display())]
    Input(PathBuf),
    #[error("{} is named for two outputs; give each a file of its own", .0.display())]
    Twice(PathBuf),
    #[error(
        "{} was not written by nerode, and would be lost; move it, or choose another folder with \
         --out",
        .0.display()
    )]
    NotOurs(PathBuf),
    #[error(
        "another nerode is writing to {}, so this one wrote nothing; wait until it has ended, or \
         choose another folder with --out",
        .0.display()
    )]
    Busy(PathBuf),
}

pub(super) fn at(path: &Path) -> impl FnOnce(io::Error) -> WriteError {
    move |source| WriteError::Io { path: path.into(), source }
}

/// A reader sees the old content or the new, never a part.
pub(super) fn replace(path: &Path, content: &[u8]) -> Result<(), WriteError> {
    let attempt = || {
        let folder = path.parent().unwrap_or(Path::new(""));
        // `File::create_new` gives the usual permissions; tempfile's own are for the owner alone.
        let mut file = tempfile::Builder::new()
            .prefix(".nerode-")
            .make_in(folder, |path| fs::File::create_new(path))?;
        file.write_all(content)?;
        file.persist(path).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(at(path))
}

/// `grades.csv`, `grades-2.csv`, `grades-3.csv`, and so on.
pub(super) fn numbered(path: &Path) -> impl Iterator<Item = PathBuf> {
    let with_number = |number: u32| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}."));
        name.push(path.extension().unwrap_or_default());
        path.with_file_name(name)
    };
    std::iter::once(path.into()).chain((2..u32::MAX).map(with_number))
}
