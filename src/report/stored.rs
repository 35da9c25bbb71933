//! Reading back a folder of reports, for the exports. Keys that are not needed are passed over.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::FORMAT;
use crate::grade::Verdict;
use crate::intake::{Platform, source};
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
    #[serde(skip)]
    root: PathBuf,
}

#[derive(Deserialize)]
pub(crate) struct StoredStudent {
    pub(crate) student: String,
    report: PathBuf,
    pub(crate) score: Option<f64>,
    platform: Option<Platform>,
    platform_id: Option<String>,
    pub(crate) platform_folder: Option<String>,
}

#[derive(Deserialize)]
struct StoredFile {
    student: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct StoredReport {
    pub(super) problem: Vec<StoredProblem>,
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
        let stays_inside = |each: &StoredStudent| {
            each.report.components().all(|part| matches!(part, Component::Normal(_)))
        };
        let fault = if class.format != FORMAT {
            format!("this nerode reads reports of format {FORMAT}; upgrade nerode")
        } else if !class.students.iter().all(stays_inside) {
            "a `report` lies outside this folder; grade again".into()
        } else {
            return Ok(Self { root: path.parent().unwrap_or(root).into(), ..class });
        };
        Err(StoredError { path, fault: ReadError::malformed(fault) })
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
    pub(super) fn id_on(&self, platform: Platform) -> Option<&str> {
        self.platform_id.as_deref().filter(|_| self.platform == Some(platform))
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
