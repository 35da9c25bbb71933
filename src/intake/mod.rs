//! From a folder, a zip or a platform's download to a [`Plan`]: for each file the student, the
//! problem and the reason. `source` lists the files, `students` says whose they are, and `answers`
//! what they answer. Every file is graded, or listed with the reason why not.

mod answers;
mod dates;
mod handed_in;
mod plan;
pub(crate) mod source;
mod students;
mod words;
mod work;

use std::path::{Path, PathBuf};

use crate::text::ReadError;
pub(crate) use answers::{
    Asked, Examiner, Expected, Fit, Form, Matcher, ProblemIndex, Template, page_sheet,
};
pub(crate) use handed_in::HandedIn;
pub(crate) use plan::{Fate, Leftover, Plan, StudentPlan, Ungraded};
pub(crate) use source::{Content, Entry, Refusal};
pub(crate) use students::roster::{self, Roster};
pub(crate) use students::{Account, Layout, Platform, Student};
pub(crate) use work::{AnswerFile, Placing, Unread, Work};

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
    examiner: &dyn Examiner,
) -> Result<Plan, IntakeError> {
    let entries = source::list(path, given.own)?;
    let mut class =
        students::sort(entries, &source::name_of(path), given.layout, examiner.matcher());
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
    Ok(Plan::of(class, examiner))
}

/// As [`plan_class`], for files that are already listed.
pub(crate) fn plan_entries(entries: Vec<Entry>, examiner: &dyn Examiner) -> Plan {
    Plan::of(
        students::sort(source::unpacked(entries), "student", None, examiner.matcher()),
        examiner,
    )
}

/// One student's folder, archive or single file.
pub(crate) fn plan_submission(
    path: &Path,
    own: &[PathBuf],
    examiner: &dyn Examiner,
) -> Result<StudentPlan, IntakeError> {
    Ok(plan_student(source::name_of(path), source::list(path, own)?, examiner))
}

pub(crate) fn plan_student(
    name: String,
    entries: Vec<Entry>,
    examiner: &dyn Examiner,
) -> StudentPlan {
    answers::sort(students::Submission::alone(name, entries), examiner)
}
