//! Lateness and adjustments on their way to each gradebook, and what a regrade says has moved.

use crate::scratch::{RIGHT_1, RIGHT_2, Scratch, TWO_PROBLEMS, assert_holds, decision};

/// The first student is late with 20 points, and the second on time with 10.
fn late_class() -> Scratch {
    let files = [
        ("student01_LATE_101_9001_q1.txt", RIGHT_1),
        ("student01_LATE_101_9002_q2.txt", RIGHT_2),
        ("student02_102_9003_q1.txt", RIGHT_1),
    ];
    Scratch::with_class(&format!("late_penalty = 0.25\n{TWO_PROBLEMS}"), &files)
}

fn adjustment(student: u32, lines: &str) -> String {
    format!("[[adjustment]]\nstudent = {student}\n{lines}\n")
}

#[test]
fn lateness_comes_off_what_was_earned_and_adjustments_are_added_after() {
    let scratch = late_class();
    assert_eq!(scratch.grades(&[]), "student01,10,10,-5,15|student02,10,0,0,10");
    scratch.write("overrides.toml", adjustment(101, "points = 2\ncomment = 'You found a slip.'"));
    scratch.grade("in").exits(0).says("student01, total: from 15 to 17");
    assert_holds(
        &scratch.read("out/grades.csv"),
        "late_penalty,adjustment,total\nstudent01,10,10,-5,2,17",
    );
    let page = scratch.read("out/students/student01.html");
    assert_holds(&page, "<td>Handed in late: 25% off</td><td>-5</td>");
    assert_holds(&page, "You found a slip.</td><td>+2</td>");
    scratch.run(&["export", "canvas", "out"]).says("student01,101,,17").says("own late policy");

    let both = adjustment(101, "late = false") + &adjustment(102, "late = true");
    scratch.write("overrides.toml", both);
    assert_eq!(scratch.grades(&[]), "student01,10,10,0,20|student02,10,0,-2.5,7.5");
    let class = scratch.read("out/index.html");
    assert!(class.contains("student02</a> (late)") && !class.contains("student01</a> (late)"));
}

#[test]
fn what_cannot_reach_a_total_as_meant_is_pointed_out() {
    let scratch = late_class();
    scratch
        .write("overrides.toml", adjustment(999, "points = 1") + &adjustment(102, "points = -11"));
    let ran = scratch.grade("in").says("the adjustment on line 2 (999) matches nothing");
    ran.says("bring the total of student02 to -1");
    scratch.write("plain/student-01/q1.txt", RIGHT_1);
    scratch.grade("plain").says("only a Canvas download marks work as late");

    // Beside a second set, the file does not say whose adjustments it holds.
    scratch.write("hw2.toml", TWO_PROBLEMS.replace("Test", "Second"));
    scratch.run(&["grade", "hw2.toml", "in", "--out", "two"]).says("(102) was not applied");
    assert_holds(&scratch.read("two/grades.csv"), "student02,10,0,10\n");
}

#[test]
fn moodle_gets_a_line_for_each_and_no_grade_past_its_maximum() {
    let scratch = late_class();
    let worksheet = |comment: &str| {
        let headings = "Identifier,Full name,Grade,Maximum grade,Feedback comments";
        scratch.write("sheet.csv", format!("{headings}\nParticipant 7,student01,,20,{comment}\n"));
        scratch.grade("in");
        scratch.run(&["export", "moodle", "out", "--worksheet", "sheet.csv", "--out", "new.csv"])
    };
    scratch.write("overrides.toml", adjustment(101, "points = 6"));
    worksheet("").says("student01 has a total of 21");
    let lines = "q1: correct, 10/10<br>q2: correct, 10/10<br>late penalty: -5<br>adjustment: +6";
    assert_holds(&scratch.read("new.csv"), &format!("20.00,20,\"{lines}\""));
    scratch.write("overrides.toml", adjustment(101, "points = -1\nlate = false"));
    worksheet(&format!("\"{lines}<br>Mine.\""));
    assert_holds(&scratch.read("new.csv"), "<br>late penalty: 0<br>adjustment: -1<br>Mine.");
}

#[test]
fn a_regrade_lists_what_it_moved_and_no_more() {
    let files = [("student-01/q1.txt", "(("), ("student-02/q1.txt", "%PDF-1.4")];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    let changes = || {
        let said = scratch.grade("in").stdout.contains("changed since the last run");
        let listed = scratch.toml("out/changes.toml")["change"].clone();
        assert_eq!(said, !listed.as_array().unwrap().is_empty());
        listed
    };
    assert_eq!(changes().to_string(), "[]");
    let scores = [("student-01", "score = 3"), ("student-02", "score = 4")];
    scratch.write("overrides.toml", scores.map(|(it, lines)| decision(it, "q1", lines)).concat());
    scratch.write("in/student-03/q1.txt", RIGHT_1);
    let wanted: toml::Table = "change = [\
        { student = 'student-01', problem = 'q1', before = 0.0, after = 3.0, \
          total_before = 0.0, total_after = 3.0 },\
        { student = 'student-02', problem = 'q1', after = 4.0, total_after = 4.0 }]"
        .parse()
        .unwrap();
    assert_eq!(changes(), wanted["change"]);
    assert_eq!(changes().to_string(), "[]");
}
