//! Grading a class into a folder of reports. Each student's are written as soon as they are known.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Serialize;

use super::file_names::distinct_stems;
use super::html::{Folder, Pages};
use super::set_mark::{self, SetMark};
use super::stored::StoredClass;
use super::writer::{FolderLock, OutDir, WriteError};
use super::{FORMAT, gradebook, student_toml, summary_toml};
use crate::grade::class::{self, Change, Class, Decisions, Overrides, Pins, Row};
use crate::grade::class::{StudentResult, Summary};
use crate::grade::{Grader, ProblemSet, SetError};
use crate::intake::{Plan, source};

const SUMMARY: &str = "summary.toml";
const GRADES: &str = "grades.csv";
const CHANGES: &str = "changes.toml";
const INDEX: &str = "index.html";

/// Which answer and which key each override was made for.
const PINS: &str = ".nerode-overrides";

#[derive(Debug, thiserror::Error)]
pub(crate) enum ReportError {
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Set(#[from] SetError),
    #[error("cannot write a report: {0}")]
    Toml(#[from] toml::ser::Error),
    #[error("cannot write a page: {0}")]
    Html(#[from] askama::Error),
}

pub(crate) struct ClassFolder<'a> {
    pub(crate) root: &'a Path,
    /// What the command reads, and so must not replace.
    pub(crate) inputs: &'a [PathBuf],
    pub(crate) has_pages: bool,
    pub(crate) accepts_suggestions: bool,
    /// Other sets that the same overrides could be for.
    pub(crate) rivals: &'a [ProblemSet],
}

/// What a run has to tell the teacher.
pub(crate) struct Filled<'a> {
    pub(crate) summary: &'a Summary<'a>,
    /// Against the reports that were there before.
    pub(crate) changes: &'a [Change<'a>],
    /// A warning for each edited report that was kept.
    pub(crate) kept: BTreeSet<String>,
}

#[derive(Serialize)]
struct ChangesFile<'a> {
    format: u32,
    change: &'a [Change<'a>],
}

impl ClassFolder<'_> {
    pub(crate) fn fill<T>(
        &self,
        grader: &Grader,
        plan: Plan,
        overrides: Overrides,
        on_student: impl Fn() + Sync,
        on_filled: impl FnOnce(Filled) -> T,
    ) -> Result<T, ReportError> {
        let (set, _lock) = (grader.set(), FolderLock::take(self.root)?);
        let pins = source::read_file(&self.root.join(PINS)).unwrap_or_default();
        let pins = Pins::parse(&String::from_utf8_lossy(&pins));
        let decisions = Decisions::new(grader, self.rivals, overrides, pins);
        let has_pins = decisions.has_pins();
        let earlier = StoredClass::load(self.root).map(|it| it.scores()).unwrap_or_default();
        let stems = distinct_stems(plan.students.iter().map(|each| each.student.name.as_str()));
        let pages = self.has_pages.then(|| Pages::new(set, &stems)).transpose()?;
        let out = OutDir::open(self.root, &self.file_names(&stems, has_pins), self.inputs)?;
        out.write(set_mark::NAME, toml::to_string(&SetMark::of(set))?.as_bytes())?;

        let write_reports = |row: Row, student: &mut StudentResult| {
            let name = |extension| Folder::Students.file(&stems[row.0], extension);
            out.write(&name("toml"), student_toml::render(set, student)?.as_bytes())?;
            if let Some(pages) = &pages {
                out.write(&name("html"), pages.student(student)?.as_bytes())?;
            }
            if pages.is_none() || !student.concerns_the_teacher() {
                student.forget_work();
            }
            on_student();
            Ok::<_, ReportError>(())
        };
        let class = Class::grade(plan, decisions, self.accepts_suggestions, write_reports)?;

        let (summary, changes) = (&Summary::new(&class), &class::changes(&earlier, &class));
        if has_pins {
            out.write(PINS, class.pins().to_string().as_bytes())?;
        }
        let listed = ChangesFile { format: FORMAT, change: changes };
        out.write(CHANGES, toml::to_string(&listed)?.as_bytes())?;
        out.write(SUMMARY, summary_toml::render(summary, &stems)?.as_bytes())?;
        out.write(GRADES, &gradebook::render(summary))?;
        if let Some(pages) = &pages {
            out.write(INDEX, pages.class(summary)?.as_bytes())?;
            let students = class.students.par_iter().enumerate();
            students.filter(|(_, it)| it.concerns_the_teacher()).try_for_each(|(row, _)| {
                let page = pages.review(summary, Row(row))?;
                let name = Folder::Review.file(&stems[row], "html");
                Ok::<_, ReportError>(out.write(&name, page.as_bytes())?)
            })?;
        }
        Ok(on_filled(Filled { summary, changes, kept: out.finish()? }))
    }

    /// The file that the teacher should open first.
    pub(crate) fn overview(&self) -> PathBuf {
        self.root.join(if self.has_pages { INDEX } else { SUMMARY })
    }

    /// All that may be written.
    fn file_names(&self, stems: &[String], has_pins: bool) -> BTreeSet<String> {
        let kinds =
            [(Folder::Students, "toml"), (Folder::Students, "html"), (Folder::Review, "html")];
        let kinds = if self.has_pages { &kinds[..] } else { &kinds[..1] };
        let reports = stems.iter().flat_map(|stem| kinds.iter().map(|it| it.0.file(stem, it.1)));
        let others = [set_mark::NAME, SUMMARY, GRADES, CHANGES]
            .into_iter()
            .chain(self.has_pages.then_some(INDEX))
            .chain(has_pins.then_some(PINS));
        reports.chain(others.map(String::from)).collect()
    }
}
