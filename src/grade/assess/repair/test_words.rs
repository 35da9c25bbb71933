//! A draft of a regex as an automaton, and the words on which drafts are tried first.

use super::letters::Letters;
use super::target::Recogniser;
use crate::automata::{Budget, Dfa};
use crate::compare::operations::least_words;
use crate::compare::positions::{Positions, START, SmallAutomaton};
use crate::limits;
use crate::regex::{Dialect, Notation, fold_plain};

// One position is the start.
const _: () = assert!(limits::REPAIRED_POSITIONS + 1 == Positions::BITS as usize);

const SHORT_WORDS: usize = 31;
const ACCEPTED_WORDS: usize = 12;

pub(super) struct Candidate {
    automaton: SmallAutomaton,
    columns_by_code: Vec<(char, Vec<usize>)>,
    /// The positions of each column's symbol.
    positions: Vec<Positions>,
}

impl Candidate {
    pub(super) fn new(letters: &Letters) -> Self {
        Self {
            automaton: SmallAutomaton::EMPTY,
            columns_by_code: letters.columns_by_code(),
            positions: vec![0; letters.columns.len()],
        }
    }

    /// `None` if the line is no regex, as after some edits, or is too large.
    pub(super) fn load(&mut self, line: &[u8]) -> Option<()> {
        let text = std::str::from_utf8(line).ok()?;
        self.automaton
            .rebuild(|automaton| fold_plain(text, &Notation::new(Dialect::Unix), automaton))?;
        self.positions.fill(0);
        for (code, columns) in &self.columns_by_code {
            let positions = self.automaton.positions_of(*code);
            if positions != 0 {
                columns.iter().for_each(|&column| self.positions[column] |= positions);
            }
        }
        Some(())
    }
}

impl Recogniser for Candidate {
    type Set = Positions;

    fn start(&self) -> Positions {
        START
    }

    #[inline]
    fn step(&self, set: Positions, column: usize) -> Positions {
        self.automaton.followers(set) & self.positions[column]
    }

    fn accepts(&self, set: Positions) -> bool {
        self.automaton.accepts(set)
    }
}

/// Words with all their prefixes, each as an earlier word and one column more.
pub(super) struct TestWords {
    extensions: Vec<(usize, usize)>,
    should_accept: Vec<bool>,
    /// Scratch space: the positions that can come after each word.
    followers: Vec<Positions>,
}

impl TestWords {
    pub(super) fn new(reference: &Dfa, letters: &Letters, counterexamples: &[&String]) -> Self {
        let alphabet = &letters.columns;
        const LONGEST: usize = 40;
        let everything =
            Dfa::from_table(alphabet.clone(), 1, vec![Dfa::START; alphabet.len()], |_| true);
        let least =
            |dfa, most| least_words(dfa, most, &mut Budget::new(1_000_000)).unwrap_or_default();
        let words = [least(&everything, SHORT_WORDS), least(reference, ACCEPTED_WORDS)].concat();

        let mut tests = Self {
            extensions: Vec::new(),
            should_accept: vec![reference.accepts("")],
            followers: Vec::new(),
        };
        for word in words.iter().chain(counterexamples.iter().copied()) {
            let mut prefix = 0;
            for (at, symbol) in word.char_indices().take(LONGEST) {
                let extension = (prefix, letters.column(symbol));
                prefix = 1 + tests
                    .extensions
                    .iter()
                    .position(|&known| known == extension)
                    .unwrap_or_else(|| {
                        tests.extensions.push(extension);
                        tests
                            .should_accept
                            .push(reference.accepts(&word[..at + symbol.len_utf8()]));
                        tests.extensions.len() - 1
                    });
            }
        }
        tests
    }

    /// How many words the candidate gets wrong, and a hash of which.
    pub(super) fn run(&mut self, candidate: &Candidate, stops_at_first: bool) -> (usize, u64) {
        let mut wrong = self.outcomes(candidate).map(|(accepts, should)| accepts != should);
        if stops_at_first {
            return (usize::from(wrong.any(|is_wrong| is_wrong)), 0);
        }
        wrong.fold((0, 0), |(errors, hash), is_wrong| {
            (errors + usize::from(is_wrong), hash.rotate_left(1) ^ u64::from(is_wrong))
        })
    }

    pub(super) fn wrongly_accepts(&mut self, candidate: &Candidate) -> bool {
        self.outcomes(candidate).any(|(accepts, should)| accepts && !should)
    }

    /// For each word, whether the candidate accepts it and whether it should.
    fn outcomes(&mut self, candidate: &Candidate) -> impl Iterator<Item = (bool, bool)> {
        let Self { extensions, should_accept, followers } = self;
        followers.clear();
        followers.push(candidate.automaton.followers(START));
        let longer = extensions.iter().map(|&(prefix, column)| {
            let set = followers[prefix] & candidate.positions[column];
            followers.push(candidate.automaton.followers(set));
            set
        });
        std::iter::once(START)
            .chain(longer)
            .map(|set| candidate.accepts(set))
            .zip(should_accept.iter().copied())
    }
}
