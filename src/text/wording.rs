//! Small pieces of the sentences that people read.

use super::one_line;
use crate::automata::Alphabet;
use crate::regex::class_text;

/// Each blank symbol, and the sign that shows it.
pub(crate) const SIGNS: [(char, char); 3] = [(' ', '␣'), ('\t', '⇥'), ('\n', '↵')];

/// Symbols with a sign for each space and control character.
pub(crate) fn visible(symbols: impl ToString) -> String {
    let sign = |symbol| SIGNS.iter().find(|(blank, _)| *blank == symbol).map_or(symbol, |it| it.1);
    one_line(&symbols.to_string().chars().map(sign).collect::<String>())
}

/// A typed word with the symbols that `␣`, `\n` and `\"` stand for, where the alphabet has them.
pub(crate) fn unescaped(word: &str, alphabet: &Alphabet) -> String {
    let (mut plain, mut characters) = (String::new(), word.chars().peekable());
    while let Some(character) = characters.next() {
        let escapes = [('\n', 'n'), ('\t', 't'), ('"', '"'), ('\\', '\\')];
        let meant = |table: &[(char, char)], typed| {
            table.iter().find(|it| Some(it.1) == typed && alphabet.contains(it.0)).map(|it| it.0)
        };
        let escaped = meant(&escapes, characters.peek().copied()).filter(|_| character == '\\');
        characters.next_if(|_| escaped.is_some());
        plain.push(escaped.or(meant(&SIGNS, Some(character))).unwrap_or(character));
    }
    plain
}

/// `{a, b}`, or a class if that would be long.
pub(crate) fn symbol_set(symbols: &Alphabet) -> String {
    if symbols.is_wide() {
        return class_text(symbols.symbols(), None);
    }
    format!("{{{}}}", Vec::from_iter(symbols.iter().map(visible)).join(", "))
}

/// A word in quotes, or the empty word by name.
pub(crate) fn word(word: &str) -> String {
    const LONGEST: usize = 200;
    const SHOWN_END: usize = 50;
    match word.chars().count() {
        0 => "the empty word".into(),
        1..=LONGEST if word.contains('"') => format!("“{}”", visible(word)),
        1..=LONGEST => format!("\"{}\"", visible(word)),
        length => {
            let end = |from| visible(String::from_iter(word.chars().skip(from).take(SHOWN_END)));
            format!("\"{}…{}\" ({length} symbols)", end(0), end(length - SHOWN_END))
        }
    }
}

pub(crate) fn words(list: &[String]) -> String {
    listed(list.iter().map(|each| word(each)))
}

/// `ε, a, ab`
pub(crate) fn bare_words(words: &[String]) -> String {
    let shown = |word: &String| match word.is_empty() {
        true => "ε".into(),
        false if word.contains([',', 'ε']) => format!("\"{}\"", visible(word)),
        false => visible(word),
    };
    Vec::from_iter(words.iter().map(shown)).join(", ")
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Points that are added or taken off: `+2`, `-1.5`, `0`.
pub(crate) fn signed(points: f64) -> String {
    let points = (points * 1e4).round() / 1e4;
    if points == 0.0 { "0".into() } else { format!("{points:+}") }
}

/// A message as a sentence of its own. What follows its first line, such as a caret, stays as it
/// is.
pub(crate) fn sentence(message: &str) -> String {
    let (first_line, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
    let mut characters = first_line.chars();
    let capital = characters.next().into_iter().flat_map(char::to_uppercase);
    format!("{}.{rest}", capital.chain(characters).collect::<String>())
}
