//! Parsing TOML with errors that a teacher can act on, and quoting text for it.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{ReadError, line_of};

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    toml::from_str(text).map_err(|error| {
        let line = error.span().map(|span| line_of(text, span.start));
        let source = line.and_then(|line| text.lines().nth(line - 1)).unwrap_or_default();
        let message = error.message().trim_end();
        let message = nearest_known(message).unwrap_or_else(|| {
            format!("{}{}", message.replace("field `", "key `"), hint(message, source))
        });
        ReadError::Malformed { line, message, is_unclear: false }
    })
}

/// Rewrites serde's "unknown field `x`, expected one of `a`, `b`" to name the likeliest.
fn nearest_known(message: &str) -> Option<String> {
    let (what, rest) = [("key", "unknown field `"), ("value", "unknown variant `")]
        .into_iter()
        .find_map(|(what, opening)| Some((what, message.strip_prefix(opening)?)))?;
    let (typed, known) = rest.rsplit_once("`, expected ")?;
    let known: Vec<&str> = known.split('`').skip(1).step_by(2).collect();
    let nearest = super::nearest(typed, &known)?;
    Some(format!(
        "unknown {what} `{typed}`; did you mean `{nearest}`? The {what}s here are {}",
        known.join(", ")
    ))
}

fn hint(message: &str, source: &str) -> &'static str {
    if source.contains(['“', '”', '‘', '’']) {
        "; this line has curly quotes, and TOML needs straight ones (\")"
    } else if message.contains("escape") || (source.contains('\\') && source.contains('"')) {
        "; put text with backslashes in single quotes, as in '(a \\cup b)^*'"
    } else {
        ""
    }
}

/// A string, number or list as a TOML value.
pub(crate) fn inline(value: &impl Serialize) -> String {
    toml::Value::try_from(value).map(|value| value.to_string()).unwrap_or_default()
}

pub(crate) fn quoted(text: &str) -> String {
    inline(&text)
}

/// A key, bare where TOML allows that.
pub(crate) fn key(text: &str) -> String {
    let is_bare =
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
    if is_bare { text.into() } else { one_line_string(text) }
}

/// JSON's strings are valid TOML.
pub(crate) fn one_line_string(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
