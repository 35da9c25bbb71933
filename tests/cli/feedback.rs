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
    let [counterexamples, explanations, hints, full] =
        ["counterexamples", "explanations", "hints", "full"]
            .map(|level| feedback("(a+b)*ab", level, ONE_ARROW_OFF));
    assert_holds(&counterexamples, "On \"abb\" it goes p -a→ q -b→ r -b→ r, and accepts.");
    assert!(!counterexamples.contains("edit") && !counterexamples.contains("too lax"));
    assert_holds(&explanations, "\"ab\" and \"abb\" both lead to state r, but only \"ab\" is in");
    assert!(!explanations.contains("edit") && !counterexamples.contains("lead to"));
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
    assert!(!feedback("aa+ab+b", "hints", "b").contains("\"ab\""));
    assert!(!feedback("abba", "hints", "state a b\n->*p p q\nq p q").contains("\"abba\""));
    assert_holds(&feedback("abba", "hints", "ab"), "should accept a word of 4 symbols");
}

#[test]
fn a_hint_marks_the_students_own_text() {
    for (answer, marked) in [
        (r"(a \cup b)^* a a", r"(a \cup b)^* a ⟦a⟧."),
        ("((a | b))  ab", "⟦((a | b))⟧  ab."),
        ("(a+b)* a^2", "(a+b)* ⟦a^2⟧."),
    ] {
        assert_holds(&feedback("(a+b)*ab", "hints", answer), marked);
    }
    let far = feedback("(a+b)*aba(a+b)*", "hints", "(a+b)abb(a+b)");
    assert!(far.ends_with("3 edits make the language right."), "{far}");
}

#[test]
fn a_prefix_or_a_property_says_why() {
    for (reference, answer, why) in [
        ("(b+abb)*", "(abbb*)*", "rejects every word that starts with \"b\", but \"b\" is in"),
        ("ab(a+b)*", "(a+b)*ab(a+b)*", "No word that starts with \"b\" is in the language"),
        ("(a+b)*a+bb", "(a+b)*a+bba*a", "Every word is right except for \"bb\""),
        (
            "(a+b)*(a+bb)",
            "(a+b)*a",
            "Every word that your answer accepts ends in \"a\", but \"bb\"",
        ),
    ] {
        assert_holds(&feedback(reference, "explanations", answer), why);
    }
}

#[test]
fn the_question_that_was_answered_instead_is_named_without_the_key() {
    let both = r#"contains "aba" and count("b") == 2"#;
    for (key, answer, instead) in [
        (both, "a*ba*ba*", "leaving out a condition on what a word contains"),
        (both, "Σ*abaΣ*+a*ba*ba*", "“or” in place of “and”"),
        (r#"count("b") == 2"#, "Σ*bΣ*bΣ*", "“at least” in place of “exactly”"),
        (r#"reverse(starts "ab" and length > 2)"#, "ΣΣΣΣ*", "condition on how a word ends"),
        (r#"count("b") == 2"#, "a*ba*", "off by one in the number of b's"),
    ] {
        let set = format!(
            "format = 1\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\npoints = 1\nlanguage = '{key}'"
        );
        let entry = graded(&set, answer);
        assert_eq!(entry["explained_by"][0].as_str(), Some("other-question"));
        let said = sentences(&entry, "feedback");
        assert!(said.lines().any(|it| it.contains(instead) && !it.contains("aba")), "{said}");
    }
}

#[test]
fn a_slip_is_no_mix_up_of_files_and_nothing_is_no_shared_opinion() {
    let problem = |id, key| format!("[[problem]]\nid = '{id}'\npoints = 1\nreference = '{key}'\n");
    let set = format!("format = 1\n{}{}", problem("q1", "(a+b)*ab"), problem("q2", "(a+b)*bb"));
    assert!(!sentences(&graded(&set, "(a+b)*bb"), "feedback").contains("wrong file"));
    let files = [("student-01/q1.txt", "∅"), ("student-02/q1.txt", "state a\n->p q\nq p")];
    let scratch = Scratch::with_class(&one_problem("a*", ""), &files);
    assert!(!scratch.grade("in").exits(0).stderr.contains("key may be wrong"));
}

#[test]
fn the_pages_put_what_went_wrong_first() {
    let set = TWO_PROBLEMS.replace("id = 'q1'", "id = 'q1'\nprompt = 'Ends in ab.'");
    let files = [("student-01/q1.txt", "(a+b)*ab"), ("student-01/q2.txt", "a*")];
    let scratch = Scratch::with_class(&set, &files);
    scratch.grade("in").exits(0);
    let page = scratch.read("out/students/student-01.html");
    let places = ["id=\"p2\">", "id=\"p1\">"].map(|tag| page.find(tag).unwrap());
    assert!(places[0] < places[1]);
    let group = &scratch.toml("out/summary.toml")["problem"][1]["group"][0];
    let class = scratch.read("out/index.html").replace("&quot;", "\"");
    assert_holds(&class, "Ends in ab.");
    assert_holds(&class, group["explanation"].as_str().unwrap());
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
        ("a", "state a b\n->p - -", "add a state"),
        ("ε+a+aa", "state a\n->*p q\n*q -", "One edit makes the language right: split q"),
        (
            "b*ab*",
            "state a b\n->p q -\n*q - -",
            "mend one slip in 2 places (add a transition from p to p on b,",
        ),
        ("a*+b*", "state a b\n->p q r\nq q -\nr - r", "mend one slip in 3 places (mark p as"),
        ("Σ*abaΣ*", "Σ*aba", "in Σ*aba⟦⟧, insert (a+b)* at the mark"),
        ("a*b+b*a", "a*b", "in a*b⟦⟧, insert +b*a at the mark"),
        ("a*b", "a*b + b*aa", "in a*b⟦ + b*aa⟧, drop the marked part"),
        ("(a+b)*aa(a+b)*", "(ab)*aa(ab)*", "insert + at the mark, and do the same in each (ab)*"),
        ("(b+ab)*(a+ε)", "(b+ab)*", "insert (a+ε) at the mark"),
        ("Σ*ab", "(a+b)*ab(a+b)*", "in (a+b)*ab⟦(a+b)*⟧, drop the marked part"),
        ("ε+ab+ba", "ab+ba", "in ab+ba⟦⟧, insert +ε at the mark"),
        ("(ab)*", "ab", "in ⟦ab⟧, put a star on the marked part"),
        ("ab", "a*b", "in a⟦*⟧b, drop the marked part"),
        ("aba", "abb", "in ab⟦b⟧, write a for the marked part"),
        ("aba", "aa", "in a⟦⟧a, insert b at the mark"),
        ("a(ε+b)a*", "aba*", "in a⟦b⟧a*, add +ε to the marked part"),
        ("(a+b)ab*", "a+bab*", "in ⟦a+b⟧ab*, put parentheses around"),
        ("(ab+ba)*", "(a(bb)a)*", "in (ab⟦⟧ba)*, insert + at the mark"),
        ("Σ*ab", "S -> aS | bS | aa", "One edit makes the language right."),
        ("Σ*ab", "S -> Ab\nA -> Ba\nB -> Ba | ε", "right. Look at the rules with B."),
        ("(ab)*a", "ab*a", "One edit makes the language right: in ⟦ab⟧*a, put parentheses around"),
        ("(a+b)*aba(a+b)*", "(a+b)abb(a+b)", "then in (a+b)*aba⟦(a+b)⟧, put a star"),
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

#[test]
fn an_edit_is_not_shown_inside_parentheses_that_would_change_its_meaning() {
    let said = feedback("(a+bbb)*", "full", "((ab)bb)*");
    assert_holds(&said, "in (a⟦⟧bbb)*, insert + at the mark");
}

#[test]
fn of_several_starts_the_one_to_move_is_named() {
    let answer = "state a b\n->p r -\n->q s -\nu - r\n*r - -\ns s u";
    assert_holds(&feedback("a+b", "full", answer), "move the start mark from q to u");
}
