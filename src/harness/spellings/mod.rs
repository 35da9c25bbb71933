//! A tree written in random legal spellings and wrappings. It shares nothing with the lexer or the
//! printer, so a misreading cannot hide behind a matching misprint.

use arbitrary::Unstructured;

use super::generate::{below, pick};
use crate::regex::{Count, Dialect, Kind, Regex};

pub(super) struct Writer<'a, 'b> {
    pub(super) choices: &'a mut Unstructured<'b>,
    pub(super) dialect: Dialect,
    /// Consecutive letters or digits.
    pub(super) symbols: &'static str,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Anywhere,
    Factor,
    UnderRepeat,
}

impl Writer<'_, '_> {
    /// A regex over `symbols`, in which ranges of them are common.
    pub(super) fn tree(&mut self, leaves: usize) -> Regex {
        let all: Vec<char> = self.symbols.chars().collect();
        let symbol = |&symbol: &char| Regex::new(Kind::Symbol(symbol));
        let kind = match (leaves, below(self.choices, 8)) {
            (1, 0..=3) => Kind::Symbol(pick(self.choices, &all)),
            (1, 4 | 5) => {
                let first = below(self.choices, all.len() - 1);
                let last = first + 1 + below(self.choices, all.len() - 1 - first);
                Kind::Union(all[first..=last].iter().map(symbol).collect())
            }
            (1, 6) => Kind::Epsilon,
            (1, _) => Kind::Nothing,
            (_, shape) => {
                let left = 1 + below(self.choices, leaves - 1);
                let parts = vec![self.tree(left), self.tree(leaves - left)];
                if shape < 5 { Kind::Concat(parts) } else { Kind::Union(parts) }
            }
        };
        let counts = [
            Count::STAR,
            Count::PLUS,
            Count::OPTION,
            Count::exactly(2),
            Count { min: 1, max: Some(2) },
            Count { min: 2, max: None },
        ];
        match below(self.choices, 4) {
            3 if leaves <= 2 => {
                Regex::new(Kind::Repeat(Box::new(Regex::new(kind)), pick(self.choices, &counts)))
            }
            _ => Regex::new(kind),
        }
    }

    /// A whole file.
    pub(super) fn file(&mut self, regex: &Regex) -> String {
        let text = self.write(regex, Place::Anywhere);
        if self.dialect == Dialect::Perl {
            let wrapping =
                pick(self.choices, &["@", "@\n", "^(?:@)$", r"\A(@)\Z", "`@`", "```\n@\n```\n"]);
            return wrapping.replace('@', &text);
        }
        let struck = self.symbols;
        let html = text.replace('&', "&amp;").replace('<', "&lt;");
        let rtf: String = text.chars().map(in_rtf).collect();
        match below(self.choices, 18) {
            0 => format!("${text}$"),
            1 => format!("\\[ {text} \\]"),
            2 => format!("$\\boxed{{{text}}}$"),
            3 => format!("**{text}**"),
            4 => format!("**Answer:** {text}"),
            5 => format!("`{text}`."),
            6 => format!("~~{struck}~~ {text}"),
            7 => format!("{text} \\sout{{{struck}}}"),
            8 => format!("```\n{text}\n```\n"),
            9 => format!("R = {text} // mine\r\n"),
            10 => format!("<p>{html}<s>{struck}</s></p>"),
            11 => format!(
                "<div><span style='text-decoration: \
                 line-through'><b>{struck}</b></span>{html}</div>"
            ),
            12 => format!("{{\\rtf1\\ansi {{\\strike {struck}}}{rtf}\\par}}"),
            13 if !text.contains(['\\', '^']) => text.replace('*', "\\*"),
            14 if self.dialect == Dialect::Textbook => format!("{text}."),
            _ => text,
        }
    }

    fn write(&mut self, regex: &Regex, place: Place) -> String {
        let (text, fits) = match &regex.kind {
            Kind::Nothing => (
                self.one_of(r"∅ Ø \emptyset\, \varnothing\,", "", "", r"[^\s\S] [^\w\W]"),
                Place::UnderRepeat,
            ),
            Kind::Epsilon => (
                self.one_of(r"ε λ () \epsilon\, \varepsilon\, (eps) (!)", "", "", "() (?:)"),
                Place::UnderRepeat,
            ),
            Kind::Symbol(symbol) => (self.symbol(*symbol), Place::UnderRepeat),
            Kind::Union(parts) => match self.class(parts) {
                Some(class) => (class, Place::UnderRepeat),
                None => {
                    let sign = self.one_of(r"| ∪ \cup_ _\mid_ _U_ _|_", "+ _+_", "", "|");
                    (self.joined(parts, &sign, Place::Anywhere), Place::Anywhere)
                }
            },
            Kind::Concat(parts) => {
                let sign = self.one_of(r"@ @ @ _ · ∘ \cdot_ \circ_", ".", "", "@").replace('@', "");
                (self.joined(parts, &sign, Place::Factor), Place::Factor)
            }
            Kind::Repeat(part, count) => {
                (self.write(part, Place::UnderRepeat) + &self.count(*count), Place::Factor)
            }
        };
        if place <= fits && below(self.choices, 12) < 11 {
            return text;
        }
        self.one_of(
            r"(@) (@) (_@_) \left(@\right) \big(@\big)",
            "",
            "(?:@)",
            "(@) (?:@) (?P<name>@) (?s:@)",
        )
        .replace('@', &text)
    }

    fn joined(&mut self, parts: &[Regex], sign: &str, place: Place) -> String {
        parts.iter().map(|part| self.write(part, place)).collect::<Vec<_>>().join(sign)
    }

    fn symbol(&mut self, symbol: char) -> String {
        let code = format!("{:02x}", u32::from(symbol));
        let spelling = self.one_of(r"@ @ @ @ \texttt{@} \u{#}", "", "[@]", r"@ @ @ [@] \x# \u00#");
        spelling.replace('@', &symbol.to_string()).replace('#', &code)
    }

    /// One of the short ways to write a union of consecutive symbols.
    fn class(&mut self, parts: &[Regex]) -> Option<String> {
        let symbol = |part: &Regex| if let Kind::Symbol(it) = part.kind { Some(it) } else { None };
        let members: String = parts.iter().map(symbol).collect::<Option<_>>()?;
        let (first, last) = (members.chars().next()?, members.chars().next_back()?);
        let listed = members.chars().map(String::from).collect::<Vec<_>>().join(",");
        let others = self.symbols.replace(&members, "");
        let is_textbook = self.dialect == Dialect::Textbook;
        Some(match below(self.choices, 6) {
            _ if !self.symbols.contains(&members) => return None,
            0 if others.is_empty() => self.one_of(r"Σ \Sigma\,", "", "", r". \w [^\n]"),
            1 if self.dialect != Dialect::Perl => format!("\\{{{listed}\\}}"),
            2 if is_textbook => format!("{{{listed}}}"),
            _ if is_textbook => return None,
            3 if !others.is_empty() => format!("[^{others}]"),
            4 => format!("[{members}]"),
            _ => format!("[{first}-{last}]"),
        })
    }

    fn count(&mut self, count: Count) -> String {
        match (count.min, count.max) {
            (0, None) => self.one_of(r"* * ∗ ^* ^{*} ^\ast_", "", "", "* *? {0,}"),
            (1, None) => self.one_of("^+ ⁺ ^{+}", "", "+ {1,}", "+ +? {1,}"),
            (0, _) => self.one_of("? ^{0,1}", "", "{0,1}", "? ?? {0,1}"),
            (1, _) => self.one_of("^{1,2}", "", "{1,2}", "{1,2} {1,2}?"),
            (_, None) => self.one_of("^{2,}", "", "{2,}", "{2,}"),
            _ => self.one_of("^{2} ²_ ^2_", "", "{2}", "{2} {2,2}"),
        }
    }

    /// Each list is parted by spaces, and has `_` for a space.
    fn one_of(&mut self, shared: &str, textbook: &str, unix: &str, perl: &str) -> String {
        let lists = match self.dialect {
            Dialect::Textbook => [shared, textbook],
            Dialect::Unix => [shared, unix],
            Dialect::Perl => [perl, ""],
        };
        let options: Vec<&str> = lists.iter().flat_map(|list| list.split_whitespace()).collect();
        pick(self.choices, &options).replace('_', " ")
    }
}

fn in_rtf(character: char) -> String {
    match character {
        '\\' | '{' | '}' => format!("\\{character}"),
        _ if character.is_ascii() => character.into(),
        _ => format!("\\u{}?", u32::from(character)),
    }
}

/// A pattern of the perl dialect, full of assertions, that the `regex` crate reads alike.
pub(super) fn perl_pattern(choices: &mut Unstructured, leaves: usize) -> String {
    const ATOMS: &str = concat!(
        r"a a B 1 - \n . \w \W \d \s [a-c] [^a] [\w-] [[:upper:]] ",
        r"\b \b \B ^ \A \z (?m:^) (?m:$) (?i:b) (?s:.)",
    );
    let text = match leaves {
        1 => pick(choices, &Vec::from_iter(ATOMS.split(' '))).into(),
        _ => {
            let left = 1 + below(choices, leaves - 1);
            let (one, other) = (perl_pattern(choices, left), perl_pattern(choices, leaves - left));
            if below(choices, 3) < 2 { one + &other } else { format!("(?:{one}|{other})") }
        }
    };
    match pick(choices, &["", "", "", "", "*", "+", "?", "{2}", "{0,2}", "+?"]) {
        sign if sign.is_empty() || leaves > 3 => text,
        sign => format!("({text}){sign}"),
    }
}
