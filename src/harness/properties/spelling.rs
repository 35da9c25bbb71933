use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted, same_language};
use crate::automata::{Alphabet, Budget};
use crate::formats::{self, Description};
use crate::harness::generate::below;
use crate::harness::spellings::{self, Clarity, Spelt, perl_pattern};
use crate::harness::{Peer, naive};
use crate::regex::{Dialect, Notation, Regex};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let spelt = spellings::spelt(choices);
    check_file(&spelt).map_err(|fault| {
        let Spelt { notation, file, meant, .. } = &spelt;
        let (dialect, symbols) = (notation.dialect, notation.declared_symbols());
        let symbols = String::from_iter(symbols.iter());
        format!("{fault}\nDialect {dialect:?}, alphabet {symbols:?}, meant as {meant}:\n{file}")
    })
}

fn check_file(Spelt { notation, file, meant, clarity }: &Spelt) -> Checked {
    let outcome = formats::read(file.as_bytes(), notation);
    if matches!(clarity, Clarity::Refused) {
        ensure!(outcome.is_err(), "it is read, and should be refused");
        return Ok(());
    }
    let reading = granted(outcome)?;
    let taken = has_language(&reading.description, meant);
    let mut others = reading.others.iter().map(|other| &other.description);
    let is_offered = |wanted: &Regex| {
        !reading.warnings.is_empty() && others.clone().any(|it| has_language(it, wanted).is_ok())
    };
    match clarity {
        Clarity::Offered if is_offered(meant) => Ok(()),
        Clarity::Before(other) => {
            ensure!(is_offered(other), "{other} is not offered with a warning");
            taken
        }
        // An answer that is right under any reading is right, so a spare one gives points away.
        Clarity::Only => taken.and_then(|()| {
            let outcome = others.try_for_each(|it| has_language(it, meant));
            outcome.map_err(|fault| format!("in a second reading, {fault}"))
        }),
        _ => taken,
    }
}

fn has_language(description: &Description, wanted: &Regex) -> Checked {
    let Description::Regex(written) = description else {
        return Err("it is read as an automaton".into());
    };
    same_language("what was read", &automaton_of(written.regex())?, &automaton_of(wanted)?)
}

/// The perl dialect accepts the words that the peer does.
pub(in crate::harness) fn check_beside(choices: &mut Unstructured, peer: Peer) -> Checked {
    let leaves = 1 + below(choices, 6);
    let pattern = perl_pattern(choices, leaves);
    let symbols = Alphabet::new("aB1-\n".chars());
    let notation = Notation::new(Dialect::Perl).with_alphabet(symbols.clone());
    let regex = match Regex::parse(&pattern, &notation) {
        Err(error) if error.is_limit() => return Ok(()),
        outcome => outcome.map_err(|error| format!("{pattern} is refused: {error}"))?,
    };
    let nfa = granted(crate::convert::to_enfa(&regex, Default::default(), &mut Budget::default()))?;
    let words = naive::first_words(symbols.symbols(), 156);
    for (word, is_accepted) in words.iter().zip(peer(&format!(r"(?-u)\A(?:{pattern})\z"), &words)) {
        ensure!(nfa.accepts(word) == is_accepted, "{pattern} and the peer differ on {word:?}");
    }
    Ok(())
}
