//! What Markdown, LaTeX and sentences put around a regex. Each wrapper gives way to as many blanks,
//! so lines and columns in messages stay true. A sign that is a symbol is never touched.

use crate::regex::{Dialect, Notation};

const STRIKING_COMMANDS: [&str; 6] = ["sout", "st", "xout", "cancel", "bcancel", "xcancel"];
const FRAMING_COMMANDS: [&str; 7] =
    ["boxed", "fbox", "framebox", "mbox", "underline", "emph", "boldsymbol"];

/// Combining strokes, with which plain text is struck out.
const STROKES: [char; 2] = ['\u{335}', '\u{336}'];

/// What `\{ \}` may be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Braces {
    /// LaTeX's, around a set.
    Set,
    /// Markdown's or `grep`'s, around a count.
    Escaped,
}

/// What a line's only dot may be in the unix dialect, where it ends the line and follows no markup.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LastDot {
    AnySymbol,
    FullStop,
}

struct Text<'a> {
    typed: Vec<char>,
    last_dot: LastDot,
    characters: Vec<char>,
    notation: &'a Notation,
}

pub(crate) fn unwrapped(
    text: &str,
    notation: &Notation,
    braces: Braces,
    last_dot: LastDot,
) -> String {
    let typed: Vec<char> = text.chars().collect();
    let mut text = Text { characters: typed.clone(), typed, last_dot, notation };
    text.drop_struck_out();
    text.unwrap_commands();
    let mut start = 0;
    while start < text.characters.len() {
        let end = text.find(start, "\n").unwrap_or(text.characters.len());
        text.unwrap_line(start, end);
        start = end + 1;
    }
    text.unescape(braces);
    text.characters.into_iter().collect()
}

impl Text<'_> {
    fn drop_struck_out(&mut self) {
        for at in 1..self.characters.len() {
            if STROKES.contains(&self.characters[at]) {
                self.blank(at - 1, at + 1);
            }
        }
        let mut from = 0;
        while let Some(open) = self.find(from, "~~").filter(|_| self.is_free('~'))
            && let Some(close) = self.find(open + 2, "~~")
        {
            from = close + 2;
            self.blank(open, from);
        }
    }

    fn unwrap_commands(&mut self) {
        let closers = self.closing_braces();
        for (at, _) in closers.iter().enumerate() {
            if self.characters[at] != '\\' || (at > 0 && self.characters[at - 1] == '\\') {
                continue;
            }
            let letters =
                self.characters[at + 1..].iter().take_while(|it| it.is_ascii_alphabetic());
            let name: String = letters.collect();
            let after = at + 1 + name.len();
            match (name.as_str(), closers.get(after).copied().flatten()) {
                ("begin" | "end", Some(close)) => self.blank(at, close + 1),
                (name, Some(close)) if STRIKING_COMMANDS.contains(&name) => {
                    self.blank(at, close + 1)
                }
                (name, Some(close)) if FRAMING_COMMANDS.contains(&name) => {
                    self.blank(at, after);
                    let pair =
                        if self.is_free('(') && self.is_free(')') { ['(', ')'] } else { [' '; 2] };
                    [self.characters[after], self.characters[close]] = pair;
                }
                ("left" | "right", _) if self.starts(after, "\\{") || self.starts(after, "\\}") => {
                    self.blank(at, after);
                }
                ("lbrace" | "rbrace", _) => {
                    self.blank(at + 1, after);
                    self.characters[at + 1] = if name == "lbrace" { '{' } else { '}' };
                }
                _ => {}
            }
        }
    }

    /// For each `{`, where its partner is.
    fn closing_braces(&self) -> Vec<Option<usize>> {
        let (mut closers, mut open) = (vec![None; self.characters.len()], Vec::new());
        for (at, &character) in self.characters.iter().enumerate() {
            match character {
                _ if at > 0 && self.characters[at - 1] == '\\' => {}
                '{' => open.push(at),
                '}' => open.pop().into_iter().for_each(|opener| closers[opener] = Some(at)),
                _ => {}
            }
        }
        closers
    }

    fn unwrap_line(&mut self, start: usize, end: usize) {
        self.drop_bold(start, end);
        let Some((first, last)) = self.content(start, end) else { return };
        let is_bullet = "-*>•".contains(self.characters[first]) && self.starts(first + 1, " ");
        if is_bullet && self.is_free(self.characters[first]) {
            self.blank(first, first + 1);
        }
        // In the unix dialect a dot is any symbol, so it is a full stop only if it is the one dot.
        let is_only_dot = || {
            let follows_markup = self.characters[last - 1] != self.typed[last - 1];
            (self.last_dot == LastDot::FullStop || follows_markup)
                && !self.characters[first..last].contains(&'.')
        };
        if self.characters[last] == '.'
            && self.is_free('.')
            && last > first
            && self.characters[last - 1] != '\\'
            && (self.notation.dialect == Dialect::Textbook
                || is_only_dot()
                || "$`".contains(self.characters[last - 1]))
        {
            self.blank(last, last + 1);
        }
        for (open, close) in [("/", "/"), ("r\"", "\""), ("r'", "'"), ("\\[", "\\]"), ("$$", "$$")]
        {
            let Some((first, last)) = self.content(start, end) else { return };
            let closer = (last + 1).saturating_sub(close.len());
            let is_free = open.chars().all(|sign| sign == '\\' || self.is_free(sign));
            let is_alone = first == closer && open.len() == 2;
            if is_free
                && closer > first + open.len()
                && self.starts(first, open)
                && self.starts(closer, close)
                && !self.starts(first, "//")
            {
                self.blank(first, first + open.len());
                self.blank(closer, last + 1);
            } else if is_free
                && is_alone
                && open != "r\""
                && open != "r'"
                && (self.starts(first, open) || self.starts(first, close))
            {
                self.blank(first, last + 1);
            }
        }
    }

    /// Two stars open bold text where nothing stands before them that they could repeat.
    fn drop_bold(&mut self, start: usize, end: usize) {
        let mut previous = None;
        for at in start..end {
            let may_open = previous.is_none_or(|it| ":=(|".contains(it));
            if may_open && self.is_free('*') && self.starts(at, "**") {
                let is_closing = |&close: &usize| {
                    let next = self.characters.get(close + 2);
                    self.starts(close, "**")
                        && next.is_none_or(|it| it.is_whitespace() || ".)".contains(*it))
                };
                let Some(close) = (at + 3..end).find(is_closing) else { return };
                self.blank(at, at + 2);
                self.blank(close, close + 2);
            }
            previous = Some(self.characters[at]).filter(|it| !it.is_whitespace()).or(previous);
        }
    }

    /// A backslash makes a symbol of a sign. If the sign cannot be one, it was Markdown's or
    /// LaTeX's.
    fn unescape(&mut self, braces: Braces) {
        let (mut at, mut set_depth) = (0, 0_usize);
        while let Some(&character) = self.characters.get(at) {
            let sign = self.characters.get(at + 1).copied().filter(|_| character == '\\');
            let is_markup = |sign: char| match self.notation.alphabet {
                Some(_) => "*+?|()[]{}.^_,;:!\\".contains(sign) && self.is_free(sign),
                None => {
                    "*{}_".contains(sign)
                        || (",;|".contains(sign) && self.notation.dialect == Dialect::Textbook)
                }
            };
            let is_set = braces == Braces::Set && self.is_free('(') && self.is_free(')');
            match sign.filter(|&sign| is_markup(sign)) {
                Some('{') if is_set && self.starts(at + 2, "\\}") => {
                    self.blank(at, at + 4);
                    self.characters[at] = '∅';
                }
                Some(brace @ ('{' | '}')) if is_set => {
                    set_depth =
                        if brace == '{' { set_depth + 1 } else { set_depth.saturating_sub(1) };
                    self.characters[at..at + 2]
                        .copy_from_slice(&[' ', if brace == '{' { '(' } else { ')' }]);
                }
                Some(',' | ';' | ':' | '!' | '\\') => self.blank(at, at + 2),
                Some(_) => self.blank(at, at + 1),
                None if character == ',' && set_depth > 0 => self.characters[at] = '∪',
                None => {}
            }
            at += 1 + usize::from(sign.is_some());
        }
    }

    fn is_free(&self, sign: char) -> bool {
        !self.notation.declares(sign)
    }

    /// The places of the first and the last character of a line that are not blank.
    fn content(&self, start: usize, end: usize) -> Option<(usize, usize)> {
        let is_filled = |at: &usize| !self.characters[*at].is_whitespace();
        (start..end).find(is_filled).zip((start..end).rfind(is_filled))
    }

    fn starts(&self, at: usize, text: &str) -> bool {
        text.chars().enumerate().all(|(offset, it)| self.characters.get(at + offset) == Some(&it))
    }

    fn find(&self, from: usize, text: &str) -> Option<usize> {
        (from..self.characters.len()).find(|&at| self.starts(at, text))
    }

    fn blank(&mut self, start: usize, end: usize) {
        self.characters[start..end].iter_mut().filter(|it| **it != '\n').for_each(|it| *it = ' ');
    }
}
