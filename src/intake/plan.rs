//! What will be done with each file. A plan is complete before anything is graded or written.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::students::{Basis, Class};
use super::{AnswerFile, Content, Examiner, HandedIn, Layout, Placing, ProblemIndex, Student};
use super::{Work, answers};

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

#[derive(Default)]
pub(crate) struct StudentPlan {
    pub(crate) student: Student,
    pub(crate) files: Vec<HandedIn>,
    pub(crate) answers: Vec<Answer>,
    pub(crate) leftovers: Vec<Leftover>,
    pub(super) asides: Vec<Aside>,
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
    pub(super) work: Stored,
    pub(super) placing: Placing,
    /// The fingerprint of its file, if that is prose which the teacher may have handed out.
    pub(super) prose: Option<u64>,
}

pub(super) enum Stored {
    Decoded(Work),
    /// It is decoded when it is graded.
    Undecoded(Content),
}

/// Context that lies outside the work of the problems that it concerns.
pub(super) struct Aside {
    pub(super) concerns: Vec<ProblemIndex>,
    pub(super) quotations: Vec<String>,
    /// As in [`Answer`].
    pub(super) prose: Option<u64>,
}

/// A file, or a part of one, that will not be graded.
#[derive(Clone)]
pub(crate) struct Leftover {
    pub(crate) origin: Origin,
    pub(crate) reason: String,
    pub(crate) fate: Fate,
    /// The problems that need review, because their answer may be here.
    pub(crate) holds_up: Vec<ProblemIndex>,
    /// As in [`Answer`].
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
    /// Another part of the same file was graded.
    pub(crate) is_part: bool,
}

impl Ungraded {
    pub(super) fn whole(file: String, reason: impl Into<String>) -> Self {
        Self { file, reason: reason.into(), is_part: false }
    }

    /// What was not graded: the file, or a part of it.
    pub(crate) fn subject(&self) -> String {
        format!("{}{}", if self.is_part { "a part of " } else { "" }, self.file)
    }
}

impl Plan {
    pub(super) fn of(class: Class, examiner: &dyn Examiner) -> Self {
        let Class { layouts, file_count, submissions, strays, set_aside, warnings } = class;
        let mut students: Vec<StudentPlan> =
            submissions.into_par_iter().map(|each| answers::sort(each, examiner)).collect();
        set_starter_files_aside(&mut students);
        Self { layouts, file_count, students, strays, set_aside, warnings }
    }
}

/// Prose that most of the class has, byte for byte, came from the teacher.
fn set_starter_files_aside(students: &mut [StudentPlan]) {
    const FEWEST_COPIES: usize = 3;
    const REASON: &str = "most of the class has this same text";
    let mut copies: FxHashMap<u64, usize> = FxHashMap::default();
    for StudentPlan { answers, leftovers, .. } in &*students {
        let texts = answers.iter().map(|it| it.prose).chain(leftovers.iter().map(|it| it.prose));
        for text in BTreeSet::from_iter(texts.flatten()) {
            *copies.entry(text).or_default() += 1;
        }
    }
    let with_files =
        students.iter().filter(|each| !each.answers.is_empty() || !each.leftovers.is_empty());
    let fewest = FEWEST_COPIES.max(with_files.count() / 2 + 1);
    let is_common = |prose: Option<u64>| prose.and_then(|it| copies.get(&it)) >= Some(&fewest);
    for StudentPlan { answers, leftovers, asides, .. } in students {
        asides.retain(|aside| !is_common(aside.prose));
        let answers = answers.extract_if(.., |it| is_common(it.prose)).map(|it| it.origin);
        let others = leftovers.extract_if(.., |it| is_common(it.prose)).map(|it| it.origin);
        let files = BTreeMap::from_iter(answers.chain(others).map(|it| (it.path.clone(), it)));
        leftovers.extend(files.into_values().map(|origin| {
            let (reason, fate) = (REASON.into(), Fate::SetAside);
            Leftover { origin, reason, fate, holds_up: Vec::new(), prose: None }
        }));
    }
}

impl Aside {
    /// A whole file is named, and not quoted.
    pub(super) fn of_file(
        origin: &Origin,
        concerns: impl IntoIterator<Item = ProblemIndex>,
        prose: Option<u64>,
    ) -> Self {
        let quotations = vec![format!("[the file {}]", origin.name)];
        Self { concerns: concerns.into_iter().collect(), quotations, prose }
    }
}

impl Answer {
    pub(super) fn opened(&self) -> AnswerFile {
        let work = match &self.work {
            Stored::Decoded(work) => work.clone(),
            Stored::Undecoded(content) => Work::read(&self.origin.name, content),
        };
        let (note, number_label) = (self.note.clone(), self.number_label.clone());
        AnswerFile {
            name: self.origin.name.clone(),
            path: self.origin.path.clone(),
            work,
            placing: self.placing,
            note,
            number_label,
        }
    }
}

impl StudentPlan {
    pub(crate) fn files_for(&self, problem: ProblemIndex) -> Vec<AnswerFile> {
        self.answers.iter().filter(|answer| answer.problem == problem).map(Answer::opened).collect()
    }

    /// What stands outside the problem's own work, and is its context all the same.
    pub(crate) fn context_of(&self, problem: ProblemIndex) -> impl Iterator<Item = &String> {
        self.asides
            .iter()
            .filter(move |it| it.concerns.contains(&problem))
            .flat_map(|it| &it.quotations)
    }

    /// All that keeps this problem from being graded without a person's look.
    pub(crate) fn doubts_about(&self, problem: ProblemIndex) -> impl Iterator<Item = &Leftover> {
        self.leftovers.iter().filter(move |leftover| leftover.holds_up.contains(&problem))
    }

    /// What the student and the teacher should look at.
    pub(crate) fn unmatched(&self) -> Vec<Ungraded> {
        [self.left_as(Fate::Unopened), self.left_as(Fate::Unmatched)].concat()
    }

    pub(crate) fn left_as(&self, fate: Fate) -> Vec<Ungraded> {
        let leftovers = self.leftovers.iter().filter(|leftover| leftover.fate == fate);
        let ungraded = |Leftover { origin, reason, .. }: &Leftover| Ungraded {
            is_part: self.answers.iter().any(|answer| answer.origin.path == origin.path),
            ..Ungraded::whole(origin.name.clone(), reason)
        };
        leftovers.map(ungraded).collect()
    }
}
