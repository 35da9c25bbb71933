//! A regex whose named parts are defined in words, as in `X*a, where X = a+b` or after "Let".

use std::cmp::Reverse;

use super::sentences::after_subject;
use super::{ReadError, Reading, regex_text};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::code::between;
use crate::text::latex::{Scanner, Token};
use crate::text::prose::{has_operator, is_wordy};
use crate::text::{is_among, range_in};

/// With one of these, what follows is a definition even if nothing uses it.
const OPENINGS: &str = "where with";

const ALPHABET: &str = "Σ";

struct Definition<'a> {
    name: &'a str,
    body: &'a str,
}

struct Statement<'a> {
    regex: &'a str,
    definitions: Vec<Definition<'a>>,
    has_opening: bool,
}

/// What stands before the `=` of a definition, as `X*, where X` does.
struct Cut<'a> {
    before: &'a str,
    name: &'a str,
    has_opening: bool,
    /// As in `(where X`.
    is_bracketed: bool,
}

/// `None` if the text has another shape. An error means that it ends in a part of the answer.
pub(super) fn read(text: &str, notation: &Notation) -> Option<Result<Reading, ReadError>> {
    let is_possible = (text.contains('=') || text.contains(" where "))
        && !(notation.is_key || notation.dialect == Dialect::Perl || notation.declares('='));
    let shown = is_possible.then(|| with_sign(without_layout(text, notation), notation))?;
    let read = |text: &str| {
        Statement::of(text).or_else(|| Statement::after_let(text, notation))?.read(notation)
    };
    // A dollar sign is ε, or else it opens a formula.
    let bare = shown.replace(|it| it == '$' && !notation.declares(it), " ");
    if let Some(reading) = read(&shown).or_else(|| read(Some(&bare).filter(|it| **it != shown)?)) {
        return Some(Ok(reading));
    }
    // In "a regex R, where R = a*b" the definition is the answer.
    let (before, after) = bare.rsplit_once('=')?;
    let is_part = |(regex, parts): (&str, &str)| {
        has_operator(regex) || parts.contains('=') || ends_in_use_of(regex, parts, notation)
    };
    let follows_regex = before.split_once(" where ").is_some_and(is_part);
    let is_alphabet = before.trim_end().ends_with(ALPHABET) && !is_wordy(after, notation);
    (follows_regex || is_alphabet).then(|| {
        Err(ReadError::unclear(
            "a name is defined, but the regex that uses it could not be read; put the name's \
             regex in its place",
        ))
    })
}

/// `Xa where X is …` has no `=`.
fn with_sign(text: String, notation: &Notation) -> String {
    let signed = || {
        let (regex, definition) = text.split_once(" where ")?;
        let (name, body) = definition.split_once(" is ")?;
        ends_in_use_of(regex, name, notation).then(|| format!("{regex} where {name} = {body}"))
    };
    signed().unwrap_or(text)
}

/// Whether the last word is made of symbols and of these one-letter names, as `x01y` is.
fn ends_in_use_of(text: &str, names: &str, notation: &Notation) -> bool {
    let is_gap = |it: char| it.is_whitespace() || ",$".contains(it);
    let names = Vec::from_iter(names.split(is_gap).filter(|it| !["", "and"].contains(it)));
    let is_name = |it: char| notation.excludes(it) && names.contains(&&*it.to_string());
    let is_part = |it: char| is_name(it) || notation.declares(it) || "()*^+|∪".contains(it);
    let word = text.split(is_gap).rfind(|it| !it.is_empty()).unwrap_or_default();
    names.iter().all(|name| name.len() == 1 && name.contains(char::is_alphabetic))
        && word.len() > 1
        && word.contains(is_name)
        && word.chars().all(is_part)
}

/// What LaTeX or Markdown sets the formulas with. The regexes keep their own commands.
fn without_layout(text: &str, notation: &Notation) -> String {
    // As in `R_{1} = …`.
    let has_subscripts =
        text.split('=').rev().skip(1).any(|it| it.trim_end_matches([' ', '&']).ends_with('}'));
    let (mut shown, mut scanner) = (String::new(), Scanner::new(text));
    loop {
        let start = scanner;
        match scanner.next() {
            None => return shown,
            Some(Token::Command("Sigma")) => shown += ALPHABET,
            Some(Token::Command("\\")) if !notation.declares('\\') => shown += "\n",
            Some(Token::Command("quad" | "qquad")) => shown += "  ",
            Some(Token::Command("begin" | "end")) => drop(scanner.group()),
            Some(Token::Command("text" | "textrm" | "mbox")) => {
                shown.extend([" ", scanner.argument(), " "])
            }
            Some(Token::Command(sign @ ("[" | "]" | "(" | ")" | "," | ";" | " ")))
                if !sign.contains(|it| notation.declares(it)) =>
            {
                shown += " "
            }
            Some(Token::Character(sign @ ('&' | '`'))) if !notation.declares(sign) => shown += " ",
            Some(Token::Character('_')) if has_subscripts && scanner.rest.starts_with('{') => {
                shown.extend(["_", scanner.argument()])
            }
            Some(_) => shown += scanner.since(start),
        }
    }
}

impl<'a> Statement<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let mut sides = text.split('=');
        let is_start =
            |it: &Cut| it.has_opening || it.name == ALPHABET || it.before.contains(it.name);
        let Cut { before: regex, mut name, has_opening, is_bracketed } =
            sides.by_ref().filter_map(Cut::of).find(is_start)?;
        let last = sides.next_back()?.trim();
        let mut definitions = Vec::new();
        for side in sides {
            let cut = Cut::of(side)?;
            definitions.push(Definition { name, body: cut.before });
            name = cut.name;
        }
        let body = if is_bracketed { last.trim_end_matches('.').strip_suffix(')')? } else { last };
        definitions.push(Definition { name, body });

        // What stands before the regex's own `=` must be a name, or an earlier form of it.
        let before = text[..range_in(text, regex).start].trim();
        // If its name comes again, the regex is itself a part, or an equation to be solved.
        let own_name = Some(before.split('=').next()?.trim()).filter(|it| !it.is_empty());
        let is_sound = |Definition { name, body }: &Definition| {
            !body.contains('\n') && own_name.is_none_or(|own| own != *name && !body.contains(own))
        };
        let is_whole = !before.contains(['\n', ',', ';'])
            && definitions.len() <= limits::WORDED_PARTS
            && definitions.iter().all(is_sound);
        is_whole.then_some(Self { regex, definitions, has_opening })
    }

    /// `Let X = a+b and Y = b. Then the answer is X*Y.`
    fn after_let(text: &'a str, notation: &Notation) -> Option<Self> {
        let dot_is_symbol = notation.dialect == Dialect::Unix || notation.declares('.');
        (text.trim().starts_with("Let ") && !(dot_is_symbol && text.contains('.'))).then_some(())?;
        let text = text.trim().trim_end_matches('.');
        let sentences = text.lines().flat_map(|line| line.split(". "));
        let mut sentences = Vec::from_iter(sentences.map(str::trim).filter(|it| !it.is_empty()));
        let last = sentences.pop()?;
        let last = after_subject(last).map_or(last, |end| &last[end..]);
        let regex = last.trim_start_matches("Then ").trim_start_matches("So ").trim();

        let clauses = sentences.iter().flat_map(|it| it.trim_start_matches("Let ").split(" and "));
        let definition = |clause: &'a str| {
            let (name, body) = clause.split_once('=')?;
            let name = name.trim_end_matches(':').trim();
            let is_name = name.starts_with(char::is_alphabetic)
                && name.chars().all(|it| it.is_alphanumeric() || it == '_');
            let body = body.trim().trim_end_matches(['.', ',']);
            (is_name && !body.contains('=')).then_some(Definition { name, body })
        };
        let definitions: Vec<_> = clauses.map(definition).collect::<Option<_>>()?;
        let used = regex.rsplit('=').next()?;
        let is_whole = definitions.len() <= limits::WORDED_PARTS
            && definitions.iter().any(|it| used.contains(it.name));
        is_whole.then_some(Self { regex, definitions, has_opening: false })
    }

    fn read(&self, notation: &Notation) -> Option<Reading> {
        // With no alphabet, words would pass for symbols.
        let is_words = |text: &str| {
            notation.alphabet.is_none() && is_wordy(&self.without_names(text), notation)
        };
        let is_symbol = |it: char| it.is_whitespace() || notation.declares(it);
        let is_regex = self.has_opening
            || has_operator(self.regex)
            || self.without_names(self.regex).chars().all(is_symbol);
        (is_regex && !is_words(self.regex)).then_some(())?;

        let mut lines = vec![self.regex.to_string()];
        let mut pending = Vec::from_iter(&self.definitions);
        let is_used = |name: &str, lines: &[String]| lines.iter().any(|line| line.contains(name));
        // From the last line up, so that each part stands above all that use it.
        while let Some(at) = pending.iter().position(|it| {
            is_used(it.name, &lines) && pending.iter().all(|other| !other.body.contains(it.name))
        }) {
            let Definition { name, body } = pending.remove(at);
            (!is_words(body)).then_some(())?;
            lines.push(format!("{name} = {}", as_union(body)));
        }
        let read = |text: &str| regex_text::read_plainly(text, notation);
        let is_idle = |it: &&Definition| {
            (self.has_opening || it.name == ALPHABET)
                && !is_used(it.name, &lines)
                && (!has_operator(it.body) || read(&as_union(it.body)).is_some())
        };
        pending.iter().all(is_idle).then_some(())?;
        lines.reverse();
        read(&lines.join("\n"))
    }

    fn without_names(&self, text: &str) -> String {
        let mut names = Vec::from_iter(self.definitions.iter().map(|it| it.name));
        names.sort_by_key(|name| Reverse(name.len()));
        names.into_iter().fold(text.into(), |rest, name| rest.replace(name, " "))
    }
}

impl<'a> Cut<'a> {
    fn of(side: &'a str) -> Option<Self> {
        let side = side.trim_end().trim_end_matches(':').trim_end();
        let rest = side.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_');
        let name = Some(&side[rest.len()..]).filter(|it| it.starts_with(char::is_alphabetic))?;
        let unworded = rest.trim_end().trim_end_matches(|it: char| it.is_ascii_alphabetic());
        let word = rest[unworded.len()..].trim_end().to_lowercase();
        let has_opening = is_among(OPENINGS, &word);
        let joined = if has_opening || word == "and" { unworded } else { rest };
        let unbracketed = joined.strip_suffix('(').filter(|_| has_opening);
        let before = unbracketed.unwrap_or(joined).trim_end().trim_end_matches([',', ';']);
        let is_set_off = !["", " "].contains(&&rest[before.len()..]);
        let is_bracketed = unbracketed.is_some();
        is_set_off.then(|| Self { before: before.trim(), name, has_opening, is_bracketed })
    }
}

/// An alphabet is written as a set in any dialect.
fn as_union(body: &str) -> String {
    let set = body.trim_end_matches(['.', ' ']).replace("\\{", "{").replace("\\}", "}");
    match between(&set, "{", "}").filter(|it| it.contains(',') && !it.contains(['{', '}'])) {
        Some(members) => members.replace(',', "|"),
        None => body.into(),
    }
}
