//! A key's words, numbers, quoted texts and signs.

use super::KeyError;

/// Longest first.
const SIGNS: [&str; 16] =
    ["==", "!=", "<=", ">=", "&&", "||", "<", ">", "≠", "≤", "≥", "(", ")", ",", "%", "="];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    Digits(&'a str),
    /// Without its quotes. A backslash in it stays.
    Quoted(&'a str),
    Sign(&'a str),
    End,
}

/// Each with the place where it begins. The last is `End`.
pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, usize)>, KeyError> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let at = text.len() - rest.len();
        let run =
            |holds: fn(char) -> bool| &rest[..rest.len() - rest.trim_start_matches(holds).len()];
        let (token, length) = match first {
            '"' | '\'' | '“' | '”' => {
                let inside = &rest[first.len_utf8()..];
                let (end, closer) = closing_quote(inside, first).ok_or_else(|| {
                    KeyError::new(text, at, "this quote is never closed; add its partner")
                })?;
                (Token::Quoted(&inside[..end]), first.len_utf8() + end + closer.len_utf8())
            }
            '0'..='9' => {
                let digits = run(|it| it.is_ascii_digit());
                (Token::Digits(digits), digits.len())
            }
            _ if first.is_alphabetic() => {
                let word = run(|it| it.is_alphanumeric() || it == '_');
                (Token::Word(word), word.len())
            }
            _ => {
                let sign = SIGNS.into_iter().find(|sign| rest.starts_with(sign));
                let sign = sign.unwrap_or(&rest[..first.len_utf8()]);
                (Token::Sign(sign), sign.len())
            }
        };
        tokens.push((token, at));
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, text.trim_end().len()));
    Ok(tokens)
}

fn closing_quote(text: &str, opening: char) -> Option<(usize, char)> {
    let mut is_escaped = false;
    text.char_indices().find(|&(_, character)| {
        let closes = character == opening || (!opening.is_ascii() && "“”".contains(character));
        let was_escaped = is_escaped;
        is_escaped = character == '\\' && !was_escaped;
        closes && !was_escaped
    })
}
