//! No command destroys a file that it did not write, or that a person has edited.

use crate::scratch::{Scratch, files_below, set_of, unzipped, zip_of};

const DECISION: &str = "[[override]]\nstudent = 's1'\nproblem = 'q1'\nscore = 2\n";

fn class() -> Scratch {
    Scratch::with_class(&set_of(&[("q1", "a*")]), &[("s1/q1.txt", "a*"), ("s2/q1.txt", "a*")])
}

/// `c/hw1.toml` and `c/hw2.toml`, with the class in `in`.
fn two_sets() -> Scratch {
    let scratch = class();
    scratch.write("c/hw1.toml", set_of(&[("q1", "a*")]));
    scratch.write("c/hw2.toml", set_of(&[("q1", "ε+aa*")]).replace("Test", "Second"));
    scratch
}

#[test]
fn another_persons_file_stops_the_run_before_anything_is_written() {
    for theirs in ["out/grades.csv", "out/students/s2.html"] {
        let scratch = class();
        scratch.write(theirs, "mine");
        let before = files_below(&scratch.path(""));
        scratch.grade("in").exits(2).says("was not written by nerode");
        assert_eq!(files_below(&scratch.path("")), before);
    }
    let scratch = class();
    scratch.run(&["grade", "problems.toml", "in", "--out", "in/s1"]).exits(2).says("part of");
}

#[test]
fn reports_among_the_submissions_never_become_students() {
    for out in ["in", "in/reports", "."] {
        let scratch = class();
        for _ in 0..2 {
            let ran = scratch.run(&["grade", "problems.toml", "in", "--out", out]).exits(0);
            ran.says("2 students, 2 files");
        }
    }
}

#[test]
fn each_hand_edit_is_kept_and_the_place_is_said() {
    let scratch = class();
    scratch.grade("in");
    for (edit, kept) in [("first", "edited/grades.csv"), ("second", "edited/grades-2.csv")] {
        scratch.write("out/grades.csv", edit);
        scratch.grade("in").exits(0).says(kept);
        assert_eq!(scratch.read(&format!("out/{kept}")), edit);
    }
    assert_eq!(scratch.grade("in").stderr, "");
    assert_eq!(scratch.read("out/grades.csv"), "student,q1,total\ns1,10,10\ns2,10,10\n");
}

#[test]
fn a_typed_path_is_replaced_unless_it_is_read() {
    let scratch = class();
    scratch.grade("in");
    scratch.write("old.csv", "old");
    scratch.run(&["export", "canvas", "out", "--out", "old.csv"]).exits(0);
    assert!(scratch.read("old.csv").starts_with("Student,ID"));
    let before = files_below(&scratch.path(""));
    for command in [
        "export canvas out --out out/students/s1.toml",
        "export canvas out/summary.toml --out out/../out/summary.toml",
        "autograde gradescope problems.toml in/s1 --out in/s1/q1.txt",
        "autograde gradescope problems.toml in/s1 --out problems.toml",
        "grade problems.toml in --out out --roster out/grades.csv",
    ] {
        scratch.run(&Vec::from_iter(command.split(' '))).exits(2).says("is an input");
    }
    assert_eq!(files_below(&scratch.path("")), before);
}

#[test]
fn the_feedback_zip_replaces_only_an_earlier_one() {
    let scratch = class();
    let download = zip_of(&[("Student One_11_assignsubmission_file/q1.txt", "a*")]);
    scratch.write("hw1.zip", &download);
    scratch
        .write("sheet.csv", "Identifier,Full name,Grade,Maximum\nParticipant 11,Student One,,10");
    scratch.grade("hw1.zip").exits(0);
    let export = ["export", "moodle", "out", "--worksheet", "sheet.csv", "--out", "hw1.csv"];
    for _ in 0..2 {
        scratch.run(&export).exits(0).says("the feedback is in hw1-2.zip");
    }
    assert_eq!(std::fs::read(scratch.path("hw1.zip")).unwrap(), download);
    assert_eq!(unzipped(&scratch.path("hw1-2.zip")).len(), 1);
    scratch.run(&[&export[..], &["--feedback", "./hw1.csv"]].concat()).exits(2).says("two outputs");
}

#[test]
fn a_folder_of_reports_belongs_to_one_set() {
    let scratch = two_sets();
    scratch.run(&["grade", "c/hw1.toml", "in"]).says("reports/c/index.html");
    for is_marked in [true, false] {
        scratch.run(&["grade", "c/hw2.toml", "in"]).exits(0).says("reports/c-hw2/index.html");
        scratch.run(&["grade", "c/hw2.toml", "in", "--out", "reports/c"]).exits(2).says("hw1.toml");
        assert_eq!(std::fs::remove_file(scratch.path("reports/c/.nerode-set")).is_ok(), is_marked);
    }
    scratch.run(&["grade", "c/hw1.toml", "in"]).says("reports/c/index.html");
    scratch.write("c/hw1.toml", set_of(&[("q1", "b*")]).replace("Test", "Edited"));
    scratch.run(&["grade", "c/hw1.toml", "in", "--out", "reports/c"]).exits(0);
    std::fs::rename(scratch.path("c"), scratch.path("moved")).unwrap();
    scratch.run(&["grade", "moved/hw1.toml", "in", "--out", "reports/c"]).exits(0);
}

#[test]
fn overrides_belong_to_one_set() {
    let scratch = two_sets();
    let totals = || {
        ["hw1", "hw2"].map(|name| {
            scratch.run(&["grade", &format!("c/{name}.toml"), "in", "--out", name]);
            scratch
                .toml(&format!("{name}/students/s1.toml"))
                .get("score")
                .and_then(|it| it.as_float())
        })
    };
    scratch.write("c/overrides.toml", DECISION);
    assert_eq!(totals(), [None, None]);
    scratch.write("c/overrides.toml", format!("set = 'hw1'\n{DECISION}"));
    assert_eq!(totals(), [Some(2.0), Some(10.0)]);
    let flags = ["grade", "c/hw2.toml", "in", "--overrides", "c/overrides.toml"];
    scratch.run(&flags).exits(2).says("is for the set \"hw1\"");

    // A file that names no set keeps working where it has been applied.
    scratch.write("c/overrides.toml", DECISION);
    scratch.write("c/hw2.overrides.toml", DECISION.replace('2', "3"));
    assert_eq!(totals(), [Some(2.0), Some(3.0)]);
}

#[test]
fn a_run_without_the_overrides_remembers_their_answers() {
    let scratch = class();
    scratch.write("by-hand.toml", DECISION);
    assert_eq!(scratch.grades(&["--overrides", "by-hand.toml"]), "s1,2,2|s2,10,10");
    scratch.grade("in").says("the last run had 1 override");
    assert_eq!(scratch.grade("in").stderr, "");
    scratch.write("in/s1/q1.txt", "(a*)*");
    assert_eq!(scratch.grades(&["--overrides", "by-hand.toml"]), "s1,,|s2,10,10");
}
