//! Names that a student gives to a regex or a symbol, as in `X = a+b` or `L = (`. They are known by
//! that shape alone, wherever they stand.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::formats::meter::Meter;
use crate::limits;
use crate::regex::{Dialect, Notation, names_empty_word};
use crate::text::code::between;
use crate::text::latex::{Scanner, Token};
use crate::text::range_in;
use crate::text::words::{has_operator, word_in};

#[derive(Default)]
pub(super) struct Names {
    /// `None` while it is not known what the name stands for.
    by_name: BTreeMap<String, Option<Definition>>,
}

#[derive(Clone)]
pub(super) struct Definition {
    pub(super) regex: String,
    /// Where it stands in the document, with its name.
    pub(super) range: Range<usize>,
}

impl Names {
    pub(super) fn declare(&mut self, name: &str) {
        if self.by_name.len() < limits::NAMED_PARTS {
            self.by_name.entry(name.into()).or_default();
        }
    }

    /// A later definition replaces an earlier one. `R_{1}` may be used as `R_1`.
    pub(super) fn define(&mut self, name: &str, definition: Definition) {
        for name in [name.into(), name.replace(['{', '}'], "")] {
            self.declare(&name);
            self.by_name.entry(name).and_modify(|it| *it = Some(definition.clone()));
        }
    }

    /// Forgets all but the names that are defined and pass this test of their name and regex.
    pub(super) fn keep(&mut self, is_kept: impl Fn(&str, &str) -> bool) {
        self.by_name.retain(|name, it| it.as_ref().is_some_and(|it| is_kept(name, &it.regex)));
    }

    /// The text with the names left out.
    pub(super) fn without(&self, text: &str) -> String {
        self.cut(text).filter(|(_, is_name)| !is_name).map(|(piece, _)| piece).collect()
    }

    /// Whether the text is one name and nothing else.
    pub(super) fn is_one(&self, text: &str) -> bool {
        self.used_in(text).count() == 1 && self.without(text).chars().all(|it| " .".contains(it))
    }

    pub(super) fn used_in<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        self.cut(text).filter(|(_, is_name)| *is_name).map(|(name, _)| name)
    }

    /// The regex with each name's own in its place, and the definitions that this took. `None` if a
    /// name stands for itself, or the text grows past the limit.
    pub(super) fn written_out(
        &self,
        regex: &str,
        notation: &Notation,
        meter: &Meter,
    ) -> Option<(String, Vec<Range<usize>>)> {
        let are_symbols = notation.declares('(') && notation.dialect != Dialect::Perl;
        let [open, close] = if are_symbols { ["\\left(", "\\right)"] } else { ["(", ")"] };
        let (mut text, mut used) = (regex.to_string(), Vec::new());
        for _ in 0..=limits::NAME_DEPTH {
            meter.read(text.len()).ok()?;
            let (mut longer, mut has_names) = (String::new(), false);
            for (piece, _) in self.cut(&text) {
                match self.by_name.get(piece).and_then(Option::as_ref) {
                    Some(Definition { regex, range }) => {
                        longer.extend([open, regex, close]);
                        used.extend((!used.contains(range)).then(|| range.clone()));
                        has_names = true;
                    }
                    None => longer += piece,
                }
                (longer.len() <= limits::REGEX_SIZE).then_some(())?;
            }
            if !has_names {
                return Some((text, used));
            }
            text = longer;
        }
        None
    }

    /// The text in pieces, and whether each is a name. The longest name wins.
    fn cut<'t>(&self, text: &'t str) -> impl Iterator<Item = (&'t str, bool)> {
        let mut scanner = Scanner::new(text);
        std::iter::from_fn(move || {
            let start = scanner;
            scanner.next()?;
            let first = scanner.since(start);
            let from = (std::ops::Bound::Included(first), std::ops::Bound::Unbounded);
            let alike = self.by_name.range::<str, _>(from).map(|(name, _)| name);
            let alike = alike.take_while(|name| name.starts_with(first));
            let name = alike.filter(|name| start.rest.starts_with(*name)).last();
            scanner.rest = name.map_or(scanner.rest, |name| &start.rest[name.len()..]);
            Some((scanner.since(start), name.is_some()))
        })
    }
}

/// The name that this text defines, if it ends in `X =`. A symbol cannot be a name.
pub(super) fn before_equals<'t>(text: &'t str, notation: &Notation) -> Option<&'t str> {
    let is_dress = |it: char| it.is_whitespace() || "`$&".contains(it);
    let text = text.trim_end_matches(is_dress).strip_suffix('=')?;
    let text = text.trim_end_matches(':').trim_end_matches(is_dress);
    let before = text.trim_end_matches(|it: char| it.is_alphanumeric() || "_{}\\".contains(it));
    let name = &text[before.len()..];
    let is_symbol = match notation.alphabet {
        Some(_) => notation.spells(name),
        None => name.len() == 1 && !name.contains(char::is_uppercase),
    };
    let is_alone = before.chars().next_back().is_none_or(|it| is_dress(it) || "(*,".contains(it));
    let begins_well = name.trim_start_matches('\\').starts_with(char::is_alphabetic);
    (begins_well && is_alone && !is_symbol && !names_empty_word(name) && !notation.declares('='))
        .then_some(name)
}

/// The name in a text that ends in `X =`, or in a capital and one short word, as `X is` does.
pub(super) fn at_the_end<'t>(text: &'t str, notation: &Notation) -> Option<&'t str> {
    before_equals(text, notation).or_else(|| {
        let mut words = text.split_whitespace().rev();
        let (link, name) = (words.next()?, words.next()?);
        is_named_by_a_word(name, link, notation).then_some(name)
    })
}

/// The names that stand before `=`, or before one short word and a formula.
pub(super) fn defined_in<'t>(line: &'t str, notation: &Notation) -> Vec<&'t str> {
    let pieces = Vec::from_iter(line.split_whitespace());
    let defines = |it: &&[&str]| is_named_by_a_word(it[0], it[1], notation) && has_operator(it[2]);
    let signs = line.match_indices('=').take(limits::NAMED_PARTS);
    let before_signs = signs.filter_map(|(at, _)| before_equals(&line[..=at], notation));
    pieces.windows(3).filter(defines).map(|it| it[0]).chain(before_signs).collect()
}

fn is_named_by_a_word(name: &str, link: &str, notation: &Notation) -> bool {
    name.len() == 1
        && name.chars().all(|it| it.is_ascii_uppercase() && it != 'U' && notation.excludes(it))
        && link.len() == 2
        && link.chars().all(char::is_alphabetic)
        && !notation.spells(link)
}

/// Each `L = (` in the line: its name, the sign as a regex, and the whole of it.
pub(super) fn of_signs<'t>(line: &'t str, notation: &Notation) -> Vec<(&'t str, String, &'t str)> {
    let definition = |(at, _): (usize, &str)| {
        let name = before_equals(&line[..=at], notation)?;
        let quotes = ['`', '"', '\'', '“', '”'];
        let mut scanner = Scanner::new(line[at + 1..].trim_start().trim_start_matches(quotes));
        let Token::Character(sign) = scanner.next()? else { return None };
        let after = scanner.rest.trim_start_matches(quotes);
        let next = after.split_whitespace().next().filter(|_| after.starts_with(' '));
        let is_alone = after.trim().is_empty()
            || after.starts_with([',', ';', '.']) && !after.starts_with(|it| notation.declares(it))
            || after.starts_with("**")
            || next.is_some_and(|it| {
                it.starts_with(char::is_alphabetic)
                    && !notation.spells(it)
                    && (it.contains('=') || word_in(it).is_some())
            });
        let whole = &line[range_in(line, name).start..line.len() - after.len()];
        (is_alone && notation.declares(sign) && sign.is_ascii_punctuation())
            .then(|| (name, format!("\\{sign}"), whole))
    };
    line.match_indices('=').take(limits::NAMED_PARTS).filter_map(definition).collect()
}

/// An alphabet is written as a set in any dialect.
pub(super) fn as_regex(body: &str, notation: &Notation) -> String {
    // In the unix dialect a dot is any symbol, unless it stands after a formula.
    let is_stop = |before: &&str| match notation.dialect {
        Dialect::Textbook => !before.ends_with('\\') && !notation.declares('.'),
        Dialect::Unix | Dialect::Perl => before.ends_with([' ', '}']),
    };
    let body = body.strip_suffix('.').filter(is_stop).unwrap_or(body).trim_end();
    let set = body.replace("\\{", "{").replace("\\}", "}");
    match between(&set, "{", "}").filter(|it| it.contains(',') && !it.contains(['{', '}'])) {
        Some(members) => members.replace(',', "|"),
        None => body.into(),
    }
}
