//! Which encoding a file is in.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
    WINDOWS_1253,
};

/// The text, and a warning if its encoding had to be guessed.
pub(super) fn to_unicode(bytes: &[u8]) -> (Cow<'_, str>, Option<String>) {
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
    let warning = (is_guess || is_damaged).then(|| {
        format!(
            "the file is not clean Unicode text and was read as {}; if a sign came out wrong, save \
             it as UTF-8",
            encoding.name()
        )
    });
    (text, warning)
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
            .all(|c| c.is_ascii() || "δελΛΣ∑Φ∈∅Øø∪·²³→–‘’“”\u{a0}\u{3000}".contains(c))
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
