use arbitrary::Unstructured;

use super::{Checked, ensure, granted, on_automaton, same_language};
use crate::automata::{Budget, Dfa, Nfa};
use crate::compare::product::separating_word;
use crate::convert::minimize::{minimize_after_hashing, minimize_observed};
use crate::convert::{minimal_dfa, minimize};
use crate::harness::generate::{self, below};
use crate::harness::{naive, scale};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let dfa = match below(choices, 2) {
        0 => generate::dfa(choices, 36),
        _ => scale::dfa(choices),
    };
    let nfa = dfa.to_nfa();
    on_automaton(&nfa, check_minimal(&dfa, &generate::shuffled(choices, &nfa)))
}

/// `renamed` is the same DFA with its states in another order.
pub(in crate::harness) fn check_minimal(dfa: &Dfa, renamed: &Nfa) -> Checked {
    let minimal = minimize(dfa);
    same_language("the minimal DFA", &minimal.to_nfa(), &dfa.to_nfa())?;
    let wanted = naive::class_count(dfa);
    ensure!(
        minimal.state_count() == wanted,
        "it has {} states, and table filling finds {wanted}",
        minimal.state_count()
    );
    ensure!(
        minimal.to_nfa().reachable().into_iter().eq(minimal.states()),
        "its states are not numbered breadth-first"
    );
    ensure!(renamed.is_deterministic(), "it is not seen to be deterministic");
    ensure!(minimize(&minimal) == minimal, "minimising again changes it");
    ensure!(
        granted(minimal_dfa(renamed, &mut Budget::default()))? == minimal,
        "the order of the states changes the result"
    );

    for rounds in [0, 1, 2, 40] {
        ensure!(
            minimize_after_hashing(dfa, rounds) == minimal,
            "{rounds} rounds of hashing change the result"
        );
    }

    let (observed, classes) = minimize_observed(dfa, |_| {});
    ensure!(
        observed == minimal && classes[0].contains(&Dfa::START),
        "the steps show another result"
    );
    for state in minimal.states().skip(1).take(3) {
        let found = granted(separating_word(&minimal, Dfa::START, state, &mut Budget::default()))?;
        let separates = found.is_some_and(|(word, accepted_from)| {
            let end = word.chars().try_fold(state, |state, symbol| minimal.next(state, symbol));
            let from_state = end.is_some_and(|end| minimal.is_accepting(end));
            from_state != minimal.accepts(&word) && from_state == (accepted_from == state)
        });
        ensure!(separates, "the steps show no word that tells q0 from q{}", state.index());
    }
    Ok(())
}
