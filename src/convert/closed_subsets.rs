//! The subset construction straight from an automaton with ε-moves, as textbooks give it.
//!
//! Removing the ε-moves first is mostly faster. But where closures are long, as in a chain of
//! optional symbols, that makes a transition for nearly every pair of states.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automata::{Budget, BudgetExceeded, Dfa, Label, Nfa, StateId, StateSet, Work};

pub(super) fn determinize_with_closures(
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let (alphabet, moves) = (nfa.alphabet(), Moves::of(nfa));
    let mut subsets = IndexSet::<StateSet, FxBuildHasher>::default();
    let mut targets = vec![Vec::new(); alphabet.len()];
    let mut table = Vec::new();
    subsets.insert(moves.closure(&mut nfa.starts().to_vec(), budget)?);
    for next in 0.. {
        let Some(subset) = subsets.get_index(next) else { break };
        for state in subset.iter() {
            moves.on_symbols(state).iter().for_each(|&(column, to)| targets[column].push(to));
        }
        for reached in &mut targets {
            let (number, _) = subsets.insert_full(moves.closure(reached, budget)?);
            table.push(StateId::new(number));
        }
    }
    let accepts = |state: StateId| subsets[state.index()].iter().any(|it| nfa.is_accepting(it));
    Ok(Dfa::from_table(alphabet.clone(), subsets.len(), table, accepts))
}

/// Each state's moves, with those on symbols by their column.
struct Moves {
    on_epsilon: Vec<Vec<StateId>>,
    on_symbols: Vec<Vec<(usize, StateId)>>,
}

impl Moves {
    fn of(nfa: &Nfa) -> Self {
        let count = nfa.state_count();
        let mut moves =
            Self { on_epsilon: vec![Vec::new(); count], on_symbols: vec![Vec::new(); count] };
        for arc in nfa.transitions() {
            match arc.label {
                Label::Epsilon => moves.on_epsilon[arc.from.index()].push(arc.to),
                Label::Symbol(symbol) => {
                    let column = nfa.alphabet().column(symbol);
                    moves.on_symbols[arc.from.index()].extend(column.map(|it| (it, arc.to)));
                }
            }
        }
        moves
    }

    fn on_symbols(&self, state: StateId) -> &[(usize, StateId)] {
        &self.on_symbols[state.index()]
    }

    /// All that ε-moves reach from the pending states, which are used up.
    fn closure(
        &self,
        pending: &mut Vec<StateId>,
        budget: &mut Budget,
    ) -> Result<StateSet, BudgetExceeded> {
        let mut closure = StateSet::empty(self.on_epsilon.len());
        let mut steps = 1 + self.on_epsilon.len() / 32;
        while let Some(state) = pending.pop() {
            steps += 1;
            if closure.insert(state) {
                steps += self.on_epsilon[state.index()].len();
                let unseen =
                    self.on_epsilon[state.index()].iter().filter(|it| !closure.contains(**it));
                pending.extend(unseen);
            }
        }
        budget.spend(steps, Work::Subsets).map(|()| closure)
    }
}
