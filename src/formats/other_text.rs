//! What a text seems to be, when no reader takes it.

use super::{ReadError, Reading, Source, is_prose};
use crate::text::foreign::IMAGE;

const WAY_OUT: &str = "write it as a transition table, or one move a line as δ(p, a) = q";

pub(super) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let text = source.text;
    let has = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
    let opens_a_line = |words: &[&str]| {
        text.lines().any(|line| words.iter().any(|word| line.trim_start().starts_with(word)))
    };
    let has_arrows =
        text.lines().filter(|line| line.contains("->") || line.contains('→')).count() > 1;
    let is_row = |line: &&str| {
        line.split([' ', '\t', '|']).filter(|it| !it.is_empty()).count() > 1
            && !line.contains(['(', '='])
    };
    let rows = text.lines().filter(is_row);
    let kind = if opens_a_line(&["<svg", "<mxfile"]) {
        return Some(Err(ReadError::OtherKind(IMAGE)));
    } else if has(&["\\xymatrix", "\\psmatrix", "\\begin{VCPicture}", "\\drawedge", "@startuml"]) {
        "a drawing in a language that nerode does not know"
    } else if opens_a_line(&[
        "def ",
        "import ",
        "from automata",
        "#include",
        "public ",
        "function ",
    ]) {
        "a program, which nerode does not run"
    } else if has(&["δ(", "\\delta(", "δ (", "\\delta ("]) {
        "a definition whose moves are not each a state, a symbol and a target"
    } else if has_arrows {
        "an automaton drawn or listed in a way that nerode does not know"
    } else if has(&["\\begin{tabular}", "\\begin{array}", "|--", "| --", "|:-"]) {
        "a table whose columns are not symbols"
    } else if (has(&["transitions:", "Transitions:"]) || rows.count() > 1)
        && !is_prose(text, source.notation)
    {
        "a table or a list of moves whose form nerode does not know"
    } else {
        return None;
    };
    Some(Err(ReadError::unclear(format!("this seems to be {kind}; {WAY_OUT}"))))
}
