//! From the text as programmers write it to the spelling of `regex-syntax`, which lacks some
//! escapes and gives other meanings to `\<`, `&&`, `[[`, `{` and `*+`.

use crate::limits;
use crate::regex::Span;
use crate::regex::error::{Fault, SyntaxErrorKind as Error};

const MOST_WARNINGS: usize = 5;

#[derive(Default)]
pub(super) struct Respelled {
    pub(super) text: String,
    pub(super) pieces: Vec<Piece>,
    pub(super) warnings: Vec<String>,
}

pub(super) struct Piece {
    /// Where it begins in the new text.
    start: usize,
    pub(super) source: Span,
}

/// One symbol, or text that `regex-syntax` reads as it is meant.
enum Item {
    Symbol(char),
    Verbatim(String),
}

struct Reader<'a> {
    rest: &'a str,
    /// Whether `(?x)` holds here, and in each enclosing group.
    is_verbose: bool,
    outer_verbose: Vec<bool>,
    warnings: Vec<String>,
}

impl Respelled {
    pub(super) fn of(text: &str) -> Result<Self, Fault> {
        let mut reader = Reader {
            rest: text,
            is_verbose: false,
            outer_verbose: Vec::new(),
            warnings: Vec::new(),
        };
        let mut respelled = Self::default();
        while let Some(first) = reader.rest.chars().next() {
            let start = text.len() - reader.rest.len();
            reader.rest = &reader.rest[first.len_utf8()..];
            let piece = reader.piece(first);
            let source = Span { start, end: text.len() - reader.rest.len() };
            if respelled.pieces.len() > limits::REGEX_SIZE {
                return Err((Error::TooLarge, source));
            }
            respelled.pieces.push(Piece { start: respelled.text.len(), source });
            respelled.text += &piece.map_err(|error| (error, source))?;
        }
        Ok(Self { warnings: reader.warnings, ..respelled })
    }

    /// The symbols that stand outside any class.
    pub(super) fn literals(&self) -> impl Iterator<Item = char> {
        self.pieces.iter().filter_map(|piece| {
            let (code, _) = self.text[piece.start..].strip_prefix("\\x{")?.split_once('}')?;
            char::from_u32(u32::from_str_radix(code, 16).ok()?)
        })
    }

    /// What was typed for the new text at this offset.
    pub(super) fn source_of(&self, offset: usize) -> Span {
        let before = &self.pieces[..self.pieces.partition_point(|piece| piece.start <= offset)];
        before.last().map(|piece| piece.source).unwrap_or_default()
    }
}

impl Item {
    fn into_text(self) -> String {
        match self {
            Self::Symbol(symbol) => format!("\\x{{{:x}}}", u32::from(symbol)),
            Self::Verbatim(text) => text,
        }
    }
}

impl<'a> Reader<'a> {
    fn piece(&mut self, first: char) -> Result<String, Error> {
        Ok(match first {
            '\\' if self.eat("Q") => {
                let (quoted, rest) = self.rest.split_once("\\E").unwrap_or((self.rest, ""));
                self.rest = rest;
                quoted.chars().map(|symbol| Item::Symbol(symbol).into_text()).collect()
            }
            '\\' => self.escape(false)?.into_text(),
            '[' => self.class()?,
            '(' => self.group()?,
            ')' => {
                self.is_verbose = self.outer_verbose.pop().unwrap_or(false);
                first.into()
            }
            '*' | '+' | '?' => self.quantifier(first.into())?,
            '{' => match self.count() {
                Some(count) => self.quantifier(count)?,
                None => Item::Symbol(first).into_text(),
            },
            '.' | '|' | '^' | '$' => first.into(),
            '#' if self.is_verbose => {
                self.take_while(|character| character != '\n');
                String::new()
            }
            _ if self.is_verbose && first.is_ascii_whitespace() => String::new(),
            _ => Item::Symbol(first).into_text(),
        })
    }

    fn quantifier(&mut self, text: String) -> Result<String, Error> {
        if self.eat("+") {
            return Err(Error::NotRegular("a possessive quantifier"));
        }
        // Laziness changes which match is found, and not whether there is one.
        self.eat("?");
        Ok(text)
    }

    /// What follows a `{`, if that is a count. Any other `{` is itself.
    fn count(&mut self) -> Option<String> {
        let after =
            self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
        let inside = &self.rest[..self.rest.len() - after.len()];
        let after = after.strip_prefix('}')?;
        if !inside.contains(|c: char| c.is_ascii_digit()) || inside.matches(',').count() > 1 {
            return None;
        }
        if inside.contains(' ') {
            self.warn(format!(
                "`{{{inside}}}` has a space in it, so it was read as text and not as a count"
            ));
            return None;
        }
        self.rest = after;
        if inside.starts_with(',') {
            self.warn(format!("`{{{inside}}}` was read as `{{0{inside}}}`, as Python reads it"));
        }
        Some(format!("{{0{inside}}}"))
    }

    fn group(&mut self) -> Result<String, Error> {
        if ["?=", "?!", "?<=", "?<!"].iter().any(|opening| self.eat(opening)) {
            return Err(Error::NotRegular("look-around"));
        }
        for (opening, name) in
            [("?P=", "a back-reference"), ("?>", "an atomic group"), ("?(", "a conditional")]
        {
            if self.eat(opening) {
                return Err(Error::NotRegular(name));
            }
        }
        if self.eat("?#") {
            self.take_while(|character| character != ')');
            return if self.eat(")") {
                Ok(String::new())
            } else {
                Err(Error::Unclosed("(".into()))
            };
        }
        let was_verbose = self.is_verbose;
        let mut opening = String::from("(");
        if self.eat("?P<") || self.eat("?<") {
            self.take_while(|character| character.is_alphanumeric() || character == '_');
            self.eat(">").then_some(()).ok_or_else(|| Error::Unclosed("<".into()))?;
        } else if self.eat("?") {
            let flags = self.flags()?;
            if self.eat(")") {
                return Ok(if flags.is_empty() { flags } else { format!("(?{flags})") });
            }
            self.eat(":").then_some(()).ok_or_else(|| Error::Unsupported("(?".into()))?;
            opening = format!("(?{flags}:");
        }
        self.outer_verbose.push(was_verbose);
        Ok(opening)
    }

    /// Those that `translate` needs. Classes are ASCII anyway, and `x` is settled here.
    fn flags(&mut self) -> Result<String, Error> {
        let typed =
            self.take_while(|character| character.is_ascii_alphabetic() || character == '-');
        if typed.contains(|flag| !"imsxau-".contains(flag)) {
            return Err(Error::Unsupported(format!("(?{}", &typed[..typed.len().min(10)])));
        }
        let (on, off) = typed.split_once('-').unwrap_or((typed, ""));
        self.is_verbose = (self.is_verbose || on.contains('x')) && !off.contains('x');
        let kept = typed.replace(['x', 'a', 'u'], "");
        Ok(kept.trim_end_matches('-').into())
    }

    /// Every member is written out, so that no sign in it can be taken for a set operator.
    fn class(&mut self) -> Result<String, Error> {
        let mut class = String::from(if self.eat("^") { "[^" } else { "[" });
        if self.rest.starts_with(':') && self.posix_name(1).is_some() {
            self.warn(
                "a name such as `[:alpha:]` needs a second pair of brackets, and was read as its \
                 letters"
                    .into(),
            );
        }
        let mut is_first = true;
        while std::mem::take(&mut is_first) || !self.eat("]") {
            if self.rest.starts_with("&&") {
                self.warn(
                    "`&&` in a class was read as the symbol &, and not as Java's intersection"
                        .into(),
                );
            }
            let member = self.member()?;
            let is_range =
                matches!(member, Item::Symbol(_)) && !self.rest.starts_with("-]") && self.eat("-");
            class += &member.into_text();
            if is_range {
                // In `[a-\d]` the hyphen is itself.
                let last = self.member()?;
                class += if matches!(last, Item::Symbol(_)) { "-" } else { "\\-" };
                class += &last.into_text();
            }
        }
        Ok(class + "]")
    }

    fn member(&mut self) -> Result<Item, Error> {
        if self.rest.starts_with("[:")
            && let Some(name) = self.posix_name(2)
        {
            self.rest = &self.rest[name.len() + 4..];
            let is_known =
                regex_syntax::ast::ClassAsciiKind::from_name(name.trim_start_matches('^'));
            let text = format!("[:{name}:]");
            return if is_known.is_some() {
                Ok(Item::Verbatim(text))
            } else {
                Err(Error::Unsupported(text))
            };
        }
        match self.take().ok_or_else(|| Error::Unclosed("[".into()))? {
            '\\' => self.escape(true),
            symbol => Ok(Item::Symbol(symbol)),
        }
    }

    /// The name that stands `offset` bytes on, if `:]` follows it.
    fn posix_name(&self, offset: usize) -> Option<&'a str> {
        let text = &self.rest[offset..];
        let after = text.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '^');
        let name = &text[..text.len() - after.len()];
        (after.starts_with(":]") && (2..10).contains(&name.len())).then_some(name)
    }

    /// What follows a backslash.
    fn escape(&mut self, is_in_class: bool) -> Result<Item, Error> {
        let octal =
            self.rest.bytes().take(3).take_while(|byte| (b'0'..=b'7').contains(byte)).count();
        if octal == 3 || (octal > 0 && (is_in_class || self.rest.starts_with('0'))) {
            return self.code(octal, 8).ok_or(Error::Unexpected('\\'));
        }
        let sign = self.take().ok_or(Error::Unexpected('\\'))?;
        let unsupported = || Error::Unsupported(format!("\\{sign}"));
        Ok(Item::Symbol(match sign {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => return Ok(Item::Verbatim(format!("\\{sign}"))),
            'b' | 'B' | 'A' | 'z' | 'Z' if !is_in_class => {
                return Ok(Item::Verbatim(format!("\\{}", if sign == 'Z' { 'z' } else { sign })));
            }
            '1'..='9' | 'k' | 'g' if !is_in_class => {
                return Err(Error::NotRegular("a back-reference"));
            }
            'x' | 'u' if self.eat("{") => {
                let digits = self.rest.bytes().take_while(u8::is_ascii_hexdigit).count();
                return self.code(digits, 16).filter(|_| self.eat("}")).ok_or_else(unsupported);
            }
            'x' => return self.code(2, 16).ok_or_else(unsupported),
            'u' => return self.code(4, 16).ok_or_else(unsupported),
            'U' => return self.code(8, 16).ok_or_else(unsupported),
            'c' => {
                let letter =
                    self.take().filter(char::is_ascii_alphabetic).ok_or_else(unsupported)?;
                char::from(letter as u8 % 32)
            }
            'a' => '\x07',
            'b' => '\x08',
            't' => '\t',
            'n' => '\n',
            'v' => '\x0b',
            'f' => '\x0c',
            'r' => '\r',
            'e' => '\x1b',
            _ if sign.is_ascii_alphanumeric() => return Err(unsupported()),
            _ => sign,
        }))
    }

    fn code(&mut self, digits: usize, radix: u32) -> Option<Item> {
        let (code, rest) =
            self.rest.split_at_checked(digits).filter(|(it, _)| !it.starts_with('+'))?;
        let symbol = char::from_u32(u32::from_str_radix(code, radix).ok()?)?;
        self.rest = rest;
        Some(Item::Symbol(symbol))
    }

    fn warn(&mut self, warning: String) {
        if self.warnings.len() < MOST_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn take(&mut self) -> Option<char> {
        self.rest.chars().next().inspect(|first| self.rest = &self.rest[first.len_utf8()..])
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn eat(&mut self, expected: &str) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }
}
