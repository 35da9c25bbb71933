//! Which reader a text belongs to. Every reader that recognises it is heard, and the best account
//! of the text wins.

use std::cmp::Reverse;

use super::{
    Description, ReadError, Reading, Source, att, davis, dot, grammar, jflap, json, mermaid,
    native, other_text, regex_text, table, tikz, tuple,
};
use crate::regex::Dialect;
use crate::text::html;

const CURLY_QUOTES: [char; 4] = ['“', '”', '‘', '’'];

/// Returns `None` if the text is not in its format.
type Reader = fn(&Source) -> Option<Result<Reading, ReadError>>;

/// By the strength of what they go by. A weaker rank is heard only if no stronger one has a claim.
const READERS: [&[Reader]; 5] = [
    // How the file opens. These may be huge, and may quote any other format in a name.
    &[
        |it| att::read(it.text, it.notation),
        |it| jflap::read(it.text, it.notation),
        |it| json::read(it.text, it.notation),
    ],
    // A keyword of the format.
    &[
        tikz::read,
        dot::read,
        mermaid::state_diagram::read,
        mermaid::flowchart::read,
        davis::yaml::read,
        |it| davis::rules::read(it.text, it.notation),
        |it| native::read(it.text, it.notation),
    ],
    // The shape of its lines.
    &[read_table, tuple::read, grammar::read],
    // Rows of three, which a table has too.
    &[tuple::read_bare],
    &[table::read_headless, other_text::read],
];

/// Reads a text that is one answer from its first line to its last.
pub(super) fn read_whole(source: &Source) -> Result<Reading, ReadError> {
    let Source { text, notation, .. } = *source;
    // Blanks stand in for what was taken out, and the readers pass over them quickly.
    source.meter.copy(text.len() + source.beside.len());
    source.meter.read(text.trim().len() + source.beside.trim().len())?;
    if text.chars().all(crate::regex::is_blank) {
        return Err(ReadError::Blank);
    }
    let unmarked = text.contains(html::LOST_STAR).then(|| text.replace(html::LOST_STAR, ""));
    let unmarked = Source { text: unmarked.as_deref().unwrap_or(text), ..*source };
    let best_of = |readers: &&[Reader]| {
        let better = |one, other| if doubt(&other) < doubt(&one) { other } else { one };
        readers.iter().filter_map(|read| read(&unmarked)).reduce(better)
    };
    let is_perl = notation.dialect == Dialect::Perl;
    let is_one_line = !text.trim().contains('\n');
    let (of_keywords, of_shapes) = READERS.split_at(2);
    let by_keywords = of_keywords.iter().find_map(best_of);
    let by_keywords = by_keywords.map(|it| it.map(|it| Reading { is_of_keywords: true, ..it }));
    // One line of the perl dialect may look like anything.
    let by_shape = || of_shapes.iter().filter(|_| !(is_perl && is_one_line)).find_map(best_of);
    match by_keywords.or_else(by_shape) {
        Some(Err(_)) if is_perl && is_one_line && !is_saved_automaton(text) => {
            regex_text::read_in_file(text, notation)
        }
        // A word processor curls the quotes of TOML and JSON as they are typed.
        Some(Err(ReadError::Malformed { .. })) if text.contains(CURLY_QUOTES) => {
            read_whole(&Source { text: &text.replace(CURLY_QUOTES, "\""), ..*source })
        }
        Some(Ok(reading)) if reading.guess.is_none() || has_sentences(source) => Ok(reading),
        Some(outcome) => regex_text::read_plainly(text, notation).map_or(outcome, Ok),
        None => match regex_text::read_in_file(text, notation) {
            Err(_) if !is_perl && html::has_html_traces(text) => {
                regex_text::read_in_file(&crate::text::from_html(text), notation)
            }
            outcome => outcome,
        },
    }
}

/// Programs save these on one line, and one with a fault in it is still no regex.
fn is_saved_automaton(text: &str) -> bool {
    ["<structure", "\"links\"", "\"transitions\""].iter().any(|sign| text.contains(sign))
}

/// With no alphabet, even "From p on a go to q." parses as a regex.
fn has_sentences(Source { text, notation, .. }: &Source) -> bool {
    notation.alphabet.is_none() && text.lines().any(|line| regex_text::is_prose(line, notation))
}

/// A list of moves such as `p a q` may pass for a broken table, with its first line as the header.
fn read_table(source: &Source) -> Option<Result<Reading, ReadError>> {
    let as_moves = || tuple::read_bare(source)?.ok().filter(|reading| reading.guess.is_none());
    Some(table::read(source)?.or_else(|error| as_moves().ok_or(error)))
}

/// The least is the reading that guesses at nothing and makes use of the most.
fn doubt(outcome: &Result<Reading, ReadError>) -> impl Ord + use<> {
    let moves = |reading: &Reading| match &reading.description {
        Description::Automaton(machine) => machine.short_edges().count(),
        Description::Regex(_) => 0,
    };
    let account = |it: &Reading| (it.guess.is_some(), Reverse(moves(it)), it.warnings.len());
    outcome.as_ref().map(account).map_err(|error| !error.needs_a_person())
}
