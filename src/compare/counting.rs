//! Counting, exactly, the words of each length on which two DFAs agree.

use std::ops::AddAssign;

use num_bigint::BigUint;

use super::operations::Product;
use crate::automata::{Budget, BudgetExceeded, Dfa, Work};

/// How far two languages agree. Each part is a mean over the lengths that have such words at all,
/// so every length weighs the same, and is 0 if there is no such length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Agreement {
    /// Of the words that either side accepts, the share that both accept.
    pub(crate) on_accepted: f64,
    /// Of the words over the left side's alphabet that either rejects, the share that both reject.
    pub(crate) on_rejected: f64,
    /// The product of the two for unrelated languages that accept as many words as these do.
    pub(crate) by_chance: f64,
}

/// The agreement on all lengths from 0 to `longest`.
pub(crate) fn agreement(
    left: &Dfa,
    right: &Dfa,
    longest: u32,
    budget: &mut Budget,
) -> Result<Agreement, BudgetExceeded> {
    let product = Product::of(left, right, budget)?;
    budget.spend(product.table.len().saturating_mul(longest as usize), Work::Comparison)?;
    // The two kinds of counter give the same numbers; the small one is much faster.
    Ok(match (product.alphabet.len() as u128).checked_pow(longest) {
        Some(_) => count::<u128>(&product, longest),
        None => count::<BigUint>(&product, longest),
    })
}

trait Counter: Clone + Default + From<u8> + Into<BigUint> + for<'a> AddAssign<&'a Self> {}
impl Counter for u128 {}
impl Counter for BigUint {}

fn count<C: Counter>(product: &Product, longest: u32) -> Agreement {
    let mut words_at = vec![C::default(); product.pairs.len()];
    words_at[0] = C::from(1);
    let [mut accepted, mut rejected, mut left_density, mut right_density] =
        [(); 4].map(|()| Vec::new());
    for length in 0..=longest {
        let [mut both_accept, mut either_accepts, mut both_reject, mut either_rejects] =
            [(); 4].map(|()| C::default());
        let [mut all, mut left_accepts, mut right_accepts] = [(); 3].map(|()| C::default());
        for (pair, words) in product.pairs.iter().zip(&words_at) {
            let is_over_left_alphabet = pair.is_over_left_alphabet;
            let tallies = [
                (&mut all, is_over_left_alphabet),
                (&mut left_accepts, pair.left_accepts),
                (&mut right_accepts, is_over_left_alphabet && pair.right_accepts),
                (&mut both_accept, pair.left_accepts && pair.right_accepts),
                (&mut either_accepts, pair.left_accepts || pair.right_accepts),
                (
                    &mut both_reject,
                    is_over_left_alphabet && !pair.left_accepts && !pair.right_accepts,
                ),
                (
                    &mut either_rejects,
                    is_over_left_alphabet && !(pair.left_accepts && pair.right_accepts),
                ),
            ];
            tallies
                .into_iter()
                .filter(|&(_, counts)| counts)
                .for_each(|(tally, _)| *tally += words);
        }
        accepted.extend(share(both_accept.into(), either_accepts.into()));
        rejected.extend(share(both_reject.into(), either_rejects.into()));
        left_density.extend(share(left_accepts.into(), all.clone().into()));
        right_density.extend(share(right_accepts.into(), all.into()));
        if length < longest {
            let mut longer = vec![C::default(); words_at.len()];
            for (row, words) in product.table.chunks(product.alphabet.len().max(1)).zip(&words_at) {
                row.iter().for_each(|target| longer[target.index()] += words);
            }
            words_at = longer;
        }
    }
    let mean = |shares: Vec<f64>| shares.iter().sum::<f64>() / shares.len().max(1) as f64;
    let [left, right] = [left_density, right_density].map(mean);
    let by_chance = overlap(left, right) * overlap(1.0 - left, 1.0 - right);
    Agreement { on_accepted: mean(accepted), on_rejected: mean(rejected), by_chance }
}

/// For independent events of these chances: both, as a share of either.
fn overlap(one: f64, other: f64) -> f64 {
    let either = one + other - one * other;
    if either > 0.0 { one * other / either } else { 0.0 }
}

/// `None` if the whole is zero.
fn share(part: BigUint, whole: BigUint) -> Option<f64> {
    let excess_bits = whole.bits().saturating_sub(52);
    let top = |number: BigUint| u64::try_from(number >> excess_bits).unwrap_or(0) as f64;
    (whole.bits() > 0).then(|| top(part) / top(whole))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{EnfaMethod, minimal_dfa, to_enfa};

    fn agreement_of(left: &str, right: &str, longest: u32) -> (f64, f64) {
        let budget = &mut Budget::default();
        let [left, right] = [left, right].map(|text| {
            minimal_dfa(
                &to_enfa(&text.parse().unwrap(), EnfaMethod::Glushkov, budget).unwrap(),
                budget,
            )
            .unwrap()
        });
        let found = agreement(&left, &right, longest, budget).unwrap();
        (found.on_accepted, found.on_rejected)
    }

    #[test]
    fn lengths_without_words_do_not_count() {
        assert_eq!(agreement_of("(aa)*", "ε+aa+aaaa", 10), (3.0 / 6.0, 5.0 / 8.0));
    }

    #[test]
    fn counts_past_128_bits_are_exact() {
        // Half of the words end in a, and a quarter in ba. Lengths 0 and 1 are the exceptions.
        let (on_accepted, on_rejected) = agreement_of("(a+b)*a", "(a+b)*ba", 200);
        assert_eq!(on_accepted, 199.0 * 0.5 / 200.0);
        assert!((on_rejected - (1.0 + 0.5 + 199.0 * 2.0 / 3.0) / 201.0).abs() < 1e-12);
    }

    #[test]
    fn words_with_a_stray_letter_count_only_when_accepted() {
        assert_eq!(agreement_of("a", "a+c", 2), (0.5, 1.0));
    }
}
