//! The automaton that a student has in mind.

use std::collections::{BTreeMap, BTreeSet};

use arbitrary::Unstructured;

use crate::harness::generate::{below, pick};
use crate::harness::spellings::trees::{chain, either, repeated, word};
use crate::regex::{Count, Dialect, Regex};

const NAMES: [&str; 6] = [
    "q0 q1 q2 q3 q4 q5 q6 q7 q8 q9 q10 q11",
    "q1 q2 q3 q4 q5 q6 q7 q8 q9 q10 q11 q12",
    "s11 s10 s9 s8 s7 s6 s5 s4 s3 s2 s1 s0",
    "A B C D G H J K L N P R",
    "p r s t u v w y z k m n",
    "even odd seen twice more left right up down high low last",
];

/// Its states are numbers, and the first is not always a start. `None` is an ε-move.
pub(in crate::harness) struct Specimen {
    pub(in crate::harness) dialect: Dialect,
    pub(in crate::harness) symbols: Vec<char>,
    /// Whether the problem declares the symbols.
    pub(in crate::harness) has_alphabet: bool,
    pub(in crate::harness) names: Vec<&'static str>,
    pub(in crate::harness) starts: BTreeSet<usize>,
    pub(in crate::harness) accepting: BTreeSet<usize>,
    pub(in crate::harness) moves: BTreeSet<(usize, Option<char>, usize)>,
    pub(in crate::harness) long_move: Option<LongMove>,
    pub(in crate::harness) flaw: Option<Flaw>,
}

/// An edge with a word or a regex on it.
pub(in crate::harness) struct LongMove {
    pub(in crate::harness) from: usize,
    pub(in crate::harness) to: usize,
    pub(super) label: String,
    pub(in crate::harness) meaning: Regex,
}

/// What the student gets wrong in writing it down.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::harness) enum Flaw {
    NoStart,
    /// A line that says something about the moves, and that nerode does not follow.
    StrayLine,
    /// What looks like a move and is none, such as a worked example.
    FalseMove,
}

impl Specimen {
    /// The first start has a move, since some formats know it only by that.
    pub(in crate::harness) fn generate(choices: &mut Unstructured) -> Self {
        use Dialect::{Perl, Textbook, Unix};
        let dialect = pick(choices, &[Textbook, Textbook, Unix, Perl, Perl]);
        let symbols: Vec<char> = pick(choices, &["ab", "01", "abcd", "01234"]).chars().collect();
        let has_alphabet = dialect == Perl || below(choices, 5) < 4;
        let count = pick(choices, &[1, 2, 3, 3, 4, 5, 12]);
        let names = NAMES[below(choices, 9).saturating_sub(3)].split(' ').take(count).collect();
        let mut starts = BTreeSet::from([below(choices, count)]);
        let (mut long_move, mut flaw) = (None, None);
        match below(choices, 16) {
            10 | 11 => starts.extend([below(choices, count)]),
            12 | 13 => long_move = Some(LongMove::generate(choices, &symbols, count)),
            14 => flaw = Some(Flaw::NoStart),
            15 => flaw = Some(pick(choices, &[Flaw::StrayLine, Flaw::StrayLine, Flaw::FalseMove])),
            _ => {}
        }
        let accepting = (0..=below(choices, 3)).map(|_| below(choices, count)).collect();
        let first_move = |&start: &usize| (start, Some(symbols[0]), below(choices, count));
        let mut moves = BTreeSet::from_iter(starts.first().map(first_move));
        for _ in 0..below(choices, 2 * count + 3) {
            let (from, to, first) =
                (below(choices, count), below(choices, count), below(choices, symbols.len() + 1));
            let run = symbols[first..].iter().take(pick(choices, &[1, 1, 2, 5]));
            moves.extend(run.map(|&symbol| (from, Some(symbol), to)));
            moves.extend((first == symbols.len()).then_some((from, None, to)));
        }
        if flaw == Some(Flaw::NoStart) {
            starts.clear();
        }
        Self { dialect, symbols, has_alphabet, names, starts, accepting, moves, long_move, flaw }
    }

    pub(in crate::harness) fn states(&self) -> std::ops::Range<usize> {
        0..self.names.len()
    }

    /// The labels between each two states.
    pub(super) fn edges(&self) -> BTreeMap<(usize, usize), Vec<Option<char>>> {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(from, label, to) in &self.moves {
            edges.entry((from, to)).or_default().push(label);
        }
        edges
    }

    pub(super) fn targets(&self, state: usize, symbol: Option<char>) -> Vec<usize> {
        self.moves.iter().filter(|it| (it.0, it.1) == (state, symbol)).map(|it| it.2).collect()
    }

    /// The symbols, and ε if a move reads it.
    pub(super) fn labels(&self) -> Vec<Option<char>> {
        let epsilon = self.moves.iter().any(|it| it.1.is_none()).then_some(None);
        self.symbols.iter().copied().map(Some).chain(epsilon).collect()
    }

    pub(super) fn accepts(&self, state: usize) -> bool {
        self.accepting.contains(&state)
    }

    pub(super) fn is_start(&self, state: usize) -> bool {
        self.starts.contains(&state)
    }

    /// The name with its number, if it has one, in place of the pattern's `@0`.
    pub(super) fn name(&self, state: usize, subscript: &str) -> String {
        let name = self.names[state];
        match name.find(|it: char| it.is_ascii_digit()).map(|at| name.split_at(at)) {
            Some((letter, number)) if subscript == "₀" => {
                let lower = |digit: u8| char::from_u32(0x2080 + u32::from(digit - b'0'));
                letter.chars().chain(number.bytes().filter_map(lower)).collect()
            }
            Some((letter, number)) => [letter, &subscript.replace("@0", number)].concat(),
            None => name.into(),
        }
    }

    /// The states' names, each in a pattern such as `"@0"`, with commas between them.
    pub(super) fn listed(&self, states: impl IntoIterator<Item = usize>, pattern: &str) -> String {
        let named = states.into_iter().map(|state| pattern.replace("@0", self.names[state]));
        Vec::from_iter(named).join(", ")
    }
}

impl LongMove {
    fn generate(choices: &mut Unstructured, symbols: &[char], count: usize) -> Self {
        let [one, other] = [0, 1].map(|at| symbols[at].to_string());
        let both = [&*one, &other].concat();
        let star = |symbols: &str| repeated(word(symbols), Count::STAR);
        let (label, meaning) = match below(choices, 5) {
            0 => (both.clone(), word(&both)),
            1 => (format!("{other}{both}"), chain([word(&other), word(&both)])),
            2 => (format!("{one}*{other}"), chain([star(&one), word(&other)])),
            3 => (format!("({both})*"), star(&both)),
            _ => (format!("{other}{one}?"), chain([word(&other), either([word(&one), word("")])])),
        };
        Self { from: below(choices, count), to: below(choices, count), label, meaning }
    }
}
