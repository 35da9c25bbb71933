//! The `perl` dialect. The text and its meaning are made together, since flags change both.

use arbitrary::Unstructured;

use super::trees::{any_of, chain, count_for, either, repeated, word};
use super::{Spelt, notation, wrappings};
use crate::harness::generate::{below, pick};
use crate::regex::{Count, Dialect, Regex};

/// Each has symbols on both sides of the edge of some class.
const ALPHABETS: [&str; 9] = [
    "ab",
    "\n 1ABab",
    "\n-.01_a",
    "/09:@AZ[",
    "FGZ`afgz{",
    "\t\n\x0b\x0c\r a",
    "\x07\x08\x1b\x1f !~\x7fé",
    "$(*+?\\]^a|",
    "#&,<>a}",
];

pub(super) struct Writer<'a, 'u> {
    pub(super) choices: &'a mut Unstructured<'u>,
    pub(super) symbols: &'static str,
    /// Those of `i`, `s` and `x` that hold here.
    flags: String,
}

/// A piece of text that a count may follow, and its meaning.
type Atom = (String, Regex);

pub(super) fn spelt(choices: &mut Unstructured) -> Spelt {
    let symbols = pick(choices, &ALPHABETS);
    let flags = pick(choices, &["", "", "", "i", "s", "is", "x"]);
    let leaves = 1 + below(choices, 4);
    let (text, meant) = Writer { choices, symbols, flags: flags.into() }.pattern(leaves);
    let (file, clarity) = wrappings::around_perl(choices, &text, flags, symbols);
    Spelt { notation: notation(Dialect::Perl, symbols), file, meant, clarity }
}

impl Writer<'_, '_> {
    pub(super) fn has_flag(&self, flag: char) -> bool {
        self.flags.contains(flag)
    }

    fn pattern(&mut self, leaves: usize) -> (String, Regex) {
        if leaves == 1 {
            let atom = self.atom();
            return self.counted(atom);
        }
        let left = 1 + below(self.choices, leaves - 1);
        let (one, other) = (self.factor(left), self.factor(leaves - left));
        let gaps: &[&str] = if self.has_flag('x') { &[" ", "\t"] } else { &["", "", "", "(?#a)"] };
        let gap = pick(self.choices, gaps);
        match below(self.choices, 8) {
            0..=4 => ([&one.0, gap, &other.0].concat(), chain([one.1, other.1])),
            5 => (format!("{}||{}", one.0, other.0), either([one.1, word(""), other.1])),
            _ => (format!("{}|{gap}{}", one.0, other.0), either([one.1, other.1])),
        }
    }

    fn factor(&mut self, leaves: usize) -> (String, Regex) {
        if leaves == 1 && below(self.choices, 4) < 3 {
            return self.pattern(1);
        }
        let openings =
            ["", "?:", "?P<name>", "?<n_1>", "?i:", "?-i:", "?s:", "?i-s:", "?x:", "?-x:", "?a:"];
        let opening = pick(self.choices, &openings);
        let outer = self.flags.clone();
        if let Some(changes) = opening.strip_suffix(':') {
            let (on, off) = changes.split_once('-').unwrap_or((changes, ""));
            self.flags += on;
            self.flags.retain(|flag| !off.contains(flag));
        }
        let (text, meant) = self.pattern(leaves);
        self.flags = outer;
        let group = (format!("({opening}{text})"), meant);
        if leaves == 2 { self.counted(group) } else { group }
    }

    fn atom(&mut self) -> Atom {
        let (text, members) = match below(self.choices, 12) {
            0..=4 => self.literal(),
            5 => (".".into(), self.those(|it| it != '\n' || self.has_flag('s'))),
            6 => self.shorthand(),
            7 => return (pick(self.choices, &["()", "(?:)"]).into(), word("")),
            _ => self.class(),
        };
        (text, any_of(&members))
    }

    fn counted(&mut self, (text, meant): Atom) -> (String, Regex) {
        if below(self.choices, 3) < 2 {
            return (text, meant);
        }
        let count = count_for(self.choices, &meant);
        let is_short = below(self.choices, 4) < 3;
        let sign = match count {
            Count::STAR if is_short => "*".into(),
            Count::PLUS if is_short => "+".into(),
            Count::OPTION if is_short => "?".into(),
            Count { min, max: None } => format!("{{{min},}}"),
            Count { min, max: Some(max) } if min == max && is_short => format!("{{{min}}}"),
            Count { min: 0, max: Some(max) } if is_short => format!("{{,{max}}}"),
            Count { min, max: Some(max) } => format!("{{{min},{max}}}"),
        };
        let laziness = pick(self.choices, &["", "", "", "?"]);
        ([&text, &sign, laziness].concat(), repeated(meant, count))
    }
}
