//! One list, cut into words and the prose between them.

use super::Reader;
use super::sides::side_of;
use crate::limits;
use crate::regex::{Kind, Notation, Regex, names_empty_word};
use crate::text::wording::unescaped;

pub(super) enum Item {
    Word(String),
    Prose(String),
}

impl Reader<'_> {
    pub(super) fn items(&mut self, list: &str, may_be_several: bool) -> Vec<Item> {
        let list = list.trim();
        let is_quote = |it: char| "\"“”'‘’`".contains(it);
        let unbracketed = list.trim_start_matches(['[', '{']);
        let word = |text: &str| Item::Word(unescaped(text, &self.notation.declared_symbols()));
        // Where a comma or a space is a symbol, only quotes and lines part words for sure.
        if !(self.is_free(',') && self.is_free(' ')
            || list.is_empty()
            || (unbracketed.starts_with(is_quote)
                && list.trim_end_matches([']', '}', ',', ';']).ends_with(is_quote)))
        {
            let parts = list.split(if may_be_several { ", " } else { "\n" });
            let items: Vec<Item> =
                parts.map(|it| if self.is_empty_word(it) { word("") } else { word(it) }).collect();
            if items.len() > 1 {
                self.guess(
                    "a comma and a space were taken to part two words; put each word in quotes"
                        .into(),
                );
            }
            return items;
        }
        let is_gap = |it: char| {
            it.is_whitespace() || it == ',' || (";{}[].，".contains(it) && self.is_free(it))
        };
        let (mut items, mut rest) = (Vec::new(), list);
        let after_quotes = list.rsplit(is_quote).next().map_or(0, str::len);
        while let Some(first) = rest.chars().next() {
            let after = &rest[first.len_utf8()..];
            let closes =
                |it: char| it == first || (!first.is_ascii() && !it.is_ascii() && is_quote(it));
            rest = if is_gap(first) {
                after
            } else if is_quote(first)
                && let Some((inside, after)) = after.split_once(closes)
            {
                items.push(if self.is_empty_word(inside) { word("") } else { word(inside) });
                after
            } else if first == '('
                && self.is_free('(')
                && let Some((remark, after)) = closed_remark(after)
                && !after.starts_with(['^', '*', '²', '³'])
            {
                items.extend(self.in_parentheses(remark, items.is_empty()));
                after
            } else if !is_quote(first) && self.is_free(',')
                || first.is_alphanumeric()
                || rest.len() <= after_quotes
            {
                let (text, after) = rest.split_at(bare_length(rest, is_gap));
                items.extend(self.bare(text, &items));
                after
            } else {
                after
            };
        }
        items
    }

    /// A whole list, a mark such as `(accepted)`, or a remark.
    fn in_parentheses(&self, inside: &str, is_first: bool) -> Vec<Item> {
        let parts = inside.split([',', ' ']).filter(|it| !it.is_empty());
        match side_of(inside).filter(|_| parts.clone().count() <= 3) {
            _ if is_first && inside.is_empty() => vec![Item::Word(String::new())],
            None if is_first => parts.filter_map(|it| self.bare(it, &[])).collect(),
            None => Vec::new(),
            Some(_) => {
                parts.filter(|it| side_of(it).is_some()).map(|it| Item::Prose(it.into())).collect()
            }
        }
    }

    fn is_empty_word(&self, text: &str) -> bool {
        let is_spelled = self.notation.alphabet.is_some() && self.notation.spells(text);
        (names_empty_word(text) || ["empty", "Empty", "<empty>", "∊", "∈", "^"].contains(&text))
            && !is_spelled
    }

    /// An item without quotes. A word may have a stray symbol, but one with two is prose.
    fn bare(&self, text: &str, before: &[Item]) -> Option<Item> {
        let follows_empty = matches!(before.last(), Some(Item::Word(word)) if word.is_empty());
        let is_declared = self.notation.alphabet.is_some() && self.notation.spells(text);
        let strays =
            crate::automata::Alphabet::new(text.chars()).without(&self.notation.declared_symbols());
        let is_foreign = text.contains(char::is_alphabetic)
            && text.chars().all(|it| it.is_alphabetic() || "'’-".contains(it))
            && (strays.len() > 1 + usize::from(self.notation.alphabet.is_none()) * 2
                || ["L", "I", "as", "be"].contains(&text));
        Some(match text {
            _ if is_declared => Item::Word(text.into()),
            "and" | "or" | "the" | "&" => return None,
            "L" if matches!(before.last(), Some(Item::Prose(_))) => return None,
            "string" | "word" if follows_empty => return None,
            _ if side_of(text).is_some() && (text != "∈" || !before.is_empty()) => {
                Item::Prose(text.into())
            }
            _ if self.is_empty_word(text) => Item::Word(String::new()),
            _ if is_foreign => Item::Prose(text.into()),
            _ => Item::Word(with_powers(text, self.notation).unwrap_or_else(|| text.into())),
        })
    }
}

/// What stands before the next `)`, and after it. Looking further for each `(` that is never
/// closed would take quadratic time.
fn closed_remark(text: &str) -> Option<(&str, &str)> {
    let end = text[..text.floor_char_boundary(limits::LABEL_BYTES)].find(')')?;
    Some((&text[..end], &text[end + 1..]))
}

/// Braces after `^` belong to the item.
fn bare_length(text: &str, is_gap: impl Fn(char) -> bool) -> usize {
    let (mut is_in_power, mut last) = (false, ' ');
    let end = text.char_indices().find(|&(_, character)| {
        let belongs = is_in_power || (last == '^' && character == '{');
        (is_in_power, last) = (belongs && character != '}', character);
        !belongs && is_gap(character)
    });
    end.map_or(text.len(), |(at, _)| at)
}

/// `a^3b` is `aaab`.
fn with_powers(text: &str, notation: &Notation) -> Option<String> {
    fn spelled(regex: &Regex) -> Option<String> {
        match &regex.kind {
            Kind::Epsilon => Some(String::new()),
            Kind::Symbol(symbol) => Some(symbol.to_string()),
            Kind::Concat(parts) => parts.iter().map(spelled).collect(),
            Kind::Repeat(part, count) if count.max == Some(count.min) => {
                Some(spelled(part)?.repeat(count.min as usize))
            }
            _ => None,
        }
    }
    let has_power = text.contains(|it: char| it == '^' || (it.is_numeric() && !it.is_ascii()));
    let regex = has_power.then(|| Regex::parse(text, notation).ok())??;
    (regex.written_out_size() <= limits::LABEL_BYTES).then(|| spelled(&regex))?
}
