//! A tree to text that the parser reads back as the same tree.

use std::fmt;

use super::{Count, Dialect, Kind, Notation, Regex, perl, spelling};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Repeat,
}

struct Printer<'a> {
    notation: &'a Notation,
    text: String,
}

impl Regex {
    /// The regex as text in this notation. Where the alphabet takes an operator's usual sign,
    /// another spelling is used.
    pub fn to_text(&self, notation: &Notation) -> String {
        if notation.dialect == Dialect::Perl {
            return perl::to_text(self, &notation.all_symbols());
        }
        let mut printer = Printer { notation, text: String::new() };
        printer.write(self, Binding::Union);
        printer.text
    }
}

impl fmt::Display for Regex {
    /// Writes the textbook dialect.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(&Notation::default()))
    }
}

impl Printer<'_> {
    /// Writes `regex` in a place that needs parentheses around anything looser than `needed`.
    fn write(&mut self, regex: &Regex, needed: Binding) {
        if let Some(class) = self.class(regex) {
            return self.text += &class;
        }
        let binding = match regex.kind {
            Kind::Union(_) => Binding::Union,
            Kind::Concat(_) => Binding::Concat,
            _ => Binding::Repeat,
        };
        if binding < needed {
            self.write_sign(&["(", "\\left("]);
        }
        match &regex.kind {
            Kind::Nothing => self.write_sign(&["∅", "\\emptyset "]),
            Kind::Epsilon => self.write_sign(&["ε", "\\epsilon "]),
            Kind::Symbol(symbol) => self.write_symbol(*symbol),
            Kind::Union(parts) => {
                for (position, part) in parts.iter().enumerate() {
                    match (position, self.notation.dialect) {
                        (0, _) => {}
                        (_, Dialect::Textbook) => self.write_sign(&["+", "|", "\\cup "]),
                        _ => self.write_sign(&["|", "\\cup "]),
                    }
                    self.write(part, Binding::Concat);
                }
            }
            Kind::Concat(parts) => parts.iter().for_each(|part| self.write(part, Binding::Repeat)),
            Kind::Repeat(part, count) => {
                self.write(part, Binding::Repeat);
                self.write_count(*count);
            }
        }
        if binding < needed {
            self.write_sign(&[")", "\\right)"]);
        }
    }

    /// In the unix dialect, a long run of letters and digits in their order is written as a class.
    fn class(&self, regex: &Regex) -> Option<String> {
        const FEWEST_SYMBOLS: usize = 5;
        let has_classes = self.notation.dialect == Dialect::Unix && !self.notation.declares('[');
        let symbols = has_classes.then(|| regex.as_class())??;
        let is_plain =
            |&symbol: &char| symbol.is_ascii_alphanumeric() && self.notation.is_symbol(symbol);
        (symbols.len() >= FEWEST_SYMBOLS
            && symbols.is_sorted_by(|a, b| a < b)
            && symbols.iter().all(is_plain))
        .then(|| perl::class_text(&symbols, None))
    }

    fn write_count(&mut self, count: Count) {
        let is_unix = self.notation.dialect == Dialect::Unix;
        let bounds = match count {
            Count::STAR => return self.write_sign(&["*", "\\ast "]),
            Count::PLUS if is_unix => return self.write_sign(&["+", "⁺"]),
            Count::PLUS => return self.write_sign(&["^+", "⁺"]),
            Count::OPTION => return self.write_sign(&["?", "^{0,1}"]),
            other => other.bounds(),
        };
        let spellings = [format!("{{{bounds}}}"), format!("^{{{bounds}}}")];
        let spellings = spellings.each_ref().map(String::as_str);
        self.write_sign(&spellings[usize::from(!is_unix)..]);
    }

    /// Writes the first spelling that does not begin with a symbol, or else the last.
    fn write_sign(&mut self, spellings: &[&str]) {
        let is_free = |sign: &&&str| !sign.starts_with(|first| self.notation.declares(first));
        self.text.extend(spellings.iter().find(is_free).or(spellings.last()).copied());
    }

    fn write_symbol(&mut self, symbol: char) {
        let is_typable = spelling::is_typable(symbol);
        if is_typable
            && !"\\+*?|()[]{}^.".contains(symbol)
            && (self.notation.is_symbol(symbol) || is_plain_letter(symbol))
        {
            self.text.push(symbol);
            let is_misread = |name: &&str| self.text.ends_with(name) && !self.notation.spells(name);
            if symbol.is_ascii_alphabetic() && spelling::EMPTY_WORD_NAMES.iter().any(is_misread) {
                self.text.insert(self.text.len() - 1, ' ');
            }
        } else if is_typable && !symbol.is_ascii_alphabetic() && !self.notation.excludes(symbol) {
            self.text.extend(['\\', symbol]);
        } else {
            self.text.extend(symbol.escape_unicode());
        }
    }
}

/// A letter or digit that is read as itself even outside the alphabet.
fn is_plain_letter(symbol: char) -> bool {
    symbol.is_alphanumeric()
        && !matches!(symbol, 'e' | 'E' | 'u')
        && spelling::operator(symbol, Dialect::Textbook).is_none()
        && !spelling::is_any_symbol(symbol, Dialect::Textbook)
        && spelling::superscript_digit(symbol).is_none()
        && spelling::unstyled(symbol) == symbol
}
