//! Headings, paragraphs and tables, as plain text or Markdown.

use unicode_width::UnicodeWidthStr;

use crate::automata::{Machine, Shape};
use crate::render::table;
use crate::text::columns::aligned;
use crate::text::escape::escape_markdown;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    Plain,
    Markdown,
}

pub(crate) struct Document {
    markup: Markup,
    blocks: Vec<String>,
}

impl Document {
    pub(crate) fn new(markup: Markup) -> Self {
        Self { markup, blocks: Vec::new() }
    }

    pub(crate) fn heading(&mut self, text: &str) {
        self.blocks.push(match self.markup {
            Markup::Plain => format!("{text}\n{}\n", "=".repeat(text.width())),
            Markup::Markdown => format!("## {}\n", escape_markdown(text)),
        });
    }

    pub(crate) fn paragraph(&mut self, text: &str) {
        self.blocks.push(match self.markup {
            Markup::Plain => format!("{text}\n"),
            Markup::Markdown => format!("{}\n", escape_markdown(text)),
        });
    }

    pub(super) fn table<const N: usize>(
        &mut self,
        header: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        self.grid(
            &[header.map(String::from)].into_iter().chain(rows).map(Vec::from).collect::<Vec<_>>(),
        );
    }

    pub(crate) fn automaton(&mut self, machine: &Machine, shape: Shape) {
        self.grid(&table::rows(machine, shape));
    }

    /// Text in another language, which is shown as it is.
    pub(crate) fn code(&mut self, language: &str, code: &str) {
        let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run.max(2) + 1);
        self.blocks.push(match self.markup {
            Markup::Plain => code.into(),
            Markup::Markdown => format!("{fence}{language}\n{code}{fence}\n"),
        });
    }

    pub(crate) fn finish(self) -> String {
        self.blocks.join("\n")
    }

    /// The first row is the header.
    pub(super) fn grid(&mut self, rows: &[Vec<String>]) {
        if self.markup == Markup::Plain {
            return self.blocks.push(aligned(rows));
        }
        let line = |row: &Vec<String>| {
            let cells: Vec<String> = row
                .iter()
                .map(|cell| escape_markdown(&cell.split_whitespace().collect::<Vec<_>>().join(" ")))
                .collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let mut lines: Vec<String> = rows.iter().map(line).collect();
        lines.insert(1, format!("|{}\n", "---|".repeat(rows[0].len())));
        self.blocks.push(lines.concat());
    }
}
