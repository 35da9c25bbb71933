//! What will be done with each file. A plan is complete before anything is graded or written.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::students::{Basis, Class};
use super::{Content, Layout, Matcher, ProblemIndex, Refusal, Student, problems};
use crate::limits;

pub(crate) struct Plan {
    /// More than one where sections differ, or files were added to a download.
    pub(crate) layouts: BTreeSet<Layout>,
    pub(crate) file_count: usize,
    /// Sorted by name. No two have the same.
    pub(crate) students: Vec<StudentPlan>,
    /// Files that belong to no student, and may be somebody's work.
    pub(crate) strays: Vec<Ungraded>,
    /// The platform's own files.
    pub(crate) set_aside: Vec<Ungraded>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) struct StudentPlan {
    pub(crate) student: Student,
    pub(crate) answers: Vec<Answer>,
    pub(crate) leftovers: Vec<Leftover>,
}

/// A file, by its names.
#[derive(Clone)]
pub(crate) struct Origin {
    /// Its whole path in the download.
    pub(crate) path: String,
    /// What the student called it.
    pub(crate) name: String,
    /// Why it is this student's.
    pub(crate) basis: Basis,
}

/// A file, or one part of an answer sheet, that will be graded.
pub(crate) struct Answer {
    pub(crate) origin: Origin,
    pub(crate) problem: ProblemIndex,
    /// Why it is this problem's.
    pub(crate) reason: String,
    /// How it came to be chosen, where the student should know.
    pub(super) note: Option<String>,
    /// What was taken off as a label, and could also be the start of a regex.
    pub(super) number_label: Option<String>,
    pub(super) content: Content,
}

/// A file, or a part of one, that will not be graded.
pub(crate) struct Leftover {
    pub(crate) origin: Origin,
    pub(crate) reason: String,
    pub(crate) fate: Fate,
    /// The problems that need review, because their answer may be here.
    pub(crate) holds_up: Vec<ProblemIndex>,
    /// The fingerprint of a file with prose in it, which the teacher may have handed out.
    pub(super) prose: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Unopened,
    Unmatched,
    /// It is known to be no answer that counts: an earlier attempt, a receipt, a starter file.
    SetAside,
}

/// A file that was not graded, and why.
#[derive(Clone, Debug)]
pub(crate) struct Ungraded {
    pub(crate) file: String,
    pub(crate) reason: String,
}

/// An answer with its bytes.
pub(crate) struct AnswerFile {
    pub(crate) name: String,
    pub(crate) bytes: Result<Vec<u8>, Refusal>,
    pub(crate) note: Option<String>,
    pub(crate) number_label: Option<String>,
}

impl AnswerFile {
    pub(crate) fn of(name: &str, bytes: &[u8]) -> Self {
        Self { name: name.into(), bytes: Ok(bytes.into()), note: None, number_label: None }
    }
}

impl Plan {
    pub(super) fn of(class: Class, matcher: &Matcher) -> Self {
        let Class { layouts, file_count, submissions, strays, set_aside, warnings } = class;
        let mut students: Vec<StudentPlan> =
            submissions.into_par_iter().map(|each| problems::sort(each, matcher)).collect();
        set_starter_files_aside(&mut students);
        Self { layouts, file_count, students, strays, set_aside, warnings }
    }
}

/// Prose that most of the class has, byte for byte, came from the teacher.
fn set_starter_files_aside(students: &mut [StudentPlan]) {
    const FEWEST_COPIES: usize = 3;
    let mut copies: FxHashMap<u64, usize> = FxHashMap::default();
    for student in &*students {
        let texts: BTreeSet<u64> = student.leftovers.iter().filter_map(|each| each.prose).collect();
        texts.into_iter().for_each(|text| *copies.entry(text).or_default() += 1);
    }
    let with_files =
        students.iter().filter(|each| !each.answers.is_empty() || !each.leftovers.is_empty());
    let fewest = FEWEST_COPIES.max(with_files.count() / 2 + 1);
    for leftover in students.iter_mut().flat_map(|student| &mut student.leftovers) {
        if leftover.prose.is_some_and(|text| copies[&text] >= fewest) {
            leftover.reason = "most of the class has this same text".into();
            leftover.fate = Fate::SetAside;
            leftover.holds_up.clear();
        }
    }
}

impl StudentPlan {
    pub(crate) fn files_for(&self, problem: ProblemIndex) -> Vec<AnswerFile> {
        let read = |answer: &Answer| AnswerFile {
            name: answer.origin.name.clone(),
            bytes: answer.content.read(limits::ANSWER_BYTES),
            note: answer.note.clone(),
            number_label: answer.number_label.clone(),
        };
        self.answers.iter().filter(|answer| answer.problem == problem).map(read).collect()
    }

    /// What keeps this problem from being graded without a person's look.
    pub(crate) fn doubt_about(&self, problem: ProblemIndex) -> Option<&Leftover> {
        self.leftovers.iter().find(|leftover| leftover.holds_up.contains(&problem))
    }

    /// What the student and the teacher should look at.
    pub(crate) fn unmatched(&self) -> Vec<Ungraded> {
        [self.left_as(Fate::Unopened), self.left_as(Fate::Unmatched)].concat()
    }

    pub(crate) fn left_as(&self, fate: Fate) -> Vec<Ungraded> {
        let leftovers = self.leftovers.iter().filter(|leftover| leftover.fate == fate);
        leftovers
            .map(|each| Ungraded { file: each.origin.name.clone(), reason: each.reason.clone() })
            .collect()
    }
}
