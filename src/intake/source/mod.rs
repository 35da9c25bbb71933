//! The disk. Nothing else in the library reads it.

use std::io;
use std::path::{Path, PathBuf};

pub(crate) fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    std::fs::read(path)
}

/// The path itself, or the file of this name in it if it is a folder.
pub(crate) fn file_at(path: &Path, name_in_folder: &str) -> PathBuf {
    if path.is_dir() { path.join(name_in_folder) } else { path.into() }
}
