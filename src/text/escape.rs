//! Users' text inside XML, Markdown, TOML and JSON, where it must stay text.

use crate::regex::is_typable;

pub(crate) fn escape_xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            // XML has no way to write most of these.
            _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                escaped.push('\u{fffd}')
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

pub(crate) fn escape_markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if "\\`*_[]<>|&#~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

/// TOML or JSON with an escape for each character that decoding would change. All lie in strings.
pub(crate) fn escape_untypable(text: &str) -> String {
    let escaped = |character: char| match u16::try_from(u32::from(character)) {
        Ok(code) if !character.is_ascii() && !is_typable(character) => format!("\\u{code:04x}"),
        _ => character.into(),
    };
    text.chars().map(escaped).collect()
}
