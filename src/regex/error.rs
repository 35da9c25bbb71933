use std::fmt;

use super::{Caret, Span};

use crate::limits::{NAMED_PARTS, PERL_NESTING, REGEX_HEIGHT, REGEX_SIZE};

/// What is wrong with a regex. Each message names the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SyntaxErrorKind {
    /// There is no expression.
    #[error("there is no regex here; write ε for the empty word or ∅ for the empty language")]
    Empty,
    /// This bracket is never closed.
    #[error("this `{0}` is never closed; add its partner")]
    Unclosed(String),
    /// This bracket closes nothing.
    #[error("this `{0}` closes nothing; remove it or add its partner")]
    Unopened(String),
    /// This operator lacks its left side.
    #[error("`{0}` needs an expression before it; write ε if the empty word is meant")]
    NothingBefore(String),
    /// This operator lacks its right side.
    #[error("`{0}` needs an expression after it; write ε if the empty word is meant")]
    NothingAfter(String),
    /// A textbook `+` lacks its right side.
    #[error("`+` means union here and needs an expression after it; for one or more, write `^+`")]
    DanglingPlus,
    /// This character has no meaning.
    #[error("`{}` has no meaning in a regex; remove it, or write `\\` before it if it is a \
        symbol", .0.escape_debug())]
    Unexpected(char),
    /// This LaTeX command is not known.
    #[error(
        "`\\{0}` is not a known command; those known include \\cup, \\cdot, \\epsilon, \\emptyset \
         and \\Sigma, and \\d and its kin belong to the perl dialect"
    )]
    UnknownCommand(String),
    /// `^` is not followed by a power.
    #[error("`^` must be followed by `*`, `+` or a number; a regex cannot have a variable power")]
    BadPower,
    /// A count is malformed.
    #[error("a count is written {{3}}, {{3,}} or {{3,5}}, with the smaller number first")]
    BadCount,
    /// A class is malformed.
    #[error("a class is written [abc], [a-c] or [^a], with each range in rising order")]
    BadClass,
    /// A class or count was used in the textbook dialect.
    #[error(
        "classes and counts belong to the unix dialect; here write (a+b) for [ab], and a^3 for \
         a{{3}}"
    )]
    UnixOnly,
    /// A name could also be read as a word.
    #[error("the name `{0}` is also a word over the alphabet; give the part another name")]
    NameIsWord(String),
    /// A second expression follows the first.
    #[error("this begins a second regex; keep one, and start any other line with `//` or `Name =`")]
    SecondExpression,
    /// The nesting limit is passed.
    #[error(
        "operators are nested more than {REGEX_HEIGHT} deep, or in the perl dialect \
         {PERL_NESTING}; write the regex with less nesting"
    )]
    TooDeep,
    /// The size limit is passed.
    #[error(
        "written out, the regex has more than {REGEX_SIZE} symbols and operators; use smaller \
         powers"
    )]
    TooLarge,
    /// A back-reference, look-around or the like, by name.
    #[error(
        "this is {0}, which is not read; say it with union, concatenation and repetition alone"
    )]
    NotRegular(&'static str),
    /// The perl dialect lacks this escape, flag or group.
    #[error(
        "`{0}` is not among what Python, Java, JavaScript and grep -P share; write it another way"
    )]
    Unsupported(String),
    /// In the perl dialect, this quantifier follows nothing.
    #[error("`{0}` has nothing before it to repeat; write `\\` before it if it is a symbol")]
    NothingToRepeat(String),
    /// The limit on named parts is passed.
    #[error("the regex has more than {NAMED_PARTS} named parts; write some of them out")]
    TooManyNames,
}

impl SyntaxErrorKind {
    pub(super) fn is_limit(&self) -> bool {
        matches!(self, Self::TooDeep | Self::TooLarge | Self::TooManyNames)
    }
}

/// A fault and its place, before the text around it is attached.
pub(super) type Fault = (SyntaxErrorKind, Span);

/// Why a text is not a regex. It displays with the line and a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    kind: SyntaxErrorKind,
    span: Span,
    caret: Caret,
}

impl SyntaxError {
    pub(super) fn new((kind, span): Fault, text: &str) -> Self {
        Self { kind, span, caret: Caret::new(text, span.start) }
    }

    /// What is wrong.
    pub fn kind(&self) -> &SyntaxErrorKind {
        &self.kind
    }

    /// Where it is wrong.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Whether the text may be a fine regex that is only too large for us.
    pub(crate) fn is_limit(&self) -> bool {
        self.kind.is_limit()
    }

    /// The message for a text of one line, without the excerpt.
    pub(crate) fn without_line(&self) -> String {
        format!("column {}: {}", self.caret.column, self.kind)
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, {}\n{}", self.caret.line, self.without_line(), self.caret.excerpt)
    }
}

impl std::error::Error for SyntaxError {}
