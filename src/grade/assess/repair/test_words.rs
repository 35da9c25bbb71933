//! The words on which the drafts of a regex are tried first.

use super::letters::Letters;
use super::regex_draft::{Candidate, Positions};
use super::target::Recogniser;
use crate::automata::{Budget, Dfa};
use crate::compare::operations::least_words;

const SHORT_WORDS: usize = 31;
const ACCEPTED_WORDS: usize = 12;

/// Words with all their prefixes, each as an earlier word and one column more.
pub(super) struct TestWords<P> {
    extensions: Vec<(usize, usize)>,
    should_accept: Vec<bool>,
    /// Scratch space: the positions that can come after each word.
    followers: Vec<P>,
    /// Its columns from the last to the first, and whether it should be accepted.
    last_failed: (Vec<usize>, bool),
}

impl<P: Positions> TestWords<P> {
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
            last_failed: (Vec::new(), reference.accepts("")),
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
    pub(super) fn errors(&mut self, candidate: &Candidate<P>) -> (usize, u64) {
        fn tally(outcomes: impl Iterator<Item = (bool, bool)>) -> (usize, u64) {
            let wrong = outcomes.map(|(accepts, should)| accepts != should);
            wrong.fold((0, 0), |(errors, hash), is_wrong| {
                (errors + usize::from(is_wrong), hash.rotate_left(1) ^ u64::from(is_wrong))
            })
        }
        match candidate.position_count() {
            0..=8 => tally(self.outcomes_by(candidate, candidate.followers_by_table::<2>())),
            9..=12 => tally(self.outcomes_by(candidate, candidate.followers_by_table::<3>())),
            13..=16 => tally(self.outcomes_by(candidate, candidate.followers_by_table::<4>())),
            17..=24 => tally(self.outcomes_by(candidate, candidate.followers_by_table::<6>())),
            _ => tally(self.outcomes(candidate)),
        }
    }

    /// A word that one draft gets wrong, the next mostly does too, so that one is tried first.
    pub(super) fn all_pass(&mut self, candidate: &Candidate<P>) -> bool {
        let (columns, should_accept) = &self.last_failed;
        let end =
            columns.iter().rfold(candidate.start(), |set, &column| candidate.step(set, column));
        if candidate.accepts(end) != *should_accept {
            return false;
        }
        let failed = self.outcomes(candidate).position(|(accepts, should)| accepts != should);
        let Some(mut word) = failed else { return true };
        self.last_failed.0.clear();
        self.last_failed.1 = self.should_accept[word];
        while let Some(&(prefix, column)) = word.checked_sub(1).map(|it| &self.extensions[it]) {
            self.last_failed.0.push(column);
            word = prefix;
        }
        false
    }

    pub(super) fn wrongly_accepts(&mut self, candidate: &Candidate<P>) -> bool {
        self.outcomes(candidate).any(|(accepts, should)| accepts && !should)
    }

    /// For each word, whether the candidate accepts it and whether it should.
    fn outcomes(&mut self, candidate: &Candidate<P>) -> impl Iterator<Item = (bool, bool)> {
        self.outcomes_by(candidate, |set| candidate.followers(set))
    }

    /// `followers_of` is given no set with the start in it.
    #[inline]
    fn outcomes_by(
        &mut self,
        candidate: &Candidate<P>,
        followers_of: impl Fn(P) -> P,
    ) -> impl Iterator<Item = (bool, bool)> {
        let Self { extensions, should_accept, followers, .. } = self;
        followers.resize(should_accept.len(), P::default());
        followers[0] = candidate.followers(candidate.start());
        let longer = extensions.iter().enumerate().map(move |(at, &(prefix, column))| {
            let set = followers[prefix] & candidate.positions[column];
            followers[at + 1] = followers_of(set);
            set
        });
        std::iter::once(candidate.start())
            .chain(longer)
            .map(|set| candidate.accepts(set))
            .zip(should_accept.iter().copied())
    }
}
