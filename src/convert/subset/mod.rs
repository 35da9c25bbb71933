//! The subset construction.
//!
//! The simple idea is a breadth-first search: take the next subset, work out where it goes on each
//! symbol, and give every subset not seen before the next number. Here the two halves are apart.
//! *Expanding* a batch of subsets only reads the NFA, so any number of threads share it.
//! *Numbering* the results is done by one thread in search order, while the next batch is being
//! expanded. That is why the numbers never depend on the threads.

mod dense;
mod sparse;
mod store;

use std::borrow::Cow;

use rayon::prelude::*;

use super::remove_epsilon;
use crate::automata::{Budget, BudgetExceeded, Dfa, Nfa, StateId, Work};
use dense::Dense;
use sparse::Sparse;
use store::{Batch, Store};

/// When each fast path sets in. None of this changes the result, so tests force every path on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A frontier of this many subsets is expanded in parallel.
    pub(crate) wide_frontier: usize,
    /// Subsets in one parallel task.
    pub(crate) task_size: usize,
    /// After this many subsets, lookup tables are worth building.
    pub(crate) tables_after: usize,
    /// NFAs of more states use the sparse encoding.
    pub(crate) most_dense_states: usize,
}

impl Tuning {
    pub(crate) const DEFAULT: Self =
        Self { wide_frontier: 1024, task_size: 256, tables_after: 512, most_dense_states: 512 };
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
        5..=6 if is_dense => search.run(Dense::<6>::new(&nfa)),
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
    fn run<E: Encoding>(self, mut encoding: E) -> Result<Dfa, BudgetExceeded> {
        let Self { nfa, tuning, budget, subsets } = self;
        let batch_size =
            (BATCH_WORDS / (nfa.alphabet().len() * encoding.widest()).max(1)).clamp(1, 8192);
        let mut store = Store::<E>::new(&encoding.encode(nfa.starts()));
        let mut table = Vec::new();
        let mut expanded = 0;
        let mut unnumbered: Vec<Batch> = Vec::new();

        while expanded < store.len() || !unnumbered.is_empty() {
            if store.len() > tuning.tables_after {
                encoding.prepare_for_many();
            }
            let frontier = store.len() - expanded;
            let sources = store.copy(expanded..expanded + frontier.min(batch_size));
            expanded += sources.len();

            let mut number = || {
                unnumbered.iter().try_for_each(|batch| {
                    budget.spend(batch.steps(), Work::Subsets)?;
                    store.number(batch, &mut table);
                    Ok(())
                })
            };
            let expand = |tasks: std::ops::Range<usize>| {
                let mut batch = Batch::with_capacity(tasks.len() * nfa.alphabet().len(), E::WIDTH);
                encoding.expand(tasks.map(|at| sources.get(at)), &mut batch);
                batch
            };
            let (numbered, next) = if frontier >= tuning.wide_frontier {
                let task_size = tuning.task_size.min(batch_size.div_ceil(8));
                let task = |first: usize| expand(first..sources.len().min(first + task_size));
                rayon::join(number, || {
                    (0..sources.len()).into_par_iter().step_by(task_size).map(task).collect()
                })
            } else {
                (number(), Vec::from_iter((frontier > 0).then(|| expand(0..sources.len()))))
            };
            numbered?;
            unnumbered = next;
        }

        if let Some(subsets) = subsets {
            subsets
                .extend(StateId::below(store.len()).map(|state| encoding.decode(store.get(state))));
        }
        let is_accepting = |state| encoding.is_accepting(store.get(state));
        Ok(Dfa::from_table(nfa.alphabet().clone(), store.len(), table, is_accepting))
    }
}
