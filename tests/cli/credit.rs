//! Partial credit: what effort without understanding earns, and what the right idea does.

use crate::scratch::{Scratch, graded, one_problem};

const ENDS_IN_AB: &str = "state a b\n->p p,q p\nq - r\n*r - -\n";
const ONE_ARROW_OFF: &str = "state a b\n->p q p\nq q r\n*r q r\n";

/// Out of 100, over the symbols a and b.
fn score_of(lines: &str, answer: &str) -> f64 {
    let set = format!("format = 1\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\npoints = 100\n{lines}");
    graded(&set, answer)["score"].as_float().unwrap()
}

fn score(reference: &str, answer: &str) -> f64 {
    score_of(&format!("reference = '{reference}'"), answer)
}

#[test]
fn an_edit_is_measured_against_the_reference() {
    assert_eq!(score("Σ*ab", ONE_ARROW_OFF), 60.0);
    assert_eq!(score("Σ*ab", "state a b\n->p q p\nq q r\nr q p"), 60.0, "no accept mark");
    assert_eq!(score("Σ*ab", "state a b\n->p q p\n*q q r\nr q p"), 60.0, "a misplaced mark");
    assert_eq!(score("Σ*ab", "state a b\n->p q p\nq r q\n*r q p"), 60.0, "two moves swapped");
    assert!(score("Σ*bΣΣ", "state a b\n->p p q\nq r r\nr s s\n*s p q") < 55.0, "as an NFA");
    assert_eq!(score("aaaa", "state a\n->p q\nq r\nr s\ns t\nt -"), 75.0);
    assert_eq!(score("Σ*abΣ*", "Σ*(ab)*Σ*"), 45.0, "a stray star");
    assert!(score("Σ*abaΣ*", "Σ*aba") > score("Σ*abaΣ*", "Σ*bΣ*") + 20.0);
}

#[test]
fn what_anyone_could_write_earns_nothing() {
    let spare = "x - -\ny - -\n";
    for (reference, answer) in [
        ("abab", "∅"),
        ("Σ*a", "Σ*"),
        ("Σ", "(a+b)*"),
        ("a*", "state a b\n->*p p p"),
        ("a*", &format!("state a b\n->*p p p\n{spare}")),
        ("a*b", &format!("state a b\n->p - -\nq - -\n{spare}")),
    ] {
        assert_eq!(score(reference, answer), 0.0, "{answer}");
    }
    assert!(score("Σ*ab", "abab") <= 5.0, "an example");
}

#[test]
fn an_answer_with_a_huge_dfa_has_a_score() {
    let found = score("Σ*ab", "(a+b)*a(a+b)^16");
    assert!((0.0..10.0).contains(&found), "{found}");
}

#[test]
fn spare_parts_do_not_help() {
    let cut_off = "state a b\n->p p p\nq q r\n*r q p\n";
    assert_eq!(score("Σ*ab", cut_off), 60.0, "one arrow cuts off the rest");
    let drawer = (1..9).fold(cut_off.to_string(), |all, it| all + &format!("*s{it} s{it} p\n"));
    assert!(score("Σ*ab", &drawer) < 30.0);
    let (reference, ends_in_a) = ("Σ*a+Σ*abaΣ*", "state a b\n->p q p\n*q q r\nr q p\n");
    assert_eq!(score(reference, &format!("{ends_in_a}*x x x")), score(reference, ends_in_a));
    assert_eq!(score("Σ*ab", "∅Σ*ab+∅Σ*ba+b"), score("Σ*ab", "b"));
}

#[test]
fn a_repeated_slip_is_one_slip_but_a_stub_is_no_answer() {
    let grid = "state a b\n->p q s\nq r t\nr - u\ns t -\nt u -\n*u u u";
    assert_eq!(score_of(r#"language = 'count("a") >= 2 and count("b") >= 1'"#, grid), 75.0);
    assert_eq!(score("abΣ*", "state a b\n->p q -\nq - r\n*r - -"), 68.0, "both loops");
    let two_loops = graded(&one_problem("abΣ*", ""), "state a b\n->p q -\nq - r\n*r - -");
    assert_eq!(
        two_loops["score_reason"].as_str().unwrap(),
        "68% of the points: counting a repeated slip once, it is 1 edit from a right answer."
    );
    assert!(score("Σ*abΣ*", "state a b\n->p q -\nq - r\n*r - -") <= 40.0);
}

#[test]
fn a_slip_that_is_named_is_credited() {
    assert_eq!(score("ab", "ab+ε"), 75.0);
    assert_eq!((score("Σ*aΣΣ", "ΣΣaΣ*"), score("Σ*abΣ*", "b*a*")), (25.0, 25.0));
    assert_eq!(score("aab*abbb*a", "bba*baaa*b"), 50.0);
    assert_eq!(score("Σ*abbΣ*", "state a b\n->*p q p\n*q q r\n*r q s\ns s s"), 50.0);
    assert_eq!(score("Σ*aΣ*b", "(0+1)*0(0+1)*1"), 75.0);
    assert_eq!(score("Σ*aΣ*b", "state a b c\n->p q p p\nq q r q\n*r q r r"), 75.0);
    assert_eq!(score_of("dialect = 'unix'\nreference = '(a|b)*a(a|b)'", "(a+b)*a(a+b)"), 75.0);
    assert_eq!(score("aa*bb*", "a+b+"), 75.0, "it cannot even be read otherwise");
}

#[test]
fn the_set_says_what_a_wrong_language_or_form_keeps() {
    let score = |lines, answer| score_of(&format!("reference = 'Σ*ab'\n{lines}"), answer);
    assert_eq!(score("credit = 'all-or-nothing'", ONE_ARROW_OFF), 0.0);
    assert_eq!(score("answer = 'dfa'\nwrong_form_share = 0.2", "Σ*ab"), 20.0);
    assert_eq!(score("answer = 'dfa'\ncredit = 'all-or-nothing'", "Σ*ab"), 0.0);
}

#[test]
fn an_answer_nearer_to_what_was_given_than_to_a_conversion_earns_nothing() {
    let to_dfa = format!("answer = 'dfa'\ngiven = '''\n{ENDS_IN_AB}'''");
    for (answer, wanted) in [
        ("state a b\n*z - -\ny - z\n->x x,y x\nidle - -", 0.0),
        ("state a b ε\n->p p,q p p\nq - r -\n*r - - -", 0.0),
        ("state a b\n->p p,q p\nq - r\nr - -", 0.0),
        ("state a b\n->p q p\nq - r\n*r - -", 0.0),
        ("state a b ε\n->p x y -\nx - - p,q\ny - - p\nq - z -\nz - - r\n*r - - -", 0.0),
        ("(a+b)*ab", 50.0),
        ("state a b\n->p q p\nq q r\n*r q -", 60.0),
        ("state a b ε\n->p q p p\nq q r -\n*r q p -", 50.0),
        ("state a b\n->p q p\nq q r\n*r q p", 100.0),
    ] {
        assert_eq!(score_of(&to_dfa, answer), wanted, "{answer}");
    }
    let on_one_edge = "stateDiagram-v2\n[*] --> s\ns --> t : (a+b)*ab\nt --> [*]\n";
    assert_eq!(score_of("answer = 'nfa'\ngiven = '(a+b)*ab'", on_one_edge), 0.0);
}

#[test]
fn an_attempt_at_a_conversion_is_told_from_leaving_things_out() {
    let given = "state a b ε\n->p p - q\nq - r -\nr q - s\n*s - s -";
    let set = format!("require = ['epsilon-free']\ngiven = '''\n{given}'''");
    assert!(score_of(&set, "state a b\n->p p,q -\nq - r,s\nr q -\n*s - s") >= 50.0);
    let set = "require = ['epsilon-free']\ngiven = '''\nstate a ε\n->p q q\n*q q p'''";
    assert_eq!(score_of(set, "state a\n->p q\n*q q"), 0.0);
    let set = "require = ['normal-form']\ngiven = '''\nstate a b\n->p p q\n*q r p\n*r q r'''";
    let old_marks = "state a b ε\n->s - - p\np p q -\n*q r p f\n*r q r f\n*f - - -";
    assert_eq!(score_of(set, old_marks), 50.0);
}

#[test]
fn no_answer_earns_much_on_the_whole_bank() {
    let set = include_str!("../../problem-sets/bank/problems.toml");
    let bank: toml::Table = set.parse().unwrap();
    let problems = bank["problem"].as_array().unwrap();
    let answers = ["b*(ab*ab*)*", "Σ*abΣ*", "state a b\n->p q p\nq q r\nr s p\n*s s s"];
    let mut files = Vec::new();
    for (student, answer) in answers.iter().enumerate() {
        let name = |problem: &toml::Value| {
            format!("student-0{student}/{}.txt", problem["id"].as_str().unwrap())
        };
        files.extend(problems.iter().map(|problem| (name(problem), *answer)));
    }
    let scratch =
        Scratch::with_class(set, &Vec::from_iter(files.iter().map(|(a, b)| (&a[..], *b))));
    scratch.grade("in").exits(0);
    for student in 0..answers.len() {
        let report = scratch.report(&format!("student-0{student}"));
        let [score, most] = ["score", "max_score"].map(|key| report[key].as_float().unwrap());
        assert!(score > 0.0 && score <= 0.15 * most, "{score} of {most}");
    }
}

#[test]
fn a_spare_state_with_another_symbol_does_not_hide_that_a_repair_makes_an_nfa() {
    let set = one_problem("(a+b)*", "");
    let drawn = "state a b c\n->*p q r -\nq p r -\nr s p -\ns p p -";
    let [plain, padded] = ["", "\nt - - t"].map(|spare| graded(&set, &format!("{drawn}{spare}")));
    assert_eq!([&plain["score"], &padded["score"]].map(|it| it.as_float()), [Some(0.0); 2]);
}
