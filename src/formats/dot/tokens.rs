//! The tokens of Graphviz's DOT language.

use crate::formats::ReadError;
use crate::text::latex::Scanner;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// Without quotes, so it may be a keyword.
    Word(String),
    Quoted(String),
    Html(String),
    /// `->` or `--`.
    Edge,
    Sign(char),
    End,
}

/// The next token, after any comments.
pub(super) fn next(scanner: &mut Scanner) -> Result<Token, ReadError> {
    skip_comments(scanner);
    if scanner.eat("->") || scanner.eat("--") {
        return Ok(Token::Edge);
    }
    let rest = scanner.rest;
    let is_in_word = |it: char| it.is_ascii_alphanumeric() || "_.".contains(it) || !it.is_ascii();
    let Some(first) = rest.chars().next() else { return Ok(Token::End) };
    scanner.rest = &rest[first.len_utf8()..];
    match first {
        '"' | '“' | '”' => quoted(scanner, first).map(Token::Quoted),
        '<' => html(scanner).map(Token::Html),
        _ if is_in_word(first) || first == '-' => {
            scanner.rest = scanner.rest.trim_start_matches(is_in_word);
            Ok(Token::Word(rest[..rest.len() - scanner.rest.len()].into()))
        }
        _ => Ok(Token::Sign(first)),
    }
}

fn skip_comments(scanner: &mut Scanner) {
    loop {
        if scanner.eat("//") || scanner.eat("#") {
            scanner.until("\n");
        } else if scanner.eat("/*") {
            scanner.until("*/");
        } else {
            return scanner.rest = scanner.rest.trim_start();
        }
    }
}

/// Only `\"` and a backslash before a line break are the language's. The others are a label's.
fn quoted(scanner: &mut Scanner, opening: char) -> Result<String, ReadError> {
    let (mut text, mut characters) = (String::new(), scanner.rest.chars());
    while let Some(character) = characters.next() {
        if character == '"' || (opening != '"' && "“”".contains(character)) {
            scanner.rest = characters.as_str();
            if !(scanner.eat("+") && scanner.eat("\"")) {
                return Ok(text);
            }
            characters = scanner.rest.chars();
            continue;
        }
        match (character == '\\').then(|| characters.next()).flatten() {
            Some('"') => text.push('"'),
            Some('\n') => {}
            escaped => text.extend([character].into_iter().chain(escaped)),
        }
    }
    Err(ReadError::malformed("a quotation mark is never closed; add its partner"))
}

fn html(scanner: &mut Scanner) -> Result<String, ReadError> {
    let mut depth = 1_usize;
    let end = scanner.rest.find(|character| {
        depth = depth + usize::from(character == '<') - usize::from(character == '>');
        depth == 0
    });
    let end = end.ok_or_else(|| ReadError::malformed("a `<` is never closed; add its partner"))?;
    let text = scanner.rest[..end].into();
    scanner.rest = &scanner.rest[end + 1..];
    Ok(text)
}
