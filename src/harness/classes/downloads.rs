//! Where each platform puts a student's file.

use arbitrary::Unstructured;

use super::{Builder, Person};
use crate::harness::generate::{below, pick};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::harness) enum Download {
    Folders,
    Sections,
    Repositories,
    Flat,
    /// The last student's files are in a folder `late`.
    FlatWithDrawer,
    ByProblem,
    NameLast,
    Canvas,
    CanvasQuiz,
    Moodle,
    MoodleFlat,
    Blackboard,
    Brightspace,
    BrightspaceFolders,
    Gradescope,
}

use Download::*;

impl Download {
    pub(super) const ALL: [Self; 15] = [
        Folders,
        Sections,
        Repositories,
        Flat,
        FlatWithDrawer,
        ByProblem,
        NameLast,
        Canvas,
        CanvasQuiz,
        Moodle,
        MoodleFlat,
        Blackboard,
        Brightspace,
        BrightspaceFolders,
        Gradescope,
    ];

    pub(in crate::harness) fn gives_ids(self) -> bool {
        matches!(
            self,
            Canvas
                | CanvasQuiz
                | Moodle
                | MoodleFlat
                | Brightspace
                | BrightspaceFolders
                | Gradescope
        )
    }

    /// Whether nothing but a file's own name says whose it is.
    pub(in crate::harness) fn is_flat(self) -> bool {
        matches!(self, Flat | FlatWithDrawer | ByProblem | NameLast)
    }

    pub(super) fn has_folders(self) -> bool {
        matches!(self, Folders | Sections | Repositories | Moodle | BrightspaceFolders | Gradescope)
    }

    pub(super) fn keeps_attempts(self) -> bool {
        matches!(self, Canvas | Blackboard | Brightspace | BrightspaceFolders)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attempt {
    Earlier,
    Latest,
}

/// In order, as Blackboard and as Brightspace write them. As text, the second kind sorts otherwise.
const TIMES: [[&str; 2]; 9] = [
    ["2025-12-31-23-59-00", " - Dec 31, 2025 1159 PM"],
    ["2026-02-28-09-00-00", " - Feb 28, 2026 900 AM"],
    ["2026-03-02-00-05-00", " - Mar 2, 2026 1205 AM"],
    ["2026-03-02-11-59-00", " - Mar 2, 2026 1159 AM"],
    ["2026-03-02-12-05-00", " - Mar 2, 2026 1205 PM"],
    ["2026-03-02-13-05-00", "- 2 March, 2026 105 PM"],
    ["2026-03-02-21-30-00", " - 2 March 2026 2130"],
    ["2026-03-10-08-00-00", " - Mar 10, 2026 800 AM"],
    ["2026-11-01-07-00-00", " - Nov 1, 2026 700 AM"],
];

pub(super) struct Style {
    wrapper: &'static str,
    /// Blackboard's word for an attempt.
    word: &'static str,
    /// Of the earlier attempt, and of the latest.
    pub(super) times: [[&'static str; 2]; 2],
}

impl Style {
    pub(super) fn generate(choices: &mut Unstructured) -> Self {
        Self {
            wrapper: pick(choices, &["", "", "submissions/", "CS 2 list 1/"]),
            word: pick(choices, &["attempt", "poging", "Versuch"]),
            times: two_times(choices),
        }
    }
}

pub(super) fn two_times(choices: &mut Unstructured) -> [[&'static str; 2]; 2] {
    let earlier = below(choices, TIMES.len() - 1);
    [TIMES[earlier], TIMES[earlier + 1]]
}

impl Builder<'_, '_> {
    pub(super) fn add_file(
        &mut self,
        student: usize,
        file: &str,
        attempt: Attempt,
        content: impl Into<Vec<u8>>,
    ) {
        let Person { name, id, is_late, .. } = &self.class.students[student];
        let Style { wrapper, word, times } = self.style;
        let [stamp, date] = times[attempt as usize];
        // The later upload has a digit more.
        let upload = [900, 1000][attempt as usize] + self.class.files.len();
        let late = if *is_late { "_LATE" } else { "" };
        let is_last = student + 1 == self.class.students.len();
        let flat =
            if file.starts_with('.') { format!("{name}{file}") } else { format!("{name}_{file}") };
        let path = match self.class.download {
            Folders => format!("{name}/{file}"),
            Sections => format!("section {}/{name}/{file}", 1 + student % 2),
            Repositories => format!("hw2-{name}/{file}"),
            FlatWithDrawer if is_last => format!("late/{flat}"),
            Flat | FlatWithDrawer => flat,
            ByProblem => format!("{file}/{name}.txt"),
            NameLast => format!("theory_{file}_{name}.txt"),
            Canvas if file.ends_with(".html") => format!("{name}{late}_{id}_{file}"),
            Canvas => format!("{name}{late}_{id}_{upload}_{file}"),
            CanvasQuiz => format!("{name}-{id}_question_55_{upload}_{file}"),
            Moodle if file == "text.html" => {
                format!("{name}_{id}_assignsubmission_onlinetext/onlinetext.html")
            }
            Moodle => format!("{name}_{id}_assignsubmission_file/{file}"),
            MoodleFlat => format!("{name}_{id}_assignsubmission_file_{file}"),
            Blackboard if file == ".txt" => {
                format!("HW_2_{name}_{word}_{stamp}.txt")
            }
            Blackboard => format!("HW_2_{name}_{word}_{stamp}_{file}"),
            Brightspace => format!("{id}-80 - {name}{date} - {file}"),
            BrightspaceFolders => format!("{id}-80 - login{id} - {name}{date}/{file}"),
            Gradescope => format!("submission_7{id}/{file}"),
        };
        self.class.files.push((format!("{wrapper}{path}"), content.into()));
    }

    pub(super) fn add_platform_files(&mut self) {
        let entry = |Person { name, id, partner, .. }: &Person| {
            let partner = partner.iter().map(|it| format!("  - :name: {it}\n    :email: {id}@x\n"));
            let own = format!("  - :name: '{name}'\n    :sid: '{id}'\n");
            format!("submission_7{id}:\n  :submitters:\n{own}{}", String::from_iter(partner))
        };
        let (name, text) = match self.class.download {
            Gradescope => {
                ("submission_metadata.yml", self.class.students.iter().map(entry).collect())
            }
            Brightspace | BrightspaceFolders => ("index.html", "<p>All submissions</p>".into()),
            _ => (".DS_Store", String::from("q1: a")),
        };
        self.class.files.push((format!("{}{name}", self.style.wrapper), text.into()));
    }
}
