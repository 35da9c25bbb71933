//! An answer as it was read, and all that its student is told of it.

use askama::Template;

use super::diagrams::Figure;
use super::{Pages, prose};
use crate::formats::{Description, Machine};
use crate::grade::Grade;
use crate::grade::result::ProblemResult;
use crate::limits;
use crate::text::wording::{counted, word};

#[derive(Template)]
#[template(path = "graded.html")]
pub(super) struct GradedView<'a> {
    grade: &'a Grade,
    is_transcribed: bool,
    /// A regex, a grammar's rules, a short answer or a transcription.
    typed: Option<String>,
    /// Only where it differs from what was typed.
    read_as: Option<&'a str>,
    figure: Option<Figure>,
    /// What is marked in the figure, or why there is none.
    caption: Option<String>,
    /// Each sentence, and the lines with a caret that follow it.
    feedback: Vec<(&'a str, &'a str)>,
}

impl<'a> GradedView<'a> {
    pub(super) fn of(result: &'a ProblemResult, pages: &Pages) -> Self {
        let grade = &result.grade;
        let transcription = result.decision().and_then(|it| it.transcription.clone());
        let rules = || {
            let text = transcription.clone().or(result.whereabouts.passages.first()?.taken_text());
            text.filter(|text| !crate::formats::is_data(text))
        };
        let (typed, (figure, caption)) = match result.answer.as_deref() {
            Some(Description::Regex(written)) => (Some(written.as_typed().into()), (None, None)),
            Some(Description::Automaton(machine)) => match machine.is_grammar.then(rules).flatten()
            {
                Some(rules) => (Some(rules), (None, None)),
                None => (None, drawing(machine, grade, pages)),
            },
            None => (result.listed.clone(), (None, None)),
        };
        let is_transcribed = transcription.is_some();
        let typed = transcription.or(typed).map(|text| shortened(text.trim()));
        let differs = |plain: &&str| {
            typed.as_ref().is_some_and(|typed| typed.replace(' ', "") != plain.replace(' ', ""))
        };
        let parted = |sentence: &'a String| match sentence.split_once('\n') {
            Some(parts) if sentence.ends_with('^') => parts,
            _ => (sentence.as_str(), ""),
        };
        let read_as = grade.read_as.as_deref().filter(differs);
        let feedback = grade.feedback.iter().map(parted).collect();
        Self { grade, is_transcribed, typed, read_as, figure, caption, feedback }
    }

    /// Whether it shows the student's own answer.
    pub(super) fn shows_the_work(&self) -> bool {
        !self.is_transcribed && (self.typed.is_some() || self.figure.is_some())
    }
}

fn shortened(text: &str) -> String {
    let is_cut = text.chars().nth(limits::SHOWN_CHARACTERS).is_some();
    text.chars().take(limits::SHOWN_CHARACTERS).chain(is_cut.then_some('…')).collect()
}

/// With the path of the shortest word that it gets wrong.
fn drawing(machine: &Machine, grade: &Grade, pages: &Pages) -> (Option<Figure>, Option<String>) {
    let wrong_words = grade.should_accept.first().into_iter().chain(grade.should_reject.first());
    let least = wrong_words.min_by_key(|word| word.chars().count()).map(String::as_str);
    let Some(svg) = pages.diagrams.draw(machine, least) else {
        let states = counted(machine.drawn_count, "state");
        let moves = counted(machine.nfa().transitions().len(), "move");
        let notice = format!("With {states} and {moves}, the automaton is too large to draw here.");
        return (None, Some(notice));
    };
    let caption = least.map(|it| format!("Marked: where your automaton goes on {}.", word(it)));
    (Some(Figure::of(&svg)), caption)
}
