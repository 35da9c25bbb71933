//! A class whose true owners and problems are known, named as each platform and as careless
//! students would name it. It shares nothing with `intake/`.

use arbitrary::Unstructured;

use super::generate::{below, pick};

pub(super) struct Class {
    pub(super) ids: [&'static str; 3],
    pub(super) files: Vec<(String, String)>,
    pub(super) answers: Vec<Truth>,
}

/// One answer. No other has its text.
pub(super) struct Truth {
    pub(super) text: String,
    pub(super) student: usize,
    pub(super) problem: usize,
    pub(super) standing: Standing,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    /// Its name or label leaves no doubt, so it must be graded.
    Clear,
    /// It may go to review.
    Unclear,
    /// A later attempt replaces it, so it must not be graded.
    Replaced,
}

#[derive(Clone, Copy, PartialEq)]
enum Download {
    Folders,
    Sections,
    Repositories,
    Flat,
    Canvas,
    CanvasQuiz,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
}

const IDS: [[&str; 3]; 5] = [
    ["1", "2", "3"],
    ["q1", "q2", "q3"],
    ["q1a", "q1b", "q10"],
    ["1.1", "1.2", "2.1"],
    ["even-a", "ends-ab", "no-bb"],
];

/// `#` stands for the student's number.
const STUDENTS: [&str; 5] = ["student-0#", "s#", "Student 0#", "étudiant-0#", "100#"];

/// `@` stands for the problem, `%` for the student, and `#` for a number that means something else.
const CLEAR_NAMES: [&str; 9] =
    ["@", "@_v#", "@ (#)", "hw#_@", "%_@", "@_final", "HW #-@", "2026-01-0# @", "my answer @"];
const UNCLEAR_NAMES: [&str; 3] = ["answer", "hw#", "untitled (#)"];

const README: &str = "# Homework 2\n\n1. Write a regex for the words.\n2. Draw the automaton.\n";

struct Builder<'a, 'b> {
    choices: &'a mut Unstructured<'b>,
    download: Download,
    class: Class,
    names: &'static str,
    /// Blackboard's word for an attempt.
    word: &'static str,
    wrapper: &'static str,
}

pub(super) fn class(choices: &mut Unstructured) -> Class {
    use Download::*;
    let download = pick(
        choices,
        &[
            Folders,
            Sections,
            Repositories,
            Flat,
            Canvas,
            CanvasQuiz,
            Moodle,
            Blackboard,
            Brightspace,
            Gradescope,
        ],
    );
    let mut builder = Builder {
        class: Class { ids: pick(choices, &IDS), files: Vec::new(), answers: Vec::new() },
        names: pick(choices, &STUDENTS),
        word: pick(choices, &["attempt", "poging", "Versuch"]),
        wrapper: pick(choices, &["", "", "submissions/", "CS 2 list 1/"]),
        download,
        choices,
    };
    let size = below(builder.choices, 3) + if download == Sections { 4 } else { 2 };
    let mut metadata = String::from("---\n");
    for student in 1..=size {
        builder.add_student(student);
        let name = builder.name(student);
        metadata += &format!("submission_7{student}:\n  :submitters:\n  - :name: '{name}'\n");
    }
    if download == Gradescope {
        let path = format!("{}submission_metadata.yml", builder.wrapper);
        builder.class.files.push((path, metadata));
    }
    builder.class
}

impl Builder<'_, '_> {
    fn name(&self, student: usize) -> String {
        self.names.replace('#', &student.to_string())
    }

    fn add_student(&mut self, student: usize) {
        // The first problem is always named clearly, which is how the check knows the student.
        let mut problems = vec![0];
        problems.extend((1..3).filter(|_| below(self.choices, 4) > 0));
        if below(self.choices, 4) == 0 {
            self.add_sheet(student, &problems);
        } else {
            problems.into_iter().for_each(|problem| self.add_answer(student, problem));
        }
        if self.download == Download::Repositories {
            self.add_file(student, "README.md", 1, README.into());
            self.add_file(student, ".gitignore", 1, "*.log\n".into());
        }
    }

    fn add_sheet(&mut self, student: usize, problems: &[usize]) {
        let style = pick(self.choices, &["@: ", "## @\n", "@) ", "@ = "]);
        let mut sheet = String::new();
        for &problem in problems {
            let is_mistyped = problem > 0 && below(self.choices, 5) == 0;
            let label =
                format!("{}{}", self.class.ids[problem], if is_mistyped { "xz" } else { "" });
            let standing = if is_mistyped { Standing::Unclear } else { Standing::Clear };
            let text = self.truth(student, problem, standing);
            sheet += &format!("{}{text}\n", style.replace('@', &label));
        }
        let name = match self.download {
            Download::Flat => String::new(),
            _ => pick(self.choices, &["answers", "hw2", "answers (1)", "%", "homework_v3"]).into(),
        };
        self.add_file(
            student,
            &format!("{}.txt", name.replace('%', &self.name(student))),
            1,
            sheet,
        );
    }

    fn add_answer(&mut self, student: usize, problem: usize) {
        let id = self.class.ids[problem];
        let is_numbered = id.starts_with(|first: char| first.is_ascii_digit());
        let typed = match below(self.choices, 3) {
            1 => id.to_uppercase(),
            2 if is_numbered => format!("problem {id}"),
            _ if is_numbered => format!("q{id}"),
            _ => id.into(),
        };
        let (pattern, standing) = match problem > 0 && below(self.choices, 6) == 0 {
            true => (pick(self.choices, &UNCLEAR_NAMES), Standing::Unclear),
            false => (pick(self.choices, &CLEAR_NAMES), Standing::Clear),
        };
        // In a flat folder, whatever stands beside the problem is part of the student's name.
        let is_flat = self.download == Download::Flat;
        let pattern = if is_flat && pattern.starts_with(['%', '2']) { "@" } else { pattern };
        let other = (1 + below(self.choices, 3)).to_string();
        let stem =
            pattern.replace('#', &other).replace('@', &typed).replace('%', &self.name(student));
        let extension = ["txt", "md", "re"][problem];

        use Download::{Blackboard, Brightspace, Canvas};
        let mut mark = "";
        if matches!(self.download, Canvas | Blackboard | Brightspace)
            && standing == Standing::Clear
            && below(self.choices, 4) == 0
        {
            let text = self.truth(student, problem, Standing::Replaced);
            self.add_file(student, &format!("{stem}.{extension}"), 0, text);
            mark = if self.download == Canvas { "-1" } else { "" };
        }
        let text = self.truth(student, problem, standing);
        self.add_file(student, &format!("{stem}{mark}.{extension}"), 1, text);
    }

    fn truth(&mut self, student: usize, problem: usize, standing: Standing) -> String {
        let text = format!("(a{}b)*", "a".repeat(self.class.answers.len()));
        self.class.answers.push(Truth { text: text.clone(), student, problem, standing });
        text
    }

    /// `attempt` is 0 or 1.
    fn add_file(&mut self, student: usize, file: &str, attempt: usize, content: String) {
        let (name, word) = (self.name(student), self.word);
        let (user, upload) = (40 + student, 900 + self.class.files.len());
        let path = match self.download {
            Download::Folders => format!("{name}/{file}"),
            Download::Sections => format!("section {}/{name}/{file}", 1 + student % 2),
            Download::Repositories => format!("hw2-{name}/{file}"),
            Download::Flat if file.starts_with('.') => format!("{name}{file}"),
            Download::Flat => format!("{name}_{file}"),
            Download::Canvas if student == 2 => format!("{name}_LATE_{user}_{upload}_{file}"),
            Download::Canvas => format!("{name}_{user}_{upload}_{file}"),
            Download::CanvasQuiz => format!("{name}-{user}_question_55_{upload}_{file}"),
            Download::Moodle => format!("{name}_{user}_assignsubmission_file/{file}"),
            Download::Blackboard => {
                format!("HW_2_{name}_{word}_2026-03-0{}-10-15-00_{file}", 1 + attempt)
            }
            Download::Brightspace => {
                let time = [" - Mar 2, 2026 1159 AM", "- 2 March, 2026 105 PM"][attempt];
                format!("{user}-80 - {name}{time} - {file}")
            }
            Download::Gradescope => format!("submission_7{student}/{file}"),
        };
        self.class.files.push((format!("{}{path}", self.wrapper), content));
    }
}
