//! A regex in running text. One that a sentence announces is the answer, and any other is a guess.

use std::ops::Range;

use super::pieces::{Piece, blanked};
use super::{ReadError, Reading, regex_text};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::blocks::blocks;
use crate::text::latex::{Scanner, Token, has_traces, plain};
use crate::text::prose::{self, has_operator};
use crate::text::{excerpt, is_among, range_in};

/// Only so many lines are searched.
const MOST_LINES: usize = 500;

/// What a sentence calls the answer, and the words that may stand between that and the regex.
const SUBJECTS: &str = "answer regex regexp expression re r solution result get obtain";
const LINKS: &str =
    "is be would will as follows following the final then thus therefore simply just";

/// In a text without a block that holds an answer.
pub(super) fn find(text: &str, notation: &Notation) -> Vec<Piece> {
    if let Some(reading) = amid_notes(text, notation) {
        return Piece::whole(Ok(reading));
    }
    let mut pieces = announced(text, notation);
    if pieces.is_empty() {
        let lines = lines(text)
            .filter(|line| prose::is_wordy(&text[line.clone()], notation))
            .flat_map(|line| mentions(text, line));
        let guess = |range: Range<usize>| {
            let doubt = format!(
                "no sentence says that {} is the answer; put the answer on a line of its own",
                excerpt(&text[range.clone()])
            );
            Some(piece(text, range, notation)?.map(|reading| reading.guessed(doubt)))
        };
        pieces.extend(lines.filter_map(guess).take(limits::FILES_FOR_A_PROBLEM));
    }
    // A teacher can read a formula that nerode cannot.
    let is_document = !blocks(text).is_empty() || has_traces(text);
    if pieces.is_empty()
        && is_document
        && text.lines().any(|line| prose::is_wordy(&plain(line), notation))
    {
        return Piece::whole(Err(ReadError::unclear(
            "no regex or automaton was found among the words and formulas; put the answer on a \
             line of its own",
        )));
    }
    pieces
}

/// Those that follow "the answer is", or stand alone on their line.
pub(super) fn announced(text: &str, notation: &Notation) -> Vec<Piece> {
    let in_line = |line: Range<usize>| {
        let content = &text[line.clone()];
        let alone = (!prose::is_wordy(&plain(content), notation))
            .then(|| piece(text, line.clone(), notation));
        alone.flatten().or_else(|| {
            let after = line.start + after_subject(content)?..line.end;
            let first = mentions(text, after.clone()).into_iter().next();
            let is_next = |it: &Range<usize>| {
                text[after.start..it.start].trim_matches([' ', '$', '`', '*', '\\', '(']).is_empty()
            };
            piece(text, after.clone(), notation).or_else(|| {
                let first = first.filter(is_next)?;
                // An operator after it may mean that the regex goes on.
                let rest = text[first.end..line.end].trim_start_matches(['$', '`', '\\', ')']);
                let is_over = rest.starts_with([',', '.', ';'])
                    || rest.trim_start().split(' ').next().is_some_and(|word| {
                        word.len() > 3 && word.chars().all(char::is_alphabetic)
                    });
                piece(text, first, notation).filter(|_| is_over)
            })
        })
    };
    let (mut pieces, mut stray) = (Vec::new(), None);
    for line in lines(text) {
        let shown = plain(&text[line.clone()]);
        match in_line(line) {
            Some(piece) if pieces.len() <= limits::FILES_FOR_A_PROBLEM => pieces.push(piece),
            None if shown.contains(['*', '∪'])
                && !shown.contains('=')
                && !prose::is_wordy(&shown, notation) =>
            {
                stray = Some(shown)
            }
            _ => {}
        }
    }
    let Some(stray) = stray else { return pieces };
    let doubt = format!("\"{}\" may be part of it, and is no regex", excerpt(stray.trim()));
    pieces.into_iter().map(|piece| piece.map(|reading| reading.guessed(doubt.clone()))).collect()
}

/// Students sign their answers and explain them. What is left must be one plain regex.
fn amid_notes(text: &str, notation: &Notation) -> Option<Reading> {
    let (rest, note) = prose::without_notes(text, notation)?;
    let has_other = || announced(text, notation).len() > 1;
    let reading = regex_text::read_plainly(&rest, notation)
        .filter(|_| has_operator(&rest) && !has_other())?;
    let warning = format!("only the regex was read, and not notes such as \"{}\"", excerpt(note));
    Some(reading.warned(Some(warning)))
}

fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let filled =
        text.lines().filter(|line| !line.trim().is_empty() && line.len() < limits::LABEL_BYTES);
    filled.take(MOST_LINES).map(|line| range_in(text, line))
}

/// Where the line goes on after its last "the regex is" or "Answer:".
fn after_subject(line: &str) -> Option<usize> {
    let (mut found, mut has_subject, mut is_next_to_it, mut end) = (None, false, false, 0);
    for word in line.split_inclusive([' ', ':', '=']) {
        end += word.len();
        let bare = word.trim_matches(|it: char| !it.is_alphanumeric()).to_lowercase();
        let is_subject = is_among(SUBJECTS, &bare);
        is_next_to_it =
            is_subject || (is_next_to_it && (bare.is_empty() || is_among(LINKS, &bare)));
        has_subject |= is_subject;
        let links = word.ends_with([':', '=']) || matches!(&*bare, "is" | "be" | "get" | "obtain");
        if has_subject && links && (is_next_to_it || found.is_none()) {
            found = Some(end);
        }
    }
    found
}

/// The formulas and code spans in the range, or else its runs of words that have an operator.
fn mentions(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let (mut found, mut scanner) = (Vec::new(), Scanner::new(&text[range.clone()]));
    let place = |part: &str| range_in(text, part);
    while let Some(token) = scanner.next() {
        match token {
            Token::Character('$') if !scanner.rest.starts_with('$') => {
                found.push(place(scanner.until("$")))
            }
            Token::Character('`') => found.push(place(scanner.until("`"))),
            Token::Command("(") => found.push(place(scanner.until("\\)"))),
            _ => {}
        }
    }
    if found.is_empty() {
        let words =
            text[range].split_whitespace().map(|word| word.trim_end_matches([',', '.', ';']));
        found.extend(words.filter(|word| word.contains(['*', '∗'])).map(place));
    }
    found
}

/// If the range holds a regex with an operator.
fn piece(text: &str, range: Range<usize>, notation: &Notation) -> Option<Piece> {
    let content = text[range.clone()].trim();
    let shown = plain(content);
    // `Σ*` and `{a, b}` are how prose speaks of the alphabet.
    let bare = shown.trim_end_matches(['*', '^', '.', ',']);
    let is_alphabet = bare == "Σ"
        || (bare.ends_with('}') && bare.matches('{').count() == 1 && bare.contains(','));
    let is_marked = prose::has_regex_operator(&shown, notation)
        && !prose::leads_into_an_operand(&text[..range.start])
        && (!is_alphabet || notation.dialect == Dialect::Perl);
    let reading = is_marked.then(|| read_formula(content, notation))?.ok()?;
    (!regex_text::is_suspect(&reading, notation)).then(|| Piece::at(text, range, None, Ok(reading)))
}

/// A regex with what LaTeX sets it with. Of `R = x = y`, it is the last side.
pub(super) fn read_formula(formula: &str, notation: &Notation) -> Result<Reading, ReadError> {
    if notation.dialect == Dialect::Perl {
        let is_typeset = formula.contains("\\text") || formula.contains("\\math");
        let text = if is_typeset { plain(formula) } else { formula.into() };
        return regex_text::read_in_file(text.trim(), notation);
    }
    let (mut layout, mut scanner) = (Vec::new(), Scanner::new(formula));
    loop {
        let start = formula.len() - scanner.rest.len();
        match scanner.next() {
            None => break,
            Some(Token::Character(sign @ ('&' | '$'))) if !notation.declares(sign) => {}
            Some(Token::Command("\\" | "nonumber" | "notag")) => {}
            Some(Token::Command("label" | "tag" | "begin" | "end")) => drop(scanner.group()),
            Some(_) => continue,
        }
        layout.push(start..formula.len() - scanner.rest.len());
    }
    let text = blanked(formula, &layout);
    let text = text.trim_end().trim_end_matches(|it| ",;".contains(it) && !notation.declares(it));
    let whole = regex_text::read_in_file(text, notation);
    let is_fine = whole.as_ref().is_ok_and(|reading| !regex_text::is_suspect(reading, notation));
    let on_one_line = |text: &str| regex_text::read_plainly(&text.replace('\n', " "), notation);
    let last_side = || on_one_line(text.rsplit('=').next()?);
    if is_fine { whole } else { last_side().map_or(whole, Ok) }
}
