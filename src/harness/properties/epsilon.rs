use arbitrary::Unstructured;

use super::{Checked, ensure, granted, on_automaton, same_language};
use crate::automata::{Budget, Label, Nfa};
use crate::convert::remove_epsilon;
use crate::harness::naive::{self, Automaton, States};
use crate::harness::{generate, scale};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let small = generate::nfa(choices, 9);
    // A wide automaton reaches nearly all of its subsets.
    let nfa = if small.state_count() <= 6 { scale::now_and_then(choices, small) } else { small };
    on_automaton(&nfa, check_removal(&nfa).and_then(|()| check_running(&nfa)))
}

fn check_removal(nfa: &Nfa) -> Checked {
    let result = granted(remove_epsilon(nfa, &mut Budget::default()))?;
    ensure!(
        result.state_count() == nfa.state_count() && result.starts() == nfa.starts(),
        "the states or the starts changed"
    );
    ensure!(result.alphabet() == nfa.alphabet(), "the alphabet changed");
    ensure!(
        result.transitions().iter().all(|arc| arc.label != Label::Epsilon),
        "an ε-move is left"
    );
    let (before, after) = (Automaton::new(nfa), Automaton::new(&result));
    for state in nfa.states() {
        let (alone, number) = (States::from([state]), state.index());
        let closure = before.closure(alone.clone());
        ensure!(
            result.is_accepting(state) == before.is_final(&closure),
            "the accept mark of q{number} is wrong"
        );
        for label in nfa.alphabet().iter().map(Label::Symbol) {
            ensure!(
                after.targets(&alone, label) == before.targets(&closure, label),
                "the move of q{number} on {label} is wrong"
            );
        }
    }
    same_language("the result", &result, nfa)
}

/// Running a word follows ε-moves by code of its own, on which every replay depends.
fn check_running(nfa: &Nfa) -> Checked {
    let oracle = Automaton::new(nfa);
    let backwards = nfa.reversed();
    for word in naive::first_words(nfa.alphabet().symbols(), 15) {
        ensure!(
            nfa.accepts(&word) == oracle.accepts(&word),
            "running \"{word}\" gives the wrong answer"
        );
        ensure!(
            backwards.accepts(&word.chars().rev().collect::<String>()) == oracle.accepts(&word),
            "the reversal is wrong on \"{word}\""
        );
        ensure!(
            nfa.trace(&word).last() == Some(&Vec::from_iter(oracle.after(&word))),
            "running \"{word}\" ends in the wrong states"
        );
    }
    same_language("the trimmed automaton", &nfa.trimmed(), nfa)
}
