//! State elimination: wrap the automaton as a GNFA, and remove its states one by one.

use std::collections::BTreeSet;

use super::gnfa::Gnfa;
use super::{ToRegexError, write_out};
use crate::automata::{Budget, Nfa, StateId, Work};
use crate::limits::REGEX_SIZE;
use crate::regex::{Regex, TermBuilder, TermId, Terms};

/// A regex for the automaton, by the cheapest-first order and with no simplification to speak of.
pub(crate) fn eliminate_quickly(nfa: &Nfa, budget: &mut Budget) -> Result<Regex, ToRegexError> {
    eliminate_in_order(&nfa.trimmed(), &[], budget)
}

/// As [`eliminate_quickly`], with the states of `first` removed first.
pub(crate) fn eliminate_in_order(
    nfa: &Nfa,
    first: &[StateId],
    budget: &mut Budget,
) -> Result<Regex, ToRegexError> {
    let mut terms = Terms::new();
    let result = eliminate(nfa, first, &mut terms, budget, |_, _, _| {})?;
    budget.spend(terms.nodes(result), Work::NfaToRegex)?;
    write_out(&terms, result)
}

/// Removes the states of `first` in that order, then always the cheapest, the lowest on a tie.
/// `observe` sees the wrapped GNFA, and then each removed state with what is left.
pub(crate) fn eliminate<B: TermBuilder>(
    nfa: &Nfa,
    first: &[StateId],
    builder: &mut B,
    budget: &mut Budget,
    mut observe: impl FnMut(Option<StateId>, &Gnfa, &Terms),
) -> Result<TermId, ToRegexError> {
    budget.spend(8 * (nfa.state_count() + nfa.transitions().len()), Work::NfaToRegex)?;
    let mut gnfa = Gnfa::wrap(nfa, builder);
    observe(None, &gnfa, builder.terms());

    let mut costs: Vec<i64> =
        nfa.states().map(|state| gnfa.removal_cost(state, builder.terms())).collect();
    let mut waiting: BTreeSet<(i64, StateId)> = costs.iter().copied().zip(nfa.states()).collect();
    let mut first = first.iter().copied().filter(|state| state.index() < nfa.state_count());
    while let Some(state) = first.next().or_else(|| waiting.first().map(|&(_, state)| state)) {
        if !waiting.remove(&(costs[state.index()], state)) {
            continue;
        }
        foresee(waiting.first().map_or(0, |&(least, _)| least), waiting.len(), budget)?;
        let neighbours = gnfa.neighbours(state);
        gnfa.remove(state, builder, budget)?;
        observe(Some(state), &gnfa, builder.terms());
        for neighbour in neighbours {
            let Some(cost) = costs.get_mut(neighbour.index()) else { continue };
            if waiting.remove(&(*cost, neighbour)) {
                budget.spend(gnfa.degree(neighbour), Work::NfaToRegex)?;
                *cost = gnfa.removal_cost(neighbour, builder.terms());
                waiting.insert((*cost, neighbour));
            }
        }
    }
    Ok(gnfa.label(gnfa.start(), gnfa.end()))
}

/// Gives up as soon as the regex promises to be far too long, and not once it is.
fn foresee(least_cost: i64, removals: usize, budget: &Budget) -> Result<(), ToRegexError> {
    /// What it takes to write a node out and to make an automaton of it again.
    const STEPS_PER_NODE: usize = 16;
    let nodes = usize::try_from(least_cost).unwrap_or(0).saturating_mul(removals);
    if nodes > 4 * REGEX_SIZE {
        return Err(ToRegexError::TooLarge);
    }
    Ok(budget.clone().spend(nodes * STEPS_PER_NODE, Work::NfaToRegex)?)
}
