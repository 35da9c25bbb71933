use crate::regex::SyntaxError;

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
        Self::Malformed { line: None, message: message.into() }
    }

    pub(crate) fn on_line(line: usize, message: impl Into<String>) -> Self {
        Self::Malformed { line: Some(line), message: message.into() }
    }

    /// Gives the error a place, if it has none yet.
    pub(crate) fn at_line(self, place: usize) -> Self {
        match self {
            Self::Malformed { line: None, message } => Self::on_line(place, message),
            other => other,
        }
    }

    /// Whether the fault is a limit of ours, which must not cost a student points.
    pub(crate) fn is_limit(&self) -> bool {
        match self {
            Self::Syntax(error) => error.is_limit(),
            Self::Limit(_) => true,
            _ => false,
        }
    }
}
