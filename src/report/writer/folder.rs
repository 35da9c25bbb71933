//! The reports folder. Its manifest tells nerode's files, as nerode left them, from all others.

use std::collections::BTreeSet;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::atomic::{WriteError, at, numbered, replace};
use crate::intake::source::manifest::{self, Manifest, Mark};
use crate::text::fingerprint;

/// Where an edited report goes when a new one takes its place.
const EDITED: &str = "edited";

pub(crate) struct OutDir {
    root: PathBuf,
    state: Mutex<State>,
}

struct State {
    manifest: Manifest,
    /// The names that there is room for, and that have not been written.
    unwritten: BTreeSet<String>,
    /// The manifest's file, once a line has been added to it.
    journal: Option<fs::File>,
    warnings: BTreeSet<String>,
}

impl State {
    fn store(&mut self, root: &Path) -> Result<(), WriteError> {
        self.journal = None;
        let (path, text) = (root.join(manifest::NAME), manifest::to_text(&self.manifest));
        match !path.is_symlink() && fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            true => Ok(()),
            false => replace(&path, text.as_bytes()),
        }
    }

    /// Lists a file that is about to be written. A run that is cut short must not leave files that
    /// the next takes for somebody else's, or for edited.
    fn announce(&mut self, root: &Path, name: &str, mark: Mark) -> Result<(), WriteError> {
        let path = root.join(manifest::NAME);
        let journal = match self.journal.take() {
            Some(journal) => journal,
            None => {
                self.store(root)?;
                fs::File::options().append(true).open(&path).map_err(at(&path))?
            }
        };
        self.journal
            .insert(journal)
            .write_all(manifest::line(name, mark).as_bytes())
            .map_err(at(&path))
    }

    /// Removes nerode's file of an earlier run, unless a person has edited it.
    fn retire(&mut self, root: &Path, name: &str) -> Result<(), WriteError> {
        let (path, mark) = (root.join(name), self.manifest.get(name).copied());
        match fs::read(&path) {
            Ok(content) if mark == Some(Mark::Written(fingerprint(&content))) => {
                fs::remove_file(&path).map_err(at(&path))?;
                // This fails, as it should, unless the folder is now empty.
                path.parent().filter(|folder| *folder != root).map(fs::remove_dir);
            }
            Ok(_) if mark == Some(Mark::Kept) => return Ok(()),
            Ok(_) => {
                self.warnings.insert(format!(
                    "{} is from an earlier run, and was kept because it has been edited",
                    path.display()
                ));
                return Ok(());
            }
            Err(_) => {}
        }
        self.manifest.remove(name);
        Ok(())
    }
}

impl OutDir {
    /// Makes room for the files of these names, and removes nerode's earlier files of other names.
    pub(crate) fn open(
        root: &Path,
        names: &BTreeSet<String>,
        inputs: &[PathBuf],
    ) -> Result<Self, WriteError> {
        let manifest = manifest::read(root).unwrap_or_default();
        refuse_losses(root, names, &manifest, inputs)?;

        let stale = Vec::from_iter(manifest.keys().filter(|it| !names.contains(*it)).cloned());
        let mut state =
            State { manifest, unwritten: names.clone(), journal: None, warnings: BTreeSet::new() };
        stale.iter().try_for_each(|name| state.retire(root, name))?;
        Ok(Self { root: root.into(), state: Mutex::new(state) })
    }

    /// `name` is one of those that the folder was opened for.
    pub(crate) fn write(&self, name: &str, content: &[u8]) -> Result<(), WriteError> {
        let (path, mark) = (self.root.join(name), Mark::Written(fingerprint(content)));
        let state = || self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let old = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            outcome => Some(outcome.map_err(at(&path))?),
        };
        if old.as_deref() != Some(content) {
            let as_written = state().manifest.get(name).copied();
            if let Some(old) = old.filter(|old| as_written != Some(Mark::Written(fingerprint(old))))
            {
                let kept = self.keep(name, &old)?;
                let mut state = state();
                let (old, new) = (path.display(), self.root.join(&kept));
                state.warnings.insert(format!(
                    "{old} had been edited, so that version is now {}; a score that is to last \
                     belongs in overrides.toml",
                    new.display()
                ));
                state.manifest.insert(kept, Mark::Kept);
            }
            state().announce(&self.root, name, mark)?;
            if let Some(folder) = path.parent().filter(|folder| !folder.is_dir()) {
                fs::create_dir_all(folder).map_err(at(folder))?;
            }
            replace(&path, content)?;
        }
        let mut state = state();
        state.manifest.insert(name.into(), mark);
        state.unwritten.remove(name);
        Ok(())
    }

    /// Removes nerode's earlier files of the names that were not written after all. Returns a
    /// warning for each edit that was kept.
    pub(crate) fn finish(self) -> Result<BTreeSet<String>, WriteError> {
        let mut state = self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        for name in std::mem::take(&mut state.unwritten) {
            if state.manifest.contains_key(&name) {
                state.retire(&self.root, &name)?;
            }
        }
        state.store(&self.root)?;
        Ok(state.warnings)
    }

    /// Copies an edited file to a new name, which it returns.
    fn keep(&self, name: &str, content: &[u8]) -> Result<String, WriteError> {
        let wanted = Path::new(EDITED).join(name);
        let folder = self.root.join(wanted.parent().unwrap_or(Path::new(EDITED)));
        fs::create_dir_all(&folder).map_err(at(&folder))?;
        for kept in numbered(&wanted) {
            let path = self.root.join(&kept);
            match fs::File::create_new(&path).and_then(|mut file| file.write_all(content)) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) => return Err(at(&path)(error)),
                Ok(()) => return Ok(kept.to_string_lossy().replace('\\', "/")),
            }
        }
        Err(at(&folder)(ErrorKind::AlreadyExists.into()))
    }
}

fn refuse_losses(
    root: &Path,
    names: &BTreeSet<String>,
    manifest: &Manifest,
    inputs: &[PathBuf],
) -> Result<(), WriteError> {
    let Ok(full_root) = root.canonicalize() else { return Ok(()) };
    for input in inputs.iter().filter_map(|input| input.canonicalize().ok()) {
        let name = input.strip_prefix(&full_root).map(|it| it.to_string_lossy().replace('\\', "/"));
        if let Ok(name) = name
            && matches!(manifest.get(&name), Some(Mark::Written(_)))
        {
            return Err(WriteError::Input(root.join(name)));
        }
    }
    // On a disk that ignores case, an earlier report of `Name` is found under `name`.
    let stale = manifest.keys().filter(|name| !names.contains(*name));
    let stale: BTreeSet<_> = stale.filter_map(|name| root.join(name).canonicalize().ok()).collect();
    let is_foreign = |path: &PathBuf| {
        path.symlink_metadata().is_ok() && !path.canonicalize().is_ok_and(|it| stale.contains(&it))
    };
    let unlisted =
        names.iter().filter(|it| !manifest.contains_key(*it) && !it.starts_with(".nerode-"));
    unlisted
        .map(|name| root.join(name))
        .find(is_foreign)
        .map_or(Ok(()), |it| Err(WriteError::NotOurs(it)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_killed_run_wrote_is_not_taken_for_edited() {
        let root = tempfile::tempdir().unwrap();
        let (root, names) = (root.path(), BTreeSet::from(["a", "b", "c"].map(String::from)));
        let run = |written: &[&str], content: &[u8]| {
            let out = OutDir::open(root, &names, &[]).unwrap();
            written.iter().for_each(|name| out.write(name, content).unwrap());
            out
        };
        run(&["a", "b"], b"first").finish().unwrap();
        // It replaced one file and made one, and was about to replace another.
        let killed = run(&["a", "c"], b"second");
        killed.state.lock().unwrap().announce(root, "b", Mark::Written(2)).unwrap();
        drop(killed);
        assert_eq!(run(&["a", "b", "c"], b"third").finish().unwrap(), BTreeSet::new());
        assert!(!root.join(EDITED).exists());
        assert_eq!(fs::read_to_string(root.join(manifest::NAME)).unwrap().lines().count(), 3);
    }
}
