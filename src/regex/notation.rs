use schemars::JsonSchema;
use serde::Deserialize;

use crate::automata::Alphabet;

/// What `+`, `.`, `[ ]` and `{ }` mean. `0+1*` is valid in both, so the dialect is never guessed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Dialect {
    /// `+` is union and `.` is concatenation.
    #[default]
    Textbook,
    /// `+` is one or more, `.` is any symbol, and there are classes and counts.
    Unix,
}

impl Dialect {
    pub(crate) const NAMED: [(&str, Self); 2] =
        [("textbook", Self::Textbook), ("unix", Self::Unix)];
}

/// How regex text is to be read: a dialect and, where one is declared, an alphabet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    pub(crate) dialect: Dialect,
    pub(crate) alphabet: Option<Alphabet>,
}

impl Notation {
    /// A dialect in which every ASCII letter and digit is a symbol.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, alphabet: None }
    }

    /// Declares the alphabet. A character in it is that symbol, whatever else it could mean.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    pub(crate) fn in_dialect(&self, dialect: Dialect) -> Self {
        Self { dialect, ..self.clone() }
    }

    #[inline]
    pub(crate) fn is_symbol(&self, character: char) -> bool {
        match &self.alphabet {
            Some(alphabet) => alphabet.contains(character),
            None => character.is_ascii_alphanumeric(),
        }
    }

    /// Whether an alphabet is declared and holds this character.
    pub(crate) fn declares(&self, character: char) -> bool {
        self.alphabet.as_ref().is_some_and(|alphabet| alphabet.contains(character))
    }

    /// Whether an alphabet is declared and lacks this character.
    pub(crate) fn excludes(&self, character: char) -> bool {
        self.alphabet.is_some() && !self.declares(character)
    }

    pub(crate) fn spells(&self, word: &str) -> bool {
        word.chars().all(|character| self.is_symbol(character))
    }

    /// What `Σ` stands for.
    pub(crate) fn all_symbols(&self) -> Alphabet {
        let letters_and_digits = || Alphabet::new(('0'..='z').filter(char::is_ascii_alphanumeric));
        self.alphabet.clone().unwrap_or_else(letters_and_digits)
    }

    /// The declared alphabet, or the empty one.
    pub(crate) fn declared_symbols(&self) -> Alphabet {
        self.alphabet.clone().unwrap_or_default()
    }
}
