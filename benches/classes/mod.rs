//! Seeded classes for the benchmarks. Each goes into `class/`, beside its `problems.toml`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use nerode::automata::Budget;
use nerode::convert::{self, EnfaMethod};
use nerode::formats::{self, Format, Machine};
use rand::RngExt;

use crate::common;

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

/// Also removes any earlier class.
fn write_set(folder: &Path, settings: &str) {
    let _ = fs::remove_dir_all(folder.join("class"));
    let problems = REFERENCES.iter().enumerate().map(|(number, text)| {
        format!("[[problem]]\nid = 'q{number}'\npoints = 10\nreference = '{text}'\n")
    });
    fs::write(
        folder.join("problems.toml"),
        format!("format = 1\nalphabet = 'ab'\n{settings}\n{}", problems.collect::<String>()),
    )
    .unwrap();
}

/// Ten problems, half answered by regex and half by DFA. Of the answers 60% are right, 35% have one
/// or two random slips, and 5% are unrelated.
pub(crate) fn write_mixed(folder: &Path, students: usize) {
    write_set(folder, "");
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

/// Ten problems with full feedback. Each answer is the reference with a symbol replaced by a small
/// regex, and no two are the same.
pub(crate) fn write_distinct_regexes(folder: &Path, students: usize) {
    write_set(folder, "feedback = 'full'");
    let (mut random, mut seen) = (common::random(5), BTreeSet::from(REFERENCES.map(String::from)));
    for student in 0..students {
        let own = folder.join(format!("class/student-{student:05}"));
        fs::create_dir_all(&own).unwrap();
        for (number, reference) in REFERENCES.iter().enumerate() {
            let mut text = reference.to_string();
            while !seen.insert(text.clone()) {
                let places = Vec::from_iter(text.match_indices(['a', 'b']).map(|(at, _)| at));
                let (at, size) =
                    (places[random.random_range(0..places.len())], random.random_range(1..=3));
                text.replace_range(at..=at, &common::random_regex(&mut random, size));
            }
            fs::write(own.join(format!("q{number}.txt")), text).unwrap();
        }
    }
}

/// Answers below every limit that are costly to read or to explain, each from a student of its own.
pub(crate) fn write_costly(folder: &Path) {
    write_set(folder, "");
    let numbered = |count, each: fn(usize) -> String| String::from_iter((0..count).map(each));
    let (prefixes, nodes) = (
        numbered(40_000, |it| format!(" xmlns:p{it}='u'")),
        numbered(20_000, |it| format!("n{it};")),
    );
    let answers = [
        "a^{400000}".into(),
        "ab*\n".repeat(500_000),
        "- ab*\n".repeat(300_000),
        "S -> aS | b\n".repeat(80_000),
        format!("<structure{prefixes}>{}</structure>", "<a xmlns:z='u'/>".repeat(60_000)),
        format!("digraph {{ node [label=\"{}\"]; {nodes} }}", "a".repeat(150_000)),
    ];
    for (student, answer) in answers.iter().enumerate() {
        let own = folder.join(format!("class/student-{student:05}"));
        fs::create_dir_all(&own).unwrap();
        fs::write(own.join("q0.txt"), answer).unwrap();
    }
}
