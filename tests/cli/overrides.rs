//! Scores set by hand.

use crate::scratch::{RIGHT_1, Scratch, TWO_PROBLEMS, assert_holds, sentences};

fn with_override(lines: &str) -> Scratch {
    let scratch = Scratch::with_class(
        TWO_PROBLEMS,
        &[("student-01/q1.txt", "(("), ("student-02/q1.txt", "a"), ("student-02/q1_v2.txt", "b")],
    );
    scratch.write("overrides.toml", format!("[[override]]\n{lines}\n"));
    scratch
}

#[test]
fn an_override_settles_a_review_and_survives_regrading() {
    let scratch = with_override(
        "student = 'student-02'\nproblem = 'q1'\nscore = 6.5\ncomment = 'I took the second file.'",
    );
    for _ in 0..2 {
        scratch.grade("in").exits(0);
        let entry = &scratch.report("student-02")["problem"][0];
        assert_eq!(
            (entry["score"].as_float(), entry["overridden"].as_bool()),
            (Some(6.5), Some(true))
        );
        assert_holds(&sentences(entry, "feedback"), "I took the second file.");
        assert_holds(&scratch.read("out/grades.csv"), "student-02,6.5,0,6.5");
    }
}

#[test]
fn an_override_whose_answer_changed_is_reported_until_it_is_confirmed() {
    let decision = "student = 'student-01'\nproblem = 'q1'\nscore = 3";
    let scratch = with_override(decision);
    scratch.grade("in");
    scratch.write("in/student-01/q1.txt", RIGHT_1);
    for _ in 0..2 {
        scratch
            .grade("in")
            .exits(1)
            .says("the override on line 2 (student-01, q1) was not applied");
        assert_eq!(scratch.verdicts("student-01")[0], "needs-review");
    }
    let fingerprint = &scratch.report("student-01")["problem"][0]["fingerprint"];
    scratch.write(
        "overrides.toml",
        format!("[[override]]\n{decision}\nfingerprint = {fingerprint}\n"),
    );
    scratch.grade("in");
    assert_eq!(scratch.report("student-01")["score"].as_float(), Some(3.0));
}

#[test]
fn an_override_that_matches_nothing_is_reported() {
    with_override("student = 'student-09'\nproblem = 'q1'\nscore = 1")
        .grade("in")
        .says("matches nothing, as there is no such student");
    with_override("student = 'student-01'\nproblem = 'q9'\nscore = 1")
        .grade("in")
        .says("the set has no problem q9");
    with_override("student = 'student-01'\nproblem = 'q1'\nscore = 11")
        .grade("in")
        .exits(2)
        .says("overrides.toml: line 2: the score must be");
}
