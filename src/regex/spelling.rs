//! The ways in which courses write each operator.

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::token::{Bracket, TokenKind};
use super::{Count, Dialect};
use crate::automata::Alphabet;

/// Each stands for ε where the alphabet cannot spell it. Longest first.
pub(super) const EMPTY_WORD_NAMES: [&str; 6] =
    ["epsilon", "Epsilon", "lambda", "Lambda", "eps", "e"];

/// LaTeX commands that change only the look of what follows.
pub(super) const LOOK_COMMANDS: [&str; 22] = [
    "texttt",
    "mathtt",
    "text",
    "mathrm",
    "mathbf",
    "mathit",
    "mathsf",
    "textbf",
    "textit",
    "textrm",
    "textsf",
    "tt",
    "quad",
    "qquad",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "displaystyle",
    "ensuremath",
];

/// Spaces of every kind, the invisible ones too.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{feff}')
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}')
}

/// Whether a symbol can be seen in a file, and comes back from it unchanged.
pub(crate) fn is_typable(symbol: char) -> bool {
    let survives_nfc = symbol.is_ascii()
        || (canonical_combining_class(symbol) == 0
            && is_nfc_quick(std::iter::once(symbol)) == IsNormalized::Yes);
    let is_special = ('\u{fffc}'..='\u{ffff}').contains(&symbol);
    survives_nfc && !is_special && !symbol.is_control() && !is_blank(symbol)
}

/// What to write for ε beside these symbols.
pub(crate) fn epsilon_name(alphabet: &Alphabet) -> &'static str {
    ["ε", "λ", "ϵ"].into_iter().find(|name| !alphabet.spells(name)).unwrap_or("\\epsilon")
}

/// Whether this text, standing alone, is a name of ε.
pub(crate) fn names_empty_word(text: &str) -> bool {
    let mut characters = text.chars();
    let is_sign = |sign| operator(sign, Dialect::Textbook) == Some(TokenKind::Epsilon);
    EMPTY_WORD_NAMES.contains(&text)
        || text.strip_prefix('\\').and_then(command) == Some(TokenKind::Epsilon)
        || (characters.next().is_some_and(is_sign) && characters.next().is_none())
}

/// The meaning of a character that is not in the alphabet, where it has one by itself.
pub(super) fn operator(character: char, dialect: Dialect) -> Option<TokenKind> {
    Some(match (character, dialect) {
        ('(', _) => TokenKind::Open(Bracket::Round),
        (')', _) => TokenKind::Close(Bracket::Round),
        (']', _) => TokenKind::Close(Bracket::Square),
        ('}', _) => TokenKind::Close(Bracket::Curly),
        ('+', Dialect::Textbook) | ('|' | '∪' | '⋃' | '∣' | '∨' | 'U', _) => {
            TokenKind::Union
        }
        ('.', Dialect::Textbook) | ('·' | '⋅' | '∘' | '◦' | '•' | '∙', _) => {
            TokenKind::Concat
        }
        ('*' | '∗' | '⋆' | '﹡', _) => TokenKind::Repeat(Count::STAR),
        ('+', Dialect::Unix) | ('⁺', _) => TokenKind::Repeat(Count::PLUS),
        ('?', _) => TokenKind::Repeat(Count::OPTION),
        ('ε' | 'ϵ' | 'ɛ' | 'Ɛ' | 'є' | 'λ' | 'Λ' | '!' | '_' | '$', _) => TokenKind::Epsilon,
        ('∅' | 'Ø' | 'ø' | 'Φ' | 'φ' | 'ϕ' | '⌀', _) => TokenKind::Nothing,
        _ => return None,
    })
}

pub(super) fn is_any_symbol(character: char, dialect: Dialect) -> bool {
    matches!((character, dialect), ('Σ' | '∑', _) | ('.', Dialect::Unix))
}

pub(super) fn is_quote(character: char) -> bool {
    matches!(character, '"' | '\'' | '`' | '“' | '”' | '„' | '‘' | '’' | '«' | '»')
}

/// The meaning of a LaTeX command, given without its backslash.
pub(super) fn command(name: &str) -> Option<TokenKind> {
    Some(match name {
        "cup" | "mid" | "vert" | "vee" | "lor" => TokenKind::Union,
        "cdot" | "circ" | "bullet" => TokenKind::Concat,
        "ast" | "star" => TokenKind::Repeat(Count::STAR),
        "epsilon" | "varepsilon" | "lambda" | "Lambda" | "eps" => TokenKind::Epsilon,
        "emptyset" | "varnothing" | "empty" | "phi" | "Phi" => TokenKind::Nothing,
        _ => return None,
    })
}

pub(super) fn superscript_digit(character: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip(0..).find_map(|(raised, digit)| (raised == character).then_some(digit))
}

/// The ordinary form of the styled letters of equation editors and of full-width punctuation.
/// NFKC over the whole text would also turn `⁺` into `+`.
pub(super) fn unstyled(character: char) -> char {
    match character {
        '\u{1d400}'..='\u{1d7ff}' | '\u{ff01}'..='\u{ff5e}' => {
            std::iter::once(character).nfkc().next().unwrap_or(character)
        }
        _ => character,
    }
}

/// Whether the word announces an answer, as in `Answer: a*`.
pub(crate) fn is_caption(word: &str) -> bool {
    ["answer", "regex", "solution"].iter().any(|caption| word.eq_ignore_ascii_case(caption))
}
