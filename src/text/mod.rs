//! Bytes to a document, and text made safe to write. Every reader of users' files starts here.

pub(crate) mod code;
pub(crate) mod columns;
pub(crate) mod document;
mod encoding;
mod error;
pub(crate) mod escape;
pub(crate) mod excerpt;
pub(crate) mod fence;
pub(crate) mod foreign;
pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod layers;
pub(crate) mod layout;
mod markdown;
mod numeral;
mod rtf;
pub(crate) mod spreadsheet;
mod symbol_list;
pub(crate) mod toml_text;
pub(crate) mod typeset;
mod word;
pub(crate) mod wording;
pub(crate) mod words;
pub(crate) mod wrapping;
pub(crate) mod xml;

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::{UnicodeNormalization, is_nfc};

pub(crate) use document::Document;
pub(crate) use error::PROSE;
pub use error::ReadError;
pub(crate) use excerpt::Excerpt;
pub(crate) use symbol_list::listed_symbols;

pub(crate) struct Decoded<'a> {
    /// In NFC, with `\n` for every line ending and a plain space for every no-break one.
    pub(crate) text: Cow<'a, str>,
    /// Set if the encoding had to be guessed.
    pub(crate) warning: Option<String>,
}

/// For a teacher's file. A student's is a [`Document`].
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, ReadError> {
    let Decoded { text, warning } = decode_keeping_html(bytes)?;
    Ok(Decoded { text: if html::is_html(&text) { from_html(&text).into() } else { text }, warning })
}

fn decode_keeping_html(bytes: &[u8]) -> Result<Decoded<'_>, ReadError> {
    if let Some(kind) = foreign::kind(bytes) {
        return Err(ReadError::OtherKind(kind));
    }
    let (text, warning) = encoding::to_unicode(bytes);
    let text = match clean(text) {
        text if rtf::is_rtf(&text) => clean(rtf::to_text(&text).into()),
        text => text,
    };
    if text.contains('\0') {
        return Err(ReadError::OtherKind("not a text file"));
    }
    Ok(Decoded { text, warning })
}

pub(crate) fn from_html(html: &str) -> String {
    html::to_text(html).map_or(html::PICTURE.into(), |text| clean(text.into()).into_owned())
}

/// Whether it has only ASCII and ideographs, which need no cleaning. Large alphabets use those.
fn is_settled(text: &str) -> bool {
    // In UTF-8, U+4000 to U+9FFF begin with these bytes. A fold has no branch, and so is quick.
    let is_plain = |byte: u8| byte < 0xc0 || (0xe4..=0xe9).contains(&byte);
    text.is_ascii() || text.bytes().fold(true, |all, byte| all & is_plain(byte))
}

fn clean(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if !is_settled(&text) {
        let plain = |character| match character {
            '\u{a0}' | '\u{2007}' | '\u{202f}' => Some(' '),
            '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
            '\u{200b}' | '\u{2060}' | '\u{feff}' => None,
            other => Some(other),
        };
        let spaced: String = text.chars().filter_map(plain).collect();
        text = if is_nfc(&spaced) { spaced.into() } else { spaced.nfc().collect() };
    }
    text
}

/// The line, counted from 1, that holds this byte.
pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Whether the word is one of the list, which has spaces between its words.
pub(crate) fn is_among(list: &str, word: &str) -> bool {
    // Most words are in no list, and a search tells so far faster than splitting does.
    list.contains(word) && list.split(' ').any(|known| known == word)
}

/// The known word that is spelled most like the typed one, if any is like it.
pub(crate) fn nearest<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    let likeness = |name: &str| strsim::jaro_winkler(&typed.to_lowercase(), name);
    let alike = known.iter().copied().filter(|name| likeness(name) >= 0.7);
    alike.max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
}

/// Where a slice of the text lies in it.
pub(crate) fn range_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// The start of a piece of user text, for quoting in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown = text
        .chars()
        .take(LONGEST)
        .map(|character| if character.is_control() { ' ' } else { character });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

/// A name with a picture, such as `␊`, for each control character, so that it cannot forge a line.
pub(crate) fn one_line(name: &str) -> String {
    let shown = |character: char| match character {
        '\0'..'\u{20}' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}' => '\u{fffd}',
        _ => character,
    };
    name.chars().map(shown).collect()
}

/// FNV-1a. It is stored in files, so it must never change.
pub(crate) fn fingerprint(content: &[u8]) -> u64 {
    content.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}
