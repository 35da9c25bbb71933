//! Regular expressions: the syntax tree, its notations, the parser and the printer.

mod algebra;
mod error;
mod lexer;
mod notation;
mod parser;
mod plain;
mod printer;
mod simplify;
mod spelling;
mod terms;
mod token;
mod tree;
mod written;

pub(crate) use algebra::Algebra;
pub use error::{SyntaxError, SyntaxErrorKind};
pub(crate) use lexer::tokens;
pub use notation::{Dialect, Notation};
pub(crate) use parser::{Parsed, parse};
pub(crate) use plain::fold_plain;
pub(crate) use simplify::Simplifier;
pub(crate) use spelling::{is_blank, names_empty_word};
pub(crate) use terms::{TermBuilder, TermId, Terms};
pub(crate) use tree::{Count, Kind};
pub use tree::{Regex, Span};
pub use written::WrittenRegex;
