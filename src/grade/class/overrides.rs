//! The teacher's last word on one student's problem: `overrides.toml`.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use crate::grade::{ProblemSet, SetError};
use crate::intake::source;
use crate::text::{self, ReadError, fingerprint, toml_text};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<Spanned<u32>>,
    set: Option<String>,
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
    fingerprint: Option<String>,
}

pub(super) struct Override {
    pub(super) student: String,
    pub(super) problem: String,
    pub(super) score: Option<f64>,
    pub(super) comment: Option<String>,
    /// The answer that the decision is about, as a report gives it.
    pub(super) fingerprint: Option<String>,
    pub(super) line: usize,
}

#[derive(Default)]
pub(crate) struct Overrides {
    /// The set that the file says it is for.
    pub(crate) set: Option<String>,
    pub(super) entries: Vec<Override>,
}

impl Overrides {
    /// The scores are checked against `set`, unless the file is for another.
    pub(crate) fn load(path: &Path, set: &ProblemSet) -> Result<Self, SetError> {
        let bytes = source::read_file(path).map_err(|error| {
            ReadError::malformed(format!("cannot read the overrides ({error}); check the path"))
        });
        bytes
            .and_then(|bytes| parse(&text::decode(&bytes)?.text, set))
            .map_err(|fault| SetError::new(path, fault))
    }
}

impl Override {
    /// A hash of its text, so that editing it decides afresh. It is stored, and must never change.
    pub(super) fn key(&self) -> String {
        let score = self.score.map(|score| score.to_string()).unwrap_or_default();
        let parts =
            [&self.student, &self.problem, &score, self.comment.as_deref().unwrap_or_default()];
        format!("{:016x}", fingerprint(parts.join("\n").as_bytes()))
    }
}

fn parse(text: &str, set: &ProblemSet) -> Result<Overrides, ReadError> {
    let file: File = toml_text::parse(text)?;
    if let Some(format) = file.format.filter(|format| *format.get_ref() != FORMAT) {
        return Err(ReadError::on_line(
            text::line_of(text, format.span().start),
            format!("this nerode reads `format = {FORMAT}`; upgrade nerode"),
        ));
    }
    let is_for_this_set = file.set.as_ref().is_none_or(|name| set.is_called(name));
    let mut first_lines = BTreeMap::new();
    let checked = |Entry { student, problem, score, comment, fingerprint }| {
        let line = text::line_of(text, student.span().start);
        let student = student.into_inner();
        let index = set.index_of(&problem).filter(|_| is_for_this_set);
        let most = index.map_or(f64::MAX, |index| set.problems[index.0].points);
        let fault = match (score, first_lines.insert((student.clone(), problem.clone()), line)) {
            (_, Some(earlier)) => {
                format!("line {earlier} already overrides this problem for this student; keep one")
            }
            (Some(score), _) if !(0.0..=most).contains(&score) => {
                format!("the score must be from 0 to the problem's points, and is {score}")
            }
            (None, _) if comment.is_none() => {
                "an override needs a `score`, a `comment` or both".into()
            }
            _ => return Ok(Override { student, problem, score, comment, fingerprint, line }),
        };
        Err(ReadError::on_line(line, fault))
    };
    let entries = file.entries.into_iter().map(checked).collect::<Result<_, _>>()?;
    Ok(Overrides { set: file.set, entries })
}
