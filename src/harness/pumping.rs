//! A student's file with one or two of its stretches repeated, so that it can be made any size.

use std::ops::Range;

use arbitrary::Unstructured;

use super::generate::{below, one_in, pick};
use super::typing::Specimen;
use super::{documents, texts};
use crate::report::zip_file::{Member, pack};

pub(super) struct Pump {
    pub(super) name: String,
    text: String,
    /// In order, and apart.
    stretches: Vec<Range<usize>>,
    /// Each copy has its number after its first word, so that it names something new.
    is_numbered: bool,
}

impl Pump {
    pub(super) fn generate(choices: &mut Unstructured) -> Self {
        let (name, text) = match below(choices, 6) {
            0 => ("q1.txt".into(), String::from_utf8_lossy(&texts::regex_like(choices)).into()),
            1 | 2 => {
                let (_, document) = documents::generate(choices);
                (document.name, document.source)
            }
            _ => ("q1.txt".into(), Specimen::generate(choices).typed(choices).0),
        };
        let mut stretches =
            Vec::from_iter((0..pick(choices, &[1, 2])).map(|_| stretch(choices, &text)));
        stretches.sort_by_key(|it| it.start);
        stretches.dedup_by(|later, earlier| later.start < earlier.end);
        Self { name, text, stretches, is_numbered: one_in(choices, 2) }
    }

    /// So many copies add about this many bytes.
    pub(super) fn copies_for(&self, bytes: usize) -> usize {
        (bytes / self.stretches.iter().map(Range::len).sum::<usize>().max(4)).max(1)
    }

    pub(super) fn text(&self, copies: usize) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for range in &self.stretches {
            let stretch = &self.text[range.clone()];
            let word = stretch.find(char::is_alphanumeric).unwrap_or(stretch.len());
            let rest = stretch[word..].trim_start_matches(char::is_alphanumeric);
            let first = &stretch[..stretch.len() - rest.len()];
            text += &self.text[done..range.end];
            for copy in 0..copies {
                let number = if self.is_numbered { format!("{copy:06}") } else { String::new() };
                text.extend([first, &number, rest]);
            }
            done = range.end;
        }
        text + &self.text[done..]
    }

    pub(super) fn bytes(&self, copies: usize) -> Vec<u8> {
        let text = self.text(copies);
        let packed = || pack(&[Member::new("word/document.xml", text.clone())]).ok();
        self.name.ends_with(".docx").then(packed).flatten().unwrap_or_else(|| text.into())
    }
}

/// A few lines, a few tags, or a few words and signs.
fn stretch(choices: &mut Unstructured, text: &str) -> Range<usize> {
    let ends: [fn(char) -> bool; 4] =
        [|it| it == '\n', |it| it == '\n' || it == '>', |it| !it.is_alphanumeric(), |_| true];
    let pieces = Vec::from_iter(text.split_inclusive(pick(choices, &ends)).map(str::len));
    let first = below(choices, pieces.len().max(1));
    let start: usize = pieces.iter().take(first).sum();
    start..start + pieces.iter().skip(first).take(pick(choices, &[1, 1, 2, 3, 6])).sum::<usize>()
}
