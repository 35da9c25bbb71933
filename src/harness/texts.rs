//! Likely inputs for the properties that take a file: valid ones, damaged ones, and token soup.

use arbitrary::Unstructured;

use super::generate::{self, below, pick};
use super::typing::Specimen;
use crate::formats::{self, Format, Machine};
use crate::regex::{Dialect, Notation};

const REGEX_TOKENS: &str = concat!(
    r"a b 0 1 e U ( ) ( ) + | * . ? ε ∅ Σ ! $ ^ ^+ ^2 ^{3} ² ⁺ { } {2,3} , [ ] ",
    r#"[a-c] [^a] \ \+ \cup \epsilon \left( \right) \texttt{ \u{20} eps X= X ; // " "#,
    r"é 𝜀",
);

pub(super) const FILE_TOKENS: &str = concat!(
    r#"-> * , ; | { } " - ∅ ε q0 q1 a 0 7 <initial/> </state> <read>a,b</read> &amp; "#,
    r"[*] --> : = [ ] ``` <p> <sup> \par {\rtf1 ( ) $ \\ & % é \item \def\x#1 \x \[ \boxed{",
);

/// One file in each wrapping.
const READ_ONLY_SAMPLES: [&str; 3] = [
    r"{\rtf1\ansi{\fonttbl\f0 Menlo;}(a\'b7b)\super *\nosupersub +\uc0\u949 \par}",
    concat!(
        "<div><p>(a&nbsp;+ b)<sup>*</sup></p><table><tr><td></td><td>a</td></tr><tr>",
        "<td>-&gt;p</td><td>p</td></tr></table></div>",
    ),
    "# Title\n| state | a | b |\n|---|---|---|\n| ->*p | p, q | - |\n| q | | {p} |\n",
];

pub(super) fn regex_like(choices: &mut Unstructured) -> Vec<u8> {
    let notation = Notation::new(pick(choices, &[Dialect::Textbook, Dialect::Unix]));
    let text = if below(choices, 3) == 0 {
        String::new()
    } else {
        generate::regex(choices, 12).to_text(&notation)
    };
    damaged(choices, text.into_bytes(), REGEX_TOKENS)
}

pub(super) fn file_like(choices: &mut Unstructured) -> Vec<u8> {
    if below(choices, 3) == 1 {
        let (text, _) = Specimen::generate(choices).typed(choices);
        return damaged(choices, text.into_bytes(), FILE_TOKENS);
    }
    if below(choices, 4) == 2 {
        let sample = pick(choices, &READ_ONLY_SAMPLES);
        return damaged(choices, sample.into(), FILE_TOKENS);
    }
    let format = pick(choices, &super::properties::formats::READ_BACK);
    let format = pick(choices, &[format, Format::Table]);
    let text = formats::write(&Machine::from(generate::nfa(choices, 5)), format);
    damaged(choices, text.into_bytes(), FILE_TOKENS)
}

pub(super) fn damaged(choices: &mut Unstructured, mut bytes: Vec<u8>, tokens: &str) -> Vec<u8> {
    let tokens: Vec<&str> = tokens.split(' ').chain([" ", "\n", "\t", "\r\n", ""]).collect();
    let edits =
        if bytes.is_empty() { below(choices, 10) } else { pick(choices, &[0, 0, 1, 1, 2, 4]) };
    for _ in 0..edits {
        let at = bytes.len() - below(choices, bytes.len() + 1);
        let removed = pick(choices, &[0, 0, 0, 1, 2, 9]).min(bytes.len() - at);
        bytes.splice(at..at + removed, pick(choices, &tokens).bytes());
    }
    bytes
}
