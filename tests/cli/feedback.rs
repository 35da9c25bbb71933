//! What students are told, partial credit, and the teacher's groups.

use crate::scratch::{Scratch, TWO_PROBLEMS, assert_holds, column, graded, one_problem, sentences};

const ONE_ARROW_OFF: &str = "state a b\n->p q p\nq q r\n*r q r\n";

fn feedback(reference: &str, level: &str, answer: &str) -> String {
    sentences(
        &graded(&one_problem(reference, &format!("feedback = '{level}'")), answer),
        "feedback",
    )
}

fn score(reference: &str, lines: &str, answer: &str) -> f64 {
    graded(&one_problem(reference, lines), answer)["score"].as_float().unwrap()
}

#[test]
fn each_level_of_feedback_shows_a_little_more() {
    let verdict = graded(&one_problem("(a+b)*ab", "feedback = 'verdict'"), ONE_ARROW_OFF);
    assert!(
        !verdict.to_string().contains("abb") && verdict.get("should_reject").is_none(),
        "{verdict}"
    );
    let [counterexamples, hints, full] = ["counterexamples", "hints", "full"]
        .map(|level| feedback("(a+b)*ab", level, ONE_ARROW_OFF));
    assert_holds(&counterexamples, "On \"abb\" it goes p -a→ q -b→ r -b→ r, and accepts.");
    assert!(!counterexamples.contains("edit") && !counterexamples.contains("too lax"));
    assert_holds(&hints, "Look at state r on b.");
    assert!(!hints.contains("redirect") && !hints.contains("exactly"));
    assert_holds(&full, "redirect the transition from r to r on b so that it goes to p");
    assert_holds(
        &feedback("(aa)*", "full", "(aa)*+b*"),
        "The words that it wrongly accepts are exactly b",
    );
}

#[test]
fn no_level_gives_the_reference_away() {
    for (reference, answer) in [("(a+b)*ab", "∅"), ("(ab)*", "ab"), ("aa+ab+ba+bb+b", "∅")] {
        assert!(
            !graded(&one_problem(reference, "feedback = 'full'"), answer)
                .to_string()
                .contains(reference)
        );
    }
    assert!(!feedback("(a+b)*ab", "full", "b*").contains("wrongly rejects are"));
    assert!(!feedback("(ba+ab)*", "full", "ε").contains("exactly"));
    assert!(!feedback("aa+ab+ba+bb+b", "hints", "∅").contains("\"bb\""));
}

#[test]
fn the_shape_of_the_error_is_named() {
    let cases = [
        ("a*b*", "aa*b*+bb*", "Only the empty word"),
        ("(a+b)*", "aa(a+b)*+ab(a+b)*+b(a+b)*", "except for the empty word and \"a\""),
        ("a*b*", "a*", "too strict"),
        ("a*", "a*b*", "too lax"),
        ("(a+b)*a", "ε+(a+b)*b", "wrong way round"),
        ("a*b", "ba*", "backwards"),
        ("a*b", "b*a", "roles of a and b swapped"),
        ("a*b", "0*1", "letters of the alphabet"),
    ];
    for (reference, answer, shape) in cases {
        assert_holds(&feedback(reference, "hints", answer), shape);
    }
    assert_holds(
        &sentences(&graded(TWO_PROBLEMS, "(b+ab*a)*"), "feedback"),
        "the language of problem q2",
    );
}

#[test]
fn every_kind_of_edit_is_found() {
    let cases = [
        ("a*", "state a\n->p q\n*q q", "mark p as accepting"),
        ("ab", "state a b\np q -\n->q - r\n*r - -", "move the start to p"),
        ("ab*", "state a b\n->p q -\n*q - -", "add a transition from q to q on b"),
        ("a", "state a b\n->p q q\n*q - -", "remove the transition from p to q on b"),
        (
            "a",
            "state a b\n->p - q\n*q - -",
            "relabel the transition from p to q on b so that it reads a",
        ),
        ("ε+a+aa", "state a\n->*p q\n*q -", "add a state"),
        ("(ab)*", "ab", "in ⟦ab⟧, put a star on the marked part"),
        ("ab", "a*b", "in a⟦*⟧b, drop the marked part"),
        ("aba", "abb", "in ab⟦b⟧, write a for the marked part"),
        ("aba", "aa", "in a⟦⟧a, insert b at the mark"),
        ("a(ε+b)a", "aba", "in a⟦b⟧a, add +ε to the marked part"),
        ("(a+b)ab*", "a+bab*", "in ⟦a+b⟧ab*, put parentheses around"),
        ("(ab)*a", "ab*a", "One edit makes the language right: in ⟦ab⟧*a, put parentheses around"),
        ("(a+b)*aba(a+b)*", "(a+b)abb(a+b)", "3 edits make"),
    ];
    for (reference, answer, edit) in cases {
        assert_holds(&feedback(reference, "full", answer), edit);
    }
}

#[test]
fn a_new_transition_may_be_taken_many_times() {
    assert_holds(&feedback("aaaaa*", "full", "state a\n->p q\nq r\nr s\ns t\n*t -"), "One edit");
    assert_holds(&feedback("(aa)*b", "full", "state a b\n->p q r\nq - -\n*r - -"), "One edit");
}

#[test]
fn partial_credit_is_fair() {
    assert_eq!(score("(a+b)*ab", "", ONE_ARROW_OFF), 70.0);
    assert_eq!(score("abab", "", "∅"), 0.0);
    assert_eq!(score("(a+b)*ab", "", "(a+b)*"), 0.0);
    assert_eq!(score("a*", "", "state a b\n->*p p p"), 0.0);
    assert_eq!(score("ab", "", "ab+ε"), 75.0);
    assert_eq!(score("aa", "", "state a\n->p q\nq r\nr -"), 70.0, "a forgotten accept mark");
    assert_eq!(score("(aa)*", "", "ε+aa+aaaa"), 75.0, "a star is missing");
    assert_eq!(score("aab*abbb*a", "", "bba*baaa*b"), 60.0, "swapped letters");
    assert_eq!(score("(a+b)*ab", "credit = 'all-or-nothing'", ONE_ARROW_OFF), 0.0);
    assert_eq!(score("a", "answer = 'dfa'\nwrong_form_share = 0.2", "a"), 20.0);
    assert_eq!(score("a", "answer = 'dfa'\ncredit = 'all-or-nothing'", "a"), 0.0);
}

#[test]
fn handing_back_what_was_given_earns_nothing() {
    let set = "format = 1\n[[problem]]\nid = 'q1'\npoints = 100\nanswer = 'dfa'\ngiven = '''\n\
        state a b\n->p p,q p\n*q - -'''";
    let scores =
        ["state a b\n*y - -\n->x x,y x\nidle - -", "(a+b)*a", "state a b\n->p q p\n*q q p"]
            .map(|answer| graded(set, answer)["score"].as_float().unwrap());
    assert_eq!(scores, [0.0, 50.0, 100.0]);
}

#[test]
fn the_other_meaning_of_plus_is_pointed_out_or_accepted() {
    let scratch = Scratch::with_class(&one_problem("aa*b", ""), &[("student-01/q1.txt", "a+b")]);
    scratch.grade("in").exits(0).says("accept_other_dialect");
    assert_holds(
        &sentences(&scratch.report("student-01")["problem"][0], "feedback"),
        "would be right if + meant one or more",
    );
    assert_eq!(
        column(&scratch.toml("out/summary.toml")["other_dialect"], "student"),
        ["student-01"]
    );
    assert_eq!(score("aa*b", "accept_other_dialect = true", "a+b"), 100.0);
    assert_eq!(score("a|b", "dialect = 'unix'\naccept_other_dialect = true", "a+b"), 100.0);
}

#[test]
fn a_pasted_block_scores_its_whole_group() {
    let set = one_problem("(a+b)*ab", "");
    let files = [
        ("student-01/q1.txt", "b"),
        ("student-02/q1.txt", "(a+b)*b"),
        ("student-03/q1.txt", "state a b c\n->p p q -\n*q p q -"),
        ("student-04/q1.txt", "(a+b)*ab"),
    ];
    let scratch = Scratch::with_class(&set, &files);
    scratch
        .grade("in")
        .exits(0)
        .says("2 students share one wrong language")
        .says("the key may be wrong");
    let group = &scratch.toml("out/summary.toml")["problem"][0]["group"][0];
    assert_eq!(
        (sentences(group, "students").as_str(), group["regex"].as_str()),
        ("student-02\nstudent-03", Some("(a+b)*b"))
    );

    let paste = group["paste"].as_str().unwrap();
    let points = paste.lines().find(|line| line.starts_with("points")).unwrap();
    scratch.write(
        "problems.toml",
        set + &paste
            .replace(points, "points = 33")
            .replace("comment = \"\"", "comment = 'Ends in b.'"),
    );
    assert_eq!(scratch.grade("in").exits(0).stderr, "");
    for student in ["student-02", "student-03"] {
        let entry = &scratch.report(student)["problem"][0];
        assert_eq!(
            (entry["score"].as_float(), entry["feedback"][0].as_str()),
            (Some(33.0), Some("Ends in b."))
        );
    }
}

#[test]
fn a_wrong_answer_too_large_to_score_is_left_to_the_teacher() {
    let scratch = Scratch::with_class(
        &one_problem("(a+b)*a", ""),
        &[("student-01/q1.txt", "(a+b)*a(a+b)^40")],
    );
    scratch.grade("in").exits(1).says("too large to work out its partial credit");
    let entry = &scratch.report("student-01")["problem"][0];
    assert_eq!((entry["verdict"].as_str(), entry.get("score")), (Some("incorrect"), None));
}
