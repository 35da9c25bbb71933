//! `.nerode-files`: what nerode wrote in a folder of reports. Each line holds a fingerprint and a
//! path. A run adds a line before it writes a file, and leaves one line for each when it ends.

use std::collections::BTreeMap;
use std::path::Path;

use super::stays_inside;
use crate::text::fingerprint;

pub(crate) const NAME: &str = ".nerode-files";

/// In place of a fingerprint, for a person's edit that was moved out of the way.
const KEPT: &str = "kept";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Written(u64),
    Kept,
}

pub(crate) type Manifest = BTreeMap<String, Mark>;

/// `None` if nerode has written nothing there.
pub(crate) fn read(folder: &Path) -> Option<Manifest> {
    let entry = |line: &str| {
        let (mark, name) = line.split_once(' ')?;
        let mark = match mark {
            KEPT => Mark::Kept,
            _ => Mark::Written(u64::from_str_radix(mark, 16).ok()?),
        };
        stays_inside(Path::new(name)).then(|| (name.to_string(), mark))
    };
    let mut manifest = Manifest::new();
    for (name, mark) in std::fs::read_to_string(folder.join(NAME)).ok()?.lines().filter_map(entry) {
        // A second line is from a run that was killed, perhaps before it wrote the file.
        if !manifest.contains_key(&name) || mark_now(folder, &name) == Some(mark) {
            manifest.insert(name, mark);
        }
    }
    Some(manifest)
}

fn mark_now(folder: &Path, name: &str) -> Option<Mark> {
    std::fs::read(folder.join(name)).ok().map(|bytes| Mark::Written(fingerprint(&bytes)))
}

/// Whether nerode wrote this file, and it has changed since.
pub(crate) fn is_edited(folder: &Path, name: &str) -> bool {
    let mark = read(folder).and_then(|mut manifest| manifest.remove(name));
    mark.zip(mark_now(folder, name)).is_some_and(|(then, now)| then != now)
}

pub(crate) fn line(name: &str, mark: Mark) -> String {
    match mark {
        Mark::Written(fingerprint) => format!("{fingerprint:016x} {name}\n"),
        Mark::Kept => format!("{KEPT} {name}\n"),
    }
}

pub(crate) fn to_text(manifest: &Manifest) -> String {
    manifest.iter().map(|(name, mark)| line(name, *mark)).collect()
}
