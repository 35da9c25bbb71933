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
pub use crate::regex::WrittenRegex;
use crate::regex::{Dialect, Notation};
use crate::text;
pub use crate::text::ReadError;
pub(crate) use regex_text::{is_prose, read as read_regex};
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
    /// The less likely readings. An answer that is right under one of them is right.
    pub(crate) others: Vec<OtherReading>,
}

#[derive(Clone, Debug)]
pub(crate) struct OtherReading {
    pub(crate) description: Description,
    /// As it would end "it was read …".
    pub(crate) how: String,
}

impl OtherReading {
    /// `merit` is why it was taken after all.
    pub(crate) fn with_warning(self, merit: &str) -> Reading {
        let warning = format!("the answer could be read in two ways, and {merit} {}", self.how);
        Reading { description: self.description, warnings: vec![warning], others: Vec::new() }
    }
}

impl Reading {
    fn of(machine: Machine, warnings: Vec<String>) -> Self {
        let has_none = machine.nfa.accepting().count() == 0;
        let idle =
            has_none.then(|| "no state is marked as accepting, so no word is accepted".into());
        let warnings = warnings.into_iter().chain(idle).collect();
        Self { description: Description::Automaton(machine), warnings, others: Vec::new() }
    }

    /// Keeps a second reading, if that is one.
    pub(crate) fn or(mut self, other: Result<Self, ReadError>, how: impl Into<String>) -> Self {
        let how = how.into();
        self.others.extend(other.ok().map(|it| OtherReading { description: it.description, how }));
        self
    }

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
    let decoded = text::decode_keeping_html(bytes)?;
    let typed = &*decoded.text;
    let as_page = || read_text(&text::from_html(typed)?, notation);
    let outcome =
        if name.ends_with(".att") && typed.trim_start().starts_with(|c: char| c.is_ascii_digit()) {
            att::read_certainly(typed)
        } else if !text::html::is_html(typed) {
            read_text(typed, notation)
        } else if notation.dialect != Dialect::Perl {
            as_page()
        } else {
            // A programmer's regex may be about tags, so it takes a page's name or shape to be one.
            match regex_text::read_in_file(typed, notation) {
                Ok(regex) if name.ends_with(".html") || name.ends_with(".htm") => {
                    as_page().map(|page| page.or(Ok(regex), "with its tags as symbols"))
                }
                Ok(regex) => Ok(regex.or(as_page(), "as a web page")),
                Err(_) => as_page(),
            }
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

/// For a value in a problem set. It may be a page that an export has copied from a file.
pub(crate) fn read_inline(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    match text::html::is_html(text) {
        true => read_named("", text.as_bytes(), notation),
        false => read_text(text, notation),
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
    let unmarked =
        text.contains(text::html::LOST_STAR).then(|| text.replace(text::html::LOST_STAR, ""));
    let is_perl = notation.dialect == Dialect::Perl;
    match READERS.iter().find_map(|read| read(unmarked.as_deref().unwrap_or(text), notation)) {
        // One line of the perl dialect may look like anything.
        Some(Err(_)) if is_perl && !text.trim().contains('\n') && !text.contains("<structure") => {
            regex_text::read_in_file(text, notation)
        }
        // A word processor curls the quotes of TOML and JSON as they are typed.
        Some(Err(ReadError::Malformed { .. })) if text.contains(CURLY_QUOTES) => {
            read_text(&text.replace(CURLY_QUOTES, "\""), notation)
        }
        Some(outcome) => outcome,
        None => match regex_text::read_in_file(text, notation) {
            Err(_) if !is_perl && text::html::has_html_traces(text) => {
                regex_text::read_in_file(&text::from_html(text)?, notation)
            }
            outcome => outcome,
        },
    }
}
