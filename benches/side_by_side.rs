//! Whole-process times and peak memory: `cargo bench --bench side_by_side`. It needs `foma` and GNU
//! `time`, which are Debian packages of those names.
//!
//! `NERODE_BASELINE` may name another build, which then grades the same classes in turn with this
//! one. `NERODE_AUTOMATA` may name a folder of AT&T files: `NAME-0.att` is minimised, or compared
//! with `NAME-1.att` if there is one.

mod classes;
mod common;

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fmt, fs};

const NERODE: &str = env!("CARGO_BIN_EXE_nerode");

const GRADE: [&str; 6] = ["grade", "problems.toml", "class", "--out", "reports", "--no-html"];

struct Run {
    seconds: f64,
    megabytes: f64,
    stdout: String,
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3} s, {:.0} MB", self.seconds, self.megabytes)
    }
}

/// It starts without reports.
fn run_once(folder: &Path, command: &[&str]) -> Run {
    let _ = fs::remove_dir_all(folder.join("reports"));
    let start = Instant::now();
    let output = Command::new("time").args(["-f", "%M"]).args(command).current_dir(folder).output();
    let (seconds, output) = (start.elapsed().as_secs_f64(), output.expect("GNU time is installed"));
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)), "{command:?} failed: {stderr}");
    let kilobytes: f64 = stderr.lines().last().unwrap().parse().unwrap();
    Run {
        seconds,
        megabytes: kilobytes / 1024.0,
        stdout: String::from_utf8_lossy(&output.stdout).into(),
    }
}

/// The median of three runs of each command. They take turns, so that a busy host slows them alike.
fn measure(folder: &Path, commands: &[Vec<&str>]) -> Vec<Run> {
    let mut runs = Vec::from_iter(commands.iter().map(|_| Vec::new()));
    for _ in 0..3 {
        runs.iter_mut().zip(commands).for_each(|(own, it)| own.push(run_once(folder, it)));
    }
    let median = |mut own: Vec<Run>| {
        own.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        own.swap_remove(1)
    };
    runs.into_iter().map(median).collect()
}

/// One file is minimised, and two are compared.
fn print_beside_foma(folder: &Path, name: &str, files: &[&str]) {
    let reads = Vec::from_iter(files.iter().map(|file| format!("read att {file}")));
    let mut foma = vec!["foma", "-q"];
    foma.extend(reads.iter().flat_map(|read| ["-e", read, "-e", "minimize net"]));
    let ours = match files {
        [one, other] => {
            foma.extend(["-e", "test equivalent"]);
            vec![NERODE, "equiv", one, other]
        }
        _ => vec![NERODE, "convert", files[0], "--to", "min-dfa", "--format", "stats"],
    };
    foma.push("-s");
    let runs = measure(folder, &[foma, ours]);
    let (theirs, own) = (&runs[0], &runs[1]);
    let result = own.stdout.lines().next().unwrap();
    println!("| {name} | {result} | {theirs} | {own} | {:.1}× |", theirs.seconds / own.seconds);
}

fn beside_foma(folder: &Path) {
    println!("| automaton | result | foma | nerode | ratio |\n|---|---|---|---|---|");
    for (name, text) in common::large_automata() {
        fs::write(folder.join("input.att"), text).unwrap();
        print_beside_foma(folder, name, &["input.att"]);
    }
    let Ok(given) = env::var("NERODE_AUTOMATA") else { return };
    let files = fs::read_dir(&given).unwrap().map(|it| it.unwrap().path().display().to_string());
    let mut files = Vec::from_iter(files);
    files.sort();
    for name in files.iter().filter_map(|file| file.strip_suffix("-0.att")) {
        let own = ["-0.att", "-1.att"].map(|end| format!("{name}{end}"));
        let own = Vec::from_iter(own.iter().filter(|it| files.contains(it)).map(String::as_str));
        print_beside_foma(folder, name.rsplit('/').next().unwrap(), &own);
    }
}

fn pairs(folder: &Path) {
    const PAIRS: usize = 200_000;
    let lines: Vec<String> = common::regex_pairs(PAIRS)
        .iter()
        .map(|(left, right)| format!("{left}\t{right}\n"))
        .collect();
    fs::write(folder.join("pairs.tsv"), lines.concat()).unwrap();
    let run = &measure(folder, &[vec![NERODE, "equiv", "--pairs", "pairs.tsv"]])[0];
    println!(
        "\nequiv --pairs: {:.0} pairs a second, {:.0} MB\n",
        PAIRS as f64 / run.seconds,
        run.megabytes
    );
}

/// With the baseline beside it, if there is one.
fn print_grading(folder: &Path, name: &str, arguments: &[&str]) {
    let baseline = env::var("NERODE_BASELINE").ok();
    let programs = [NERODE].into_iter().chain(baseline.as_deref());
    let runs = measure(folder, &Vec::from_iter(programs.map(|it| [&[it], arguments].concat())));
    let beside = runs.get(1).map(|it| format!("{it} | {:.2} |", runs[0].seconds / it.seconds));
    println!("| {name} | {} | {}", runs[0], beside.unwrap_or_default());
}

fn classes(folder: &Path) {
    println!("| class | nerode | baseline | share of its time |\n|---|---|---|---|");
    for students in [1_000, 10_000] {
        classes::write_mixed(folder, students);
        print_grading(folder, &format!("{students} students, with repairs"), &GRADE);
        print_grading(folder, &format!("{students} students, with pages too"), &GRADE[..5]);
    }
    let set = fs::read_to_string(folder.join("problems.toml")).unwrap();
    let plain = format!("credit = 'all-or-nothing'\nfeedback = 'counterexamples'\n{set}");
    fs::write(folder.join("problems.toml"), plain).unwrap();
    print_grading(folder, "10000 students, verdicts alone", &GRADE);
    classes::write_distinct_regexes(folder, 450);
    print_grading(folder, "4500 distinct regexes", &GRADE);
}

fn costly(folder: &Path) {
    classes::write_costly(folder);
    println!("\nsix costly answers: {}", measure(folder, &[[&[NERODE], &GRADE[..5]].concat()])[0]);
}

/// Each decision is a new transcription, so that it is graded and its group is made.
fn decisions(folder: &Path) {
    classes::write_mixed(folder, 300);
    let mut times = Vec::new();
    let decide_all = |decide: &mut dyn FnMut(&str) -> Result<usize, String>| {
        let (mut overrides, mut random) = (String::new(), common::random(6));
        for student in 0..100 {
            let (problem, answer) = (student % 10, common::random_regex(&mut random, 6));
            overrides += &format!(
                "[[override]]\nstudent = 'student-{student:05}'\nproblem = 'q{problem}'\n\
                 answer = '{answer}'\n"
            );
            let start = Instant::now();
            assert_eq!(decide(&overrides), Ok(1));
            times.push(start.elapsed());
        }
    };
    nerode::harness::decide_in_memory(folder, &folder.join("class"), decide_all).unwrap();
    times.sort();
    println!(
        "\none decision among 300 students: median {:.1?}, at most {:.1?}",
        times[50], times[99]
    );
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let wanted: Vec<String> = env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let parts = [
        ("foma", beside_foma as fn(&Path)),
        ("pairs", pairs),
        ("classes", classes),
        ("costly", costly),
        ("decisions", decisions),
    ];
    for (name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            part(folder.path());
        }
    }
}
