//! Budgets, and the paths that only large automata take. The harness covers the rest.

use super::*;
use crate::automata::{Budget, Nfa, Work};
use crate::regex::Regex;

fn regex(text: &str) -> Regex {
    text.parse().unwrap()
}

fn thompson(text: &str) -> Nfa {
    to_enfa(&regex(text), EnfaMethod::Thompson, &mut Budget::default()).unwrap()
}

#[test]
fn every_step_that_can_explode_stops_at_its_budget() {
    let small = || Budget::new(20_000);
    for method in [EnfaMethod::Sipser, EnfaMethod::Glushkov] {
        let nested = regex(&format!("(a{}){}", "+b".repeat(200), "*".repeat(100)));
        assert_eq!(to_enfa(&nested, method, &mut small()).unwrap_err().work, Work::RegexToNfa);
    }
    assert_eq!(
        remove_epsilon(&thompson("(a?)^200"), &mut small()).unwrap_err().work,
        Work::EpsilonRemoval
    );
    for wide in ["(a+b)*a(a+b)^14", "(a+b)*a(a+b)^140"] {
        assert_eq!(
            minimal_dfa(&thompson(wide), &mut Budget::new(50_000)).unwrap_err().work,
            Work::Subsets
        );
    }
    let dfa = minimal_dfa(&thompson("(a+b)*a(a+b)^4"), &mut small()).unwrap().to_nfa();
    for method in [RegexMethod::Eliminate, RegexMethod::Kleene] {
        let Err(ToRegexError::Budget(exceeded)) = to_regex(&dfa, method, &mut small()) else {
            panic!("{method:?} did not stop at its budget")
        };
        assert_eq!(exceeded.work, Work::NfaToRegex);
    }
}

#[test]
fn a_large_dfa_has_one_table_on_any_number_of_threads() {
    let nfa = thompson("(a+b)*a(a+b)^13");
    let [one, several] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| determinize(&nfa, &mut Budget::default()).unwrap())
    });
    assert!(one == several);
    assert_eq!(one.state_count(), (1 << 14) + 1);
    let minimal = minimize(&one);
    assert_eq!(minimal.state_count(), 1 << 14);
    assert!(minimal == minimize::minimize_observed(&one, |_| {}).0);
}

#[test]
fn a_long_chain_is_finished_by_hopcroft_when_hashing_gives_up() {
    let minimal = minimal_dfa(&thompson("(a^9000)*+(a^18000)*"), &mut Budget::default()).unwrap();
    assert_eq!(minimal.state_count(), 9_000);
}

#[test]
fn a_wide_alphabet_costs_no_more_than_its_classes() {
    let minimal = minimal_dfa(&thompson("Σ*aΣ^9"), &mut Budget::new(1_000_000)).unwrap();
    assert_eq!((minimal.state_count(), minimal.alphabet().len()), (1 << 10, 62));
}
