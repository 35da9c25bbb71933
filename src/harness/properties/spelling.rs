use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted, same_language};
use crate::automata::{Alphabet, Budget};
use crate::formats;
use crate::harness::generate::{below, pick};
use crate::harness::spellings::{Writer, perl_pattern};
use crate::harness::{Peer, naive};
use crate::regex::{Dialect, Notation, Regex};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let dialect = pick(choices, &[Dialect::Textbook, Dialect::Unix, Dialect::Perl]);
    let symbols = pick(choices, &["ab", "01", "abcd", "0123"]);
    let leaves = 1 + below(choices, 5);
    let mut writer = Writer { choices, dialect, symbols };
    let tree = writer.tree(leaves);
    let file = writer.file(&tree);
    let notation = Notation::new(dialect).with_alphabet(Alphabet::new(symbols.chars()));
    check_file(&file, &tree, &notation).map_err(|fault| {
        format!("{fault}\nDialect {dialect:?}, alphabet {symbols}, meant as {tree}:\n{file}")
    })
}

/// What was meant is the reading that is taken, or else one that a warning speaks of.
fn check_file(file: &str, meant: &Regex, notation: &Notation) -> Checked {
    let reading = granted(formats::read(file.as_bytes(), notation))?;
    let wanted = automaton_of(meant)?;
    let is_meant = |description: formats::Description| {
        same_language(
            "what was read",
            &granted(description.into_nfa(&mut Budget::default()))?,
            &wanted,
        )
    };
    let mut others = reading.others.into_iter().filter(|_| !reading.warnings.is_empty());
    is_meant(reading.description).or_else(|fault| {
        others.any(|other| is_meant(other.description).is_ok()).then_some(()).ok_or(fault)
    })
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
