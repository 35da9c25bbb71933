//! Seeded inputs for the benchmarks.

use std::collections::BTreeSet;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub(crate) type Random = Xoshiro256PlusPlus;

pub(crate) fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// AT&T text. State 0 is the start.
fn att(arcs: &BTreeSet<(u32, char, u32)>, accepting: impl IntoIterator<Item = u32>) -> String {
    let arcs = arcs.iter().map(|(from, symbol, to)| format!("{from}\t{to}\t{symbol}\t{symbol}\n"));
    arcs.chain(accepting.into_iter().map(|state| format!("{state}\n"))).collect()
}

/// "The k-th letter from the end is a", whose minimal DFA has 2^k states.
fn kth_from_last(k: u32, alphabet: &str) -> String {
    let mut arcs = BTreeSet::from([(0, 'a', 1)]);
    for symbol in alphabet.chars() {
        arcs.insert((0, symbol, 0));
        arcs.extend((1..k).map(|state| (state, symbol, state + 1)));
    }
    att(&arcs, [k])
}

/// Tabakov and Vardi's model: `density` × `states` random arcs for each of two symbols.
fn random_nfa(states: u32, density: f64, seed: u64) -> String {
    let mut random = random(seed);
    let mut arcs = BTreeSet::from([(0, 'a', 1)]);
    for (symbol, symbols_so_far) in [('a', 1.0), ('b', 2.0)] {
        while (arcs.len() as f64) < symbols_so_far * density * f64::from(states) {
            arcs.insert((random.random_range(0..states), symbol, random.random_range(0..states)));
        }
    }
    att(&arcs, (0..states).filter(|_| random.random()))
}

/// The reachable part of a random complete DFA: about four fifths of `states`.
pub(crate) fn random_dfa(states: u32) -> String {
    let mut random = random(1);
    let mut numbers = vec![None; states as usize];
    numbers[0] = Some(0);
    let (mut arcs, mut count, mut next) = (BTreeSet::new(), 1, 0);
    while next < count {
        for symbol in ['a', 'b'] {
            let target =
                numbers[random.random_range(0..states) as usize].get_or_insert_with(|| {
                    count += 1;
                    count - 1
                });
            arcs.insert((next, symbol, *target));
        }
        next += 1;
    }
    att(&arcs, (0..count).filter(|_| random.random()))
}

/// 10,000 states with few active at a time: a search for any of 400 words of 25 letters.
fn sparse_nfa() -> String {
    let mut random = random(2);
    let mut arcs: BTreeSet<_> = "abcd".chars().map(|symbol| (0, symbol, 0)).collect();
    for state in 1..=10_000 {
        let from = if state % 25 == 1 { 0 } else { state - 1 };
        arcs.insert((from, ['a', 'b', 'c', 'd'][random.random_range(0..4_u32) as usize], state));
    }
    att(&arcs, (25..=10_000).step_by(25))
}

/// `(a+ε)(b+ε)(a+ε)…`, with an ε-move beside each symbol.
fn optional_symbols(count: u32) -> String {
    let arcs = (0..count).map(|from| {
        let (to, symbol) = (from + 1, ['a', 'b'][from as usize % 2]);
        format!("{from}\t{to}\t{symbol}\t{symbol}\n{from}\t{to}\t@0@\t@0@\n")
    });
    arcs.chain([format!("{count}\n")]).collect()
}

/// With `|` for union, which every tool reads.
pub(crate) fn random_regex(random: &mut Random, symbols: u32) -> String {
    let text = if symbols == 1 {
        String::from(if random.random() { "a" } else { "b" })
    } else {
        let split = random.random_range(1..symbols);
        let (left, right) = (random_regex(random, split), random_regex(random, symbols - split));
        if random.random_bool(0.45) { format!("({left}|{right})") } else { left + &right }
    };
    if random.random_bool(0.2) { format!("({text})*") } else { text }
}

/// Regexes of 10 to 40 symbols. Two thirds of the pairs are equal by a law of Kleene algebra.
pub(crate) fn regex_pairs(count: usize) -> Vec<(String, String)> {
    let mut random = random(3);
    let pair = |number: usize| {
        let size = random.random_range(5..=13);
        let (x, y) = (random_regex(&mut random, size), random_regex(&mut random, size));
        match number % 3 {
            0 => (format!("({x}|{y})*"), format!("({x})*({y}({x})*)*")),
            1 => (format!("({x}{y})*{x}"), format!("{x}({y}{x})*")),
            _ => (x + &y, random_regex(&mut random, 2 * size)),
        }
    };
    (0..count).map(pair).collect()
}

/// A seed whose subset construction is large. Most are small.
pub(crate) fn hard_nfa() -> String {
    random_nfa(200, 1.25, 219)
}

/// The rows that are compared with foma, by name.
pub(crate) fn large_automata() -> Vec<(&'static str, String)> {
    let letters: String = ('0'..='z').filter(char::is_ascii_alphanumeric).collect();
    vec![
        ("20th-from-last", kth_from_last(20, "ab")),
        ("random-nfa-200", hard_nfa()),
        ("random-nfa-300", random_nfa(300, 2.0, 29)),
        ("random-dfa", random_dfa(1_000_000)),
        ("sparse-nfa-10000", sparse_nfa()),
        ("62-letters", kth_from_last(16, &letters)),
        ("5000-optional", optional_symbols(5_000)),
    ]
}
