//! Single symbols and classes of the `perl` dialect, each with the symbols that it stands for.

use super::perl::Writer;
use crate::harness::generate::{below, pick};

/// The members of each class, as pairs of a first and a last.
const SHORTHANDS: [(char, &str); 3] = [('d', "09"), ('w', "09AZaz__"), ('s', "\t\r  ")];
const POSIX: [(&str, &str); 14] = [
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("ascii", "\0\x7f"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1f\x7f\x7f"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("word", "09AZaz__"),
    ("xdigit", "09AFaf"),
];

const ESCAPES: [(char, char); 7] = [
    ('\x07', 'a'),
    ('\t', 't'),
    ('\n', 'n'),
    ('\x0b', 'v'),
    ('\x0c', 'f'),
    ('\r', 'r'),
    ('\x1b', 'e'),
];

/// The text, and its symbols.
type Class = (String, String);

impl Writer<'_, '_> {
    pub(super) fn those(&self, is_member: impl Fn(char) -> bool) -> String {
        self.symbols.chars().filter(|&it| is_member(it)).collect()
    }

    fn within(&self, pairs: &str, is_negated: bool) -> String {
        let ends = Vec::from_iter(pairs.chars());
        let is_in = |it: char| ends.chunks(2).any(|pair| (pair[0]..=pair[1]).contains(&it));
        let is_in_any_case =
            |it: char| is_in(it.to_ascii_lowercase()) || is_in(it.to_ascii_uppercase());
        self.those(|it| {
            is_negated != if self.has_flag('i') { is_in_any_case(it) } else { is_in(it) }
        })
    }

    fn any_symbol(&mut self) -> char {
        pick(self.choices, &Vec::from_iter(self.symbols.chars()))
    }

    pub(super) fn literal(&mut self) -> Class {
        let symbol = self.any_symbol();
        let operators = if self.has_flag('x') { r"\.[(){*+?|^$`/ #" } else { r"\.[(){*+?|^$`/ " };
        let text = match below(self.choices, 10) {
            8 if symbol.is_ascii_graphic() && !"\\`".contains(symbol) => format!(r"\Q{symbol}\E"),
            _ => self.spelling_of(symbol, operators),
        };
        (text, self.within(&String::from_iter([symbol; 2]), false))
    }

    fn spelling_of(&mut self, symbol: char, operators: &str) -> String {
        let code = u32::from(symbol);
        let escape = ESCAPES.iter().find(|it| it.0 == symbol);
        match (below(self.choices, 14), escape) {
            (8, _) => format!(r"\x{code:02x}"),
            (9, _) => format!(r"\x{{{code:X}}}"),
            (10, _) => format!(r"\u{code:04x}"),
            (11, _) => format!(r"\U{code:08X}"),
            (12, _) => format!(r"\{code:03o}"),
            (6, _) if (1..=26).contains(&code) => format!(r"\c{}", char::from(b'@' + code as u8)),
            (_, Some((_, letter))) => format!(r"\{letter}"),
            _ if symbol.is_control() || symbol == '`' => format!(r"\x{code:02X}"),
            (7, _) if symbol.is_ascii_punctuation() => format!(r"\{symbol}"),
            // A blank at the end of a line is easily lost.
            _ if symbol == ' ' => r"\x20".into(),
            _ if operators.contains(symbol) => format!(r"\{symbol}"),
            _ => symbol.into(),
        }
    }

    pub(super) fn shorthand(&mut self) -> Class {
        let (letter, pairs) = pick(self.choices, &SHORTHANDS);
        let is_negated = below(self.choices, 2) == 1;
        let letter = if is_negated { letter.to_ascii_uppercase() } else { letter };
        (format!(r"\{letter}"), self.within(pairs, is_negated))
    }

    pub(super) fn class(&mut self) -> Class {
        let is_negated = below(self.choices, 3) == 2;
        let items = Vec::from_iter((0..=below(self.choices, 2)).map(|_| self.item()));
        let (inside, mut members): (String, String) = items.into_iter().unzip();
        // These need no backslash at the ends of a class.
        let ends = [("]", ""), ("-", ""), ("", "-"), ("", "^"), ("", " ")];
        let (first, last) = match pick(self.choices, &ends) {
            (first, last) if self.symbols.contains(&[first, last].concat()) => (first, last),
            _ => ("", ""),
        };
        members.extend([first, last]);
        let text = format!("[{}{first}{inside}{last}]", if is_negated { "^" } else { "" });
        (text, self.those(|it| members.contains(it) != is_negated))
    }

    fn item(&mut self) -> Class {
        const OPERATORS: &str = r"\]^-[:/";
        let (one, other) = (self.any_symbol(), self.any_symbol());
        match below(self.choices, 6) {
            0 if one == '\x08' => (r"\b".into(), one.into()),
            0 | 1 => {
                (self.spelling_of(one, OPERATORS), self.within(&String::from_iter([one; 2]), false))
            }
            2 | 3 => {
                let ends = [one.min(other), one.max(other)];
                let text = ends.map(|end| self.spelling_of(end, OPERATORS)).join("-");
                (text, self.within(&String::from_iter(ends), false))
            }
            4 => self.shorthand(),
            _ => {
                let (name, pairs) = pick(self.choices, &POSIX);
                // Engines differ on a negated name where case is ignored.
                let is_negated = below(self.choices, 3) == 2 && !self.has_flag('i');
                let sign = if is_negated { "^" } else { "" };
                (format!("[:{sign}{name}:]"), self.within(pairs, is_negated))
            }
        }
    }
}
