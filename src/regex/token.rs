use super::{Count, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    /// LaTeX grouping, and sets such as `{a,b}`.
    Curly,
    Quote,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Symbol(char),
    /// `Σ`, `.` or `[a-c]`: any one of these symbols.
    Class(Box<[char]>),
    Epsilon,
    Nothing,
    Union,
    Concat,
    Repeat(Count),
    Open(Bracket),
    Close(Bracket),
    /// The use of the named part with this number.
    Name(usize),
    /// `Name =`, which begins the next named part.
    Define,
    /// The end of a line or a `;`, where the expression before it is whole.
    Break,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: TokenKind,
    pub(super) span: Span,
}
