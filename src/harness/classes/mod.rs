//! A class whose true owners and problems are known, named as each platform and as careless
//! students would name it. It shares nothing with `intake/`.

mod downloads;
pub(super) mod packing;
pub(super) mod rosters;
mod work;

use arbitrary::Unstructured;

use super::generate::{below, one_in, pick};
pub(super) use downloads::Download;

pub(super) type Files = Vec<(String, Vec<u8>)>;

pub(super) struct Class {
    pub(super) download: Download,
    pub(super) ids: [&'static str; 3],
    pub(super) students: Vec<Person>,
    pub(super) files: Files,
    pub(super) answers: Vec<Truth>,
}

pub(super) struct Person {
    pub(super) name: String,
    /// The platform's.
    pub(super) id: usize,
    pub(super) is_late: bool,
    /// Another member of their team, who must get the same files.
    pub(super) partner: Option<String>,
    /// They have something that may answer any problem.
    pub(super) is_in_doubt: bool,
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
    /// It is a backup, or a later attempt replaces it, so it must not be graded.
    Replaced,
    /// What may be a later answer cannot be read, so it must go to review.
    Doubted,
}

const IDS: [[&str; 3]; 6] = [
    ["1", "2", "3"],
    ["q1", "q2", "q3"],
    ["q1a", "q1b", "q10"],
    ["q01", "q02", "q11"],
    ["1.1", "1.2", "2.1"],
    ["even-a", "ends-ab", "no-bb"],
];

/// `#` stands for the student's number.
const STUDENTS: [&str; 6] = ["student-0#", "s#", "Student 0#", "étudiant-0#", "100#", "pupil.x#"];

struct Builder<'a, 'b> {
    choices: &'a mut Unstructured<'b>,
    class: Class,
    style: downloads::Style,
}

pub(super) fn class(choices: &mut Unstructured) -> Class {
    let download = pick(choices, &Download::ALL);
    let (ids, names) = (pick(choices, &IDS), pick(choices, &STUDENTS));
    let size = below(choices, 3) + if download == Download::Sections { 4 } else { 2 };
    // Only an id can tell two of one name apart.
    let has_namesakes = download.gives_ids() && one_in(choices, 5);
    let person = |number: usize| Person {
        name: names.replace('#', &if has_namesakes { number.max(2) } else { number }.to_string()),
        id: 40 + number,
        is_late: download == Download::Canvas && one_in(choices, 3),
        partner: (download == Download::Gradescope && one_in(choices, 2))
            .then(|| format!("teammate-{number}")),
        is_in_doubt: false,
    };
    let students = (1..=size).map(person).collect();
    let class = Class { download, ids, students, files: Vec::new(), answers: Vec::new() };
    let mut builder = Builder { class, style: downloads::Style::generate(choices), choices };
    (0..size).for_each(|student| builder.add_student(student));
    builder.add_platform_files();
    builder.class
}
