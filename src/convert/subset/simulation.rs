//! Which states of a small NFA can do all that another can.
//!
//! State q *simulates* p if it accepts where p does, and answers each move of p with a move to a
//! state that simulates p's target. Then q accepts every word that p does, so a subset that holds
//! q has the same language with p as without.

use std::collections::VecDeque;

use super::dense::{insert, members, unite};
use crate::automata::StateId;
use crate::limits;

/// For each state, those that it simulates, itself among them. `None` if that is too much work.
///
/// `targets` has a row for each state and a column for each symbol.
pub(super) fn simulated<const WORDS: usize>(
    targets: &[[u64; WORDS]],
    columns: usize,
    accepting: &[u64; WORDS],
) -> Option<Vec<[u64; WORDS]>> {
    let states = StateId::below(targets.len().checked_div(columns)?);
    let mut sources = vec![[0; WORDS]; targets.len()];
    for (cell, set) in targets.iter().enumerate() {
        let (from, column) = (StateId::new(cell / columns), cell % columns);
        members(set).for_each(|to| insert(&mut sources[to.index() * columns + column], from));
    }
    let mut all = [0; WORDS];
    states.clone().for_each(|state| insert(&mut all, state));
    // Each state's candidates only ever shrink, and then its sources are looked at again.
    let mut simulating = Vec::from_iter(states.clone().map(|_| all));
    members(accepting).for_each(|state| simulating[state.index()] = *accepting);
    let mut queue = VecDeque::from_iter(states.clone().rev());
    let mut is_queued = vec![true; simulating.len()];
    let mut steps = 0;
    while let Some(target) = queue.pop_front() {
        is_queued[target.index()] = false;
        let as_good = Vec::from_iter(members(&simulating[target.index()]));
        let ways_in = sources[target.index() * columns..][..columns].iter().enumerate();
        for (column, movers) in ways_in.filter(|(_, movers)| **movers != [0; WORDS]) {
            let mut can_answer = [0; WORDS];
            as_good
                .iter()
                .for_each(|it| unite(&mut can_answer, &sources[it.index() * columns + column]));
            steps += as_good.len();
            for mover in members(movers) {
                let old = simulating[mover.index()];
                simulating[mover.index()] = std::array::from_fn(|at| old[at] & can_answer[at]);
                if simulating[mover.index()] != old && !is_queued[mover.index()] {
                    is_queued[mover.index()] = true;
                    queue.push_back(mover);
                }
                steps += 1;
            }
        }
        if steps as u64 > limits::SIMULATION_STEPS {
            return None;
        }
    }
    let mut simulated = vec![[0; WORDS]; simulating.len()];
    for (state, better) in states.zip(&simulating) {
        members(better).for_each(|it| insert(&mut simulated[it.index()], state));
    }
    Some(simulated)
}
