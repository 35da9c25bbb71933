//! Loading problem sets, and `check`.

use crate::scratch::{RIGHT_1, Scratch, TWO_PROBLEMS, graded, one_problem};

#[test]
fn a_fault_in_the_set_names_its_line_and_stops_the_run() {
    let cases = [
        (
            one_problem("a", "max_state = 3"),
            "line 7: unknown key `max_state`; did you mean `max_states`?",
        ),
        (one_problem("a", "answer = 'DFA'"), "line 7: unknown value `DFA`; did you mean `dfa`?"),
        (one_problem("a", "accepts = ['b']"), "line 7: q1: the reference rejects \"b\""),
        (one_problem("a*", "rejects = ['']"), "line 7: q1: the reference accepts the empty word"),
        (one_problem("a", "rejects = ['c']"), "is not a word over {a, b}"),
        (one_problem("ac", ""), "line 6: q1: the reference uses `c`"),
        (one_problem("(a", ""), "never closed"),
        (one_problem("a", "reference_file = 'q1.jff'"), "line 7: a problem has one language"),
        (
            one_problem("a", "").replace("reference =", "reference_file ="),
            "relative to the problem set",
        ),
        (one_problem("a", "").replace("100", "-1"), "line 5: `points` must be"),
        (one_problem("a", "prompt = “curly”"), "curly quotes"),
        (one_problem("a", "").replace("format = 1", "format = 2"), "upgrade nerode"),
        (one_problem("aaa", "answer = 'dfa'\nmax_states = 3"), "fewer than 4 states"),
        (
            one_problem("a", "[[problem.mistake]]\nlike = 'a+a'"),
            "line 8: q1: this mistake has the reference's own language",
        ),
        (
            format!("{TWO_PROBLEMS}[[problem.mistake]]\nproblem = 'q1'\nlike = 'a'"),
            "line 13: this mistake stands under q2; move it to the end of problem q1",
        ),
        (TWO_PROBLEMS.replace("'q2'", "'Q01'"), "ids must differ"),
    ];
    for (set, message) in cases {
        let scratch = Scratch::with_class(&set, &[("student-01/q1.txt", "a")]);
        scratch.run(&["check", "problems.toml"]).exits(1).says(message);
        scratch.grade("in").exits(2).says("problems.toml").says(message);
        assert!(!scratch.path("out").exists());
    }
    Scratch::new().run(&["check", "absent.toml"]).exits(2);
}

#[test]
fn a_set_saved_on_windows_grades_the_same() {
    let scratch = Scratch::with_class("", &[("student-01/q1.txt", RIGHT_1)]);
    let text = format!(
        "\u{feff}{}",
        TWO_PROBLEMS.replace('\n', "\r\n").replace(" = ", "\u{a0}= ").replace("'ab'", "'a, b'")
    );
    scratch.write(
        "problems.toml",
        text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    );
    scratch.grade("in").exits(0);
    assert_eq!(scratch.verdicts("student-01"), ["correct", "missing"]);
}

#[test]
fn a_problem_sets_its_own_dialect_and_alphabet() {
    let entry = graded(&one_problem("0+1", "dialect = 'unix'\nalphabet = ['0', '1']"), "00*1");
    assert_eq!(entry["verdict"].as_str(), Some("correct"));
}

#[test]
fn check_tells_a_student_about_form_and_never_about_the_language() {
    let set = TWO_PROBLEMS
        .replace("id = 'q2'", "id = 'q2'\nanswer = 'dfa'")
        .replace("reference = '(a+b)*ab'", "reference_file = 'kept-secret.jff'");
    let scratch = Scratch::with_class(&set, &[("q1.txt", "b"), ("q2.txt", "a*"), ("q3.txt", "a")]);
    scratch
        .run(&["check", "problems.toml", "in"])
        .exits(1)
        .says("q1: q1.txt: fine")
        .says("asks for a DFA")
        .says("q3.txt will not be graded");
    scratch.write("in/q2.txt", "state a b\n->*p p p\n");
    scratch.run(&["check", "problems.toml", "in"]).exits(0);
    scratch.write("in/q1.txt", "(b");
    scratch.run(&["check", "problems.toml", "in"]).exits(1).says("q1: q1.txt: unreadable");
}
