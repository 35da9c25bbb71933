//! One property a file, and what they share.

pub(super) mod assignment;
pub(super) mod context;
pub(super) mod documents;
pub(super) mod enfa;
pub(super) mod epsilon;
pub(super) mod equivalence;
pub(super) mod form;
pub(super) mod formats;
pub(super) mod grading;
pub(super) mod intake;
pub(super) mod keys;
pub(super) mod minimize;
pub(super) mod parser;
pub(super) mod questions;
pub(super) mod reports;
pub(super) mod round_trip;
pub(super) mod scaling;
pub(super) mod scoring;
pub(super) mod settings;
pub(super) mod spelling;
pub(super) mod subsets;
pub(super) mod to_regex;
pub(super) mod typing;

use std::fmt::Display;

use super::{Checked, naive};
use crate::automata::{Budget, Nfa};
use crate::convert::{EnfaMethod, to_enfa};
use crate::formats::{Format, Machine};
use crate::grade::class::StudentResult;
use crate::grade::{Grade, Grader, ProblemSet};
use crate::intake::{Content, Entry, plan_student};
use crate::regex::Regex;

/// Fails the property with a formatted message unless the condition holds.
macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {{
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($message)+));
        }
    }};
}
use ensure;

/// Cases are small, so running out of budget is a failure like any other.
pub(super) fn granted<T>(outcome: Result<T, impl Display>) -> Result<T, String> {
    outcome.map_err(|error| error.to_string())
}

fn table(nfa: &Nfa) -> String {
    crate::formats::write(&Machine::from(nfa.clone()), Format::Table)
}

pub(super) fn toml(nfa: &Nfa) -> String {
    crate::formats::write(&Machine::from(nfa.clone()), Format::Toml)
}

fn grader_of(set: &str) -> Result<Grader, String> {
    granted(Grader::new(granted(ProblemSet::parse(set, "set.toml"))?))
}

/// The grade of an answer to `q1`.
fn grade(set: &str, answer: impl AsRef<[u8]>) -> Result<Grade, String> {
    grader_of(set)?.grade("q1", answer).ok_or_else(|| "the problem is gone".into())
}

/// The grades of one student who hands in these files, each by its name and content.
fn result_of(
    grader: &Grader,
    student: &str,
    files: impl IntoIterator<Item = (impl Into<String>, impl AsRef<[u8]>)>,
) -> StudentResult {
    let entries = files.into_iter().map(|(name, content)| {
        Entry::new(vec![name.into()], Content::InMemory(content.as_ref().into()))
    });
    let plan = plan_student(student.into(), entries.collect(), grader);
    StudentResult::new(grader, plan)
}

fn on_answer(set: &str, answer: &str, outcome: Checked) -> Checked {
    outcome.map_err(|fault| format!("{fault}\nThe problem set:\n{set}\nThe answer:\n{answer}"))
}

fn on_regex(regex: &Regex, outcome: Checked) -> Checked {
    outcome.map_err(|fault| format!("{fault}\nThe regex:\n{regex}"))
}

fn on_automaton(nfa: &Nfa, outcome: Checked) -> Checked {
    outcome.map_err(|fault| format!("{fault}\nThe automaton:\n{}", table(nfa)))
}

/// The `enfa` property vouches for this construction.
fn automaton_of(regex: &Regex) -> Result<Nfa, String> {
    granted(to_enfa(regex, EnfaMethod::Glushkov, &mut Budget::default()))
}

fn same_language(what: &str, result: &Nfa, wanted: &Nfa) -> Checked {
    match naive::least_differences(result, wanted) {
        [Some(word), _] => Err(format!("{what} wrongly accepts \"{word}\"")),
        [_, Some(word)] => Err(format!("{what} wrongly rejects \"{word}\"")),
        [None, None] => Ok(()),
    }
}

fn agrees_with_matcher(what: &str, regex: &Regex, accepts: impl Fn(&str) -> bool) -> Checked {
    let words = naive::first_words(regex.used_symbols().symbols(), 63);
    match words.iter().find(|word| accepts(word) != naive::matches(regex, word)) {
        Some(word) => Err(format!("{what} and the naive matcher differ on \"{word}\"")),
        None => Ok(()),
    }
}
