//! Every grade reaches its own row, and no other cell changes.

use crate::scratch::{Ran, Scratch, set_of};

const GRADEBOOK: &str = "Student,ID,SIS User ID,Section,Quiz (6),Test (7)\n\
    ,,,,Manual Posting,\n  Points Possible,,,,5.00,50.00\n\
    Student One,41,x1,A,EX,\nStudent Two,42,x2,A,,EX\nStudent Three,43,x3,A,,40.00\n\
    Student Four,44,x4,A,3.00,\n";

fn graded(files: &[(&str, &str)], list: &str, flags: &[&str]) -> Scratch {
    let scratch = Scratch::with_class(&set_of(&[("q1", "a*"), ("q2", "b*")]), files);
    scratch.write("list.csv", list);
    scratch.grades(flags);
    scratch
}

fn canvas(scratch: &Scratch, flags: &[&str]) -> Ran {
    scratch.run(&[&["export", "canvas", "out"], flags].concat())
}

fn moodle(scratch: &Scratch) -> Ran {
    scratch.run(&["export", "moodle", "out", "--worksheet", "list.csv", "--out", "filled.csv"])
}

fn rows(csv: &str, skipped: usize) -> Vec<&str> {
    csv.lines().skip(skipped).collect()
}

#[test]
fn canvas_scales_and_leaves_excuses_and_grades_entered_by_hand() {
    let scratch = graded(&[("one_41_880_q1.txt", "a*")], GRADEBOOK, &["--roster", "list.csv"]);
    let ran = canvas(&scratch, &["--gradebook", "list.csv"]).says("a zero for 1 student");
    assert_eq!(
        rows(&ran.stdout, 0),
        [
            "Student,ID,Section,Test (7)",
            "Points Possible,,,50.00",
            "Student Four,44,,0",
            "Student Two,42,,EX",
            "one,41,,25"
        ]
    );
    let ran = canvas(&scratch, &["--assignment", "Test (7)", "--skip-absent"]).says("unscaled");
    assert_eq!(rows(&ran.stdout, 2), ["Student Two,42,,EX", "one,41,,10"]);
    canvas(&scratch, &["--gradebook", "list.csv", "--assignment", "Exam"])
        .exits(2)
        .says("Quiz (6)");
}

#[test]
fn plain_folders_get_their_canvas_ids_from_the_gradebook() {
    let files = [("x4/q1.txt", "a*"), ("One, Student/q2.txt", "b*"), ("nobody/q1.txt", "a*")];
    let ran = canvas(&graded(&files, GRADEBOOK, &[]), &["--gradebook", "list.csv"]);
    assert_eq!(rows(&ran.says("not found").stdout, 2), ["\"One, Student\",41,,25", "x4,44,,25"]);
}

#[test]
fn canvas_refuses_ids_that_it_cannot_trust() {
    let twice = [("one_LATE_41_880_q1.txt", "a*"), ("uno_41_881_q2.txt", "b*")];
    canvas(&graded(&twice, "", &[]), &[]).exits(2).says("both have the id 41");
    let anonymous = [("anon_Xy3_880_q1.txt", "a*"), ("anon_12345_881_q1.txt", "a*")];
    canvas(&graded(&anonymous, "", &[]), &[]).exits(2).says("anonymous");
}

#[test]
fn a_moodle_team_is_matched_by_its_group_and_never_by_its_number() {
    let files = [
        ("Team A_12_assignsubmission_file/q1.txt", "a*"),
        ("Team B_13_assignsubmission_file/q1.txt", "∅"),
    ];
    let sheet = "ID,Name,Status,Gruppe,Bewertung,Bestwertung\n\
        Teilnehmer/in12,Student One,,Team_B,,20\n\
        Teilnehmer/in13,Student Two,,Team A,,20\nTeilnehmer/in14,Student Three,,Team A,,20\n\
        Teilnehmer/in15,Student Four,,Team C,,20\n";
    let grades = |scratch: &Scratch| {
        let filled = scratch.read("filled.csv");
        Vec::from_iter(
            filled.lines().skip(1).map(|row| row.rsplit(',').nth(1).unwrap().to_string()),
        )
    };
    let scratch = graded(&files, sheet, &["--roster", "list.csv"]);
    assert_eq!(scratch.students(), ["Student Four", "Team A", "Team B"]);
    moodle(&scratch).exits(0);
    assert_eq!(grades(&scratch), ["0.00", "10.00", "10.00", "0.00"]);

    let without_groups = "Identifier,Full name,Grade,Maximum\nParticipant 12,Student One,,20\n";
    let scratch = graded(&files, without_groups, &[]);
    moodle(&scratch).exits(0).says("Team A has no row");
    assert_eq!(grades(&scratch), [""]);
}

#[test]
fn a_moodle_regrade_renews_only_nerodes_lines() {
    let files = [
        ("Student One_11_assignsubmission_file/q1.txt", "a*"),
        ("Student Two_12_assignsubmission_file/q1.txt", "a*"),
    ];
    let sheet = "Identifier,Full name,Grade,Maximum,Feedback comments\n\
        Participant 11,Student One,2.50,20,\
        \"<p>q1: incorrect, 2.5/10<br />q2: missing, 0/10. See me</p>\"\n\
        Participant 12,Student Two,,20,- q1: neat\n";
    let scratch = graded(&files, sheet, &[]);
    moodle(&scratch).exits(0);
    assert_eq!(
        rows(&scratch.read("filled.csv"), 1),
        [
            "Participant 11,Student One,10.00,20,\"<p>q1: correct, 10/10<br />q2: missing, 0/10. \
             See me</p>\"",
            "Participant 12,Student Two,10.00,20,- q1: neat"
        ]
    );
}

#[test]
fn a_moodle_scale_is_refused_in_any_language() {
    let sheet = "ID,Name,Bewertung,Skala\nTeilnehmer/in11,Student One,,\"nein\nja\"\n";
    let scratch = graded(&[("Student One_11_assignsubmission_file/q1.txt", "a*")], sheet, &[]);
    moodle(&scratch).exits(2).says("graded on a scale");
    assert!(!scratch.path("filled.csv").exists());
}

#[test]
fn an_export_tells_of_a_guessed_assignment_and_of_edits_that_it_does_not_read() {
    let list = "Student,ID,Section,Quiz (6)\nPoints Possible,,,20\nStudent One,41,A,\n";
    let scratch = graded(&[("one_41_880_q1.txt", "a*")], list, &[]);
    canvas(&scratch, &["--gradebook", "list.csv"]).says("go to \"Quiz (6)\"");
    let confirmed = ["--gradebook", "list.csv", "--assignment", "Quiz"];
    assert_eq!(canvas(&scratch, &confirmed).stderr, "");
    scratch.write("out/grades.csv", "student,q1,q2,total\none,10,5,15\n");
    canvas(&scratch, &confirmed).says("grades.csv was edited");
}

#[test]
fn a_moodle_name_may_follow_its_group() {
    let list = "Identifier,Full name,Grade,Maximum Grade\nParticipant 12,Student A,,20\n";
    let scratch = graded(&[("Team 1-Student A_12_assignsubmission_file/q1.txt", "a*")], list, &[]);
    moodle(&scratch).exits(0);
    assert_eq!(rows(&scratch.read("filled.csv"), 1), ["Participant 12,Student A,10.00,20"]);
}

#[test]
fn a_worksheet_without_a_maximum_is_said_to_be_unscaled() {
    let list = "Identifier,Full name,Grade,Maximum Grade\nParticipant 12,s1,,n/a\n";
    moodle(&graded(&[("s1/q1.txt", "a*")], list, &[])).says("unscaled, out of 20");
}

#[test]
fn a_name_in_another_students_notes_gets_no_grade_to_that_student() {
    let list = "Student,ID,Login,Section,Notes,Partner,Test (7)\nPoints Possible,,,,,,20\n\
        Student One,41,s1,A,Pupil Two,other,\nStudent Three,43,s3,A,,,\n";
    let files = [("Pupil Two/q1.txt", "a*"), ("other/q1.txt", "a*"), ("s3/q1.txt", "a*")];
    let ran = canvas(&graded(&files, list, &[]), &["--gradebook", "list.csv"]);
    assert_eq!(rows(&ran.says("not found in the gradebook").stdout, 2), ["s3,43,,10"]);
}
