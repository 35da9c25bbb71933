//! `overrides.toml`: the teacher's last word on one answer, and on one student's total.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::Deserialize;
use toml::{Spanned, Value};

use crate::grade::{Problem, ProblemSet, SetError};
use crate::intake::source;
use crate::limits;
use crate::text::document::Source;
use crate::text::wording::listed;
use crate::text::{self, Document, ReadError, fingerprint, toml_text};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<Spanned<u32>>,
    set: Option<String>,
    #[serde(default, rename = "override")]
    overrides: Vec<OverrideEntry>,
    #[serde(default, rename = "adjustment")]
    adjustments: Vec<AdjustmentEntry>,
}

/// Text, or a number that stands for its own digits.
type Name = Spanned<Value>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OverrideEntry {
    student: Name,
    problem: Name,
    answer: Option<Name>,
    #[serde(default)]
    confirmed: bool,
    score: Option<f64>,
    rubric: Option<Vec<Name>>,
    comment: Option<String>,
    fingerprint: Option<String>,
    key: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct AdjustmentEntry {
    student: Name,
    points: Option<f64>,
    late: Option<bool>,
    comment: Option<String>,
}

pub(super) struct Override {
    pub(super) student: String,
    pub(super) problem: String,
    /// What the student wrote, for the engine to grade.
    pub(super) answer: Option<String>,
    pub(super) is_confirmed: bool,
    pub(super) score: Option<f64>,
    /// The ids of the remarks that apply. With none at all, the answer has full marks.
    pub(super) rubric: Option<Vec<String>>,
    pub(super) comment: Option<String>,
    /// The answer that the decision is about, as a report gives it.
    pub(super) fingerprint: Option<String>,
    /// The key that the decision was made under, as a warning gives it.
    pub(super) key: Option<String>,
    pub(super) line: usize,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Adjustment {
    pub(super) student: String,
    pub(crate) points: f64,
    /// Whether the work counts as late, in place of what the platform says.
    pub(crate) is_late: Option<bool>,
    pub(crate) comment: Option<String>,
}

#[derive(Default)]
pub(crate) struct Overrides {
    /// The set that the file says it is for.
    pub(crate) set: Option<String>,
    pub(super) entries: Vec<Override>,
    /// Each with its line.
    pub(super) adjustments: Vec<(usize, Adjustment)>,
}

impl Overrides {
    /// Scores and remarks are checked against `set`, unless the file is for another.
    pub(crate) fn load(path: &Path, set: &ProblemSet) -> Result<Self, SetError> {
        let bytes = source::read_file(path).map_err(|error| {
            ReadError::malformed(format!("cannot read the overrides ({error}); check the path"))
        });
        bytes
            .and_then(|bytes| Self::parse(&text::decode(&bytes)?.text, set))
            .map_err(|fault| SetError::new(path, fault))
    }

    pub(crate) fn parse(text: &str, set: &ProblemSet) -> Result<Self, ReadError> {
        let file: File = toml_text::parse(text)?;
        let reader = Reader(Document::new(text.into(), Source::Text));
        if let Some(format) = file.format.filter(|format| *format.get_ref() != FORMAT) {
            let message = format!("this nerode reads `format = {FORMAT}`; upgrade nerode");
            return Err(ReadError::on_line(reader.line(&format), message));
        }
        let is_for_this_set = file.set.as_ref().is_none_or(|name| set.is_called(name));
        let mut first_lines = BTreeMap::new();
        let checked = |entry| {
            let each = reader.override_of(entry)?;
            let index = set.index_of_typed(&each.problem).filter(|_| is_for_this_set);
            let target = (each.student.clone(), each.problem.to_lowercase());
            let fault = match first_lines.insert(target, each.line) {
                Some(earlier) => Some(format!(
                    "line {earlier} already overrides this problem for this student; keep one"
                )),
                None => each.fault(index.map(|index| &set.problems[index.0])),
            };
            let line = each.line;
            fault.map_or(Ok(each), |fault| Err(ReadError::on_line(line, fault)))
        };
        let adjustments = file.adjustments.into_iter().map(|entry| reader.adjustment_of(entry));
        Ok(Self {
            entries: file.overrides.into_iter().map(checked).collect::<Result<_, _>>()?,
            adjustments: adjustments.collect::<Result<_, _>>()?,
            set: file.set,
        })
    }
}

impl Override {
    /// A hash of what it decides, so that editing it decides afresh. It is stored, and must never
    /// change.
    pub(super) fn hash(&self) -> String {
        let score = self.score.map(|score| score.to_string()).unwrap_or_default();
        let comment = self.comment.clone().unwrap_or_default();
        let mut parts = vec![self.student.clone(), self.problem.clone(), score, comment];
        parts.extend(self.answer.as_ref().map(|answer| format!("answer {answer}")));
        parts.extend(self.is_confirmed.then(|| "confirmed".into()));
        parts.extend(self.rubric.as_ref().map(|ids| format!("rubric {}", ids.join("\n"))));
        format!("{:016x}", fingerprint(parts.join("\n").as_bytes()))
    }

    /// Whether the two differ in nothing but their place in the file.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        (self.hash(), &self.fingerprint, &self.key)
            == (other.hash(), &other.fingerprint, &other.key)
    }

    /// Whether the score is the teacher's, and not the engine's.
    pub(super) fn gives_score(&self) -> bool {
        self.score.is_some() || self.rubric.is_some()
    }

    /// What is wrong with it. `problem` is `None` if the set has no such problem.
    fn fault(&self, problem: Option<&Problem>) -> Option<String> {
        let most = problem.map_or(f64::MAX, Problem::points);
        if let Some(score) = self.score.filter(|score| !(0.0..=most).contains(score)) {
            return Some(format!(
                "the score must be from 0 to the problem's points, and is {score}"
            ));
        }
        let says_anything = self.gives_score() || self.is_confirmed || self.comment.is_some();
        let fault = match &self.answer {
            None if !says_anything => {
                "this override decides nothing; give it a `score`, a `rubric`, an `answer`, a \
                 `comment` or `confirmed = true`"
            }
            Some(answer) if answer.trim().is_empty() => {
                "`answer` is empty; type what the student wrote, or give `score = 0` in its place"
            }
            Some(_) if problem.is_some_and(|it| it.question.is_manual()) => {
                "a person scores this problem, so no `answer` can be graded; give a `score` or a \
                 `rubric`"
            }
            _ => return rubric_fault(self.rubric.as_ref()?, problem?),
        };
        Some(fault.into())
    }
}

fn rubric_fault(ids: &[String], problem: &Problem) -> Option<String> {
    let mut seen = BTreeSet::new();
    ids.iter().find_map(|id| match problem.remark(id) {
        Some(remark) if seen.insert(&remark.id) => None,
        Some(_) => Some(format!("`rubric` names `{id}` twice; keep one")),
        None if problem.rubric.is_empty() => Some(format!(
            "{} has no rubric; add a [[problem.rubric]] with the id `{id}` to the set",
            problem.id()
        )),
        None => Some(format!(
            "the rubric of {} has no `{id}`; choose among {}",
            problem.id(),
            listed(problem.rubric.iter().map(|it| format!("`{}`", it.id)))
        )),
    })
}

/// The file, for its lines and for numbers as they were typed.
struct Reader(Document);

impl Reader {
    fn line<T>(&self, value: &Spanned<T>) -> usize {
        self.0.line_at(value.span().start)
    }

    /// The id `1.10` is not the id `1.1`, so a number is taken from the text.
    fn text_of(&self, name: &Name) -> Result<String, ReadError> {
        match (name.get_ref(), self.0.text.get(name.span())) {
            (Value::String(text), _) => Ok(text.clone()),
            (Value::Integer(_) | Value::Float(_), Some(typed)) => Ok(typed.into()),
            _ => {
                Err(ReadError::on_line(self.line(name), "this must be one text; put it in quotes"))
            }
        }
    }

    fn override_of(&self, entry: OverrideEntry) -> Result<Override, ReadError> {
        let ids = |names: Vec<Name>| names.iter().map(|name| self.text_of(name)).collect();
        Ok(Override {
            student: self.text_of(&entry.student)?,
            problem: self.text_of(&entry.problem)?,
            answer: entry.answer.map(|answer| self.text_of(&answer)).transpose()?,
            is_confirmed: entry.confirmed,
            score: entry.score,
            rubric: entry.rubric.map(ids).transpose()?,
            comment: entry.comment,
            fingerprint: entry.fingerprint,
            key: entry.key,
            line: self.line(&entry.student),
        })
    }

    fn adjustment_of(&self, entry: AdjustmentEntry) -> Result<(usize, Adjustment), ReadError> {
        let (line, most) = (self.line(&entry.student), limits::POINTS);
        let points = entry.points.or(entry.late.map(|_| 0.0));
        let points = points.filter(|it| (-most..=most).contains(it)).ok_or_else(|| {
            let message =
                format!("an adjustment needs `points`, from -{most} to {most}, or `late`");
            ReadError::on_line(line, message)
        })?;
        let student = self.text_of(&entry.student)?;
        Ok((line, Adjustment { student, points, is_late: entry.late, comment: entry.comment }))
    }
}
