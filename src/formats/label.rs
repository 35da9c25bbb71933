//! What the text on an edge means.

use crate::automata::Alphabet;
use crate::regex::{
    Dialect, Kind, Notation, Regex, SyntaxError, class_symbols, epsilon_name, is_blank, is_typable,
    names_empty_word,
};
use crate::text::typeset::with_operators_lowered;
use crate::text::wording::{SIGNS, visible};
use crate::text::{excerpt, listed_symbols};

const ALPHABET_COMMENT: &str = "symbols by code point:";

#[derive(Debug, PartialEq)]
pub(super) enum Meaning {
    /// Any one of these words. The empty word is an ε-move.
    Words(Vec<String>),
    Regex(Regex),
}

impl Meaning {
    pub(super) fn word(word: &str) -> Self {
        Self::Words(vec![word.into()])
    }

    /// Whether each move reads one such symbol, or ε.
    pub(super) fn is_of_symbols(&self, is_symbol: impl Fn(char) -> bool) -> bool {
        let is_one = |word: &String| word.is_empty() || word.parse().is_ok_and(&is_symbol);
        matches!(self, Self::Words(words) if words.iter().all(is_one))
    }
}

/// How a format's labels are written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Labels {
    /// Anything but a word earns a warning.
    #[default]
    Words,
    /// `ε` and `a, b` are the format's own spellings.
    Lists,
    /// As `Lists`, but they were written for a person to read, so any other label is a guess.
    Typed,
    /// Each is a word, whatever it looks like.
    Literal,
}

impl Labels {
    /// Whether this label is the format's own way to write its meaning.
    pub(super) fn is_usual(self, label: &str, meaning: &Meaning, notation: &Notation) -> bool {
        // In the perl dialect any word can be spelled, such as `digit`.
        let is_word = |part: &str| match notation.dialect {
            Dialect::Perl => part.chars().count() == 1,
            _ => notation.spells(part),
        };
        let is_plain = |part: &str| {
            let may_be_symbol =
                self == Self::Typed && notation.alphabet.is_none() && part.len() == 1;
            is_word(part) || (names_empty_word(part) && !may_be_symbol)
        };
        (self != Self::Words && label.split([',', '\n']).map(str::trim).all(is_plain))
            || (self == Self::Typed
                && notation.alphabet.is_some()
                && meaning.is_of_symbols(|it| notation.declares(it)))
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
    if notation.spells(label) && !is_spelled_out_epsilon && !is_range(label) {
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
        // A key that could spell this as a word has always meant that word.
        let is_word = notation.is_key && notation.spells(label);
        let list = if is_word { label.into() } else { label.replace(" or ", ",") };
        let items = list
            .split(',')
            .map(|part| Some(part.trim()).filter(|it| !it.is_empty()).and_then(item));
        Some(items.collect::<Option<Vec<_>>>()?.concat())
    };
    // Read as one class, a list has a comma, which leaves nothing unless it is a symbol.
    let whole = item(label).filter(|words| !words.is_empty());
    if let Some(words) = whole.or_else(|| all_but(label, notation)).or_else(listed) {
        return Ok((Meaning::Words(words), None));
    }
    let lowered = if notation.is_key { label.into() } else { with_operators_lowered(label) };
    let regex = Regex::parse(lowered.trim(), notation)?;
    if let Some(symbols) = regex.as_class() {
        return Ok((Meaning::Words(words(symbols)), None));
    }
    let (meaning, reading) = match spelled_word(&regex) {
        Some(word) => (Meaning::word(&word), describe(&[word])),
        None => (Meaning::Regex(regex), "a regex".into()),
    };
    Ok((meaning, Some(format!("the label \"{}\" was read as {reading}", excerpt(label)))))
}

/// `0-9` is no word, even where the dash is a symbol.
fn is_range(label: &str) -> bool {
    matches!(label.as_bytes(), [first, b'-', last] if first < last) && bare_ranges(label).is_some()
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

/// A comment that declares the alphabet, for a format that has no other way. A few letters and
/// digits need none.
pub(super) fn alphabet_comment(alphabet: &Alphabet) -> Option<String> {
    let codes = alphabet.iter().map(|symbol| format!(" {:x}", u32::from(symbol)));
    let is_needed =
        alphabet.is_wide() || alphabet.iter().any(|symbol| !symbol.is_ascii_alphanumeric());
    is_needed.then(|| format!("{ALPHABET_COMMENT}{}", String::from_iter(codes)))
}

pub(super) fn commented_alphabet(text: &str) -> Option<Alphabet> {
    let codes = text.split_once(ALPHABET_COMMENT)?.1.lines().next()?.split_whitespace();
    Some(Alphabet::new(codes.map_while(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?))))
}

/// One label for each move on an edge of a picture that nerode drew over this alphabet.
pub(super) fn as_drawn(label: &str, alphabet: &Alphabet) -> Option<Vec<String>> {
    let shown_as = |sign: char| {
        let mut symbols = [sign].into_iter().chain(alphabet.iter());
        symbols.find(|&it| alphabet.contains(it) && visible(it) == sign.to_string())
    };
    let part = |text: &str| {
        let typed = SIGNS
            .iter()
            .fold(text.to_string(), |it, (blank, sign)| it.replace(*sign, &blank.to_string()));
        let symbols = match text.chars().take(4).collect::<Vec<_>>()[..] {
            _ if text == epsilon_name(alphabet) => return Some(vec![String::new()]),
            [sign] => vec![shown_as(sign)?],
            [first, '–', last] => {
                alphabet.iter().filter(|it| (first..=last).contains(it)).collect()
            }
            _ => class_symbols(&typed, Some(alphabet))?,
        };
        Some(symbols.into_iter().map(symbol_text).collect())
    };
    Some(label.split(", ").map(part).collect::<Option<Vec<_>>>()?.concat())
}

fn as_meant(label: &str, notation: &Notation) -> Result<Meaning, SyntaxError> {
    if let Some(words) = item(label, notation) {
        return Ok(Meaning::Words(words));
    }
    if let Some(words) = all_but(label, notation) {
        return Ok(Meaning::Words(words));
    }
    let label = &label.replace(" or ", ",");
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

/// `Σ ∖ 1` or `Σ - {0, 1}`.
fn all_but(label: &str, notation: &Notation) -> Option<Vec<String>> {
    let rest = label.strip_prefix(['Σ', '∑'])?.trim_start().strip_prefix(['∖', '\\', '-', '−'])?;
    let alphabet = notation.alphabet.as_ref()?;
    let left_out = Alphabet::new(listed_symbols(rest)?);
    (!notation.excludes_any(&left_out))
        .then(|| alphabet.without(&left_out).iter().map(String::from).collect())
}

/// The words that one item of a list stands for.
fn item(text: &str, notation: &Notation) -> Option<Vec<String>> {
    let characters: Vec<char> = text.chars().take(5).collect();
    let is_word = notation.spells(text)
        && !is_range(text)
        && (notation.alphabet.is_some() || characters.len() == 1);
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
