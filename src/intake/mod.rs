//! From a folder, a zip or a platform's download to a [`Plan`]: for each file the student, the
//! problem and the reason. `source` lists the files, `students` says whose they are, and `problems`
//! what they answer. Every file is graded, or listed with the reason why not.

mod dates;
mod plan;
mod problems;
pub(crate) mod source;
mod students;
mod words;

use std::path::{Path, PathBuf};

use crate::text::ReadError;
pub(crate) use plan::{AnswerFile, Fate, Leftover, Plan, StudentPlan, Ungraded};
pub(crate) use problems::{Asked, Expected, Matcher, ProblemIndex, page_sheet};
pub(crate) use source::{Content, Entry, Refusal};
pub(crate) use students::roster::{self, Roster};
pub(crate) use students::{Account, Layout, Platform, Student};

#[derive(Debug, thiserror::Error)]
pub(crate) enum IntakeError {
    #[error("cannot read {}: {source}; check the path", path.display())]
    Io { path: PathBuf, source: std::io::Error },
    #[error("{}: {reason}", path.display())]
    Archive { path: PathBuf, reason: Refusal },
    #[error("{}: {reason}", path.display())]
    Roster { path: PathBuf, reason: ReadError },
    #[error(
        "{} holds no student's work; give each student a folder, as in student-01/q1.txt, or name \
         the files like student-01_q1.txt",
        .0.display()
    )]
    NoStudents(PathBuf),
    #[error("no name in {} fits {layout}; leave --layout out, or choose another", path.display())]
    OtherLayout { path: PathBuf, layout: Layout },
}

/// What the teacher says about a download.
#[derive(Default)]
pub(crate) struct Given<'a> {
    /// Files and folders that are no student's.
    pub(crate) own: &'a [PathBuf],
    pub(crate) layout: Option<Layout>,
    pub(crate) roster: Option<&'a Path>,
}

pub(crate) fn plan_class(
    path: &Path,
    given: &Given,
    matcher: &Matcher,
) -> Result<Plan, IntakeError> {
    let entries = source::list(path, given.own)?;
    let mut class = students::sort(entries, &source::name_of(path), given.layout, matcher);
    if let Some(layout) = given.layout.filter(|layout| !class.layouts.contains(layout)) {
        return Err(IntakeError::OtherLayout { path: path.into(), layout });
    }
    if class.submissions.is_empty() {
        return Err(IntakeError::NoStudents(path.into()));
    }
    if let Some(path) = given.roster {
        let bytes = source::read_file(path)
            .map_err(|source| IntakeError::Io { path: path.into(), source })?;
        let roster = Roster::read(&bytes)
            .map_err(|reason| IntakeError::Roster { path: path.into(), reason })?;
        roster::enrol(&mut class, &roster);
    }
    Ok(Plan::of(class, matcher))
}

/// As [`plan_class`], for files that are already listed.
pub(crate) fn plan_entries(entries: Vec<Entry>, matcher: &Matcher) -> Plan {
    Plan::of(students::sort(source::unpacked(entries), "student", None, matcher), matcher)
}

/// One student's folder, archive or single file.
pub(crate) fn plan_submission(
    path: &Path,
    own: &[PathBuf],
    matcher: &Matcher,
) -> Result<StudentPlan, IntakeError> {
    Ok(plan_student(source::name_of(path), source::list(path, own)?, matcher))
}

pub(crate) fn plan_student(name: String, entries: Vec<Entry>, matcher: &Matcher) -> StudentPlan {
    problems::sort(students::Submission::alone(name, entries), matcher)
}
