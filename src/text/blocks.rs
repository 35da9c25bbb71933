//! The parts of a text that stand out from its prose, in Markdown's notation or in LaTeX's.

use std::ops::Range;

use super::fence::is_fence;
use super::latex::{Environment, Scanner, Token};
use super::range_in;

/// A formula may hold a box, and that a table.
const MOST_LAYERS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Picture,
    Table,
    Code,
    Display,
    Boxed,
}

pub(crate) struct Block {
    pub(crate) kind: Kind,
    pub(crate) whole: Range<usize>,
    /// Without fences or dollar signs. A picture and a table keep their environment.
    pub(crate) content: Range<usize>,
}

/// In their order. None overlaps another.
pub(crate) fn blocks(text: &str) -> Vec<Block> {
    let mut found = Vec::new();
    if text.contains(['\\', '|', '`', '~', '$']) {
        scan(text, 0, 0, &mut found);
    }
    found
}

/// Finds those from `at` to the end of `text`.
fn scan(text: &str, mut at: usize, layer: usize, found: &mut Vec<Block>) {
    while at < text.len() {
        let is_line_start = at == 0 || text[..at].ends_with('\n');
        let of_lines = is_line_start.then(|| fenced(text, at).or_else(|| barred(text, at)));
        let mut scanner = Scanner::new(&text[at..]);
        if is_line_start && scanner.rest.trim_start_matches([' ', '\t']).starts_with('%') {
            at += scanner.until("\n").len() + 1;
            continue;
        }
        let Some(block) = of_lines.flatten().or_else(|| in_latex(text, &mut scanner)) else {
            at = text.len() - scanner.rest.len();
            continue;
        };
        at = block.whole.end;
        let known = found.len();
        let is_frame = match block.kind {
            Kind::Display | Kind::Boxed => true,
            Kind::Table => text[block.content.clone()].contains("\\begin{tikzpicture}"),
            Kind::Picture | Kind::Code => false,
        };
        if is_frame && layer < MOST_LAYERS {
            let inside = block.content.start + usize::from(block.kind == Kind::Table);
            scan(&text[..block.content.end], inside, layer + 1, found);
        }
        if found.len() == known {
            found.push(block);
        }
    }
}

fn fenced(text: &str, start: usize) -> Option<Block> {
    let mut lines = text[start..].split_inclusive('\n');
    let opening = lines.next().filter(|line| is_fence(line))?;
    let inside: usize = lines.take_while(|line| !is_fence(line)).map(str::len).sum();
    let content = start + opening.len()..start + opening.len() + inside;
    let closing = text[content.end..].split_inclusive('\n').next().map_or(0, str::len);
    Some(Block { kind: Kind::Code, whole: start..content.end + closing, content })
}

fn barred(text: &str, start: usize) -> Option<Block> {
    let is_row = |line: &&str| line.trim_start().starts_with('|') && line.trim_end().ends_with('|');
    let rows: Vec<&str> = text[start..].split_inclusive('\n').take_while(is_row).collect();
    let whole = start..start + rows.iter().map(|row| row.len()).sum::<usize>();
    (rows.len() > 1).then(|| Block { kind: Kind::Table, content: whole.clone(), whole })
}

/// The block that begins with the scanner's next token, which is passed in any case.
fn in_latex(text: &str, scanner: &mut Scanner) -> Option<Block> {
    let offset = |scanner: Scanner| text.len() - scanner.rest.len();
    let start = offset(*scanner);
    let (kind, inside) = match scanner.next()? {
        Token::Command("[") => (Kind::Display, scanner.until("\\]")),
        Token::Character('$') if scanner.rest.starts_with('$') => {
            scanner.next();
            (Kind::Display, scanner.until("$$"))
        }
        Token::Command("boxed" | "fbox" | "framebox") => (Kind::Boxed, scanner.group()?),
        Token::Command("begin") => {
            let name = scanner.group()?;
            let kind = match Environment::of(name) {
                Environment::Picture => Kind::Picture,
                Environment::Table => Kind::Table,
                Environment::Formula => Kind::Display,
                Environment::Listing | Environment::Other => return None,
            };
            (kind, scanner.body_of(name))
        }
        _ => return None,
    };
    let whole = start..offset(*scanner);
    let is_whole = matches!(kind, Kind::Picture | Kind::Table);
    let content = if is_whole { whole.clone() } else { range_in(text, inside) };
    Some(Block { kind, whole, content })
}
