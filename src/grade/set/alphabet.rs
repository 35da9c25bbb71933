//! An alphabet as a teacher declares it, in a set or on the command line.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::automata::Alphabet;
use crate::regex::{Dialect, class_symbols, is_blank};
use crate::text::wording::symbol_set;
use crate::text::{excerpt, listed_symbols};

#[derive(Deserialize, JsonSchema)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "an alphabet is written \"ab\", [\"a\", \"b\"] or { class = \"[a-z]\" }"
)]
pub(crate) enum Symbols {
    Text(String),
    List(Vec<char>),
    Class { class: String },
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum BadAlphabet {
    #[error("an alphabet needs at least one symbol; write it as \"ab\"")]
    Empty,
    #[error("spaces and control characters are symbols only in the perl dialect; leave them out")]
    Blank,
    #[error("\"{0}\" is not one class; write it as in the perl dialect, such as [a-z0-9_]")]
    NoClass(String),
}

impl Symbols {
    /// The alphabet, and a warning if it looks like a slip.
    pub(crate) fn read(&self, dialect: Dialect) -> Result<(Alphabet, Option<String>), BadAlphabet> {
        // Outside the perl dialect, stored sets mean the brackets of "[a-z]" as symbols.
        let as_class = |text: &str| class_symbols(text, None).filter(|_| dialect == Dialect::Perl);
        let (symbols, doubt) = match self {
            Self::List(symbols) => (symbols.clone(), None),
            Self::Class { class } => (
                class_symbols(class, None).ok_or_else(|| BadAlphabet::NoClass(excerpt(class)))?,
                None,
            ),
            Self::Text(text) if let Some(symbols) = as_class(text) => {
                let has_brackets = symbols.iter().all(|symbol| "(){}<>".contains(*symbol));
                (symbols, has_brackets.then_some((text, "to have [ and ] in it, list the symbols")))
            }
            Self::Text(text) => match listed_symbols(text) {
                Some(symbols) => (symbols, None),
                None => {
                    let symbols = text.chars().filter(|&character| !is_blank(character)).collect();
                    (symbols, slip_in(text, dialect).map(|way_out| (text, way_out)))
                }
            },
        };
        let alphabet = Alphabet::new(symbols);
        if alphabet.len() == 0 {
            return Err(BadAlphabet::Empty);
        }
        if dialect != Dialect::Perl && alphabet.iter().any(|it| is_blank(it) || it.is_control()) {
            return Err(BadAlphabet::Blank);
        }
        let warning = doubt.map(|(text, way_out)| {
            format!(
                "the alphabet \"{}\" was read as {}; {way_out}",
                excerpt(text),
                symbol_set(&alphabet)
            )
        });
        Ok((alphabet, warning))
    }
}

/// The way out, if the text looks like something else than its characters.
fn slip_in(text: &str, dialect: Dialect) -> Option<&'static str> {
    let characters: Vec<char> = text.replace("..", "-").chars().collect();
    let is_range = |three: &[char]| {
        let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
        "-–".contains(three[1])
            && three[0] < three[2]
            && kinds.iter().any(|is_kind| is_kind(&three[0]) && is_kind(&three[2]))
    };
    let items = text.split([',', ' ']).filter(|item| !item.is_empty());
    let has_long_items = text.contains(", ") || text.matches(',').count() > 1;
    let repeats_a_symbol = || {
        let symbols = text.chars().filter(|symbol| symbol.is_alphanumeric());
        Alphabet::new(symbols.clone()).len() < symbols.count()
    };
    if characters.windows(3).any(is_range) {
        Some("for a range write { class = \"[a-z]\" }, or use --alphabet-class")
    } else if items.count() > 1 && (has_long_items || repeats_a_symbol()) {
        Some("each symbol is one character, so give a longer one a letter of its own")
    } else if dialect == Dialect::Perl && text.contains(is_blank) {
        Some("to have a space in it, write a class such as \"[ab ]\"")
    } else {
        None
    }
}
