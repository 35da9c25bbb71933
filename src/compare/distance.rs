//! How many marks and transitions of one automaton must change to give another, whatever the names
//! of their states.

use crate::automata::{Budget, BudgetExceeded, Nfa, StateId, Transition, Work};

/// The search is as deep as the smaller automaton has states.
const MOST_STATES: usize = 256;

/// Start marks, accept marks and transitions.
pub(crate) fn fact_count(nfa: &Nfa) -> usize {
    nfa.starts().len() + nfa.accepting().iter().count() + nfa.transitions().len()
}

/// The facts of the larger that the smaller lacks, under the best matching of their states. `None`
/// if they are more than `most`.
pub(crate) fn distance_within(
    one: &Nfa,
    other: &Nfa,
    most: usize,
    budget: &mut Budget,
) -> Result<Option<usize>, BudgetExceeded> {
    let (small, large) =
        if fact_count(one) <= fact_count(other) { (one, other) } else { (other, one) };
    let surplus = fact_count(large) - fact_count(small);
    let Some(most_lost) = most.checked_sub(surplus) else { return Ok(None) };
    if small.state_count() > MOST_STATES {
        budget.spend(usize::MAX, Work::Comparison)?;
    }
    // Neighbours are matched one after the other, so that a wrong match soon shows.
    let mut order = small.reachable();
    order.extend(Vec::from_iter(small.states().filter(|state| !order.contains(state))));
    let mut turn = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, state)| turn[state.index()] = at);
    let mut settled = vec![Vec::new(); order.len()];
    for &arc in small.transitions() {
        settled[turn[arc.from.index()].max(turn[arc.to.index()])].push(arc);
    }
    let partners = vec![None; order.len()];
    let mut search = Search { small, large, order, settled, partners, bound: most_lost + 1 };
    search.extend(0, 0, budget)?;
    Ok((search.bound <= most_lost).then_some(surplus + search.bound))
}

struct Search<'a> {
    small: &'a Nfa,
    large: &'a Nfa,
    order: Vec<StateId>,
    /// For each turn, the transitions whose two ends then have their partners.
    settled: Vec<Vec<Transition>>,
    partners: Vec<Option<StateId>>,
    /// The fewest facts that a whole matching has lost.
    bound: usize,
}

impl Search<'_> {
    fn extend(
        &mut self,
        turn: usize,
        lost: usize,
        budget: &mut Budget,
    ) -> Result<(), BudgetExceeded> {
        let Some(&state) = self.order.get(turn) else {
            self.bound = lost;
            return Ok(());
        };
        budget
            .spend(self.large.state_count() * (1 + self.settled[turn].len()), Work::Comparison)?;
        let free = self.large.states().map(Some).filter(|it| !self.partners.contains(it));
        let mut choices = Vec::from_iter(free.chain([None]).map(|partner| (0, partner)));
        for (loss, partner) in &mut choices {
            self.partners[state.index()] = *partner;
            *loss = self.loss(turn, state);
        }
        choices.sort_by_key(|&(loss, _)| loss);
        for (loss, partner) in choices {
            if lost + loss < self.bound {
                self.partners[state.index()] = partner;
                self.extend(turn + 1, lost + loss, budget)?;
            }
        }
        self.partners[state.index()] = None;
        Ok(())
    }

    fn loss(&self, turn: usize, state: StateId) -> usize {
        let Self { small, large, .. } = self;
        let partner = |state: StateId| self.partners[state.index()];
        let is_kept = |arc: &&Transition| {
            let ends = partner(arc.from).zip(partner(arc.to));
            ends.is_some_and(|(from, to)| large.targets(from, arc.label).any(|it| it == to))
        };
        let own = partner(state);
        let loses_start =
            small.starts().contains(&state) && !own.is_some_and(|it| large.starts().contains(&it));
        let loses_mark = small.is_accepting(state) && !own.is_some_and(|it| large.is_accepting(it));
        let lost_arcs = self.settled[turn].iter().filter(|arc| !is_kept(arc)).count();
        usize::from(loses_start) + usize::from(loses_mark) + lost_arcs
    }
}
