//! What one student hands in, and what they call it.

use super::downloads::Attempt::{Earlier, Latest};
use super::packing::{self, Archive};
use super::{Builder, Download, Standing, Truth, downloads};
use crate::harness::generate::{below, one_in, pick};

/// `@` stands for the problem, `%` for the student, and `#` for a number that means something else.
const CLEAR_NAMES: [&str; 12] = [
    "@",
    "@_v#",
    "@ (#)",
    "hw#_@",
    "%_@",
    "@_final",
    "HW #-@",
    "2026-01-0# @",
    "my answer @",
    "Homework # @",
    "@ version #",
    "assignment#_@",
];
const CLEAR_PATHS: [&str; 3] = ["@/answer", "hw#/@", "work/v#/@"];
const UNCLEAR_NAMES: [&str; 3] = ["answer", "hw#", "untitled (#)"];

const README: &str = "# Homework 2\n\n1. Write a regex for the words.\n2. Draw the automaton.\n";

impl Builder<'_, '_> {
    pub(super) fn add_student(&mut self, student: usize) {
        // The first problem is always named clearly, which is how the check knows the student.
        let mut problems = vec![0];
        problems.extend((1..3).filter(|_| !one_in(self.choices, 4)));
        let download = self.class.download;
        self.style.times = downloads::two_times(self.choices);
        match below(self.choices, 8) {
            _ if matches!(download, Download::ByProblem | Download::NameLast) => {
                self.add_problem_first(student, &problems)
            }
            6 | 7 => self.add_sheet(student, &problems),
            5 if !download.is_flat() => self.add_archive(student, &problems),
            _ => problems.iter().for_each(|&problem| self.add_answer(student, problem)),
        }
        let has_receipt = |(name, _): &(String, _)| {
            name.contains(&self.class.students[student].name) && name.ends_with("-00.txt")
        };
        if download == Download::Blackboard && !self.class.files.iter().any(has_receipt) {
            let receipt =
                "Submission Field:\nThere is no student submission text data.\n\nComments:\n";
            self.add_file(student, ".txt", Latest, receipt);
        }
        if download == Download::Repositories {
            self.add_file(student, "README.md", Latest, README);
            self.add_file(student, ".gitignore", Latest, "*.log\n");
        }
        if !download.is_flat() && problems.len() < 3 && one_in(self.choices, 3) {
            self.add_what_cannot_be_read(student, &problems);
        } else if !download.is_flat() && problems == [0] && one_in(self.choices, 2) {
            self.add_what_cannot_be_placed(student);
        }
    }

    fn add_problem_first(&mut self, student: usize, problems: &[usize]) {
        for &problem in problems {
            let text = self.truth(student, problem, Standing::Clear);
            let id = self.class.ids[problem];
            let word = if is_numbered(id) { "problem " } else { "" };
            self.add_file(student, &format!("{word}{id}"), Latest, text);
        }
    }

    fn add_archive(&mut self, student: usize, problems: &[usize]) {
        let (archive, folder) =
            (pick(self.choices, &Archive::ALL), pick(self.choices, &["", "mine/"]));
        let mut files = vec![("__MACOSX/._q1.txt".into(), b"ab".into())];
        for &problem in problems {
            let name = format!("{folder}{}.txt", self.typed(problem));
            files.push((name, self.truth(student, problem, Standing::Clear).into()));
        }
        let name = format!("{}.{}", pick(self.choices, &["work", "hw2"]), archive.extension());
        self.add_file(student, &name, Latest, packing::packed(&files, archive));
    }

    fn add_sheet(&mut self, student: usize, problems: &[usize]) {
        let style = pick(self.choices, &["@: ", "## @\n", "@) ", "@ = "]);
        let mut sheet = String::new();
        for &problem in problems {
            let is_mistyped = problem > 0 && one_in(self.choices, 5);
            let label =
                format!("{}{}", self.class.ids[problem], if is_mistyped { "xz" } else { "" });
            let standing = if is_mistyped { Standing::Unclear } else { Standing::Clear };
            let text = self.truth(student, problem, standing);
            sheet += &format!("{}{text}\n", style.replace('@', &label));
        }
        let is_typed_in = style != "## @\n" && one_in(self.choices, 2);
        let in_html = String::from_iter(sheet.lines().map(|line| format!("<p>{line}</p>")));
        let (name, content) = match self.class.download {
            Download::Canvas | Download::Moodle if is_typed_in => ("text.html".into(), in_html),
            Download::Blackboard if is_typed_in => {
                let receipt =
                    format!("Name: x\n\nSubmission Field:\n{in_html}\n\nComments:\nNone.\n");
                (".txt".into(), receipt)
            }
            download if download.is_flat() => (".txt".into(), sheet),
            _ => {
                let stem =
                    pick(self.choices, &["answers", "hw2", "answers (1)", "%", "homework_v3"]);
                (format!("{}.txt", stem.replace('%', &self.class.students[student].name)), sheet)
            }
        };
        self.add_file(student, &name, Latest, content);
    }

    /// The problem's id, as a student might type it.
    fn typed(&mut self, problem: usize) -> String {
        let id = self.class.ids[problem];
        match below(self.choices, 4) {
            1 => id.to_uppercase(),
            2 if is_numbered(id) => format!("problem {id}"),
            _ if is_numbered(id) => format!("q{id}"),
            2 => id.replace("q0", "q").replace('-', "_"),
            3 => id.replace('q', "q0"),
            _ => id.into(),
        }
    }

    fn add_answer(&mut self, student: usize, problem: usize) {
        let download = self.class.download;
        let (pattern, standing) = match below(self.choices, 6) {
            5 if problem > 0 => (pick(self.choices, &UNCLEAR_NAMES), Standing::Unclear),
            4 if problem > 0 && download.has_folders() => {
                (pick(self.choices, &CLEAR_PATHS), Standing::Clear)
            }
            _ => (pick(self.choices, &CLEAR_NAMES), Standing::Clear),
        };
        // In a flat folder, whatever stands beside the problem is part of the student's name.
        // And to a partner, the student's number is one more that could be a problem's.
        let is_nameless = download.is_flat() || self.class.students[student].partner.is_some();
        let pattern = if is_nameless && pattern.starts_with('%') { "@" } else { pattern };
        let other = (1 + below(self.choices, 3)).to_string();
        let stem = pattern.replace('#', &other).replace('@', &self.typed(problem));
        let stem = stem.replace('%', &self.class.students[student].name);
        let extension = ["txt", "md", "re"][problem];
        let file = format!("{stem}.{extension}");
        let marks = ["-1", "-2", "-7", "-0e5c1a2b-1111-4222-8333-a44444444444"];
        let mark = if download == Download::Canvas { pick(self.choices, &marks) } else { "" };
        let (again, mut latest) = (format!("{stem}{mark}.{extension}"), &file);

        match below(self.choices, 8) {
            _ if standing == Standing::Unclear => {}
            2 if download.keeps_attempts() && problem > 0 => {
                let text = self.truth(student, problem, Standing::Doubted);
                self.add_file(student, &file, Earlier, text);
                return self.add_file(student, &again, Latest, scan(student, problem));
            }
            3..=7 if download.keeps_attempts() => {
                let text = self.truth(student, problem, Standing::Replaced);
                self.add_file(student, &file, Earlier, text);
                latest = &again;
            }
            7 if download.has_folders() => {
                let text = self.truth(student, problem, Standing::Replaced);
                self.add_file(student, &format!("{file}~"), Latest, text);
            }
            _ => {}
        }
        let text = self.truth(student, problem, standing);
        // In a flat folder, a label makes the file an answer sheet, named after its student alone.
        let id = self.class.ids[problem];
        let may_have_label = standing == Standing::Clear
            && !download.is_flat()
            && id.contains(char::is_numeric)
            && !id.contains('.');
        let labels = ["", "", "", "", "@: ", "@.\n", "(@) ", "@ - "];
        let label = if may_have_label { pick(self.choices, &labels) } else { "" };
        self.add_file(student, latest, Latest, label.replace('@', id) + &text);
    }

    /// A tie between the two later problems, or a part that the second does not have.
    fn add_what_cannot_be_placed(&mut self, student: usize) {
        // A bare number would lose to a word such as `q`, and make no tie.
        let [_, second, third] =
            self.class.ids.map(|id| if is_numbered(id) { format!("q{id}") } else { id.into() });
        let text = self.truth(student, 1, Standing::Doubted);
        let name = match below(self.choices, 3) {
            0 if second.ends_with(char::is_numeric) => {
                format!("{second}{}.txt", pick(self.choices, &["b", "_b", "-c"]))
            }
            tie => {
                self.truth(student, 2, Standing::Doubted);
                let is_nested = tie == 1 && self.class.download.has_folders();
                format!("{second}{}{third}.txt", if is_nested { "/" } else { " and " })
            }
        };
        self.class.students[student].is_in_doubt = true;
        self.add_file(student, &name, Latest, text);
    }

    /// It may hold the answers that are missing.
    fn add_what_cannot_be_read(&mut self, student: usize, answered: &[usize]) {
        let (name, content) = match below(self.choices, 3) {
            0 => ("scan.pdf", scan(student, 3)),
            1 => ("rest.rar", "Rar!".into()),
            _ if self.class.download == Download::Canvas => {
                ("link.html", "<a href='work'>Work</a>".into())
            }
            _ => ("rest.zip", "PK cut off".into()),
        };
        self.add_file(student, name, Latest, content);
        self.class.students[student].is_in_doubt = true;
        for problem in (0..3).filter(|problem| !answered.contains(problem)) {
            self.truth(student, problem, Standing::Doubted);
        }
    }

    fn truth(&mut self, student: usize, problem: usize, standing: Standing) -> String {
        let text = format!("(a{}b)*", "a".repeat(self.class.answers.len()));
        self.class.students[student].is_in_doubt |= standing == Standing::Unclear;
        self.class.answers.push(Truth { text: text.clone(), student, problem, standing });
        text
    }
}

fn is_numbered(id: &str) -> bool {
    id.starts_with(|first: char| first.is_ascii_digit())
}

/// Copies of one would be taken for the teacher's own.
fn scan(student: usize, problem: usize) -> String {
    format!("%PDF-1.4 {student} {problem}")
}
