//! The pairs of states that two DFAs reach together, each with the least word that leads there.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::word_tree::{WordId, WordTree};
use crate::automata::{Budget, BudgetExceeded, Dfa, StateId, Work};

pub(crate) struct Meetings {
    pairs: IndexMap<[StateId; 2], WordId, FxBuildHasher>,
    words: WordTree,
}

/// A state of each DFA.
#[derive(Clone, Copy)]
pub(crate) struct Meeting {
    pub(crate) states: [StateId; 2],
    word: WordId,
}

impl Meetings {
    /// Over the symbols that both read.
    pub(crate) fn of(both: [&Dfa; 2], budget: &mut Budget) -> Result<Self, BudgetExceeded> {
        let mut pairs = IndexMap::from_iter([([Dfa::START; 2], WordId::EMPTY)]);
        let (mut words, mut next) = (WordTree::default(), 0);
        while let Some((&[one, other], &word)) = pairs.get_index(next) {
            budget.spend(8 * both[0].alphabet().len(), Work::Comparison)?;
            for (symbol, &target) in both[0].alphabet().iter().zip(both[0].row(one)) {
                if let Some(partner) = both[1].next(other, symbol) {
                    pairs.entry([target, partner]).or_insert_with(|| words.extend(word, symbol));
                }
            }
            next += 1;
        }
        Ok(Self { pairs, words })
    }

    /// In the order of their words.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Meeting> + '_ {
        self.pairs.iter().map(|(&states, &word)| Meeting { states, word })
    }

    pub(crate) fn word(&self, meeting: Meeting) -> String {
        self.words.spell(meeting.word)
    }
}
