//! Finds the regexes and automata in a document. The readers are tried on its blocks and lines, and
//! what none of them takes is left as context. No sentence is interpreted.

mod automata;
mod candidate;
mod cutting;
mod habits;
mod names;
mod programmers;
mod regexes;
mod stretches;

use std::ops::Range;

use super::evidence::read_whole;
use super::meter::Meter;
use super::{ReadError, Reading, Source, att, jflap, regex_text};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::document::Source as Written;
use crate::text::excerpt::blanked;
use crate::text::foreign::IMAGE;
use crate::text::layout::{Element, Kind};
use crate::text::words::is_wordy;
use crate::text::{Excerpt, PROSE, html, latex, range_in};
pub(super) use candidate::only;
pub(crate) use candidate::{Candidate, Place, Standing};

/// More words than this may describe an answer that a person can follow.
const LONGEST_EXCUSE: usize = 20;

/// The excerpt that is being searched. All ranges are the document's.
struct Search<'a> {
    excerpt: &'a Excerpt,
    notation: &'a Notation,
    meter: &'a Meter,
    /// The excerpt's text, with blanks in place of all that cannot be the answer.
    text: String,
}

/// All that may be the answer, in the document's order. If nothing may, one error says why.
pub(crate) fn find(excerpt: &Excerpt, notation: &Notation) -> Vec<Candidate> {
    find_metered(excerpt, notation, &Meter::for_text(excerpt.range.len()))
}

/// As [`find`], for those who show none of its messages. Their line numbers may be wrong.
pub(crate) fn survey(excerpt: &Excerpt, notation: &Notation) -> Vec<Candidate> {
    find_metered(excerpt, notation, &Meter::for_text(excerpt.range.len()).without_padding())
}

/// The steps that [`find`] takes.
pub(crate) fn steps_to_find(excerpt: &Excerpt, notation: &Notation) -> u64 {
    let meter = Meter::for_text(excerpt.range.len());
    find_metered(excerpt, notation, &meter);
    meter.used()
}

fn find_metered(excerpt: &Excerpt, notation: &Notation, meter: &Meter) -> Vec<Candidate> {
    let found = find_within(excerpt, notation, meter);
    // A search that was cut short may have missed the answer, or a rival of it.
    meter.check().map_or_else(|limit| vec![Candidate::whole(excerpt, Err(limit))], |()| found)
}

fn find_within(excerpt: &Excerpt, notation: &Notation, meter: &Meter) -> Vec<Candidate> {
    let document = &excerpt.document;
    let mut found = match &document.source {
        Written::Att if document.text.trim_start().starts_with(|it: char| it.is_ascii_digit()) => {
            vec![Candidate::whole(excerpt, att::read_certainly(&document.text))]
        }
        _ if is_data(&document.text[excerpt.range.clone()]) => in_data(excerpt, notation, meter),
        Written::Page { html, is_named_so } if excerpt.range.len() == document.text.len() => {
            let on_page = Search::new(excerpt, notation, meter).run();
            programmers::or_with_tags(on_page, html, *is_named_so, excerpt, notation)
        }
        _ => Search::new(excerpt, notation, meter).run(),
    };
    if let Some(encoding) = &document.warning {
        found = found.into_iter().map(|it| it.with_guessed_encoding(encoding)).collect();
    }
    found
}

/// A program wrote it, so it has no prose.
pub(crate) fn is_data(text: &str) -> bool {
    let openings = ["<?xml", "<structure", "{\"", "{\n", "[{\"", "[\n"];
    openings.iter().any(|it| text.trim_start().starts_with(it)) && text.contains(['"', '<'])
}

/// JFLAP's notes are the one place where a person writes in such a file.
fn in_data(excerpt: &Excerpt, notation: &Notation, meter: &Meter) -> Vec<Candidate> {
    let text = &excerpt.document.text[excerpt.range.clone()];
    let mut whole =
        Candidate::whole(excerpt, read_whole(&Source { text, beside: "", notation, meter }));
    let notes = jflap::notes(text).map(|note| range_in(&excerpt.document.text, note));
    let mut found = Vec::new();
    for note in notes.take(limits::FILES_FOR_A_PROBLEM) {
        whole.leave_out(note.clone());
        let typed = html::unescaped(&excerpt.document.text[note.clone()]);
        let regexes = Search::new(&Excerpt::of_text(&typed), notation, meter).run().into_iter();
        found.extend(regexes.filter(Candidate::is_regex).map(|regex| Candidate {
            place: Some(Place::of(excerpt, note.start, None)),
            taken: Vec::from_iter(regex.place.is_none().then(|| note.clone())),
            standing: regex.standing.max(Standing::Word),
            ..regex
        }));
    }
    found.insert(0, whole);
    found
}

impl<'a> Search<'a> {
    fn new(excerpt: &'a Excerpt, notation: &'a Notation, meter: &'a Meter) -> Self {
        let mut search = Self {
            excerpt,
            notation,
            meter,
            text: excerpt.document.text[excerpt.range.clone()].into(),
        };
        let is_gone = |it: &&Element| {
            it.kind == Kind::Image || it.kind == Kind::Struck && !notation.declares('~')
        };
        let inlines = excerpt.document.layout().inlines_in(&excerpt.range);
        search.blank(inlines.iter().filter(is_gone).map(|it| it.whole.clone()));
        search
    }

    fn run(mut self) -> Vec<Candidate> {
        let caption = self.solution_caption().filter(|_| !self.notation.is_key);
        self.blank(caption.iter().map(|caption| self.excerpt.range.start..caption.end));
        let mut found = self.candidates();
        // The prompt and the template may hold a regex, or the beginning of a table.
        let is_known = |range: &Range<usize>| self.excerpt.is_structure(range);
        found.retain(|it| it.taken.is_empty() || !it.taken.iter().all(is_known));
        if found.is_empty() {
            self.blank(self.excerpt.structure.iter().cloned());
            found.push(self.failure());
        }
        self.rank_by_headings(&mut found);
        found.sort_by_key(|it| it.standing);
        found.truncate(limits::FILES_FOR_A_PROBLEM + 1);
        found.sort_by_key(|it| it.place.map(|place| place.offset));
        found.iter_mut().for_each(|it| it.taken.extend(caption.clone()));
        let plain = found.iter().filter(|it| it.standing <= Standing::Apart).count();
        // Its reader says what it passed over.
        let typed = found.iter_mut().filter(|it| it.is_typed_automaton() && plain == 1);
        typed.for_each(|it| it.place = None);
        match &mut found[..] {
            [only] if self.excerpt.unread(&only.taken).iter().all(|it| it.starts_with('%')) => {
                only.place = None
            }
            several => several.iter_mut().for_each(Candidate::tell_what_was_taken),
        }
        found
    }

    fn candidates(&self) -> Vec<Candidate> {
        let blocks = self.blocks_in(&self.excerpt.range);
        if blocks.len() > limits::BLOCKS {
            let many = format!(
                "there are more than {} formulas, tables and pictures; keep the answer alone",
                limits::BLOCKS
            );
            return vec![Candidate::whole(self.excerpt, Err(ReadError::Limit(many)))];
        }
        let mut found = automata::in_blocks(self, &blocks);
        let mut rest = self.without(&found);
        let layout = self.excerpt.document.layout();
        let read = found.iter().filter_map(|it| layout.block_around(it.place?.offset));
        rest.blank(read.map(|block| block.whole.clone()));
        let whole = rest.read(self.excerpt.range.clone(), "");
        match whole {
            Ok(reading) if reading.is_automaton() => {
                // A guess is more likely talk if it is one line, or stands beside a drawn
                // automaton.
                let is_guess = reading.guess.is_some();
                let is_talk = is_guess && found.iter().any(|it| it.outcome.is_ok());
                let typed = automata::typed(&rest, self.excerpt.range.clone(), None, reading);
                if is_guess && typed.taken.len() < 2 && !self.notation.is_key && !is_talk {
                    let regexes = regexes::find(&rest);
                    if regexes.iter().any(|it| it.is_regex() && it.standing <= Standing::Closing) {
                        return found.into_iter().chain(regexes).collect();
                    }
                }
                found.extend((!is_talk).then_some(typed));
                rest = rest.without(&found);
                let beside = regexes::find(&rest).into_iter().filter(|_| !self.notation.is_key);
                found.extend(beside.map(|it| it.no_better_than(Standing::Closing)));
            }
            Err(error) if error.is_limit() => {
                found.push(Candidate::whole(self.excerpt, Err(error)))
            }
            // A teacher's key is never looked for among words.
            whole if self.notation.is_key && blocks.is_empty() => {
                found.push(Candidate::whole(self.excerpt, whole));
            }
            whole => {
                found.extend(regexes::find(&rest));
                // A format's reader knows best what is wrong.
                if let Err(error @ ReadError::Malformed { .. }) = whole
                    && found.iter().all(Candidate::is_weak)
                {
                    let is_likely = automata::has_sign_of_moves(&rest.text);
                    let standing = if is_likely { Standing::Apart } else { Standing::Foreign };
                    found.retain(|it| !is_likely && it.standing < Standing::Foreign);
                    found.push(Candidate {
                        taken: Vec::new(),
                        standing,
                        ..Candidate::whole(self.excerpt, Err(error))
                    });
                }
            }
        }
        found.retain(|it| !self.notation.is_key || it.standing <= Standing::Apart);
        found
    }

    /// An answer right under its label outranks what follows under a heading of its own.
    fn rank_by_headings(&self, found: &mut [Candidate]) {
        let layout = self.excerpt.document.layout();
        let headings = self.text.lines().filter(|line| line.starts_with('#'));
        let mut starts = headings.map(|line| self.range_of(line).start);
        let Some(heading) = starts.find(|&start| !layout.is_in_block(start)) else { return };
        let is_above = |it: &Candidate| it.place.is_some_and(|place| place.offset < heading);
        if found
            .iter()
            .any(|it| is_above(it) && it.standing <= Standing::Apart && it.outcome.is_ok())
        {
            let below = found.iter_mut().filter(|it| !is_above(it));
            below.for_each(|it| it.standing = it.standing.max(Standing::Closing));
        }
    }

    /// What to say of a text in which nothing was found.
    fn failure(&self) -> Candidate {
        let all = self.excerpt.range.clone();
        let outcome = match &self.blocks_in(&all)[..] {
            [only] if self.excerpt.unread(std::slice::from_ref(&only.whole)).is_empty() => {
                self.read(only.content.clone(), "")
            }
            _ => self.read(all.clone(), ""),
        };
        let has_words = self.text.lines().any(|line| is_wordy(&latex::plain(line), self.notation));
        let has_more = || {
            !self.excerpt.document.layout().blocks_in(&all).is_empty()
                || self.notation.dialect == Dialect::Perl && outcome.as_ref().err() != Some(&PROSE)
                || latex::has_traces(&self.text)
                || self.text.split_whitespace().count() > LONGEST_EXCUSE
        };
        let error = match outcome {
            _ if self.excerpt.has_image() => ReadError::OtherKind(IMAGE),
            _ if (has_words || self.text.trim().is_empty()) && has_more() => ReadError::unclear(
                "no regex or automaton was found among the words and formulas; put the answer on \
                 a line of its own",
            ),
            _ if has_words => PROSE,
            Err(error) => error,
            Ok(reading) => return Candidate::whole(self.excerpt, Ok(reading)),
        };
        let mut failure = Candidate::whole(self.excerpt, Err(error));
        if has_words || self.excerpt.has_image() || self.text.trim().is_empty() {
            (failure.taken, failure.standing) = (Vec::new(), Standing::Nothing);
        }
        failure
    }

    /// What stands above a line `Solution:` is the question. LaTeX's `solution` is written so too.
    fn solution_caption(&self) -> Option<Range<usize>> {
        const DRESS: [char; 5] = [' ', '\t', '#', '*', '_'];
        let caption = |line: &str| {
            let rest = line.trim_start_matches(DRESS).strip_prefix("Solution")?;
            let rest = rest.strip_prefix('s').unwrap_or(rest);
            // The answer may begin with the caption's signs, as `.*a` does.
            let signs = rest.trim_start_matches(['*', '_']);
            let after = signs.trim_start_matches(' ').strip_prefix(':').or(signs.strip_prefix('.'));
            let after = after.unwrap_or(signs).trim_start_matches(['*', '_']);
            let is_set_off = after.len() < rest.len()
                || after.trim_start().chars().next().is_none_or(|it| "$\\(".contains(it));
            let end = line.len() - after.trim_start_matches(' ').len();
            is_set_off.then(|| self.range_of(&line[..end]))
        };
        self.text.contains("Solution").then(|| self.text.lines().find_map(caption))?
    }

    /// Tries every reader on this range. Messages give the file's own lines.
    fn read(&self, range: Range<usize>, beside: &str) -> Result<Reading, ReadError> {
        self.on_its_line(range.start, &self.in_column(range), |text| self.read_text(text, beside))
    }

    /// As `read`, for those who show none of its messages.
    fn try_out(&self, range: Range<usize>, beside: &str) -> Result<Reading, ReadError> {
        self.read_text(&self.in_column(range), beside)
    }

    fn read_text(&self, text: &str, beside: &str) -> Result<Reading, ReadError> {
        let text = html::without_scripts(text.into());
        read_whole(&Source { text: &text, beside, notation: self.notation, meter: self.meter })
    }

    /// Readers count lines from the start of their text, so a text that begins at `offset` gets
    /// blank lines before it. Where those would outweigh it, that is done only for a reading that
    /// has something to say.
    fn on_its_line(
        &self,
        offset: usize,
        in_column: &str,
        read: impl Fn(&str) -> Result<Reading, ReadError>,
    ) -> Result<Reading, ReadError> {
        let missing = self.lines_missing_above(offset);
        let padded = || read(&("\n".repeat(missing) + in_column));
        if missing <= in_column.len() {
            return padded();
        }
        match read(in_column) {
            Ok(reading) if reading.warnings.is_empty() && reading.guess.is_none() => Ok(reading),
            _ if self.meter.may_pad(missing) => padded(),
            outcome => outcome,
        }
    }

    fn read_regex(&self, text: &str) -> Result<Reading, ReadError> {
        self.meter.copy(text.len());
        self.meter.read(text.trim().len())?;
        let text = html::without_scripts(text.into());
        let as_shown = || {
            let shown = match html::has_html_traces(&text) {
                true => crate::text::from_html(&text),
                false => latex::plain(Some(&text).filter(|it| latex::has_traces(it))?),
            };
            let is_open = !self.notation.is_key || !text.contains('\\');
            regex_text::read_plainly(&shown, self.notation).filter(|_| is_open)
        };
        regex_text::read_in_file(&text, self.notation).or_else(|error| {
            match self.notation.dialect {
                Dialect::Perl => Err(error),
                _ => habits::read(&text, self.notation).or_else(as_shown).ok_or(error),
            }
        })
    }

    /// The blank lines that a text from `in_column` still needs, to stand on its own line.
    fn lines_missing_above(&self, offset: usize) -> usize {
        self.excerpt.document.line_at(offset).saturating_sub(2)
    }

    /// The text of a range in its own column, and below one blank line unless it is on the first.
    fn in_column(&self, range: Range<usize>) -> String {
        const FARTHEST_COLUMN: usize = 1_000;
        let document = &self.excerpt.document;
        let before = document.text[..range.start].chars().rev().take(FARTHEST_COLUMN);
        let column = match self.notation.dialect {
            // Here blanks would be symbols.
            Dialect::Perl => 0,
            _ => before.take_while(|&it| it != '\n').count(),
        };
        let above = if document.line_at(range.start) > 1 { "\n" } else { "" };
        [above, &" ".repeat(column), self.at(range)].concat()
    }

    fn at(&self, range: Range<usize>) -> &str {
        &self.text[range.start - self.excerpt.range.start..range.end - self.excerpt.range.start]
    }

    /// Where a slice of the text lies in the document.
    fn range_of(&self, part: &str) -> Range<usize> {
        let start = self.excerpt.range.start + range_in(&self.text, part).start;
        start..start + part.len()
    }

    /// Those that have not been blanked.
    fn blocks_in(&self, range: &Range<usize>) -> Vec<&'a Element> {
        let blocks = self.excerpt.document.layout().blocks_in(range).iter();
        blocks.filter(|it| !self.at(it.content.clone()).trim().is_empty()).collect()
    }

    fn blank(&mut self, ranges: impl IntoIterator<Item = Range<usize>>) {
        let (start, mut ranges) = (self.excerpt.range.start, ranges.into_iter().peekable());
        if ranges.peek().is_some() {
            self.meter.copy(self.text.len());
            self.text = blanked(&self.text, ranges.map(|it| it.start - start..it.end - start));
        }
    }

    /// The same search in what these candidates have left.
    fn without(&self, found: &[Candidate]) -> Self {
        self.meter.copy(self.text.len());
        let mut rest = Self { text: self.text.clone(), ..*self };
        rest.blank(found.iter().flat_map(|it| it.taken.iter().cloned()));
        rest
    }
}
