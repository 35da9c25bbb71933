//! Running a property on seeded random bytes, and shrinking a failure.

use std::panic::{AssertUnwindSafe, catch_unwind};

use arbitrary::Unstructured;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::{Checked, Input, Property};

const CASE_BYTES: usize = 1_200;
const MOST_SHRINK_TRIES: usize = 20_000;

pub(crate) struct Failure {
    /// The number of the first case that failed.
    pub(crate) case: usize,
    pub(crate) report: String,
}

pub(crate) fn first_failure(
    property: &Property,
    seed: u64,
    cases: usize,
    on_case: impl Fn() + Sync,
) -> Option<Failure> {
    let case = (0..cases).into_par_iter().find_first(|&case| {
        on_case();
        outcome(property, &input(property, seed, case)).is_err()
    })?;
    let smallest = shrink(input(property, seed, case), |bytes| outcome(property, bytes).is_err());
    Some(Failure {
        case,
        report: outcome(property, &smallest)
            .err()
            .unwrap_or_else(|| "it failed once, and not again".into()),
    })
}

/// Enough for one case.
pub(super) fn bytes(seed: u64) -> Vec<u8> {
    let mut bytes = vec![0; CASE_BYTES];
    Xoshiro256PlusPlus::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

fn input(property: &Property, seed: u64, case: usize) -> Vec<u8> {
    let stream = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64().wrapping_add(case as u64);
    let bytes = bytes(stream);
    match property.input {
        Input::Choices(_) => bytes,
        Input::File { sample, .. } => sample(&mut Unstructured::new(&bytes)),
    }
}

fn outcome(property: &Property, bytes: &[u8]) -> Checked {
    catch_unwind(AssertUnwindSafe(|| property.check(bytes))).unwrap_or_else(|panic| {
        let message = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        Err(format!(
            "panicked: {}\non the bytes b\"{}\"",
            message.unwrap_or_default(),
            bytes.escape_ascii()
        ))
    })
}

/// Generators make smaller cases from fewer and lower bytes, so shrinking the bytes shrinks the
/// case.
fn shrink(mut bytes: Vec<u8>, fails: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    let mut tries = 0..MOST_SHRINK_TRIES;
    let mut adopt = |bytes: &mut Vec<u8>, candidate: Vec<u8>| {
        let is_better = tries.next().is_some() && fails(&candidate);
        if is_better {
            *bytes = candidate;
        }
        is_better
    };
    loop {
        let before = bytes.clone();
        for length in [256, 64, 16, 8, 4, 3, 2, 1] {
            for at in (0..bytes.len()).rev().step_by(length.max(4) / 4) {
                if at + length <= bytes.len() {
                    let candidate = [&bytes[..at], &bytes[at + length..]].concat();
                    adopt(&mut bytes, candidate);
                }
            }
        }
        for at in 0..bytes.len() {
            for lower in 0..bytes[at].min(12) {
                let candidate = [&bytes[..at], &[lower], &bytes[at + 1..]].concat();
                if adopt(&mut bytes, candidate) {
                    break;
                }
            }
        }
        if bytes == before {
            return bytes;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::generate;

    #[test]
    fn a_false_claim_fails_and_shrinks_to_a_tiny_regex() {
        let has_no_b = |choices: &mut Unstructured| {
            let text = generate::regex(choices, 20).to_string();
            if text.contains('b') { Err(text) } else { Ok(()) }
        };
        let property = Property { name: "", claim: "", input: Input::Choices(has_no_b) };
        let report = first_failure(&property, 1, 100, || {}).unwrap().report;
        assert!(report.contains('b') && report.chars().count() <= 3, "{report}");
    }
}
