//! Classes, and the signs for any symbol.

use super::{Bracket, Dialect, Error, Lexer, TokenKind};
use crate::limits;

impl Lexer<'_> {
    pub(super) fn square_bracket(&mut self) -> Result<TokenKind, Error> {
        if self.notation.dialect == Dialect::Unix {
            return self.class();
        }
        // `[ab]` could be a group or a class, but an operator inside makes it a group.
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "^-, ".contains(c);
        if self.rest().trim_start_matches(is_plain).starts_with(']') {
            return Err(Error::UnixOnly);
        }
        Ok(TokenKind::Open(Bracket::Square))
    }

    fn class(&mut self) -> Result<TokenKind, Error> {
        let negated = self.eat("^");
        let mut members = Vec::new();
        while !self.eat("]") {
            let first = self.class_member()?;
            if !self.rest().starts_with("-]") && self.eat("-") {
                let last = self.class_member()?;
                members.extend(self.range(first, last)?);
            } else if ",| ".contains(first) && !self.notation.declares(first) {
                self.doubt_unless_ruled_out(
                    &format!("`{first}` in a class"),
                    "read as a separator",
                );
            } else {
                members.push(first);
            }
            if members.len() > limits::REGEX_SIZE {
                return Err(Error::TooLarge);
            }
        }
        members.sort_unstable();
        members.dedup();
        match (members.is_empty(), negated) {
            (true, _) => Err(Error::BadClass),
            (false, true) => self.all_symbols_but(&members),
            (false, false) => self.any_of(members),
        }
    }

    /// A range may reach past the alphabet, as `[a-z]` often does, and then stands for what is in
    /// it.
    fn range(&self, first: char, last: char) -> Result<Vec<char>, Error> {
        let range = Some(first..=last).filter(|_| first <= last).ok_or(Error::BadClass)?;
        let known: Vec<char> =
            self.notation.all_symbols().iter().filter(|symbol| range.contains(symbol)).collect();
        let is_open = self.notation.alphabet.is_none() || known.is_empty();
        let is_narrow = range.clone().nth(limits::RANGE_SYMBOLS).is_none();
        Ok(if is_open && is_narrow { range.collect() } else { known })
    }

    fn class_member(&mut self) -> Result<char, Error> {
        // `\d` and its kin would be read as letters.
        if self.eat("\\") && self.peek().is_some_and(|next| next.is_ascii_alphabetic()) {
            return Err(Error::BadClass);
        }
        self.take().filter(|&member| member != '\n').ok_or_else(|| Error::Unclosed("[".into()))
    }

    pub(super) fn all_symbols_but(&mut self, sorted: &[char]) -> Result<TokenKind, Error> {
        if self.notation.alphabet.is_none() {
            self.warn(
                "no alphabet is declared, so \"any symbol\" was read as any ASCII letter or digit"
                    .into(),
            );
        }
        let all = self.notation.all_symbols();
        self.any_of(all.iter().filter(|symbol| sorted.binary_search(symbol).is_err()).collect())
    }

    fn any_of(&mut self, members: Vec<char>) -> Result<TokenKind, Error> {
        self.class_members += members.len();
        if self.class_members > limits::REGEX_SIZE {
            return Err(Error::TooLarge);
        }
        Ok(TokenKind::Class(members.into()))
    }
}
