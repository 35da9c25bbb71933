//! A regex in running text. One that a sentence announces is the answer, and any other is a guess.

use std::ops::Range;

use super::marks::{speaks_of_accepting, speaks_of_start};
use super::operands::operation_on;
use super::pieces::{Piece, blanked};
use super::{Description, ReadError, Reading, definitions, regex_text};
use crate::automata::Alphabet;
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::blocks::blocks;
use crate::text::latex::{Scanner, Token, has_traces, plain};
use crate::text::prose::{self, has_operator};
use crate::text::{excerpt, is_among, range_in};

/// Only so many lines are searched.
const MOST_LINES: usize = 500;

/// More words than this may describe an automaton.
const LONGEST_EXCUSE: usize = 20;

/// What a sentence calls the answer, and the words that may stand between that and the regex.
const SUBJECTS: &str = "answer ans sol regex regexp expression re r solution result get obtain";
const LINKS: &str =
    "is be would will as follows following the final then thus therefore simply just";

/// With these, a sentence turns from the regex to an explanation.
const ASIDES: &str = "where since because which as so here i.e. that this";

/// Signs that lead up to a formula or close it.
const PUNCTUATION: &str = "therefore Rightarrow implies square blacksquare Box qed checkmark hfill";

/// In a text without a block that holds an answer.
pub(super) fn find(text: &str, notation: &Notation) -> Vec<Piece> {
    if let Some(reading) = amid_notes(text, notation) {
        return super::leftovers::weigh(Piece::whole(Ok(reading)), text, notation);
    }
    let mut pieces = announced(text, notation);
    if pieces.is_empty() {
        let guess = |range: Range<usize>| {
            let doubt = format!(
                "no sentence says that {} is the answer; put the answer on a line of its own",
                excerpt(&text[range.clone()])
            );
            Some(piece(text, range, notation)?.map(|reading| reading.guessed(doubt)))
        };
        let in_line = |line: Range<usize>| match definitions::read(&text[line.clone()], notation) {
            Some(Err(refusal)) => vec![Piece::at(text, line, None, Err(refusal))],
            _ => mentions(text, line).into_iter().filter_map(guess).collect(),
        };
        let lines = lines(text).filter(|line| has_words(&text[line.clone()], notation));
        pieces.extend(lines.flat_map(in_line).take(limits::FILES_FOR_A_PROBLEM));
    }
    // A teacher can read a formula that nerode cannot.
    let is_document = !blocks(text).is_empty()
        || has_traces(text)
        || text.contains("^{")
        || (speaks_of_start(text) && speaks_of_accepting(text))
        || text.split_whitespace().count() > LONGEST_EXCUSE;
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
        let leads_in = content.trim_end().ends_with(':') && content.contains(' ');
        let is_sentence = leads_in
            || prose::is_wordy(&plain(content), notation)
            || is_marked_up(content, notation);
        let alone = (!is_sentence).then(|| piece(text, line.clone(), notation));
        alone.flatten().or_else(|| {
            let after = line.start + after_subject(content)?..line.end;
            let first = mentions(text, after.clone()).into_iter().next();
            let is_next = |it: &Range<usize>| {
                text[after.start..it.start].trim_matches([' ', '$', '`', '*', '\\', '(']).is_empty()
            };
            let whole = piece(text, after.clone(), notation)
                .filter(|_| !is_marked_up(&text[after.clone()], notation));
            let whole = whole.map(|it| {
                if notation.dialect == Dialect::Perl && !content.contains('`') {
                    undelimited(it, content)
                } else {
                    it
                }
            });
            whole.or_else(|| {
                let first = first.filter(is_next)?;
                let rest = text[first.end..line.end].trim_start_matches(['$', '`', '\\', ')']);
                let is_over = rest.trim().is_empty()
                    || rest.starts_with(['.', ';'])
                    || rest
                        .split([' ', ',', '('])
                        .find(|it| !it.is_empty())
                        .is_some_and(|it| is_among(ASIDES, it));
                let goes_on =
                    format!("the sentence goes on after the regex: {}", excerpt(rest.trim()));
                Some(
                    piece(text, first, notation)?
                        .map(|it| if is_over { it } else { it.guessed(goes_on) }),
                )
            })
        })
    };
    lines(text).filter_map(in_line).take(limits::FILES_FOR_A_PROBLEM + 1).collect()
}

/// In the perl dialect any text is a regex, so a formula or a code span must be known by its signs.
pub(super) fn is_marked_up(text: &str, notation: &Notation) -> bool {
    let text = text.trim();
    let is_formula =
        text.starts_with('$') && text.trim_end_matches('.').ends_with('$') && text.len() > 2;
    let has_span = text.matches('`').count() == 2
        && text.contains(' ')
        && !text.trim_end_matches(['.', '*']).ends_with('`');
    let has_remark = [" - ", " # ", " // "].iter().any(|it| text.contains(it))
        || (text.ends_with('.') && after_subject(text).is_some() && !text.contains('`'));
    // A verbose regex has comments of its own.
    let has_remark = has_remark && !text.starts_with("(?x)");
    notation.dialect == Dialect::Perl && (is_formula || has_span || has_remark) && !notation.is_key
}

/// A word beside a regex is read as symbols, which is seldom what was meant.
pub(super) fn doubt_words(outcome: Result<Reading, ReadError>) -> Result<Reading, ReadError> {
    outcome.map(|reading| {
        let Description::Regex(written) = &reading.description else { return reading };
        if is_marked_up(written.as_typed(), &written.notation) {
            return reading.guessed(
                "the whole line was read as the regex, with any remark or markup in it".into(),
            );
        }
        let is_word = |it: &&str| {
            it.len() > 1
                && it.chars().all(char::is_alphabetic)
                && (written.notation.excludes_any(&Alphabet::new(it.chars()))
                    || written.notation.alphabet.is_none() && it.contains(char::is_uppercase))
                && written.regex().used_symbols().spells(it)
        };
        let shown = plain(written.text());
        let mut words = shown.split_whitespace().map(|it| it.trim_end_matches(['.', ')', ':']));
        match words
            .find(is_word)
            .filter(|_| written.text().trim().contains(' ') && has_operator(written.text()))
            .map(excerpt)
        {
            Some(word) => reading.guessed(format!("\"{word}\" was read as a part of the regex")),
            None => reading,
        }
    })
}

/// Where a sentence has no code span, its full stop may not belong to the regex.
fn undelimited(piece: Piece, sentence: &str) -> Piece {
    match sentence.trim_end().ends_with('.') {
        true => piece.map(|it| {
            it.guessed("the sentence's full stop was read as a part of the regex".into())
        }),
        false => piece,
    }
}

/// Whether something stands on the line besides its formulas.
fn has_words(line: &str, notation: &Notation) -> bool {
    let is_word = |it: &str| {
        it.len() > 1
            && it.trim_end_matches(['.', ':', ',']).chars().all(char::is_alphabetic)
            && !notation.declared_symbols().spells(it)
    };
    prose::is_wordy(line, notation)
        || line.contains(['$', '`'])
        || line.split_whitespace().any(is_word)
}

/// Students sign their answers and explain them. What is left must be one plain regex.
fn amid_notes(text: &str, notation: &Notation) -> Option<Reading> {
    let (rest, note) = prose::without_notes(text, notation)?;
    let has_other = || announced(text, notation).len() > 1;
    let reading = regex_text::read_plainly(&rest, notation).filter(|_| {
        prose::has_regex_operator(&plain(&rest), notation)
            && !is_marked_up(&rest, notation)
            && !has_other()
    })?;
    let warning = format!("only the regex was read, and not notes such as \"{}\"", excerpt(note));
    Some(reading.warned(Some(warning)))
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let filled =
        text.lines().filter(|line| !line.trim().is_empty() && line.len() < limits::LABEL_BYTES);
    filled.take(MOST_LINES).map(|line| range_in(text, line))
}

/// Where the line goes on after its last "the regex is" or "Answer:".
pub(super) fn after_subject(line: &str) -> Option<usize> {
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
pub(super) fn mentions(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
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
        let runs = runs_of_words(&text[range]).into_iter();
        let runs = runs.map(|run| run.trim_end_matches([',', '.', ';']));
        found.extend(runs.filter(|run| run.contains(['*', '∗'])).map(place));
    }
    found
}

/// Each word, or several that union signs join, as in `(a + b)*`.
fn runs_of_words(text: &str) -> Vec<&str> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut follows_sign = false;
    for word in text.split_whitespace() {
        let (place, is_sign) = (range_in(text, word), ["+", "|", "∪"].contains(&word));
        // Between the bars of a table stand cells.
        let is_sign = is_sign && !text.trim_start().starts_with('|');
        match runs.last_mut() {
            Some(run) if is_sign || follows_sign => run.end = place.end,
            _ => runs.push(place),
        }
        follows_sign = is_sign;
    }
    runs.into_iter().map(|run| &text[run]).collect()
}

/// If the range holds a regex with an operator.
pub(super) fn piece(text: &str, range: Range<usize>, notation: &Notation) -> Option<Piece> {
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

fn is_remark(rest: &str, notation: &Notation) -> bool {
    let line = rest.lines().next().unwrap_or_default().trim();
    // `\texttt{1}` is a symbol of the regex.
    let inside = line.split(['{', '}']).nth(1).unwrap_or_default();
    let is_symbols = !notation.is_key && notation.declared_symbols().spells(inside);
    let goes_on = || !notation.is_key && operation_on(line, 0..0, notation).is_some();
    (line.starts_with("\\text") && line.contains(' ') && !is_symbols
        || line.starts_with('(') && line.ends_with(')') && !has_operator(line))
        && !goes_on()
}

/// A regex with what LaTeX sets it with. Of `R = x = y`, it is the last side.
pub(super) fn read_formula(formula: &str, notation: &Notation) -> Result<Reading, ReadError> {
    if notation.dialect == Dialect::Perl {
        let is_typeset =
            ["\\text", "\\math", "^*", "^+", "^{", "\\_"].iter().any(|it| formula.contains(it));
        let read = |text: &str| regex_text::read_in_file(text.trim(), notation);
        let shown = || plain(&format!("${formula}$")).replace("^*", "*").replace("^+", "+");
        let guess = |it: Reading| {
            it.or(read(formula), "as it was typed")
                .guessed("the regex was read as LaTeX sets it".into())
        };
        return if is_typeset { read(&shown()).map(guess) } else { read(formula) };
    }
    let defined = definitions::read(formula, notation);
    if let Some(Ok(reading)) = defined {
        return Ok(reading);
    }
    let is_latex = notation.is_key || formula.contains(['\\', '&', '$']) || formula.contains("{}^");
    let (mut layout, mut scanner) = (Vec::new(), Scanner::new(formula));
    loop {
        let start = formula.len() - scanner.rest.len();
        match scanner.next() {
            None => break,
            Some(Token::Character(sign @ ('&' | '$'))) if !notation.declares(sign) => {}
            // LaTeX prints nothing for `{}`, but in plain text it is the empty set.
            Some(Token::Character('{')) if is_latex && scanner.rest.starts_with('}') => {
                scanner.next();
            }
            Some(Token::Command("\\" | "nonumber" | "notag")) => {}
            Some(Token::Command(name)) if is_among(PUNCTUATION, name) => {}
            Some(Token::Character(sign @ ('∴' | '⇒' | '✓' | '□' | '∎')))
                if !notation.declares(sign) => {}
            // After a wide gap comes the formula's number, or a remark.
            Some(Token::Command("quad" | "qquad")) if is_remark(scanner.rest, notation) => {
                scanner.until("\n");
            }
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
    let in_rows =
        || regex_text::read_plainly(&formula.replace("\\\\", "\n").replace('&', " "), notation);
    let last_side = || on_one_line(text.rsplit('=').next()?);
    match defined {
        _ if is_fine => whole,
        Some(refusal) => refusal,
        None => in_rows().or_else(last_side).map_or(whole, Ok),
    }
}
