//! Patterns for comparing the perl dialect with another engine.

use arbitrary::Unstructured;

use crate::harness::generate::{below, pick};

/// A pattern of the perl dialect, full of assertions, that the `regex` crate reads alike.
pub(in crate::harness) fn perl_pattern(choices: &mut Unstructured, leaves: usize) -> String {
    const ATOMS: &str = concat!(
        r"a a B 1 - \n . \w \W \d \s [a-c] [^a] [\w-] [[:upper:]] ",
        r"\b \b \B ^ \A \z (?m:^) (?m:$) (?i:b) (?s:.)",
    );
    let text = match leaves {
        1 => pick(choices, &Vec::from_iter(ATOMS.split(' '))).into(),
        _ => {
            let left = 1 + below(choices, leaves - 1);
            let (one, other) = (perl_pattern(choices, left), perl_pattern(choices, leaves - left));
            if below(choices, 3) < 2 { one + &other } else { format!("(?:{one}|{other})") }
        }
    };
    match pick(choices, &["", "", "", "", "*", "+", "?", "{2}", "{0,2}", "+?"]) {
        sign if sign.is_empty() || leaves > 3 => text,
        sign => format!("({text}){sign}"),
    }
}
