//! Conversion exercises, where the right language is given away and the form is the whole task.

use crate::automata::Machine;
use crate::formats::Description;

/// Whether the answer is the given regex or automaton over again, however it is renamed or padded.
pub(super) fn is_handed_back(answer: &Description, given: &Description, breaks_form: bool) -> bool {
    match (answer, given) {
        (Description::Regex(answer), Description::Regex(given)) => {
            breaks_form || answer.regex() == given.regex()
        }
        (Description::Automaton(answer), Description::Automaton(given)) => {
            breaks_form && outline(answer) == outline(given)
        }
        _ => false,
    }
}

/// Each useful state's marks and the labels that leave it, in no order of the states.
fn outline(machine: &Machine) -> Vec<impl Ord + use<>> {
    let nfa = machine.nfa().trimmed();
    let marks_and_labels = |state| {
        let labels: Vec<_> = nfa.leaving(state).iter().map(|arc| arc.label).collect();
        (nfa.starts().contains(&state), nfa.is_accepting(state), labels)
    };
    let mut outline: Vec<_> = nfa.states().map(marks_and_labels).collect();
    outline.sort();
    outline
}
