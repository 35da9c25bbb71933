//! A programmer's regex that is set in LaTeX, where `\d` is `$\backslash$d` and `a*` is `a^*`.

use super::is_among;
use super::latex::{Scanner, Token, is_known_command, plain};

const BACKSLASHES: [&str; 7] = [
    PRINTED_BACKSLASH,
    r"\textbackslash",
    r"\backslash",
    r"\setminus",
    r"\char`\\",
    r"\char92",
    r"\symbol{92}",
];

/// Stands for a backslash that is printed, so that it begins no command.
const PRINTED_BACKSLASH: &str = "∖";

/// Whether it has a command or a raised operator. `\bcat` and `\sum` are escapes before letters.
pub(crate) fn has_latex(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    while let Some(token) = scanner.next() {
        let Token::Command(name) = token else { continue };
        let argument = scanner.rest.strip_prefix('{').unwrap_or_default();
        let has_argument = argument.starts_with(|it: char| !it.is_ascii_digit() && it != ',');
        if name.len() > 3 && is_known_command(name)
            || name.len() > 1 && has_argument
            || is_among("mid cup ast tt char symbol verb Verb lstinline mint", name)
        {
            return true;
        }
    }
    text.contains(PRINTED_BACKSLASH) || with_operators_lowered(text) != text
}

/// What the page shows, as a programmer would type it.
pub(crate) fn as_printed(source: &str) -> String {
    let mut source = source.to_string();
    for command in BACKSLASHES {
        for end in ["{}", " ", ""] {
            source = source.replace(&format!("{command}{end}"), PRINTED_BACKSLASH);
        }
    }
    let shown = plain(&source).replace(PRINTED_BACKSLASH, "\\").replace('∪', "|");
    with_operators_lowered(shown.trim())
}

/// `a^*`, `a^{+}` and `a^{3}` without the caret. Nobody repeats an anchor.
pub(crate) fn with_operators_lowered(text: &str) -> String {
    let (mut lowered, mut rest, mut is_in_class) = (String::new(), text, false);
    while let Some(sign) = rest.chars().next() {
        let escaped = rest.chars().nth(1).filter(|_| sign == '\\').map_or(0, char::len_utf8);
        let (mut taken, after) = rest.split_at(sign.len_utf8() + escaped);
        rest = after;
        is_in_class = sign == '[' || is_in_class && sign != ']';
        if sign == '^' && !is_in_class && !lowered.is_empty() && !lowered.ends_with(['(', '|']) {
            match after.as_bytes() {
                [b'{', b'*' | b'+' | b'?', b'}', ..] => (taken, rest) = (&after[1..2], &after[3..]),
                [b'*' | b'+' | b'?', ..] | [b'{', b'0'..=b'9', ..] => taken = "",
                _ => {}
            }
        }
        lowered += taken;
    }
    lowered
}
