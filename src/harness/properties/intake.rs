use std::collections::BTreeSet;

use arbitrary::Unstructured;

use super::{Checked, ensure, granted};
use crate::harness::generate::{below, pick};
use crate::harness::texts::{FILE_TOKENS, damaged};
use crate::intake::{self, Content, Entry, Matcher};
use crate::report::file_names::distinct_stems;
use crate::report::zip_file::{Member, pack};

const NAME_TOKENS: &str = "_ - / . .. q1 q2 Q01 10 a é İ LATE .zip .txt (1)";

const NAMES: [&str; 10] = [
    "student-01/q1.txt",
    "list/student-02/q02.jff",
    "student-03_q1.txt",
    "student04_LATE_44_880_q2-1.txt",
    "student04_44_text.html",
    "Student 05_55_assignsubmission_file_/q1.txt",
    "List_1_student06_attempt_2026-03-02-10-15-00_q1.txt",
    "77-80 - Student 07 - Mar 2, 2026 1015 AM - q2.txt",
    "student-08/answers.txt",
    "student-09.zip",
];

const CONTENTS: [&str; 4] = [
    "ab*",
    "q1: a\nq2: b*\nq9: a\n",
    "q1 = 'a'\n[q2]\nregex = 'b'\n",
    "## Question 1\na\n## Question 2\n  a\n->p p\n",
];

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let ids = pick(choices, &[&["q1", "q2", "q10"][..], &["q1"], &["1", "2a"]]);
    let mut files = Vec::new();
    for _ in 0..=below(choices, 6) {
        let name = pick(choices, &NAMES);
        let name =
            String::from_utf8_lossy(&damaged(choices, name.into(), NAME_TOKENS)).into_owned();
        let content = pick(choices, &CONTENTS);
        let mut content = damaged(choices, content.into(), FILE_TOKENS);
        if name.ends_with(".zip") {
            content =
                damaged(choices, granted(pack(&[Member::new("q1.txt", content)]))?, "\u{1} \u{7f}");
        }
        files.push((name, content));
    }
    check_class(&files, ids).map_err(|fault| {
        let listing = files
            .iter()
            .map(|(name, content)| format!("\n{name:?}: \"{}\"", content.escape_ascii()));
        format!("{fault}\nThe problems are {ids:?}, and the files:{}", listing.collect::<String>())
    })
}

fn check_class(files: &[(String, Vec<u8>)], ids: &[&str]) -> Checked {
    let matcher = Matcher::of_ids(ids.iter().copied());
    let entry = |(name, content): &(String, Vec<u8>)| {
        Entry::new(
            name.split('/').map(String::from).collect(),
            Content::InMemory(content[..].into()),
        )
    };
    let plan = intake::plan_entries(files.iter().map(entry).collect(), &matcher);

    let students = || plan.students.iter().map(|each| each.student.name.as_str());
    ensure!(
        students().is_sorted_by(|a, b| a < b),
        "the students are out of order, or two share a name"
    );
    ensure!(
        distinct_stems(students())
            .iter()
            .all(|stem| !stem.is_empty() && !stem.contains(['/', '\\']) && !stem.starts_with('.')),
        "a report's name is unsafe"
    );

    let stems = distinct_stems(students().chain(["Student-01", "student:01", "student?01"]));
    let distinct = BTreeSet::from_iter(stems.iter().map(|stem| stem.to_lowercase()));
    ensure!(distinct.len() == stems.len(), "two of {stems:?} are one file on some disks");

    let theirs = plan.students.iter().flat_map(|each| {
        let answers = each.answers.iter().map(|answer| &answer.origin.path);
        answers.chain(each.leftovers.iter().map(|leftover| &leftover.origin.path))
    });
    let nobodys = plan.strays.iter().chain(&plan.set_aside).map(|each| &each.file);
    let mentioned: Vec<&String> = theirs.chain(nobodys).collect();
    // A damaged archive may turn out to be empty.
    for (name, _) in files.iter().filter(|(name, _)| !name.ends_with(".zip")) {
        let name = crate::text::one_line(name);
        ensure!(mentioned.contains(&&name), "{name} is neither graded nor listed");
    }
    Ok(())
}
