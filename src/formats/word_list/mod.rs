//! Lists of words as students type them: `in: ε, "ab"`, `{ba, aba}`, or one a line.

mod items;
mod sides;

use super::ReadError;
use super::tuple::typeset;
use crate::limits;
use crate::regex::{Notation, names_empty_word};
use crate::text::excerpt;
use items::Item;
pub(crate) use sides::Side;
use sides::{by_side, names_an_aside, side_of};

/// With these, a reason begins, which may speak of other words.
const REASONS: [&str; 4] = [" because ", " since ", " as ", " // "];

/// After one of these comes a word's side, or else a remark on it.
const TAG_SIGNS: [&str; 5] = [" - ", " – ", ":", "=", "->"];

#[derive(Debug, Default)]
pub(crate) struct WordLists {
    /// Each with the side that its heading names, and its list's number.
    pub(crate) words: Vec<(String, Option<Side>, usize)>,
    pub(crate) warnings: Vec<String>,
    /// What had to be guessed.
    pub(crate) guess: Option<String>,
}

pub(crate) fn read(text: &str, notation: &Notation) -> Result<WordLists, ReadError> {
    let text = typeset(text).filter(|_| !notation.declares('$')).unwrap_or_else(|| text.into());
    let mut reader = Reader {
        notation,
        lists: WordLists::default(),
        side: None,
        is_aside: false,
        columns: Vec::new(),
        list: 0,
    };
    let lines: Vec<&str> = text.lines().filter(|line| !is_decoration(line, notation)).collect();
    for line in &lines {
        reader.add_line(line, lines.len() == 1);
        if reader.lists.words.len() > limits::LISTED_ITEMS {
            return Err(too_long());
        }
    }
    match reader.lists {
        _ if lines.is_empty() => Err(ReadError::malformed(
            "there is no word; list the words with commas between them, and write ε for the empty \
             one",
        )),
        lists if lists.words.is_empty() => Err(ReadError::unclear(
            "no word over the alphabet was found; write a list such as `in: ε, ab`",
        )),
        lists => Ok(lists),
    }
}

pub(crate) fn too_long() -> ReadError {
    ReadError::Limit(format!(
        "the list has more than {} items; keep those that are asked for",
        limits::LISTED_ITEMS
    ))
}

fn is_decoration(line: &str, notation: &Notation) -> bool {
    let is_rule = line.trim().chars().all(|it| "-|:= ".contains(it) && !notation.declares(it));
    is_rule || crate::text::fence::is_fence(line)
}

struct Reader<'a> {
    notation: &'a Notation,
    lists: WordLists,
    side: Option<Side>,
    is_aside: bool,
    /// What the headings of a table's columns name.
    columns: Vec<Option<Side>>,
    list: usize,
}

impl Reader<'_> {
    fn is_free(&self, sign: char) -> bool {
        !self.notation.declares(sign)
    }

    fn add_line(&mut self, line: &str, is_the_only_one: bool) {
        let line = if self.is_free('*') { line.replace("**", "") } else { line.into() };
        let line = self.without_bullet(line.trim());
        if let Some(row) =
            line.strip_prefix('|').and_then(|it| it.strip_suffix('|')).filter(|_| self.is_free('|'))
        {
            return self.add_row(row);
        }
        let mut rest = line;
        while !rest.is_empty() {
            let (heading, list, after) = self.next_list(rest);
            if let Some(heading) = heading {
                self.follow(heading);
            }
            self.add_list(list, heading.is_some() || is_the_only_one);
            rest = after;
        }
    }

    fn follow(&mut self, heading: &str) {
        let is_label = !heading.trim().contains(' ') && heading.trim().len() <= 3;
        let is_aside = names_an_aside(heading) && side_of(heading).is_none();
        self.is_aside = is_aside || (self.is_aside && is_label);
        match side_of(heading) {
            None if self.side.is_some() && !is_label && !is_aside => self.guess(format!(
                "the words under \"{}\" were taken for more of those above",
                excerpt(heading.trim())
            )),
            side => self.side = side.or(self.side),
        }
    }

    fn without_bullet<'t>(&self, line: &'t str) -> &'t str {
        let is_bullet = |word: &str| match word.strip_suffix(['.', ')']) {
            Some(number) => {
                number.len() <= 2
                    && number.trim_start_matches('(').chars().all(char::is_alphanumeric)
                    && self.is_free('.')
            }
            None => word.chars().all(|it| "-*•#>".contains(it) && self.is_free(it)),
        };
        line.split_once(' ')
            .filter(|(word, _)| is_bullet(word))
            .map_or(line, |(_, rest)| rest.trim())
    }

    fn add_row(&mut self, row: &str) {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let sides: Vec<Option<Side>> = cells
            .iter()
            .map(|cell| side_of(cell).filter(|_| !self.notation.spells(cell)))
            .collect();
        if sides.contains(&Some(Side::Members)) && sides.contains(&Some(Side::Others)) {
            return self.columns = sides;
        }
        self.is_aside |= cells.iter().any(|cell| names_an_aside(cell));
        let of_row = sides.iter().find_map(|side| *side);
        for (column, cell) in
            cells.iter().enumerate().filter(|(column, _)| sides[*column].is_none())
        {
            self.side = of_row.or(self.columns.get(column).copied().flatten());
            self.add_list(cell, true);
        }
    }

    /// A heading, what follows it up to the next one, and the rest of the line.
    fn next_list<'t>(&self, line: &'t str) -> (Option<&'t str>, &'t str, &'t str) {
        let is_caption = |words: &str| {
            words.contains(char::is_alphabetic) && self.is_free(':') && self.is_free('=')
        };
        let heading = self
            .heading(line, !self.is_free(' '))
            .filter(|it| side_of(it).is_some() || is_caption(it));
        let list = heading.map_or(line, |it| &line[it.len() + 1..]);
        let opens_a_heading = |&at: &usize| {
            self.heading(&list[at..], false)
                .is_some_and(|it| side_of(it).is_some() && !it.contains([',', ';']))
        };
        let mut word_starts = list
            .match_indices([' ', ';', ',', '\t'])
            .map(|(at, _)| at + 1)
            .take(limits::LISTED_ITEMS);
        let ends_a_sentence = |&at: &usize| {
            self.is_free(';')
                && self.is_free('.')
                && (list[..at].ends_with(';') || list[..at].ends_with(". "))
        };
        let end = word_starts.find(|at| opens_a_heading(at) || ends_a_sentence(at));
        let (list, rest) = list.split_at(end.unwrap_or(list.len()));
        (heading, list, rest.trim_start())
    }

    /// The text up to a colon, if its first word could not be an item of a list.
    fn heading<'t>(&self, text: &'t str, may_open_with_a_word: bool) -> Option<&'t str> {
        let heading = &text[..text.find([':', '='])?];
        let first = heading.split(' ').next()?;
        let is_prose = !first.starts_with(|it: char| it.is_numeric() || "'’".contains(it))
            && first.chars().all(|it| it.is_alphanumeric() || "-∈∉'’_".contains(it))
            && !["", "and", "empty", "string"].contains(&first)
            && !names_empty_word(first)
            && (may_open_with_a_word
                || side_of(first).is_some()
                || self.notation.alphabet.is_none() && first.len() > 4
                || !self.notation.spells(first));
        let is_counted =
            first.parse::<u8>().is_ok_and(|count| count > 1) && !self.notation.spells(first);
        ((is_prose || is_counted) && !heading.contains(['"', '“'])).then_some(heading)
    }

    fn add_list(&mut self, list: &str, may_be_several: bool) {
        let reason =
            REASONS.iter().filter_map(|it| list.find(it)).min().filter(|_| self.is_free(' '));
        let list = &list[..reason.unwrap_or(list.len())];
        if self.is_aside {
            let warning = "the suffixes and reasons were not checked".to_string();
            let is_new = !self.lists.warnings.contains(&warning);
            return self.lists.warnings.extend(is_new.then_some(warning));
        }
        let untagged = self.without_tag_signs(list);
        let items = self.items(&untagged, may_be_several);
        let is_spaced_out = |part: &str| {
            part.trim().contains(' ') && part.split_whitespace().all(|it| self.notation.spells(it))
        };
        let is_sign = |it: char| !it.is_ascii_alphanumeric() && self.notation.excludes(it);
        let is_a_formula = |item: &Item| matches!(item, Item::Word(word) if word.contains(is_sign));
        if self.is_free(' ')
            && self.is_free(',')
            && list.contains(',')
            && list.split(',').any(is_spaced_out)
        {
            self.guess("spaces were taken to part words, as the commas do".into());
        } else if items.iter().any(is_a_formula) {
            self.guess(format!("\"{}\" was taken for plain words", excerpt(list.trim())));
        }
        for group in by_side(&items) {
            self.add_group(group, list);
        }
    }

    /// `ab: yes` is `ab yes`, and `11 = 3` is `11`.
    fn without_tag_signs(&mut self, list: &str) -> String {
        let signs = TAG_SIGNS.iter().filter(|sign| sign.chars().all(|it| self.is_free(it)));
        let first = signs.filter_map(|sign| Some((list.find(sign)?, sign))).min();
        match first.filter(|_| !list.contains(['"', '“'])) {
            None => list.into(),
            Some((at, sign)) if side_of(&list[at..]).is_some() => list.replace(sign, " "),
            Some((at, _)) => {
                self.guess(format!("\"{}\" was taken for a remark", excerpt(list[at..].trim())));
                list[..at].into()
            }
        }
    }

    fn add_group(&mut self, items: &[Item], list: &str) {
        let prose: Vec<&str> = items
            .iter()
            .filter_map(|it| if let Item::Prose(word) = it { Some(&**word) } else { None })
            .collect();
        let words =
            items.iter().filter_map(|it| if let Item::Word(word) = it { Some(word) } else { None });
        let said = side_of(&prose.join(" "));
        if prose.len() == items.len() {
            return self.side = said.or(self.side);
        }
        if prose.iter().any(|word| side_of(word).is_none())
            || (said.is_some() && self.side.is_some_and(|it| Some(it) != said) && prose.len() > 2)
        {
            self.guess(format!(
                "the words were picked out of the sentence \"{}\"",
                excerpt(list.trim())
            ));
        }
        let (side, list) = (said.or(self.side), self.list);
        self.lists.words.extend(words.map(|word| (word.clone(), side, list)));
        self.list += 1;
    }

    fn guess(&mut self, warning: String) {
        if self.lists.guess.is_none() {
            self.lists.warnings.push(self.lists.guess.insert(warning).clone());
        }
    }
}
