//! Files that are no text at all, named by their first bytes.

const PDF: &str = "a PDF";
pub(crate) const IMAGE: &str = "an image";
pub(super) const WORD: &str = "a Word file";
const EXCEL: &str = "an Excel file";
const OFFICE: &str = "a Word file or another office document";

/// Whether a teacher could open a file of this kind and read an answer in it.
pub(super) fn is_legible(kind: &str) -> bool {
    [PDF, IMAGE, WORD, EXCEL, OFFICE].contains(&kind)
}

/// What the file is, as it would end the sentence "this is …".
pub(crate) fn kind(bytes: &[u8]) -> Option<&'static str> {
    let start = &bytes[..bytes.len().min(4096)];
    let holds = |needle: &[u8]| start.windows(needle.len()).any(|window| window == needle);
    Some(match start {
        [b'%', b'P', b'D', b'F', b'-', ..] => PDF,
        [0x89, b'P', b'N', b'G', ..]
        | [0xff, 0xd8, 0xff, ..]
        | [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..]
        | [b'I', b'I', b'*', 0, ..]
        | [b'M', b'M', 0, b'*', ..]
        | [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..]
        | [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..]
        | [0, 0, 0, _, b'f', b't', b'y', b'p', ..] => IMAGE,
        [b'P', b'K', 3, 4, ..] if holds(b"word/") => WORD,
        [b'P', b'K', 3, 4, ..] if holds(b"xl/") => EXCEL,
        [b'P', b'K', 3, 4, ..] if holds(b"[Content_Types]") || holds(b"opendocument") => OFFICE,
        [b'P', b'K', 3, 4, ..] => "a zip archive, or a Word file",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => OFFICE,
        [0xac, 0xed, 0, 5, ..] => "a file of JFLAP 3 or earlier",
        _ => return None,
    })
}
