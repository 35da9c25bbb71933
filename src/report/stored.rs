//! Reading back a folder of reports, for the exports. Keys that are not needed are passed over.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::FORMAT;
use crate::grade::Verdict;
use crate::grade::class::Scores;
use crate::intake::roster::{Link, Who};
use crate::intake::{Account, Platform, Roster, source};
use crate::text::wording::counted;
use crate::text::{self, ReadError, excerpt, toml_text};

#[derive(Debug, thiserror::Error)]
#[error("{}: {fault}", path.display())]
pub(crate) struct StoredError {
    pub(crate) path: PathBuf,
    pub(crate) fault: ReadError,
}

#[derive(Deserialize)]
pub(crate) struct StoredClass {
    format: u32,
    pub(crate) problem_set: String,
    pub(crate) max_score: f64,
    #[serde(rename = "student")]
    pub(crate) students: Vec<StoredStudent>,
    #[serde(default)]
    unmatched: Vec<StoredFile>,
    #[serde(default)]
    unconfirmed: Vec<IgnoredAny>,
    #[serde(skip)]
    root: PathBuf,
    #[serde(skip)]
    path: PathBuf,
}

#[derive(Deserialize)]
pub(crate) struct StoredStudent {
    pub(crate) student: String,
    report: PathBuf,
    pub(crate) score: Option<f64>,
    /// What lateness took off, as a negative number.
    pub(super) late_penalty: Option<f64>,
    pub(super) adjustment: Option<f64>,
    pub(super) platform: Option<Platform>,
    pub(super) platform_id: Option<String>,
    pub(crate) platform_folder: Option<String>,
    #[serde(default)]
    pub(super) gradebook: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct StoredFile {
    student: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct StoredReport {
    pub(super) problem: Vec<StoredProblem>,
    unmatched: Option<IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct StoredProblem {
    pub(super) id: String,
    pub(super) verdict: Verdict,
    pub(super) score: Option<f64>,
    pub(super) max_score: f64,
}

impl StoredClass {
    pub(crate) fn load(root: &Path) -> Result<Self, StoredError> {
        let path = source::file_at(root, "summary.toml");
        let class: Self = load_toml(&path)?;
        let fault = if class.format != FORMAT {
            format!("this nerode reads reports of format {FORMAT}; upgrade nerode")
        } else if !class.students.iter().all(|each| source::stays_inside(&each.report)) {
            "a `report` lies outside this folder; grade again".into()
        } else {
            return Ok(Self { root: path.parent().unwrap_or(root).into(), path, ..class });
        };
        Err(StoredError { path, fault: ReadError::malformed(fault) })
    }

    /// By the student's name. One whose report cannot be read is left out.
    pub(super) fn scores(&self) -> BTreeMap<String, Scores> {
        let scores = |student: &StoredStudent| {
            let problems = self.report(student).ok()?.problem.into_iter();
            let problems = problems.map(|problem| (problem.id, problem.score)).collect();
            Some((student.student.clone(), Scores { total: student.score, problems }))
        };
        self.students.par_iter().filter_map(scores).collect()
    }

    /// Canvas has a late policy of its own.
    pub(crate) fn late_warning(&self) -> Option<String> {
        let late = self.students.iter().filter(|each| each.late_penalty.is_some()).count();
        (late > 0).then(|| {
            format!(
                "the late_penalty is already off the totals of {}; if Canvas's own late policy is \
                 on for this course, it will take points off again",
                counted(late, "student")
            )
        })
    }

    /// A last reminder, before scores leave nerode, of work that may have been missed.
    pub(crate) fn ungraded_warning(&self) -> Option<String> {
        let owners: BTreeSet<&str> = self
            .unmatched
            .iter()
            .map(|file| file.student.as_deref().unwrap_or("no student"))
            .collect();
        let named = excerpt(&Vec::from_iter(owners).join(", "));
        (!named.is_empty()).then(|| {
            format!(
                "some files were not graded, and count for nothing ({named}); summary.toml lists \
                 them"
            )
        })
    }

    pub(crate) fn unconfirmed_warning(&self) -> Option<String> {
        let grades = counted(self.unconfirmed.len(), "unconfirmed grade");
        (!self.unconfirmed.is_empty())
            .then(|| format!("the totals hold {grades}; index.html lists them"))
    }

    /// Exports read the summary, so a grade that was changed by hand elsewhere would not arrive.
    pub(crate) fn edit_warning(&self) -> Option<String> {
        source::manifest::is_edited(&self.root, "grades.csv").then(|| {
            "grades.csv was edited, and this export does not read it; put the changes in \
             overrides.toml and grade again"
                .into()
        })
    }

    /// The files that an export may read.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let reports = self.students.iter().map(|each| self.root.join(&each.report));
        let with_pages = reports.flat_map(|report| [report.with_extension("html"), report]);
        with_pages.chain([self.path.clone()]).collect()
    }

    pub(super) fn fault(&self, message: impl Into<String>) -> StoredError {
        StoredError { path: self.path.clone(), fault: ReadError::malformed(message) }
    }

    /// Each student's rows in a platform's list: one, several for a team, or none. A student whom
    /// that platform has given an id is never matched by name.
    pub(super) fn rows_in(&self, list: &Roster, platform: Platform) -> Vec<Vec<usize>> {
        let account = |each: &StoredStudent| {
            let (id, folder) = (each.platform_id.clone()?, each.platform_folder.clone());
            Some(Account { platform: each.platform, id, folder, ..Account::default() })
        };
        let accounts: Vec<Option<Account>> = self.students.iter().map(account).collect();
        let students = self.students.iter().zip(&accounts);
        let students: Vec<Who> = students
            .map(|(each, account)| Who { name: &each.student, account: account.as_ref() })
            .collect();
        let rows = |(link, each): (Option<Link>, &StoredStudent)| match link {
            Some(Link::Name(_)) if each.platform == Some(platform) => Vec::new(),
            link => link.map(|link| link.rows().into()).unwrap_or_default(),
        };
        list.find(&students).links.into_iter().zip(&self.students).map(rows).collect()
    }

    /// Whether the student's zero is for want of any file.
    pub(super) fn has_no_files(&self, student: &StoredStudent) -> Result<bool, StoredError> {
        if student.score != Some(0.0) {
            return Ok(false);
        }
        let report = self.report(student)?;
        let is_missing = |problem: &StoredProblem| problem.verdict == Verdict::Missing;
        Ok(report.unmatched.is_none() && report.problem.iter().all(is_missing))
    }

    pub(super) fn report(&self, student: &StoredStudent) -> Result<StoredReport, StoredError> {
        load_toml(&self.root.join(&student.report))
    }

    /// The student's page, or the TOML report if no pages were written, and its extension.
    pub(super) fn feedback_file(
        &self,
        student: &StoredStudent,
    ) -> Result<(Vec<u8>, &'static str), StoredError> {
        let report = self.root.join(&student.report);
        read(&report.with_extension("html"))
            .map(|page| (page, "html"))
            .or_else(|_| Ok((read(&report)?, "toml")))
    }
}

impl StoredStudent {
    /// The id in a roster of unknown make may be any platform's.
    pub(super) fn id_on(&self, platform: Platform) -> Option<&str> {
        self.platform_id.as_deref().filter(|_| self.platform.is_none_or(|own| own == platform))
    }
}

fn read(path: &Path) -> Result<Vec<u8>, StoredError> {
    source::read_file(path).map_err(|error| StoredError {
        path: path.into(),
        fault: ReadError::malformed(format!(
            "cannot read it ({error}); give the folder that `nerode grade` wrote"
        )),
    })
}

fn load_toml<T: DeserializeOwned>(path: &Path) -> Result<T, StoredError> {
    text::decode(&read(path)?)
        .and_then(|decoded| toml_text::parse(&decoded.text))
        .map_err(|fault| StoredError { path: path.into(), fault })
}
