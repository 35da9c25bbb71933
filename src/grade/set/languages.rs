//! The languages that a set names: regexes, automata, files and keys. A key may refer to another
//! problem, so the problems are read in the order of what they need.

use super::problem::{OnLine, Source};
use super::{Problem, ProblemSet};
use crate::automata::{Budget, Machine, Nfa};
use crate::formats::{self, Description, ReadError};
use crate::key::{Definition, Key, Operand};
use crate::text::nearest;
use crate::text::wording::{listed, symbol_set};

/// A language as the teacher gave it.
pub(super) struct Stated {
    pub(super) description: Description,
    /// If it is a key, whose minimal DFA the description then is.
    pub(super) definition: Option<Definition>,
    pub(super) warnings: Vec<String>,
    pub(super) has_other_readings: bool,
}

pub(super) struct Languages<'a> {
    set: &'a ProblemSet,
    /// Each problem's, once it has been read.
    references: Vec<Option<Description>>,
}

pub(super) fn fault(problem: &Problem, line: usize, message: impl std::fmt::Display) -> ReadError {
    ReadError::on_line(line, format!("{}: {message}", problem.id()))
}

/// A problem that a person scores states one only if it gives its students something to work on.
fn states_no_language(problem: &Problem) -> bool {
    problem.question.is_manual() && problem.reference.is_none()
}

impl<'a> Languages<'a> {
    /// With each problem's reference. A problem that a person scores has none.
    pub(super) fn of(set: &'a ProblemSet) -> Result<(Self, Vec<Option<Stated>>), ReadError> {
        let mut languages = Self { set, references: vec![None; set.problems.len()] };
        let mut stated = Vec::from_iter(set.problems.iter().map(|_| None));
        let mut waiting = Vec::from_iter(set.problems.iter().enumerate());
        waiting.retain(|(_, problem)| !states_no_language(problem));
        while let Some(&(_, first)) = waiting.first() {
            let ready =
                waiting.iter().position(|(_, problem)| languages.awaited_by(problem).is_none());
            let (index, problem) =
                waiting.remove(ready.ok_or_else(|| languages.circle_from(first))?);
            let reference = languages.read(languages.source_of(problem)?, problem)?;
            languages.references[index] = Some(reference.description.clone());
            stated[index] = (!problem.question.is_manual()).then_some(reference);
        }
        Ok((languages, stated))
    }

    fn source_of(&self, problem: &'a Problem) -> Result<&'a OnLine<Source>, ReadError> {
        problem.reference.as_ref().ok_or_else(|| {
            let way_out = match self.set.is_handout {
                true => "this is a handout, so grade with the teacher's own set",
                false => "add `language`, `reference` or `reference_file`",
            };
            fault(problem, problem.id.line, format!("there is no reference; {way_out}"))
        })
    }

    /// A problem that this one's reference refers to, and that has not been read.
    fn awaited_by(&self, problem: &Problem) -> Option<&'a Problem> {
        problem.reference.iter().flat_map(|it| it.value.operands()).find_map(|operand| {
            let Operand::Problem(id) = operand else { return None };
            let index = self.set.index_of(id)?.0;
            let other = &self.set.problems[index];
            (self.references[index].is_none() && !states_no_language(other)).then_some(other)
        })
    }

    fn circle_from(&self, first: &'a Problem) -> ReadError {
        let walk = || std::iter::successors(Some(first), |problem| self.awaited_by(problem));
        let inside = walk().nth(self.references.len()).unwrap_or(first);
        let others = walk().skip(self.references.len() + 1).take_while(|it| it.id() != inside.id());
        let through = Some(listed(others.map(Problem::id))).filter(|ids| !ids.is_empty());
        let through = through.map(|ids| format!(" through {ids}")).unwrap_or_default();
        let line = inside.reference.as_ref().map_or(inside.id.line, |it| it.line);
        fault(
            inside,
            line,
            format!(
                "its key refers to itself{through}; state one of the languages without `problem`"
            ),
        )
    }

    pub(super) fn read(
        &self,
        source: &OnLine<Source>,
        problem: &Problem,
    ) -> Result<Stated, ReadError> {
        let reading = match &source.value {
            Source::Key(key) => {
                return self
                    .define(key, problem)
                    .map_err(|message| fault(problem, source.line, message));
            }
            Source::Inline(text) => formats::read_inline(text, &problem.notation.for_key())
                .map_err(|error| format!("in this value, {error}")),
            Source::File(name) => self.read_file(name, problem),
        };
        let reading = reading.map_err(|message| fault(problem, source.line, message))?;
        let has_other_readings = !reading.others.is_empty();
        Ok(Stated {
            description: reading.description,
            definition: None,
            warnings: reading.warnings,
            has_other_readings,
        })
    }

    fn read_file(&self, name: &str, problem: &Problem) -> Result<formats::Reading, String> {
        let path = self.set.path_of(name);
        let bytes = self.set.fetch(name).map_err(|error| {
            format!(
                "cannot read {} ({error}); the path is relative to the problem set",
                path.display()
            )
        })?;
        formats::read_named(name, &bytes, &problem.notation.for_key())
            .map_err(|error| format!("{}: {error}", path.display()))
    }

    fn define(&self, key: &Key, problem: &Problem) -> Result<Stated, String> {
        let mut warnings = key.warnings.clone();
        let operand = |operand: &Operand| -> Result<Nfa, String> {
            let description = match (operand, self.set.carried.get(&operand.to_string())) {
                (_, Some(text)) => {
                    formats::read_inline(text, &problem.notation.for_key())
                        .map_err(|error| error.to_string())?
                        .description
                }
                (Operand::Problem(id), None) => self.reference_of(id)?.clone(),
                (Operand::File(name), None) => {
                    let reading = self.read_file(name, problem)?;
                    warnings.extend(reading.warnings.iter().map(|it| format!("{name}: {it}")));
                    reading.description
                }
            };
            description.into_nfa(&mut Budget::default()).map_err(|error| error.to_string())
        };
        let definition = Definition::new(key.clone(), operand)?;
        let dfa = definition.checked_dfa().map_err(|error| {
            format!("the key cannot be used, as {error}; choose smaller numbers")
        })?;
        if dfa.state_count() == 1 {
            let which = if dfa.accepts("") { "every word" } else { "no word" };
            warnings.push(format!("the key holds of {which} over {}", symbol_set(&key.alphabet)));
        }
        let description = Description::Automaton(Machine::from(dfa.to_nfa()));
        Ok(Stated {
            description,
            definition: Some(definition),
            warnings,
            has_other_readings: !key.warnings.is_empty(),
        })
    }

    fn reference_of(&self, id: &str) -> Result<&Description, String> {
        self.set.index_of(id).and_then(|index| self.references[index.0].as_ref()).ok_or_else(|| {
            let ids: Vec<&str> = self.set.problems.iter().map(Problem::id).collect();
            match nearest(id, &ids) {
                _ if ids.contains(&id) => {
                    format!("a person scores {id}, so it has no language; name another problem")
                }
                Some(near) => format!("the set has no problem \"{id}\"; did you mean \"{near}\"?"),
                None => format!("the set has no problem \"{id}\"; name one of {}", ids.join(", ")),
            }
        })
    }
}
