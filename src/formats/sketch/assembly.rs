//! Edges with words and regexes on them, spelled out with extra states.

use super::Edge;
use crate::automata::{Budget, Label, LongEdge, LongLabel, NfaBuilder, StateId, Work};
use crate::convert::{EnfaMethod, to_enfa};
use crate::formats::label::Meaning;

pub(super) struct Assembly {
    pub(super) builder: NfaBuilder,
    pub(super) long_edges: Vec<LongEdge>,
    pub(super) budget: Budget,
}

impl Assembly {
    pub(super) fn add(
        &mut self,
        edge: &Edge,
        meaning: &Meaning,
    ) -> Result<(), crate::automata::BudgetExceeded> {
        let Edge { from, to, .. } = *edge;
        match meaning {
            Meaning::Words(words) => {
                let size: usize = words.iter().map(|word| word.chars().count().max(1)).sum();
                self.budget.spend(4 * size.saturating_sub(1), Work::RegexToNfa)?;
                words.iter().for_each(|word| self.add_word(from, word, to));
            }
            Meaning::Regex(regex) => {
                self.budget.spend(8, Work::RegexToNfa)?;
                let inner = to_enfa(regex, EnfaMethod::Merged, &mut self.budget)?;
                let copy_of = self.builder.embed(&inner);
                self.builder.add_transition(from, Label::Epsilon, copy_of(inner.starts()[0]));
                inner
                    .accepting()
                    .iter()
                    .for_each(|end| self.builder.add_transition(copy_of(end), Label::Epsilon, to));
                self.long_edges.push(LongEdge {
                    from,
                    to,
                    kind: LongLabel::Regex,
                    text: edge.label.trim().into(),
                });
            }
        }
        Ok(())
    }

    fn add_word(&mut self, from: StateId, word: &str, to: StateId) {
        let mut symbols = word.chars();
        let last = symbols.next_back().map_or(Label::Epsilon, Label::Symbol);
        let mut state = from;
        for symbol in symbols {
            let inner = self.builder.add_state();
            self.builder.add_transition(state, Label::Symbol(symbol), inner);
            state = inner;
        }
        self.builder.add_transition(state, last, to);
        if state != from {
            self.long_edges.push(LongEdge { from, to, kind: LongLabel::Word, text: word.into() });
        }
    }
}
