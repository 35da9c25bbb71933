//! Words of which any two are told apart by some suffix.

use super::{Case, Measure, Slip, Tally};
use crate::automata::{Dfa, StateId};
use crate::compare::product::separating_word;
use crate::compare::{Undecided, antichain};
use crate::text::wording::bare_words;

impl Case<'_> {
    /// Two words are alike if the minimal DFA takes them to one state. One word alone shows
    /// nothing, so the share counts the classes beyond the first.
    pub(super) fn tally_classes(self, words: &[String], asked: usize) -> Result<Tally, Undecided> {
        let (dfa, mut slips) = (self.reference.minimal()?, Vec::new());
        let mut classes: Vec<(StateId, &String)> = Vec::new();
        for word in words {
            let Some(state) = word.chars().try_fold(Dfa::START, |state, it| dfa.next(state, it))
            else {
                slips.push(Slip::NoWord(word.clone()));
                continue;
            };
            if let Some((_, alike)) = classes.iter().find(|(known, _)| *known == state) {
                self.confirm_alike(alike, word)?;
                slips.push(Slip::Alike((*alike).clone(), word.clone()));
                continue;
            }
            for other in classes.iter().take(asked) {
                self.confirm_apart(dfa, *other, (state, word))?;
            }
            classes.push((state, word));
        }
        let right = classes.len().saturating_sub(1) as f64 / (words.len().max(asked) - 1) as f64;
        Ok(Tally {
            text: bare_words(words),
            right,
            measure: Measure::Classes,
            too_long: 0.0,
            slips,
        })
    }

    /// The second road compares what the reference's NFA accepts after each word.
    fn confirm_alike(self, one: &str, other: &str) -> Result<(), Undecided> {
        let nfa = self.reference.language.nfa();
        let after = |word: &str| nfa.started_from(&nfa.trace(word).pop().unwrap_or_default());
        let difference = antichain::difference(
            &after(one),
            &after(other),
            1,
            &self.assessor.judge.lazy_budget(),
        )?;
        if difference.is_empty() { Ok(()) } else { Err(Undecided::RoadsDisagree) }
    }

    fn confirm_apart(
        self,
        dfa: &Dfa,
        one: (StateId, &String),
        other: (StateId, &String),
    ) -> Result<(), Undecided> {
        let found = separating_word(dfa, one.0, other.0, &mut self.assessor.judge.budget())?;
        let (suffix, _) = found.ok_or(Undecided::RoadsDisagree)?;
        let [one, other] =
            [one, other].map(|(_, word)| self.reference.has(&format!("{word}{suffix}")));
        if one? == other? { Err(Undecided::ReplayFailed) } else { Ok(()) }
    }
}
