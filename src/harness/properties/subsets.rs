use arbitrary::Unstructured;

use super::{Checked, ensure, granted, on_automaton};
use crate::automata::{Budget, Dfa, Label, Nfa, NfaBuilder, StateId};
use crate::convert::subset::{Tuning, determinize_tuned};
use crate::convert::{minimal_dfa_tuned, minimize, remove_epsilon};
use crate::harness::generate::{self, below, pick};
use crate::harness::naive::Automaton;
use crate::harness::scale;

const MOST_SUBSETS: usize = 150;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let small = generate::nfa(choices, 7);
    let nfa = match below(choices, 2) {
        0 => spread(choices, &small),
        _ => scale::now_and_then(choices, small),
    };
    on_automaton(&nfa, check_subsets(&nfa))?;
    // The subsets of a reversed DFA need no minimising, if each of its states was reachable.
    let backwards = generate::dfa(choices, 5).to_nfa().reversed();
    on_automaton(&backwards, check_subsets(&backwards))
}

/// The automaton's states scattered among many, in a count near a word boundary. Some states also
/// lead to a long run of others, so that subsets are wide as well.
fn spread(choices: &mut Unstructured, small: &Nfa) -> Nfa {
    let count = small
        .state_count()
        .max(pick(choices, &[0, 62, 62, 126, 126, 190, 254, 382, 510]) + below(choices, 5));
    let places: Vec<StateId> = small
        .states()
        .map(|_| {
            StateId::new(
                count
                    - 1
                    - pick(choices, &[0, 0, 1, 64, 65])
                        .min(count - 1)
                        .max(below(choices, 2) * below(choices, count)),
            )
        })
        .collect();
    let scattered = small.mapped(count, |state| Some(places[state.index()]));
    let mut builder = NfaBuilder::with_transitions(count, scattered.transitions().into());
    scattered.starts().iter().for_each(|&start| builder.add_start(start));
    scattered.accepting().iter().for_each(|end| builder.add_accepting(end));
    for _ in 0..below(choices, 3) {
        let (hub, label) =
            (pick(choices, &places), pick(choices, &[Label::Symbol('a'), Label::Symbol('b')]));
        for spoke in
            (below(choices, count)..count).step_by(1 + below(choices, 7)).take(24).map(StateId::new)
        {
            builder.add_transition(hub, label, spoke);
            builder.add_transition(spoke, Label::Symbol('a'), StateId::new(below(choices, count)));
        }
    }
    builder.build()
}

pub(in crate::harness) fn check_subsets(with_epsilon: &Nfa) -> Checked {
    let nfa = granted(remove_epsilon(with_epsilon, &mut Budget::default()))?;
    let oracle = Automaton::new(&nfa);
    let Some((subsets, table)) = oracle.subsets(MOST_SUBSETS) else { return Ok(()) };

    let serial = Tuning { wide_frontier: usize::MAX, tables_after: usize::MAX, ..Tuning::DEFAULT };
    let parallel = Tuning { wide_frontier: 2, ..serial };
    let paths = [
        ("serial", serial),
        ("parallel", parallel),
        ("byte tables", Tuning { tables_after: 2, ..parallel }),
        ("sparse", Tuning { most_dense_states: 0, ..serial }),
        ("sparse and parallel", Tuning { most_dense_states: 0, ..parallel }),
    ];
    let mut steps_left = Vec::new();
    for (path, tuning) in paths {
        let (mut found, mut budget) = (Vec::new(), Budget::default());
        let dfa = granted(determinize_tuned(with_epsilon, tuning, &mut budget, Some(&mut found)))?;
        ensure!(dfa.table() == table, "{path}: the table is wrong");
        ensure!(
            found.len() == subsets.len()
                && found.iter().zip(&subsets).all(|(found, wanted)| found.iter().eq(wanted)),
            "{path}: a subset is wrong"
        );
        ensure!(
            dfa.states()
                .all(|state| dfa.is_accepting(state) == oracle.is_final(&subsets[state.index()])),
            "{path}: an accept mark is wrong"
        );
        if steps_left.is_empty() {
            check_shortcuts(with_epsilon, &minimize(&dfa))?;
        }
        steps_left.push(budget.left());
    }
    ensure!(
        steps_left[0] == steps_left[1] && steps_left[3] == steps_left[4],
        "the steps spent depend on the threads"
    );
    Ok(())
}

fn check_shortcuts(nfa: &Nfa, minimal: &Dfa) -> Checked {
    let simulation = Tuning { simulation_after: Some(|_| 0), ..Tuning::DEFAULT };
    for (path, tuning) in [
        ("as tuned", Tuning::FOR_LANGUAGE),
        ("simulation", simulation),
        ("simulation and byte tables", Tuning { tables_after: 2, ..simulation }),
        ("siblings", Tuning { most_dense_states: 0, ..Tuning::DEFAULT }),
        ("closures", Tuning { usual_removal_steps: |_| 0, ..Tuning::DEFAULT }),
    ] {
        let found = granted(minimal_dfa_tuned(nfa, tuning, &mut Budget::default()))?;
        ensure!(found == *minimal, "{path}: the shortcuts give another minimal DFA");
    }
    Ok(())
}
