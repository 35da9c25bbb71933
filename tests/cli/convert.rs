//! `convert`: its stages, steps and formats. The harness checks the languages.

use crate::scratch::{Ran, Scratch, assert_holds};

const WITH_EPSILON: &str = "state a b ε\n->p p - q\nq - r -\nr q - s\n*s - s -\n";
const THIRDS: &str = "state 0 1\n->*x x y\ny z x\nz y z\n";

fn convert(input: &str, flags: &str) -> Ran {
    let arguments: Vec<&str> = ["convert", "-"].into_iter().chain(flags.split(' ')).collect();
    Scratch::new().run_with_input(&arguments, input)
}

#[test]
fn epsilon_removal_keeps_states_and_names() {
    let table = "   state  a    b\n→  p      {p}  {r}\n   q      ∅    {r}\n * r      {q}  {s}\n * \
        s      ∅    {s}\n";
    assert_eq!(convert(WITH_EPSILON, "--to nfa").exits(0).stdout, table);
    convert(WITH_EPSILON, "--to enfa").says("state  a    b    ε");
}

#[test]
fn a_dfa_is_complete_and_a_minimal_one_canonical() {
    assert_eq!(
        convert("ab", "--to min-dfa --format stats").stdout,
        "states = 4\ntransitions = 8\n"
    );
    assert_eq!(
        convert("a", "--to dfa --alphabet abc --format stats").stdout,
        "states = 3\ntransitions = 9\n"
    );
    assert_eq!(
        convert(THIRDS, "--to min-dfa").stdout,
        convert("(0+1(01*0)*1)*", "--to min-dfa").stdout
    );
    convert("state a b\n->p q -\n*q - -\n", "--to dfa").says("→  p      q     trap");
}

#[test]
fn each_method_has_its_own_number_of_states() {
    for (method, states) in
        [("thompson", 12), ("merged", 5), ("sipser", 10), ("looped", 11), ("glushkov", 5)]
    {
        convert("(a+b)*ab", &format!("--to enfa --method {method} --format stats"))
            .says(&format!("states = {states}\n"));
    }
}

#[test]
fn the_order_of_elimination_is_kept_and_checked() {
    assert_eq!(convert(THIRDS, "--to regex --order z,y,x").exits(0).stdout, "(0+1(01*0)*1)*\n");
    assert!(convert(THIRDS, "--to regex --order x,y,z").stdout.starts_with("0*+"));
    convert(THIRDS, "--to regex --order x,w")
        .exits(2)
        .says("`w`, which is not a state; the states are x, y, z");
    convert(THIRDS, "--to dfa --order x").exits(2);
    convert(THIRDS, "--to dfa --method kleene").exits(2);
}

#[test]
fn short_finds_what_no_single_order_does() {
    let fifths = "state 0 1\n->*a a b\nb c d\nc e a\nd b c\ne d e\n";
    assert_eq!(convert(fifths, "--to regex").stdout.matches(['0', '1']).count(), 16);
    // The minimal DFA has 16 states, and that of the reversed language 6.
    let from_the_end = convert("(a+b)*a(a+b)^3", "--to min-dfa").stdout;
    assert_eq!(convert(&from_the_end, "--to regex").stdout, "(a+b)*a(a+b)(a+b)(a+b)\n");
    convert("(a+b)*a(a+b)^7", "--to regex --method eliminate")
        .exits(2)
        .says("keep this language as an automaton");
}

#[test]
fn steps_show_each_stage_and_end_in_the_same_result() {
    let cases = [
        ("a+b*", "--to enfa", &["Tokens: a + b *", "Postfix: a b * ∪", "The automaton of b*"][..]),
        (WITH_EPSILON, "--to nfa", &["p      {p,q}", "r      {r,s}"]),
        (
            "state a b\n->p p,q p\n*q - -",
            "--to min-dfa",
            &["1    {p}     {p,q}  {p}   no       {p,q}"],
        ),
        (
            WITH_EPSILON,
            "--to min-dfa",
            &["[p q trap]  b   [r s]   [p q]          [trap]", "q0, q2   ab    q0"],
        ),
        (THIRDS, "--to regex --method eliminate", &["Remove z", "y      y    01*0"]),
        (THIRDS, "--to regex --method kleene", &["R(1,2,1)  1+(ε+0)(ε+0)*1", "R(1,1,3)."]),
    ];
    for (input, flags, parts) in cases {
        let steps = convert(input, &format!("{flags} --steps")).exits(0).stdout;
        parts.iter().for_each(|part| assert_holds(&steps, part));
        assert!(steps.ends_with(&convert(input, flags).stdout), "{flags}");
    }
    convert(THIRDS, "--to regex --order z --steps=markdown")
        .says("## State elimination")
        .says("| y | y | 01\\*0 |");
    convert("(a+b)*a(a+b)^9", "--to dfa --steps").exits(2).says("leave --steps out");
}

#[test]
fn names_stay_text_in_every_format() {
    let automaton = r#"start = '<a&b> \x{%}"'
accept = []"#;
    let escapes = [
        ("svg", "&lt;a&amp;b&gt;"),
        ("jff", "&lt;a&amp;b&gt;"),
        ("dot", r#"<a&amp;b> \\x{%}\"""#),
        ("tikz", r"\textbackslash{}x\{\%\}"),
        ("mermaid", "#60;a#38;b#62;"),
    ];
    for (format, escaped) in escapes {
        convert(automaton, &format!("--to enfa --format {format}")).exits(0).says(escaped);
    }
}

#[test]
fn a_picture_runs_left_to_right_and_no_states_overlap() {
    for (regex, stage) in [("(a+b)*abb", "enfa"), ("(a+b)*a(a+b)^2", "min-dfa")] {
        let svg = convert(regex, &format!("--to {stage} --format svg")).stdout;
        let document = roxmltree::Document::parse(&svg).unwrap();
        let circles = document.descendants().filter(|node| node.has_tag_name("circle"));
        let mut centres: Vec<[f64; 2]> = circles
            .map(|circle| ["cx", "cy"].map(|key| circle.attribute(key).unwrap().parse().unwrap()))
            .collect();
        centres.dedup();
        for (at, [x, y]) in centres.iter().enumerate() {
            assert!(*x >= centres[0][0]);
            assert!(
                centres[..at]
                    .iter()
                    .all(|[other_x, other_y]| (x - other_x).hypot(y - other_y) > 80.0)
            );
        }
    }
}
