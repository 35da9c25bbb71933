use unicode_normalization::UnicodeNormalization;

use super::{Checked, ensure};
use crate::automata::Alphabet;
use crate::regex::{Dialect, Notation, Regex};

pub(in crate::harness) fn check(bytes: &[u8]) -> Checked {
    let text: String = String::from_utf8_lossy(bytes).nfc().collect();
    for dialect in [Dialect::Textbook, Dialect::Unix] {
        for symbols in [None, Some("ab"), Some("01e"), Some("a+*()|ε")] {
            let notation = Notation {
                dialect,
                alphabet: symbols.map(|symbols| Alphabet::new(symbols.chars())),
            };
            check_in(&text, &notation).map_err(|fault| {
                format!("{fault}\nDialect {dialect:?}, alphabet {symbols:?}, text:\n{text}")
            })?;
        }
    }
    Ok(())
}

fn check_in(text: &str, notation: &Notation) -> Checked {
    let regex = match Regex::parse(text, notation) {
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
            Ok(again) => ensure!(again == regex, "it prints as {printed}, which is another tree"),
            Err(error) => {
                return Err(format!("it prints as {printed}, which does not parse: {error}"));
            }
        }
    }
    Ok(())
}
