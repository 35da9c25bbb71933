//! A paragraph's runs: `^{…}` for a superscript, and nothing for what is struck out or deleted.

use roxmltree::Node;

use super::{attribute, child, equation, name, setting};
use crate::text::html::PICTURE;
use crate::text::rtf::in_symbol_font;

pub(super) fn text(paragraph: Node) -> String {
    let mut text = String::new();
    paragraph.children().for_each(|node| add(node, &mut text));
    text
}

fn add(node: Node, text: &mut String) {
    match name(node) {
        "pPr" | "del" | "moveFrom" => {}
        "r" => add_run(node, text),
        "oMathPara" => *text += &format!("$${}$$", equation::text(node)),
        "oMath" => *text += &equation::text(node),
        _ => node.children().for_each(|child| add(child, text)),
    }
}

pub(super) fn add_run(run: Node, text: &mut String) {
    let looks = || run.children().filter(|it| name(*it) == "rPr");
    let is_on = |tag| {
        let mut switches = looks().filter_map(|it| child(it, tag));
        switches.any(|it| !matches!(attribute(it, "val"), Some("0" | "false" | "off")))
    };
    if ["strike", "dstrike", "vanish"].into_iter().any(is_on) {
        return;
    }
    let font = looks().find_map(|it| attribute(child(it, "rFonts")?, "ascii"));
    let shown = |character| in_symbol_font(character, font == Some("Symbol"));
    let typed: String = run.children().flat_map(content).map(shown).collect();
    let is_raised = looks().any(|it| setting(it, "vertAlign") == Some("superscript"));
    if !is_raised || typed.trim().is_empty() {
        return *text += &typed;
    }
    // Word splits a run wherever it was edited, as between the digits of a power.
    let goes_on = text.rsplit_once("^{").is_some_and(|(_, power)| {
        power.strip_suffix('}').is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_digit()))
    });
    match goes_on && typed.starts_with(|it: char| it.is_ascii_digit()) {
        true => drop(text.pop()),
        false => *text += "^{",
    }
    text.extend([typed.trim(), "}", &typed[typed.trim_end().len()..]]);
}

fn content(node: Node) -> Vec<char> {
    let code = || char::from_u32(u32::from_str_radix(attribute(node, "char")?, 16).ok()? | 0xf000);
    match name(node) {
        "t" => node.text().unwrap_or_default().chars().collect(),
        "tab" => vec!['\t'],
        "br" | "cr" => vec!['\n'],
        "noBreakHyphen" => vec!['-'],
        "sym" => code().into_iter().collect(),
        "drawing" | "pict" | "object" | "AlternateContent" => vec![PICTURE],
        _ => Vec::new(),
    }
}
