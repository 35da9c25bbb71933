use crate::automata::BudgetExceeded;
use crate::compare::Undecided;
use crate::convert::to_regex::ToRegexError;
use crate::formats::ReadError;
use crate::grade::SetError;
use crate::intake::IntakeError;
use crate::report::class_folder::ReportError;
use crate::report::page::PageError;
use crate::report::stored::StoredError;
use crate::report::writer::WriteError;
use crate::serve::ServeError;

/// Why a command could not be done: exit status 2.
#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("cannot read {name}: {source}; check the path, or put `re:` in front if it is a regex")]
    Operand { name: String, source: std::io::Error },
    #[error("{name}: {source}")]
    Read { name: String, source: ReadError },
    #[error("{0}; raise it with --budget")]
    Budget(#[from] BudgetExceeded),
    #[error(transparent)]
    Undecided(Undecided),
    #[error(transparent)]
    ToRegex(ToRegexError),
    #[error(transparent)]
    Set(#[from] SetError),
    #[error(transparent)]
    Intake(#[from] IntakeError),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Report(#[from] ReportError),
    #[error(transparent)]
    Page(#[from] PageError),
    #[error(transparent)]
    Serve(#[from] ServeError),
    #[error(transparent)]
    Stored(#[from] StoredError),
    #[error("cannot make the zip: {0}")]
    Zip(#[from] zip::result::ZipError),
    #[error("cannot start the threads: {0}; try fewer with --jobs")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("cannot write the output: {0}")]
    Output(std::io::Error),
}

impl From<Undecided> for Failure {
    fn from(error: Undecided) -> Self {
        match error {
            Undecided::Budget(exceeded) => Self::Budget(exceeded),
            other => Self::Undecided(other),
        }
    }
}

impl From<ToRegexError> for Failure {
    fn from(error: ToRegexError) -> Self {
        match error {
            ToRegexError::Budget(exceeded) => Self::Budget(exceeded),
            other => Self::ToRegex(other),
        }
    }
}
