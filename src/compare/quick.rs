//! Comparing two regexes as fast as possible, by one road and with no round trip.

use rustc_hash::FxHashSet;

use super::positions::{Ends, Positions, START, SmallAutomaton};
use super::word_tree::{WordId, WordTree};
use super::{Difference, antichain, product, shortlex};
use crate::automata::{Budget, BudgetExceeded};
use crate::convert::{EnfaMethod, minimal_dfa, to_small_enfa};
use crate::regex::{Notation, Regex, fold_plain};

/// A word in exactly one of two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Counterexample {
    /// Only the left side accepts it.
    OnlyLeft(String),
    /// Only the right side accepts it.
    OnlyRight(String),
}

/// The least word on which two regexes differ: shortest first, ties by code point. `None` if
/// their languages are equal.
///
/// The answer is exact, but unlike [`compare`](super::compare) it is not checked a second way.
///
/// ```
/// use nerode::automata::Budget;
/// use nerode::compare::{Counterexample, least_counterexample};
///
/// let least = least_counterexample(&"a*".parse()?, &"aa*".parse()?, &Budget::default())?;
/// assert_eq!(least, Some(Counterexample::OnlyLeft(String::new())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the budget runs out. Each method that is tried gets a copy of it.
pub fn least_counterexample(
    left: &Regex,
    right: &Regex,
    budget: &Budget,
) -> Result<Option<Counterexample>, BudgetExceeded> {
    if let Some(decided) =
        decide_small([left, right], |regex, automaton| Some(regex.fold(automaton)))
    {
        return Ok(decided);
    }
    let nfa = |regex| {
        to_small_enfa(regex, EnfaMethod::Glushkov, &mut budget.clone())
            .or_else(|_| to_small_enfa(regex, EnfaMethod::Thompson, &mut budget.clone()))
    };
    let (left, right) = (nfa(left)?, nfa(right)?);
    let Difference { only_left, only_right } = antichain::difference(&left, &right, 1, budget)
        .or_else(|_| {
            let budget = &mut budget.clone();
            product::difference(
                &minimal_dfa(&left, budget)?,
                &minimal_dfa(&right, budget)?,
                1,
                budget,
            )
        })?;
    let least =
        only_left.iter().chain(&only_right).min_by(|one, other| shortlex(one, other)).cloned();
    Ok(least.map(|word| {
        if only_left.contains(&word) {
            Counterexample::OnlyLeft(word)
        } else {
            Counterexample::OnlyRight(word)
        }
    }))
}

/// As [`least_counterexample`], straight from two short and plain texts. `None` for any others.
pub(crate) fn decide_plain_texts(
    texts: [&str; 2],
    notation: &Notation,
) -> Option<Option<Counterexample>> {
    decide_small(texts, |text, automaton| fold_plain(text, notation, automaton))
}

fn decide_small<T>(
    sides: [T; 2],
    fold: impl Fn(T, &mut SmallAutomaton) -> Option<Ends>,
) -> Option<Option<Counterexample>> {
    let mut automata = [SmallAutomaton::EMPTY; 2];
    for (side, automaton) in sides.into_iter().zip(&mut automata) {
        automaton.rebuild(|automaton| fold(side, automaton))?;
    }
    search(&automata[0], &automata[1])
}

/// Past this many pairs of sets, antichains are the better method.
const MOST_PAIRS: usize = 512;

/// Breadth-first over pairs of sets. A set is known by its followers, since only they matter later.
/// It runs on sets in registers and builds no table, which is why it is not `product`'s search.
/// The outer `None` means that there were too many pairs.
fn search(left: &SmallAutomaton, right: &SmallAutomaton) -> Option<Option<Counterexample>> {
    let mut symbols: Vec<_> = left
        .symbols()
        .chain(right.symbols())
        .map(|symbol| (symbol, left.positions_of(symbol), right.positions_of(symbol)))
        .collect();
    symbols.sort_unstable();
    symbols.dedup();
    let differ =
        |in_left: Positions, in_right: Positions| -> Option<fn(String) -> Counterexample> {
            match (left.accepts(in_left), right.accepts(in_right)) {
                (true, false) => Some(Counterexample::OnlyLeft),
                (false, true) => Some(Counterexample::OnlyRight),
                _ => None,
            }
        };
    if let Some(side) = differ(START, START) {
        return Some(Some(side(String::new())));
    }

    let mut words = WordTree::default();
    let mut seen = FxHashSet::with_capacity_and_hasher(56, Default::default());
    let mut queue = Vec::with_capacity(32);
    queue.push(((left.followers(START), right.followers(START)), WordId::EMPTY));
    for next in 0..MOST_PAIRS {
        let Some(&((after_left, after_right), word)) = queue.get(next) else { return Some(None) };
        for &(symbol, in_left, in_right) in &symbols {
            let (in_left, in_right) = (after_left & in_left, after_right & in_right);
            if let Some(side) = differ(in_left, in_right) {
                return Some(Some(side(format!("{}{symbol}", words.spell(word)))));
            }
            let pair = (left.followers(in_left), right.followers(in_right));
            if seen.insert(pair) {
                queue.push((pair, words.extend(word, symbol)));
            }
        }
    }
    None
}
