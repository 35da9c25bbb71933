//! A shortcut for short regexes in the commonest notation: from text straight to a value, with no
//! tokens and no tree. It gives up on anything else, faults included, and leaves that to the
//! parser.

use super::{Algebra, Dialect, Notation};

/// Bounds the depth of recursion, and the rereading that nested `+` takes.
const MOST_STEPS: usize = 600;

/// The value that parsing and folding would give, or `None`. The algebra may then be half used.
pub(crate) fn fold_plain<A: Algebra>(
    text: &str,
    notation: &Notation,
    algebra: &mut A,
) -> Option<A::Value> {
    let takes_an_operator = |symbol: char| !symbol.is_ascii_alphanumeric();
    if notation.dialect == Dialect::Perl
        || notation.alphabet.as_ref().is_some_and(|alphabet| alphabet.iter().any(takes_an_operator))
    {
        return None;
    }
    let mut reader = Reader { rest: text.as_bytes(), steps_left: MOST_STEPS, notation, algebra };
    reader.alternatives().filter(|_| reader.rest.is_empty())
}

struct Reader<'a, A> {
    rest: &'a [u8],
    steps_left: usize,
    notation: &'a Notation,
    algebra: &'a mut A,
}

impl<A: Algebra> Reader<'_, A> {
    fn alternatives(&mut self) -> Option<A::Value> {
        let mut all = self.factors()?;
        while let [b'|' | b'+', rest @ ..] = self.rest {
            self.rest = rest;
            let next = self.factors()?;
            all = self.algebra.union(all, next);
        }
        Some(all)
    }

    fn factors(&mut self) -> Option<A::Value> {
        let mut all = self.factor()?;
        while !matches!(self.rest, [] | [b'|' | b'+' | b')', ..]) {
            let next = self.factor()?;
            all = self.algebra.concat(all, next);
        }
        Some(all)
    }

    /// An atom and at most one postfix operator.
    fn factor(&mut self) -> Option<A::Value> {
        let atom_text = self.rest;
        let atom = self.atom()?;
        let (value, rest) = match self.rest {
            [b'*', rest @ ..] => (self.algebra.star(atom), rest),
            [b'?', rest @ ..] => {
                let epsilon = self.algebra.epsilon();
                (self.algebra.union(atom, epsilon), rest)
            }
            [b'+', rest @ ..] if self.notation.dialect == Dialect::Unix => {
                self.rest = atom_text;
                let again = self.atom()?;
                let more = self.algebra.star(again);
                (self.algebra.concat(atom, more), rest)
            }
            _ => return Some(atom),
        };
        self.rest = after_spaces(rest);
        (self.notation.dialect == Dialect::Textbook || !self.rest.starts_with(b"+"))
            .then_some(value)
    }

    fn atom(&mut self) -> Option<A::Value> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let (value, rest) = match after_spaces(self.rest) {
            [b'(', rest @ ..] => {
                self.rest = rest;
                (self.alternatives()?, self.rest.strip_prefix(b")")?)
            }
            [byte, rest @ ..] if self.notation.is_symbol(char::from(*byte)) => {
                (self.algebra.symbol(char::from(*byte)), rest)
            }
            other => match other.strip_prefix("ε".as_bytes()).or(other.strip_prefix(b"!")) {
                Some(rest) => (self.algebra.epsilon(), rest),
                None => (self.algebra.nothing(), other.strip_prefix("∅".as_bytes())?),
            },
        };
        self.rest = after_spaces(rest);
        Some(value)
    }
}

#[inline]
fn after_spaces(mut text: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = text {
        text = rest;
    }
    text
}
