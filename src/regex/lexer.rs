//! Text to tokens. All that depends on the dialect or the alphabet is settled here.

mod classes;
mod counts;
mod lines;
mod unclear;

use super::doubt::{Doubt, Met};
use super::error::{Fault, SyntaxErrorKind as Error};
use super::spelling::{self, EMPTY_WORD_NAMES, LOOK_COMMANDS, is_blank};
use super::token::{Bracket, Token, TokenKind};
use super::{Count, Dialect, Notation, Span, perl};
use crate::limits;

/// The tokens of a valid regex, each as it was typed.
pub(crate) fn tokens<'a>(text: &'a str, notation: &Notation) -> Vec<&'a str> {
    if notation.dialect == Dialect::Perl {
        return perl::tokens(text);
    }
    let tokens = Lexer::new(text, notation, &[]).run().unwrap_or_default();
    let typed = |token: &Token| {
        if token.kind == TokenKind::Break { ";" } else { text[token.span.range()].trim() }
    };
    tokens.iter().map(typed).collect()
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    notation: &'a Notation,
    /// The doubts that are to be settled the other way than usual.
    turned: &'a [Doubt],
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
    tokens: Vec<Token>,
    pub(super) met: Vec<Met>,
    pub(super) warnings: Vec<String>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, notation: &'a Notation, turned: &'a [Doubt]) -> Self {
        Self {
            text,
            notation,
            turned,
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
            met: Vec::new(),
        }
    }

    pub(super) fn run(&mut self) -> Result<Vec<Token>, Fault> {
        self.read_all().map_err(|error| (error, self.span()))?;
        self.warn_of_unused_names();
        self.note_escaped_signs();
        Ok(std::mem::take(&mut self.tokens))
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
        let is_unix = self.notation.dialect == Dialect::Unix;
        let is_symbol =
            self.notation.is_symbol(character) && !self.is_operator_after_all(character);
        let kind = match character {
            '\\' => return self.read_escape(),
            _ if is_symbol => TokenKind::Symbol(character),
            '\n' => return self.end_line(),
            ';' => {
                if self.being_defined.is_none() {
                    self.doubt_unless_ruled_out("`;`", "read as the end of the regex");
                }
                return self.end_line();
            }
            '/' if self.eat("/") => {
                if !self.rest().starts_with(' ') {
                    self.doubt_unless_ruled_out("`//`", "read as the start of a comment");
                }
                self.take_while(|character| character != '\n');
                return Ok(());
            }
            '^' if is_unix && !self.follows_operand() && self.open_brackets.is_empty() => {
                return Ok(());
            }
            '^' => TokenKind::Repeat(self.power()?),
            '{' => self.curly_bracket()?,
            '[' => self.square_bracket()?,
            '(' if is_unix && self.eat("?:") => TokenKind::Open(Bracket::Round),
            '?' if self.text[..self.token_start].ends_with(['+', '}']) && is_unix => {
                self.doubt_in_unix("`?`", "read as optional, and not as lazy matching");
                TokenKind::Repeat(Count::OPTION)
            }
            ',' if self.open_brackets.last() == Some(&Bracket::Curly) => TokenKind::Union,
            _ if is_blank(character) => {
                self.read_blank();
                return Ok(());
            }
            _ => match spelling::operator(character, self.notation.dialect) {
                Some(kind) => kind,
                None => self.other_character(character)?,
            },
        };
        if kind == TokenKind::Epsilon && character.is_ascii_punctuation() && character != '(' {
            self.check_epsilon_sign(&character.to_string());
        }
        // In the unix dialect, an empty alternative inside parentheses is ε.
        let is_after_union = self.last_kind() == Some(&TokenKind::Union);
        let is_empty_alternative = match kind {
            TokenKind::Close(Bracket::Round) => is_after_union,
            TokenKind::Union => self.last_kind() == Some(&TokenKind::Open(Bracket::Round)),
            _ => false,
        };
        if is_unix && is_empty_alternative {
            self.push(TokenKind::Epsilon);
        }
        self.push(kind);
        Ok(())
    }

    /// A space between two parts, where a programmer would mean it.
    fn read_blank(&mut self) {
        let is_part = |next: char| next.is_ascii_alphanumeric() || "([\\.*+?".contains(next);
        let is_single = !self.text[..self.token_start].ends_with(' ');
        if is_single
            && self.follows_operand()
            && self.names.is_empty()
            && self.peek().is_some_and(is_part)
        {
            self.doubt_unless_ruled_out("the space", "passed over");
        }
    }

    fn other_character(&mut self, character: char) -> Result<TokenKind, Error> {
        if spelling::is_any_symbol(character, self.notation.dialect) {
            self.all_symbols_but(&[])
        } else if spelling::superscript_digit(character).is_some() {
            Ok(TokenKind::Repeat(self.superscript_power()))
        } else if spelling::is_quote(character) {
            if matches!(character, '"' | '\'') {
                self.doubt_unless_ruled_out("the quote", "read as a bracket");
            }
            Ok(match self.open_brackets.last() {
                Some(Bracket::Quote) => TokenKind::Close(Bracket::Quote),
                _ => TokenKind::Open(Bracket::Quote),
            })
        } else if matches!(character, 'E' | 'u')
            && self.doubt(Doubt::Letter, || format!("`{character}` was read as a symbol"))
        {
            Ok(if character == 'E' { TokenKind::Epsilon } else { TokenKind::Union })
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
        let name = EMPTY_WORD_NAMES.iter().find(is_here)?;
        self.at += name.len();
        if *name == "e" {
            self.check_epsilon_sign(name);
        }
        Some(TokenKind::Epsilon)
    }

    fn read_escape(&mut self) -> Result<(), Error> {
        let name = self.take_while(|character| character.is_ascii_alphabetic());
        let kind = match name {
            "" => match self.take().ok_or(Error::Unexpected('\\'))? {
                ' ' => {
                    self.doubt_unless_ruled_out("the escaped space", "passed over");
                    return Ok(());
                }
                digit @ '1'..='9' if self.notation.is_key => {
                    self.warn(format!(
                        "`\\{digit}` was read as the symbol {digit}; a regex has no back-references"
                    ));
                    TokenKind::Symbol(digit)
                }
                '1'..='9' => return Err(Error::NotRegular("a back-reference")),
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
