//! The key language, in sets and on the command line.

use crate::scratch::{Ran, Scratch, assert_holds, graded, sentences, unzipped};

fn equiv(key: &str, regex: &str) -> Ran {
    Scratch::new().run(&["equiv", &format!("lang:{key}"), regex, "--alphabet", "01"])
}

fn set_of_keys(keys: &[&str]) -> String {
    let problem =
        |(number, key)| format!("[[problem]]\nid = 'q{number}'\npoints = 10\nlanguage = '{key}'\n");
    format!("format = 1\nalphabet = 'ab'\n{}", String::from_iter((1..).zip(keys).map(problem)))
}

#[test]
fn each_word_of_the_language_means_what_the_manual_says() {
    for (key, regex) in [
        (r#"starts "0" and ends with "1" and length <= 3"#, "01+0Σ1"),
        (r#"count("010") == 2 and length < 6"#, "01010"),
        ("value(2) >= 2 and value(2) < 4", "0*1Σ"),
        ("value(10) % 4 == 0", "ε+0+Σ*00"),
        (r#"drift("0", "1") > 1 and length == 2"#, "00+11"),
        (r#"not matches "0" and length == 1"#, "1"),
        (r#"matches "0" or matches "0" xor matches "0+1""#, "0+1"),
        (r#"matches "0+1" xor matches "0" and matches "1""#, "0+1"),
        (r#"concat(reverse(matches "01"), star(length == 2), contains "")"#, "10Σ*"),
    ] {
        assert_eq!(equiv(key, regex).exits(0).stderr, "", "{key}");
    }
    let model = Scratch::new().run(&[
        "convert",
        r#"lang:not contains "10""#,
        "--alphabet",
        "01",
        "--to",
        "regex",
    ]);
    assert_eq!(model.exits(0).stdout, "0*1*\n");
}

#[test]
fn an_error_has_a_caret_and_a_way_out() {
    for (key, message) in [
        (
            r#"length > 1 and contians "0""#,
            "did you mean `contains`?\n    length > 1 and contians \"0\"\n                   ^",
        ),
        ("length = 2", "did you mean `==`?"),
        (r#"ends "0" && ends "1""#, "did you mean `and`?"),
        (r#"count("0") == count("1")"#, "two numbers cannot be compared"),
        (r#"drift("0", "1") % 2 == 0"#, "not regular"),
        (r#"contains "02""#, "column 12: `2` is not in the alphabet"),
        (r#"count("0+1") > 1"#, "only a plain word can be counted"),
        (r#"contains "(0""#, "column 11: this `(` is never closed"),
        ("length % 3 == 3", "must be from 0 to 2"),
        ("length == 4000000000", "used up its budget"),
        (&"not ".repeat(101), "more than 100 deep"),
    ] {
        equiv(key, "0").exits(2).says(message);
    }
    Scratch::new().run(&["equiv", "lang:length > 1", "a"]).exits(2).says("--alphabet");
    Scratch::new()
        .run(&["equiv", r#"lang:contains "^a""#, "a", "--dialect", "perl"])
        .exits(2)
        .says("say it with `matches`");
}

#[test]
fn check_shows_what_a_key_means() {
    let scratch =
        Scratch::with_class(&set_of_keys(&[r#"length == 1 or matches "ab""#, "length < 0"]), &[]);
    let ran =
        scratch.run(&["check", "problems.toml"]).exits(0).says("q2: the key holds of no word");
    assert_holds(
        &ran.stdout,
        "    in:  a, b, ab\n    out: ε, aa, ba, bb, aaa, aab, …\n    its minimal DFA has 4 states",
    );
}

#[test]
fn a_key_may_refer_to_a_later_problem_but_not_in_a_circle() {
    let set = set_of_keys(&[r#"not problem("q2")"#, r#"contains "a""#]);
    assert_eq!(graded(&set, "b*")["verdict"].as_str(), Some("correct"));
    for (keys, message) in [
        (
            [r#"problem("q2")"#, r#"problem("q3")"#, r#"star(problem("q2"))"#],
            "its key refers to itself through q",
        ),
        ([r#"problem("Q2")"#, "length > 1", "length > 2"], "did you mean \"q2\"?"),
    ] {
        Scratch::with_class(&set_of_keys(&keys), &[])
            .run(&["check", "problems.toml"])
            .exits(1)
            .says(message);
    }
}

#[test]
fn a_mistake_may_be_a_key_and_an_answer_may_not() {
    let set = set_of_keys(&[r#"ends "ab""#])
        + "[[problem.mistake]]\nlanguage = 'contains \"ab\"'\npoints = 4\ncomment = 'Anywhere?'";
    let entry = graded(&set, "(a+b)*ab(a+b)*");
    assert_eq!(entry["score"].as_float(), Some(4.0));
    assert_holds(&sentences(&entry, "feedback"), "Anywhere?");
    for answer in [r#"lang:ends "ab""#, r#"ends "ab""#] {
        assert_ne!(graded(&set, answer)["verdict"].as_str(), Some("correct"), "{answer}");
    }
}

#[test]
fn a_bundle_carries_what_a_key_refers_to_and_a_handout_none_of_it() {
    let set = set_of_keys(&[r#"file("secret.txt") and problem("q2")"#, "length == 3"]);
    let scratch = Scratch::with_class(&set, &[("s1/q1.txt", "abb+bbb")]);
    scratch.write("secret.txt", "a*b*bb");
    scratch
        .run(&["export", "prairielearn", "problems.toml", "--problem", "q1", "--out", "grader.zip"])
        .exits(0);
    let members = unzipped(&scratch.path("grader.zip"));
    let (_, bundled) = members.iter().find(|(name, _)| name.ends_with("problems.toml")).unwrap();
    assert_eq!(graded(bundled, "abb+bbb")["verdict"].as_str(), Some("correct"));

    scratch.write("bundled.toml", bundled);
    for set in ["problems.toml", "bundled.toml"] {
        let handout = scratch.run(&["export", "handout", set]).exits(0).stdout;
        assert!(
            ["secret", "length", "transitions"].iter().all(|it| !handout.contains(it)),
            "{handout}"
        );
    }
}
