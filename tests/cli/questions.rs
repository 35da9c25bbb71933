//! Short answers and checked constructions.

use crate::scratch::{Scratch, assert_holds, graded, sentences};

const WORDS: &str = "answer = 'words'\nreference = 'a*b*'\nmembers = 2\nnon_members = 2";
const ENDS_IN_AB: &str = "given = '''\nstate a b\n->p {p,q} p\nq - r\n*r - -\n'''\n";
const WITH_EPSILON: &str = "given = '''\nstate a b ε\n->p p - q\nq - r -\nr - - s\n*s s - -\n'''\n";

fn set(keys: &str) -> String {
    format!("format = 1\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\npoints = 10\n{keys}\n")
}

/// Each case is an answer, its verdict with its score, and a part of its feedback.
#[track_caller]
fn assert_grades(keys: &str, cases: &[(&str, &str, &str)]) {
    for (answer, wanted, said) in cases {
        let entry = graded(&set(keys), answer);
        let score = entry.get("score").map(|it| format!(" {}", it.as_float().unwrap()));
        let found = format!("{}{}", entry["verdict"].as_str().unwrap(), score.unwrap_or_default());
        assert_eq!(&found, wanted, "{answer}\n{entry}");
        assert_holds(&sentences(&entry, "feedback"), said);
    }
}

#[test]
fn lists_are_read_as_students_type_them() {
    for answer in [
        "in: \"\", 'ab'  out: {ba aba}",
        "Members:\n- the empty string\n- a^3b\n\nNot in the language:\n1. ba (b comes first)\n2. \
         bab",
        "| In L | Not in L |\n|-|-|\n| $\\lambda$ | ba |\n| ab | aba |",
        "ab (accepted)\nb (accepted)\nba (rejected)\naba (rejected)",
        "ab and b are in the language. ba and aba are not, since a follows b.",
        "ε, a\nba, bba",
        "matches: a, ab\ndoesn't match: ba, bab",
        "in L: a, ab\nin the complement of L: ba, bab",
        "a (in), ab (in), ba (out), bab (out)",
        "a: accept\nab - yes\nba: reject\nbab - no",
        "a ∈ L, ab ∈ L, ba ∉ L, bab ∉ L",
    ] {
        assert_grades(WORDS, &[(answer, "correct 10", "")]);
    }
    let perl = "answer = 'words'\ndialect = 'perl'\nalphabet = '[ -~\\n]'\nreference = 'a, *b\\n\
        ?'\nmembers = 2";
    assert_grades(
        perl,
        &[("a, b\na,b", "correct 10", ""), ("\"a,␣b\", \"a,b\\n\"", "correct 10", "")],
    );
}

#[test]
fn each_distinct_right_word_earns_its_share_and_hedging_earns_nothing() {
    assert_grades(
        WORDS,
        &[
            (
                "in: a, ba\nout: bb, aba",
                "incorrect 5",
                "\"ba\" is not in the language.\n\"bb\" is in the language",
            ),
            ("in: a, a\nout: ba, aba", "incorrect 7.5", "\"a\" is listed twice"),
            ("in: a, b\nout: ba, abc", "incorrect 7.5", "\"abc\" is no word over the alphabet"),
            ("in: a, ba\nout: a, ba", "incorrect 0", "listed both in and out"),
            ("in: a, b, ba, bab\nout: aba, bba", "incorrect 7.5", ""),
            ("in: a, b, ab\nout: aba, bba", "correct 10", ""),
            ("doesn't match: a, ab\nout: ba, bab", "needs-review", ""),
            ("in: a, ab\nthe rest: ba, bab", "needs-review", ""),
            ("a, b, ba, aba", "needs-review", "write `in: …`"),
        ],
    );
    assert_grades(
        &format!("{WORDS}\nfeedback = 'verdict'"),
        &[("in: a, ba", "incorrect 2.5", "Not all of the answer is right.")],
    );
    assert_grades(
        "answer = 'words'\nreference = 'a*b*'\nmembers = 2\nrequire = ['shortest']",
        &[("b, ε", "correct 10", ""), ("a, b", "wrong-form 7.5", "there is a shorter word")],
    );
}

#[test]
fn words_that_no_suffix_tells_apart_are_named() {
    assert_grades(
        "answer = 'distinguishable'\nreference = '(a+b)*ab'\ncount = 3",
        &[
            ("{b, ba, bab}", "correct 10", ""),
            ("ε, b, ab", "incorrect 5", "No suffix tells the empty word from \"b\""),
            ("b, ba, bab\nε, a", "needs-review", "may hold suffixes"),
            ("{a,b}^2", "needs-review", ""),
            ("b a, b a b, a b", "needs-review", ""),
            ("w1 = b\nw2 = ba\nw3 = bab", "correct 10", ""),
            ("Words: b, ba, bab\nSuffixes: ε, a", "correct 10", ""),
            ("Words: b, ba\nSuffixes: ε, ab", "incorrect 5", "you give 2"),
            ("a", "incorrect 0", "asks for 3 words, and you give 1"),
        ],
    );
}

#[test]
fn a_run_is_checked_step_by_step() {
    assert_grades(
        &format!("{ENDS_IN_AB}answer = 'path'\nword = 'aab'"),
        &[
            ("Run: p -a-> p -a-> q -b-> r (accept)", "correct 10", ""),
            ("(p, aab) ⊢ (p, ab) ⊢ (q, b) ⊢ (r, ε)", "correct 10", ""),
            ("[p, a, p, a, q, b, r]", "correct 10", ""),
            ("p -a-> p\np -a-> q\nq -b-> r", "correct 10", ""),
            ("δ(p,a) = p\nδ(p,a) = q\nδ(q,b) = r", "correct 10", ""),
            ("p, p, q, r so the word is accepted", "correct 10", ""),
            ("p -a-> p -b-> q -b-> r", "needs-review", "spell abb"),
            ("δ*(p,ε)=p\nδ*(p,a)=p\nδ*(p,aa)=q\nδ*(p,aab)=r", "needs-review", ""),
            ("r0 = p, r1 = p, r2 = q, r3 = r", "needs-review", ""),
            ("p, q, q, r", "incorrect 0", "Step 2 is no move: q does not go to q on a."),
            ("p, p, p, p", "incorrect 3.3333", "ends in p, which does not accept"),
            ("p, p, q", "incorrect 6.6667", "\"b\" still to be read"),
            ("p, p, x, r", "unreadable 0", "`x` is no state"),
        ],
    );
    assert_grades(
        &format!("{WITH_EPSILON}answer = 'path'\nword = 'b'"),
        &[("p q r s", "correct 10", ""), ("δ(p,ε)=q\nδ(q,b)=r\nδ(r,ε)=s", "correct 10", "")],
    );
    assert_grades(
        "given = '''\nstate a b\n->e o e\n*o e o\n'''\nanswer = 'path'\nword = 'abab'",
        &[("e o o e e", "correct 10", ""), ("e e e o o", "incorrect 7.5", "Step 1 is no move")],
    );
}

#[test]
fn one_slip_in_the_subset_construction_is_charged_once() {
    let rows = |last: &str| format!("state a b\n->{{p}} {{p,q}} {{p}}\n{{p,q}} {{p,q}} {last}");
    assert_grades(
        &format!("{ENDS_IN_AB}method = 'subsets'"),
        &[
            (&rows("{p,r}\n*{p,r} {p,q} {p}\n{q} ∅ {r}\n*{r} ∅ ∅\n∅ ∅ ∅"), "correct 10", ""),
            ("state a b\n->p pq p\npq pq pr\n*pr pq p", "correct 10", ""),
            ("state a b\n->p pq p\npq pq qr\n*qr pq p", "wrong-form 5", "that of pq"),
            ("state a b\n->{p} ∅ ∅\n∅ ∅ ∅", "incorrect 0", ""),
            ("state a b\n->r q r\nq q p\n*p q r", "correct 10", ""),
            // The row of {r} is right for the set {r}.
            (
                &rows("{r}\n*{r} - -"),
                "incorrect 6.7",
                "The first wrong row is that of {p,q}: on b it does not go",
            ),
            (&rows("{p,r}\n*{p,r} {p,q} {p}\n{q} {q} {q}"), "wrong-form 7.5", "that of {q}"),
            (
                "state a b\n->A B D\nD B A\nB B C\n*C B A",
                "wrong-form 7.5",
                "A and D stand for the same set",
            ),
            ("state a b\n->p {p,q} p\nq - r\n*r - -", "wrong-form 0", "not yet converted"),
        ],
    );
    assert_grades(
        &format!("{WITH_EPSILON}method = 'subsets'"),
        &[
            ("state a b\n->{p,q} {p,q} {r,s}\n*{r,s} {s} -\n*{s} {s} -", "correct 10", ""),
            (
                "state a b\n->{p,q} {p,q} {r,s}\n*{r,s} {s} {∅}\n*{s} {s} {∅}\n{∅} {∅} {∅}",
                "correct 10",
                "",
            ),
            (
                "state a b\n->{p} {p,q} {r,s}\n{p,q} {p,q} {r,s}\n*{r,s} {s} -\n*{s} {s} -",
                "correct 10",
                "",
            ),
        ],
    );
}

#[test]
fn epsilon_removal_may_close_before_a_move_after_it_or_both() {
    assert_grades(
        &format!("{WITH_EPSILON}method = 'epsilon-removal'"),
        &[
            ("state a b\n->p p r\nq - r\n*r s -\n*s s -", "correct 10", ""),
            ("state a b\n->p p r\n*r s -\n*s s -", "correct 10", ""),
            ("state a b\n->p {p,q} -\n->q - {r,s}\nr - -\n*s s -", "correct 10", ""),
            ("state a b\n->p {p,q} {r,s}\nq - {r,s}\nr s -\n*s s -", "correct 10", ""),
            (
                "state a b\n->x x y\n*y y -",
                "wrong-form 5",
                "not the automaton that ε-removal makes",
            ),
            (
                "state a b\n->p p r\nq - r\nr s -\n*s s -",
                "incorrect 7.5",
                "that of r: it should accept",
            ),
        ],
    );
}

#[test]
fn a_union_of_three_may_be_bracketed_either_way() {
    let made = |regex, method| {
        Scratch::new().run(&["convert", regex, "--to", "enfa", "--method", method]).stdout
    };
    assert_grades(
        "given = 'a+b+ab'\nmethod = 'thompson'",
        &[
            (&made("(a+b)+ab", "thompson"), "correct 10", ""),
            (&made("a+(b+ab)", "thompson"), "correct 10", ""),
            (&made("(a+ab)+b", "thompson"), "wrong-form 5", "joined or marked differently"),
            (&made("a+b+ab", "sipser"), "wrong-form 5", "Thompson's construction"),
        ],
    );
}

#[test]
fn thompsons_concatenation_may_merge_two_states() {
    let merged = "state a b ε\n->0 - - {1,3}\n1 2 - -\n2 - - {1,3}\n3 - 4 -\n*4 - - -";
    assert_grades("given = 'a*b'\nmethod = 'thompson'", &[(merged, "correct 10", "")]);
}

#[test]
fn a_grammars_rules_may_share_a_line_or_follow_words() {
    assert_grades(
        "answer = 'grammar'\nreference = 'a*b'",
        &[
            (r"\[S \to aS \mid B \qquad B \to b\]", "correct 10", ""),
            (r"The grammar is $S \to aS \mid b$.", "correct 10", ""),
            ("S -> aS | b\nand also S -> ε", "needs-review", ""),
        ],
    );
}

#[test]
fn a_question_with_no_right_answer_is_refused() {
    for (keys, message) in [
        ("answer = 'words'\nreference = 'a+b'\nmembers = 3", "only 2 words in the language"),
        ("answer = 'words'\nreference = 'a'", "must ask for 1 to 100 words"),
        ("answer = 'distinguishable'\nreference = 'a*'\ncount = 3", "at most 2 words"),
        (&format!("{ENDS_IN_AB}answer = 'path'\nword = 'ba'"), "does not accept \"ba\""),
        ("reference = 'a'\nmembers = 1", "go with answer = \"words\""),
        ("reference = 'a'\nmethod = 'sipser'", "add `given`"),
        ("given = 'a'\nmethod = 'subsets'", "needs an automaton"),
    ] {
        Scratch::with_class(&set(keys), &[])
            .run(&["check", "problems.toml"])
            .exits(1)
            .says(message);
    }
}

#[test]
fn short_answers_work_in_sheets_groups_pages_handouts_and_autograders() {
    let problems = format!(
        "{}[[problem]]\nid = 'q2'\npoints = 10\n{ENDS_IN_AB}answer = 'path'\nword = 'ab'",
        set(WORDS)
    );
    let scratch = Scratch::with_class(
        &problems,
        &[
            ("s1/all.txt", "q1:\nMembers: a, ba\nNon-members: aba, bab\nq2: p -> q -> r"),
            (
                "s2/all.toml",
                "q2 = ['p', 'q', 'r']\nq1 = { in = ['ba', 'a'], out = ['bab', 'aba'] }",
            ),
        ],
    );
    assert_eq!(scratch.grades(&[]), "s1,7.5,10,17.5|s2,7.5,10,17.5");
    let group = &scratch.toml("out/summary.toml")["problem"][0]["group"][0];
    assert_eq!(
        (group["size"].as_integer(), group["answer"].as_str()),
        (Some(2), Some("in: a, ba\nout: aba, bab"))
    );
    for page in ["out/index.html", "out/students/s1.html"] {
        assert_holds(&scratch.read(page), "in: a, ba\nout: aba, bab");
    }
    scratch.run(&["autograde", "gradescope", "problems.toml", "in/s1"]).exits(0).says("17.5");
    scratch.run(&["export", "handout", "problems.toml", "--out", "handout.toml"]).exits(0);
    scratch.run(&["check", "handout.toml", "in/s1"]).exits(0);
    scratch.write("in/s1/all.txt", "q1: in: a\nq2: p");
    scratch
        .run(&["check", "handout.toml", "in/s1"])
        .exits(1)
        .says("asks for 2 words in the language, and you give 1");
}

#[test]
fn a_whole_table_of_closed_sets_is_not_taken_for_a_part_of_a_larger_one() {
    let given =
        "state a b c ε\nq0 q1,q2 - q1,q2 -\nq1 q1 q2 q1,q3 q0\n->*q2 - - - q0,q1\n*q3 q0 q2 q0 -";
    let set = format!(
        "format = 1\n[[problem]]\nid = 'q1'\npoints = 10\nmethod = 'subsets'\n\
         given = '''\n{given}'''"
    );
    let entry = graded(&set, "state a b c\n->*S0 S0 S0 S1\nS1 S0 S0 S1");
    assert_eq!(entry["score"].as_float(), Some(5.0));
}
