//! A problem's reference: read, checked against the teacher's own examples, and made ready.

use super::problem::{Mistake, OnLine, Source};
use super::{Problem, ProblemSet, Requirement};
use crate::automata::{Alphabet, Dfa};
use crate::compare::operations::without_idle_symbols;
use crate::compare::{Judge, Language};
use crate::formats::{self, Description, ReadError, Reading};
use crate::regex::Dialect;
use crate::text::wording::{symbol_set, word};

pub(crate) struct Reference {
    /// The declared alphabet, or else the reference's own.
    pub(crate) alphabet: Alphabet,
    pub(crate) description: Description,
    pub(crate) language: Language,
    /// The minimal DFA of each known mistake.
    pub(crate) mistakes: Vec<Dfa>,
    pub(crate) warnings: Vec<String>,
}

impl Reference {
    pub(crate) fn prepare(
        problem: &Problem,
        set: &ProblemSet,
        judge: &Judge,
    ) -> Result<Self, ReadError> {
        let fault = |line, message: String| {
            ReadError::on_line(line, format!("{}: {message}", problem.id()))
        };
        let source = problem.reference.as_ref().ok_or_else(|| {
            let way_out = if set.is_handout {
                "this is a handout, so grade with the teacher's own set"
            } else {
                "add `reference` or `reference_file`"
            };
            fault(problem.id.line, format!("there is no reference; {way_out}"))
        })?;
        let Reading { description, mut warnings, .. } = read_source(source, problem, set)?;

        let used = description.used_symbols();
        let alphabet = problem.notation.alphabet.clone().unwrap_or_else(|| used.clone());
        if let Some(symbol) = used.without(&alphabet).iter().next() {
            let message = format!(
                "the reference uses `{symbol}`, which is not in the alphabet {}; correct one of \
                 them",
                symbol_set(&alphabet)
            );
            return Err(fault(source.line, message));
        }
        let language = description.language(&alphabet, judge).map_err(|error| {
            fault(source.line, format!("the reference cannot be used, as {error}"))
        })?;

        for (examples, key, is_accepted) in
            [(&problem.accepts, "accepts", true), (&problem.rejects, "rejects", false)]
        {
            for OnLine { value, line } in examples {
                let example = if crate::regex::names_empty_word(value) && !alphabet.spells(value) {
                    ""
                } else {
                    value
                };
                if problem.notation.alphabet.is_some() && !alphabet.spells(example) {
                    return Err(fault(
                        *line,
                        format!(
                            "{} in `{key}` is not a word over {}; correct it",
                            word(example),
                            symbol_set(&alphabet)
                        ),
                    ));
                }
                if language.accepts(example) != is_accepted {
                    let verb = if is_accepted { "rejects" } else { "accepts" };
                    let message = format!(
                        "the reference {verb} {}, which is listed in `{key}`; correct one of them",
                        word(example)
                    );
                    return Err(fault(*line, message));
                }
            }
        }
        let form = problem.question.form();
        let fewest_states = language.minimal().filter(|_| form.needs_dfa()).map(|dfa| {
            match form.requires(Requirement::Complete) {
                true => dfa.state_count(),
                false => dfa.to_nfa().trimmed().state_count().max(1),
            }
        });
        if let Some(fewest) =
            fewest_states.filter(|&fewest| form.max_states.is_some_and(|most| most < fewest))
        {
            return Err(fault(
                problem.id.line,
                format!(
                    "no DFA for this language has fewer than {fewest} states; raise `max_states`"
                ),
            ));
        }
        let is_empty = language.minimal().is_some_and(|dfa| dfa.to_nfa().accepting().count() == 0);
        if is_empty && problem.notation.dialect == Dialect::Perl {
            warnings.push("it accepts no word at all; look at its anchors and classes".into());
        }
        let mistakes = read_mistakes(problem, set, &language, &alphabet, judge, &mut warnings)?;
        Ok(Self { alphabet, description, language, mistakes, warnings })
    }
}

fn read_mistakes(
    problem: &Problem,
    set: &ProblemSet,
    reference: &Language,
    alphabet: &Alphabet,
    judge: &Judge,
    warnings: &mut Vec<String>,
) -> Result<Vec<Dfa>, ReadError> {
    let mut known: Vec<Dfa> = Vec::new();
    for Mistake { like, .. } in &problem.mistakes {
        let fault =
            |message: &str| ReadError::on_line(like.line, format!("{}: {message}", problem.id()));
        let reading = read_source(like, problem, set)?;
        let in_mistake = |warning| format!("in its mistake on line {}: {warning}", like.line);
        warnings
            .extend(reading.warnings.iter().filter(|_| !reading.others.is_empty()).map(in_mistake));
        let language = reading.description.language(alphabet, judge).ok();
        let dfa =
            language.as_ref().and_then(Language::minimal).filter(|_| reference.minimal().is_some());
        let dfa = without_idle_symbols(
            dfa.ok_or_else(|| {
                fault("the languages are too large for a mistake to be recognised; remove it")
            })?,
            alphabet,
        );
        if reference.minimal() == Some(&dfa) {
            return Err(fault(
                "this mistake has the reference's own language; correct one of them",
            ));
        }
        if let Some(earlier) = known.iter().position(|other| *other == dfa) {
            return Err(fault(&format!(
                "the mistake on line {} has this same language; keep one",
                problem.mistakes[earlier].like.line
            )));
        }
        known.push(dfa);
    }
    Ok(known)
}

fn read_source(
    source: &OnLine<Source>,
    problem: &Problem,
    set: &ProblemSet,
) -> Result<Reading, ReadError> {
    let fault =
        |message: String| ReadError::on_line(source.line, format!("{}: {message}", problem.id()));
    match &source.value {
        Source::Inline(text) => formats::read_inline(text, &problem.notation.for_key())
            .map_err(|error| fault(format!("in this value, {error}"))),
        Source::File(name) => {
            let path = set.path_of(name);
            let bytes = set.fetch(name).map_err(|error| {
                fault(format!(
                    "cannot read {} ({error}); the path is relative to the problem set",
                    path.display()
                ))
            })?;
            formats::read_named(name, &bytes, &problem.notation.for_key())
                .map_err(|error| fault(format!("{}: {error}", path.display())))
        }
    }
}
