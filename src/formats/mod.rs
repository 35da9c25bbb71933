//! Reading and writing regexes and automata. A file's format is recognised by its content.

pub(crate) mod att;
mod davis;
mod definitions;
mod dot;
mod drawing;
mod evidence;
mod fsm_designer;
mod grammar;
mod jflap;
mod json;
mod label;
mod leftovers;
mod marks;
mod mermaid;
pub(crate) mod names;
mod native;
mod operands;
mod other_text;
mod perl_doubts;
mod pieces;
mod regex_text;
mod sentences;
mod sketch;
pub(crate) mod state_list;
mod table;
mod tikz;
mod tuple;
pub(crate) mod word_list;
mod write;

pub use crate::automata::Machine;
use crate::automata::{Alphabet, Budget, BudgetExceeded, Nfa};
use crate::compare::{Automata, Judge, Language, Undecided};
use crate::convert::{EnfaMethod, to_enfa};
pub use crate::regex::WrittenRegex;
use crate::regex::{Dialect, Notation};
use crate::text;
pub use crate::text::ReadError;
pub(crate) use grammar::is_variable;
pub(crate) use pieces::{Piece, Place};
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

    pub(crate) fn into_automata(
        self,
        alphabet: &Alphabet,
        judge: &Judge,
    ) -> Result<Automata, Undecided> {
        match self {
            Self::Regex(written) => judge.automata_of(written.regex(), alphabet),
            Self::Automaton(machine) => Ok(Automata::of(machine.nfa, alphabet)),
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
    /// What had to be guessed. If the answer then is wrong, the guess may be what is wrong.
    pub(crate) guess: Option<String>,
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
        Reading {
            description: self.description,
            warnings: vec![warning],
            others: Vec::new(),
            guess: None,
        }
    }
}

impl Reading {
    fn of(machine: Machine, warnings: Vec<String>) -> Self {
        let has_none = machine.nfa.accepting().count() == 0;
        let idle =
            has_none.then(|| "no state is marked as accepting, so no word is accepted".into());
        let warnings = warnings.into_iter().chain(idle).collect();
        Self {
            description: Description::Automaton(machine),
            warnings,
            others: Vec::new(),
            guess: None,
        }
    }

    /// Keeps a second reading, if that is one.
    pub(crate) fn or(mut self, other: Result<Self, ReadError>, how: impl Into<String>) -> Self {
        let how = how.into();
        self.others.extend(other.ok().map(|it| OtherReading { description: it.description, how }));
        self
    }

    pub(crate) fn is_automaton(&self) -> bool {
        matches!(self.description, Description::Automaton(_))
    }

    fn guessed(mut self, guess: String) -> Self {
        self.warnings.push(guess.clone());
        self.guess.get_or_insert(guess);
        self
    }

    fn warned(mut self, warning: Option<String>) -> Self {
        self.warnings.splice(..0, warning);
        self
    }
}

/// A text that is to be read as one answer.
#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    /// The prose around it, which may name the start and the accepting states.
    beside: &'a str,
    notation: &'a Notation,
}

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

pub(crate) fn read_named(
    name: &str,
    bytes: &[u8],
    notation: &Notation,
) -> Result<Reading, ReadError> {
    pieces::only(read_pieces(name, bytes, notation))
}

/// All that may be the answer in a file, which is at least one piece. The name settles the one case
/// that content cannot: a line such as `0` is a regex and AT&T text.
pub(crate) fn read_pieces(name: &str, bytes: &[u8], notation: &Notation) -> Vec<Piece> {
    let decoded = match text::decode_document(bytes) {
        Ok(decoded) => decoded,
        Err(error) => return Piece::whole(Err(error)),
    };
    let typed = &*decoded.text;
    let find = |text: &str| match pieces::find(text, notation, !notation.is_key) {
        found if notation.dialect != Dialect::Perl || notation.is_key => found,
        found => perl_doubts::weigh(found, name, text, notation),
    };
    let as_page =
        || text::from_html(typed).map_or_else(|error| Piece::whole(Err(error)), |it| find(&it));
    let pieces =
        if name.ends_with(".att") && typed.trim_start().starts_with(|c: char| c.is_ascii_digit()) {
            Piece::whole(att::read_certainly(typed))
        } else if !text::html::is_html(typed) {
            find(typed)
        } else if notation.dialect == Dialect::Perl
            && let Ok(regex) = regex_text::read_in_file(typed, notation)
        {
            // A programmer's regex may be about tags, so it takes a page's name or shape to be one.
            let page = pieces::only(as_page());
            Piece::whole(match name.ends_with(".html") || name.ends_with(".htm") {
                true => page.map(|page| page.or(Ok(regex), "with its tags as symbols")),
                false => Ok(regex.or(page, "as a web page")),
            })
        } else {
            as_page()
        };
    let Some(encoding) = decoded.warning else { return pieces };
    let with_encoding = |Piece { place, outcome }| {
        let outcome = match outcome {
            Err(error @ (ReadError::Syntax(_) | ReadError::Malformed { .. }))
                if !error.is_limit() =>
            {
                Err(ReadError::Malformed {
                    line: None,
                    message: format!("{encoding}: {error}"),
                    is_unclear: error.needs_a_person(),
                })
            }
            outcome => outcome.map(|reading| reading.warned(Some(encoding.clone()))),
        };
        Piece { place, outcome }
    };
    pieces.into_iter().map(with_encoding).collect()
}

/// For a value in a problem set. It may be a page that an export has copied from a file.
pub(crate) fn read_inline(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    match text::html::is_html(text) {
        true => read_named("", text.as_bytes(), notation),
        false => read_text(text, notation),
    }
}

/// A regex in running text does not count here.
pub(crate) fn read_text(text: &str, notation: &Notation) -> Result<Reading, ReadError> {
    pieces::only(pieces::find(text, notation, false))
}

/// Whether a block or a sentence of the text plainly is an answer, readable or not.
pub(crate) fn sets_an_answer_apart(text: &str, notation: &Notation) -> bool {
    let is_plain = |piece: &Piece| match &piece.outcome {
        Ok(reading) => reading.guess.is_none() || reading.is_automaton(),
        Err(_) => piece.is_block(),
    };
    pieces::find(text, notation, true).iter().any(is_plain)
}
