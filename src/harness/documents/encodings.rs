//! The ways in which editors save text.

#[derive(Clone, Copy, Debug)]
pub(super) enum Encoding {
    Utf8,
    Marked,
    Crlf,
    Cr,
    NoBreakSpaces,
    Utf16 {
        is_big_endian: bool,
        is_marked: bool,
    },
    /// Windows' Western or Greek one, if it has all of the text's signs.
    CodePage,
}

pub(super) const ALL: [Encoding; 12] = [
    Encoding::Utf8,
    Encoding::Utf8,
    Encoding::Utf8,
    Encoding::Marked,
    Encoding::Crlf,
    Encoding::Cr,
    Encoding::NoBreakSpaces,
    Encoding::Utf16 { is_big_endian: false, is_marked: true },
    Encoding::Utf16 { is_big_endian: true, is_marked: true },
    Encoding::Utf16 { is_big_endian: false, is_marked: false },
    Encoding::Utf16 { is_big_endian: true, is_marked: false },
    Encoding::CodePage,
];

/// The signs that have one code in both pages, or else only a Greek one.
const CODES: [(char, u8); 6] =
    [('²', 0xb2), ('³', 0xb3), ('Σ', 0xd3), ('δ', 0xe4), ('ε', 0xe5), ('λ', 0xeb)];

impl Encoding {
    pub(super) fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Marked => format!("\u{feff}{text}").into(),
            Self::Crlf => text.replace('\n', "\r\n").into(),
            Self::Cr => text.replace('\n', "\r").into(),
            Self::NoBreakSpaces => text.replace(' ', "\u{a0}").into(),
            Self::Utf16 { is_big_endian, is_marked } => {
                let text = text.replace('\n', "\r\n");
                let units = is_marked.then_some(0xfeff).into_iter().chain(text.encode_utf16());
                let bytes = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                units.flat_map(bytes).collect()
            }
            Self::CodePage => {
                let code = |sign: char| match sign.is_ascii() {
                    true => Some(sign as u8),
                    false => CODES.iter().find(|it| it.0 == sign).map(|it| it.1),
                };
                text.chars().map(code).collect::<Option<_>>().unwrap_or_else(|| text.into())
            }
        }
    }
}
