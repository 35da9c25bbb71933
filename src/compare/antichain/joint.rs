//! Two automata side by side as one, so that what they have in common can be merged.
//!
//! Road 1 has reductions of its own. These share no code with them, so that no fault passes both.

use rustc_hash::FxHashMap;

use crate::automata::{HASH_MULTIPLIER, Label, Nfa, NfaBuilder, StateId, Transition};

/// A long chain of states takes a round for each, and gains little.
const MOST_ROUNDS: usize = 40;

#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

pub(super) struct Joint {
    /// It has no start of its own.
    pub(super) nfa: Nfa,
    pub(super) has_epsilon_moves: bool,
    starts: [Vec<StateId>; 2],
}

impl Joint {
    pub(super) fn of(sides: [&Nfa; 2]) -> Self {
        let mut builder = NfaBuilder::new();
        let starts = sides.map(|side| {
            let copy_of = builder.embed(side);
            side.accepting().iter().for_each(|state| builder.add_accepting(copy_of(state)));
            side.starts().iter().copied().map(copy_of).collect()
        });
        Self {
            nfa: builder.build(),
            has_epsilon_moves: sides.iter().any(|it| it.has_epsilon_moves()),
            starts,
        }
    }

    /// Those of this side, and those of the other.
    pub(super) fn starts(&self, side: Side) -> [&[StateId]; 2] {
        let [left, right] = &self.starts;
        match side {
            Side::Left => [left, right],
            Side::Right => [right, left],
        }
    }

    /// Of symbols that label the same arcs, only the least `most` occur in the least `most` words.
    pub(super) fn with_few_alike_symbols(self, most: usize) -> Self {
        let alphabet = self.nfa.alphabet();
        if alphabet.len() <= most.max(2) {
            return self;
        }
        let column = |arc: &Transition| alphabet.column(arc.label.symbol()?);
        let mut ends = vec![Vec::new(); alphabet.len()];
        for arc in self.nfa.transitions() {
            column(arc).into_iter().for_each(|column| ends[column].push([arc.from, arc.to]));
        }
        let mut counts = FxHashMap::default();
        let is_among_the_least =
            |ends| *counts.entry(ends).and_modify(|count| *count += 1).or_insert(1) <= most;
        let is_kept = Vec::from_iter(ends.iter().map(is_among_the_least));
        if !is_kept.contains(&false) {
            return self;
        }
        let kept =
            self.nfa.transitions().iter().filter(|arc| column(arc).is_none_or(|it| is_kept[it]));
        let mut builder =
            NfaBuilder::with_transitions(self.nfa.state_count(), kept.copied().collect());
        self.nfa.accepting().iter().for_each(|state| builder.add_accepting(state));
        Self { nfa: builder.build(), ..self }
    }

    /// With bisimilar states as one: those with one accept mark whose moves lead to such states.
    /// Hashes propose the groups, and an exact check decides.
    pub(super) fn reduced(self) -> Self {
        let Some((image, count)) = self.likely_groups() else { return self };
        let merged = self.nfa.mapped(count, |state| Some(image[state.index()]));
        // A group has the moves of all its members, so each must have that many by itself.
        let mut moves = Vec::new();
        let is_like_its_group = |state: StateId| {
            moves.clear();
            moves.extend(
                self.nfa
                    .leaving(state)
                    .iter()
                    .map(|arc| word(arc.label, image[arc.to.index()].index() as u64)),
            );
            moves.sort_unstable();
            moves.dedup();
            let group = image[state.index()];
            moves.len() == merged.leaving(group).len()
                && self.nfa.is_accepting(state) == merged.is_accepting(group)
        };
        if !self.nfa.states().all(is_like_its_group) {
            return self;
        }
        let starts = self.starts.map(|starts| starts.iter().map(|it| image[it.index()]).collect());
        Self { nfa: merged, starts, ..self }
    }

    /// Each state's group, and their number. `None` if they do not settle, or nothing would merge.
    fn likely_groups(&self) -> Option<(Vec<StateId>, usize)> {
        let nfa = &self.nfa;
        let mut groups =
            Vec::from_iter(nfa.states().map(|it| StateId::new(nfa.is_accepting(it).into())));
        let (mut count, mut numbers) = (0, FxHashMap::default());
        // For each group, the run of arcs that last led to it. A repeat must not count twice.
        let mut last_run = vec![0; nfa.state_count().max(2)];
        let mut run = 0_u64;
        for _ in 0..MOST_ROUNDS {
            let mut sizes = vec![0_u32; nfa.state_count().max(2)];
            groups.iter().for_each(|group| sizes[group.index()] += 1);
            let regrouped = nfa.states().map(|state| {
                let own = groups[state.index()].index();
                let (mut hash, mut label) = (mixed(!(own as u64)), None);
                // A state that is alone in its group stays so, whatever its moves.
                for arc in if sizes[own] > 1 { nfa.leaving(state) } else { &[] } {
                    run += u64::from(label.replace(arc.label) != Some(arc.label));
                    let group = groups[arc.to.index()].index();
                    let is_new = std::mem::replace(&mut last_run[group], run) != run;
                    hash =
                        hash.wrapping_add(u64::from(is_new) * mixed(word(arc.label, group as u64)));
                }
                let next = StateId::new(numbers.len());
                *numbers.entry(hash).or_insert(next)
            });
            groups = regrouped.collect();
            match numbers.len() {
                now if now == nfa.state_count() => return None,
                now if now == count => return Some((groups, count)),
                now => count = now,
            }
            numbers.clear();
        }
        None
    }
}

#[inline]
fn word(label: Label, target: u64) -> u64 {
    label.symbol().map_or(0, |symbol| u64::from(symbol) + 1) << 32 | target
}

#[inline]
fn mixed(word: u64) -> u64 {
    let once = (word ^ HASH_MULTIPLIER).wrapping_mul(HASH_MULTIPLIER);
    (once ^ once >> 32).wrapping_mul(HASH_MULTIPLIER)
}
