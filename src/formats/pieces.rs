//! The answers in a text that also has prose: its pictures, tables, code blocks and formulas.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::evidence::read_whole;
use super::{
    Description, ReadError, Reading, Source, definitions, leftovers, regex_text, sentences,
};
use crate::compare::Judge;
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::blocks::{Block, Kind, blocks};
use crate::text::foreign::IMAGE;
use crate::text::html::PICTURE;
use crate::text::prose::{has_operator, has_regex_operator, leads_into_an_operand};
use crate::text::wording::listed;
use crate::text::{PROSE, excerpt, latex, line_of, range_in};

/// What may be the answer.
pub(crate) struct Piece {
    /// `None` if it is the whole text.
    pub(crate) place: Option<Place>,
    pub(crate) outcome: Result<Reading, ReadError>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place {
    /// `None` for running text.
    kind: Option<Kind>,
    line: usize,
    offset: usize,
    end: usize,
}

impl Piece {
    pub(super) fn whole(outcome: Result<Reading, ReadError>) -> Vec<Self> {
        vec![Self { place: None, outcome }]
    }

    /// The reading says what was taken.
    pub(super) fn at(
        text: &str,
        range: Range<usize>,
        kind: Option<Kind>,
        outcome: Result<Reading, ReadError>,
    ) -> Self {
        let taken = &text[range.clone()];
        let offset = range.end - taken.trim_start().len();
        let place = Place { kind, line: line_of(text, offset), offset, end: range.end };
        let quoted = |reading: Reading| {
            let quote = match &reading.description {
                Description::Automaton(machine) => {
                    let names = machine.drawn_states().take(30).map(|state| machine.name(state));
                    format!("the automaton with {}", listed(names))
                }
                Description::Regex(_) => {
                    Vec::from_iter(taken.split_whitespace().take(60)).join(" ")
                }
            };
            reading.warned(Some(format!("{place} was taken for the answer: {}", excerpt(&quote))))
        };
        Self { place: Some(place), outcome: outcome.map(quoted) }
    }

    pub(super) fn offset(&self) -> usize {
        self.place.map_or(0, |place| place.offset)
    }

    pub(super) fn is_block(&self) -> bool {
        self.place.is_some_and(|place| place.kind.is_some())
    }

    /// `None` if it is the whole text.
    pub(super) fn range(&self) -> Option<Range<usize>> {
        self.place.map(|place| place.offset..place.end)
    }

    pub(super) fn map(self, change: impl FnOnce(Reading) -> Reading) -> Self {
        Self { outcome: self.outcome.map(change), ..self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.kind {
            Some(Kind::Picture) => "picture",
            Some(Kind::Table) => "table",
            Some(Kind::Code) => "code block",
            Some(Kind::Display) => "formula",
            Some(Kind::Boxed) => "boxed formula",
            None => "text",
        };
        write!(f, "the {kind} on line {}", self.line)
    }
}

/// For those who have no reference to choose by. Several pieces must have one language.
pub(super) fn only(pieces: Vec<Piece>) -> Result<Reading, ReadError> {
    let places = listed(pieces.iter().filter_map(|piece| piece.place).take(5));
    let several = || ReadError::unclear(format!("{places} could each be the answer; keep one"));
    let mut outcomes = pieces.into_iter().map(|piece| piece.outcome);
    let first = outcomes.next().ok_or(ReadError::Blank)?;
    let is_like_the_first = |other: Result<Reading, ReadError>| {
        let both = [first.as_ref().ok()?, other.as_ref().ok()?].map(|it| &it.description);
        let alphabet = both[0].used_symbols().union(&both[1].used_symbols());
        let judge = Judge::new(limits::VERDICT_STEPS);
        let [one, other] = both.map(|it| it.language(&alphabet, &judge).ok());
        Some(judge.compare(&one?, &other?).ok()?.is_equivalent())
    };
    if outcomes.all(|other| is_like_the_first(other) == Some(true)) {
        first
    } else {
        Err(several())
    }
}

/// At least one. `in_sentences` is whether to look for a regex in running text, too.
pub(super) fn find(text: &str, notation: &Notation, in_sentences: bool) -> Vec<Piece> {
    let Some(solution) = after_caption(text, notation) else {
        return in_solution(text, notation, in_sentences);
    };
    let mut pieces = in_solution(&solution, notation, in_sentences);
    if matches!(&pieces[..], [Piece { outcome: Err(error), .. }] if *error == PROSE)
        && !blocks(text).is_empty()
    {
        pieces = Piece::whole(Err(ReadError::unclear(
            "there is only prose after \"Solution\"; put the answer below that word",
        )));
    }
    pieces
}

fn in_solution(text: &str, notation: &Notation, in_sentences: bool) -> Vec<Piece> {
    let (text, has_image) = without_images(text, notation);
    let unstruck = without_struck_text(&text, notation);
    let mut pieces = in_blocks(&text, notation).unwrap_or_else(|| {
        let whole = read_whole(&Source { text: &text, beside: "", notation });
        if !whole.as_ref().is_ok_and(Reading::is_automaton)
            && let Some(Ok(reading)) = definitions::read(&unstruck, notation)
        {
            return Piece::whole(Ok(reading));
        }
        let is_settled = |error: &ReadError| error.is_limit() || is_data(&text);
        let is_fine = whole.as_ref().map_or_else(is_settled, |it| {
            it.is_automaton()
                || !(regex_text::is_suspect(it, notation)
                    || sentences::is_marked_up(&text, notation))
        });
        let found = (in_sentences && !is_fine).then(|| sentences::find(&unstruck, notation));
        match (found.filter(|it| !it.is_empty()), whole) {
            // A format's reader knows best what is wrong.
            (Some(found), Err(error @ ReadError::Malformed { .. }))
                if found.iter().all(|it| it.outcome.is_err()) =>
            {
                Piece::whole(Err(error.into_unclear()))
            }
            (Some(found), _) => found,
            (None, whole) => Piece::whole(sentences::doubt_words(whole)),
        }
    });
    let is_excerpt = |piece: &Piece| piece.place.is_some();
    if in_sentences && pieces.iter().any(is_excerpt) {
        pieces = leftovers::weigh(pieces, &unstruck, notation);
    }
    if has_image {
        let unread = "the image or outside file in the answer was not read";
        pieces.retain(|piece| piece.outcome.is_ok());
        pieces =
            pieces.into_iter().map(|it| it.map(|reading| reading.guessed(unread.into()))).collect();
    }
    if pieces.is_empty() { Piece::whole(Err(ReadError::OtherKind(IMAGE))) } else { pieces }
}

/// What stands above a line `Solution:` is the question.
fn after_caption(text: &str, notation: &Notation) -> Option<String> {
    const CAPTION: &str = "Solution";
    let rest_of = |line: &'_ str| {
        let rest = line.trim_start_matches([' ', '\t', '#', '*', '_']).strip_prefix(CAPTION)?;
        let after = after_punctuation(rest);
        (after.trim().is_empty()
            || rest[..rest.len() - after.len()].contains([':', '.', '*'])
            || after.starts_with(['$', '\\', '(']))
        .then(|| range_in(text, after).start)
    };
    let start =
        (!notation.is_key && text.contains(CAPTION)).then(|| text.lines().find_map(rest_of))??;
    Some("\n".repeat(line_of(text, start) - 1) + &text[start..])
}

/// What follows a caption's own signs. The answer may begin with the same ones, as `.*a` does.
fn after_punctuation(text: &str) -> &str {
    const EMPHASIS: [char; 2] = ['*', '_'];
    let text = text.trim_start_matches(EMPHASIS);
    let after_colon = text.trim_start_matches(' ').strip_prefix(':');
    let after_sign = after_colon.unwrap_or_else(|| text.trim_start_matches('.'));
    after_sign.trim_start_matches(EMPHASIS).trim_start_matches(' ')
}

/// With blanks in place of each `~~…~~` that lies on one line.
fn without_struck_text<'a>(text: &'a str, notation: &Notation) -> Cow<'a, str> {
    if !text.contains("~~") || notation.declares('~') {
        return text.into();
    }
    let mut ranges = Vec::new();
    for line in text.lines().filter(|line| !line.contains("~~~")) {
        let marks = Vec::from_iter(line.matches("~~").map(|mark| range_in(text, mark)));
        ranges.extend(marks.chunks_exact(2).map(|pair| pair[0].start..pair[1].end));
    }
    blanked(text, &ranges).into()
}

fn without_images<'a>(text: &'a str, notation: &Notation) -> (Cow<'a, str>, bool) {
    let is_image = |line: &str| {
        // `[![:alpha:]]` is a class.
        let is_link = line.match_indices("![").any(|(at, _)| !line[at..].starts_with("![:"))
            && (line.contains("](") || line.contains("]]"))
            && line.contains('.');
        let is_tag = line.trim_start().starts_with("<img ") && line.contains("src=");
        line.contains("\\includegraphics")
            || ((is_link || is_tag)
                && (notation.dialect != Dialect::Perl || line.len() < text.trim().len()))
    };
    if !(text.contains(PICTURE) || text.lines().any(is_image)) {
        return (text.into(), false);
    }
    let lines = text.split_inclusive('\n').map(|line| if is_image(line) { "\n" } else { line });
    (String::from_iter(lines).replace(PICTURE, "").into(), true)
}

/// The text with blanks in place of these ranges, which are in order. All else stays where it is.
pub(super) fn blanked(text: &str, ranges: &[Range<usize>]) -> String {
    let (mut kept, mut end) = (String::new(), 0);
    for range in ranges {
        kept += &text[end..range.start];
        kept.extend(text[range.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        end = range.end;
    }
    kept + &text[end..]
}

/// A program wrote it, so it has no prose.
fn is_data(text: &str) -> bool {
    ["<?xml", "<structure", "(?", "{\"", "{\n"].iter().any(|it| text.trim_start().starts_with(it))
}

/// `None` if no block holds an answer.
fn in_blocks(text: &str, notation: &Notation) -> Option<Vec<Piece>> {
    let is_one_regex = !text.trim().contains('\n')
        && !text.contains("quad")
        && regex_text::read_plainly(text, notation).is_some();
    let all =
        Some(blocks(text)).filter(|all| !all.is_empty() && !is_one_regex && !is_data(text))?;
    if all.len() > limits::BLOCKS {
        let many = format!(
            "there are more than {} formulas, tables and pictures; keep the answer alone",
            limits::BLOCKS
        );
        return Some(Piece::whole(Err(ReadError::Limit(many))));
    }
    let read = |block: &Block, beside: &str| read_block(text, block, beside, notation);
    let is_remark = |line: &str| {
        !line.contains(char::is_alphanumeric) || line.trim_start().starts_with(['#', '%'])
    };
    if let [only] = &all[..]
        && blanked(text, std::slice::from_ref(&only.whole)).lines().all(is_remark)
    {
        let beside = blanked(text, std::slice::from_ref(&only.whole));
        return Some(Piece::whole(sentences::doubt_words(read(only, &beside))));
    }

    let mut answers: Vec<&Block> =
        all.iter().filter(|block| is_answer(text, block, &read(block, ""), notation)).collect();
    let rest = blanked(text, &Vec::from_iter(answers.iter().map(|block| block.whole.clone())));
    if answers.iter().any(|block| block.kind == Kind::Boxed) {
        answers.retain(|block| block.kind != Kind::Display);
    }
    let mut pieces = Vec::new();
    for (index, block) in answers.iter().enumerate() {
        let start = index.checked_sub(1).map_or(0, |before| answers[before].whole.end);
        let end = answers.get(index + 1).map_or(text.len(), |next| next.whole.start);
        let beside = "\n".repeat(line_of(text, start) - 1) + &rest[start..end];
        pieces.push(Piece::at(text, block.content.clone(), Some(block.kind), read(block, &beside)));
    }
    if pieces.is_empty() {
        return None;
    }
    // The prose may define an automaton of its own, or announce a regex.
    match read_whole(&Source { text: &rest, beside: "", notation }) {
        Ok(reading)
            if reading.is_automaton()
                && (reading.guess.is_none()
                    || !pieces.iter().flat_map(|it| &it.outcome).any(Reading::is_automaton)) =>
        {
            pieces.push(Piece::at(&rest, 0..rest.len(), None, Ok(reading)));
        }
        _ if answers.iter().all(|it| it.kind != Kind::Boxed) => {
            pieces.extend(sentences::announced(&rest, notation))
        }
        _ => {}
    }
    Some(pieces)
}

fn read_block(
    text: &str,
    block: &Block,
    beside: &str,
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let content = &text[block.content.clone()];
    let above = "\n".repeat(line_of(text, block.content.start) - 1);
    match block.kind {
        Kind::Display | Kind::Boxed => {
            let as_math = format!("{above}${content}$");
            match read_whole(&Source { text: &as_math, beside, notation }) {
                Ok(reading) if reading.is_automaton() => Ok(reading),
                _ => sentences::read_formula(&(above + content), notation),
            }
        }
        _ => read_whole(&Source { text: &(above + content), beside, notation }),
    }
}

/// Moves in a formula belong with the text around them, and a formula may be about anything.
fn is_answer(
    text: &str,
    block: &Block,
    outcome: &Result<Reading, ReadError>,
    notation: &Notation,
) -> bool {
    let content = &text[block.content.clone()];
    let has_moves =
        content.contains('=') && (content.contains("δ(") || content.contains("\\delta"));
    match (block.kind, outcome) {
        (Kind::Picture, _) => true,
        (Kind::Table, _) => {
            super::table::is_table(content, notation) || (outcome.is_ok() && !has_moves)
        }
        (Kind::Code, Ok(Reading { description: Description::Automaton(_), .. })) => {
            !has_moves || content.contains('{')
        }
        (kind, Ok(reading @ Reading { description: Description::Regex(_), .. })) => {
            let is_marked =
                kind == Kind::Boxed || has_regex_operator(&latex::plain(content), notation);
            is_marked
                && !leads_into_an_operand(&text[..block.whole.start])
                && !regex_text::is_suspect(reading, notation)
        }
        (Kind::Code, Err(error)) => {
            !matches!(error, ReadError::OtherKind(_) | ReadError::Blank)
                && (has_operator(content) || error.needs_a_person())
                && !has_moves
        }
        (kind, Err(_)) => kind == Kind::Boxed && has_operator(content),
        (_, Ok(_)) => false,
    }
}
