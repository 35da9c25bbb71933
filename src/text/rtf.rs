//! The text of an RTF file, which TextEdit and WordPad save by default.

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

/// Groups that hold no text of the document.
const HIDDEN_GROUPS: [&str; 8] =
    ["fonttbl", "colortbl", "stylesheet", "info", "pict", "header", "footer", "listtable"];

/// What the Symbol font shows for the codes that a regex needs.
const SYMBOL_FONT: [(u32, char); 9] = [
    (0x2a, '*'),
    (0x53, 'Σ'),
    (0x64, 'δ'),
    (0x65, 'ε'),
    (0x6c, 'λ'),
    (0xae, '→'),
    (0xc6, '∅'),
    (0xc8, '∪'),
    // Wingdings has this arrow, which Word makes out of `-->`.
    (0xe0, '→'),
];

/// The character that is shown. Word also writes the font's codes in the private range from F000.
pub(super) fn in_symbol_font(typed: char, is_in_the_font: bool) -> char {
    let is_typed =
        |code| u32::from(typed) == 0xf000 + code || (is_in_the_font && u32::from(typed) == code);
    SYMBOL_FONT.iter().find(|(code, _)| is_typed(*code)).map_or(typed, |it| it.1)
}

#[derive(Clone, Copy, Default)]
struct Group {
    is_hidden: bool,
    /// Struck out, deleted as a tracked change, or made invisible.
    is_struck: bool,
    is_raised: bool,
    is_in_symbol_font: bool,
    /// How many stand-in characters follow each `\u`.
    stand_ins: Option<usize>,
}

struct Reader {
    units: Vec<u16>,
    group: Group,
    outer_groups: Vec<Group>,
    code_page: &'static Encoding,
    symbol_font: Option<i32>,
    is_in_superscript: bool,
    to_skip: usize,
}

pub(super) fn is_rtf(text: &str) -> bool {
    text.trim_start().starts_with("{\\rtf")
}

/// Superscripts come out as `^{…}`.
pub(super) fn to_text(rtf: &str) -> String {
    let mut reader = Reader {
        units: Vec::new(),
        group: Group::default(),
        outer_groups: Vec::new(),
        code_page: WINDOWS_1252,
        symbol_font: symbol_font(rtf),
        is_in_superscript: false,
        to_skip: 0,
    };
    let mut characters = rtf.trim().chars();
    while let Some(character) = characters.next() {
        match character {
            '{' => reader.outer_groups.push(reader.group),
            '}' => reader.group = reader.outer_groups.pop().unwrap_or_default(),
            '\\' => characters = reader.control(characters.as_str()).chars(),
            '\n' | '\r' | '\0' => {}
            _ => reader.emit(character),
        }
    }
    reader.group = Group::default();
    reader.emit('\n');
    String::from_utf16_lossy(&reader.units)
}

/// Its number in the table of fonts.
fn symbol_font(rtf: &str) -> Option<i32> {
    let entry =
        rtf[..rtf.find(" Symbol;").or_else(|| rtf.find("}Symbol;"))?].rsplit_once("{\\f")?.1;
    entry[..entry.find(|c: char| !c.is_ascii_digit())?].parse().ok()
}

impl Reader {
    /// Reads what follows a backslash, and returns the rest.
    fn control<'a>(&mut self, text: &'a str) -> &'a str {
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
        if word.is_empty() {
            return self.control_symbol(text);
        }
        let digits =
            rest.strip_prefix('-').unwrap_or(rest).trim_start_matches(|c: char| c.is_ascii_digit());
        let number: Option<i32> = rest[..rest.len() - digits.len()].parse().ok();
        match (word, number) {
            ("par" | "line" | "row", _) => self.emit('\n'),
            ("tab" | "cell", _) => self.emit('\t'),
            ("lquote" | "rquote", _) => self.emit('\''),
            ("ldblquote" | "rdblquote", _) => self.emit('"'),
            ("endash" | "emdash", _) => self.emit('–'),
            ("bullet", _) => self.emit('•'),
            ("u", Some(unit)) => {
                self.to_skip = 0;
                self.emit_units(&[unit as u16]);
                self.to_skip = self.group.stand_ins.unwrap_or(1);
            }
            ("f", Some(_)) => self.group.is_in_symbol_font = number == self.symbol_font,
            ("uc", Some(count)) => self.group.stand_ins = usize::try_from(count).ok(),
            ("super" | "up", _) => self.group.is_raised = number != Some(0),
            ("nosupersub" | "sub", _) => self.group.is_raised = false,
            ("strike" | "striked" | "deleted" | "v", _) => self.group.is_struck = number != Some(0),
            ("plain", _) => (self.group.is_raised, self.group.is_struck) = (false, false),
            ("mac", _) => self.code_page = MACINTOSH,
            ("ansicpg", Some(page)) => {
                self.code_page = Encoding::for_label(format!("windows-{page}").as_bytes())
                    .unwrap_or(self.code_page)
            }
            _ => self.group.is_hidden |= HIDDEN_GROUPS.contains(&word),
        }
        digits.strip_prefix(' ').unwrap_or(digits)
    }

    fn control_symbol<'a>(&mut self, text: &'a str) -> &'a str {
        let mut characters = text.chars();
        match characters.next() {
            Some('\'') => {
                let Some((hex, rest)) = characters.as_str().split_at_checked(2) else { return "" };
                let byte = [u8::from_str_radix(hex, 16).unwrap_or(b'?')];
                self.code_page
                    .decode_without_bom_handling(&byte)
                    .0
                    .chars()
                    .for_each(|character| self.emit(character));
                return rest;
            }
            Some('*') => self.group.is_hidden = true,
            Some('~') => self.emit(' '),
            Some('\n' | '\r') => self.emit('\n'),
            Some(literal @ ('\\' | '{' | '}')) => self.emit(literal),
            _ => {}
        }
        characters.as_str()
    }

    fn emit(&mut self, character: char) {
        self.emit_units(character.encode_utf16(&mut [0; 2]));
    }

    fn emit_units(&mut self, units: &[u16]) {
        let typed = if let [unit] = units { char::from_u32((*unit).into()) } else { None };
        let sign = typed.map(|it| [in_symbol_font(it, self.group.is_in_symbol_font) as u16]);
        let units = sign.as_ref().map_or(units, |sign| sign);
        if self.to_skip > 0 {
            self.to_skip -= 1;
        } else if !self.group.is_hidden && (!self.group.is_struck || units == [0x0a]) {
            let is_space = matches!(units, [0x0a | 0x20]);
            let is_raised = self.group.is_raised && !is_space;
            if is_raised != self.is_in_superscript {
                self.is_in_superscript = is_raised;
                self.units.extend(if is_raised { "^{" } else { "}" }.encode_utf16());
            }
            self.units.extend(units);
        }
    }
}
