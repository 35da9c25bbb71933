//! Answers that were once read with another meaning than their writer's.

use crate::scratch::{Scratch, graded, set_of};

fn verdict(dialect: &str, alphabet: &str, reference: &str, answer: &str) -> String {
    let alphabet =
        if alphabet.is_empty() { String::new() } else { format!("alphabet = '{alphabet}'") };
    let set = format!(
        "format = 1\ndialect = '{dialect}'\n{alphabet}\n[[problem]]\nid = 'q1'\npoints = 1\n\
         reference = '{reference}'\n"
    );
    graded(&set, answer)["verdict"].as_str().unwrap().into()
}

fn assert_correct(dialect: &str, cases: &[(&str, &str)]) {
    for (reference, answer) in cases {
        assert_eq!(verdict(dialect, "ab", reference, answer), "correct", "{answer}");
    }
}

fn verdicts(problems: &[(&str, &str)], name: &str, content: &str) -> Vec<String> {
    let path = format!("student-01/{name}");
    let scratch = Scratch::with_class(&set_of(problems), &[(&path, content)]);
    scratch.grades(&[]);
    scratch.verdicts("student-01")
}

#[test]
fn a_wrapping_takes_no_sign_of_the_regex_with_it() {
    assert_correct(
        "unix",
        &[("(a|b)*a", "Solution: .*a"), ("a(a|b)", "**a.**"), ("a(a|b)", "~~b~~ a.")],
    );
    assert_correct(
        "textbook",
        &[
            ("ab", "Solution: **ab**"),
            ("a?", "Solution: _ + a"),
            ("a*", "The answer is a* + b{}."),
            ("(a+b)b*", r"(a) \{a,b\}b^*"),
            ("ab*", "\\[\na \\quad \\texttt{b} ^*\n\\]"),
            ("baa*", "# mine\nX = a+;\nbX"),
            ("ab^{12}", "<p>ab<sup>1</sup><sup>2</sup></p>"),
        ],
    );
}

#[test]
fn a_regex_in_a_sentence_is_read_whole_and_without_what_is_struck_out() {
    assert_correct("textbook", &[("b(a+bb)*a", "Surely b(a + bb)*a handles every such word.")]);
    let answer = "My second try\n\n~~abba + baab*~~ ab*";
    assert_eq!(verdict("textbook", "ab", "ba*", answer), "incorrect");
}

#[test]
fn every_row_and_name_of_a_typed_automaton_counts() {
    assert_correct(
        "textbook",
        &[
            ("ab", "state a b\n->p q dead\nq dead r\n*r dead dead"),
            ("a", "state a b\n=> p q -\n*q - -"),
            ("a", "δ,a,b\np (start),q,-\nq (final),-,-"),
            ("a", "Start state: q0\nAccepting states: q1\nFrom q_{0} on a go to q_{1}"),
            ("a*", "| δ | ->*p | q |\n| a | {p,q} | - |\n| b | - | - |"),
            ("ab", "start: p\naccept: r\nFrom p:\non a -> q; From q:\non b -> r"),
            ("a", "M = (Σ, {N, P}, P, δ, {N})\nδ(N, b) = ∅\nδ(P, a) = N"),
            ("ab", "Start state: p\nAccepting states: s\np a r\nr b s"),
        ],
    );
}

#[test]
fn markup_is_not_read_as_a_perl_branch_that_matches_nothing() {
    assert_eq!(verdict("unix", "ab", "b", "> a^{2,}|b"), "incorrect");
    assert_eq!(verdict("unix", "ab", "b", r"(\{a,b\}\vert a|)b"), "incorrect");
    assert_correct("perl", &[("ab*", "(?x) # a|b\na b* # the rest\n")]);
    assert_correct("perl", &[("(a|b)(a|b)", "```\n.[^![:digit:]]\n```")]);
}

#[test]
fn a_pasted_string_is_shown_as_it_was_meant() {
    let set = "format = 1\ndialect = 'perl'\nalphabet = '^a'\n[[problem]]\nid = 'q1'\npoints = 1\n\
        reference = 'a'\n";
    assert_eq!(graded(set, r#""\\^""#)["should_reject"][0].as_str(), Some("^"));
}

#[test]
fn labels_mean_the_same_in_the_perl_dialect() {
    let diagram = |label| format!("stateDiagram-v2\n[*] --> p\np --> q : {label}\nq --> [*]");
    assert_correct("perl", &[("a|b", &diagram("a or b")), ("a", &diagram(r"Σ \ b"))]);
}

#[test]
fn an_automaton_with_a_fault_does_not_pass_for_a_regex() {
    let chart = "flowchart LR\nn0[p]\nstart([Start]) --> n0\nn0 -->|0| n0\nn0 goes on 1 to n0";
    assert_eq!(verdict("unix", "01", "0", chart), "needs-review");
    let sentences = "Q = {p, q}\nF = {q}\nFrom p on a go to q.\nFrom q on a go to q";
    assert_eq!(verdict("textbook", "", "aa*", sentences), "correct");
    let no_start = r#"{"nodes": [{"text": "p", "isAcceptState": true}], "links": []}"#;
    assert_eq!(verdict("perl", "ab", "a", no_start), verdict("textbook", "ab", "a", no_start));
}

#[test]
fn a_label_with_points_has_parts_and_a_sentence_is_no_label() {
    let parts = [("q1a", "a*"), ("q1b", "b*"), ("q2", "ab*")];
    let sheet = "Problem 1 (5 points)\n(a) a*\n(b) b*\nProblem 2 (5 points)\nab*";
    assert_eq!(verdicts(&parts, "hw.txt", sheet), ["correct"; 3]);
    let parts = [("1a", "a*"), ("1b", "b*"), ("2a", "ab*")];
    let sheet = "1.\n1.a. a*\n1.b.\n2.\n2.a. ab*";
    assert_eq!(verdicts(&parts, "hw.txt", sheet), ["correct", "missing", "correct"]);
    let sheet = "1.\n$$a^*$$\nHere comes another one.\n$$ba^*$$\n2.\nb*";
    assert_eq!(
        verdicts(&[("q1", "a*"), ("q2", "b*")], "hw.md", sheet),
        ["needs-review", "correct"]
    );
}

#[test]
fn a_step_of_the_exam_class_s_counter_skips_a_question() {
    let exam = r"\begin{questions}\question $a^*$ \stepcounter{question}\question $b^*$
        \end{questions}";
    let problems = [("q1", "a*"), ("q2", "ab"), ("q3", "b*")];
    assert_eq!(verdicts(&problems, "hw.tex", exam), ["correct", "missing", "correct"]);
}
