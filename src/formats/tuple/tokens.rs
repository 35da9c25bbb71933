//! The lines of a definition, cut into words, brackets and signs.

use crate::text::latex::{expanded, has_traces, plain};

const ARROWS: [&str; 10] = ["--->", "-->", "->", "=>", "|->", "→", "⟶", "↦", "⇒", "⟹"];
const LONGEST_ARROW_LABEL: usize = 30;

/// A bracket that stays open for more lines than this is taken to be a slip.
const MOST_JOINED_LINES: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formats) enum Token<'a> {
    Word(&'a str),
    /// With its brackets.
    Group(&'a str),
    Arrow,
    /// The label of `--a-->`.
    Via(&'a str),
    Equals,
    Colon,
    Comma,
    /// A semicolon or a full stop.
    Stop,
}

/// The text as it would be typeset, if it is LaTeX or has formulas.
pub(in crate::formats) fn typeset(text: &str) -> Option<String> {
    let source = text.contains("\\begin{").then(|| expanded(text).ok()).flatten();
    has_traces(text).then(|| plain(source.as_deref().unwrap_or(text)))
}

/// Each line that has content, with its number, without Markdown. A set keeps its lines together.
pub(in crate::formats) fn lines(text: &str) -> Vec<(usize, String)> {
    let typeset = typeset(text);
    let text = ["**", "`", "<sub>", "</sub>"]
        .iter()
        .fold(typeset.unwrap_or_else(|| text.into()), |text, markup| text.replace(markup, ""))
        .replace("\\{", "{")
        .replace("\\}", "}")
        .replace("\\_", "_")
        .replace("= <{", "= ({")
        .replace("}>", "})")
        .replace("<br>", " ");
    let all: Vec<(usize, String)> = (1..).zip(text.lines().map(without_bullet)).collect();
    let (mut joined, mut rest) = (Vec::new(), &all[..]);
    while let Some((number, _)) = rest.first() {
        let mut depth = 0;
        let is_closed = |(_, line): &(usize, String)| {
            depth += line.matches(['{', '(']).count().cast_signed()
                - line.matches(['}', ')']).count().cast_signed();
            depth <= 0
        };
        let last = rest.iter().take(MOST_JOINED_LINES).position(is_closed).unwrap_or(0);
        let parts: Vec<&str> = rest[..=last].iter().map(|(_, line)| &**line).collect();
        joined.push((*number, parts.join("\n")));
        rest = &rest[last + 1..];
    }
    joined.retain(|(_, line)| line.contains(|it: char| it.is_alphanumeric() || "{∅".contains(it)));
    joined
}

fn without_bullet(line: &str) -> String {
    let line = line.split("//").next().unwrap_or(line).trim().trim_end_matches('\\');
    if line.starts_with('|') && line.ends_with('|') {
        return line.replace('|', " ").trim().into();
    }
    let is_bullet = |word: &str| {
        let number = word.strip_suffix(['.', ')']).map(|it| it.trim_start_matches('('));
        word.chars().all(|it| "#-*+•◦>".contains(it))
            || number.is_some_and(|it| {
                (1..=3).contains(&it.len()) && it.chars().all(char::is_alphanumeric)
            })
    };
    line.split_once([' ', '\t'])
        .filter(|(word, _)| is_bullet(word))
        .map_or(line, |it| it.1)
        .trim()
        .into()
}

pub(in crate::formats) fn tokens(line: &str) -> Vec<Token<'_>> {
    let (mut found, mut rest) = (Vec::new(), line.trim_start());
    // Once one bracket is never closed, no other is looked for, so that the time stays linear.
    let mut may_close = true;
    while let Some(first) = rest.chars().next() {
        let (token, length) = match first {
            _ if let Some((token, length)) = arrow(rest) => (Some(token), length),
            '(' | '{' | '[' | '⟨' => match may_close.then(|| group_length(rest)).flatten() {
                Some(length) => (Some(Token::Group(&rest[..length])), length),
                None => {
                    may_close = false;
                    (None, first.len_utf8())
                }
            },
            '"' if let Some(end) =
                rest[1..].find(['"', '\n']).filter(|&it| rest[1 + it..].starts_with('"')) =>
            {
                (Some(Token::Word(unquoted(&rest[..end + 2]))), end + 2)
            }
            ')' | '}' | ']' | '⟩' => (None, first.len_utf8()),
            '=' => (Some(Token::Equals), 1),
            ':' if rest.starts_with(":=") => (Some(Token::Equals), 2),
            ':' | '：' => (Some(Token::Colon), first.len_utf8()),
            ',' | '，' => (Some(Token::Comma), first.len_utf8()),
            ';' | '.' if ends_word(rest) => (Some(Token::Stop), 1),
            _ => {
                let end = rest
                    .char_indices()
                    .skip(1)
                    .map(|(at, _)| at)
                    .find(|&at| ends_word(&rest[at..]));
                let length = end.unwrap_or(rest.len());
                let length = length + subscript_length(&rest[..length], &rest[length..]);
                (Some(Token::Word(unquoted(&rest[..length]))), length)
            }
        };
        found.extend(token);
        let gap = &rest[length..rest.len() - rest[length..].trim_start().len()];
        found.extend((gap.contains('\n') && token != Some(Token::Comma)).then_some(Token::Stop));
        rest = &rest[length + gap.len()..];
    }
    found
}

/// The braces of `q_{10}` are part of the name, and no set.
fn subscript_length(word: &str, after: &str) -> usize {
    let inside = after.strip_prefix('{').filter(|_| word.len() > 1 && word.ends_with('_'));
    let rest = inside.and_then(|it| it.trim_start_matches(char::is_alphanumeric).strip_prefix('}'));
    rest.map_or(0, |rest| after.len() - rest.len())
}

fn ends_word(rest: &str) -> bool {
    let is_full_stop =
        rest.strip_prefix('.').is_some_and(|it| it.is_empty() || it.starts_with(' '));
    rest.starts_with(|it: char| it.is_whitespace() || "(){}[]⟨⟩=:,;，：".contains(it))
        || is_full_stop
        || arrow(rest).is_some()
}

fn arrow(text: &str) -> Option<(Token<'_>, usize)> {
    if let Some(plain) = ARROWS.iter().find(|it| text.starts_with(**it)) {
        return Some((Token::Arrow, plain.len()));
    }
    let is_dash = |it: char| "-–—─".contains(it);
    let after = text.strip_prefix(is_dash)?;
    let after = after.strip_prefix(is_dash).unwrap_or(after);
    let mut signs = after.char_indices().take(LONGEST_ARROW_LABEL);
    let (end, tip) = signs.find(|(_, it)| ">→".contains(*it))?;
    let label = after[..end].trim_matches(is_dash).trim();
    let label = label.trim_start_matches(['(', '[', '|']).trim_end_matches([')', ']', '|']);
    let is_label = !label.is_empty() && !label.contains([':', '=']) && !label.contains("--");
    (is_label && (tip == '→' || after[..end].ends_with(is_dash)))
        .then(|| (Token::Via(label), text.len() - after.len() + end + tip.len_utf8()))
}

fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let (at, closer) = text.char_indices().find(|&(_, sign)| {
        depth = depth + usize::from("({[⟨".contains(sign)) - usize::from(")}]⟩".contains(sign));
        depth == 0
    })?;
    Some(at + closer.len_utf8())
}

/// What is between a group's brackets.
pub(in crate::formats) fn inside(group: &str) -> &str {
    let mut characters = group.chars();
    characters.next();
    characters.next_back();
    characters.as_str().trim()
}

pub(super) fn unquoted(word: &str) -> &str {
    let is_quote = |it| "\"'“”‘’".contains(it);
    word.strip_prefix(is_quote).and_then(|it| it.strip_suffix(is_quote)).unwrap_or(word)
}

/// The parts of `(p, a)`.
pub(in crate::formats) fn components(group: &str) -> Vec<&str> {
    let parts = crate::text::columns::split_outside_brackets(inside(group), |it| it == ',');
    parts.into_iter().map(|part| unquoted(part.trim())).collect()
}
