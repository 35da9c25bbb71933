use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::str::FromStr;

use super::{Notation, SyntaxError};
use crate::automata::Alphabet;

/// A range of bytes in the text that was parsed, after Unicode normalisation (NFC).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    /// The bytes that it covers.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn through(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// A regular expression as it was written. `==` compares trees, not languages or spans.
///
/// ```
/// use nerode::regex::Regex;
///
/// let regex: Regex = r"(a \cup b)^* a b".parse()?;
/// assert_eq!(regex.to_string(), "(a+b)*ab");
/// # Ok::<(), nerode::regex::SyntaxError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

/// A union or concatenation has two parts or more.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Nothing,
    Epsilon,
    Symbol(char),
    Union(Vec<Regex>),
    Concat(Vec<Regex>),
    Repeat(Box<Regex>, Count),
}

/// How often a part repeats. No `max` means without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Count {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

impl Count {
    pub(crate) const STAR: Self = Self { min: 0, max: None };
    pub(crate) const PLUS: Self = Self { min: 1, max: None };
    pub(crate) const OPTION: Self = Self { min: 0, max: Some(1) };

    pub(crate) fn exactly(times: u32) -> Self {
        Self { min: times, max: Some(times) }
    }

    /// As it stands between braces: `3`, `3,` or `3,5`.
    pub(crate) fn bounds(self) -> String {
        match self.max {
            Some(max) if max == self.min => max.to_string(),
            max => format!("{},{}", self.min, max.map(|max| max.to_string()).unwrap_or_default()),
        }
    }

    /// How many copies of the part it takes to write this in core syntax.
    pub(crate) fn copies(self) -> usize {
        self.max.unwrap_or(self.min.saturating_add(1)) as usize
    }
}

impl Regex {
    /// Reads a regex.
    ///
    /// ```
    /// use nerode::regex::{Dialect, Notation, Regex};
    ///
    /// let regex = Regex::parse("[ab]+", &Notation::new(Dialect::Unix))?;
    /// assert_eq!(regex.to_string(), "(a+b)^+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the text is not a regex in this notation, or passes a size limit.
    pub fn parse(text: &str, notation: &Notation) -> Result<Self, SyntaxError> {
        super::parse(text, notation).map(|parsed| parsed.regex)
    }

    /// How many times a symbol occurs in it: the usual measure of a regex's size.
    pub fn symbol_count(&self) -> usize {
        self.nodes().filter(|node| matches!(node.kind, Kind::Symbol(_))).count()
    }

    pub(crate) fn new(kind: Kind) -> Self {
        Self { kind, span: Span::default() }
    }

    pub(crate) fn any_of(symbols: &[char], span: Span) -> Self {
        let leaf = |&symbol: &char| Self { kind: Kind::Symbol(symbol), span };
        match symbols {
            [] => Self { kind: Kind::Nothing, span },
            [only] => leaf(only),
            _ => Self { kind: Kind::Union(symbols.iter().map(leaf).collect()), span },
        }
    }

    /// The symbols, if it is one or a union of nothing else.
    pub(crate) fn as_class(&self) -> Option<Vec<char>> {
        let symbol =
            |part: &Self| if let Kind::Symbol(symbol) = part.kind { Some(symbol) } else { None };
        match &self.kind {
            Kind::Union(parts) => parts.iter().map(symbol).collect(),
            _ => symbol(self).map(|only| vec![only]),
        }
    }

    /// As `symbol_count`, but over a wide alphabet a class counts once, as it does for a reader.
    pub(crate) fn visible_size(&self, alphabet: &Alphabet) -> usize {
        match self.as_class() {
            _ if !alphabet.is_wide() => self.symbol_count(),
            Some(_) => 1,
            None => self.parts().iter().map(|part| part.visible_size(alphabet)).sum(),
        }
    }

    /// The same tree with another in place of each node for which there is one.
    pub(crate) fn replaced(&self, other: &impl Fn(&Self) -> Option<Self>) -> Self {
        let all = |parts: &[Self]| parts.iter().map(|part| part.replaced(other)).collect();
        other(self).unwrap_or_else(|| {
            Self::new(match &self.kind {
                Kind::Union(parts) => Kind::Union(all(parts)),
                Kind::Concat(parts) => Kind::Concat(all(parts)),
                Kind::Repeat(part, count) => Kind::Repeat(Box::new(part.replaced(other)), *count),
                leaf => leaf.clone(),
            })
        })
    }

    pub(crate) fn parts(&self) -> &[Regex] {
        match &self.kind {
            Kind::Nothing | Kind::Epsilon | Kind::Symbol(_) => &[],
            Kind::Union(parts) | Kind::Concat(parts) => parts,
            Kind::Repeat(part, _) => std::slice::from_ref(part),
        }
    }

    /// This node and all below it, each before its parts.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Regex> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.parts().iter().rev());
            Some(node)
        })
    }

    /// The number of nodes once every count is written out.
    pub(crate) fn written_out_size(&self) -> usize {
        let copies = if let Kind::Repeat(_, count) = self.kind { count.copies() } else { 1 };
        1 + copies * self.parts().iter().map(Self::written_out_size).sum::<usize>()
    }

    pub(crate) fn used_symbols(&self) -> Alphabet {
        Alphabet::new(self.nodes().filter_map(|node| match node.kind {
            Kind::Symbol(symbol) => Some(symbol),
            _ => None,
        }))
    }
}

impl FromStr for Regex {
    type Err = SyntaxError;

    /// Reads the textbook dialect, with no declared alphabet.
    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        Self::parse(text, &Notation::default())
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.kind.hash(hasher);
    }
}
