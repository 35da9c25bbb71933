//! What the text on an edge means.

use crate::regex::{Dialect, Kind, Notation, Regex, SyntaxError, is_blank, names_empty_word};
use crate::text::excerpt;

#[derive(Debug, PartialEq)]
pub(super) enum Meaning {
    /// Any one of these words. The empty word is an ε-move.
    Words(Vec<String>),
    Regex(Regex),
}

impl Meaning {
    fn word(word: &str) -> Self {
        Self::Words(vec![word.into()])
    }
}

/// The meaning, and a warning if the label is not simply a word over the alphabet.
pub(super) fn interpret(
    label: &str,
    notation: &Notation,
) -> Result<(Meaning, Option<String>), SyntaxError> {
    // Without a declared alphabet `eps` could be a word, but nobody means that.
    let is_spelled_out_epsilon =
        notation.alphabet.is_none() && label.len() > 1 && names_empty_word(label);
    if notation.spells(label) && !is_spelled_out_epsilon {
        return Ok((Meaning::word(label), None));
    }
    let meaning = as_meant(label.trim_matches(is_blank), notation)?;
    let reading = match &meaning {
        // A stray letter is read as it stands; the feedback names it.
        Meaning::Words(words) if words == &[label] => return Ok((meaning, None)),
        Meaning::Words(words) => describe(words),
        Meaning::Regex(regex) => format!("the regex {}", excerpt(&regex.to_text(notation))),
    };
    Ok((meaning, Some(format!("the label \"{}\" was read as {reading}", excerpt(label)))))
}

fn as_meant(label: &str, notation: &Notation) -> Result<Meaning, SyntaxError> {
    if let Some(words) = item(label, notation) {
        return Ok(Meaning::Words(words));
    }
    let unbraced = label.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(label);
    let is_separator =
        |character| matches!(character, ',' | ';' | '\n' | '，') && !notation.declares(character);
    let parts = unbraced.split(is_separator).map(|part| part.trim_matches(is_blank));
    let listed: Option<Vec<_>> =
        parts.filter(|part| !part.is_empty()).map(|part| item(part, notation)).collect();
    match listed {
        Some(items) if !items.is_empty() => Ok(Meaning::Words(items.concat())),
        _ => Regex::parse(label, notation).map(|regex| match spelled_word(&regex) {
            Some(word) => Meaning::Words(vec![word]),
            None => Meaning::Regex(regex),
        }),
    }
}

/// The words that one item of a list stands for.
fn item(text: &str, notation: &Notation) -> Option<Vec<String>> {
    let characters: Vec<char> = text.chars().take(5).collect();
    let is_word = notation.spells(text) && (notation.alphabet.is_some() || characters.len() == 1);
    match characters[..] {
        _ if is_word => Some(vec![text.into()]),
        _ if text.is_empty() || names_empty_word(text) => Some(vec![String::new()]),
        ['Σ' | '∑'] | ['[', ..] => class(text, notation),
        [first, '-' | '–', last] | [first, '.', '.', last] => {
            class(&format!("[{first}-{last}]"), notation)
        }
        ['∅' | 'Ø'] => Some(Vec::new()),
        [_] => Some(vec![text.into()]),
        _ => {
            let is_plain = |character: char| {
                notation.is_symbol(character)
                    || (character.is_ascii_alphanumeric() && character != 'U')
            };
            text.chars().all(is_plain).then(|| vec![text.into()])
        }
    }
}

/// The symbols of `Σ` or `[0-9]`. A range may reach past the alphabet, as `[a-z]` often does.
fn class(text: &str, notation: &Notation) -> Option<Vec<String>> {
    let regex = Regex::parse(text, &notation.in_dialect(Dialect::Unix)).ok()?;
    let is_one_class = text.find(']').is_none_or(|at| at + 1 == text.len());
    let symbols = regex.used_symbols();
    let meant = symbols.iter().filter(|&symbol| !(text.contains('-') && notation.excludes(symbol)));
    let meant: Vec<String> = meant.map(String::from).collect();
    (is_one_class && !meant.is_empty()).then_some(meant)
}

/// The word of a regex such as `a b` or `a·b`.
fn spelled_word(regex: &Regex) -> Option<String> {
    let mut word = String::new();
    for node in regex.nodes() {
        match node.kind {
            Kind::Symbol(symbol) => word.push(symbol),
            Kind::Concat(_) | Kind::Epsilon => {}
            _ => return None,
        }
    }
    Some(word)
}

fn describe(words: &[String]) -> String {
    let show = |word: &String| if word.is_empty() { "ε".into() } else { word.clone() };
    match words {
        [] => "no move".into(),
        [word] if word.is_empty() => "an ε-move".into(),
        [word] if word.chars().count() == 1 => format!("the symbol {word}"),
        [word] => format!("the word {}", excerpt(word)),
        _ => format!(
            "one move each for {}",
            excerpt(&words.iter().map(show).collect::<Vec<_>>().join(", "))
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::Alphabet;

    fn over(symbols: &str) -> Notation {
        Notation::default().with_alphabet(Alphabet::new(symbols.chars()))
    }

    #[test]
    fn odd_labels_are_read_as_meant_and_quoted() {
        let cases: [(&str, &[&str]); 11] = [
            ("0, 1", &["0", "1"]),
            ("{0,1}", &["0", "1"]),
            ("0,λ", &["0", ""]),
            ("1 ", &["1"]),
            (" ", &[""]),
            ("eps", &[""]),
            ("e", &[""]),
            ("[0-9]", &["0", "1", "2"]),
            ("1..2", &["1", "2"]),
            ("Σ", &["0", "1", "2"]),
            ("0 1", &["01"]),
        ];
        for (label, words) in cases {
            let (meaning, warning) = interpret(label, &over("012")).unwrap();
            assert_eq!(
                meaning,
                Meaning::Words(words.iter().map(|&word| word.into()).collect()),
                "{label}"
            );
            assert!(warning.unwrap().contains(&format!("\"{label}\"")));
        }
    }

    #[test]
    fn the_alphabet_wins() {
        assert_eq!(interpret("e", &over("de")).unwrap(), (Meaning::word("e"), None));
        assert_eq!(interpret("a,b", &over("a,b")).unwrap(), (Meaning::word("a,b"), None));
    }

    #[test]
    fn a_label_with_operators_is_a_regex() {
        let (meaning, _) = interpret("a + aa*b", &over("ab")).unwrap();
        assert_eq!(meaning, Meaning::Regex("a+aa*b".parse().unwrap()));
        assert!(interpret(". . .", &over("ab")).is_err());
    }
}
