//! What once took quadratic time or memory, the lock on a folder, and what a regrade leaves alone.

use crate::scratch::{RIGHT_1, Scratch, TWO_PROBLEMS, assert_holds, decision, graded, sentences};
use crate::scratch::{files_below, trust};

#[test]
fn a_refusal_names_the_limit_that_was_met() {
    let numbered = |count, each: fn(usize) -> String| String::from_iter((0..count).map(each));
    let prefixes = numbered(201, |it| format!("<a xmlns:p{it}='u'/>"));
    let attributes = numbered(201, |it| format!(" a{it} = ''"));
    let nodes = numbered(2_000, |it| format!("n{it};"));
    for (answer, reason) in [
        (format!("<structure>{prefixes}</structure>"), "more than 200 different prefixes"),
        (format!("<structure{attributes}/>"), "a tag with more than 200 attributes"),
        (numbered(201, |it| format!("X{it} = a\n")) + "X0", "more than 200 named parts"),
        (
            format!("digraph {{ node [label=\"{}\"]; {nodes} }}", "a".repeat(30_000)),
            "Reading it used up its budget of",
        ),
    ] {
        let entry = graded(TWO_PROBLEMS, &answer);
        assert_eq!(trust(&entry), "needs-review");
        assert_holds(&sentences(&entry, "feedback"), reason);
    }
}

#[test]
fn a_pasted_log_hides_neither_a_rival_nor_another_problems_answer() {
    let log = |lines| "INFO worker fetched item a in time\n".repeat(lines);
    let rival = graded(TWO_PROBLEMS, &format!("{RIGHT_1}\n\n{}\nab*\n", log(900)));
    assert_eq!(trust(&rival), "needs-review");
    assert_holds(&sentences(&rival, "feedback"), "languages differ");

    let long = format!("{RIGHT_1}\n\n{}\nq2: ab*\n", log(8_000));
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/q1.txt", &long)]);
    scratch.grade("in");
    let problems = &scratch.report("student-01")["problem"];
    assert_holds(&sentences(&problems[0], "feedback"), "ore than 2000 lines or formulas");
    assert_eq!([trust(&problems[0]), trust(&problems[1])], ["needs-review"; 2]);
}

#[test]
fn two_answers_in_one_file_are_not_called_two_files() {
    let set = "format = 1\nalphabet = '01'\n\
               [[problem]]\nid = 'q1'\npoints = 1\nanswer = 'dfa'\nreference = '1'\n\
               [[problem]]\nid = 'q2'\npoints = 1\nanswer = 'regex'\nreference = '0*10*'\n";
    let sheet = "Z = 0*\n\n## q2\n\nZ1Z\n";
    let scratch = Scratch::with_class(set, &[("student-01/hw.md", sheet)]);
    scratch.grade("in").says("Two parts of the file hw.md answer this problem");
}

#[test]
fn a_long_chain_of_optional_symbols_is_converted_within_a_small_budget() {
    let arcs = (0..1_500).map(|it| format!("{it}\t{0}\ta\ta\n{it}\t{0}\t@0@\t@0@\n", it + 1));
    let scratch = Scratch::new();
    scratch.write("chain.att", String::from_iter(arcs) + "1500\n");
    let convert = ["convert", "chain.att", "--to", "min-dfa", "--format", "stats"];
    scratch.run(&[&convert[..], &["--budget", "5000000"]].concat()).exits(0).says("states = 1502");
}

#[test]
fn a_fault_far_down_a_sheet_is_given_its_own_line() {
    let sheet = format!("q1: {RIGHT_1}\n{}q2: (ab\n", "\n".repeat(900));
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/hw.txt", &sheet)]);
    scratch.grade("in").says("Line 902, column 5: this `(` is never closed");
}

#[test]
fn students_who_hand_in_the_same_file_are_shown_their_own() {
    let files =
        [("student-01/q1.txt", "(a"), ("student-02/q1.txt", "(a"), ("student-03/Q1.md", "(a")];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.grade("in");
    for (path, _) in files {
        let (student, file) = path.split_once('/').unwrap();
        assert_eq!(scratch.report(student)["problem"][0]["file"].as_str(), Some(file));
        let page = scratch.read(&format!("out/review/{student}.html"));
        assert_holds(&page, &format!("<p class=\"file\">{file}</p><div class=\"passage\">"));
    }
}

#[cfg(unix)]
#[test]
fn a_second_run_into_a_folder_writes_nothing_while_the_first_holds_it() {
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/q1.txt", RIGHT_1)]);
    scratch.grade("in").exits(0);
    let before = files_below(&scratch.path("out"));
    scratch.write("in/student-01/q1.txt", "a");
    // As a run holds it, and in a process of its own, so that it can be killed.
    let mut holder = std::process::Command::new("sleep");
    let folder = std::fs::File::open(scratch.path("out")).unwrap();
    folder.lock().unwrap();
    let mut first = holder.arg("600").stdin(folder).spawn().unwrap();
    drop(holder);
    let second = scratch.grade("in");
    first.kill().and_then(|()| first.wait()).unwrap();
    second.exits(2).says("another nerode is writing to out");
    assert!(files_below(&scratch.path("out")) == before);
    assert_eq!(scratch.grades(&[]), "student-01,0,0,0");
}

#[cfg(unix)]
#[test]
fn a_regrade_replaces_only_the_files_that_change() {
    use std::os::unix::fs::MetadataExt;

    let files =
        [("student-01/q1.txt", "(a"), ("student-02/q1.txt", "(b"), ("student-03/q1.txt", "a")];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    let stamps = || {
        scratch.grade("in").exits(0);
        let stamp = |(name, _): (String, _)| {
            let file = scratch.path(&format!("out/{name}")).metadata().unwrap();
            (name, file.ino(), file.modified().unwrap())
        };
        Vec::from_iter(files_below(&scratch.path("out")).into_iter().map(stamp))
    };
    let first = stamps();
    assert_eq!(stamps(), first);
    scratch.write("overrides.toml", decision("student-01", "q1", "score = 1"));
    let replaced = stamps().into_iter().filter(|it| !first.contains(it) && it.0.contains('/'));
    let own = ["review/student-01.html", "students/student-01.html", "students/student-01.toml"];
    assert_eq!(Vec::from_iter(replaced.map(|it| it.0)), own);
}
