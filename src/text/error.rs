use crate::regex::{SyntaxError, SyntaxErrorKind};

/// Why a file could not be read. Each message names the place, if there is one, and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing but white space.
    #[error("the file is empty; write a regex or an automaton in it")]
    Blank,
    /// It was read as a regex, and is none.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// It is in a known format, but broken.
    #[error("{}{message}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
    #[non_exhaustive]
    Malformed {
        /// Where the fault is, counted from 1.
        line: Option<usize>,
        /// What is wrong and what to do.
        message: String,
        /// Set if nerode knows only a part of the format, so that the file may be fine.
        // A variant's field cannot be private, and this one is no part of the stable API.
        #[doc(hidden)]
        is_unclear: bool,
    },
    /// It is something else, such as a PDF or a Turing machine.
    #[error(
        "this is {0}; hand in a regex as plain text, or a finite automaton as a JFLAP file or a \
         transition table"
    )]
    OtherKind(&'static str),
    /// It may be fine, but passes a limit.
    #[error("{0}")]
    Limit(String),
}

pub(crate) const PROSE: ReadError = ReadError::OtherKind("prose, and no regex");

impl ReadError {
    pub(crate) fn malformed(message: impl Into<String>) -> Self {
        Self::Malformed { line: None, message: message.into(), is_unclear: false }
    }

    pub(crate) fn on_line(line: usize, message: impl Into<String>) -> Self {
        Self::Malformed { line: Some(line), message: message.into(), is_unclear: false }
    }

    pub(crate) fn unclear(message: impl Into<String>) -> Self {
        Self::malformed(message).into_unclear()
    }

    /// For a format of which nerode knows only a part, so that the fault may be its own.
    pub(crate) fn into_unclear(self) -> Self {
        match self {
            Self::Malformed { line, message, .. } => {
                Self::Malformed { line, message, is_unclear: true }
            }
            other => other,
        }
    }

    /// Whether the answer may be right, so that a person must look before points are taken off.
    pub(crate) fn needs_a_person(&self) -> bool {
        match self {
            Self::OtherKind(kind) => super::foreign::is_legible(kind),
            // It may be a macro of the student's own.
            Self::Syntax(error) if let SyntaxErrorKind::UnknownCommand(name) = error.kind() => {
                name.len() > 2
            }
            Self::Syntax(error) if let SyntaxErrorKind::Unexpected(sign) = error.kind() => {
                !sign.is_ascii() || "=:".contains(*sign)
            }
            Self::Syntax(error) if *error.kind() == SyntaxErrorKind::SecondExpression => true,
            Self::Malformed { is_unclear, .. } => *is_unclear,
            _ => self.is_limit(),
        }
    }

    /// Gives the error a place, if it has none yet.
    pub(crate) fn at_line(self, place: usize) -> Self {
        match self {
            Self::Malformed { line: None, message, is_unclear } => {
                Self::Malformed { line: Some(place), message, is_unclear }
            }
            other => other,
        }
    }

    pub(crate) fn is_limit(&self) -> bool {
        match self {
            Self::Syntax(error) => error.is_limit(),
            Self::Limit(_) => true,
            _ => false,
        }
    }
}
