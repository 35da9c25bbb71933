//! Mermaid: state diagrams, which nerode also writes, and flowcharts.

pub(super) mod flowchart;
pub(super) mod state_diagram;

/// Lines that begin with these change only the look.
const DECORATIONS: [&str; 9] = [
    "direction",
    "classDef",
    "style",
    "accTitle",
    "accDescr",
    "hide",
    "scale",
    "linkStyle",
    "click",
];

/// A line above the diagram that belongs to its settings, or is a heading.
fn is_front_matter(line: &str) -> bool {
    let keyword = line.split([' ', ':']).next().unwrap_or_default();
    line.starts_with(['#', '-'])
        || ["title", "config", "theme", "layout", "look"].contains(&keyword)
}

/// Mermaid writes a special character as `#59;`.
fn decoded(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut plain = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        match piece
            .split_once(';')
            .and_then(|(code, rest)| Some((char::from_u32(code.parse().ok()?)?, rest)))
        {
            Some((character, rest)) => plain.extend([character].into_iter().chain(rest.chars())),
            None => plain.extend(['#'].into_iter().chain(piece.chars())),
        }
    }
    plain
}
