//! Repairing an automaton.
//!
//! Some edit of any repair must bear on the least counterexample, so only those edits are tried,
//! and the last edit must bear on several at once. The search misses nothing at a depth that it
//! enters, and whether it enters one does not depend on the order of the states. So neither does
//! the score.

use rustc_hash::FxHashSet;

use super::draft::{ACCEPTING, Bit, Draft, Edit, STARTS, label_at};
use super::target::{Miss, Target};
use super::{AutomatonEdit, Edits, Repair};
use crate::automata::{Alphabet, Dfa, Machine, Nfa, StateId, Transition, set_bits};
use crate::limits;

// States are the bits of a word, and one is kept for a new state.
const _: () = assert!(limits::REPAIRED_STATES < u64::BITS as usize);

/// The misses that a last edit must bear on.
const GUIDING_MISSES: usize = 4;

/// Edits by state number, which any machine with the same transitions can share.
#[derive(Clone)]
pub(super) struct Plan {
    edits: Vec<Edit>,
    alphabet: Alphabet,
    pub(super) repaired: Nfa,
    has_right_form: bool,
}

/// What an edit may do.
pub(super) struct Rules<'a> {
    pub(super) stays_deterministic: bool,
    /// Among repairs of one size, one that passes this is preferred.
    pub(super) has_right_form: &'a dyn Fn(&Nfa) -> bool,
}

pub(super) fn plan(machine: &Machine, reference: &Dfa, rules: &Rules) -> Option<Plan> {
    let nfa = machine.nfa();
    let alphabet = reference.alphabet().union(&nfa.used_symbols());
    if nfa.state_count() > limits::REPAIRED_STATES || alphabet.len() > limits::REPAIRED_SYMBOLS {
        return None;
    }
    let may_write = alphabet
        .iter()
        .map(|symbol| reference.alphabet().contains(symbol))
        .chain([!rules.stays_deterministic])
        .collect();
    let mut search = Search {
        draft: Draft::of(nfa, &alphabet),
        target: Target::new(reference, &alphabet),
        drawn: (1 << machine.drawn_count) - 1,
        state_count: nfa.state_count(),
        new_state: if machine.long_edges.is_empty() { 1 << nfa.state_count() } else { 0 },
        may_write,
        alphabet,
        rules,
        found: None,
    };
    search.run();
    search.found
}

struct Search<'a> {
    draft: Draft,
    target: Target<u64>,
    alphabet: Alphabet,
    /// The states that an edit may touch, and the one that it may add.
    drawn: u64,
    new_state: u64,
    state_count: usize,
    /// For each column and then ε, whether a transition may be given that label.
    may_write: Vec<bool>,
    rules: &'a Rules<'a>,
    found: Option<Plan>,
}

impl Search<'_> {
    fn run(&mut self) {
        let most_drafts = limits::REPAIR_WORK / self.draft.words.len();
        // The lists of edits that cost 0, 1 and 2. Each lacks one last edit.
        let mut by_cost: [Vec<Vec<Edit>>; limits::REPAIR_EDITS] =
            [vec![Vec::new()], Vec::new(), Vec::new()];
        let mut seen = FxHashSet::default();
        for cost in 0..limits::REPAIR_EDITS {
            let drafts = std::mem::take(&mut by_cost[cost]);
            if drafts.len() > most_drafts {
                return;
            }
            for edits in &drafts {
                if self.with_edits(edits, |search| search.finish(edits)) {
                    return;
                }
            }
            if self.found.is_some() || cost + 1 == limits::REPAIR_EDITS {
                return;
            }
            for edits in &drafts {
                for edit in self.with_edits(edits, |search| search.next_edits(edits)) {
                    let longer = [edits, &[edit][..]].concat();
                    let mut unordered = longer.clone();
                    unordered.sort_unstable();
                    if let Some(list) =
                        by_cost.get_mut(self.cost(&longer)).filter(|_| seen.insert(unordered))
                    {
                        list.push(longer);
                    }
                }
                if by_cost[cost + 1].len() > most_drafts {
                    return;
                }
            }
        }
    }

    fn with_edits<T>(&mut self, edits: &[Edit], work: impl FnOnce(&mut Self) -> T) -> T {
        edits.iter().for_each(|&edit| self.draft.toggle(edit));
        let result = work(self);
        edits.iter().rev().for_each(|&edit| self.draft.toggle(edit));
        result
    }

    /// A new state counts as an edit, on top of the one that leads to it.
    fn cost(&self, edits: &[Edit]) -> usize {
        edits.len() + usize::from(self.adds_state(edits))
    }

    fn adds_state(&self, edits: &[Edit]) -> bool {
        edits.iter().any(|edit| edit.added.is_some_and(|bit| bit.state == self.state_count))
    }

    fn next_edits(&mut self, done: &[Edit]) -> Vec<Edit> {
        let least = self.target.misses(&self.draft, 1).unwrap_or_default();
        let states = self.drawn | if done.is_empty() { self.new_state } else { 0 };
        self.candidates(&least, false, states)
    }

    /// Tries each last edit. Returns whether a repair of the right form was found.
    fn finish(&mut self, done: &[Edit]) -> bool {
        let misses = self.target.misses(&self.draft, GUIDING_MISSES).unwrap_or_default();
        let states = self.drawn | if self.adds_state(done) { self.new_state } else { 0 };
        let mut candidates = self.candidates(&misses, true, states);
        candidates.sort_by_key(|&edit| self.oddness(edit));
        candidates.into_iter().any(|last| {
            self.with_edits(&[last], |search| {
                if !misses.iter().all(|miss| search.draft.gets_right(miss))
                    || !search.target.is_met_by(&search.draft)
                {
                    return false;
                }
                let repaired = search.draft.to_nfa(search.state_count, &search.alphabet);
                let has_right_form = (search.rules.has_right_form)(&repaired);
                if has_right_form || search.found.is_none() {
                    search.found = Some(Plan {
                        edits: [done, &[last]].concat(),
                        alphabet: search.alphabet.clone(),
                        repaired,
                        has_right_form,
                    });
                }
                has_right_form
            })
        })
    }

    /// Of several repairs, a student should see the one that they most likely meant.
    fn oddness(&self, edit: Edit) -> u8 {
        match edit.added.map(|bit| (bit.word, self.draft.source_of(bit.word))) {
            Some((_, Some((_, column)))) if column == self.draft.columns => 3,
            Some((STARTS, _)) => 2,
            Some((word, Some(_)))
                if self.draft.words[word] != 0
                    && edit.removed.is_none_or(|bit| bit.word != word) =>
            {
                1
            }
            _ => 0,
        }
    }

    /// The edits among `states` that bear on all the misses.
    fn candidates(&self, misses: &[Miss], must_finish: bool, states: u64) -> Vec<Edit> {
        let words = &self.draft.words;
        let is_editable =
            |word| self.draft.source_of(word).is_none_or(|(from, _)| states >> from & 1 == 1);
        let mut removable: Vec<u64> = words
            .iter()
            .enumerate()
            .map(|(word, &bits)| if is_editable(word) { bits & states } else { 0 })
            .collect();
        let mut addable: Vec<u64> = words
            .iter()
            .enumerate()
            .map(|(word, &bits)| if is_editable(word) { !bits & states } else { 0 })
            .collect();
        let mut bearing = vec![0; words.len()];
        for miss in misses {
            self.draft.bearing_on(miss, must_finish, &mut bearing);
            let allowed = if miss.should_accept { &mut addable } else { &mut removable };
            allowed
                .iter_mut()
                .zip(&mut bearing)
                .for_each(|(allowed, bearing)| *allowed &= std::mem::take(bearing));
        }
        let must_add = misses.iter().any(|miss| miss.should_accept);
        let must_remove = misses.iter().any(|miss| !miss.should_accept);
        let bits = |allowed: &[u64], word: usize| {
            set_bits(allowed[word]).map(move |state| Bit { word, state })
        };
        let has_room = |word: usize| match self.draft.source_of(word) {
            Some((_, column)) => {
                self.may_write[column] && !(self.rules.stays_deterministic && words[word] != 0)
            }
            None => word == ACCEPTING,
        };

        let mut edits = Vec::new();
        for word in (0..words.len()).filter(|_| !misses.is_empty()) {
            for old in bits(&removable, word) {
                let into = |new: Bit| Edit { removed: Some(old), added: Some(new) };
                if word != ACCEPTING {
                    edits.extend(bits(&addable, word).map(into));
                }
                if let Some((from, _)) = self.draft.source_of(word) {
                    let row =
                        self.draft.word_at(from, 0)..=self.draft.word_at(from, self.draft.columns);
                    edits.extend(
                        row.filter(|&other| {
                            addable[other] >> old.state & 1 == 1 && has_room(other)
                        })
                        .map(|word| into(Bit { word, ..old })),
                    );
                }
                if !must_add && (word != STARTS || words[STARTS].count_ones() > 1) {
                    edits.push(Edit { removed: Some(old), added: None });
                }
            }
            if !must_remove && addable[word] != 0 && has_room(word) {
                edits.extend(
                    bits(&addable, word).map(|new| Edit { removed: None, added: Some(new) }),
                );
            }
        }
        edits
    }
}

impl Plan {
    /// `nfa` is the automaton that the plan was made for.
    pub(super) fn to_repair(&self, nfa: &Nfa, classes: Vec<Vec<char>>) -> Repair {
        let draft = Draft::of(nfa, &self.alphabet);
        let state = |bit: Bit| StateId::new(bit.state);
        let arc = |bit: Bit| {
            let (from, column) = draft.source_of(bit.word)?;
            let label = label_at(column, &self.alphabet);
            Some(Transition { from: StateId::new(from), label, to: state(bit) })
        };
        let named = |edit: &Edit| {
            Some(match (edit.removed, edit.added) {
                (_, Some(new)) if new.word == STARTS => AutomatonEdit::MoveStart(state(new)),
                (Some(old), _) if old.word == STARTS => AutomatonEdit::UnmarkStart(state(old)),
                (_, Some(new)) if new.word == ACCEPTING => AutomatonEdit::MarkAccepting(state(new)),
                (Some(old), _) if old.word == ACCEPTING => {
                    AutomatonEdit::UnmarkAccepting(state(old))
                }
                (Some(old), Some(new)) if old.word == new.word => {
                    AutomatonEdit::Redirect(arc(old)?, state(new))
                }
                (Some(old), Some(new)) => AutomatonEdit::Relabel(arc(old)?, arc(new)?.label),
                (Some(old), None) => AutomatonEdit::Remove(arc(old)?),
                (None, new) => AutomatonEdit::Add(arc(new?)?),
            })
        };
        let adds_state = self.repaired.state_count() > nfa.state_count();
        let adding = adds_state.then_some(AutomatonEdit::AddState);
        let edits = adding.into_iter().chain(self.edits.iter().filter_map(named));
        Repair {
            edits: Edits::Automaton { edits: edits.collect(), classes },
            has_right_form: self.has_right_form,
        }
    }
}
