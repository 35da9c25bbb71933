//! In the perl dialect any text is a regex, so markup and words that were not seen through would
//! cost points in silence. An answer that still has some is right, or else goes to review.

use super::pieces::Piece;
use super::{Description, ReadError, Reading, regex_text};
use crate::regex::{self, Notation};
use crate::text::blocks::{Kind, blocks};
use crate::text::code::between;
use crate::text::layers::{is_span_in, peel};
use crate::text::prose::{has_operator, is_wordy};
use crate::text::talk::has_talk;
use crate::text::typeset::has_latex;
use crate::text::{PROSE, excerpt};

const WAY_OUT: &str = "put the regex alone on its line, or in a code block";

/// A student's file, or the part of it that answers one problem.
struct File<'a> {
    name: String,
    text: &'a str,
    code_blocks: Vec<&'a str>,
    notation: &'a Notation,
}

pub(super) fn weigh(pieces: Vec<Piece>, name: &str, text: &str, notation: &Notation) -> Vec<Piece> {
    let code = blocks(text).into_iter().filter(|block| block.kind == Kind::Code);
    let code_blocks = code.map(|block| &text[block.content]).collect();
    let file = File { name: name.to_lowercase(), text, code_blocks, notation };
    let doubted = |Piece { place, outcome }| {
        let outcome = match outcome {
            Ok(reading) => Ok(file.doubt_reading(reading)),
            Err(error) => file.doubt_error(error),
        };
        Piece { place, outcome }
    };
    pieces.into_iter().map(doubted).collect()
}

impl File<'_> {
    fn doubt_reading(&self, mut reading: Reading) -> Reading {
        let Description::Regex(written) = &reading.description else { return reading };
        let (read, typed) = (written.text().trim(), written.as_typed().trim());
        // A verbose regex has comments of its own.
        if read.starts_with("(?x")
            || is_span_in(self.text, read)
            || self.code_blocks.iter().any(|code| code.contains(read))
        {
            return reading;
        }
        let Some(bare) = self.under_sure_layers(typed) else { return reading };
        let stray = self.stray_in(read).or(has_latex(&bare).then_some("LaTeX"));
        let doubt =
            stray.map(|it| format!("\"{}\" seems to have {it} in it; {WAY_OUT}", excerpt(typed)));
        let read = |text: Option<&str>| regex_text::read_in_file(text?, self.notation).ok();
        let unnamed = without_name(&bare);
        for (other, how) in [
            (self.as_the_page_shows(&bare), "as Markdown or LaTeX shows it"),
            (read(self.without_full_stop(&bare)), "with its last dot as a full stop"),
            (read(unnamed), "without the name before it"),
            (
                read(unnamed.and_then(|it| self.without_full_stop(it))),
                "without the name before it and the full stop",
            ),
        ] {
            let Some(mut other) = other else { continue };
            reading.others.append(&mut other.others);
            reading = reading.or(Ok(other), how);
        }
        match doubt.filter(|_| reading.guess.is_none()) {
            Some(doubt) => reading.guessed(doubt),
            None => reading,
        }
    }

    fn doubt_error(&self, error: ReadError) -> Result<Reading, ReadError> {
        let is_of_a_regex = matches!(error, ReadError::Syntax(_)) || error == PROSE;
        if !is_of_a_regex || error.needs_a_person() || !self.code_blocks.is_empty() {
            return Err(error);
        }
        let mut lines = super::sentences::lines(self.text)
            .filter_map(|it| self.under_sure_layers(&self.text[it]));
        let stray = lines.find_map(|line| self.stray_in(&line).filter(|_| has_operator(&line)));
        if let Some(stray) = stray {
            return Err(ReadError::unclear(format!(
                "no regex could be told from the {stray} around it; {WAY_OUT}"
            )));
        }
        let shown = self.under_sure_layers(self.text).and_then(|it| self.as_the_page_shows(&it));
        let guess = "the regex was read as Markdown or LaTeX shows it";
        shown.map(|it| it.guessed(guess.into())).ok_or(error)
    }

    /// `None` if it is in a code span, where all is meant as it was typed.
    fn under_sure_layers(&self, line: &str) -> Option<String> {
        match peel(line, self.notation).into_iter().rfind(|it| it.is_sure) {
            Some(peeled) => (!peeled.is_verbatim).then_some(peeled.text),
            None => Some(line.trim().into()),
        }
    }

    fn stray_in(&self, line: &str) -> Option<&'static str> {
        let has_span = line.contains(' ') && line.matches('`').count() > 1;
        if has_latex(line) {
            Some("LaTeX")
        } else if has_talk(line) || is_wordy(line, self.notation) {
            Some("words")
        } else {
            has_span.then_some("Markdown")
        }
    }

    /// After another dot for any symbol, the last one is surely meant so too.
    fn without_full_stop<'t>(&self, line: &'t str) -> Option<&'t str> {
        let has_wildcard = |text: &str| regex::tokens(text, self.notation).contains(&".");
        line.strip_suffix('.').filter(|it| !has_wildcard(it))
    }

    /// `\[a\]` and `a\*` are everyday regexes, so only the file's kind makes markup of them.
    fn as_the_page_shows(&self, line: &str) -> Option<Reading> {
        let is_markdown = self.name.contains(".md") || self.name.contains(".markdown");
        let formula = between(line, "\\[", "\\]").or(between(line, "\\(", "\\)"));
        let read = |text: &str| regex_text::read_in_file(text, self.notation).ok();
        let is_exported = ["\\\\d", "\\\\w", "\\\\s"].iter().any(|it| line.contains(it))
            && ["\\[", "\\*", "\\+"].iter().any(|it| line.contains(it));
        let unescaped = without_escapes(line).filter(|_| is_markdown || is_exported);
        let formula = formula.filter(|_| is_markdown || self.name.contains(".tex"));
        unescaped.and_then(|it| read(&it)).or_else(|| read(&format!("\\boxed{{{}}}", formula?)))
    }
}

/// `None` if there are none, or if a lone `\d` shows that backslashes were not doubled.
fn without_escapes(line: &str) -> Option<String> {
    let (mut shown, mut characters) = (String::new(), line.chars());
    while let Some(character) = characters.next() {
        shown.push(match character {
            '\\' => characters.next().filter(char::is_ascii_punctuation)?,
            _ => character,
        });
    }
    (shown != line).then_some(shown)
}

/// What follows a token's name, as in `ID: …` or `<number> ::= …`.
fn without_name(line: &str) -> Option<&str> {
    let is_name = |it: &str| it.chars().all(|it| it.is_alphanumeric() || "_- <>".contains(it));
    let cuts = [" ::= ", " := ", "-> ", "→ ", "=> ", "⇒ ", ": "].map(|it| line.split_once(it));
    cuts.into_iter().flatten().find(|(name, _)| is_name(name)).map(|(_, rest)| rest.trim_start())
}
