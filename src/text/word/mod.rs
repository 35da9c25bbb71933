//! The typed text of a `.docx` file, as Markdown would have it.

mod equation;
mod lists;
mod paragraph;

use std::io::{Cursor, Read};

use roxmltree::{Document, Node};
use zip::ZipArchive;

use super::ReadError;
use super::foreign::WORD;
use crate::limits;
use lists::Lists;

/// `None` if the bytes are no Word file, or one that is cut off.
pub(super) fn to_text(bytes: &[u8]) -> Option<Result<String, ReadError>> {
    let mut archive =
        bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes)).ok())??;
    let mut part = |name: &str| {
        let mut xml = String::new();
        let file = archive.by_name(&format!("word/{name}.xml")).ok()?;
        let size = file.take(limits::EXPANDED_BYTES as u64 + 1).read_to_string(&mut xml).ok()?;
        Some((size <= limits::EXPANDED_BYTES).then_some(xml))
    };
    let body = part("document")?;
    let [numbering, styles] = ["numbering", "styles"].map(|name| part(name).flatten());
    Some(body.ok_or_else(too_large).and_then(|body| {
        let [numbering, styles] = [&numbering, &styles].map(|xml| parse(xml.as_deref()?).ok());
        let mut page = Page { text: String::new(), lists: Lists::new(numbering, styles) };
        page.add(parse(&body)?.root_element());
        Ok(page.text)
    }))
}

fn too_large() -> ReadError {
    ReadError::Limit(format!(
        "the Word file's text unpacks to more than {} MiB, or is nested more than {} deep; hand in \
         the answers as plain text",
        limits::EXPANDED_BYTES >> 20,
        limits::DOCUMENT_DEPTH
    ))
}

/// The depth is checked here once, so that all else may recurse.
fn parse(xml: &str) -> Result<Document<'_>, ReadError> {
    let document = Document::parse(xml).map_err(|_| ReadError::OtherKind(WORD))?;
    let is_deep = |node: Node| node.ancestors().nth(limits::DOCUMENT_DEPTH).is_some();
    if document.descendants().any(is_deep) { Err(too_large()) } else { Ok(document) }
}

struct Page {
    text: String,
    lists: Lists,
}

impl Page {
    fn add(&mut self, node: Node) {
        match name(node) {
            "p" => {
                let opening = self.lists.opening_of(node);
                self.text.extend([&opening, &paragraph::text(node), "\n"]);
            }
            "tbl" if !is_layout(node) => {
                self.text.push('\n');
                children(node, "tr").for_each(|row| self.add_row(row));
                self.text.push('\n');
            }
            _ => node.children().for_each(|child| self.add(child)),
        }
    }

    fn add_row(&mut self, row: Node) {
        for cell in children(row, "tc") {
            let span =
                child(cell, "tcPr").and_then(|it| setting(it, "gridSpan")?.parse::<u8>().ok());
            let more = "| ".repeat(span.unwrap_or(1).saturating_sub(1).into());
            self.text += &format!("| {} {more}", cell_text(cell));
        }
        self.text += "|\n";
    }
}

/// A table of one column is a box around text, and one that holds a table only arranges it.
fn is_layout(table: Node) -> bool {
    children(table, "tr").all(|row| children(row, "tc").count() < 2)
        || table.descendants().skip(1).any(|node| name(node) == "tbl")
}

fn cell_text(cell: Node) -> String {
    let paragraphs = children(cell, "p").map(paragraph::text).collect::<Vec<_>>();
    paragraphs.join(" ").replace("$$", "").replace('\n', " ").trim().into()
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| name(*child) == tag)
}

fn child<'a, 'x>(node: Node<'a, 'x>, tag: &str) -> Option<Node<'a, 'x>> {
    children(node, tag).next()
}

fn attribute<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    node.attributes().find(|it| it.name() == wanted).map(|it| it.value())
}

/// The `val` of a child, which is how Word stores every property.
fn setting<'a>(node: Node<'a, '_>, tag: &str) -> Option<&'a str> {
    attribute(child(node, tag)?, "val")
}
