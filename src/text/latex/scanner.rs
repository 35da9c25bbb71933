//! LaTeX's tokens and arguments.

use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// Without its backslash: a run of letters, or one other character.
    Command(&'a str),
    Character(char),
}

#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    pub(crate) rest: &'a str,
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        let Some(second) = self.rest.chars().next().filter(|&it| first == '\\' && it != '\n')
        else {
            return Some(Token::Character(first));
        };
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        Some(Token::Command(self.take_bytes(letters.max(second.len_utf8()))))
    }
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    fn take_bytes(&mut self, count: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(count);
        taken
    }

    /// What has been read since `earlier`.
    pub(crate) fn since(self, earlier: Self) -> &'a str {
        &earlier.rest[..earlier.rest.len() - self.rest.len()]
    }

    /// Takes the text if it comes next, after any blanks.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        self.rest.trim_start().strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// What is inside the `{…}` that comes next. One that is never closed takes all the rest.
    pub(crate) fn group(&mut self) -> Option<&'a str> {
        self.eat("{").then(|| {
            let (start, mut depth) = (*self, 0_usize);
            while let Some(token) = self.next() {
                match token {
                    Token::Character('{') => depth += 1,
                    Token::Character('}') if depth > 0 => depth -= 1,
                    Token::Character('}') => {
                        return self.since(start).strip_suffix('}').unwrap_or_default();
                    }
                    _ => {}
                }
            }
            start.rest
        })
    }

    pub(crate) fn optional(&mut self) -> Option<&'a str> {
        self.enclosed('[', ']')
    }

    /// What is inside the pair that comes next. Braces hide its end.
    pub(crate) fn enclosed(&mut self, open: char, close: char) -> Option<&'a str> {
        let inside = Self::new(self.rest.trim_start().strip_prefix(open)?);
        let (mut ahead, mut braces, mut pairs) = (inside, 0_usize, 0_usize);
        while braces + pairs < limits::DOCUMENT_DEPTH {
            match ahead.next()? {
                Token::Character('{') => braces += 1,
                Token::Character('}') => braces = braces.checked_sub(1)?,
                Token::Character(sign) if braces == 0 && sign == open => pairs += 1,
                Token::Character(sign) if braces == 0 && sign == close && pairs > 0 => pairs -= 1,
                Token::Character(sign) if braces == 0 && sign == close => {
                    *self = ahead;
                    return ahead.since(inside).strip_suffix(close);
                }
                _ => {}
            }
        }
        None
    }

    /// A group, or else a single token.
    pub(crate) fn argument(&mut self) -> &'a str {
        self.group().unwrap_or_else(|| {
            self.rest = self.rest.trim_start();
            let start = *self;
            self.next();
            self.since(start)
        })
    }

    /// All up to `end`, which is passed; without it, all the rest.
    pub(crate) fn until(&mut self, end: &str) -> &'a str {
        let taken = self.take_bytes(self.rest.find(end).unwrap_or(self.rest.len()));
        self.rest = self.rest.strip_prefix(end).unwrap_or(self.rest);
        taken
    }

    /// The body of the environment that has just begun.
    pub(crate) fn body_of(&mut self, environment: &str) -> &'a str {
        self.until(&format!("\\end{{{environment}}}"))
    }

    /// The text of a command such as `\verb`, which has just been read.
    pub(crate) fn verbatim_argument(&mut self, command: &str) -> &'a str {
        self.rest = self.rest.strip_prefix('*').unwrap_or(self.rest);
        if command != "verb" && self.rest.starts_with('[') {
            self.until("]");
        }
        // The language comes first, and braces in the code come in pairs.
        if command.starts_with("mint") {
            self.group();
            if let Some(code) = self.group() {
                return code;
            }
        }
        let Some(sign) = self.rest.chars().next() else { return "" };
        self.take_bytes(sign.len_utf8());
        self.until(if sign == '{' { '}' } else { sign }.encode_utf8(&mut [0; 4]))
    }
}
