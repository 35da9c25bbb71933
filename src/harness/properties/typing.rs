use std::collections::BTreeSet;

use arbitrary::Unstructured;

use super::{Checked, ensure, granted, same_language};
use crate::automata::{Alphabet, Label, Machine, Nfa, NfaBuilder, StateId};
use crate::formats::{self, Description, Reading};
use crate::harness::typing::{Flaw, Naming, Specimen};
use crate::regex::Notation;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let specimen = Specimen::generate(choices);
    let (text, naming) = specimen.typed(choices);
    check_text(&text, naming, &specimen).map_err(|fault| {
        let symbols = String::from_iter(specimen.symbols.iter().filter(|_| specimen.has_alphabet));
        format!("{fault}\nThe file, over {symbols:?} in {:?}:\n{text}", specimen.dialect)
    })
}

fn check_text(text: &str, naming: Naming, specimen: &Specimen) -> Checked {
    let mut notation = Notation::new(specimen.dialect);
    if specimen.has_alphabet {
        notation = notation.with_alphabet(Alphabet::new(specimen.symbols.clone()));
    }
    let outcome = formats::read(text.as_bytes(), &notation);
    if let Some(flaw @ (Flaw::NoStart | Flaw::StrayLine)) = specimen.flaw {
        let what = if flaw == Flaw::NoStart { "the missing start" } else { "a line" };
        if let Ok(Reading { guess: None, warnings, .. }) = outcome {
            return Err(format!("{what} is passed over without a guess; warnings: {warnings:?}"));
        }
        return Ok(());
    }
    let reading = granted(outcome)?;
    // A word or a regex on a drawn edge may have been meant as a caption, and an example as a move.
    let may_guess = specimen.long_move.is_some() || specimen.flaw.is_some();
    ensure!(may_guess || reading.guess.is_none(), "the reader had to guess: {:?}", reading.guess);
    let Description::Automaton(machine) = reading.description else {
        return Err("it is read as a regex".into());
    };
    match naming == Naming::Lost || specimen.long_move.is_some() {
        true => same_language("what was read", machine.nfa(), &automaton_of(specimen)?),
        false => same_machine(&machine, naming, specimen),
    }
}

fn same_machine(machine: &Machine, naming: Naming, specimen: &Specimen) -> Checked {
    let nfa = machine.nfa();
    let number = |state| {
        let name = without_subscripts(&machine.name(state));
        let found = match naming {
            Naming::Numbered => name.trim_start_matches('q').parse().ok(),
            _ => specimen.names.iter().position(|it| *it == name),
        };
        found.unwrap_or(usize::MAX)
    };
    if let Some(state) = nfa.states().find(|&state| !specimen.states().contains(&number(state))) {
        return Err(format!("the state {} was made up", machine.name(state)));
    }
    let moves =
        nfa.transitions().iter().map(|arc| (number(arc.from), arc.label.symbol(), number(arc.to)));
    let (moves, accepting) =
        (BTreeSet::from_iter(moves), BTreeSet::from_iter(nfa.accepting().iter().map(number)));
    let starts = BTreeSet::from_iter(nfa.starts().iter().copied().map(number));
    let distinct = BTreeSet::from_iter(nfa.states().map(number));
    ensure!(distinct.len() == nfa.state_count(), "one state is read as two");
    ensure!(starts == specimen.starts, "the starts are read as {starts:?}");
    ensure!(accepting == specimen.accepting, "the accepting states are read as {accepting:?}");
    ensure!(moves == specimen.moves, "these moves differ: {:?}", &moves ^ &specimen.moves);
    Ok(())
}

fn without_subscripts(name: &str) -> String {
    let level = |it: char| match it {
        '₀'..='₉' => char::from_digit(u32::from(it) - u32::from('₀'), 10),
        '_' | '{' | '}' => None,
        _ => Some(it),
    };
    name.chars().filter_map(level).collect()
}

fn automaton_of(specimen: &Specimen) -> Result<Nfa, String> {
    let mut builder = NfaBuilder::with_states(specimen.names.len());
    specimen.starts.iter().for_each(|&state| builder.add_start(StateId::new(state)));
    specimen.accepting.iter().for_each(|&state| builder.add_accepting(StateId::new(state)));
    for &(from, symbol, to) in &specimen.moves {
        let label = symbol.map_or(Label::Epsilon, Label::Symbol);
        builder.add_transition(StateId::new(from), label, StateId::new(to));
    }
    if let Some(long) = &specimen.long_move {
        let inner = super::automaton_of(&long.meaning)?;
        let copies = Vec::from_iter(inner.states().map(|_| builder.add_state()));
        for arc in inner.transitions() {
            builder.add_transition(copies[arc.from.index()], arc.label, copies[arc.to.index()]);
        }
        for start in inner.starts() {
            builder.add_transition(StateId::new(long.from), Label::Epsilon, copies[start.index()]);
        }
        for end in inner.accepting().iter() {
            builder.add_transition(copies[end.index()], Label::Epsilon, StateId::new(long.to));
        }
    }
    Ok(builder.build())
}
