//! A `.docx` file: its paragraphs, their numbering, and the archive.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Author;
use super::items::{Item, STEPS};
use super::lines::LABELS;
use super::word_runs::run;

const NAMESPACES: &str = "xmlns:w='http://schemas.openxmlformats.org/wordprocessingml/2006/main' \
    xmlns:m='http://schemas.openxmlformats.org/officeDocument/2006/math'";

const HEADING: &str = "<w:pStyle w:val='Heading1'/>";

/// The style `Problem` is numbered by list 1.
const STYLES: &str = "<w:style w:styleId='Problem'><w:pPr><w:numPr><w:numId w:val='1'/>\
    </w:numPr></w:pPr></w:style>";

fn paragraph(properties: &str, runs: &str) -> String {
    format!("<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>\n")
}

fn in_list(id: usize, level: usize) -> String {
    format!("<w:numPr><w:ilvl w:val='{level}'/><w:numId w:val='{id}'/></w:numPr>")
}

impl Author<'_, '_> {
    /// The XML of its text and its lists, and the file.
    pub(super) fn word(&mut self) -> (String, Vec<u8>) {
        let homework = self.homework;
        // A list inside an answer takes labels that are plainer than its own numbers.
        let has_steps = homework.has(|item| matches!(item, Item::Steps));
        let mut body = String::new();
        if !homework.is_one_answer && self.flips() {
            body += &self.numbered_paragraphs(if has_steps { HEADING } else { "" });
        } else {
            let look = if has_steps || self.flips() { HEADING } else { "" };
            for (label, items) in self.typed_labels(&LABELS) {
                body += &paragraph(if label.is_empty() { "" } else { look }, &run("", &label));
                body += &self.word_items(items);
            }
        }
        if let Some((title, item)) = &homework.appendix {
            body += &(paragraph(HEADING, &run("", title)) + &self.word_item(item));
        }
        let numbering = self.numbering();
        let parts = [
            ("document", &*format!("<w:body>{body}</w:body>")),
            ("numbering", &numbering),
            ("styles", STYLES),
        ];
        (format!("{body}{numbering}"), packed(&parts).unwrap_or_default())
    }

    fn numbered_paragraphs(&mut self, look: &str) -> String {
        let is_by_style = look.is_empty() && self.flips();
        let outer = match is_by_style {
            true => "<w:pStyle w:val='Problem'/>".into(),
            false => look.to_string() + &in_list(1, 0),
        };
        let mut body = String::new();
        for problem in &self.homework.problems {
            if problem.part != Some(1) {
                body += &paragraph(&outer, "");
            }
            if problem.part.is_some() {
                body += &paragraph(&in_list(1, 1), "");
            }
            body += &self.word_items(&problem.items);
        }
        body
    }

    /// List 1 is that of the problems, and each later one is for [`STEPS`].
    fn numbering(&mut self) -> String {
        let first = self.homework.problems[0].number;
        let level = |depth: usize, start: usize, numeral: &str, text: &str| {
            format!(
                "<w:lvl w:ilvl='{depth}'><w:start w:val='{start}'/><w:numFmt w:val='{numeral}'/>\
                 <w:lvlText w:val='{text}'/></w:lvl>"
            )
        };
        let (start, changed) = match self.flips() {
            true => (first, String::new()),
            false => (
                1,
                format!(
                    "<w:lvlOverride w:ilvl='0'><w:startOverride w:val='{first}'/></w:lvlOverride>"
                ),
            ),
        };
        let letters = self.pick(&["lowerLetter", "upperLetter"]);
        let patterns = [
            level(0, start, "decimal", "%1.")
                + &level(1, 1, letters, self.pick(&["(%2)", "%1.%2"])),
            level(0, 1, "decimal", "%1."),
        ];
        let pattern = |(id, levels)| {
            format!("<w:abstractNum w:abstractNumId='{id}'>{levels}</w:abstractNum>")
        };
        let list = |id: usize| {
            let (pattern, changed) = if id == 1 { (0, &*changed) } else { (1, "") };
            format!("<w:num w:numId='{id}'><w:abstractNumId w:val='{pattern}'/>{changed}</w:num>")
        };
        let lists = (1..=self.word_lists + 1).map(list);
        patterns.iter().enumerate().map(pattern).chain(lists).collect()
    }

    fn word_items(&mut self, items: &[Item]) -> String {
        items.iter().map(|item| self.word_item(item)).collect()
    }

    fn word_item(&mut self, item: &Item) -> String {
        let runs = match item {
            Item::Prose(words) => run("", words),
            Item::Line(before, formula, after) => {
                [run("", before), self.in_word(formula), run("", after)].concat()
            }
            Item::Corrected(old, new) => self.withdrawn(old) + &self.in_word(new),
            Item::Displayed(formula) => {
                format!("<m:oMathPara><m:oMath>{}</m:oMath></m:oMathPara>", self.equation(formula))
            }
            Item::Boxed(formula) => format!(
                "<m:oMath><m:borderBox><m:e>{}</m:e></m:borderBox></m:oMath>",
                self.equation(formula)
            ),
            Item::Automaton(counter) => return self.word_table(&counter.rows("→")),
            Item::Caption => run("<w:b/>", "Solution:"),
            Item::Steps => {
                self.word_lists += 1;
                let list = in_list(self.word_lists + 1, 0);
                return STEPS.map(|step| paragraph(&list, &run("", step))).concat();
            }
            Item::Image => self.pick(&["<w:r><w:drawing/></w:r>", "<w:r><w:pict/></w:r>"]).into(),
        };
        // A table of one cell is a frame.
        self.put(
            &["@", "@", "@", "<w:tbl><w:tr><w:tc>@</w:tc></w:tr></w:tbl>"],
            &paragraph("", &runs),
        )
    }

    fn word_table(&mut self, rows: &[[String; 3]]) -> String {
        let arrow = self.pick(&["<w:t>→</w:t>", "<w:sym w:font='Wingdings' w:char='F0E0'/>"]);
        let cell = |text: &String| {
            let runs = match text.strip_prefix('→') {
                Some(rest) => format!("<w:r>{arrow}</w:r>{}", run("", rest)),
                None => run("", text),
            };
            format!("<w:tc>{}</w:tc>", paragraph("", &runs))
        };
        let row = |row: &[String; 3]| format!("<w:tr>{}</w:tr>", row.each_ref().map(cell).concat());
        format!("<w:tbl>{}</w:tbl>", String::from_iter(rows.iter().map(row)))
    }
}

fn packed(parts: &[(&str, &str)]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, xml) in parts {
        archive.start_file(format!("word/{name}.xml"), options)?;
        write!(archive, "<w:{name} {NAMESPACES}>{xml}</w:{name}>")?;
    }
    Ok(archive.finish()?.into_inner())
}
