//! Verdicts, rules of form, and the folder of reports.

use crate::scratch::{
    RIGHT_1, RIGHT_2, Scratch, TWO_PROBLEMS, assert_holds, column, files_below, graded,
    one_problem, repository, sentences,
};

#[test]
fn a_wrong_answer_gets_the_least_words_both_ways() {
    let entry = graded(&one_problem("(a+b)*ab", ""), "ε+ab(a+b)*");
    assert_eq!(entry["verdict"].as_str(), Some("incorrect"));
    assert_eq!(entry["round_trip"].as_str(), Some("verified"));
    assert_eq!(sentences(&entry, "should_accept"), "aab\nbab\naaab");
    assert_eq!(sentences(&entry, "should_reject"), "\naba\nabb");
    assert_holds(
        &sentences(&graded(&one_problem("a", ""), "a+c"), "feedback"),
        "uses \"c\", but the alphabet is {a, b}",
    );
}

#[test]
fn a_broken_rule_of_form_names_the_state_and_symbol() {
    let cases = [
        ("answer = 'dfa'", "a*", "asks for a DFA, but this is a regex"),
        ("answer = 'regex'", "state a\n->*p p", "asks for a regex"),
        ("answer = 'dfa'", "state a\n->*p p,q\nq -", "p goes to p and q on a"),
        ("answer = 'dfa'", "state a ε\n->p - q\n*q q -", "p has an ε-move to q"),
        ("answer = 'dfa'", "state a\n->*p p\n->q -", "p and q are start states"),
        (
            "answer = 'nfa'",
            "start = 'p'\naccept = 'q'\ntransitions.p.'a*' = 'q'",
            "from p to q reads the regex \"a*\"",
        ),
        ("require = ['epsilon-free']", "state a ε\n->p - q\n*q q -", "p has an ε-move to q"),
        ("require = ['complete']", "state a\n->*p p", "p has none on b"),
        ("require = ['minimal']", "state a\n->*p q\n*q p", "no word tells p from q"),
        ("require = ['minimal']", "state a\n->*p p\nq p", "no word reaches q"),
        (
            "require = ['normal-form']",
            "state a ε\n->p p q\n*q - -",
            "the move from p on a enters the start state p",
        ),
        ("max_states = 1", "state a\n->*p p\nq p", "at most 1 state, but it has 2"),
    ];
    for (rule, answer, message) in cases {
        let entry = graded(&one_problem("a*", rule), answer);
        assert_eq!(
            (entry["verdict"].as_str(), entry["score"].as_float()),
            (Some("wrong-form"), Some(50.0)),
            "{rule}"
        );
        assert_holds(&sentences(&entry, "feedback"), message);
    }
}

#[test]
fn what_the_rules_allow_is_correct() {
    let cases = [
        ("answer = 'dfa'\nrequire = ['minimal']", "state a\n->*p p"),
        ("require = ['minimal', 'complete']", "state a b\n->*p p t\nt t t"),
        ("answer = 'nfa'", "state a\n->*p -\n->*q q"),
        ("require = ['normal-form']", "state a ε\n->p - m\nm m q\n*q - -"),
    ];
    for (rule, answer) in cases {
        assert_eq!(
            graded(&one_problem("a*", rule), answer)["verdict"].as_str(),
            Some("correct"),
            "{rule}"
        );
    }
}

#[test]
fn two_files_must_agree() {
    let files = [
        ("agree/q1.txt", RIGHT_1),
        ("agree/q1 (2).txt", "(b+a)*ab"),
        ("agree/q1.pdf", "%PDF-1.4"),
        ("differ/q1.txt", RIGHT_1),
        ("differ/q1_old.txt", "ab"),
        ("differ/q2.txt", RIGHT_2),
        ("broken/q1.txt", "ab"),
        ("broken/Q1.md", "(ab"),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.grade("in").exits(1).says("differ, q1 needs review");
    assert_eq!(scratch.verdicts("agree"), ["correct", "missing"]);
    assert_holds(
        &sentences(&scratch.report("agree")["problem"][0], "warnings"),
        "q1.pdf was not graded: this is a PDF",
    );
    assert_eq!(
        scratch.read("out/grades.csv"),
        "student,q1,q2,total\nagree,10,0,10\nbroken,,0,\ndiffer,,10,\n"
    );
    let report = scratch.report("differ");
    assert_eq!(
        (report.get("score"), report["problem"][0].get("score"), report["score_so_far"].as_float()),
        (None, None, Some(10.0))
    );
}

#[test]
fn an_oversized_answer_costs_only_itself_and_no_points() {
    let huge = "a".repeat(5 << 20);
    let files = [
        ("huge/q1.txt", &*huge),
        ("huge/q2.txt", RIGHT_2),
        ("power/q1.txt", "((a^999)^999)^999"),
        ("wide/q1.txt", "((a+b)*a(a+b)^30+(a*b)*+(b*a)*)ab"),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.grade("in").exits(1);
    assert_eq!(scratch.verdicts("huge"), ["needs-review", "correct"]);
    assert_eq!(scratch.verdicts("power")[0], "needs-review");
    assert_eq!(scratch.verdicts("wide")[0], "correct");
    assert_eq!(scratch.report("wide")["problem"][0]["round_trip"].as_str(), Some("skipped"));
}

#[test]
fn files_that_match_nothing_are_listed_everywhere() {
    let scratch = Scratch::with_class(
        TWO_PROBLEMS,
        &[
            ("student-01/q10.txt", "a"),
            ("student-01/q2.txt", "a"),
            ("student-02/q2.txt", "a"),
            ("notes.txt", "a"),
        ],
    );
    scratch.grade("in").exits(0).says("student-01: q10.txt was not graded");
    assert_eq!(column(&scratch.report("student-01")["unmatched"], "file"), ["q10.txt"]);
    assert_eq!(
        column(&scratch.toml("out/summary.toml")["unmatched"], "file"),
        ["notes.txt", "q10.txt"]
    );
    assert_holds(&scratch.read("out/index.html"), "q10.txt");
}

#[test]
fn a_second_run_removes_only_its_own_stale_files() {
    let scratch =
        Scratch::with_class(TWO_PROBLEMS, &[("stays/q1.txt", "a"), ("leaves/q1.txt", "a")]);
    scratch.grade("in").exits(0);
    scratch.write("out/students/teacher.toml", "mine");
    scratch.write("out/students/leaves.html", "edited");
    std::fs::remove_dir_all(scratch.path("in/leaves")).unwrap();
    scratch.grade("in").exits(0).says("leaves.html is from an earlier run");
    let left: Vec<String> =
        files_below(&scratch.path("out/students")).into_iter().map(|(name, _)| name).collect();
    assert_eq!(left, ["leaves.html", "stays.html", "stays.toml", "teacher.toml"]);
}

#[test]
fn reports_inside_the_submissions_are_no_student() {
    let scratch = Scratch::with_class(
        TWO_PROBLEMS,
        &[("student-01/q1.txt", "a"), ("student-02/q1.txt", "a")],
    );
    for _ in 0..2 {
        assert_eq!(scratch.grade(".").exits(0).stderr.matches("not graded").count(), 0);
        assert_eq!(scratch.students(), ["student-01", "student-02"]);
    }
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let scratch = Scratch::new();
    let intro = repository().join("problem-sets/intro");
    let [set, submissions] =
        [intro.clone(), intro.join("submissions")].map(|path| path.display().to_string());
    let [one, many] = ["1", "5"].map(|jobs| {
        scratch.run(&["grade", &set, &submissions, "--jobs", jobs, "--out", jobs]).exits(1);
        files_below(&scratch.path(jobs))
    });
    assert!(one == many);
}

#[test]
fn students_text_stays_text() {
    let scratch = Scratch::with_class(
        TWO_PROBLEMS,
        &[("=1+1/q1.txt", "start = '<script>'\naccept = []"), ("=1+1/q2.txt", "a</pre><b>")],
    );
    scratch.grade("in").exits(0);
    assert_holds(&scratch.read("out/grades.csv"), "\n'=1+1,");
    let page = scratch.read("out/students/_1_1.html");
    assert!(!page.contains("<script>") && !page.contains("<b>"), "{page}");
}
