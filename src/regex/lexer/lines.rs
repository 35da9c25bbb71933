//! Where a statement begins and ends: line breaks, `Name =` and `$...$` wrappers.

use super::{Error, Lexer, Span, TokenKind, is_blank, spelling};
use crate::limits;

impl Lexer<'_> {
    /// A line break ends the statement, unless a bracket or an operator carries it on.
    pub(super) fn end_line(&mut self) -> Result<(), Error> {
        self.take_while(is_blank);
        let next = self.peek().filter(|&next| !self.notation.is_symbol(next));
        let next = next.and_then(|next| spelling::operator(next, self.notation.dialect));
        let is_joining =
            |kind: Option<&TokenKind>| matches!(kind, Some(TokenKind::Union | TokenKind::Concat));
        let carries_on = !self.open_brackets.is_empty()
            || is_joining(self.last_kind())
            || is_joining(next.as_ref())
            || self.last_kind() == Some(&TokenKind::Define);
        if carries_on {
            return Ok(());
        }
        if !self.at_statement_start() {
            self.push(TokenKind::Break);
            self.has_answer = self.being_defined.is_none();
        }
        self.names.extend(self.being_defined.take());
        self.begin_statement()
    }

    pub(super) fn begin_statement(&mut self) -> Result<(), Error> {
        self.skip_spaces();
        self.token_start = self.at;
        if self.has_answer && !self.rest().is_empty() && !self.rest().starts_with("//") {
            return Err(Error::SecondExpression);
        }
        self.skip_wrapper_start();
        self.token_start = self.at;
        let name = self.take_while(|character| character.is_alphanumeric() || character == '_');
        self.skip_spaces();
        let is_name = name.starts_with(char::is_alphabetic) && !self.notation.declares('=');
        let is_caption = spelling::is_caption(name);
        if !(is_name && (self.eat("=") || self.eat(":=") || (is_caption && self.eat(":")))) {
            self.at = self.token_start;
            return Ok(());
        }
        if name.chars().all(|character| self.notation.declares(character)) {
            return Err(Error::NameIsWord(name.into()));
        }
        if self.names.len() == limits::NAMED_PARTS {
            return Err(Error::TooManyNames);
        }
        if self.text[self.token_start..self.at] == format!("{name}=")
            && !is_caption
            && !name.starts_with(char::is_uppercase)
        {
            self.doubt_unless_ruled_out("the text up to `=`", "read as a name");
        }
        self.being_defined = Some(name);
        self.push(TokenKind::Define);
        self.skip_spaces();
        self.skip_wrapper_start();
        Ok(())
    }

    /// An unused part may be a second answer.
    pub(super) fn warn_of_unused_names(&mut self) {
        let ends_with_definition =
            self.being_defined.is_none() && !self.has_answer && self.at_statement_start();
        let parts = self.names.len().saturating_sub(usize::from(ends_with_definition));
        let is_unused =
            |&number: &usize| self.tokens.iter().all(|token| token.kind != TokenKind::Name(number));
        if let Some(number) = (0..parts).find(is_unused) {
            let name: String = self.names[number].chars().take(20).collect();
            self.warn(format!("the part `{name}` is never used; only the last line is the answer"));
        }
    }

    fn skip_wrapper_start(&mut self) {
        let rest = self.rest();
        for (open, close, sign) in
            [("$$", "$$", '$'), ("$", "$", '$'), ("\\(", "\\)", '('), ("\\[", "\\]", '[')]
        {
            // With no alphabet, `\(` is an escaped symbol, and `$` never is one.
            let may_wrap =
                self.notation.excludes(sign) || (sign == '$' && !self.notation.declares(sign));
            let Some(inner) = rest.strip_prefix(open).filter(|_| may_wrap) else { continue };
            let Some(length) = inner.find(close) else { continue };
            let after = inner[length + close.len()..].trim_start_matches([' ', '\t', '\r']);
            // `$` is also ε, as in `$+a+$`.
            let is_whole = !inner[..length].trim().is_empty()
                && !inner.trim_start().starts_with(['+', '|', '*']);
            if is_whole && (after.is_empty() || after.starts_with('\n')) {
                self.at += open.len();
                let start = self.at + length;
                self.wrapper_end = Some(Span { start, end: start + close.len() });
                return self.skip_spaces();
            }
        }
    }

    pub(super) fn skip_wrapper_end(&mut self) -> bool {
        let reached = self.wrapper_end.take_if(|end| end.start == self.at);
        reached.inspect(|end| self.at = end.end).is_some()
    }

    pub(super) fn at_statement_start(&self) -> bool {
        matches!(self.last_kind(), None | Some(TokenKind::Break | TokenKind::Define))
    }

    pub(super) fn follows_operand(&self) -> bool {
        use TokenKind::{Concat, Open, Union};
        !self.at_statement_start() && !matches!(self.last_kind(), Some(Union | Concat | Open(_)))
    }

    pub(super) fn last_kind(&self) -> Option<&TokenKind> {
        self.tokens.last().map(|token| &token.kind)
    }
}
