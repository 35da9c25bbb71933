//! The steps from an ε-NFA to its minimal DFA.

use super::Document;
use crate::automata::{Budget, BudgetExceeded, Dfa, Machine, Nfa, Shape, StateId};
use crate::compare::product::separating_word;
use crate::convert::minimize::minimize_observed;
use crate::convert::remove_epsilon_observed;
use crate::text::wording::visible;

pub(crate) fn epsilon_removal(
    document: &mut Document,
    machine: &Machine,
    budget: &mut Budget,
) -> Result<Nfa, BudgetExceeded> {
    let mut closures = Vec::new();
    let nfa = remove_epsilon_observed(machine.nfa(), budget, |closure| {
        let mut members = closure.to_vec();
        members.sort_unstable();
        closures.push([machine.name(closure[0]).into_owned(), machine.set_name(&members)]);
    })?;
    document.heading("Removing ε-moves");
    document.table(["state", "ε-closure"], closures);
    document.paragraph(
        "Each state takes the moves of every state in its closure, and accepts if one of them \
         does.",
    );
    document.automaton(&Machine { nfa: nfa.clone(), ..machine.clone() }, Shape::Nfa);
    Ok(nfa)
}

/// `named` is `dfa` with each state named by its subset.
pub(crate) fn subsets(document: &mut Document, dfa: &Dfa, named: &Machine) {
    let symbols = dfa.alphabet().iter().map(|symbol| format!("on {symbol}"));
    let mut rows = vec![
        ["row".into(), "subset".into()]
            .into_iter()
            .chain(symbols)
            .chain(["accepts".into(), "new subsets".into()])
            .collect(),
    ];
    let name = |state| named.name(state).into_owned();
    let mut known = 1;
    for state in dfa.states() {
        // States are numbered as they are found, so a row's new subsets are the next numbers.
        let found = dfa.row(state).iter().map(|target| target.index() + 1).fold(known, usize::max);
        let new: Vec<String> = (known..found).map(StateId::new).map(name).collect();
        known = found;
        let accepts = if dfa.is_accepting(state) { "yes" } else { "no" };
        let targets = dfa.row(state).iter().copied().map(name);
        rows.push(
            [(state.index() + 1).to_string(), name(state)]
                .into_iter()
                .chain(targets)
                .chain([accepts.into(), new.join(" ")])
                .collect(),
        );
    }
    document.heading("Subset construction");
    document.paragraph(
        "The first row is the set of start states. Every new subset gets a row of its own.",
    );
    document.grid(&rows);
}

/// `named` is `dfa` with names.
pub(crate) fn minimisation(
    document: &mut Document,
    dfa: &Dfa,
    named: &Machine,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let block = |states: &[StateId]| {
        let mut states = states.to_vec();
        states.sort_unstable();
        format!("[{}]", states.iter().map(|&state| named.name(state)).collect::<Vec<_>>().join(" "))
    };
    let mut splits = Vec::new();
    let (minimal, classes) = minimize_observed(dfa, |split| {
        let enters = |half: &[StateId]| split.splitter.contains(&dfa.row(half[0])[split.column]);
        let [one, other] = split.halves;
        let (entering, staying_out) = if enters(one) { (one, other) } else { (other, one) };
        let symbol = dfa.alphabet().symbols()[split.column];
        splits.push([
            block(&[one, other].concat()),
            visible(symbol),
            block(split.splitter),
            block(entering),
            block(staying_out),
        ]);
    });

    document.heading("Minimisation");
    let (accepting, rejecting): (Vec<StateId>, Vec<StateId>) =
        dfa.states().partition(|&state| dfa.is_accepting(state));
    document.paragraph(&format!(
        "The accepting states {} are parted from the others, {}.",
        block(&accepting),
        block(&rejecting)
    ));
    if splits.is_empty() {
        document.paragraph("No symbol splits a block any further.");
    } else {
        document
            .paragraph("A block splits when, on some symbol, only part of it moves into a block.");
        document.table(["block", "on", "into", "these move in", "these do not"], splits);
    }
    let name = |state: StateId| format!("q{}", state.index());
    document.paragraph("Each final class becomes one state.");
    document.table(
        ["new state", "class"],
        minimal.states().zip(&classes).map(|(state, class)| [name(state), block(class)]),
    );

    let mut pairs = Vec::new();
    for (one, other) in minimal
        .states()
        .flat_map(|one| minimal.states().skip(one.index() + 1).map(move |other| (one, other)))
    {
        if let Some((word, accepted_from)) = separating_word(&minimal, one, other, budget)? {
            pairs.push([
                format!("{}, {}", name(one), name(other)),
                if word.is_empty() { "ε".into() } else { word },
                name(accepted_from),
            ]);
        }
    }
    if !pairs.is_empty() {
        document.paragraph("No two classes can merge, because a word tells each pair apart.");
        document.table(["classes", "word", "accepted only from"], pairs);
    }
    Ok(minimal)
}
