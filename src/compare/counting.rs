//! Counting the words of each length on which two DFAs agree.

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
    let cells = product.table.len().saturating_mul(longest as usize);
    budget.spend(cells / CELLS_PER_STEP, Work::Comparison)?;
    Ok(count(&product, longest))
}

/// An addition in a table takes a fraction of the time of a step elsewhere.
const CELLS_PER_STEP: usize = 8;

/// A pair's three marks, as a number below 8.
fn kind(left_accepts: bool, right_accepts: bool, is_over_left_alphabet: bool) -> usize {
    usize::from(left_accepts)
        | usize::from(right_accepts) << 1
        | usize::from(is_over_left_alphabet) << 2
}

/// Only ratios matter, so the counts are floating-point numbers, right to some twelve digits.
fn count(product: &Product, longest: u32) -> Agreement {
    let kinds = product
        .pairs
        .iter()
        .map(|it| kind(it.left_accepts, it.right_accepts, it.is_over_left_alphabet));
    let kinds = Vec::from_iter(kinds.map(|kind| kind as u8));
    let [mut words_at, mut longer] = [(); 2].map(|()| vec![0.0; kinds.len()]);
    // From the smallest power of two, there is the most room to grow.
    words_at[0] = f64::MIN_POSITIVE;
    let most_growth = f64::from(f64::MAX_EXP - f64::MIN_EXP - 1);
    let longest =
        longest.min((most_growth / (product.alphabet.len().max(2) as f64).log2().ceil()) as u32);
    let [mut accepted, mut rejected, mut left_density, mut right_density] =
        [(); 4].map(|()| Vec::new());
    for _ in 0..=longest {
        let mut words_of_kind = [0.0; 8];
        let columns = product.alphabet.len();
        for (pair, (words, &kind)) in words_at.iter_mut().zip(&kinds).enumerate() {
            let words = std::mem::take(words);
            if words > 0.0 {
                words_of_kind[usize::from(kind)] += words;
                product.table[pair * columns..][..columns]
                    .iter()
                    .for_each(|to| longer[to.index()] += words);
            }
        }
        std::mem::swap(&mut words_at, &mut longer);
        let of = |left, right| words_of_kind[kind(left, right, true)];
        let [both, only_left, only_right, neither] =
            [of(true, true), of(true, false), of(false, true), of(false, false)];
        let (all, stray) =
            (both + only_left + only_right + neither, words_of_kind[kind(false, true, false)]);
        accepted.extend(share(both, both + only_left + only_right + stray));
        rejected.extend(share(neither, neither + only_left + only_right));
        left_density.extend(share(both + only_left, all));
        right_density.extend(share(both + only_right, all));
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
fn share(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| part / whole)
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
    fn counts_past_128_bits_keep_their_ratios() {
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
