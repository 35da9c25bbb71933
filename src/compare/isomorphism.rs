//! Whether two automata are the same but for the names of their states.

use rustc_hash::FxHashMap;

use crate::automata::{Budget, BudgetExceeded, Nfa, StateId, Work};

/// A colour for each state of both automata. Only states of one colour can correspond.
type Colouring = [Vec<usize>; 2];

/// Colours are refined by those of a state's neighbours. Where several states keep one colour, each
/// way to pair one of them is tried, which automata made from regexes seldom need twice.
pub(crate) fn are_isomorphic(
    one: &Nfa,
    other: &Nfa,
    budget: &mut Budget,
) -> Result<bool, BudgetExceeded> {
    let size = |nfa: &Nfa| (nfa.state_count(), nfa.transitions().len());
    if size(one) != size(other) {
        return Ok(false);
    }
    let marks = |nfa: &Nfa| {
        let mark = |state| {
            2 * usize::from(nfa.starts().contains(&state)) + usize::from(nfa.is_accepting(state))
        };
        nfa.states().map(mark).collect()
    };
    let mut waiting: Vec<Colouring> = vec![[one, other].map(marks)];
    while let Some(colouring) = waiting.pop() {
        let Some([left, right]) = refined([one, other], colouring, budget)? else { continue };
        let mut seen = vec![false; 2 * left.len()];
        let Some(repeated) =
            left.iter().position(|&colour| std::mem::replace(&mut seen[colour], true))
        else {
            return Ok(true);
        };
        for partner in (0..right.len()).filter(|&state| right[state] == left[repeated]) {
            budget.spend(2 * left.len(), Work::Comparison)?;
            let mut paired = [left.clone(), right.clone()];
            (paired[0][repeated], paired[1][partner]) = (usize::MAX, usize::MAX);
            waiting.push(paired);
        }
    }
    Ok(false)
}

/// `None` if the automata come to differ in their numbers of some colour.
fn refined(
    both: [&Nfa; 2],
    mut colouring: Colouring,
    budget: &mut Budget,
) -> Result<Option<Colouring>, BudgetExceeded> {
    let mut colour_count = 0;
    loop {
        let mut colours = FxHashMap::default();
        for (nfa, own) in both.iter().zip(&mut colouring) {
            budget.spend(4 * (nfa.state_count() + nfa.transitions().len()), Work::Comparison)?;
            let colour = |state: StateId| own[state.index()];
            let mut surroundings: Vec<_> =
                nfa.states().map(|state| (colour(state), Vec::new())).collect();
            for arc in nfa.transitions() {
                surroundings[arc.from.index()].1.push((true, arc.label, colour(arc.to)));
                surroundings[arc.to.index()].1.push((false, arc.label, colour(arc.from)));
            }
            for (colour, mut surrounding) in own.iter_mut().zip(surroundings) {
                surrounding.1.sort_unstable();
                let fresh = colours.len();
                *colour = *colours.entry(surrounding).or_insert(fresh);
            }
        }
        let mut sorted = colouring.clone();
        sorted.iter_mut().for_each(|colours| colours.sort_unstable());
        if sorted[0] != sorted[1] {
            return Ok(None);
        }
        if std::mem::replace(&mut colour_count, colours.len()) == colours.len() {
            return Ok(Some(colouring));
        }
    }
}
