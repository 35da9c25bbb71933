//! The subset construction.
//!
//! The simple idea is a breadth-first search: take the next subset, work out where it goes on each
//! symbol, and give every subset not seen before the next number. Here a stretch of the queue is
//! handled at once, in three passes. *Expanding* the subsets only reads the NFA, so threads share
//! it freely. *Looking up* the successors is shared by hash, a shard to a thread. *Numbering* the
//! new ones is a quick pass by one thread in search order, so the numbers never depend on threads.

mod batch;
mod dense;
mod shard;
mod simulation;
mod sparse;
mod store;

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::remove_epsilon;
use crate::automata::{Budget, BudgetExceeded, Dfa, Nfa, StateId, Work};
use batch::Batch;
use dense::Dense;
use sparse::Sparse;
use store::Store;

/// When each fast path sets in. Tests force every path on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A frontier of this many subsets is expanded in parallel.
    pub(crate) wide_frontier: usize,
    /// After this many subsets, lookup tables are worth building.
    pub(crate) tables_after: usize,
    /// NFAs of more states use the sparse encoding.
    pub(crate) most_dense_states: usize,
    /// For an NFA of so many states, after how many subsets the search starts again with
    /// simulation. That alone changes the DFA, though not its language.
    pub(crate) simulation_after: Option<fn(usize) -> usize>,
    /// For so many states and transitions, the steps after which ε-removal is put off, and the
    /// closures are tried as they are. This too changes no minimal DFA.
    pub(crate) usual_removal_steps: fn(usize) -> u64,
}

impl Tuning {
    pub(crate) const DEFAULT: Self = Self {
        wide_frontier: 256,
        tables_after: 512,
        most_dense_states: 512,
        simulation_after: None,
        usual_removal_steps: |size| 1_000_000 + 100 * size as u64,
    };

    pub(crate) const FOR_LANGUAGE: Self =
        Self { simulation_after: Some(|states| 2 * states + 256), ..Self::DEFAULT };
}

/// A batch's successors take at most about this many words, so that they stay in the cache.
const BATCH_WORDS: usize = 1 << 17;

/// How subsets are written as words, and how they move. Equal subsets have equal words.
trait Encoding: Send + Sync {
    /// The number of words of every subset, if that is fixed.
    const WIDTH: Option<usize>;

    /// The most words that a subset can take.
    fn widest(&self) -> usize;

    fn encode(&self, states: &[StateId]) -> Vec<u64>;

    fn decode(&self, subset: &[u64]) -> Vec<StateId>;

    fn is_accepting(&self, subset: &[u64]) -> bool;

    /// Appends the successors of each source to `batch`, in column order.
    fn expand<'a>(&self, sources: impl Iterator<Item = &'a [u64]>, batch: &mut Batch);

    /// Called once the construction has shown itself to be large.
    fn prepare_for_many(&mut self) {}

    /// Whether from now on more subsets with one language will have the same words.
    fn use_simulation(&mut self) -> bool {
        false
    }
}

/// The DFA of the reachable subsets, numbered breadth-first. The empty subset is its trap state.
/// ε-moves are removed first.
///
/// Large constructions run on the current rayon pool, with the same result on any pool.
///
/// # Errors
/// If the budget runs out. There can be exponentially many subsets.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, BudgetExceeded> {
    determinize_tuned(nfa, Tuning::DEFAULT, budget, None)
}

/// As [`determinize`]. If `subsets` is given, it receives the subset that each state stands for.
pub(crate) fn determinize_tuned(
    nfa: &Nfa,
    tuning: Tuning,
    budget: &mut Budget,
    subsets: Option<&mut Vec<Vec<StateId>>>,
) -> Result<Dfa, BudgetExceeded> {
    let nfa = if nfa.has_epsilon_moves() {
        Cow::Owned(remove_epsilon(nfa, budget)?)
    } else {
        Cow::Borrowed(nfa)
    };
    let cells = nfa.state_count().saturating_mul(nfa.alphabet().len());
    budget.spend(cells, Work::Subsets)?;
    let search = Search { nfa: &nfa, tuning, budget, subsets };
    let is_dense = nfa.state_count() <= tuning.most_dense_states && cells <= BATCH_WORDS;
    match nfa.state_count().div_ceil(64) {
        0..=1 if is_dense => search.run(Dense::<1>::new(&nfa)),
        2 if is_dense => search.run(Dense::<2>::new(&nfa)),
        3..=4 if is_dense => search.run(Dense::<4>::new(&nfa)),
        5 if is_dense => search.run(Dense::<5>::new(&nfa)),
        6 if is_dense => search.run(Dense::<6>::new(&nfa)),
        7..=8 if is_dense => search.run(Dense::<8>::new(&nfa)),
        _ => search.run(Sparse::new(&nfa)),
    }
}

struct Search<'a> {
    nfa: &'a Nfa,
    tuning: Tuning,
    budget: &'a mut Budget,
    subsets: Option<&'a mut Vec<Vec<StateId>>>,
}

impl Search<'_> {
    fn run<E: Encoding>(mut self, mut encoding: E) -> Result<Dfa, BudgetExceeded> {
        let Self { nfa, tuning, ref mut budget, .. } = self;
        let batch_size =
            (BATCH_WORDS / (nfa.alphabet().len() * encoding.widest()).max(1)).clamp(1, 1 << 15);
        let mut store = Store::<E>::of([&encoding.encode(nfa.starts())[..]].into_iter(), 1);
        let (mut table, mut accepts) = (Vec::new(), Vec::new());
        let mut expanded = 0;
        while expanded < store.len() {
            let is_large = |most: &mut fn(usize) -> usize| store.len() > most(nfa.state_count());
            if self.tuning.simulation_after.take_if(is_large).is_some() && encoding.use_simulation()
            {
                return self.run(encoding);
            }
            if store.len() > tuning.tables_after {
                encoding.prepare_for_many();
            }
            let stretch = expanded..store.len().min(expanded + batch_size);
            let is_wide = store.len() - expanded >= tuning.wide_frontier;
            expanded = stretch.end;
            if is_wide && store.shard_count() == 1 {
                let shards = (4 * rayon::current_num_threads()).next_power_of_two().min(64);
                store = Store::of((0..store.len()).map(|state| store.get(state)), shards);
            }

            let expand = |states: Range<usize>| {
                let mut batch = store.new_batch(states.len() * nfa.alphabet().len());
                let sources = states.map(|state| store.get(state));
                batch
                    .sources_accept
                    .extend(sources.clone().map(|source| encoding.is_accepting(source)));
                encoding.expand(sources, &mut batch);
                batch
            };
            let batches: Vec<Batch> = if is_wide {
                let task_size = stretch.len().div_ceil(2 * store.shard_count());
                let task = |first: usize| expand(first..stretch.end.min(first + task_size));
                stretch.clone().into_par_iter().step_by(task_size).map(task).collect()
            } else {
                vec![expand(stretch)]
            };
            budget.spend(batches.iter().map(Batch::steps).sum(), Work::Subsets)?;
            batches.iter().for_each(|batch| accepts.extend_from_slice(&batch.sources_accept));
            store.number(&batches, is_wide, &mut table);
        }

        if let Some(subsets) = self.subsets {
            subsets.extend((0..store.len()).map(|state| encoding.decode(store.get(state))));
        }
        let is_accepting = |state: StateId| accepts[state.index()];
        Ok(Dfa::from_table(nfa.alphabet().clone(), store.len(), table, is_accepting))
    }
}
