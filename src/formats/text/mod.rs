//! Bytes to clean text. Every reader of users' files starts here.

pub(super) mod fence;
mod foreign;
pub(super) mod html;
mod rtf;

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
    WINDOWS_1253,
};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::ReadError;
pub(crate) use foreign::kind as foreign_kind;

pub(crate) struct Decoded<'a> {
    /// In NFC, with `\n` for every line ending and a plain space for every no-break one.
    pub(crate) text: Cow<'a, str>,
    /// Set if the encoding had to be guessed, or markup may have changed the text.
    pub(crate) warning: Option<String>,
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, ReadError> {
    if let Some(kind) = foreign::kind(bytes) {
        return Err(ReadError::OtherKind(kind));
    }
    let (encoding, mark_length, is_guess) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (encoding, length, false),
        None => match unmarked_utf16(bytes) {
            Some(encoding) => (encoding, 0, false),
            None if std::str::from_utf8(bytes).is_ok() => (UTF_8, 0, false),
            None => declared_in_xml(bytes)
                .map_or_else(|| (guess(bytes), 0, true), |encoding| (encoding, 0, false)),
        },
    };
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    let mut doubt = None;
    let text = match clean(text) {
        text if rtf::is_rtf(&text) => clean(rtf::to_text(&text).into()),
        text if html::is_html(&text) => {
            doubt = html::doubt(&text);
            from_html(&text)?.into()
        }
        text => text,
    };
    if text.contains('\0') {
        return Err(ReadError::OtherKind("not a text file"));
    }
    let warning = (is_guess || is_damaged).then(|| {
        format!(
            "the file is not clean Unicode text and was read as {}; if a sign came out wrong, save it as UTF-8",
            encoding.name()
        )
    });
    Ok(Decoded { text, warning: warning.or(doubt) })
}

pub(super) fn from_html(html: &str) -> Result<String, ReadError> {
    html::to_text(html)
        .map(|text| clean(text.into()).into_owned())
        .ok_or(ReadError::OtherKind("an image"))
}

/// Text that is mostly ASCII has a zero in every other byte in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(512)].chunks_exact(2);
    let zeros_at =
        |side: usize| pairs.clone().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    let is_mostly = |zeros: usize| bytes.len().is_multiple_of(2) && 3 * zeros > pairs.len();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, side)| is_mostly(zeros_at(side)))
        .map(|(encoding, _)| encoding)
}

/// JFLAP declares UTF-8 whatever it writes, so that one declaration is not believed.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after_key = std::str::from_utf8(declaration).ok()?.split_once("encoding")?.1;
    Encoding::for_label(after_key.split(['"', '\'']).nth(1)?.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let (sound, damaged) = bytes.utf8_chunks().fold((0, 0), |(sound, damaged), chunk| {
        (
            sound + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            damaged + chunk.invalid().len(),
        )
    });
    if sound > damaged {
        return UTF_8;
    }
    // An answer is too short for statistics, but its few signs are ones that we know.
    let has_only_known_signs = |encoding: &&'static Encoding| {
        encoding
            .decode_without_bom_handling(bytes)
            .0
            .chars()
            .all(|c| c.is_ascii() || "ελΛΣ∑Φ∅Øø∪·²³→–‘’“”\u{a0}\u{3000}".contains(c))
    };
    if let Some(encoding) = [WINDOWS_1252, WINDOWS_1253, GBK, SHIFT_JIS, EUC_KR, BIG5, MACINTOSH]
        .into_iter()
        .find(has_only_known_signs)
    {
        return encoding;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

fn clean(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if !text.is_ascii() {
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

/// The start of a piece of user text, for quoting in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown = text
        .chars()
        .take(LONGEST)
        .map(|character| if character.is_control() { ' ' } else { character });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

/// FNV-1a. It is stored in files, so it must never change.
pub(crate) fn fingerprint(content: &[u8]) -> u64 {
    content.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}
