//! What a key says.

use std::fmt;

use crate::regex::Regex;

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Test(Part, Regex),
    Comparison(Comparison),
    Not(Box<Node>),
    /// Of two or more.
    Logic(Connective, Vec<Node>),
    Reverse(Box<Node>),
    Star(Box<Node>),
    /// Of two or more.
    Concat(Vec<Node>),
    /// Its place among the key's operands.
    Operand(usize),
}

/// The part of a word that a regex must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Whole,
    Any,
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Xor,
    Or,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub(crate) number: Number,
    /// Never 0, and never with a drift.
    pub(crate) modulus: Option<u32>,
    pub(crate) relation: Relation,
    pub(crate) constant: u32,
}

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Length,
    /// Of a word that is not empty, with overlaps.
    Count(Vec<char>),
    /// In a base of which every symbol is a digit.
    Value(u32),
    /// The greatest difference between two counts over all prefixes.
    Drift([Vec<char>; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }
}

/// A language that is given elsewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Problem(String),
    File(String),
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Problem(id) => write!(f, "problem(\"{id}\")"),
            Self::File(name) => write!(f, "file(\"{name}\")"),
        }
    }
}
