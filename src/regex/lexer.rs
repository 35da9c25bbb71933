//! Text to tokens. All that depends on the dialect or the alphabet is settled here.

mod counts;
mod lines;

use super::error::{Fault, SyntaxErrorKind as Error};
use super::spelling::{self, EMPTY_WORD_NAMES, LOOK_COMMANDS, is_blank};
use super::token::{Bracket, Token, TokenKind};
use super::{Count, Dialect, Notation, Span};
use crate::limits;

/// A wider range in a class stands only for the symbols of the alphabet that lie in it.
const WIDEST_RANGE: u32 = 256;

/// The tokens of a valid regex, each as it was typed.
pub(crate) fn tokens<'a>(text: &'a str, notation: &Notation) -> Vec<&'a str> {
    let tokens = Lexer::run(text, notation).map(|lexer| lexer.tokens).unwrap_or_default();
    let typed = |token: &Token| {
        if token.kind == TokenKind::Break { ";" } else { text[token.span.range()].trim() }
    };
    tokens.iter().map(typed).collect()
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    notation: &'a Notation,
    /// The next byte to read, and the first byte of the token being read.
    at: usize,
    token_start: usize,
    open_brackets: Vec<Bracket>,
    /// The parts defined so far, and the one whose definition is being read.
    names: Vec<&'a str>,
    being_defined: Option<&'a str>,
    /// Whether a whole expression without a name has been read. Nothing may follow one.
    has_answer: bool,
    /// The closing half of a `$...$` wrapper, which is skipped when it is reached.
    wrapper_end: Option<Span>,
    /// Where the argument of the last command such as `\texttt` begins.
    argument_start: Option<usize>,
    /// Symbols in all classes so far.
    class_members: usize,
    pub(super) tokens: Vec<Token>,
    pub(super) warnings: Vec<String>,
}

impl<'a> Lexer<'a> {
    pub(super) fn run(text: &'a str, notation: &'a Notation) -> Result<Self, Fault> {
        let mut lexer = Self {
            text,
            notation,
            at: 0,
            token_start: 0,
            open_brackets: Vec::new(),
            names: Vec::new(),
            being_defined: None,
            has_answer: false,
            wrapper_end: None,
            argument_start: None,
            class_members: 0,
            tokens: Vec::with_capacity(text.len().min(256)),
            warnings: Vec::new(),
        };
        lexer.read_all().map_err(|error| (error, lexer.span()))?;
        lexer.warn_of_unused_names();
        Ok(lexer)
    }

    fn read_all(&mut self) -> Result<(), Error> {
        self.begin_statement()?;
        while let Some(character) = self.peek() {
            self.token_start = self.at;
            if self.tokens.len() > 2 * limits::REGEX_SIZE {
                return Err(Error::TooLarge);
            }
            if self.skip_wrapper_end() {
                continue;
            }
            match self.word() {
                Some(kind) => self.push(kind),
                None => {
                    self.at += character.len_utf8();
                    self.read_character(character)?;
                }
            }
        }
        Ok(())
    }

    fn read_character(&mut self, typed: char) -> Result<(), Error> {
        let character =
            if self.notation.is_symbol(typed) { typed } else { spelling::unstyled(typed) };
        let dialect = self.notation.dialect;
        let kind = match character {
            '\\' => return self.read_escape(),
            _ if self.notation.is_symbol(character) => TokenKind::Symbol(character),
            '\n' | ';' => return self.end_line(),
            '/' if self.eat("/") => {
                self.take_while(|character| character != '\n');
                return Ok(());
            }
            '^' if dialect == Dialect::Unix && self.at_statement_start() => return Ok(()),
            '^' => TokenKind::Repeat(self.power()?),
            '{' => self.curly_bracket()?,
            '[' => self.square_bracket()?,
            '?' if dialect == Dialect::Unix
                && self.text[..self.token_start].ends_with(['+', '}']) =>
            {
                self.warn(
                    "a `?` after `+` or a count was read as optional, and not as lazy matching"
                        .into(),
                );
                TokenKind::Repeat(Count::OPTION)
            }
            ',' if self.open_brackets.last() == Some(&Bracket::Curly) => TokenKind::Union,
            _ => match spelling::operator(character, dialect) {
                Some(kind) => kind,
                None if is_blank(character) => return Ok(()),
                None => self.other_character(character)?,
            },
        };
        self.push(kind);
        Ok(())
    }

    fn other_character(&mut self, character: char) -> Result<TokenKind, Error> {
        if spelling::is_any_symbol(character, self.notation.dialect) {
            self.all_symbols_but(&[])
        } else if spelling::superscript_digit(character).is_some() {
            Ok(TokenKind::Repeat(self.superscript_power()))
        } else if spelling::is_quote(character) {
            Ok(match self.open_brackets.last() {
                Some(Bracket::Quote) => TokenKind::Close(Bracket::Quote),
                _ => TokenKind::Open(Bracket::Quote),
            })
        } else if character.is_alphanumeric() {
            Ok(TokenKind::Symbol(character))
        } else {
            Err(Error::Unexpected(character))
        }
    }

    /// A defined name or a name of ε, if one starts here.
    fn word(&mut self) -> Option<TokenKind> {
        let rest = self.rest();
        let defined = self.names.iter().enumerate().filter(|(_, name)| rest.starts_with(**name));
        if let Some((number, name)) = defined.max_by_key(|(_, name)| name.len()) {
            self.at += name.len();
            return Some(TokenKind::Name(number));
        }
        if !matches!(rest.as_bytes().first(), Some(b'e' | b'E' | b'l' | b'L')) {
            return None;
        }
        let is_here = |name: &&&str| rest.starts_with(**name) && !self.notation.spells(name);
        self.at += EMPTY_WORD_NAMES.iter().find(is_here)?.len();
        Some(TokenKind::Epsilon)
    }

    fn read_escape(&mut self) -> Result<(), Error> {
        let name = self.take_while(|character| character.is_ascii_alphabetic());
        let kind = match name {
            "" => match self.take().ok_or(Error::Unexpected('\\'))? {
                ' ' => return Ok(()),
                space @ (',' | ';' | ':' | '!') if self.notation.excludes(space) => return Ok(()),
                symbol => TokenKind::Symbol(symbol),
            },
            "u" if self.eat("{") => TokenKind::Symbol(self.code_point()?),
            "Sigma" | "sum" => self.all_symbols_but(&[])?,
            // These group even where parentheses are symbols.
            "left" if self.eat_bracket(["(", "["]) => TokenKind::Open(Bracket::Round),
            "right" if self.eat_bracket([")", "]"]) => TokenKind::Close(Bracket::Round),
            _ if LOOK_COMMANDS.contains(&name) => {
                self.skip_spaces();
                self.argument_start = Some(self.at);
                return Ok(());
            }
            _ => spelling::command(name)
                .ok_or_else(|| Error::UnknownCommand(name.chars().take(20).collect()))?,
        };
        self.push(kind);
        Ok(())
    }

    /// The rest of `\u{20}`, which writes a symbol that could not be typed as itself.
    fn code_point(&mut self) -> Result<char, Error> {
        let digits = self.take_while(|character| character.is_ascii_hexdigit());
        let symbol = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        symbol.filter(|_| self.eat("}")).ok_or_else(|| Error::UnknownCommand("u".into()))
    }

    fn square_bracket(&mut self) -> Result<TokenKind, Error> {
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
            let is_range = !self.rest().starts_with("-]") && self.eat("-");
            let last = if is_range { self.class_member()? } else { first };
            if first > last {
                return Err(Error::BadClass);
            }
            let is_meant = |&symbol: &char| match symbol {
                ',' | '|' | ' ' => self.notation.declares(symbol) || is_range,
                _ => true,
            };
            if last as u32 - first as u32 <= WIDEST_RANGE {
                members.extend((first..=last).filter(is_meant));
            } else {
                members.extend(
                    self.notation
                        .all_symbols()
                        .iter()
                        .filter(|symbol| (first..=last).contains(symbol)),
                );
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

    fn class_member(&mut self) -> Result<char, Error> {
        // `\d` and its kin would be read as letters.
        if self.eat("\\") && self.peek().is_some_and(|next| next.is_ascii_alphabetic()) {
            return Err(Error::BadClass);
        }
        self.take().filter(|&member| member != '\n').ok_or_else(|| Error::Unclosed("[".into()))
    }

    fn all_symbols_but(&mut self, sorted: &[char]) -> Result<TokenKind, Error> {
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

    #[inline]
    fn push(&mut self, kind: TokenKind) {
        match kind {
            TokenKind::Open(bracket) => self.open_brackets.push(bracket),
            TokenKind::Close(_) => drop(self.open_brackets.pop()),
            _ => {}
        }
        self.tokens.push(Token { kind, span: self.span() });
    }

    fn warn(&mut self, warning: String) {
        const MOST_WARNINGS: usize = 10;
        if self.warnings.len() < MOST_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn span(&self) -> Span {
        Span { start: self.token_start, end: self.at }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(wanted).len()];
        self.at += taken.len();
        taken
    }

    fn eat(&mut self, expected: &str) -> bool {
        let is_here = self.rest().starts_with(expected);
        if is_here {
            self.at += expected.len();
        }
        is_here
    }

    fn eat_bracket(&mut self, brackets: [&str; 2]) -> bool {
        self.skip_spaces();
        brackets.iter().any(|bracket| self.eat(bracket))
    }

    fn skip_spaces(&mut self) {
        self.take_while(|character| character != '\n' && is_blank(character));
    }
}
