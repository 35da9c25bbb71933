//! Which stretches of a text are regexes, and how plainly each stands out.

use std::ops::Range;

use super::stretches::{Finder, Stretch, spells_anything, without_comment};
use super::{Candidate, Place, Search, Standing};
use crate::formats::{Description, ReadError, Reading, regex_text};
use crate::limits;
use crate::regex::{Dialect, Notation, has_strays};
use crate::text::excerpt;
use crate::text::latex::plain;
use crate::text::words::has_regex_operator;

type Outcome = Result<Reading, ReadError>;

/// A stretch with its names written out.
struct Formula {
    regex: String,
    definitions: Vec<Range<usize>>,
    has_operator: bool,
    /// Whether any of its names is defined in the same answer.
    has_own_parts: bool,
}

pub(super) fn find(search: &Search) -> Vec<Candidate> {
    Finder::new(search).candidates()
}

impl Finder<'_> {
    fn candidates(&self) -> Vec<Candidate> {
        let found = self.stretches.iter().filter_map(|it| Some((it, self.candidate(it)?)));
        let mut found = Vec::from_iter(found);
        // Each is compared with every other, so of very many only the plainest are kept.
        if found.len() > limits::BLOCKS {
            found.sort_by_key(|(_, candidate)| candidate.standing);
            found.truncate(limits::BLOCKS);
            found.sort_by_key(|(stretch, _)| stretch.range.start);
        }
        let outlines = Vec::from_iter(found.iter().map(|(it, _)| outline(&it.text)));
        // A named part is no answer, and neither is what an explanation quotes of one.
        let is_part_of = |part: usize, whole: usize| {
            let ((stretch, small), (_, large)) = (&found[part], &found[whole]);
            large.standing != Standing::Word && large.taken[1..].contains(&stretch.range)
                || small.standing >= large.standing.max(Standing::Closing)
                    && outlines[whole].len() > outlines[part].len()
                    && outlines[whole].contains(&outlines[part])
        };
        let is_part = |part| (0..found.len()).any(|whole| whole != part && is_part_of(part, whole));
        let parts = Vec::from_iter((0..found.len()).map(is_part));
        let whole = found.into_iter().zip(parts).filter(|(_, is_part)| !is_part);
        whole.map(|((_, candidate), _)| self.without_comments(candidate)).collect()
    }

    fn candidate(&self, stretch: &Stretch) -> Option<Candidate> {
        let Stretch { text, range, kind, .. } = stretch;
        let part = self.search.excerpt;
        let formula = self.formula(stretch)?;
        let mut outcome = self.read_formula(stretch, &formula);
        let standing = self.standing(stretch, &formula, &outcome)?;
        match &mut outcome {
            Ok(reading) if standing == Standing::Amid => {
                reading.guess =
                    Some(format!("the sentence goes on after {}", excerpt(text.trim())));
            }
            // Such as that a named part is never used.
            Ok(reading) if text.contains('=') && reading.caveat.is_none() => {
                reading.caveat = reading.warnings.first().cloned();
            }
            Err(error) if formula.has_own_parts && !error.is_limit() => {
                *error = ReadError::unclear(format!(
                    "{} is no regex with its names written out; put each name's regex in its place",
                    excerpt(text.trim())
                ));
            }
            // Read in its place, the error has the right line and column.
            Err(error) if kind.is_none() && formula.definitions.is_empty() => {
                let text = self.search.in_column(range.clone());
                let in_place =
                    self.search.on_its_line(range.start, &text, |it| self.read(it, None)).err();
                in_place.into_iter().for_each(|it| *error = it);
            }
            _ => {}
        }
        let is_all = self.search.at(range.clone()) == &part.document.text[part.range.clone()];
        let place = (!is_all).then(|| Place::of(part, range.start, *kind));
        let taken = std::iter::once(range.clone()).chain(formula.definitions).collect();
        Some(Candidate { place, taken, standing, outcome })
    }

    /// `None` if the stretch cannot be an answer, whatever it reads as.
    fn formula(&self, Stretch { text, name, standing, .. }: &Stretch) -> Option<Formula> {
        let Search { excerpt, notation, .. } = *self.search;
        let is_about_the_alphabet = name.as_ref().is_some_and(|it| it == "Σ" || it == "\\Sigma");
        let is_equation = name.as_ref().is_some_and(|it| self.uses(text, it));
        let (regex, definitions) = match text.contains('=') || notation.is_key {
            _ if is_about_the_alphabet || is_equation => return None,
            true => (text.clone(), Vec::new()),
            false => self.names.written_out(text, notation, self.search.meter)?,
        };
        let shown = plain(text);
        let has_operator = has_regex_operator(&shown, notation) && !is_alphabet(&shown)
            || !definitions.is_empty() && !self.names.is_one(text);
        let has_own_parts = definitions.iter().any(|it| it.start >= excerpt.range.start);
        let is_lone_word = *standing <= Standing::Apart && definitions.is_empty();
        (has_operator || has_own_parts || is_lone_word).then_some(Formula {
            regex,
            definitions,
            has_operator,
            has_own_parts,
        })
    }

    /// What was cut from a line is read with the rest of the line too.
    fn read_formula(&self, stretch: &Stretch, formula: &Formula) -> Outcome {
        let regex = &formula.regex;
        let (notation, read) = (self.search.notation, |text: &str| self.read(text, stretch.kind));
        let mut outcome = match stretch.is_in_column {
            true => self.search.on_its_line(stretch.range.start, regex, read),
            false => read(regex),
        };
        if formula.has_own_parts && regex.contains(".)") {
            let stopped = self.read(&regex.replace(".)", ")"), stretch.kind);
            outcome = outcome.map(|it| it.or(stopped, "with full stops after its named parts"));
        }
        let Some(line) = &stretch.line else { return outcome };
        // At the end of a sentence, a dot is more likely its full stop.
        let may_stop =
            |it: &&str| spells_anything(notation) && stretch.kind.is_none() && !it.ends_with('\\');
        if let Some(Ok(usual)) =
            regex.strip_suffix('.').filter(may_stop).map(|it| self.read(it, None))
        {
            outcome = Ok(usual.or(outcome, "with its last dot"));
        }
        let whole = (self.stretches.len() == 1).then(|| self.read(line, None).ok()).flatten();
        match whole.filter(|it| !regex_text::is_suspect(it, notation)) {
            Some(whole) => outcome.map(|it| it.or(Ok(whole), "with all of its line")),
            None => outcome,
        }
    }

    /// `None` if it is no candidate.
    fn standing(
        &self,
        stretch: &Stretch,
        formula: &Formula,
        outcome: &Outcome,
    ) -> Option<Standing> {
        let (Search { excerpt, notation, .. }, standing) = (self.search, stretch.standing);
        let is_alone = || excerpt.unread(std::slice::from_ref(&stretch.range)).is_empty();
        match outcome {
            Ok(reading) if is_foreign(reading, notation) => {
                let has_symbol =
                    reading.description.used_symbols().iter().any(|it| notation.declares(it));
                (formula.has_operator && has_symbol && standing <= Standing::Closing)
                    .then_some(Standing::Foreign)
            }
            Ok(_) if formula.has_operator || standing == Standing::Boxed => Some(standing),
            Ok(_) if self.stretches.len() == 1 && is_alone() => Some(standing),
            Ok(_) => Some(Standing::Word),
            Err(_) if !formula.has_operator => None,
            Err(error) if error.is_limit() || formula.has_own_parts => Some(standing),
            Err(error @ ReadError::Syntax(_)) if standing <= Standing::Apart => {
                let is_stray = |it: char| it.is_alphanumeric() && notation.excludes(it);
                let is_slip = !error.needs_a_person() && !plain(&stretch.text).contains(is_stray);
                Some(if is_slip { Standing::Apart } else { Standing::Foreign })
            }
            Err(_) => None,
        }
    }

    /// A comment is read over, so it is context. Definitions above the excerpt are not its own.
    fn without_comments(&self, mut candidate: Candidate) -> Candidate {
        let Search { excerpt, notation, .. } = *self.search;
        let own = candidate.taken.iter().filter(|it| it.start >= excerpt.range.start);
        let lines = own.flat_map(|it| self.search.at(it.clone()).lines());
        let taken = lines.map(|line| self.search.range_of(without_comment(line, notation).trim()));
        candidate.taken = taken.filter(|it| !it.is_empty()).collect();
        candidate
    }
}

/// In the perl dialect, a symbol outside the alphabet leaves no trace in the regex.
fn is_foreign(reading: &Reading, notation: &Notation) -> bool {
    let Description::Regex(written) = &reading.description else { return false };
    let may_be_words = notation.dialect == Dialect::Perl && written.text().contains(' ');
    regex_text::is_suspect(reading, notation)
        || may_be_words && has_strays(written.text(), &notation.all_symbols())
}

/// `Σ*` and `{a, b}*` are how prose speaks of all words.
fn is_alphabet(shown: &str) -> bool {
    let bare = shown.trim().trim_end_matches(['*', '^', '.', ',']);
    bare == "Σ" || (bare.ends_with('}') && bare.matches('{').count() == 1 && bare.contains(','))
}

/// A formula without what differs between two ways to type it.
fn outline(formula: &str) -> String {
    let shown = plain(formula).replace(['∪', '|', '∣'], "+").replace('∗', "*");
    shown.chars().filter(|it| !it.is_whitespace() && !"^{}$`_.·\\/".contains(*it)).collect()
}
