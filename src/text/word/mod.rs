//! The typed text of a `.docx` file, as Markdown would have it.

mod equation;
mod lists;
mod paragraph;
mod styles;

use std::io::{Cursor, Read};

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::ReadError;
use super::foreign::WORD;
use crate::limits;
use lists::Lists;
use styles::Styles;

/// `None` if the bytes are no Word file, or one that is cut off.
pub(super) fn to_text(bytes: &[u8]) -> Option<Result<String, ReadError>> {
    let mut archive =
        bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes)).ok())??;
    let mut part = |path: &str| part_of(&mut archive, path);
    let named = part("_rels/.rels").flatten().and_then(|xml| main_part(&xml));
    let body = named.and_then(|path| part(&path)).or_else(|| part("word/document.xml"))?;
    let [numbering, styles] =
        ["word/numbering.xml", "word/styles.xml"].map(|it| part(it).flatten());
    Some(body.ok_or_else(too_large).and_then(|body| {
        let [numbering, styles] = [&numbering, &styles].map(|xml| parse(xml.as_deref()?).ok());
        let (text, looks) = (String::new(), Styles::new(styles.as_ref()));
        let mut page = Page { text, styles: looks, lists: Lists::new(numbering, styles) };
        page.add(parse(&body)?.root_element());
        if page.text.len() > limits::EXPANDED_BYTES { Err(too_large()) } else { Ok(page.text) }
    }))
}

/// For each picture's path in the file, how many references to other parts come before its first.
pub(super) fn picture_places(archive: &mut ZipArchive<Cursor<&[u8]>>) -> FxHashMap<String, usize> {
    let texts = ["word/document.xml", "word/_rels/document.xml.rels"]
        .map(|path| part_of(archive, path).flatten().unwrap_or_default());
    let [Ok(body), Ok(relations)] = [&texts[0], &texts[1]].map(|xml| parse(xml)) else {
        return FxHashMap::default();
    };
    let target = |it: Node<'_, '_>| {
        Some((it.attribute("Id")?.to_string(), it.attribute("Target")?.to_string()))
    };
    let targets = FxHashMap::from_iter(relations.descendants().filter_map(target));
    let used = body.descendants().filter_map(|it| targets.get(attribute(it, "embed")?));
    let paths = Vec::from_iter(used.map(|it| format!("word/{}", it.trim_start_matches("/word/"))));
    paths.into_iter().enumerate().rev().map(|(place, path)| (path, place)).collect()
}

/// `None` if there is no such part, and `Some(None)` if it is too large.
fn part_of(archive: &mut ZipArchive<Cursor<&[u8]>>, path: &str) -> Option<Option<String>> {
    let mut xml = String::new();
    let file = archive.by_name(path.trim_start_matches('/')).ok()?;
    let size = file.take(limits::EXPANDED_BYTES as u64 + 1).read_to_string(&mut xml).ok()?;
    Some((size <= limits::EXPANDED_BYTES).then_some(xml))
}

/// Word Online calls it `document2.xml`. Excel and PowerPoint keep theirs in other folders.
fn main_part(relations: &str) -> Option<String> {
    let relations = parse(relations).ok()?;
    let is_main =
        |it: &Node| it.attribute("Type").is_some_and(|it| it.ends_with("/officeDocument"));
    let path = relations.descendants().find(is_main)?.attribute("Target")?;
    path.trim_start_matches('/').starts_with("word/").then(|| path.into())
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
    let document = super::xml::parse(xml)?.map_err(|_| ReadError::OtherKind(WORD))?;
    let is_deep = |node: Node| node.ancestors().nth(limits::DOCUMENT_DEPTH).is_some();
    if document.descendants().any(is_deep) { Err(too_large()) } else { Ok(document) }
}

struct Page {
    text: String,
    lists: Lists,
    styles: Styles,
}

impl Page {
    fn add(&mut self, node: Node) {
        match name(node) {
            "p" => {
                let opening = self.lists.opening_of(node);
                self.text.extend([&opening, &paragraph::text(node, &self.styles), "\n"]);
            }
            "tbl" if !is_layout(node) => self.add_table(node),
            _ => shown_children(node).for_each(|child| self.add(child)),
        }
    }

    /// A cell that is merged with the one above repeats its text, since it stands in both rows.
    fn add_table(&mut self, table: Node) {
        let mut above: Vec<String> = Vec::new();
        self.text.push('\n');
        for row in wrapped(table, "tr") {
            let mut cells = Vec::new();
            for cell in wrapped(row, "tc") {
                let properties = child(cell, "tcPr");
                let span = properties.and_then(|it| setting(it, "gridSpan")?.parse::<u8>().ok());
                let merge = properties.and_then(|it| child(it, "vMerge"));
                let goes_on = merge.is_some_and(|it| attribute(it, "val") != Some("restart"));
                let text = match above.get(cells.len()).filter(|_| goes_on) {
                    Some(text) if text.len() <= limits::NAME_CHARACTERS => text.clone(),
                    _ => self.cell_text(cell),
                };
                // In the body of a table, a wide cell is the target in each of its columns.
                let is_target = !above.is_empty() && text.len() <= limits::NAME_CHARACTERS;
                let more = if is_target { text.clone() } else { String::new() };
                cells.push(text);
                cells.extend(std::iter::repeat_n(more, span.unwrap_or(1).saturating_sub(1).into()));
            }
            self.text += &format!("| {} |\n", cells.join(" | "));
            above = cells;
            if self.text.len() > limits::EXPANDED_BYTES {
                break;
            }
        }
        self.text.push('\n');
    }

    fn cell_text(&self, cell: Node) -> String {
        let paragraphs = wrapped(cell, "p").into_iter().map(|it| paragraph::text(it, &self.styles));
        Vec::from_iter(paragraphs).join(" ").replace("$$", "").replace('\n', " ").trim().into()
    }
}

/// Without what is deleted. `AlternateContent` has the same thing twice, so only its first counts.
fn shown_children<'a, 'x>(node: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    let most = if name(node) == "AlternateContent" { 1 } else { usize::MAX };
    let is_deleted = |it: Node| {
        ["del", "moveFrom"].contains(&name(it))
            || child(it, "trPr").is_some_and(|row| child(row, "del").is_some())
    };
    node.children().filter(move |it| it.is_element() && !is_deleted(*it)).take(most)
}

/// The children of one kind, also those inside a content control or a tracked change.
fn wrapped<'a, 'x>(node: Node<'a, 'x>, tag: &str) -> Vec<Node<'a, 'x>> {
    let own = |it: Node<'a, 'x>| if name(it) == tag { vec![it] } else { wrapped(it, tag) };
    shown_children(node).flat_map(own).collect()
}

/// A table of one column is a box around text, and one that holds a table only arranges it.
fn is_layout(table: Node) -> bool {
    wrapped(table, "tr").into_iter().all(|row| wrapped(row, "tc").len() < 2)
        || table.descendants().skip(1).any(|node| name(node) == "tbl")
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
