use crate::regex::Caret;

/// Why a text is not a key. It displays with the line and a caret under the place.
#[derive(Clone, Debug, thiserror::Error)]
#[error("line {}, column {}: {message}\n{}", caret.line, caret.column, caret.excerpt)]
pub(crate) struct KeyError {
    message: String,
    caret: Caret,
}

impl KeyError {
    pub(super) fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        Self { message: message.into(), caret: Caret::new(text, offset) }
    }
}
