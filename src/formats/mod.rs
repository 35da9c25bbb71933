//! Reading and writing regexes and automata. A file's format is recognised by its content.

pub(crate) mod att;
mod davis;
mod fsm_designer;
mod jflap;
mod json;
mod label;
mod mermaid;
mod native;
mod other_text;
mod regex_text;
mod sketch;
mod table;
mod write;

pub use crate::automata::Machine;
use crate::automata::{Alphabet, Budget, BudgetExceeded, Nfa};
use crate::compare::{Judge, Language, Undecided};
use crate::convert::{EnfaMethod, to_enfa};
use crate::regex::Notation;
pub use crate::regex::WrittenRegex;
use crate::text;
pub use crate::text::ReadError;
pub(crate) use regex_text::read as read_regex;
pub use write::{Format, write};
pub(crate) use write::{stats, write_as};

/// A language, in the form that it was written in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Description {
    /// A regular expression.
    Regex(WrittenRegex),
    /// An automaton.
    Automaton(Machine),
}

impl Description {
    /// The automaton itself, or the regex's Thompson automaton.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn into_nfa(self, budget: &mut Budget) -> Result<Nfa, BudgetExceeded> {
        match self {
            Self::Regex(written) => to_enfa(written.regex(), EnfaMethod::Thompson, budget),
            Self::Automaton(machine) => Ok(machine.nfa),
        }
    }

    pub(crate) fn language(
        &self,
        alphabet: &Alphabet,
        judge: &Judge,
    ) -> Result<Language, Undecided> {
        match self {
            Self::Regex(written) => judge.of_regex(written.regex(), alphabet),
            Self::Automaton(machine) => judge.of_automaton(machine.nfa(), alphabet),
        }
    }

    pub(crate) fn used_symbols(&self) -> Alphabet {
        match self {
            Self::Regex(written) => written.regex().used_symbols(),
            Self::Automaton(machine) => machine.nfa.used_symbols(),
        }
    }
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The regex or automaton.
    pub description: Description,
    /// How each unclear part was read.
    pub warnings: Vec<String>,
}

impl Reading {
    fn warned(mut self, warning: Option<String>) -> Self {
        self.warnings.splice(..0, warning);
        self
    }
}

const CURLY_QUOTES: [char; 4] = ['“', '”', '‘', '’'];

/// Returns `None` if the text is not in its format.
type Reader = fn(&str, &Notation) -> Option<Result<Reading, ReadError>>;

/// In the order in which they are tried. What none of them recognises is read as a regex.
const READERS: &[Reader] = &[
    att::read,
    jflap::read,
    json::read,
    mermaid::read,
    davis::read,
    native::read,
    table::read,
    other_text::read,
];

/// Reads a file's bytes as a regex or an automaton, in any format and encoding that nerode knows.
///
/// ```
/// use nerode::formats::{Description, read};
/// use nerode::regex::Notation;
///
/// let reading = read(b"state a b \n ->p p q \n *q - -", &Notation::default())?;
/// let Description::Automaton(machine) = reading.description else { unreachable!() };
/// assert!(machine.nfa().accepts("aab"));
/// # Ok::<(), nerode::formats::ReadError>(())
/// ```
///
/// # Errors
/// If the file is something else, is malformed, or passes a limit.
pub fn read(bytes: &[u8], notation: &Notation) -> Result<Reading, ReadError> {
    read_named("", bytes, notation)
}

/// The name settles the one case that content cannot: a line such as `0` is a regex and AT&T text.
pub(crate) fn read_named(
    name: &str,
    bytes: &[u8],
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let decoded = text::decode(bytes)?;
    let is_att = name.ends_with(".att")
        && decoded.text.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let outcome = if is_att {
        att::read_certainly(&decoded.text)
    } else {
        read_text(&decoded.text, notation)
    };
    match (outcome, decoded.warning) {
        (Err(error @ (ReadError::Syntax(_) | ReadError::Malformed { .. })), Some(guess))
            if !error.is_limit() =>
        {
            Err(ReadError::malformed(format!("{guess}: {error}")))
        }
        (outcome, guess) => outcome.map(|reading| reading.warned(guess)),
    }
}

pub(crate) fn read_text(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    if let Some((block, has_prose)) = text::fence::only_code_block(text) {
        let warning =
            has_prose.then(|| "only the code block was read, and not the text around it".into());
        return read_text(&block, notation).map(|reading| reading.warned(warning));
    }
    if text.contains(text::html::PICTURE) {
        return match read_text(&text.replace(text::html::PICTURE, ""), notation) {
            Err(ReadError::Blank) => Err(ReadError::OtherKind("an image")),
            outcome => outcome.map(|reading| {
                reading.warned(Some("the picture in the answer was not read".into()))
            }),
        };
    }
    if text.chars().all(crate::regex::is_blank) {
        return Err(ReadError::Blank);
    }
    match READERS.iter().find_map(|read| read(text, notation)) {
        // A word processor curls the quotes of TOML and JSON as they are typed.
        Some(Err(ReadError::Malformed { .. })) if text.contains(CURLY_QUOTES) => {
            read_text(&text.replace(CURLY_QUOTES, "\""), notation)
        }
        Some(outcome) => outcome,
        None => match read_regex(text, notation) {
            Err(_) if text::html::has_html_traces(text) => {
                read_regex(&text::from_html(text)?, notation)
            }
            outcome => outcome,
        },
    }
}
