//! The properties as `cargo test` runs them: on all small regexes, seeded cases and saved inputs.

use std::path::Path;

use arbitrary::Unstructured;
use rayon::prelude::*;

use super::properties::{enfa, minimize, round_trip, subsets, to_regex};
use super::{Checked, PROPERTIES, generate, naive, random};
use crate::automata::Budget;
use crate::convert::{EnfaMethod, determinize, minimal_dfa, to_enfa};
use crate::regex::{Count, Dialect, Kind, Notation, Regex};

/// Every regex over `a`, `b`, ε and ∅ with up to this many nodes.
fn all_regexes(most_nodes: usize) -> Vec<Regex> {
    let leaves = [Kind::Symbol('a'), Kind::Symbol('b'), Kind::Epsilon, Kind::Nothing];
    let mut by_size: Vec<Vec<Regex>> = vec![Vec::new(), leaves.map(Regex::new).into()];
    for size in 2..=most_nodes {
        let mut kinds: Vec<Kind> = by_size[size - 1]
            .iter()
            .map(|inner| Kind::Repeat(Box::new(inner.clone()), Count::STAR))
            .collect();
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    kinds.extend(
                        [Kind::Union, Kind::Concat]
                            .map(|kind| kind(vec![left.clone(), right.clone()])),
                    );
                }
            }
        }
        by_size.push(kinds.into_iter().map(Regex::new).collect());
    }
    by_size.concat()
}

fn every_stage(regex: &Regex) -> Checked {
    enfa::check_regex(regex)?;
    round_trip::check_trip(regex, EnfaMethod::Thompson)?;
    to_regex::check_simplifier(regex)?;
    let enfa = to_enfa(regex, EnfaMethod::Merged, &mut Budget::default()).unwrap();
    subsets::check_subsets(&enfa)?;
    to_regex::check_methods(&enfa, &[])?;
    let dfa = determinize(&enfa, &mut Budget::default()).unwrap();
    minimize::check_minimal(&dfa, &dfa.to_nfa())
}

#[test]
fn every_stage_agrees_with_the_oracle_on_all_small_regexes() {
    let regexes = all_regexes(6);
    assert_eq!(regexes.len(), 3_736);
    regexes.par_iter().for_each(|regex| assert_eq!(every_stage(regex), Ok(()), "{regex}"));
}

#[test]
fn every_property_holds_on_seeded_cases() {
    for property in PROPERTIES {
        let cases = match property.name {
            "scaling" => 30,
            // Each of these grades several answers with everything on.
            "scoring" | "reports" | "keys" => 120,
            _ => 400,
        };
        if let Some(failure) = random::first_failure(property, 1, cases, || {}) {
            panic!("{}: {}", property.name, failure.report);
        }
    }
}

#[test]
fn every_seed_and_past_finding_of_the_fuzzer_passes() {
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz");
    for property in PROPERTIES {
        assert!(
            fuzz.join(format!("fuzz_targets/{}.rs", property.name)).exists(),
            "{} has no fuzz target",
            property.name
        );
        for file in std::fs::read_dir(fuzz.join("seeds").join(property.name)).unwrap() {
            let path = file.unwrap().path();
            assert_eq!(
                property.check_fuzzed(&std::fs::read(&path).unwrap()),
                Ok(()),
                "{}",
                path.display()
            );
        }
    }
}

#[test]
fn the_regex_crate_agrees_on_membership() {
    use rand::{Rng, SeedableRng};
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(2);
    let words = naive::first_words(&['a', 'b', 'c'], 121);
    let unix = Notation::new(Dialect::Unix);
    for _ in 0..300 {
        let mut bytes = [0; 200];
        random.fill_bytes(&mut bytes);
        let regex = generate::regex(&mut Unstructured::new(&bytes), 10);
        // There `a*?` is a lazy star, and not an optional one.
        let is_stacked = |node: &Regex| {
            matches!(
                (&node.kind, node.parts()),
                (Kind::Repeat(..), [Regex { kind: Kind::Repeat(..), .. }])
            )
        };
        let text = regex.to_text(&unix);
        if text.contains('?') && regex.nodes().any(is_stacked) {
            continue;
        }
        let theirs = regex::Regex::new(&format!(
            "^(?:{})$",
            text.replace('ε', "(?:)").replace('∅', "[a&&b]")
        ))
        .unwrap();
        let enfa = to_enfa(
            &Regex::parse(&text, &unix).unwrap(),
            EnfaMethod::Thompson,
            &mut Budget::default(),
        )
        .unwrap();
        let ours = minimal_dfa(&enfa, &mut Budget::default()).unwrap();
        for word in &words {
            assert_eq!(ours.accepts(word), theirs.is_match(word), "{text} on {word:?}");
        }
    }
}

#[test]
fn the_perl_dialect_agrees_with_the_regex_crate() {
    use rand::{Rng, SeedableRng};
    let peer = |pattern: &str, words: &[String]| {
        let regex = regex::bytes::Regex::new(pattern).unwrap();
        words.iter().map(|word| regex.is_match(word.as_bytes())).collect()
    };
    (0..600).into_par_iter().for_each(|seed| {
        let mut bytes = [0; 40];
        rand::rngs::Xoshiro256PlusPlus::seed_from_u64(seed).fill_bytes(&mut bytes);
        super::fuzz_perl(&bytes, peer);
    });
}
