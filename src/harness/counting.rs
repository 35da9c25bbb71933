//! The oracle's counts of words, and the shares that `docs/scoring.md` makes of them.

use std::collections::BTreeMap;

use super::naive::{Automaton, States};
use crate::automata::Nfa;

/// Two automata side by side, over the problem's symbols and any others that the answer uses.
pub(super) struct Census {
    /// For each pair of sets that a word can reach, the first being the start.
    kinds: Vec<Kind>,
    moves: Vec<Vec<usize>>,
}

/// What a word is to the two sides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Kind {
    pub(super) is_wanted: bool,
    pub(super) is_accepted: bool,
    pub(super) has_stray: bool,
}

/// The words of one length.
pub(super) type Tally = BTreeMap<Kind, f64>;

impl Kind {
    pub(super) fn is_wrong(self) -> bool {
        self.is_wanted != self.is_accepted
    }
}

fn all_symbols(answer: &Nfa, alphabet: &str) -> Vec<char> {
    let strays = answer.alphabet().iter().filter(|&symbol| !alphabet.contains(symbol));
    alphabet.chars().chain(strays).collect()
}

impl Census {
    pub(super) fn of(reference: &Nfa, answer: &Nfa, alphabet: &str) -> Self {
        let symbols = all_symbols(answer, alphabet);
        let (reference, answer) = (Automaton::new(reference), Automaton::new(answer));
        let mut found: Vec<(States, States, bool)> =
            vec![(reference.start(), answer.start(), false)];
        let mut numbers = BTreeMap::from([(found[0].clone(), 0)]);
        let (mut kinds, mut moves) = (Vec::new(), Vec::new());
        while let Some((left, right, has_stray)) = found.get(kinds.len()).cloned() {
            let (is_wanted, is_accepted) = (reference.is_final(&left), answer.is_final(&right));
            kinds.push(Kind { is_wanted, is_accepted, has_stray });
            let target = |&symbol: &char| {
                let has_stray = has_stray || !alphabet.contains(symbol);
                let next = (reference.step(&left, symbol), answer.step(&right, symbol), has_stray);
                *numbers.entry(next.clone()).or_insert_with(|| {
                    found.push(next);
                    found.len() - 1
                })
            };
            moves.push(symbols.iter().map(target).collect());
        }
        Self { kinds, moves }
    }

    pub(super) fn has(&self, is_sought: impl Fn(Kind) -> bool) -> bool {
        self.kinds.iter().copied().any(is_sought)
    }

    /// For each length from 0 to `longest`.
    pub(super) fn tallies(&self, longest: usize) -> Vec<Tally> {
        let mut words_at = BTreeMap::from([(0, 1.0)]);
        let tally = |_| {
            let mut tally = Tally::new();
            for (pair, words) in std::mem::take(&mut words_at) {
                *tally.entry(self.kinds[pair]).or_default() += words;
                self.moves[pair].iter().for_each(|&to| *words_at.entry(to).or_default() += words);
            }
            tally
        };
        (0..=longest).map(tally).collect()
    }

    /// `None` if there is no end to them: then one is long enough to be pumped.
    pub(super) fn count(&self, is_counted: impl Fn(Kind) -> bool) -> Option<f64> {
        let size = self.kinds.len();
        let counts = Vec::from_iter(self.tallies(2 * size).iter().map(|it| sum(it, &is_counted)));
        counts[size..].iter().all(|&count| count == 0.0).then(|| counts.iter().sum())
    }
}

/// As [`Census::tallies`], by trying every word.
pub(super) fn by_brute_force(
    reference: &Nfa,
    answer: &Nfa,
    alphabet: &str,
    longest: usize,
) -> Vec<Tally> {
    let symbols = all_symbols(answer, alphabet);
    let (reference, answer) = (Automaton::new(reference), Automaton::new(answer));
    let mut tallies = vec![Tally::new(); longest + 1];
    let mut words = vec![String::new()];
    while let Some(word) = words.pop() {
        let has_stray = word.contains(|symbol| !alphabet.contains(symbol));
        let (is_wanted, is_accepted) = (reference.accepts(&word), answer.accepts(&word));
        *tallies[word.len()].entry(Kind { is_wanted, is_accepted, has_stray }).or_default() += 1.0;
        if word.len() < longest {
            words.extend(symbols.iter().map(|symbol| format!("{word}{symbol}")));
        }
    }
    tallies
}

fn sum(tally: &Tally, is_counted: impl Fn(Kind) -> bool) -> f64 {
    tally.iter().filter(|(kind, _)| is_counted(**kind)).map(|(_, words)| words).sum()
}

/// The manual's *A*, *R* and *C*.
pub(super) fn shares(tallies: &[Tally]) -> [f64; 3] {
    let mean = |whole: fn(Kind) -> bool, part: fn(Kind) -> bool| {
        let lengths = tallies.iter().filter(|tally| sum(tally, whole) > 0.0);
        let share = |tally| sum(tally, |kind| whole(kind) && part(kind)) / sum(tally, whole);
        lengths.clone().map(share).sum::<f64>() / lengths.count().max(1) as f64
    };
    let accepted = mean(|it| it.is_wanted || it.is_accepted, |it| !it.is_wrong());
    let rejected =
        mean(|it| !(it.has_stray || it.is_wanted && it.is_accepted), |it| !it.is_wrong());
    let wanted = mean(|it| !it.has_stray, |it| it.is_wanted);
    let given = mean(|it| !it.has_stray, |it| it.is_accepted);
    let both_of_either = |p: f64, q: f64| match p * q {
        0.0 => 0.0,
        both => both / (1.0 - (1.0 - p) * (1.0 - q)),
    };
    [accepted, rejected, both_of_either(wanted, given) * both_of_either(1.0 - wanted, 1.0 - given)]
}
