//! The manual's commands run, print what it says, and its TOML loads.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::scratch::{NERODE, RIGHT_1, Ran, Scratch, files_below, repository, set_of, zip_of};

fn pages() -> Vec<(String, String)> {
    let docs = files_below(&repository().join("docs"))
        .into_iter()
        .filter(|(name, _)| name.ends_with(".md"));
    let readme = ("README.md".to_string(), std::fs::read(repository().join("README.md")).unwrap());
    docs.chain([readme]).map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap())).collect()
}

/// Each fenced block's language and content.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap_or((block, "")))
}

/// A folder with the repository's problem sets, and the downloads that the manual speaks of.
fn teachers_folder() -> Scratch {
    let scratch = Scratch::new();
    scratch.copy_in("problem-sets");
    scratch.write(
        "submissions.zip",
        zip_of(&[("student01_41_880_q1.txt", RIGHT_1), ("student02_42_881_q1.txt", "ab")]),
    );
    scratch.write("roster.csv", "Student,ID\nstudent-01,41\nstudent-02,42\nstudent-03,43\n");
    scratch.write("Grades.csv", "Student,ID,Homework 1 (7)\nPoints Possible,,50\nstudent-01,41,\n");
    scratch.write("moodle.zip", zip_of(&[("Student 01_41_assignsubmission_file/q1.txt", RIGHT_1)]));
    scratch.write(
        "worksheet.csv",
        "Identifier,Full name,Grade,Maximum Grade\nParticipant 41,Student 01,,20.00\n",
    );
    scratch
}

fn shell(scratch: &Scratch, command: &str) -> Ran {
    let path = format!(
        "{}:{}",
        Path::new(NERODE).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    Command::new("sh")
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", path)
        .current_dir(scratch.path(""))
        .output()
        .unwrap()
        .into()
}

#[test]
fn every_command_runs_and_prints_what_the_page_says() {
    let mut commands_run = 0;
    for (name, page) in pages() {
        let scratch = teachers_folder();
        for (language, block) in blocks(&page) {
            let steps: Vec<(String, Option<&str>)> = match language {
                "sh" => block
                    .lines()
                    .map(|line| line.replace("cargo run --release --", "nerode"))
                    .filter(|line| line.starts_with("nerode "))
                    .map(|line| (line, None))
                    .collect(),
                "console" => block[2..]
                    .split("\n$ ")
                    .map(|step| step.split_once('\n').unwrap_or((step, "")))
                    .map(|(line, output)| (line.into(), Some(output)))
                    .collect(),
                _ => continue,
            };
            for (command, expected) in steps {
                let ran = shell(&scratch, &command);
                assert!(ran.code < 2, "{name}: {command}: {}", ran.stdout);
                assert_eq!(
                    ran.stdout.trim_end(),
                    expected.unwrap_or(&ran.stdout).trim_end(),
                    "{name}: {command}"
                );
                commands_run += 1;
            }
        }
    }
    assert!(commands_run > 30);
}

#[test]
fn every_toml_example_loads_as_what_it_is() {
    let intro: Vec<String> = files_below(&repository().join("reports/intro"))
        .into_iter()
        .map(|(_, bytes)| String::from_utf8(bytes).unwrap())
        .collect();
    for (name, page) in pages() {
        for (_, block) in blocks(&page).filter(|(language, _)| *language == "toml") {
            let table: toml::Table =
                block.parse().unwrap_or_else(|error| panic!("{name}: {error}"));
            let scratch = Scratch::new();
            scratch.write("example.toml", block);
            if table.contains_key("override") || table.contains_key("adjustment") {
                scratch.run(&["init", "hw"]);
                assert_eq!(
                    scratch
                        .run(&["grade", "hw", "hw/submissions", "--overrides", "example.toml"])
                        .exits(0)
                        .stderr,
                    ""
                );
            } else if table.contains_key("answer_sheet") {
                let set = set_of(&[("q1", "(a+b)*ab"), ("q2", "(b+ab*a)*")])
                    .replace("Test", "Homework 1");
                let class = Scratch::with_class(&set, &[("student-01/answers.toml", block)]);
                class.grade("in");
                assert_eq!(class.verdicts("student-01"), ["correct"; 2], "{name}");
            } else if table.contains_key("transitions") {
                scratch.run(&["convert", "example.toml", "--to", "dfa"]).exits(0);
            } else if block.contains("verdict = ") {
                let is_real = |line: &str| {
                    line.starts_with("should_") || intro.iter().any(|report| report.contains(line))
                };
                assert!(
                    block.lines().all(is_real),
                    "{name} quotes a report that is not in reports/intro"
                );
            } else {
                scratch.run(&["check", "example.toml"]).exits(0);
            }
        }
    }
}

#[test]
fn every_key_is_in_the_reference() {
    let page = |name: &str| std::fs::read_to_string(repository().join("docs").join(name)).unwrap();
    let schema: serde_json::Value = serde_json::from_str(&page("problems.schema.json")).unwrap();
    for part in
        [&schema, &schema["definitions"]["ProblemEntry"], &schema["definitions"]["MistakeEntry"]]
    {
        for key in part["properties"].as_object().unwrap().keys() {
            assert!(
                page("problem-sets.md").contains(&format!("`{key}`")),
                "problem-sets.md lacks {key}"
            );
        }
    }
    let reports = [
        files_below(&repository().join("reports/intro")),
        files_below(&repository().join("tests/stored/format-1/reports")),
        files_below(&repository().join("tests/stored/format-1-decisions/reports")),
        files_below(&repository().join("tests/stored/format-1-later-keys/reports")),
    ]
    .concat();
    for (_, report) in reports.iter().filter(|(name, _)| name.ends_with(".toml")) {
        for key in std::str::from_utf8(report)
            .unwrap()
            .lines()
            .filter_map(|line| line.split_once(" = "))
            .map(|(key, _)| key)
        {
            assert!(
                key.contains(' ')
                    || ["like", "points", "comment"].contains(&key)
                    || page("reports.md").contains(&format!("`{key}`")),
                "reports.md lacks {key}"
            );
        }
    }
}
