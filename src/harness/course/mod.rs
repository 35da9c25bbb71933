//! A small course with awkward names: its set, its download, its class list and its decisions.

mod decisions;

use arbitrary::Unstructured;

use super::generate::{below, one_in, pick};
pub(super) use decisions::RUBRIC;
use decisions::{Adjustment, Override};

/// What the teacher alone may see: each key as the set has it, and a text that gives it away.
pub(super) const KEYS: [(&str, &str); 3] = [
    ("reference = '(b+a)*(ab+aab)'\naccepts = ['bbbbbab']", "(b+a)*(ab+aab)"),
    ("language = 'count(\"a\") % 2 == 0 and not file(\"none.txt\")'", "% 2 == 0"),
    ("reference_file = 'key.txt'", "a(a+aa)*b*"),
];
pub(super) const KEY_FILES: [(&str, &str); 2] = [("none.txt", "∅"), ("key.txt", KEYS[2].1)];
pub(super) const REFERENCES: [&str; 3] = ["(a+b)*ab", "(b+ab*a)*", "aa*b*"];

/// Of the last problem: the language of `a*`, its points and its comment.
pub(super) const MISTAKE: (&str, f64, &str) = ("(aaa+a)*", 0.5, "Where are the <i>b</i>'s?");

/// Markup that must never reach a page as it is.
pub(super) const MARKUP: &str = "<i>";

const NAMES: [&str; 8] = [
    "student-01",
    "Student-02",
    "=student-03",
    "<i>student-04",
    "étudiant-05",
    "student 'six' & 06",
    "@student#07",
    "+student%08",
];

/// Each text with a regex for its language. Several share one.
const WRONG_ANSWERS: [(&str, &str); 7] = [
    ("a*", "a*"),
    ("(aa)*(ε+a)", "a*"),
    ("state a b\n->*p p -", "a*"),
    ("(a+b)*b", "(a+b)*b"),
    ("state a b\n->p p q\n*q p q", "(a+b)*b"),
    ("a+b*", "a+b*"),
    ("state a b\n->p p q\nq p q", "∅"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Platform {
    Folders,
    Canvas,
    Moodle,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Work {
    Nothing,
    /// With a regex for its language.
    Answer(&'static str, &'static str),
    Unreadable,
    Scan,
}

pub(super) struct Problem {
    pub(super) id: &'static str,
    pub(super) points: f64,
}

pub(super) struct Student {
    pub(super) name: &'static str,
    pub(super) id: usize,
    pub(super) is_late: bool,
    pub(super) work: [Work; 3],
    /// A file that answers nothing.
    pub(super) has_notes: bool,
    /// What the platform's gradebook has for them now.
    pub(super) present_grade: &'static str,
}

pub(super) struct Course {
    pub(super) title: &'static str,
    pub(super) policy: &'static str,
    pub(super) platform: Platform,
    pub(super) has_roster: bool,
    pub(super) problems: [Problem; 3],
    /// Without a roster, each has handed in something.
    pub(super) students: Vec<Student>,
    pub(super) late_penalty: f64,
    pub(super) overrides: Vec<Override>,
    pub(super) adjustments: Vec<Adjustment>,
}

pub(super) fn generate(choices: &mut Unstructured) -> Course {
    let platform = pick(choices, &[Platform::Folders, Platform::Canvas, Platform::Moodle]);
    let has_roster = one_in(choices, 2);
    let ids = pick(choices, &[["q1", "q2", "q3"], ["q10", "q1", "q2"], ["1a", "1b", "2"]]);
    let problems = ids.map(|id| Problem { id, points: pick(choices, &[10.0, 2.5, 7.0, 1.0]) });
    let first = below(choices, NAMES.len());
    let students = Vec::from_iter((0..2 + below(choices, 3)).map(|at| {
        let is_absent = at > 1 && has_roster && one_in(choices, 2);
        student(choices, NAMES[(first + at) % NAMES.len()], 49 - at, is_absent)
    }));
    let title = pick(choices, &["Homework 1", "=Quiz <i>2</i>"]);
    let policy = pick(choices, &["credit = 'all-or-nothing'", "", "feedback = 'verdict'"]);
    let late_penalty = pick(choices, &[0.0, 0.25, 0.1]);
    let (overrides, adjustments) = Default::default();
    let mut course = Course {
        title,
        policy,
        platform,
        has_roster,
        problems,
        students,
        late_penalty,
        overrides,
        adjustments,
    };
    course.decide(choices);
    course
}

fn student(choices: &mut Unstructured, name: &'static str, id: usize, is_absent: bool) -> Student {
    let mut work = REFERENCES.map(|right| match below(choices, 10) {
        _ if is_absent => Work::Nothing,
        0..=2 => Work::Answer(right, right),
        3..=6 => {
            let (text, language) = pick(choices, &WRONG_ANSWERS);
            Work::Answer(text, language)
        }
        7 => Work::Nothing,
        8 => Work::Unreadable,
        _ => Work::Scan,
    });
    if !is_absent && work == [Work::Nothing; 3] {
        work[0] = Work::Unreadable;
    }
    Student {
        name,
        id,
        is_late: one_in(choices, 3),
        work,
        has_notes: !is_absent && !work.contains(&Work::Nothing) && one_in(choices, 4),
        present_grade: pick(choices, &["", "", "", "3.00", "EX"]),
    }
}

impl Work {
    pub(super) fn content(self) -> Option<&'static str> {
        match self {
            Self::Nothing => None,
            Self::Answer(text, _) => Some(text),
            Self::Unreadable => Some("(a"),
            Self::Scan => Some("%PDF-1.4"),
        }
    }
}

impl Student {
    pub(super) fn is_absent(&self) -> bool {
        self.work == [Work::Nothing; 3]
    }
}

impl Course {
    pub(super) fn max_score(&self) -> f64 {
        self.problems.iter().map(|problem| problem.points).sum()
    }

    pub(super) fn set(&self) -> String {
        let mut set =
            format!("format = 1\ntitle = '{}'\nalphabet = 'ab'\n{}\n", self.title, self.policy);
        set += &format!("late_penalty = {}\n", self.late_penalty);
        let remark = |(id, points, comment): (&str, f64, &str)| {
            format!("[[problem.rubric]]\nid = '{id}'\npoints = {points}\ncomment = '{comment}'\n")
        };
        for (Problem { id, points }, (key, _)) in self.problems.iter().zip(KEYS) {
            set += &format!(
                "[[problem]]\nid = '{id}'\npoints = {points}\nprompt = '</script>{MARKUP}'\n{key}\n"
            );
            set.extend(RUBRIC.map(remark));
        }
        let (like, points, comment) = MISTAKE;
        set + &format!(
            "[[problem.mistake]]\nlike = '{like}'\npoints = {points}\ncomment = {comment:?}\n"
        )
    }

    /// Each file's name as the student gave it, and its content.
    pub(super) fn files_of(&self, student: &Student) -> Vec<(String, String)> {
        let answers = self.problems.iter().zip(student.work).filter_map(|(problem, work)| {
            let content = work.content()?;
            // Copies of one scan would be taken for the teacher's own.
            let own = if work == Work::Scan {
                format!(" {} {}", student.id, problem.id)
            } else {
                String::new()
            };
            Some((format!("{}.txt", problem.id), format!("{content}{own}")))
        });
        let notes = ("notes.txt".into(), format!("These are the notes of number {}.", student.id));
        answers.chain(student.has_notes.then_some(notes)).collect()
    }

    pub(super) fn download(&self) -> Vec<(String, String)> {
        let mut all = Vec::new();
        for student @ Student { name, id, .. } in &self.students {
            let late = if student.is_late { "_LATE" } else { "" };
            for (file, content) in self.files_of(student) {
                let path = match self.platform {
                    Platform::Folders => format!("{name}/{file}"),
                    Platform::Canvas => format!("{name}{late}_{id}_{}_{file}", 900 + all.len()),
                    Platform::Moodle => format!("{name}_{id}_assignsubmission_file/{file}"),
                };
                all.push((path, content));
            }
        }
        all
    }

    /// Canvas's export, in which the homework is worth `points`, between two other assignments.
    pub(super) fn gradebook(&self, points: &str) -> String {
        let row = |Student { name, id, present_grade, .. }: &Student| {
            format!("\"{name}\",{id},A,1.00,{present_grade},2.00\n")
        };
        format!(
            "Student,ID,Section,Quiz (76),{} (77),Exam (78)\n\
             Points Possible,,,5.00,\"{points}\",50.00\n{}",
            self.title,
            String::from_iter(self.students.iter().rev().map(row))
        )
    }

    /// Moodle's, with these headings from the grade on.
    pub(super) fn worksheet(&self, headings: &str, points: &str, comment: &str) -> String {
        let row = |Student { name, id, present_grade, .. }: &Student| {
            let grade = present_grade.replace("EX", "");
            format!(
                "Participant {id},\"{name}\",Submitted,{grade},\"{points}\",Yes,-,\"{comment}\"\n"
            )
        };
        let rows = String::from_iter(self.students.iter().rev().map(row));
        format!("Identifier,Full name,Status,{headings}\n{rows}")
    }
}
