//! Runs a word on up to 64 edited drafts at once.
//!
//! The drafts differ from one draft by one edit each. So each fact gets a mask of the drafts that
//! have it, and each state a mask of the drafts that are in it.

use super::draft::{ACCEPTING, Bit, Draft, Edit, STARTS};
use super::target::Miss;
use crate::automata::set_bits;

/// One bit for each edit.
pub(super) type Drafts = u64;

pub(super) const MOST_EDITS: usize = Drafts::BITS as usize;

#[derive(Default)]
pub(super) struct Sieve {
    /// The facts on each column, then those on ε, the starts and the accept marks.
    facts: Vec<Vec<Fact>>,
    /// For each word of the draft, where its first fact is in its list.
    places: Vec<usize>,
    /// Whether an ε-move can follow another.
    has_epsilon_paths: bool,
    state_count: usize,
}

/// A move, or a mark on `to`.
#[derive(Clone, Copy)]
struct Fact {
    from: u8,
    to: u8,
    drafts: Drafts,
}

impl Sieve {
    pub(super) fn load(&mut self, draft: &Draft, edits: &[Edit]) {
        let list_of = |word: usize| match draft.source_of(word) {
            Some((from, column)) => (column, from as u8),
            None => (draft.columns + 1 + word, 0),
        };
        self.facts.resize_with(draft.columns + 3, Vec::new);
        self.facts.iter_mut().for_each(Vec::clear);
        self.places.clear();
        for (word, &states) in draft.words.iter().enumerate() {
            let (list, from) = list_of(word);
            let facts = &mut self.facts[list];
            self.places.push(facts.len());
            set_bits(states).for_each(|to| facts.push(Fact { from, to: to as u8, drafts: !0 }));
        }
        self.has_epsilon_paths = !self.facts[draft.columns].is_empty();
        self.state_count = draft.state_count();
        for (number, edit) in edits.iter().enumerate() {
            if let Some(Bit { word, state }) = edit.removed {
                let lower = (draft.words[word] & ((1 << state) - 1)).count_ones() as usize;
                self.facts[list_of(word).0][self.places[word] + lower].drafts &= !(1 << number);
            }
            if let Some(Bit { word, state }) = edit.added {
                let (list, from) = list_of(word);
                self.facts[list].push(Fact { from, to: state as u8, drafts: 1 << number });
            }
        }
    }

    /// The drafts that get this word right. Bits past the last edit mean nothing.
    pub(super) fn passing(&self, miss: &Miss) -> Drafts {
        match self.state_count {
            ..=8 => self.passing_within::<8>(miss),
            9..=16 => self.passing_within::<16>(miss),
            _ => self.passing_within::<64>(miss),
        }
    }

    fn passing_within<const STATES: usize>(&self, miss: &Miss) -> Drafts {
        let epsilon = self.facts.len() - 3;
        let at = |state: u8| usize::from(state) % STATES;
        let close = |mut present: [Drafts; STATES]| loop {
            let mut new = 0;
            for &Fact { from, to, drafts } in &self.facts[epsilon] {
                let arriving = present[at(from)] & drafts;
                new |= arriving & !present[at(to)];
                present[at(to)] |= arriving;
            }
            if new == 0 || !self.has_epsilon_paths {
                return present;
            }
        };
        let mut present = [0; STATES];
        self.facts[epsilon + 1 + STARTS].iter().for_each(|it| present[at(it.to)] |= it.drafts);
        for &column in &miss.columns {
            let before = close(std::mem::replace(&mut present, [0; STATES]));
            for &Fact { from, to, drafts } in &self.facts[column] {
                present[at(to)] |= before[at(from)] & drafts;
            }
        }
        let present = close(present);
        let marks = self.facts[epsilon + 1 + ACCEPTING].iter();
        let accepting = marks.fold(0, |all, it| all | present[at(it.to)] & it.drafts);
        if miss.should_accept { accepting } else { !accepting }
    }
}
