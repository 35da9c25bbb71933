//! Answers that go on after their regex: in definitions, in words, or in a later correction.

use crate::scratch::{Scratch, graded, one_problem, set_of};

const ENDS_IN_B: &str = "(a+b)*b";

#[track_caller]
fn assert_verdict(verdict: &str, answers: &[&str]) {
    for answer in answers {
        let entry = graded(&one_problem(ENDS_IN_B, ""), answer);
        assert_eq!(entry["verdict"].as_str(), Some(verdict), "{answer}: {entry}");
    }
}

#[test]
fn a_part_may_be_defined_after_the_regex() {
    assert_verdict(
        "correct",
        &[
            "X*b, where X = a+b",
            "X*b (where X = a+b)",
            "X*b\nwhere X = a+b",
            "X*b where X is a+b",
            "R = X*b\nX = a+b",
            "X*Y, where X = a+Y and Y = b",
            "X*Y with Y = b, X = a+Y.",
            "Σ*b, Σ = {a, b}",
            "(a+b)*b, where Σ = a+b",
            "`X*b` where `X = a+b`",
            r"The answer is $\Sigma^*b$, where $\Sigma = (a \cup b)$.",
            r"\[ X^*b \quad\text{where } X = a+b \]",
            r"$R_{1}^*R_{2}$, where $R_{1} = a+b$ and $R_{2} = b$.",
            r"$\Sigma^*b$, where $\Sigma = \{a, b\}$.",
            r"\[ X^*b, \qquad X = a+b \]",
            r"\[ \Sigma^*b \quad\text{where } \Sigma = \text{the alphabet} \]",
            r"\begin{align*} R &= X^*b \\ X &= a+b \end{align*}",
        ],
    );
    let set = one_problem(ENDS_IN_B, "");
    assert_eq!(graded(&set, "X*a, where X = a+b")["score"], graded(&set, "(a+b)*a")["score"]);
}

#[test]
fn a_part_may_be_defined_in_a_sentence_before_the_regex() {
    assert_verdict(
        "correct",
        &[
            "Let X = a+b\nX*b",
            "Let X = a+b and Y = b. Then the answer is X*Y.",
            "Let $X = a+b$.\nLet $Y = X^*$.\nThen $Yb$.",
            "Let R = (a+b)*b. Then R is the answer.",
        ],
    );
    let set = one_problem("a.b", "dialect = 'unix'");
    assert_eq!(graded(&set, "Let X = a.\nXb")["verdict"].as_str(), Some("needs-review"));
}

#[test]
fn a_name_from_elsewhere_on_the_sheet_is_no_symbol() {
    let set = set_of(&[("q1", "(a+b)*b"), ("q2", "a(a+b)*")]);
    let sheet = "q1: X*b, where X = a+b\nq2: aX*";
    let class = Scratch::with_class(&set, &[("student-01/answers.txt", sheet)]);
    assert_eq!(class.grades(&[]), "student-01,10,,");
}

#[test]
fn a_definition_is_not_taken_for_the_answer() {
    assert_verdict(
        "incorrect",
        &[
            "X* where X = (a+b)*b",
            "Xa, where X = (a+b)*b",
            "Xa where X is (a+b)*b",
            "Let $X = (a+b)^*b$. The answer is $X^*$.",
        ],
    );
    assert_verdict(
        "needs-review",
        &[
            "X^n b, where X = (a+b)*b",
            "X = (a+b)*b\nThe answer is Xa.",
            "xby where x, y = (a+b)*",
            "(a+b)*a, where Σ = {a,b}\nI mean (a+b)*b",
        ],
    );
}

#[test]
fn a_name_for_the_whole_answer_is_no_part() {
    assert_verdict(
        "correct",
        &[
            "We give a regex $R$, where $R = (a+b)^*b$.",
            "$L = L(R)$, where $R = (a+b)^*b$.",
            "So, R = (a+b)*b",
            "X = aY + bX\nY = (a+b)*b\nX = (a+b)*b",
            "a) (a+b)*b",
        ],
    );
    let set = "format = 1\ndialect = 'unix'\n[[problem]]\nid = 'q1'\npoints = 1\nreference = 'A+'";
    assert_eq!(graded(set, "D = [A]\nA = D D*")["verdict"].as_str(), Some("correct"));
}

#[test]
fn words_that_change_a_right_regex_send_it_to_review() {
    assert_verdict(
        "needs-review",
        &[
            "(a+b)*b or ε",
            "(a+b)*b OR a",
            "ε or (a+b)*b",
            "not (a+b)*b",
            "(a+b)*b followed by a",
            "(a+b)*b and then a",
            "(a+b)*b, repeated any number of times",
            "(a+b)*b\nAlso the empty string.",
            "everything but (a+b)*b",
            "the star of (a+b)*b",
            "(a+b)*b\nno wait, (a+b)*a",
            "(a+b)*b (a or b)",
            "(a+b)*b (or the empty string)",
            "The answer is (a+b)*b but not b.",
            r"$(a+b)^*b$ or $\epsilon$",
            r"\[ (a+b)^*b \quad\text{or } \epsilon \]",
            "\\[ (a+b)^*b \\]\nor the empty string.",
        ],
    );
}

#[test]
fn words_that_explain_a_regex_cost_nothing() {
    assert_verdict(
        "correct",
        &[
            "(a+b)*b (any string followed by b)",
            "(a+b)*b\nPlus it handles every word.",
            "The answer is $(a+b)^*b$, or equivalently $(a^*b)^+$.",
            "The answer is $(a+b)^*b$ and the empty string is rejected.",
            "The answer is $(a+b)^*b$. It is $(a+b)^*$ followed by $b$.",
        ],
    );
}

#[test]
fn symbols_are_not_taken_for_words_or_for_a_number() {
    assert_verdict("correct", &["ε.a*.(b.a*)*.b", "(a+b)*X, where X = ε.b"]);
    let set = "format = 1\n[[problem]]\nid = 'q1'\npoints = 1\nalphabet = '01'\nreference = '1*'";
    assert_eq!(graded(set, "1*  (00)")["verdict"].as_str(), Some("incorrect"));
}

#[test]
fn a_later_correction_sends_its_problem_to_review() {
    let row = |sheet: &str| {
        let set = set_of(&[("q1", "a*"), ("q2", "b*")]);
        Scratch::with_class(&set, &[("student-01/answers.md", sheet)]).grades(&[])
    };
    for sheet in [
        "q1: aa*\nq2: b*\nCorrection to q1: a*",
        "q1: aa*\nq2: b*\n\nActually for q1 I meant a*",
        "q1: aa*\nq2: b*\n\nFixed #1: a*",
        "## Problem 1\naa*\n## Problem 2\nb*\n## Corrections\n1: a*",
        "## Problem 1\naa*\n## Problem 2\nb*\n## Errata\nIn problem 1 it should be `a*`.",
        &format!("q1: aa*\nq2: b*\nErrata\n{}", "many words\n".repeat(5_000)),
    ] {
        assert!(row(sheet).starts_with("student-01,,"), "{sheet}: {}", row(sheet));
    }
    for sheet in [
        "q1: a*\nMy final answer to q1 is a*\nq2: b*",
        "Revised on Monday\nq1: a*\nq2: b*",
        "q1: a*\nq2: b*\nNote on q1: the star allows the empty word",
    ] {
        assert_eq!(row(sheet), "student-01,10,10,20", "{sheet}");
    }
}
