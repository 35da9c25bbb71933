//! Repairing an automaton.
//!
//! The search misses nothing in a stage that it enters, and whether it enters one does not depend
//! on the order of the states. So neither does the score.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Sizes;
use super::automaton_edits::{Candidates, Scratch};
use super::draft::{Bit, Draft, Edit, STARTS};
use super::openings::{self, Opening, Wide};
use super::plan::Plan;
use super::sieve::{self, Drafts, Sieve};
use super::target::{Miss, Target};
use crate::automata::{Alphabet, Dfa, Machine, Nfa, set_bits};
use crate::limits;

// States are the bits of a word, and one is kept for a new state.
const _: () = assert!(limits::REPAIRED_STATES < u64::BITS as usize);

/// The misses that a last edit must bear on.
const GUIDING_MISSES: usize = 4;
const MOST_KNOWN_MISSES: usize = 12;

/// What an edit may do.
pub(super) struct Rules<'a> {
    pub(super) stays_deterministic: bool,
    /// Among repairs of one size, one that passes this is preferred.
    pub(super) has_right_form: &'a dyn Fn(&Nfa) -> bool,
}

/// A kind of repair. Of two with as many edits, the earlier kind is the likelier.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    Plain,
    /// One wrong arrow can cut off the rest. With more edits, padding would come to help.
    WithUnreachable,
    Repeated,
    Split,
}

/// For each number of edits.
const STAGES: [&[Stage]; limits::REPAIR_EDITS] = [
    &[Stage::Plain, Stage::WithUnreachable, Stage::Repeated, Stage::Split],
    &[Stage::Plain, Stage::Repeated, Stage::Split],
    &[Stage::Plain],
];

/// The less, the likelier that it is what the student meant.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Rank {
    has_wrong_form: bool,
    makes_an_nfa: bool,
    lost_share: f64,
    stage: Stage,
    oddness: u32,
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
    let answer = Draft::of(nfa, &alphabet);
    let mut search = Search {
        draft: answer.clone(),
        reachable: answer.reachable(),
        attached: answer.attached(),
        most_drafts: limits::REPAIR_WORK / answer.words.len(),
        answer,
        target: Target::new(reference, &alphabet),
        drawn: (1 << machine.drawn_count) - 1,
        state_count: nfa.state_count(),
        new_state: if machine.long_edges.is_empty() { 1 << nfa.state_count() } else { 0 },
        may_write,
        alphabet,
        rules,
        known_misses: Vec::new(),
        scratch: Scratch::default(),
        sieve: Sieve::default(),
        last_edits: Vec::new(),
        found: None,
    };
    search.run();
    search.found.map(|(_, plan)| plan)
}

struct Search<'a> {
    answer: Draft,
    draft: Draft,
    target: Target<u64>,
    alphabet: Alphabet,
    reachable: u64,
    attached: u64,
    /// The states that an edit may touch, and the one that it may add.
    drawn: u64,
    new_state: u64,
    state_count: usize,
    /// For each column and then ε, whether a transition may be given that label.
    may_write: Vec<bool>,
    /// In one stage.
    most_drafts: usize,
    rules: &'a Rules<'a>,
    /// Words that earlier drafts got wrong.
    known_misses: Vec<Miss>,
    scratch: Scratch,
    sieve: Sieve,
    last_edits: Vec<Edit>,
    found: Option<(Rank, Plan)>,
}

/// A repair in the making.
#[derive(Clone)]
struct Steps<'a> {
    stage: Stage,
    opening: Option<&'a Opening>,
    edits: SmallVec<[Edit; limits::REPAIR_EDITS - 1]>,
}

impl Steps<'_> {
    fn then(&self, edit: Edit) -> Self {
        Self { edits: self.edits.iter().copied().chain([edit]).collect(), ..*self }
    }

    fn all_edits(&self) -> impl Iterator<Item = Edit> {
        self.opening.iter().flat_map(|it| &it.edits).chain(&self.edits).copied()
    }
}

impl Search<'_> {
    fn run(&mut self) {
        for (count, stages) in (1..).zip(STAGES) {
            for &stage in stages {
                let is_settled = |(rank, _): &(Rank, Plan)| {
                    !rank.has_wrong_form && !rank.makes_an_nfa && rank.lost_share == 0.0
                };
                if self.found.as_ref().is_some_and(is_settled) {
                    return;
                }
                if self.enter(stage, count).is_none() && stage == Stage::Plain {
                    return;
                }
            }
            if self.found.is_some() {
                return;
            }
        }
    }

    /// Tries all repairs of this kind with `count` edits. `None` if they are too many.
    fn enter(&mut self, stage: Stage, count: usize) -> Option<()> {
        let states = self.drawn & self.reachable;
        let openings = match stage {
            Stage::Plain => None,
            Stage::WithUnreachable => (self.attached == self.reachable).then(Vec::new),
            Stage::Repeated => Some(self.repeated_slips(states)?),
            Stage::Split if self.new_state == 0 => Some(Vec::new()),
            Stage::Split => Some(openings::splits(&self.answer, states, self.state_count)),
        };
        let opened = |opening| Steps { stage, opening, edits: SmallVec::new() };
        let starts = match &openings {
            Some(openings) => openings.iter().map(Some).map(opened).collect(),
            None => vec![opened(None)],
        };
        let ready = self.all_but_the_last(starts, count)?;
        // Those that share an opening are neighbours, and it is applied once for them all.
        let place = |steps: &Steps| steps.opening.map(std::ptr::from_ref);
        for alike in ready.chunk_by(|one, other| place(one) == place(other)) {
            let opening = alike[0].opening.map_or(&[][..], |it| &it.edits);
            self.after(opening, |search| {
                for steps in alike {
                    search.after(&steps.edits, |search| match search.cost(steps) == count {
                        true => drop(search.check(steps)),
                        false => search.finish(steps),
                    });
                }
            });
        }
        Some(())
    }

    fn repeated_slips(&mut self, states: u64) -> Option<Vec<Opening>> {
        let mut all = openings::repeated(&self.answer, states, &self.may_write, self.most_drafts)?;
        all.extend(openings::swaps(&self.answer, states, self.most_drafts));
        // A much larger automaton without marks would fit many questions.
        if self.answer.live() & states == 0
            && 2 * states.count_ones() as usize <= 3 * self.target.state_count()
        {
            let misses = self.target.misses(&self.answer, usize::MAX).unwrap_or_default();
            all.extend(openings::all_marks(&self.answer, states, &misses));
        }
        Some(all)
    }

    /// Goes on from each start until at most one of `count` edits is left.
    fn all_but_the_last<'a>(
        &mut self,
        mut pending: Vec<Steps<'a>>,
        count: usize,
    ) -> Option<Vec<Steps<'a>>> {
        let (mut ready, mut seen) = (Vec::new(), FxHashSet::default());
        let mut next = 0;
        while let Some(steps) = pending.get(next).cloned() {
            next += 1;
            if self.cost(&steps) + 1 >= count {
                ready.push(steps);
                continue;
            }
            let done = Vec::from_iter(steps.all_edits());
            let edits = self.after(&done, |search| search.next_edits(&steps));
            pending.extend(edits.into_iter().map(|edit| steps.then(edit)).filter(|longer| {
                let is_new = |seen: &mut FxHashSet<_>| {
                    let mut unordered = longer.edits.clone();
                    unordered.sort_unstable();
                    seen.insert(unordered)
                };
                self.cost(longer) < count && (longer.opening.is_some() || is_new(&mut seen))
            }));
            if pending.len() > self.most_drafts {
                return None;
            }
        }
        (ready.len() <= self.most_drafts).then_some(ready)
    }

    fn after<T>(&mut self, edits: &[Edit], work: impl FnOnce(&mut Self) -> T) -> T {
        edits.iter().for_each(|&edit| self.draft.toggle(edit));
        let result = work(self);
        edits.iter().rev().for_each(|&edit| self.draft.toggle(edit));
        result
    }

    /// A blank new state counts as an edit, on top of the one that leads to it.
    fn cost(&self, steps: &Steps) -> usize {
        let first = match steps.opening {
            Some(opening) => !matches!(opening.kind, Wide::Split { .. }),
            None => self.adds_state(steps),
        };
        usize::from(first) + steps.edits.len()
    }

    fn adds_state(&self, steps: &Steps) -> bool {
        let leads_there = |edit: &Edit| edit.added.is_some_and(|bit| bit.state == self.state_count);
        steps.opening.is_some_and(|it| it.edits.iter().any(leads_there))
            || steps.edits.iter().any(leads_there)
    }

    /// The states of the answer that count.
    fn considered(&self, steps: &Steps) -> u64 {
        match steps.stage {
            Stage::WithUnreachable => self.attached,
            _ => self.reachable,
        }
    }

    fn editable(&self, steps: &Steps, has_new_state: bool) -> u64 {
        self.drawn & self.considered(steps) | if has_new_state { self.new_state } else { 0 }
    }

    fn candidates(&mut self) -> Candidates<'_> {
        let stays_deterministic = self.rules.stays_deterministic;
        Candidates {
            draft: &self.draft,
            may_write: &self.may_write,
            stays_deterministic,
            scratch: &mut self.scratch,
        }
    }

    fn next_edits(&mut self, done: &Steps) -> Vec<Edit> {
        let least = self.target.misses(&self.draft, 1).unwrap_or_default();
        // Only a first edit can lead to a blank state and leave room for a last.
        let states = self.editable(done, done.edits.is_empty());
        let mut edits = Vec::new();
        self.candidates().on(&least, false, states, &mut edits);
        edits
    }

    /// Tries each last edit. Any words that the draft gets wrong can guide it, and those that
    /// guided earlier drafts mostly serve again.
    fn finish(&mut self, done: &Steps) {
        let mut known = std::mem::take(&mut self.known_misses);
        // Words that are wrong in opposite ways leave the fewest edits.
        let (mut count, mut room) = (0, [GUIDING_MISSES / 2; 2]);
        for at in 0..known.len() {
            let room = &mut room[usize::from(known[at].should_accept)];
            if *room > 0 && !self.draft.gets_right(&known[at]) {
                known.swap(count, at);
                (count, *room) = (count + 1, *room - 1);
            }
        }
        if count < GUIDING_MISSES / 2 {
            let found = self.target.misses(&self.draft, GUIDING_MISSES).unwrap_or_default();
            count = found.len();
            known.splice(..0, found);
            known.truncate(MOST_KNOWN_MISSES);
        }
        let states = self.editable(done, self.adds_state(done));
        let mut last_edits = std::mem::take(&mut self.last_edits);
        self.candidates().on(&known[..count], true, states, &mut last_edits);
        if let Some(twins) = self.twins_left_by(done) {
            last_edits.retain(|&edit| self.changes_any(edit, twins));
        }
        for edits in last_edits.chunks(sieve::MOST_EDITS) {
            self.try_each(edits, done, &mut known);
        }
        (self.known_misses, self.last_edits) = (known, last_edits);
    }

    /// A split state and its copy, while no edit has made them differ. If they stay so, the repair
    /// works without the split too, and an earlier stage has found none that does.
    fn twins_left_by(&self, done: &Steps) -> Option<u64> {
        let Wide::Split { state, .. } = done.opening?.kind else { return None };
        let twins = 1 << state | self.new_state;
        let are_alike = !done.edits.iter().any(|&edit| self.changes_any(edit, twins));
        (are_alike && self.found.is_none()).then_some(twins)
    }

    /// Whether the edit changes a move out of these states, or a mark on them.
    fn changes_any(&self, edit: Edit, states: u64) -> bool {
        let owner = |bit: Bit| self.draft.source_of(bit.word).map_or(bit.state, |(from, _)| from);
        edit.removed.into_iter().chain(edit.added).any(|bit| states >> owner(bit) & 1 == 1)
    }

    /// The known words sieve all the edits at once, and only those that are left get a product.
    fn try_each(&mut self, edits: &[Edit], done: &Steps, known: &mut Vec<Miss>) {
        self.sieve.load(&self.draft, edits);
        let mut left = Drafts::MAX >> (sieve::MOST_EDITS - edits.len());
        for at in 0..known.len() {
            let passing = left & self.sieve.passing(&known[at]);
            // What refutes these edits often refutes the next.
            if passing != left && at > 0 {
                known.swap(at - 1, at);
            }
            left = passing;
            if left == 0 {
                return;
            }
        }
        while let Some(number) = set_bits(left).next() {
            left &= left - 1;
            let last = edits[number];
            if let Some(miss) = self.after(&[last], |search| search.check(&done.then(last))) {
                left &= self.sieve.passing(&miss);
                known.insert(0, miss);
                known.truncate(MOST_KNOWN_MISSES);
            }
        }
    }

    /// Offers the draft if it is right, and else gives a word that it gets wrong.
    fn check(&mut self, steps: &Steps) -> Option<Miss> {
        let miss = self.target.misses(&self.draft, 1)?.pop();
        if miss.is_none() {
            self.offer(steps);
        }
        miss
    }

    /// Keeps the draft if it is likelier than the repair found so far.
    fn offer(&mut self, steps: &Steps) {
        let live = self.draft.live();
        let sizes = Sizes {
            answer: self.answer.moves_between(self.considered(steps), live | self.answer.live()),
            repaired: self.draft.moves_between(self.draft.reachable(), live),
        };
        let makes_an_nfa =
            self.answer.is_complete_dfa(&self.may_write) && !self.draft.is_deterministic();
        let oddness = steps.edits.iter().map(|&edit| self.oddness(edit)).sum();
        let rank = Rank {
            has_wrong_form: false,
            makes_an_nfa,
            lost_share: sizes.lost_share(),
            stage: steps.stage,
            oddness,
        };
        if !self.is_best(rank) {
            return;
        }
        let repaired = self.draft.to_nfa(self.state_count, &self.alphabet);
        let has_right_form = (self.rules.has_right_form)(&repaired);
        let rank = Rank { has_wrong_form: !has_right_form, ..rank };
        if self.is_best(rank) {
            let (opening, edits) = (steps.opening.cloned(), steps.edits.to_vec());
            let alphabet = self.alphabet.clone();
            let joins_unreachable = steps.stage == Stage::WithUnreachable;
            let plan = Plan {
                opening,
                edits,
                alphabet,
                repaired,
                sizes,
                joins_unreachable,
                makes_an_nfa,
                has_right_form,
            };
            self.found = Some((rank, plan));
        }
    }

    fn is_best(&self, rank: Rank) -> bool {
        self.found.as_ref().is_none_or(|(best, _)| rank < *best)
    }

    /// Students seldom get the start wrong, or mean an ε-move or a choice that they did not draw.
    fn oddness(&self, edit: Edit) -> u32 {
        let Some(added) = edit.added else {
            return edit.removed.map_or(0, |bit| if bit.word == STARTS { 4 } else { 0 });
        };
        let is_redirect = edit.removed.is_some_and(|bit| bit.word == added.word);
        match self.draft.source_of(added.word) {
            None if added.word == STARTS => 4,
            Some(_) if is_redirect => 0,
            Some((_, column)) if column == self.draft.columns => 3,
            Some(_) if !self.draft.words[added.word].is_power_of_two() => 1,
            _ => 0,
        }
    }
}
