//! Listing a folder. Links are listed but never followed.

use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Content, Entry, Refusal};
use crate::limits;

/// What operating systems and version control leave behind. No person handed these in.
pub(super) fn is_litter(name: &str) -> bool {
    name.starts_with("._")
        || matches!(
            name,
            "__MACOSX" | ".DS_Store" | "Thumbs.db" | "desktop.ini" | ".git" | ".gitkeep"
        )
}

/// Every file below `root`, sorted by path, except for those in `own`.
pub(super) fn list(root: &Path, own: &[PathBuf]) -> io::Result<Vec<Entry>> {
    let own: Vec<PathBuf> = own.iter().filter_map(|path| path.canonicalize().ok()).collect();
    list_below(&root.canonicalize()?, &[], &own)
}

fn list_below(folder: &Path, path: &[String], own: &[PathBuf]) -> io::Result<Vec<Entry>> {
    let mut children = fs::read_dir(folder)?.collect::<io::Result<Vec<DirEntry>>>()?;
    children.sort_by_cached_key(DirEntry::file_name);
    Ok(children.par_iter().flat_map_iter(|child| entries_of(child, path, own)).collect())
}

fn entries_of(child: &DirEntry, parent: &[String], own: &[PathBuf]) -> Vec<Entry> {
    // A name in a legacy code page must not become the same as another.
    let name = child
        .file_name()
        .into_string()
        .unwrap_or_else(|name| name.as_encoded_bytes().iter().copied().map(char::from).collect());
    let location = child.path();
    if is_litter(&name) || own.contains(&location) {
        return Vec::new();
    }
    let path = [parent, &[name]].concat();
    let unopened = |reason| Content::Refused(Refusal::Unopened(reason));
    let content = match child.file_type() {
        Ok(kind) if kind.is_file() => Content::OnDisk(location),
        Ok(kind) if kind.is_dir() && path.len() > limits::FOLDER_DEPTH => unopened(format!(
            "it lies more than {} folders deep; move the answers up",
            limits::FOLDER_DEPTH
        )),
        Ok(kind) if kind.is_dir() => match list_below(&location, &path, own) {
            Ok(entries) if entries.is_empty() => Content::EmptyFolder,
            Ok(entries) => return entries,
            Err(error) => unopened(format!("the folder could not be read ({error})")),
        },
        Ok(_) => Content::Refused(Refusal::Link),
        Err(error) => Content::Refused(error.into()),
    };
    vec![Entry::new(path, content)]
}
