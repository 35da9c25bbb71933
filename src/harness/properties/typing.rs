use std::collections::BTreeSet;

use arbitrary::Unstructured;

use super::{Checked, ensure, granted, same_language};
use crate::automata::{Alphabet, Label, Machine, Nfa, NfaBuilder, StateId};
use crate::formats::{self, Description};
use crate::harness::typing::{Naming, Specimen};
use crate::regex::{Dialect, Notation};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let specimen = Specimen::generate(choices);
    let (text, naming) = specimen.typed(choices);
    let symbols = String::from_iter(&specimen.symbols);
    [Dialect::Textbook, Dialect::Perl].into_iter().try_for_each(|dialect| {
        check_text(&text, naming, &specimen, dialect)
            .map_err(|fault| format!("{fault}\nThe file, over {symbols} in {dialect:?}:\n{text}"))
    })
}

fn check_text(text: &str, naming: Naming, specimen: &Specimen, dialect: Dialect) -> Checked {
    let notation = Notation::default()
        .in_dialect(dialect)
        .with_alphabet(Alphabet::new(specimen.symbols.clone()));
    let reading = granted(formats::read(text.as_bytes(), &notation))?;
    ensure!(reading.guess.is_none(), "the reader had to guess: {:?}", reading.guess);
    let Description::Automaton(machine) = reading.description else {
        return Err("it is read as a regex".into());
    };
    match naming {
        Naming::Kept => same_machine(&machine, specimen),
        Naming::Lost => same_language("what was read", machine.nfa(), &automaton_of(specimen)),
    }
}

fn same_machine(machine: &Machine, specimen: &Specimen) -> Checked {
    let nfa = machine.nfa();
    let number =
        |state| machine.name(state).trim_start_matches(['q', '_']).parse().unwrap_or(usize::MAX);
    let moves =
        nfa.transitions().iter().map(|arc| (number(arc.from), arc.label.symbol(), number(arc.to)));
    let (moves, accepting) =
        (BTreeSet::from_iter(moves), BTreeSet::from_iter(nfa.accepting().iter().map(number)));
    let starts = Vec::from_iter(nfa.starts().iter().copied().map(number));
    ensure!(nfa.states().all(|state| number(state) < specimen.count), "a state was made up");
    ensure!(starts == [specimen.start], "the start is read as {starts:?}");
    ensure!(accepting == specimen.accepting, "the accepting states are read as {accepting:?}");
    ensure!(moves == specimen.moves, "these moves differ: {:?}", &moves ^ &specimen.moves);
    Ok(())
}

fn automaton_of(specimen: &Specimen) -> Nfa {
    let mut builder = NfaBuilder::with_states(specimen.count);
    builder.add_start(StateId::new(specimen.start));
    specimen.accepting.iter().for_each(|&state| builder.add_accepting(StateId::new(state)));
    for &(from, symbol, to) in &specimen.moves {
        builder.add_transition(
            StateId::new(from),
            symbol.map_or(Label::Epsilon, Label::Symbol),
            StateId::new(to),
        );
    }
    builder.build()
}
