//! What ships with nerode stays true.

use crate::scratch::{Scratch, column, files_below, repository};

#[test]
fn the_committed_reports_are_what_grading_writes() {
    let scratch = Scratch::new();
    scratch.copy_in("problem-sets/intro");
    scratch
        .run(&["grade", "problem-sets/intro/problems.toml", "problem-sets/intro/submissions"])
        .exits(1);
    let [written, committed] = [scratch.path("reports/intro"), repository().join("reports/intro")]
        .map(|folder| files_below(&folder));
    assert!(written == committed, "reports/intro is out of date; run the README's first command");

    let mut verdicts: Vec<String> = (1..=5)
        .flat_map(|number| {
            column(
                &scratch.toml(&format!("reports/intro/students/student-0{number}.toml"))["problem"],
                "verdict",
            )
        })
        .collect();
    verdicts.sort();
    verdicts.dedup();
    assert_eq!(
        verdicts,
        ["correct", "incorrect", "missing", "needs-review", "unreadable", "wrong-form"]
    );
}

#[test]
fn convert_solves_every_conversion_exercise() {
    let scratch = Scratch::new();
    scratch.copy_in("problem-sets/conversions");
    let set = scratch.toml("problem-sets/conversions/problems.toml");
    for (problem, stage) in set["problem"]
        .as_array()
        .unwrap()
        .iter()
        .zip(["enfa", "nfa", "dfa", "regex", "dfa", "min-dfa", "enfa", "nfa", "dfa"])
    {
        let given = problem.get("given").map_or_else(
            || scratch.read("problem-sets/conversions/six-states.txt"),
            |given| given.as_str().unwrap().into(),
        );
        let id = problem["id"].as_str().unwrap();
        scratch.write(
            &format!("in/solves/{id}.txt"),
            scratch.run_with_input(&["convert", "-", "--to", stage], &*given).exits(0).stdout,
        );
        scratch.write(&format!("in/copies/{id}.txt"), given);
    }
    assert_eq!(
        scratch.run(&["grade", "problem-sets/conversions", "in", "--out", "out"]).exits(0).stderr,
        ""
    );
    assert_eq!(
        ["solves", "copies"].map(|student| scratch.report(student)["score"].as_float()),
        [Some(90.0), Some(0.0)]
    );
}

#[test]
fn the_short_answers_set_has_a_right_and_a_wrong_answer_to_each_kind() {
    let scratch = Scratch::new();
    scratch.copy_in("problem-sets/short-answers");
    let set = "problem-sets/short-answers";
    scratch.run(&["grade", set, &format!("{set}/submissions"), "--out", "out"]).exits(0);
    assert_eq!(scratch.verdicts("student-01"), ["correct"; 5]);
    assert_eq!(
        scratch.verdicts("student-02"),
        ["incorrect", "wrong-form", "incorrect", "incorrect", "incorrect"]
    );
}

#[test]
fn init_grades_at_once_and_replaces_nothing() {
    let scratch = Scratch::new();
    scratch.run(&["init", "hw"]).exits(0);
    scratch.run(&["grade", "hw/problems.toml", "hw/submissions"]).exits(0).says("3 students");
    assert_eq!(scratch.toml("reports/hw/students/student-01.toml")["score"].as_float(), Some(20.0));
    scratch.run(&["init", "hw"]).exits(2).says("exists already");
    assert_eq!(
        scratch.read("hw/problems.schema.json"),
        std::fs::read_to_string(repository().join("docs/problems.schema.json")).unwrap()
    );
}
