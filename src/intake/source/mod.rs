//! The disk: folders and archives to a list of files. Nothing else in the library reads it.

mod archive;
mod content;
mod folder;
pub(crate) mod manifest;
mod tar_file;
mod unpack;
mod zip_file;

use std::io;
use std::path::{Component, Path, PathBuf};

use rayon::prelude::*;

use super::IntakeError;
use crate::text::one_line;
pub(crate) use content::{Content, Entry, Refusal};
pub(super) use unpack::without_archive_extension;

pub(crate) fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    std::fs::read(path)
}

/// The path itself, or the file of this name in it if it is a folder.
pub(crate) fn file_at(path: &Path, name_in_folder: &str) -> PathBuf {
    if path.is_dir() { path.join(name_in_folder) } else { path.into() }
}

/// Whether the path, joined to a folder, cannot lead out of it.
pub(crate) fn stays_inside(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_)))
}

/// The last few names of the whole path.
pub(crate) fn last_names(path: &Path, count: usize) -> Vec<String> {
    let full = path.canonicalize().unwrap_or_else(|_| path.into());
    let names = full.ancestors().filter_map(Path::file_name).take(count);
    let mut names: Vec<String> = names.map(|name| name.to_string_lossy().into()).collect();
    names.reverse();
    names
}

/// The files of a folder or archive, sorted by path, without those in `own`. Archives among them
/// are listed as folders.
pub(super) fn list(path: &Path, own: &[PathBuf]) -> Result<Vec<Entry>, IntakeError> {
    let io_error = |source| IntakeError::Io { path: path.into(), source };
    if std::fs::metadata(path).map_err(io_error)?.is_dir() {
        return folder::list(path, own).map(unpacked).map_err(io_error);
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    unpack::download(name, Content::OnDisk(path.into()))
        .map(unpacked)
        .map_err(|reason| IntakeError::Archive { path: path.into(), reason })
}

pub(super) fn unpacked(entries: Vec<Entry>) -> Vec<Entry> {
    entries.into_par_iter().flat_map_iter(unpack::inner).collect()
}

pub(super) fn name_of(path: &Path) -> String {
    let full = path.canonicalize().unwrap_or_else(|_| path.into());
    let name = if full.is_dir() { full.file_name() } else { full.file_stem() };
    one_line(without_archive_extension(&name.unwrap_or_default().to_string_lossy()))
}
