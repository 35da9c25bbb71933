//! What was stored with a release still opens. The files in `tests/stored` are never edited.

use toml::Value;

use crate::scratch::{Scratch, files_below, repository};

const FIRST: &str = "tests/stored/format-1";
const LATER: &str = "tests/stored/format-1-later-keys";
const TEMPLATE: &str = "tests/stored/format-1-template";
const DECISIONS: &str = "tests/stored/format-1-decisions";

/// Every key of `old` is in `new`, and every verdict and score is the same.
fn assert_kept(old: &Value, new: &Value) {
    match old {
        Value::Table(table) => {
            for (key, value) in table {
                let now = new.get(key).unwrap_or_else(|| panic!("{key} is gone from {new}"));
                assert!(now == value || !["verdict", "score"].contains(&&key[..]), "{old}\n{new}");
                assert_kept(value, now);
            }
        }
        Value::Array(list) if list.iter().all(Value::is_table) => {
            list.iter().enumerate().for_each(|(at, value)| assert_kept(value, &new[at]));
        }
        _ => {}
    }
}

#[test]
fn files_of_format_1_still_open() {
    let scratch = Scratch::new();
    scratch.copy_in(FIRST);
    let at = |name: &str| format!("{FIRST}/{name}");
    let stored = scratch.run(&["export", "canvas", &at("reports")]).exits(0).stdout;
    let old = scratch.toml(&at("reports/students/student01.toml"));

    let grade = ["grade", &at("problems.toml"), &at("submissions"), "--out", &at("reports")];
    assert_eq!(scratch.run(&grade).exits(0).stderr, "");
    assert_eq!(scratch.run(&["export", "canvas", &at("reports")]).stdout, stored);
    let new = scratch.toml(&at("reports/students/student01.toml"));
    for (old, new) in
        old["problem"].as_array().unwrap().iter().zip(new["problem"].as_array().unwrap())
    {
        assert!(
            old.as_table().unwrap().keys().all(|key| new.get(key).is_some()),
            "a key of {old} is gone"
        );
    }
}

#[test]
fn its_later_keys_and_files_still_open() {
    let scratch = Scratch::new();
    scratch.copy_in(LATER);
    let at = |name: &str| format!("{LATER}/{name}");
    let export = || scratch.run(&["export", "canvas", &at("reports")]).exits(0).stdout;
    let reports = || {
        ["summary", "students/student-01", "students/student-02"]
            .map(|name| scratch.toml(&at(&format!("reports/{name}.toml"))))
    };
    let (stored, old) = (export(), reports());
    assert!(stored.ends_with("student-01,41,,34\nstudent-02,42,,5\nstudent-03,43,,EX\n"));

    let [set, roster, out] = ["problems.toml", "roster.csv", "reports"].map(at);
    let grade = ["grade", &set, &at("submissions"), "--roster", &roster, "--out", &out];
    assert_eq!(scratch.run(&grade).exits(0).stderr, "");
    assert_eq!(export(), stored);
    old.iter().zip(&reports()).for_each(|(old, new)| assert_kept(old, new));
    assert!(scratch.read(&at("reports/edited/grades.csv")).ends_with("student-09,1\n"));
    assert!(scratch.read(&at("reports/.nerode-overrides")).contains(" idle"));

    let sheet = at("submissions/student-01");
    scratch.run(&["check", &at("handout.toml"), &sheet]).exits(0);
    scratch.write("alone/q3.txt", "in: aa, ab\nout: ε");
    let results = scratch.run(&["autograde", "gradescope", &at("autograder.toml"), "alone"]);
    let results: serde_json::Value = serde_json::from_str(&results.exits(0).stdout).unwrap();
    assert_eq!(results["score"], 4.0);
}

#[test]
fn every_key_of_a_set_has_a_stored_sample() {
    let files = files_below(&repository().join("tests/stored")).into_iter();
    let sets = files.filter(|(name, _)| !name.contains("reports/"));
    let stored = String::from_iter(sets.map(|(_, bytes)| String::from_utf8(bytes).unwrap()));
    let schema = std::fs::read(repository().join("docs/problems.schema.json")).unwrap();
    let schema: serde_json::Value = serde_json::from_slice(&schema).unwrap();
    for part in
        [&schema, &schema["definitions"]["ProblemEntry"], &schema["definitions"]["MistakeEntry"]]
    {
        for key in part["properties"].as_object().unwrap().keys() {
            let uses = [format!("\n{key} = "), format!("{key}]")];
            assert!(uses.iter().any(|it| stored.contains(it)), "add a sample with {key}");
        }
    }
}

#[test]
fn a_template_and_reports_with_doubts_still_open() {
    let scratch = Scratch::new();
    scratch.copy_in(TEMPLATE);
    let at = |name: &str| format!("{TEMPLATE}/{name}");
    let reports = || {
        ["summary", "students/student-01", "students/student-02"]
            .map(|name| scratch.toml(&at(&format!("reports/{name}.toml"))))
    };
    let old = reports();
    let grade = ["grade", &at("problems.toml"), &at("submissions"), "--out", &at("reports")];
    scratch.run(&grade).exits(1);
    old.iter().zip(&reports()).for_each(|(old, new)| assert_kept(old, new));
    scratch.run(&["check", &at("handout.toml"), &at("submissions/student-01")]).exits(0);
}

#[test]
fn decisions_of_every_kind_still_hold_and_are_not_questioned() {
    let scratch = Scratch::new();
    scratch.copy_in(DECISIONS);
    let at = |name: &str| format!("{DECISIONS}/{name}");
    let reports = || {
        ["summary", "students/student01", "students/student02"]
            .map(|name| scratch.toml(&at(&format!("reports/{name}.toml"))))
    };
    let export = || scratch.run(&["export", "canvas", &at("reports")]).exits(0).stdout;
    let (old, stored) = (reports(), export());
    let grade = ["grade", &at("problems.toml"), &at("submissions"), "--out", &at("reports")];
    assert_eq!(scratch.run(&grade).exits(0).stderr, "");
    old.iter().zip(&reports()).for_each(|(old, new)| assert_kept(old, new));
    assert_eq!(export(), stored);
}
