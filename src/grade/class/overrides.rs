//! The teacher's last word on one student's problem: `overrides.toml`.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use serde::Deserialize;
use toml::Spanned;

use super::StudentResult;
use crate::grade::{ProblemSet, SetError, feedback};
use crate::intake::source;
use crate::text::{self, ReadError, fingerprint, toml_text};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<Spanned<u32>>,
    #[serde(default, rename = "override")]
    entries: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    student: Spanned<String>,
    problem: String,
    score: Option<f64>,
    comment: Option<String>,
    /// The answer that the decision is about, as a report gives it.
    fingerprint: Option<String>,
}

struct Override {
    entry: Entry,
    line: usize,
}

/// Which answer each override without a fingerprint first met: lines of two hashes, kept beside
/// the reports. The first hash is of the override's text, so that editing it decides afresh.
type Pins = BTreeMap<String, String>;

#[derive(Default)]
pub(crate) struct Overrides {
    overrides: Vec<Override>,
    earlier_pins: Pins,
    /// For each override that met its student: the answer it stands for, and whether that is still
    /// it.
    met: Mutex<BTreeMap<usize, (String, bool)>>,
}

impl Overrides {
    pub(crate) fn load(path: &Path, set: &ProblemSet, pins: &str) -> Result<Self, SetError> {
        let bytes = source::read_file(path).map_err(|error| {
            ReadError::malformed(format!("cannot read the overrides ({error}); check the path"))
        });
        let overrides = bytes
            .and_then(|bytes| parse(&text::decode(&bytes)?.text, set))
            .map_err(|fault| SetError::new(path, fault))?;
        let earlier_pins = pins
            .lines()
            .filter_map(|line| line.split_once(' '))
            .map(|(key, answer)| (key.into(), answer.into()))
            .collect();
        Ok(Self { overrides, earlier_pins, met: Mutex::default() })
    }

    pub(crate) fn apply(&self, set: &ProblemSet, student: &mut StudentResult) {
        let is_theirs = |name: &str| {
            name == student.student
                || student.account.as_ref().is_some_and(|account| account.id == name)
        };
        for (number, each) in self
            .overrides
            .iter()
            .enumerate()
            .filter(|(_, each)| is_theirs(each.entry.student.get_ref()))
        {
            let Some(index) =
                set.problems.iter().position(|problem| problem.id() == each.entry.problem)
            else {
                continue;
            };
            let result = &mut student.problems[index];
            let current = result.fingerprint();
            let pinned = each
                .entry
                .fingerprint
                .as_ref()
                .or(self.earlier_pins.get(&each.key()))
                .unwrap_or(&current)
                .clone();
            let is_current = pinned == current;
            self.met
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert(number, (pinned, is_current));
            if is_current {
                let Entry { score, comment, .. } = &each.entry;
                feedback::on_override(&mut result.grade, *score, comment.as_deref());
                result.is_overridden = true;
            } else {
                feedback::on_outdated_override(&mut result.grade);
            }
        }
    }

    /// The text of the pins for the next run, and a warning for each override that was not applied.
    pub(crate) fn finish(self, set: &ProblemSet) -> (String, Vec<String>) {
        let met = self.met.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (mut pins, mut warnings) = (String::new(), Vec::new());
        for (number, each) in self.overrides.iter().enumerate() {
            let Entry { student, problem, .. } = &each.entry;
            let pinned =
                met.get(&number).map(|(answer, _)| answer).or(self.earlier_pins.get(&each.key()));
            pins.extend(pinned.map(|answer| format!("{} {answer}\n", each.key())));
            let fault = match met.get(&number) {
                Some((_, true)) => continue,
                Some((_, false)) => {
                    "was not applied, as the answer has changed since; to confirm it, give it the \
                     `fingerprint` in the student's report"
                        .into()
                }
                None if set.problems.iter().all(|known| known.id() != problem) => {
                    format!("matches nothing, as the set has no problem {problem}")
                }
                None => "matches nothing, as there is no such student; use the name in grades.csv"
                    .into(),
            };
            warnings.push(format!(
                "the override on line {} ({}, {problem}) {fault}",
                each.line,
                student.get_ref()
            ));
        }
        (pins, warnings)
    }
}

impl Override {
    fn key(&self) -> String {
        let Entry { student, problem, score, comment, .. } = &self.entry;
        let score = score.map(|score| score.to_string());
        let parts = [
            student.get_ref(),
            problem,
            score.as_deref().unwrap_or_default(),
            comment.as_deref().unwrap_or_default(),
        ];
        format!("{:016x}", fingerprint(parts.join("\n").as_bytes()))
    }
}

fn parse(text: &str, set: &ProblemSet) -> Result<Vec<Override>, ReadError> {
    let file: File = toml_text::parse(text)?;
    if let Some(format) = file.format.filter(|format| *format.get_ref() != FORMAT) {
        return Err(ReadError::on_line(
            text::line_of(text, format.span().start),
            format!("this nerode reads `format = {FORMAT}`; upgrade nerode"),
        ));
    }
    let mut first_lines = BTreeMap::new();
    let checked = |entry: Entry| {
        let line = text::line_of(text, entry.student.span().start);
        let most = set
            .problems
            .iter()
            .find(|problem| problem.id() == entry.problem)
            .map_or(f64::MAX, |problem| problem.points);
        match (
            entry.score,
            first_lines.insert((entry.student.get_ref().clone(), entry.problem.clone()), line),
        ) {
            (_, Some(earlier)) => Err(ReadError::on_line(
                line,
                format!("line {earlier} already overrides this problem for this student; keep one"),
            )),
            (Some(score), _) if !(0.0..=most).contains(&score) => Err(ReadError::on_line(
                line,
                format!("the score must be from 0 to the problem's points, and is {score}"),
            )),
            (None, _) if entry.comment.is_none() => {
                Err(ReadError::on_line(line, "an override needs a `score`, a `comment` or both"))
            }
            _ => Ok(Override { entry, line }),
        }
    };
    file.entries.into_iter().map(checked).collect()
}
