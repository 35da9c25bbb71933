//! Manual problems, rubrics, transcriptions and confirmations, and what happens when things change.

use toml::Value;

use crate::scratch::{GIF, PROOF, RIGHT_1, RIGHT_2, Scratch, TWO_PROBLEMS};
use crate::scratch::{assert_holds, decision, sentences, set_of, trust};

fn with_proof(files: &[(&str, &str)]) -> Scratch {
    Scratch::with_class(&format!("{TWO_PROBLEMS}{PROOF}"), files)
}

/// The first student's entry for a problem, once the overrides are this one decision about it.
fn decided(scratch: &Scratch, problem: usize, lines: &str) -> Value {
    scratch.write("overrides.toml", decision("student-01", &format!("q{}", problem + 1), lines));
    scratch.grades(&[]);
    scratch.report("student-01")["problem"][problem].clone()
}

#[test]
fn a_proof_waits_and_is_scored_by_its_remarks() {
    let scratch = with_proof(&[("student-01/q1.txt", RIGHT_1), ("student-01/q3.txt", "Pump it.")]);
    scratch.grade("in").exits(1).says("q3 is scored by hand, and has 1 answer still to score");
    assert_eq!(scratch.grades(&[]), "student-01,10,0,,");
    for (lines, score, reason) in [
        ("rubric = []", 10.0, "The teacher set this score."),
        ("rubric = ['NO-I']", 7.0, ": 10, and -3 for the remarks."),
        ("rubric = ['no-i', 'no-w']", 0.0, "-11 for the remarks, and no score is below 0."),
        ("rubric = ['neat']", 10.0, "and no score is above 10."),
        ("score = 0\nrubric = ['neat']", 2.0, ": 0, and +2 for the remarks."),
    ] {
        let entry = decided(&scratch, 2, lines);
        assert_eq!((trust(&entry), entry["score"].as_float()), ("scored".into(), Some(score)));
        assert_holds(entry["score_reason"].as_str().unwrap(), reason);
    }
    decided(&scratch, 2, "rubric = ['neat']");
    scratch.grade("in").exits(0).says("to count up from zero add `score = 0`");

    let entry = decided(&scratch, 2, "rubric = ['no-i']");
    assert_eq!(sentences(&entry, "feedback"), "From the teacher: You never chose i. (-3)");
    scratch.write("problems.toml", scratch.read("problems.toml").replace("-3", "-1"));
    scratch.grade("in").exits(0).says("student-01, q3: from 7 to 9");
    assert_eq!(trust(&scratch.report("student-01")["problem"][2]), "scored");
}

#[test]
fn a_proof_is_missing_only_if_all_the_rest_was_read() {
    let steps = "1. Take w = a^p b^p.\n2. Pump it down.\n";
    let scratch = with_proof(&[
        ("student-01/q1.txt", RIGHT_1),
        ("student-02/q1.txt", &format!("{RIGHT_1}\n\nThe last one is not regular.")),
        ("student-03/q1.txt", RIGHT_1),
        ("student-03/essay.txt", "It is not regular, as we saw in class."),
        ("student-04/q3.txt", steps),
        ("student-05/hw.txt", "q1: a*\nq2: b*\nq3: Take a long word,\nand then pump it down.\n"),
    ]);
    scratch.grade("in");
    let of = |student| {
        let report = scratch.report(student);
        Vec::from_iter(report["problem"].as_array().unwrap().iter().map(trust)).join(" ")
    };
    assert_eq!(of("student-01"), "correct missing missing");
    assert_eq!(of("student-02"), "correct missing needs-review");
    assert_eq!(of("student-03"), "correct missing? needs-review");
    assert_eq!(of("student-04"), "missing missing needs-review");
    assert_eq!(of("student-05"), "incorrect incorrect needs-review");
    assert_holds(&scratch.read("out/students/student-04.html"), "Pump it down.");
}

#[test]
fn a_transcription_gets_the_engines_feedback_and_joins_its_group() {
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-02/q1.txt", "(a+b)*b")]);
    scratch.write("in/student-01/scan.gif", GIF);
    let entry = decided(&scratch, 0, "answer = '(a+b)*b'");
    let typed = &scratch.report("student-02")["problem"][0];
    for key in ["verdict", "score", "feedback", "should_reject"] {
        assert_eq!(entry[key], typed[key]);
    }
    assert_eq!(entry["transcription"].as_str(), Some("(a+b)*b"));
    assert_eq!(scratch.toml("out/summary.toml")["problem"][0]["group"][0]["size"], 2.into());
    assert_eq!(trust(&decided(&scratch, 0, "answer = '(a+b'")), "unreadable?");
    assert_eq!(trust(&decided(&scratch, 0, "answer = '(a+b'\nconfirmed = true")), "unreadable");
}

#[test]
fn a_decision_does_not_outlive_the_scan_that_it_was_about() {
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/q2.txt", RIGHT_2)]);
    assert_eq!(trust(&decided(&scratch, 0, "score = 0")), "missing");
    for version in [b"1", b"2"] {
        scratch.write("in/student-01/scan.gif", [GIF, version].concat());
        scratch.grade("in").exits(1).says("was not applied, as the answer has changed");
        let fingerprint = &scratch.report("student-01")["problem"][0]["fingerprint"];
        let lines = format!("score = 0\nfingerprint = {fingerprint}");
        assert_eq!(trust(&decided(&scratch, 0, &lines)), "scored");
    }
}

#[test]
fn a_decision_rests_on_all_that_may_be_a_part_of_its_answer_and_on_no_more() {
    let sheet = format!("q1: ![my DFA](dfa.gif)\nq2: {RIGHT_2}\n");
    let remarked = format!("{RIGHT_1}\n\nAs for the last one, pump it.");
    for (files, problem, changed, is_reopened) in [
        ([("hw.md", &*sheet), ("dfa.gif", "GIF89a")], 0, "dfa.gif", true),
        ([("q3.txt", "Is it regular?"), ("q1.txt", &remarked)], 2, "q1.txt", true),
        ([("q3.txt", "Pump it."), ("q1.txt", RIGHT_1)], 2, "again.gif", true),
        ([("q3.txt", "Pump it."), ("q1.txt", RIGHT_1)], 2, "q1.txt", false),
    ] {
        let scratch = with_proof(&[]);
        files.iter().for_each(|(name, text)| scratch.write(&format!("in/student-01/{name}"), text));
        assert_eq!(trust(&decided(&scratch, problem, "score = 2")), "scored");
        let new = if changed.ends_with("gif") { GIF } else { b"a*" };
        scratch.write(&format!("in/student-01/{changed}"), new);
        let wanted = if is_reopened { "needs-review" } else { "scored" };
        assert_eq!(trust(&decided(&scratch, problem, "score = 2")), wanted, "{files:?}");
    }
}

#[test]
fn a_confirmation_takes_the_suggestion_and_needs_one() {
    let files = [("student-01/q1.txt", RIGHT_1), ("student-01/q1_v2.txt", "b")];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.write("in/student-01/q2.gif", GIF);
    assert_eq!(trust(&decided(&scratch, 0, "comment = 'Which one?'")), "needs-review");
    let entry = decided(&scratch, 0, "confirmed = true");
    assert_eq!((trust(&entry), &entry["confirmed"]), ("correct".into(), &true.into()));
    assert_eq!(trust(&decided(&scratch, 1, "confirmed = true")), "needs-review");
    scratch.grade("in").says("has no grade or suggestion to confirm");
}

#[test]
fn a_score_is_questioned_once_the_language_or_the_points_change() {
    let scratch = Scratch::with_class(&set_of(&[("q1", "aa*")]), &[("student-01/q1.txt", "a*")]);
    let under = |set: String, lines: &str| {
        scratch.write("problems.toml", set);
        trust(&decided(&scratch, 0, lines))
    };
    let key = |reference| set_of(&[("q1", reference)]);
    for lines in ["score = 8", "score = 10", "answer = 'a*b'"] {
        assert_eq!(under(key("aa*"), lines), "incorrect");
    }
    assert_eq!(under(key("a*a"), "score = 8"), "incorrect");
    assert_eq!(under(key("aa*").replace("10", "20"), "score = 8"), "incorrect?");
    assert_eq!(under(key("aa*") + "answer = 'dfa'", "score = 8"), "incorrect?");
    assert_eq!(under(key("a*"), "score = 10"), "correct");
    assert_eq!(under(key("a*b"), "answer = 'a*b'"), "correct");
    for _ in 0..2 {
        assert_eq!(under(key("a*"), "score = 8"), "correct?");
    }
    let warning = scratch.grade("in").exits(0).stderr;
    let line = warning.split('`').find(|part| part.starts_with("key = ")).unwrap();
    assert_holds(&scratch.read("out/review/student-01.html"), &line[7..15]);
    assert!(!scratch.read("out/students/student-01.toml").contains(&line[7..15]));
    assert_eq!(under(key("a*"), &format!("score = 8\n{line}")), "correct");
    assert_eq!(under(key("a*+b"), &format!("score = 8\n{line}")), "incorrect?");
}

#[test]
fn numbers_need_no_quotes_and_case_does_not_matter() {
    let set = set_of(&[("q1", "a"), ("2.1", "a"), ("2.10", "a")]);
    let scratch = Scratch::with_class(&set, &[("student01_101_9001_q1.txt", "b")]);
    scratch.write(
        "overrides.toml",
        "[[override]]\nstudent = 101\nproblem = 'Q1'\nscore = 1\n\
         [[override]]\nstudent = 'Student01'\nproblem = 2.10\nscore = 2\n",
    );
    assert_eq!(scratch.grades(&[]), "student01,1,0,2,3");
}

#[test]
fn a_faulty_decision_or_rubric_is_refused_with_its_line() {
    let scratch = with_proof(&[("student-01/q1.txt", RIGHT_1)]);
    for (problem, lines, message) in [
        ("q3", "rubric = ['no-x']", "line 2: the rubric of q3 has no `no-x`; choose among `no-i`"),
        ("q3", "rubric = ['neat', 'Neat']", "names `Neat` twice"),
        ("q1", "rubric = ['neat']", "q1 has no rubric"),
        ("q3", "answer = 'a*'", "a person scores this problem"),
        ("q1", "answer = ' '", "`answer` is empty"),
        ("q1", "answer = ['a', 'b']", "line 4: this must be one text"),
        ("q1", "confirmed = false", "this override decides nothing"),
        ("q1", "score = 1\n[[adjustment]]\nstudent = 1", "line 6: an adjustment needs `points`"),
    ] {
        scratch.write("overrides.toml", decision("student-01", problem, lines));
        scratch.grade("in").exits(2).says(message);
    }
    let refers = "[[problem]]\nid = 'q4'\npoints = 1\nlanguage = 'problem(\"q3\")'";
    for (proof, message) in [
        (PROOF.replace("'no-w'", "'No-I'"), "already has a remark `No-I`"),
        (PROOF.replace("-8", "-11"), "`points` must be a number from -10 to 10"),
        (PROOF.replace("'manual'", "'manual'\nreference = 'a'"), "so it has no reference"),
        (format!("{PROOF}[[problem.mistake]]\nproblem = 'q1'\nlike = 'a'"), "move it to the end"),
        (format!("{PROOF}{refers}"), "a person scores q3, so it has no language"),
    ] {
        scratch.write("problems.toml", format!("{TWO_PROBLEMS}{proof}"));
        scratch.run(&["check", "problems.toml"]).exits(1).says(message);
    }
}

#[test]
fn an_autograder_leaves_a_manual_problem_to_the_platform() {
    let scratch = with_proof(&[("student-01/q1.txt", RIGHT_1), ("student-01/q3.txt", "Pump it.")]);
    let ran = scratch.run(&["autograde", "prairielearn", "problems.toml", "in/student-01"]);
    let results: serde_json::Value = serde_json::from_str(&ran.exits(0).stdout).unwrap();
    assert_eq!(results["score"], 0.5);
    assert_holds(results["output"].as_str().unwrap(), "q3 is scored by hand");
    let export = ["export", "gradescope", "problems.toml", "--out", "a.zip", "--problem", "q3"];
    scratch.run(&export[..5]).exits(0).says("score leaves out q3");
    scratch.run(&export).exits(2).says("has nothing to do");
}
