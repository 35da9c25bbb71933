//! A regex that may still hold assertions. Parts are shared, as `anchors` repeats them freely.

use std::rc::Rc;

use crate::limits;
use crate::regex::error::SyntaxErrorKind as Error;
use crate::regex::{Count, Kind, Regex, Span};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Assertion {
    Start,
    LineStart,
    End,
    /// `$`, which also holds before a last newline.
    LooseEnd,
    LineEnd,
    Boundary,
    NoBoundary,
}

pub(super) enum Shape {
    /// Sorted. With no symbols it is ∅.
    Class(Vec<char>),
    Assertion(Assertion),
    Union(Vec<Node>),
    /// With no parts it is ε.
    Concat(Vec<Node>),
    Repeat(Node, Count),
}

#[derive(Clone)]
pub(super) struct Node(Rc<Measured>);

struct Measured {
    shape: Shape,
    size: usize,
    height: usize,
    /// Whether it can match without reading a symbol, if its assertions hold.
    is_nullable: bool,
    has_assertion: bool,
}

impl Node {
    pub(super) fn new(shape: Shape) -> Self {
        let parts = parts_of(&shape);
        let inner = parts.iter().fold(1_usize, |size, part| size.saturating_add(part.0.size));
        let (size, is_nullable) = match &shape {
            Shape::Class(symbols) => (symbols.len() + usize::from(symbols.len() != 1), false),
            Shape::Assertion(_) => (1, true),
            Shape::Union(_) => (inner, parts.iter().any(Self::is_nullable)),
            Shape::Concat(_) => (inner, parts.iter().all(Self::is_nullable)),
            Shape::Repeat(part, count) => {
                (inner.saturating_mul(count.copies().max(1)), count.min == 0 || part.is_nullable())
            }
        };
        // A class becomes two levels.
        let height = 1 + parts.iter().map(|part| part.0.height).max().unwrap_or(1);
        let has_assertion =
            matches!(shape, Shape::Assertion(_)) || parts.iter().any(Self::has_assertion);
        Self(Rc::new(Measured { shape, size, height, is_nullable, has_assertion }))
    }

    pub(super) fn epsilon() -> Self {
        Self::new(Shape::Concat(Vec::new()))
    }

    pub(super) fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().filter(|part| !part.is_nothing()).collect();
        match parts.len() {
            0 => Self::new(Shape::Class(Vec::new())),
            1 => parts.remove(0),
            _ => Self::new(Shape::Union(parts)),
        }
    }

    pub(super) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part.shape() {
                _ if part.is_nothing() => return part,
                Shape::Concat(inner) => flat.extend(inner.iter().cloned()),
                _ => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::new(Shape::Concat(flat)) }
    }

    pub(super) fn repeat(self, count: Count) -> Self {
        match count {
            Count { min: 0, max } if max == Some(0) || self.is_nothing() => Self::epsilon(),
            _ if self.is_nothing() || self.is_epsilon() || count == Count::exactly(1) => self,
            _ => Self::new(Shape::Repeat(self, count)),
        }
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(super) fn parts(&self) -> &[Self] {
        parts_of(self.shape())
    }

    pub(super) fn is_nothing(&self) -> bool {
        matches!(self.shape(), Shape::Class(symbols) if symbols.is_empty())
    }

    pub(super) fn is_epsilon(&self) -> bool {
        matches!(self.shape(), Shape::Concat(parts) if parts.is_empty())
    }

    pub(super) fn is_nullable(&self) -> bool {
        self.0.is_nullable
    }

    pub(super) fn has_assertion(&self) -> bool {
        self.0.has_assertion
    }

    pub(super) fn within_limits(self) -> Result<Self, Error> {
        match &*self.0 {
            Measured { size, .. } if *size > limits::REGEX_SIZE => Err(Error::TooLarge),
            Measured { height, .. } if *height > limits::REGEX_HEIGHT => Err(Error::TooDeep),
            _ => Ok(self),
        }
    }

    /// The node must hold no assertion.
    pub(super) fn to_regex(&self, span: Span) -> Result<Regex, Error> {
        Ok(self.clone().within_limits()?.written_out(span))
    }

    fn written_out(&self, span: Span) -> Regex {
        let all = |parts: &[Self]| parts.iter().map(|part| part.written_out(span)).collect();
        let kind = match self.shape() {
            Shape::Class(symbols) => return Regex::any_of(symbols, span),
            Shape::Union(parts) => Kind::Union(all(parts)),
            Shape::Concat(parts) if !parts.is_empty() => Kind::Concat(all(parts)),
            Shape::Concat(_) | Shape::Assertion(_) => Kind::Epsilon,
            Shape::Repeat(part, count) => Kind::Repeat(Box::new(part.written_out(span)), *count),
        };
        Regex { kind, span }
    }
}

fn parts_of(shape: &Shape) -> &[Node] {
    match shape {
        Shape::Class(_) | Shape::Assertion(_) => &[],
        Shape::Union(parts) | Shape::Concat(parts) => parts,
        Shape::Repeat(part, _) => std::slice::from_ref(part),
    }
}
