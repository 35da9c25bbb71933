//! Files that are no text at all, named by their first bytes.

use std::io::{Cursor, Read};

use zip::ZipArchive;

const PDF: &str = "a PDF";
pub(crate) const IMAGE: &str = "an image";
pub(super) const WORD: &str = "a Word file";
const EXCEL: &str = "an Excel file";
const OFFICE: &str = "a Word file or another office document";

/// Whether a teacher could open a file of this kind and read an answer in it.
pub(super) fn is_legible(kind: &str) -> bool {
    [PDF, IMAGE, WORD, EXCEL, OFFICE].contains(&kind)
}

pub(crate) fn is_pdf(bytes: &[u8]) -> bool {
    kind(bytes) == Some(PDF)
}

/// The media type of a picture that every browser shows.
pub(crate) fn picture_type(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes.get(..4).filter(|_| kind(bytes) == Some(IMAGE))? {
        [0x89, ..] => "image/png",
        [0xff, ..] => "image/jpeg",
        [b'G', ..] => "image/gif",
        [b'B', ..] => "image/bmp",
        [b'R', ..] => "image/webp",
        _ => return None,
    })
}

/// The pictures in a document that is a zip inside, as those of Word, LibreOffice and Pages are, in
/// the order of Word's text, or else of their names. No more than `most_bytes` are unpacked.
pub(crate) fn pictures_in(bytes: &[u8], most_bytes: usize) -> Vec<Vec<u8>> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return Vec::new() };
    let is_picture = |name: &String| {
        let extension = name.rsplit('.').next().unwrap_or_default().to_lowercase();
        super::is_among("png jpg jpeg gif bmp webp", &extension)
    };
    let names = archive.file_names().flatten().map(String::from);
    let mut names = Vec::from_iter(names.filter(is_picture));
    names.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    let places = super::word::picture_places(&mut archive);
    names.sort_by_key(|name| places.get(name).copied().unwrap_or(usize::MAX));
    let mut left = most_bytes;
    let unpack = |name: &String| {
        let mut picture = Vec::new();
        let outcome = archive.by_name(name).ok()?.take(left as u64).read_to_end(&mut picture);
        left -= picture.len();
        (outcome.is_ok() && left > 0 && picture_type(&picture).is_some()).then_some(picture)
    };
    names.iter().filter_map(unpack).collect()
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
