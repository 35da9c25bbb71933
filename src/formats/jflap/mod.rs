//! JFLAP's XML files.

mod shared;
mod version7;
mod version8;
mod write;

use roxmltree::Node;

use super::{ReadError, Reading};
use crate::regex::{Dialect, Notation};
use crate::text::foreign::IMAGE;
use crate::text::xml;
pub(super) use write::write;

pub(super) fn read(text: &str, notation: &Notation) -> Option<Result<Reading, ReadError>> {
    let text = text.trim_start();
    let is_xml = ["<?xml", "<structure"].iter().any(|opening| text.starts_with(opening))
        || (text.starts_with("<!--") && text.contains("<structure"));
    is_xml.then(|| {
        let document = xml::parse(text)?.map_err(|error| {
            if text.contains("<svg") {
                return ReadError::OtherKind(IMAGE);
            }
            ReadError::malformed(format!(
                "the XML is damaged ({error}); open the automaton in JFLAP and save it again"
            ))
        })?;
        // Whatever the problem's dialect, `+` is union in JFLAP. Classes on edges are its own.
        let is_perl = notation.dialect == Dialect::Perl;
        let textbook = notation.in_dialect(Dialect::Textbook);
        read_structure(document.root_element(), if is_perl { notation } else { &textbook })
    })
}

fn read_structure(root: Node, notation: &Notation) -> Result<Reading, ReadError> {
    if root.has_tag_name("svg") || root.has_tag_name("mxfile") {
        return Err(ReadError::OtherKind(IMAGE));
    }
    if !root.has_tag_name("structure") {
        return Err(ReadError::OtherKind("an XML file that JFLAP did not write"));
    }
    if root.has_attribute("type") {
        return version8::read(root, notation);
    }
    version7::read(root, notation)
}

/// What is typed in each note, as it stands in the file.
pub(super) fn notes(text: &str) -> impl Iterator<Item = &str> {
    let notes = text.split("<note>").skip(1).filter_map(|note| note.split_once("</note>"));
    notes.filter_map(|(note, _)| Some(note.split_once("<text>")?.1.split_once("</text>")?.0))
}
