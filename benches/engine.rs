//! In-process timings, with regex-automata beside nerode: `cargo bench --bench engine`.

mod common;

use std::collections::HashSet;
use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use nerode::automata::{Budget, Nfa};
use nerode::compare::least_counterexample;
use nerode::convert::{self, RegexMethod};
use nerode::formats;
use nerode::regex::Notation;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

fn read(text: &str) -> Nfa {
    let reading = formats::read(text.as_bytes(), &Notation::default()).unwrap();
    reading.description.into_nfa(&mut Budget::default()).unwrap()
}

fn large_automata(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("minimal-dfa");
    group.sample_size(10);
    for (name, text) in common::large_automata() {
        let nfa = read(&text);
        group.bench_function(name, |bencher| {
            bencher.iter(|| convert::minimal_dfa(&nfa, &mut Budget::default()).unwrap())
        });
    }
}

fn threads(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("subsets");
    group.sample_size(20);
    let nfa = read(&common::hard_nfa());
    for threads in [1, 2] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        group.bench_function(format!("{threads}-threads"), |bencher| {
            bencher.iter(|| {
                pool.install(|| convert::determinize(&nfa, &mut Budget::default()).unwrap())
            });
        });
    }
}

fn are_equal_by_nerode(left: &str, right: &str) -> bool {
    least_counterexample(&left.parse().unwrap(), &right.parse().unwrap(), &Budget::default())
        .unwrap()
        .is_none()
}

/// Builds both DFAs and walks their product.
fn are_equal_by_regex_automata(left: &str, right: &str) -> bool {
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);
    let dfas = [left, right]
        .map(|text| dense::Builder::new().configure(config.clone()).build(text).unwrap());
    let start = dfas
        .each_ref()
        .map(|dfa| dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap());
    let (mut seen, mut pending) = (HashSet::from([start]), vec![start]);
    while let Some(pair) = pending.pop() {
        let [left, right] =
            [0, 1].map(|side| dfas[side].is_match_state(dfas[side].next_eoi_state(pair[side])));
        if left != right {
            return false;
        }
        let next = b"ab".map(|byte| [0, 1].map(|side| dfas[side].next_state(pair[side], byte)));
        pending.extend(next.into_iter().filter(|&next| seen.insert(next)));
    }
    true
}

fn regex_pairs(criterion: &mut Criterion) {
    let pairs = common::regex_pairs(300);
    assert!(pairs.iter().all(|(left, right)| are_equal_by_nerode(left, right)
        == are_equal_by_regex_automata(left, right)));
    let mut group = criterion.benchmark_group("pairs-on-one-thread");
    group.throughput(Throughput::Elements(pairs.len() as u64)).sample_size(20);
    for (name, are_equal) in [
        ("nerode", are_equal_by_nerode as fn(&str, &str) -> bool),
        ("regex-automata", are_equal_by_regex_automata),
    ] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| pairs.iter().filter(|(left, right)| are_equal(left, right)).count())
        });
    }
}

fn single_cases(criterion: &mut Criterion) {
    criterion.bench_function("hard-equivalence", |bencher| {
        bencher.iter(|| {
            assert!(are_equal_by_nerode(
                black_box("(a+b)*a(a+b)^19"),
                "(a*b*)*a(aa+ab+ba+bb)^9(b+a)"
            ))
        });
    });
    let dfa = read(&common::random_dfa(10));
    criterion.bench_function(&format!("short-regex-{}-states", dfa.state_count()), |bencher| {
        bencher
            .iter(|| convert::to_regex(&dfa, RegexMethod::Short, &mut Budget::default()).unwrap());
    });
}

criterion_group!(benches, large_automata, threads, regex_pairs, single_cases);
criterion_main!(benches);
