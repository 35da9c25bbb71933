//! Where a set's reports and overrides are. Each belongs to one set.

use std::path::{Path, PathBuf};

use crate::cli::{Failure, terminal};
use crate::grade::ProblemSet;
use crate::grade::class::Overrides;
use crate::intake::source::manifest;
use crate::report::set_mark::{self, SetMark};
use crate::report::stored::StoredClass;

const OVERRIDES: &str = "overrides.toml";

pub(super) struct Places<'a> {
    set: &'a ProblemSet,
    /// The other sets in its folder.
    siblings: Vec<ProblemSet>,
}

#[derive(Default)]
pub(super) struct FoundOverrides<'a> {
    pub(super) overrides: Overrides,
    /// Other sets that they could be for.
    pub(super) rivals: &'a [ProblemSet],
}

impl<'a> Places<'a> {
    pub(super) fn new(set: &'a ProblemSet) -> Self {
        let files = std::fs::read_dir(set.folder()).into_iter().flatten().flatten();
        let is_other = |path: &PathBuf| {
            path.extension().is_some_and(|extension| extension == "toml")
                && path.file_name() != set.path.file_name()
                && path.is_file()
        };
        let paths = files.map(|file| file.path()).filter(is_other);
        let sets = paths.filter_map(|path| ProblemSet::load(path).ok());
        Self { set, siblings: sets.filter(|other| !other.is_handout).collect() }
    }

    /// Files in the set's folder that are the teacher's, should the submissions lie there too.
    pub(super) fn teachers_files(&self, reports: &Path) -> Vec<PathBuf> {
        let sets = self.siblings.iter().chain([self.set]);
        sets.flat_map(|set| [set.own_files(), usual_overrides(set, reports).into()].concat())
            .collect()
    }

    pub(super) fn reports(&self, typed: Option<&Path>) -> Result<PathBuf, Failure> {
        if let Some(root) = typed {
            return self.other_owner(root).map_or(Ok(root.into()), |owner| {
                Err(Failure::Usage(format!(
                    "{} holds the reports of {owner}; choose another folder with --out, or if that \
                     is this set, delete {}",
                    root.display(),
                    root.join(set_mark::NAME).display()
                )))
            });
        }
        let folder = self.set.folder().canonicalize().unwrap_or_default();
        let folder = folder.file_name().map_or("set".into(), |name| name.to_string_lossy());
        let stem = self.set.path.file_stem().filter(|_| !self.set.has_usual_name());
        let marks = stem.map(|stem| stem.to_string_lossy().into_owned()).into_iter();
        let marks = marks.chain((2..).map(|number: u64| number.to_string()));
        let usual = Path::new("reports").join(&*folder);
        let others = marks.map(|mark| Path::new("reports").join(format!("{folder}-{mark}")));
        let Some(owner) = self.other_owner(&usual) else { return Ok(usual) };
        let root = { others }.find(|root| self.other_owner(root).is_none()).unwrap_or_default();
        if !root.exists() {
            terminal::warn(&format_args!(
                "{} holds the reports of {owner}, so these go to {}",
                usual.display(),
                root.display()
            ));
        }
        Ok(root)
    }

    /// A folder that names no set is known by the title in its summary.
    fn other_owner(&self, root: &Path) -> Option<String> {
        if let Some(mark) = SetMark::read(root) {
            return (!mark.is_same_set(&SetMark::of(self.set))).then_some(mark.place);
        }
        let title = StoredClass::load(root).ok()?.problem_set;
        let owner = self.siblings.iter().find(|other| other.title() == title)?;
        (title != self.set.title()).then(|| owner.path.display().to_string())
    }

    /// A teacher may keep the overrides with the set or with the reports. Neither is passed over.
    pub(super) fn overrides(
        &self,
        typed: Option<&Path>,
        reports: &Path,
    ) -> Result<FoundOverrides<'_>, Failure> {
        let [own, shared, in_reports] = usual_overrides(self.set, reports);
        let mut paths = vec![&*own, &shared, &in_reports];
        paths.retain(|path| path.exists());
        paths.dedup_by_key(|path| path.canonicalize().ok());
        let mut found = Vec::new();
        for path in typed.map_or(paths, |path| vec![path]) {
            let overrides = Overrides::load(path, self.set)?;
            match overrides.set.as_ref().filter(|name| !self.set.is_called(name)) {
                None => found.push((path, overrides)),
                Some(name)
                    if typed.is_none() && self.siblings.iter().any(|it| it.is_called(name)) => {}
                Some(name) => {
                    return Err(Failure::Usage(format!(
                        "{} is for the set \"{name}\", and this is {}; correct its `set`, or name \
                         other overrides with --overrides",
                        path.display(),
                        self.set.path.display()
                    )));
                }
            }
        }
        let is_shared = |path: &Path, overrides: &Overrides| {
            typed.is_none() && path == shared && overrides.set.is_none()
        };
        // Beside a set's own file, the shared one is the other sets'.
        if found.len() > 1 && !self.siblings.is_empty() && found[0].0 == own {
            found.retain(|(path, overrides)| !is_shared(path, overrides));
        }
        if let [(one, _), (other, _), ..] = &found[..] {
            let (one, other) = (one.display(), other.display());
            return Err(Failure::Usage(format!(
                "there are both {one} and {other}; choose with --overrides"
            )));
        }
        Ok(found.pop().map_or_else(FoundOverrides::default, |(path, overrides)| {
            let rivals = if is_shared(path, &overrides) { &self.siblings[..] } else { &[] };
            FoundOverrides { overrides, rivals }
        }))
    }
}

fn usual_overrides(set: &ProblemSet, reports: &Path) -> [PathBuf; 3] {
    [set.path.with_extension(OVERRIDES), set.folder().join(OVERRIDES), reports.join(OVERRIDES)]
}

/// What to pass over in the submissions, should the reports lie among them.
pub(super) fn own_reports(root: &Path, submissions: &Path) -> Result<Vec<PathBuf>, Failure> {
    let (Ok(full_root), Ok(submissions)) = (root.canonicalize(), submissions.canonicalize()) else {
        return Ok(Vec::new());
    };
    let written = manifest::read(root);
    if submissions.starts_with(&full_root) {
        return Ok(written.into_iter().flatten().map(|(name, _)| root.join(name)).collect());
    }
    let has_files = std::fs::read_dir(root).is_ok_and(|mut files| {
        files.any(|file| file.is_ok_and(|file| file.file_name() != OVERRIDES))
    });
    if full_root.starts_with(&submissions) && written.is_none() && has_files {
        return Err(Failure::Usage(format!(
            "{} is part of the submissions; choose another folder with --out",
            root.display()
        )));
    }
    Ok(vec![root.into()])
}
