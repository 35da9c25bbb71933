//! Automata in a document, and which lines belong to each. Their readers pass over what they do not
//! know, so a line counts as taken only if it is a formal statement, or the automaton needs it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Candidate, Place, Search, Standing};
use crate::formats::names::loose;
use crate::formats::tuple::Parts;
use crate::formats::{Description, ReadError, Reading, table};
use crate::limits;
use crate::text::excerpt::{blanked, says_something};
use crate::text::latex::plain;
use crate::text::layout::{Element, Kind};
use crate::text::range_in;
use crate::text::words::{has_sentence, word_in};

/// Signs of a move, or of a line of TikZ, DOT, Mermaid or TOML.
const CODE_SIGNS: [&str; 7] = ["=", ";", "{", "[", "\\", "->", "→"];

/// Pictures, tables and the code blocks that hold an automaton, whether or not they can be read.
pub(super) fn in_blocks(search: &Search, blocks: &[&Element]) -> Vec<Candidate> {
    let blocks = Vec::from_iter(blocks.iter().filter(|block| holds_automaton(search, block)));
    let mut rest = search.without(&[]);
    rest.blank(blocks.iter().map(|block| block.whole.clone()));
    let candidate = |(index, block): (usize, &&&Element)| {
        let all = &search.excerpt.range;
        let start = index.checked_sub(1).map_or(all.start, |before| blocks[before].whole.end);
        let end = blocks.get(index + 1).map_or(all.end, |next| next.whole.start);
        let missing = search.lines_missing_above(start);
        let above = "\n".repeat(if search.meter.may_pad(missing) { missing } else { 0 });
        let beside = crate::text::html::without_scripts(above + &rest.in_column(start..end));
        let mut candidate = match search.read(block.content.clone(), &beside) {
            Ok(reading) if block.kind == Kind::Code => {
                typed(search, block.content.clone(), Some(&beside), reading)
            }
            outcome => Candidate { taken: vec![block.whole.clone()], ..unplaced(outcome) },
        };
        // Marks in the block outrank what stands beside it, which is then not read.
        let has_own_marks = search.try_out(block.content.clone(), "").is_ok_and(|alone| {
            alone.guess.is_none() && candidate.outcome.as_ref().is_ok_and(|it| is_same(it, &alone))
        });
        let statements =
            rest.at(start..end).lines().filter(|line| !has_own_marks && is_statement(line));
        candidate.taken.extend(statements.map(|line| rest.range_of(line)));
        let place = Place::of(search.excerpt, block.content.start, Some(block.kind));
        Candidate { place: Some(place), ..candidate }
    };
    blocks.iter().enumerate().map(candidate).collect()
}

/// Moves in a formula or a table belong with the text around them.
fn holds_automaton(search: &Search, block: &Element) -> bool {
    let content = search.at(block.content.clone());
    let has_moves =
        content.contains('=') && (content.contains("δ(") || content.contains("\\delta"));
    let outcome = || search.try_out(block.content.clone(), "");
    match block.kind {
        Kind::Picture => true,
        Kind::Table => {
            table::is_table(content, search.notation, search.meter)
                || !has_moves && outcome().is_ok_and(|it| it.is_automaton())
        }
        Kind::Code => match outcome() {
            Ok(reading) => reading.is_automaton() && (!has_moves || content.contains('{')),
            Err(error) => {
                let is_perl = search.notation.dialect == crate::regex::Dialect::Perl;
                matches!(error, ReadError::Malformed { .. })
                    && has_sign_of_moves(content)
                    && !has_moves
                    && !is_perl
            }
        },
        _ => false,
    }
}

/// An automaton that was read from all the lines of a range.
pub(super) fn typed(
    search: &Search,
    range: Range<usize>,
    beside: Option<&str>,
    reading: Reading,
) -> Candidate {
    let Description::Automaton(machine) = &reading.description else {
        return unplaced(Ok(reading));
    };
    // A stray word may have been read as one more state, which nothing leads to.
    let reachable = FxHashSet::from_iter(machine.nfa.reachable());
    let is_stray = |state| {
        let is_idle = machine.nfa.starts().len() > 1 && machine.nfa.leaving(state).is_empty();
        (is_idle || !reachable.contains(&state))
            && machine.name(state).matches(char::is_alphabetic).count() > 1
    };
    let [strays, names] = [true, false].map(|are_strays| {
        let states = machine.drawn_states().filter(|&it| is_stray(it) == are_strays);
        FxHashSet::from_iter(states.map(|it| loose(&machine.name(it))))
    });
    let symbols = machine.nfa().used_symbols();
    // In a grammar's rule, symbols and a variable are written as one word.
    let variables = machine.drawn_states().filter(|_| machine.is_grammar);
    let letters =
        FxHashSet::from_iter(variables.flat_map(|it| Vec::from_iter(machine.name(it).chars())));
    let is_formal = |word: &str| {
        names.contains(&loose(word))
            || word.chars().all(|it| symbols.contains(it) || letters.contains(&it))
    };
    let mut trials = 0..limits::TRIED_LINES;
    let mut is_needed = |line: &str| {
        if trials.next().is_none() || !search.meter.can_spare(range.len()) {
            return false;
        }
        let (text, line) = (search.in_column(range.clone()), search.range_of(line));
        let from_end = range.end - line.end..range.end - line.start;
        let in_text = text.len() - from_end.end..text.len() - from_end.start;
        let without = blanked(&text, [in_text]);
        let other = search.read_text(&without, beside.unwrap_or_default());
        !other.is_ok_and(|other| is_same(&other, &reading))
    };
    let mut taken = Vec::new();
    for line in search.at(range.clone()).lines().map(without_comment) {
        let pieces = line.split(|it: char| it.is_whitespace() || "|,;".contains(it));
        let pieces = pieces.map(|it| it.trim_matches(|it| "->→*{}():".contains(it)));
        let foreign =
            FxHashSet::from_iter(pieces.filter(|it| says_something(it) && !is_formal(it)));
        let is_code = CODE_SIGNS.iter().any(|sign| line.contains(sign)) && !has_regex(line);
        let is_word =
            |it: &&&str| word_in(it).is_some() || !is_code && it.contains(char::is_alphabetic);
        let is_taken =
            match foreign.iter().filter(is_word).filter(|it| it.chars().count() > 1).count() {
                _ if foreign.is_empty() => true,
                _ if foreign.iter().any(|it| strays.contains(&loose(it))) => false,
                _ if has_sentence(&without_options(line), is_formal) => false,
                _ if reading.is_of_keywords => {
                    (is_code || is_needed(line))
                        && bare_words(line).filter(|it| !is_formal(it)).all(&mut is_needed)
                }
                0 if is_code => true,
                0 | 1 if Parts::is_statement(line) => true,
                // A table's header has one word of its own.
                2.. if !Parts::is_statement(line) => false,
                _ => is_needed(line),
            };
        taken.extend((is_taken && !line.trim().is_empty()).then(|| search.range_of(line)));
    }
    let start = taken.first().map_or(range.start, |first| first.start);
    Candidate {
        place: Some(Place::of(search.excerpt, start, None)),
        taken,
        ..unplaced(Ok(reading))
    }
}

/// Whether two readings give one automaton, but for stray states, and with as much guessing.
fn is_same(one: &Reading, other: &Reading) -> bool {
    let essence = |reading: &Reading| match &reading.description {
        Description::Automaton(it) => Some((it.nfa.reachable_part(), it.nfa.transitions().len())),
        Description::Regex(_) => None,
    };
    one.guess.is_some() == other.guess.is_some() && essence(one) == essence(other)
}

/// Without one, text that a reader refuses is more likely words than a broken automaton.
pub(super) fn has_sign_of_moves(text: &str) -> bool {
    text.contains(['>', '→', 'δ', '\t'])
        || ["\\delta", "\\to", "\n|", " = "].iter().any(|it| text.contains(it))
}

fn unplaced(outcome: Result<Reading, ReadError>) -> Candidate {
    Candidate { place: None, taken: Vec::new(), standing: Standing::Apart, outcome }
}

/// Such as `F = {q}` beside a table.
fn is_statement(line: &str) -> bool {
    let shown = plain(line);
    Parts::is_statement(&shown) && !has_sentence(&shown, |_| false)
}

/// A formula that stands by itself may be a regex, which has a star where no state's mark is.
fn has_regex(line: &str) -> bool {
    line.contains(")*") || line.contains("^*") && !line.contains('&')
}

/// Outside quotes and brackets, and with no value or options after them.
fn bare_words(line: &str) -> impl Iterator<Item = &str> {
    let outside = line.split(['"', '[']).next();
    let outside = [outside, line.rsplit_once(']').map(|it| it.1).filter(|it| !it.contains('"'))];
    let words = outside.into_iter().flatten().flat_map(str::split_whitespace).filter_map(word_in);
    words.filter(move |word| {
        let after = line[range_in(line, word).end..].trim_start_matches([' ', ':']);
        word.chars().count() > 1 && !after.starts_with(['[', '=', '"'])
    })
}

fn without_comment(line: &str) -> &str {
    let starts = ["//", "/*", "# ", "% "].into_iter().filter_map(|sign| line.find(sign));
    let has_words = |&at: &usize| line[at..].contains(char::is_alphanumeric);
    let is_unquoted = |&at: &usize| line[..at].matches('"').count().is_multiple_of(2);
    &line[..starts.filter(is_unquoted).filter(has_words).min().unwrap_or(line.len())]
}

/// TikZ's options, such as `[above right of = p]`, are words and no sentence.
fn without_options(line: &str) -> String {
    line.split('[').enumerate().fold(String::new(), |kept, (index, part)| {
        let outside = part.split_once(']').filter(|_| index > 0).map_or(part, |(_, rest)| rest);
        kept + " [] " + outside
    })
}
