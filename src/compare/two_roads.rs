//! The verdict: two independent roads that must agree.
//!
//! Road 1 takes each side to its minimal DFA, checks that by the round trip, and compares the two
//! tables. Road 2 compares NFAs lazily; for a regex it starts from another construction than road
//! 1.
//!
//! The roads share the parser, the walk over its tree, `Nfa` and `WordTree`. Road 2 takes road 1's
//! Thompson automaton if Glushkov's passes its budget. All else stays apart, however alike it
//! looks.

use serde::Serialize;

use super::{Difference, MOST_WORDS, Memo, antichain, product};
use crate::automata::{Alphabet, Budget, BudgetExceeded, Dfa, Nfa};
use crate::convert::round_trip::return_leg;
use crate::convert::{EnfaMethod, SymbolClasses, minimal_dfa, to_small_enfa};
use crate::limits;
use crate::regex::Regex;

/// Road 2 stores little for each step, and must finish, so it gets this many times the budget.
const LAZY_FACTOR: u64 = limits::LAZY_STEPS / limits::VERDICT_STEPS;

/// Whether regex→ε-NFA→NFA→DFA→regex→DFA was run to its end, for both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RoundTrip {
    /// It came back to the same table.
    Verified,
    /// A stage passed its budget. The verdict is exact all the same.
    Skipped,
}

/// The outcome of comparing two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// Up to three words that only the left side accepts: shortest first, ties by code point.
    pub only_left: Vec<String>,
    /// The same for the right side.
    pub only_right: Vec<String>,
    /// Whether the round trip confirmed both sides.
    pub round_trip: RoundTrip,
}

impl Comparison {
    /// Whether the two languages are the same.
    pub fn is_equivalent(&self) -> bool {
        self.only_left.is_empty() && self.only_right.is_empty()
    }
}

/// Why there is no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The work was too much.
    #[error(transparent)]
    Budget(#[from] BudgetExceeded),
    /// A round trip came back with another language. This is a fault in nerode.
    #[error("the round trip changed the language, which is a fault in nerode")]
    RoundTripBroken,
    /// The two roads gave different answers. This is a fault in nerode.
    #[error("the two independent checks disagree, which is a fault in nerode")]
    RoadsDisagree,
    /// A counterexample did not hold when it was run. This is a fault in nerode.
    #[error("a counterexample failed its replay, which is a fault in nerode")]
    ReplayFailed,
}

/// Decides whether two automata have the same language, by both roads, as grading does.
///
/// ```
/// use nerode::compare::compare;
/// use nerode::convert::combinators::{star, symbol};
///
/// let comparison = compare(&star(&symbol('a')), &symbol('a'))?;
/// assert_eq!(comparison.only_left, ["", "aa", "aaa"]);
/// assert!(comparison.only_right.is_empty());
/// # Ok::<(), nerode::compare::Undecided>(())
/// ```
///
/// # Errors
/// If the lazy check passes its budget, or the cross-check fails.
pub fn compare(left: &Nfa, right: &Nfa) -> Result<Comparison, Undecided> {
    compare_within(left, right, &Budget::new(limits::VERDICT_STEPS))
}

/// As [`compare`], which allows four million steps. Each stage gets a copy of `budget`, and each
/// lazy search ten times as much.
///
/// ```
/// use nerode::automata::Budget;
/// use nerode::compare::{Undecided, compare_within};
/// use nerode::convert::combinators::symbol;
///
/// let [a, b] = ['a', 'b'].map(symbol);
/// assert!(!compare_within(&a, &b, &Budget::new(10_000))?.is_equivalent());
/// assert!(matches!(compare_within(&a, &b, &Budget::new(1)), Err(Undecided::Budget(_))));
/// # Ok::<(), Undecided>(())
/// ```
///
/// # Errors
/// If the lazy check passes its budget, or the cross-check fails.
pub fn compare_within(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Comparison, Undecided> {
    let judge = Judge::new(budget.left());
    let alphabet = left.alphabet().union(right.alphabet());
    judge.compare(&judge.of_automaton(left, &alphabet)?, &judge.of_automaton(right, &alphabet)?)
}

/// Where the two roads start for one side.
pub(crate) struct Automata {
    /// The automaton as given, or the regex's Thompson automaton.
    source: Nfa,
    /// A regex's position automaton, for road 2.
    positions: Option<Nfa>,
}

impl Automata {
    pub(crate) fn of(nfa: Nfa, alphabet: &Alphabet) -> Self {
        Self { source: nfa.with_symbols(alphabet), positions: None }
    }

    fn for_road_two(&self) -> &Nfa {
        self.positions.as_ref().unwrap_or(&self.source)
    }
}

/// Where road 1 ends for one side.
#[derive(Clone)]
pub(super) struct Table {
    minimal: Dfa,
    round_trip: RoundTrip,
}

/// One side of a comparison, taken as far along road 1 as the budget allows.
pub(crate) struct Language {
    automata: Automata,
    table: Option<Table>,
}

impl Language {
    pub(crate) fn nfa(&self) -> &Nfa {
        self.automata.for_road_two()
    }

    pub(crate) fn minimal(&self) -> Option<&Dfa> {
        self.table.as_ref().map(|table| &table.minimal)
    }

    pub(crate) fn accepts(&self, word: &str) -> bool {
        self.automata.source.accepts(word)
    }
}

/// Compares languages. Every stage gets a fresh budget, so no result depends on an earlier one.
pub(crate) struct Judge {
    steps: u64,
    return_legs: Memo<Dfa, Result<RoundTrip, Undecided>>,
}

impl Judge {
    pub(crate) fn new(steps: u64) -> Self {
        Self { steps, return_legs: Memo::default() }
    }

    pub(crate) fn stop_remembering(&mut self) {
        self.return_legs.close();
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.steps)
    }

    pub(crate) fn lazy_budget(&self) -> Budget {
        Budget::new(self.steps.saturating_mul(LAZY_FACTOR))
    }

    pub(crate) fn of_regex(
        &self,
        regex: &Regex,
        alphabet: &Alphabet,
    ) -> Result<Language, Undecided> {
        self.tabulated(self.automata_of(regex, alphabet)?)
    }

    pub(crate) fn of_automaton(
        &self,
        nfa: &Nfa,
        alphabet: &Alphabet,
    ) -> Result<Language, Undecided> {
        self.tabulated(Automata::of(nfa.clone(), alphabet))
    }

    pub(crate) fn automata_of(
        &self,
        regex: &Regex,
        alphabet: &Alphabet,
    ) -> Result<Automata, Undecided> {
        let thompson = to_small_enfa(regex, EnfaMethod::Thompson, &mut self.lazy_budget())?;
        let positions = to_small_enfa(regex, EnfaMethod::Glushkov, &mut self.budget()).ok();
        Ok(Automata { source: thompson.with_symbols(alphabet), positions })
    }

    fn tabulated(&self, automata: Automata) -> Result<Language, Undecided> {
        Ok(Language { table: self.table(&automata, self.budget())?, automata })
    }

    pub(super) fn table(
        &self,
        automata: &Automata,
        mut budget: Budget,
    ) -> Result<Option<Table>, Undecided> {
        let Ok(minimal) = minimal_dfa(&automata.source, &mut budget) else { return Ok(None) };
        Ok(Some(Table { round_trip: self.check_return_leg(&minimal)?, minimal }))
    }

    fn check_return_leg(&self, minimal: &Dfa) -> Result<RoundTrip, Undecided> {
        let is_too_large = |cells: usize| cells > limits::ROUND_TRIP_CELLS;
        // Equal columns would only repeat one another on the way back.
        if minimal.alphabet().is_wide()
            && !is_too_large(minimal.state_count())
            && let Some(classes) = SymbolClasses::of(&minimal.to_nfa())
        {
            return self.check_return_leg(&classes.narrow_dfa(minimal));
        }
        if is_too_large(minimal.table().len()) {
            return Ok(RoundTrip::Skipped);
        }
        self.return_legs.get_or_compute(minimal, || match return_leg(minimal, &mut self.budget()) {
            Ok(leg) if leg.returns_to(minimal) => Ok(RoundTrip::Verified),
            Ok(_) => Err(Undecided::RoundTripBroken),
            Err(_) => Ok(RoundTrip::Skipped),
        })
    }

    pub(crate) fn compare(
        &self,
        left: &Language,
        right: &Language,
    ) -> Result<Comparison, Undecided> {
        let by_tables = self.by_tables([left.table.as_ref(), right.table.as_ref()]);
        let sides = [&left.automata, &right.automata];
        let lazily = self.lazily(sides, if by_tables.is_some() { 1 } else { MOST_WORDS })?;
        replayed(agreed(by_tables, lazily)?, sides)
    }

    /// `None` if a table is missing, or the search passes its budget.
    pub(super) fn by_tables(&self, [left, right]: [Option<&Table>; 2]) -> Option<Comparison> {
        let (left, right, budget) = (left?, right?, &mut self.lazy_budget());
        let Difference { only_left, only_right } =
            product::difference(&left.minimal, &right.minimal, MOST_WORDS, budget).ok()?;
        let round_trip = match left.round_trip {
            RoundTrip::Verified => right.round_trip,
            skipped => skipped,
        };
        Some(Comparison { only_left, only_right, round_trip })
    }

    pub(super) fn lazily(
        &self,
        sides: [&Automata; 2],
        most: usize,
    ) -> Result<Comparison, BudgetExceeded> {
        let [left, right] = sides.map(Automata::for_road_two);
        let Difference { only_left, only_right } =
            antichain::difference(left, right, most, &self.lazy_budget())?;
        Ok(Comparison { only_left, only_right, round_trip: RoundTrip::Skipped })
    }
}

pub(super) fn agreed(
    by_tables: Option<Comparison>,
    lazily: Comparison,
) -> Result<Comparison, Undecided> {
    match by_tables {
        Some(found) if least_words(&found) == least_words(&lazily) => Ok(found),
        Some(_) => Err(Undecided::RoadsDisagree),
        None => Ok(lazily),
    }
}

pub(super) fn replayed(
    found: Comparison,
    [left, right]: [&Automata; 2],
) -> Result<Comparison, Undecided> {
    let separates = |words: &[String], accepting: &Automata, rejecting: &Automata| {
        words.iter().all(|word| accepting.source.accepts(word) && !rejecting.source.accepts(word))
    };
    let holds =
        separates(&found.only_left, left, right) && separates(&found.only_right, right, left);
    if holds { Ok(found) } else { Err(Undecided::ReplayFailed) }
}

fn least_words(found: &Comparison) -> [Option<&String>; 2] {
    [found.only_left.first(), found.only_right.first()]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn language(judge: &Judge, text: &str) -> Language {
        judge.of_regex(&text.parse().unwrap(), &Alphabet::new("ab".chars())).unwrap()
    }

    fn compare_texts(left: &str, right: &str) -> Result<Comparison, Undecided> {
        let judge = Judge::new(100_000);
        judge.compare(&language(&judge, left), &language(&judge, right))
    }

    #[test]
    fn counterexamples_come_both_ways_least_first() {
        let comparison = compare_texts("(a+b)*a", "a(a+b)*").unwrap();
        assert_eq!(comparison.only_left, ["ba", "baa", "bba"]);
        assert_eq!(comparison.only_right, ["ab", "aab", "abb"]);
        assert_eq!(comparison.round_trip, RoundTrip::Verified);
    }

    #[test]
    fn the_lazy_road_decides_alone_when_the_dfa_is_too_large() {
        let same = compare_texts("(a+b)*a", "((a+b)*a(a+b)^30+(a*b)*+(b*a)*)a").unwrap();
        assert!(same.is_equivalent());
        assert_eq!(same.round_trip, RoundTrip::Skipped);
        let different = compare_texts("(a+b)*a", "(a+b)*a(a+b)^40").unwrap();
        assert_eq!(different.only_left, ["a", "aa", "ba"]);
        assert_eq!(different.only_right[0], "a".repeat(40) + "b");
    }

    #[test]
    fn long_counterexamples_are_found_where_the_words_in_order_are_too_many() {
        assert!(
            compare_texts("(a+b)*a(a+b)^29", "(a*b*)*a(aa+ab+ba+bb)^14(b+a)")
                .unwrap()
                .is_equivalent()
        );
        let different = compare_texts("(a+b)*a(a+b)^19", "(a+b)*a(a+b)^20").unwrap();
        assert_eq!(different.only_left, ["a".repeat(20)]);
        assert_eq!(different.only_right, [format!("ab{}", "a".repeat(19))]);
    }

    #[test]
    fn an_inclusion_that_explodes_forwards_is_proved_backwards() {
        let everything = "(a+b)*a(a+b)^24+(a+b)*b(a+b)^24+(a+b+ε)^24";
        assert!(compare_texts("(a+b)*", everything).unwrap().is_equivalent());
    }

    #[test]
    fn a_wrong_table_on_road_one_gives_no_verdict() {
        let judge = Judge::new(100_000);
        let reference = language(&judge, "a*");
        let forged = Language { table: reference.table.clone(), ..language(&judge, "aa*") };
        assert_eq!(judge.compare(&reference, &forged), Err(Undecided::RoadsDisagree));
    }

    #[test]
    fn a_counterexample_that_does_not_replay_gives_no_verdict() {
        let judge = Judge::new(100_000);
        let reference = language(&judge, "a*");
        let mut forged = language(&judge, "aa*");
        forged.automata.source = reference.automata.source.clone();
        assert_eq!(judge.compare(&reference, &forged), Err(Undecided::ReplayFailed));
    }

    #[test]
    fn a_table_that_the_return_leg_does_not_reach_gives_no_verdict() {
        let judge = Judge::new(100_000);
        let not_minimal =
            crate::convert::determinize(language(&judge, "aa*").nfa(), &mut judge.budget())
                .unwrap();
        assert_eq!(judge.check_return_leg(&not_minimal), Err(Undecided::RoundTripBroken));
    }
}
