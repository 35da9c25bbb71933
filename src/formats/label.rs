//! What the text on an edge means.

use crate::automata::Alphabet;
use crate::regex::{
    Dialect, Kind, Notation, Regex, SyntaxError, class_symbols, is_blank, is_typable,
    names_empty_word,
};
use crate::text::excerpt;
use crate::text::wording::SIGNS;

const ALPHABET_COMMENT: &str = "symbols by code point:";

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
    if notation.dialect == Dialect::Perl {
        return in_perl(label, notation);
    }
    if let Some(symbol) = escaped_symbol(label) {
        return Ok((Meaning::word(&symbol.to_string()), None));
    }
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

/// One character is itself. Anything longer is a list of symbols, ranges and classes, or a regex.
fn in_perl(label: &str, notation: &Notation) -> Result<(Meaning, Option<String>), SyntaxError> {
    let alphabet = notation.all_symbols();
    let words = |symbols: Vec<char>| Vec::from_iter(symbols.into_iter().map(String::from));
    let item = |text: &str| match text.chars().take(4).collect::<Vec<_>>()[..] {
        [symbol] if alphabet.contains(symbol) => Some(vec![text.into()]),
        _ if text.is_empty() || names_empty_word(text) => Some(vec![String::new()]),
        ['Σ' | '∑'] => Some(words(alphabet.symbols().into())),
        [sign] => Some(words(vec![SIGNS.iter().find(|it| it.1 == sign).map_or(sign, |it| it.0)])),
        _ if let Some(class) = bare_ranges(text) => {
            class_symbols(&class, Some(&alphabet)).map(words)
        }
        _ => class_symbols(text, Some(&alphabet)).map(words),
    };
    let listed = || {
        let items = label
            .split(',')
            .map(|part| Some(part.trim()).filter(|it| !it.is_empty()).and_then(item));
        Some(items.collect::<Option<Vec<_>>>()?.concat())
    };
    if let Some(words) = item(label).or_else(listed) {
        return Ok((Meaning::Words(words), None));
    }
    let regex = Regex::parse(label.trim(), notation)?;
    if let Some(symbols) = regex.as_class() {
        return Ok((Meaning::Words(words(symbols)), None));
    }
    let (meaning, reading) = match spelled_word(&regex) {
        Some(word) => (Meaning::word(&word), describe(&[word])),
        None => (Meaning::Regex(regex), "a regex".into()),
    };
    Ok((meaning, Some(format!("the label \"{}\" was read as {reading}", excerpt(label)))))
}

/// The class for `0-9`, `0..9` or `a-zA-Z_`.
pub(super) fn bare_ranges(text: &str) -> Option<String> {
    let plain = text.replace("..", "-").replace('–', "-");
    let characters: Vec<char> = plain.trim_matches('_').chars().collect();
    let is_range = |three: &[char]| match three {
        [first, '-', last] => first.is_alphanumeric() && last.is_alphanumeric(),
        _ => false,
    };
    (!characters.is_empty() && characters.chunks(3).all(is_range)).then(|| format!("[{plain}]"))
}

/// A symbol as it is written where it cannot be typed, or would be taken for something else.
pub(super) fn escaped_symbol(text: &str) -> Option<char> {
    let code = text.strip_prefix("\\u{")?.strip_suffix('}')?;
    char::from_u32(u32::from_str_radix(code, 16).ok()?)
}

/// The label that reads back as this symbol, once the file's alphabet holds it.
pub(super) fn symbol_text(symbol: char) -> String {
    if symbol == ' ' || is_typable(symbol) {
        symbol.into()
    } else {
        symbol.escape_unicode().collect()
    }
}

/// A comment that declares the alphabet, for a format that has no other way. Letters and digits
/// need none.
pub(super) fn alphabet_comment(alphabet: &Alphabet) -> Option<String> {
    let codes = alphabet.iter().map(|symbol| format!(" {:x}", u32::from(symbol)));
    let is_needed = alphabet.iter().any(|symbol| !symbol.is_ascii_alphanumeric());
    is_needed.then(|| format!("{ALPHABET_COMMENT}{}", String::from_iter(codes)))
}

pub(super) fn commented_alphabet(text: &str) -> Option<Alphabet> {
    let codes = text.split_once(ALPHABET_COMMENT)?.1.lines().next()?.split_whitespace();
    Some(Alphabet::new(codes.map_while(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?))))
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
