//! A whole homework whose true answers are known, as each kind of document. These writers share
//! nothing with nerode's readers.

mod answers;
mod encodings;
mod homework;
mod html;
mod items;
mod keyed;
mod latex;
mod lines;
mod rtf;
mod word;
mod word_runs;

use arbitrary::Unstructured;

use super::generate::{below, pick};
pub(super) use homework::Homework;
use items::Richness;

/// What a heading that has a title says.
const TITLE: &str = "Some words";

pub(super) struct Document {
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
    /// For a person to read: the text before it was encoded or packed.
    pub(super) source: String,
    /// Whether headings have words after their numbers, which stand under those labels.
    pub(super) has_titles: bool,
}

/// Writes one homework, and makes each choice that is left to the student.
struct Author<'a, 'u> {
    choices: &'a mut Unstructured<'u>,
    homework: &'a Homework,
    /// How many lists a Word file has so far inside its answers.
    word_lists: usize,
}

#[derive(Clone, Copy)]
enum Format {
    Plain,
    Terse,
    Markdown,
    Latex,
    Word,
    Html,
    Rtf,
    Toml,
    PageSheet,
}

pub(super) fn generate(choices: &mut Unstructured) -> (Homework, Document) {
    use Format::{Html, Latex, Markdown, PageSheet, Plain, Rtf, Terse, Toml, Word};
    let formats = [
        Plain, Plain, Terse, Markdown, Latex, Latex, Latex, Word, Word, Html, Rtf, Toml, PageSheet,
    ];
    let format = pick(choices, &formats);
    let encoding = pick(choices, &encodings::ALL);
    let richness = match format {
        Terse | Toml | PageSheet => Richness::Answers,
        Plain | Html | Rtf => Richness::Prose,
        Markdown | Latex | Word => Richness::Layout,
    };
    let homework = Homework::generate(choices, richness);
    let mut author = Author { choices, homework: &homework, word_lists: 0 };
    let (extension, (source, packed)) = match format {
        Plain => ("txt", (author.plain(), None)),
        Terse => ("txt", (author.terse(), None)),
        Markdown => ("md", (author.markdown(), None)),
        Latex => ("tex", (author.latex(), None)),
        Html => ("html", (author.html(), None)),
        Toml => ("toml", (author.toml(), None)),
        PageSheet => ("toml", (author.page_sheet(), None)),
        Rtf => {
            let source = author.rtf();
            ("rtf", (source.clone(), Some(source.into_bytes())))
        }
        Word => {
            let (source, bytes) = author.word();
            ("docx", (source, Some(bytes)))
        }
    };
    let (bytes, source) = match packed {
        Some(bytes) => (bytes, source),
        None => (encoding.encode(&source), format!("({encoding:?})\n{source}")),
    };
    let stem = if homework.is_one_answer { &homework.id(&homework.problems[0]) } else { "answers" };
    let has_titles = source.contains(TITLE);
    let document = Document { name: format!("{stem}.{extension}"), bytes, source, has_titles };
    (homework, document)
}

impl Author<'_, '_> {
    fn pick<'t>(&mut self, options: &[&'t str]) -> &'t str {
        pick(self.choices, options)
    }

    fn below(&mut self, count: usize) -> usize {
        below(self.choices, count)
    }

    fn flips(&mut self) -> bool {
        self.below(2) == 1
    }

    /// One of the patterns, with the text in place of its `@`.
    fn put(&mut self, patterns: &[&str], text: &str) -> String {
        self.pick(patterns).replace('@', text)
    }
}
