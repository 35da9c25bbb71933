//! Listing a folder. Links are listed but never followed.

use std::collections::BTreeSet;
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::content::{is_litter, name_from_bytes};
use super::{Content, Entry, Refusal, manifest};
use crate::limits;

/// Files and folders that are the teacher's or nerode's.
type Own = BTreeSet<PathBuf>;

/// Every file below `root`, sorted by path, except for those in `own` and nerode's reports.
pub(super) fn list(root: &Path, own: &[PathBuf]) -> io::Result<Vec<Entry>> {
    let own = own.iter().filter_map(|path| path.canonicalize().ok()).collect();
    Ok(list_below(&root.canonicalize()?, &[], &own)?.unwrap_or_default())
}

/// `None` if there is something in the folder, and all of it is `own`.
fn list_below(folder: &Path, path: &[String], own: &Own) -> io::Result<Option<Vec<Entry>>> {
    let mut children = fs::read_dir(folder)?.collect::<io::Result<Vec<DirEntry>>>()?;
    children.retain(|child| !is_litter(&child.file_name().to_string_lossy()));
    children.sort_by_cached_key(DirEntry::file_name);
    let has_reports = children.iter().any(|child| child.file_name() == manifest::NAME);
    let with_reports = has_reports.then(|| manifest::read(folder)).flatten().map(|manifest| {
        let names = manifest.keys().map(String::as_str).chain([manifest::NAME]);
        names.map(|name| folder.join(name)).chain(own.iter().cloned()).collect()
    });
    let own = with_reports.as_ref().unwrap_or(own);
    let entries: Vec<Entry> =
        children.par_iter().flat_map_iter(|child| entries_of(child, path, own)).collect();
    Ok((children.is_empty() || !entries.is_empty()).then_some(entries))
}

fn entries_of(child: &DirEntry, parent: &[String], own: &Own) -> Vec<Entry> {
    let location = child.path();
    if own.contains(&location) {
        return Vec::new();
    }
    let path = [parent, &[name_from_bytes(child.file_name().as_encoded_bytes())]].concat();
    let unopened = |reason| Content::Refused(Refusal::Unopened(reason));
    let content = match child.file_type() {
        Ok(kind) if kind.is_file() => Content::OnDisk(location),
        Ok(kind) if kind.is_dir() && path.len() > limits::FOLDER_DEPTH => unopened(format!(
            "it lies more than {} folders deep; move the answers up",
            limits::FOLDER_DEPTH
        )),
        Ok(kind) if kind.is_dir() => match list_below(&location, &path, own) {
            Ok(Some(entries)) if entries.is_empty() => Content::EmptyFolder,
            Ok(entries) => return entries.unwrap_or_default(),
            Err(error) => unopened(format!("the folder could not be read ({error})")),
        },
        Ok(_) => Content::Refused(Refusal::Link),
        Err(error) => Content::Refused(error.into()),
    };
    vec![Entry::new(path, content)]
}
