//! The numbers of a document's lists, written as an answer sheet's labels are.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numeral {
    Arabic,
    Letter,
    Roman,
}

impl Numeral {
    pub(super) fn text(self, number: u32) -> String {
        const ONES: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
        match (self, number) {
            (Self::Letter, 1..=26) => char::from(b'a' - 1 + number as u8).into(),
            (Self::Roman, 1..=39) => "x".repeat(number as usize / 10) + ONES[number as usize % 10],
            _ => number.to_string(),
        }
    }

    /// An inner list's `1` is in parentheses, so that it cannot pass for problem 1.
    pub(super) fn label(self, number: u32, is_inner: bool) -> String {
        match self {
            Self::Arabic if !is_inner => format!("{number}. "),
            _ => format!("({}) ", self.text(number)),
        }
    }
}
