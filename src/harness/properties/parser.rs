use unicode_normalization::UnicodeNormalization;

use super::{Checked, automaton_of, ensure, same_language};
use crate::automata::Alphabet;
use crate::regex::{Dialect, Notation, Regex, Terms, fold_plain};

pub(in crate::harness) fn check(bytes: &[u8]) -> Checked {
    let text: String = String::from_utf8_lossy(bytes).nfc().collect();
    for dialect in [Dialect::Textbook, Dialect::Unix, Dialect::Perl] {
        for symbols in [None, Some("ab"), Some("01e"), Some("a+*()|ε")] {
            let notation = symbols.into_iter().fold(Notation::new(dialect), |notation, symbols| {
                notation.with_alphabet(Alphabet::new(symbols.chars()))
            });
            check_in(&text, &notation).map_err(|fault| {
                format!("{fault}\nDialect {dialect:?}, alphabet {symbols:?}, text:\n{text}")
            })?;
        }
    }
    Ok(())
}

fn check_in(text: &str, notation: &Notation) -> Checked {
    let parsed = Regex::parse(text, notation);
    let mut terms = Terms::new();
    if let Some(shortcut) = fold_plain(text, notation, &mut terms) {
        ensure!(
            parsed.as_ref().is_ok_and(|regex| regex.fold(&mut terms) == shortcut),
            "the shortcut for plain text reads it otherwise"
        );
    }
    let regex = match parsed {
        Ok(regex) => regex,
        Err(error) => {
            ensure!(
                text.get(error.span().range()).is_some(),
                "the error's span is outside the text"
            );
            ensure!(error.to_string().ends_with('^'), "the error has no caret");
            return Ok(());
        }
    };
    ensure!(
        regex.nodes().all(|node| text.get(node.span.range()).is_some()),
        "a span is outside the text"
    );
    for target in [notation, &Notation::default()] {
        let printed = regex.to_text(target);
        match Regex::parse(&printed, target) {
            // The perl dialect is printed with classes and `?`, so only the language stays.
            Ok(again) if target.dialect == Dialect::Perl => {
                if regex.written_out_size() <= 30 {
                    same_language(&printed, &automaton_of(&again)?, &automaton_of(&regex)?)?;
                }
            }
            Ok(again) => ensure!(again == regex, "it prints as {printed}, which is another tree"),
            Err(error) => {
                return Err(format!("it prints as {printed}, which does not parse: {error}"));
            }
        }
    }
    Ok(())
}
