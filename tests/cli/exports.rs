//! Gradebooks, autograders and the handout.

use crate::scratch::{RIGHT_1, RIGHT_2, Scratch, TWO_PROBLEMS, assert_holds, unzipped};

#[test]
fn canvas_gets_ids_no_row_for_review_and_no_formula() {
    let files = [
        ("=student01_41_880_q1.txt", RIGHT_1),
        ("student02_42_881_q1.txt", "a"),
        ("student02_42_882_q1.md", "b"),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.grade("in").exits(1);
    let ran = scratch
        .run(&["export", "canvas", "out", "--assignment", "Test (7)"])
        .exits(0)
        .says("no row for 1 student with an answer that needs review")
        .says("unscaled");
    assert_eq!(
        ran.stdout,
        "Student,ID,Section,Test (7)\nPoints Possible,,,20\n'=student01,41,,10\n"
    );
    scratch.run(&["export", "canvas", "in"]).exits(2).says("the folder that `nerode grade` wrote");
}

#[test]
fn a_moodle_worksheet_is_filled_in_any_language() {
    let files = [
        ("Student 01_41_assignsubmission_file_/q1.txt", RIGHT_1),
        ("Student 02_42_assignsubmission_file_/q1.txt", "a"),
        ("Student 02_42_assignsubmission_file_/q1.md", "b"),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.grade("in").exits(1);
    let header = "ID,Name,Status,Bewertung,Bestwertung,Änderbar,Geändert (Abgabe),Geändert \
        (Bewertung),Kommentar\n";
    let row = |id: u8, name: &str, grade: &str, comment: &str| {
        format!("Teilnehmer/in{id},{name},Abgabe,{grade},\"100,00\",Ja,-,-,{comment}\n")
    };
    scratch.write(
        "sheet.csv",
        [
            format!("\u{feff}{header}"),
            row(41, "Student 01", "", ""),
            row(42, "Student 02", "", "Seen."),
            row(43, "=Student 03", "", ""),
        ]
        .concat(),
    );
    scratch
        .run(&["export", "moodle", "out", "--worksheet", "sheet.csv", "--out", "filled.csv"])
        .exits(0)
        .says("the grades were scaled")
        .says("needs review");

    let first = row(41, "Student 01", "\"50,00\"", "\"q1: correct, 10/10<br>q2: missing, 0/10\"");
    assert_eq!(
        scratch.read("filled.csv"),
        [header.into(), first, row(42, "Student 02", "", "Seen."), row(43, "'=Student 03", "", "")]
            .concat()
    );
    let feedback = unzipped(&scratch.path("filled.zip"));
    assert_eq!(
        feedback[0],
        (
            "Student 01_41_assignsubmission_file_/feedback.html".into(),
            scratch.read("out/students/Student 01.html")
        )
    );
    scratch
        .run(&["export", "moodle", "out", "--worksheet", "sheet.csv", "--out", "sheet.csv"])
        .exits(2)
        .says("would be lost");
}

#[test]
fn a_handout_holds_no_secret_and_serves_check() {
    let set = format!(
        "{TWO_PROBLEMS}# the key is ab*a\naccepts = ['abba']\nanswer = 'regex'\n\
         [[problem.mistake]]\nlike = 'bbb'\n"
    );
    let scratch = Scratch::with_class(&set, &[("q1.txt", "a"), ("q2.txt", "b")]);
    scratch.run(&["export", "handout", "problems.toml", "--out", "handout.toml"]).exits(0);
    assert!(
        ["(a+b)", "ab*a", "abba", "bbb"]
            .iter()
            .all(|secret| !scratch.read("handout.toml").contains(secret))
    );
    assert_holds(&scratch.read("handout.toml"), "answer = \"regex\"");
    scratch.run(&["check", "handout.toml"]).exits(0);
    scratch.run(&["check", "handout.toml", "in"]).exits(0);
    scratch.run(&["grade", "handout.toml", "in"]).exits(2).says("this is a handout");
    scratch.run(&["export", "handout", "problems.toml", "--out", "problems.toml"]).exits(2);
}

#[test]
fn without_a_static_binary_the_zip_builds_from_source() {
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[]);
    scratch
        .run(&[
            "export",
            "gradescope",
            "problems.toml",
            "--out",
            "a.zip",
            "--source",
            "file:///it's here",
        ])
        .exits(0)
        .says("holds no static binary");
    let members = unzipped(&scratch.path("a.zip"));
    assert_eq!(
        members.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        ["run_autograder", "setup.sh", "problems.toml"]
    );
    assert_holds(&members[1].1, r"source='file:///it'\''s here'");
    scratch
        .run(&[
            "export",
            "gradescope",
            "problems.toml",
            "--out",
            "a.zip",
            "--binary",
            "problems.toml",
        ])
        .exits(2)
        .says("crt-static");
}

#[cfg(unix)]
mod scripts {
    use std::process::Command;

    use serde_json::Value;

    use super::*;
    use crate::scratch::{NERODE, Ran};

    /// Unpacks an autograder below `root/`, and runs its scripts on these files. With
    /// `NERODE_STATIC` set the binary is the bundled one; otherwise the tested one is put in its
    /// place.
    fn results(host: &str, files: &[(&str, &str)]) -> Value {
        let set = TWO_PROBLEMS.replace("reference = '(a+b)*ab'", "reference_file = 'key/q1.txt'");
        let scratch = Scratch::with_class(&set, &[]);
        scratch.write("key/q1.txt", "(a+b)*ab");
        let bundled = std::env::var("NERODE_STATIC").ok();
        let source = bundled.as_ref().map_or(["--source", "unused"], |binary| ["--binary", binary]);
        scratch
            .run(&[&["export", host, "problems.toml", "--out", "a.zip"], &source[..]].concat())
            .exits(0);
        std::fs::remove_dir_all(scratch.path("key")).unwrap();

        let (unpacked, home, input, script) = match host {
            "gradescope" => {
                ("root/source", "root/source", "root/submission", "root/run_autograder")
            }
            _ => ("root", "root/tests", "root/student", "root/tests/run.sh"),
        };
        zip::ZipArchive::new(std::fs::File::open(scratch.path("a.zip")).unwrap())
            .unwrap()
            .extract(scratch.path(unpacked))
            .unwrap();
        // `sh` reads the script, since running a file that was just written can race with other
        // tests.
        let run = |script: &str| {
            Ran::from(Command::new("sh").arg(scratch.path(script)).output().unwrap()).exits(0)
        };
        match bundled {
            Some(_) => drop(run(&format!("{home}/setup.sh"))),
            None => {
                std::os::unix::fs::symlink(NERODE, scratch.path(&format!("{home}/nerode"))).unwrap()
            }
        }
        if host == "gradescope" {
            std::fs::copy(scratch.path("root/source/run_autograder"), scratch.path(script))
                .unwrap();
        }
        std::fs::create_dir(scratch.path(input)).unwrap();
        files.iter().for_each(|(name, content)| scratch.write(&format!("{input}/{name}"), content));
        run(script);
        serde_json::from_str(&scratch.read("root/results/results.json")).unwrap()
    }

    #[test]
    fn gradescope_scores_right_wrong_empty_and_unreadable_work() {
        let right = results("gradescope", &[("q1.txt", RIGHT_1), ("q2.txt", RIGHT_2)]);
        assert_eq!(
            (&right["score"], &right["tests"][1]["status"], &right["output_format"]),
            (&20.0.into(), &"passed".into(), &"text".into())
        );
        for (files, told) in [
            (&[("q1.txt", "∅")][..], "should accept \"ab\""),
            (&[], "Nothing was handed in"),
            (&[("q1.txt", "(a")], "never closed"),
        ] {
            let found = results("gradescope", files);
            assert_eq!(
                (found["score"].as_f64(), found["tests"][0]["status"].as_str()),
                (Some(0.0), Some("failed"))
            );
            assert_holds(found["tests"][0]["output"].as_str().unwrap(), told);
        }
    }

    #[test]
    fn an_autograder_explains_but_gives_no_hint_unless_the_set_asks() {
        let found = results("gradescope", &[("q1.txt", "(a+b)*b")]);
        let output = found["tests"][0]["output"].as_str().unwrap();
        assert!(
            output.contains("Every word in the language") && !output.contains("Look"),
            "{output}"
        );
        let scratch = Scratch::with_class(&format!("feedback = 'hints'\n{TWO_PROBLEMS}"), &[]);
        let command = ["export", "gradescope", "problems.toml", "--out", "a.zip", "--source", "x"];
        scratch.run(&command).exits(0).says("q1 and q2");
    }

    #[test]
    fn prairielearn_charges_no_attempt_for_unreadable_work() {
        let half = results("prairielearn", &[("q1.txt", RIGHT_1), ("q2.txt", "∅")]);
        assert_eq!(
            (
                &half["gradable"],
                &half["score"],
                &half["tests"][1]["points"],
                &half["tests"][1]["max_points"]
            ),
            (&true.into(), &0.5.into(), &0.0.into(), &10.0.into())
        );
        for files in [&[("q1.txt", "(a"), ("q2.txt", "a")][..], &[]] {
            let found = results("prairielearn", files);
            assert_eq!((found["gradable"].as_bool(), found.get("tests")), (Some(false), None));
            assert_holds(found["format_errors"][0].as_str().unwrap(), "q1: ");
        }
    }
}
