//! Whole-process times and peak memory: `cargo bench --bench side_by_side`. It needs `foma` and GNU
//! `time`, which are Debian packages of those names.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use nerode::automata::Budget;
use nerode::convert::{self, EnfaMethod};
use nerode::formats::{self, Format, Machine};
use rand::RngExt;

const NERODE: &str = env!("CARGO_BIN_EXE_nerode");

struct Run {
    seconds: f64,
    megabytes: f64,
    stdout: String,
}

/// The median of three runs in `folder`. Each starts without reports.
fn measure(folder: &Path, command: &[&str]) -> Run {
    let mut runs = [(); 3].map(|()| {
        let _ = fs::remove_dir_all(folder.join("reports"));
        let start = Instant::now();
        let output = Command::new("time")
            .args(["-f", "%M"])
            .args(command)
            .current_dir(folder)
            .output()
            .expect("GNU time is installed");
        let (seconds, stderr) =
            (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success(), "{command:?} failed: {stderr}");
        let kilobytes: f64 = stderr.lines().last().unwrap().parse().unwrap();
        Run {
            seconds,
            megabytes: kilobytes / 1024.0,
            stdout: String::from_utf8_lossy(&output.stdout).into(),
        }
    });
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let [_, median, _] = runs;
    median
}

fn beside_foma(folder: &Path) {
    println!("| automaton | minimal states | foma | nerode | ratio |\n|---|---|---|---|---|");
    for (name, text) in common::large_automata() {
        fs::write(folder.join("input.att"), text).unwrap();
        let foma = measure(
            folder,
            &["foma", "-q", "-e", "read att input.att", "-e", "minimize net", "-s"],
        );
        let ours = measure(
            folder,
            &[NERODE, "convert", "input.att", "--to", "min-dfa", "--format", "stats"],
        );
        let states = ours.stdout.split_whitespace().nth(2).unwrap();
        let [theirs, own] =
            [&foma, &ours].map(|run| format!("{:.3} s, {:.0} MB", run.seconds, run.megabytes));
        println!("| {name} | {states} | {theirs} | {own} | {:.0}× |", foma.seconds / ours.seconds);
    }
}

fn pairs(folder: &Path) {
    const PAIRS: usize = 200_000;
    let lines: Vec<String> = common::regex_pairs(PAIRS)
        .iter()
        .map(|(left, right)| format!("{left}\t{right}\n"))
        .collect();
    fs::write(folder.join("pairs.tsv"), lines.concat()).unwrap();
    let run = measure(folder, &[NERODE, "equiv", "--pairs", "pairs.tsv"]);
    println!(
        "\nequiv --pairs: {:.0} pairs a second, {:.0} MB\n",
        PAIRS as f64 / run.seconds,
        run.megabytes
    );
}

/// Ten problems, half answered by regex and half by DFA. Of the answers 60% are right, 35% have one
/// or two random slips, and 5% are unrelated.
fn write_class(folder: &Path, students: usize) {
    const REFERENCES: [&str; 10] = [
        "(a|b)*ab",
        "(b|ab*a)*",
        "(b|ab)*(a|b*)",
        "(a|b)*aba(a|b)*",
        "a*b(a|ba*b)*",
        "(a|b(ab*a)*b)*",
        "b*ab*ab*",
        "(a|b)*a(a|b)(a|b)",
        "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*",
        "b*(a|ab)*bb",
    ];
    let problems = REFERENCES.iter().enumerate().map(|(number, text)| {
        format!("[[problem]]\nid = 'q{number}'\npoints = 10\nreference = '{text}'\n")
    });
    fs::write(
        folder.join("problems.toml"),
        format!("format = 1\nalphabet = 'ab'\n{}", problems.collect::<String>()),
    )
    .unwrap();

    let mut random = common::random(4);
    for student in 0..students {
        let own = folder.join(format!("class/student-{student:05}"));
        fs::create_dir_all(&own).unwrap();
        for (number, reference) in REFERENCES.iter().enumerate() {
            let kind = random.random_range(0..100);
            let regex =
                if kind < 5 { common::random_regex(&mut random, 6) } else { reference.to_string() };
            let (mut text, slips) =
                (regex.clone(), if (5..40).contains(&kind) { 1 + kind % 2 } else { 0 });
            let mut choices: Vec<char> = vec!['a', 'b'];
            if number % 2 == 1 {
                let budget = &mut Budget::default();
                let dfa = convert::minimal_dfa(
                    &convert::to_enfa(&regex.parse().unwrap(), EnfaMethod::Glushkov, budget)
                        .unwrap(),
                    budget,
                )
                .unwrap();
                text = formats::write(&Machine::from(dfa.to_nfa()), Format::Jff);
                choices = ('0'..='9').take(dfa.state_count()).collect();
            }
            let places: Vec<usize> = match number % 2 {
                0 => text.match_indices(['a', 'b']).map(|(at, _)| at).collect(),
                _ => text.match_indices("</to>").map(|(at, _)| at - 1).collect(),
            };
            for _ in 0..slips {
                let at = places[random.random_range(0..places.len())];
                text.replace_range(
                    at..=at,
                    &choices[random.random_range(0..choices.len())].to_string(),
                );
            }
            fs::write(own.join(format!("q{number}.{}", ["txt", "jff"][number % 2])), text).unwrap();
        }
    }
}

fn classes(folder: &Path) {
    println!(
        "| students | verdicts and counterexamples | with repairs and credit | with pages too |\n\
         |---|---|---|---|"
    );
    for students in [1_000, 10_000] {
        write_class(folder, students);
        let command = [NERODE, "grade", "problems.toml", "class", "--out", "reports", "--no-html"];
        let set = fs::read_to_string(folder.join("problems.toml")).unwrap();
        fs::write(
            folder.join("verdicts.toml"),
            format!("credit = 'all-or-nothing'\nfeedback = 'counterexamples'\n{set}"),
        )
        .unwrap();
        let without_repairs =
            command.map(|word| if word == "problems.toml" { "verdicts.toml" } else { word });
        let [verdicts, plain, with_pages] = [&without_repairs[..], &command[..], &command[..6]]
            .map(|command| measure(folder, command))
            .map(|run| format!("{:.2} s, {:.0} MB", run.seconds, run.megabytes));
        println!("| {students} | {verdicts} | {plain} | {with_pages} |");
    }
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, part) in [("foma", beside_foma as fn(&Path)), ("pairs", pairs), ("classes", classes)]
    {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            part(folder.path());
        }
    }
}
