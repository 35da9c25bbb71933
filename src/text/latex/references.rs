//! Which references point at something in their own answer. Any other may point at the answer.

use std::collections::{BTreeMap, BTreeSet};

use super::document::is_structure;
use super::{Environment, Scanner, Token};
use crate::text::is_among;

pub(super) const REFERENCES: &str = "ref autoref cref";

/// With one of these, another answer may begin.
const DIVIDERS: &str = "chapter section subsection subsubsection paragraph subparagraph item \
    question part subpart task problem exercise textbf bf bfseries underline newpage clearpage \
    appendix";

/// The labels that no divider parts from any reference to them.
pub(super) fn nearby_labels(source: &str) -> BTreeSet<String> {
    let (mut scanner, mut stretch) = (Scanner::new(source), 0_usize);
    let (mut labels, mut references) = (BTreeMap::new(), Vec::new());
    while let Some(token) = scanner.next() {
        match token {
            Token::Command("label") => drop(labels.insert(scanner.argument(), stretch)),
            Token::Command("begin") => match scanner.argument() {
                name if Environment::of(name) != Environment::Other => drop(scanner.body_of(name)),
                name => stretch += usize::from(is_structure(name)),
            },
            Token::Command(name) if is_among(REFERENCES, name) => {
                references.push((scanner.argument(), stretch));
            }
            Token::Command(name) => stretch += usize::from(is_among(DIVIDERS, name)),
            Token::Character('\n') => stretch += usize::from(may_open_with_a_label(scanner.rest)),
            Token::Character(_) => {}
        }
    }
    for (name, stretch) in references {
        if labels.get(name) != Some(&stretch) {
            labels.remove(name);
        }
    }
    labels.into_keys().map(String::from).collect()
}

/// As `2.`, `(b)`, `Q2` or `Problem 2` typed by hand.
fn may_open_with_a_label(rest: &str) -> bool {
    let opening = String::from_iter(rest.chars().take(40).take_while(|&it| it != '\n'));
    let opening = opening.trim_start().trim_start_matches("\\noindent");
    let is_mark = |word: &str| {
        !word.contains(['$', '\\'])
            && (word.contains(char::is_numeric) || word.ends_with([')', ':']))
    };
    !opening.starts_with("\\begin") && opening.split_whitespace().take(2).any(is_mark)
}
