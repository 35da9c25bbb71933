//! Comparing two regexes as fast as possible, by one road and with no round trip.

use rustc_hash::FxHashSet;

use super::word_tree::{WordId, WordTree};
use super::{Difference, antichain, product};
use crate::automata::{Budget, BudgetExceeded};
use crate::convert::{EnfaMethod, minimal_dfa, to_enfa};
use crate::regex::{Algebra, Notation, Regex, fold_plain};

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
        to_enfa(regex, EnfaMethod::Glushkov, &mut budget.clone())
            .or_else(|_| to_enfa(regex, EnfaMethod::Thompson, &mut budget.clone()))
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
    let least = only_left
        .iter()
        .chain(&only_right)
        .min_by_key(|word| (word.chars().count(), *word))
        .cloned();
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
    let mut automata = [const {
        SmallAutomaton { count: 1, follow: [0; _], by_symbol: Vec::new(), accepting: 0 }
    }; 2];
    for (side, automaton) in sides.into_iter().zip(&mut automata) {
        let whole = fold(side, automaton).filter(|_| automaton.count <= automaton.follow.len())?;
        automaton.follow[0] = whole.first;
        automaton.accepting = whole.last | if whole.is_nullable { START } else { 0 };
    }
    search(&automata[0], &automata[1])
}

/// A set of positions. Position 0 is the start.
type Positions = u128;
const START: Positions = 1;

/// Past this many pairs of sets, antichains are the better method.
const MOST_PAIRS: usize = 512;

/// The position automaton of a regex whose positions fit one [`Positions`].
struct SmallAutomaton {
    count: usize,
    follow: [Positions; Positions::BITS as usize],
    by_symbol: Vec<(char, Positions)>,
    accepting: Positions,
}

#[derive(Clone, Copy)]
struct Ends {
    is_nullable: bool,
    first: Positions,
    last: Positions,
}

impl SmallAutomaton {
    fn positions_of(&self, symbol: char) -> Positions {
        self.by_symbol
            .iter()
            .find(|&&(known, _)| known == symbol)
            .map_or(0, |&(_, positions)| positions)
    }

    fn followers(&self, set: Positions) -> Positions {
        members(set).fold(0, |all, position| all | self.follow[position])
    }

    fn connect(&mut self, before: Positions, after: Positions) {
        members(before).for_each(|position| self.follow[position] |= after);
    }
}

fn members(mut set: Positions) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

impl Algebra for SmallAutomaton {
    type Value = Ends;

    fn nothing(&mut self) -> Ends {
        Ends { is_nullable: false, first: 0, last: 0 }
    }

    fn epsilon(&mut self) -> Ends {
        Ends { is_nullable: true, first: 0, last: 0 }
    }

    fn symbol(&mut self, symbol: char) -> Ends {
        self.count += 1;
        // A regex with too many positions is only counted to its end.
        let Some(position) = START.checked_shl(self.count as u32 - 1) else {
            return self.nothing();
        };
        match self.by_symbol.iter_mut().find(|(known, _)| *known == symbol) {
            Some((_, positions)) => *positions |= position,
            None => self.by_symbol.push((symbol, position)),
        }
        Ends { is_nullable: false, first: position, last: position }
    }

    fn union(&mut self, left: Ends, right: Ends) -> Ends {
        Ends {
            is_nullable: left.is_nullable || right.is_nullable,
            first: left.first | right.first,
            last: left.last | right.last,
        }
    }

    fn concat(&mut self, left: Ends, right: Ends) -> Ends {
        self.connect(left.last, right.first);
        Ends {
            is_nullable: left.is_nullable && right.is_nullable,
            first: left.first | if left.is_nullable { right.first } else { 0 },
            last: right.last | if right.is_nullable { left.last } else { 0 },
        }
    }

    fn star(&mut self, inner: Ends) -> Ends {
        self.connect(inner.last, inner.first);
        Ends { is_nullable: true, ..inner }
    }
}

/// Breadth-first over pairs of sets. A set is known by its followers, since only they matter later.
/// The outer `None` means that there were too many pairs.
fn search(left: &SmallAutomaton, right: &SmallAutomaton) -> Option<Option<Counterexample>> {
    let mut symbols: Vec<_> = left
        .by_symbol
        .iter()
        .chain(&right.by_symbol)
        .map(|&(symbol, _)| (symbol, left.positions_of(symbol), right.positions_of(symbol)))
        .collect();
    symbols.sort_unstable();
    symbols.dedup();
    let differ =
        |in_left: Positions, in_right: Positions| -> Option<fn(String) -> Counterexample> {
            match (in_left & left.accepting != 0, in_right & right.accepting != 0) {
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
    queue.push(((left.follow[0], right.follow[0]), WordId::EMPTY));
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
