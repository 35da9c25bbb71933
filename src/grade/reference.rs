//! A problem's reference: read, checked against the teacher's own examples, and made ready.

use super::problem::{OnLine, Source};
use super::wording::word;
use super::{Problem, ProblemSet};
use crate::automata::Alphabet;
use crate::compare::{Judge, Language, Undecided};
use crate::formats::{self, Description, ReadError, Reading};

pub(crate) struct Reference {
    /// The declared alphabet, or else the reference's own.
    pub(crate) alphabet: Alphabet,
    pub(crate) description: Description,
    pub(crate) language: Language,
    pub(crate) warnings: Vec<String>,
}

impl Reference {
    pub(super) fn prepare(
        problem: &Problem,
        set: &ProblemSet,
        judge: &Judge,
    ) -> Result<Self, ReadError> {
        let fault = |line, message: String| {
            ReadError::on_line(line, format!("{}: {message}", problem.id()))
        };
        let source = problem.reference.as_ref().ok_or_else(|| {
            fault(
                problem.id.line,
                "there is no reference; add `reference` or `reference_file`".into(),
            )
        })?;
        let Reading { description, warnings } = read_source(source, problem, set)?;

        let used = description.used_symbols();
        let alphabet = problem.notation.alphabet.clone().unwrap_or_else(|| used.clone());
        if let Some(symbol) = used.without(&alphabet).iter().next() {
            let message = format!(
                "the reference uses `{symbol}`, which is not in the alphabet {alphabet}; correct one of them"
            );
            return Err(fault(source.line, message));
        }
        let language = language_of(&description, &alphabet, judge).map_err(|error| {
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
                            "{} in `{key}` is not a word over {alphabet}; correct it",
                            word(example)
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
        Ok(Self { alphabet, description, language, warnings })
    }
}

pub(super) fn read_source(
    source: &OnLine<Source>,
    problem: &Problem,
    set: &ProblemSet,
) -> Result<Reading, ReadError> {
    let fault =
        |message: String| ReadError::on_line(source.line, format!("{}: {message}", problem.id()));
    match &source.value {
        Source::Inline(text) => formats::read_text(text, &problem.notation)
            .map_err(|error| fault(format!("in this value, {error}"))),
        Source::File(name) => {
            let path = set.folder().join(name.replace('\\', "/"));
            let bytes = std::fs::read(&path).map_err(|error| {
                fault(format!(
                    "cannot read {} ({error}); the path is relative to the problem set",
                    path.display()
                ))
            })?;
            formats::read_named(name, &bytes, &problem.notation)
                .map_err(|error| fault(format!("{}: {error}", path.display())))
        }
    }
}

pub(crate) fn language_of(
    description: &Description,
    alphabet: &Alphabet,
    judge: &Judge,
) -> Result<Language, Undecided> {
    match description {
        Description::Regex(written) => judge.of_regex(written.regex(), alphabet),
        Description::Automaton(machine) => judge.of_automaton(machine.nfa(), alphabet),
    }
}
