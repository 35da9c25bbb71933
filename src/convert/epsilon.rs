//! ε-removal. A state takes over the symbol moves and the accept mark of every state in its
//! closure.

use crate::automata::{Budget, BudgetExceeded, Label, Nfa, NfaBuilder, StateId, StateSet, Work};

/// The same language on the same states, without ε-moves.
///
/// # Errors
/// If the budget runs out. The result can have quadratically many transitions.
pub fn remove_epsilon(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, BudgetExceeded> {
    remove_epsilon_observed(nfa, budget, |_| {})
}

/// As [`remove_epsilon`]. The observer sees each state's closure, which begins with the state.
pub(crate) fn remove_epsilon_observed(
    nfa: &Nfa,
    budget: &mut Budget,
    on_closure: impl FnMut(&[StateId]),
) -> Result<Nfa, BudgetExceeded> {
    remove_from(nfa, nfa.states(), budget, on_closure)
}

/// As [`remove_epsilon`], but keeps only the starts and the states that a symbol enters. Nothing
/// reaches the others afterwards, and in a Thompson automaton they are most of the work.
pub(super) fn remove_epsilon_compactly(
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<Nfa, BudgetExceeded> {
    let nfa = without_corridors(nfa);
    let entered =
        nfa.transitions().iter().filter(|arc| arc.label != Label::Epsilon).map(|arc| arc.to);
    let kept = StateSet::of(nfa.state_count(), entered.chain(nfa.starts().iter().copied()));
    let kept: Vec<StateId> = kept.iter().collect();
    Ok(remove_from(&nfa, kept.iter().copied(), budget, |_| {})?.restricted_to(&kept))
}

/// A state that only passes on by one ε-move is merged into where that leads, so that the many
/// ends of a union share one closure.
fn without_corridors(nfa: &Nfa) -> Nfa {
    let (mut image, mut count) = (vec![None; nfa.state_count()], 0);
    let mut corridor = Vec::new();
    for mut state in nfa.states() {
        // The corridor is numbered as a new state on the way, which also ends a cycle.
        while image[state.index()].is_none() {
            image[state.index()] = Some(StateId::new(count));
            corridor.push(state);
            match nfa.leaving(state) {
                [only] if only.label == Label::Epsilon && !nfa.is_accepting(state) => {
                    state = only.to
                }
                _ => break,
            }
        }
        let end = image[state.index()];
        count += usize::from(end == Some(StateId::new(count)));
        corridor.drain(..).for_each(|passed| image[passed.index()] = end);
    }
    nfa.mapped(count, |state| image[state.index()])
}

fn remove_from(
    nfa: &Nfa,
    sources: impl Iterator<Item = StateId>,
    budget: &mut Budget,
    mut on_closure: impl FnMut(&[StateId]),
) -> Result<Nfa, BudgetExceeded> {
    let mut builder = NfaBuilder::with_states(nfa.state_count());
    nfa.starts().iter().for_each(|&start| builder.add_start(start));
    let mut closure = Vec::new();
    let mut in_closure = StateSet::empty(nfa.state_count());
    for source in sources {
        closure.push(source);
        in_closure.insert(source);
        let mut next = 0;
        while let Some(&member) = closure.get(next) {
            next += 1;
            budget.spend(1 + 2 * nfa.leaving(member).len(), Work::EpsilonRemoval)?;
            for arc in nfa.leaving(member) {
                if arc.label != Label::Epsilon {
                    builder.add_transition(source, arc.label, arc.to);
                } else if in_closure.insert(arc.to) {
                    closure.push(arc.to);
                }
            }
        }
        if nfa.any_accepting(&closure) {
            builder.add_accepting(source);
        }
        on_closure(&closure);
        closure.drain(..).for_each(|member| in_closure.remove(member));
    }
    Ok(builder.build().with_symbols(nfa.alphabet()))
}
