//! A problem set, checked as far as that is possible without its references.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::set_file::{FORMAT, ProblemEntry, SetFile, Version};
use crate::formats::{ReadError, text, toml_text};
use crate::intake::Matcher;
use crate::regex::Notation;

const MAX_POINTS: f64 = 1e6;

/// The kind of answer that a problem asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum AnswerKind {
    Regex,
    Dfa,
    Nfa,
    #[default]
    Any,
}

/// A further rule on the form of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Requirement {
    Complete,
    Minimal,
    EpsilonFree,
    NormalForm,
}

/// A value, and the line of the problem set that it stands on.
#[derive(Clone, Debug)]
pub(crate) struct OnLine<T> {
    pub(crate) value: T,
    pub(crate) line: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Inline(String),
    /// Relative to the problem set's folder.
    File(String),
}

/// One problem of a set.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) id: OnLine<String>,
    pub(crate) prompt: Option<String>,
    pub(crate) answer: AnswerKind,
    pub(crate) points: f64,
    pub(crate) notation: Notation,
    pub(crate) reference: Option<OnLine<Source>>,
    pub(crate) accepts: Vec<OnLine<String>>,
    pub(crate) rejects: Vec<OnLine<String>>,
    pub(crate) require: Vec<Requirement>,
    pub(crate) max_states: Option<usize>,
}

impl Problem {
    /// The id that file names are matched to.
    pub fn id(&self) -> &str {
        &self.id.value
    }

    /// The question, as the teacher put it.
    pub fn prompt(&self) -> Option<&str> {
        self.prompt.as_deref()
    }

    /// The score of a correct answer.
    pub fn points(&self) -> f64 {
        self.points
    }
}

/// A teacher's problems, as read from a `problems.toml`.
#[derive(Clone, Debug)]
pub struct ProblemSet {
    pub(crate) path: PathBuf,
    pub(crate) title: String,
    pub(crate) problems: Vec<Problem>,
    pub(crate) warnings: Vec<String>,
}

/// What is wrong with a problem set, and where.
#[derive(Clone, Debug, thiserror::Error)]
pub struct SetError {
    path: PathBuf,
    fault: ReadError,
}

impl SetError {
    pub(crate) fn new(path: &Path, fault: ReadError) -> Self {
        Self { path: path.into(), fault }
    }
}

impl fmt::Display for SetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fault {
            ReadError::OtherKind(kind) => {
                write!(f, "{}: this is {kind}; save it as plain text", self.path.display())
            }
            _ => write!(f, "{}: {}", self.path.display(), self.fault),
        }
    }
}

impl ProblemSet {
    /// Reads a problem-set file, or the `problems.toml` in a folder.
    ///
    /// # Errors
    /// If the file cannot be read or is not a valid problem set.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SetError> {
        let path = path.as_ref();
        let path = if path.is_dir() { path.join("problems.toml") } else { path.into() };
        let bytes = std::fs::read(&path).map_err(|error| {
            SetError::new(
                &path,
                ReadError::malformed(format!(
                    "cannot read the problem set ({error}); check the path"
                )),
            )
        })?;
        Self::parse(bytes, path)
    }

    /// Reads a problem set from memory. `path` names it in errors, and anchors `reference_file`.
    ///
    /// # Errors
    /// If it is not a valid problem set.
    pub fn parse(content: impl AsRef<[u8]>, path: impl AsRef<Path>) -> Result<Self, SetError> {
        let path = path.as_ref();
        let loaded = text::decode(content.as_ref()).and_then(|decoded| {
            let (title, problems) = Loader { text: &decoded.text }.load()?;
            let title = title.unwrap_or_else(|| "Problem set".into());
            Ok(Self {
                path: path.into(),
                title,
                problems,
                warnings: Vec::from_iter(decoded.warning),
            })
        });
        loaded.map_err(|fault| SetError::new(path, fault))
    }

    /// The title that reports carry.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The problems, in the file's order.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    pub(crate) fn matcher(&self) -> Matcher {
        Matcher::new(self.problems.iter().map(Problem::id))
    }

    pub(crate) fn max_score(&self) -> f64 {
        super::verdict::rounded(self.problems.iter().map(Problem::points).sum())
    }
}

struct Loader<'a> {
    text: &'a str,
}

impl Loader<'_> {
    fn load(&self) -> Result<(Option<String>, Vec<Problem>), ReadError> {
        match toml_text::parse::<Version>(self.text)?.format {
            Some(format) if *format.get_ref() == FORMAT => {}
            Some(format) => {
                return Err(self.error(
                    &format,
                    format!(
                        "this nerode reads `format = {FORMAT}`; for a later format, upgrade nerode"
                    ),
                ));
            }
            None => {
                return Err(ReadError::on_line(
                    1,
                    format!("a problem set begins with the line `format = {FORMAT}`"),
                ));
            }
        }
        let mut file: SetFile = toml_text::parse(self.text)?;
        let entries = std::mem::take(&mut file.problem);
        let problems = entries
            .into_iter()
            .map(|entry| self.problem(entry, &file))
            .collect::<Result<Vec<_>, _>>()?;
        if problems.is_empty() {
            return Err(ReadError::malformed(
                "the set has no problems; add a [[problem]] with an id, points and a reference",
            ));
        }
        check_ids(&problems)?;
        Ok((file.title, problems))
    }

    fn problem(&self, entry: ProblemEntry, file: &SetFile) -> Result<Problem, ReadError> {
        let mut notation = Notation::new(entry.dialect.or(file.dialect).unwrap_or_default());
        if let Some(symbols) = entry.alphabet.as_ref().or(file.alphabet.as_ref()) {
            let alphabet = symbols
                .get_ref()
                .to_alphabet()
                .map_err(|error| self.error(symbols, error.to_string()))?;
            notation = notation.with_alphabet(alphabet);
        }
        if !(0.0..=MAX_POINTS).contains(entry.points.get_ref()) {
            return Err(self.error(
                &entry.points,
                format!("`points` must be a number from 0 to {MAX_POINTS}"),
            ));
        }
        if entry.answer == AnswerKind::Regex
            && (!entry.require.is_empty() || entry.max_states.is_some())
        {
            return Err(self.error(&entry.id, "`require` and `max_states` are rules for automata; remove them, or change `answer`"));
        }
        let sources = [
            entry.reference.map(|text| self.on_line(text, Source::Inline)),
            entry.reference_file.map(|path| self.on_line(path, Source::File)),
        ];
        let mut sources = sources.into_iter().flatten();
        let reference = sources.next();
        if let Some(second) = sources.next() {
            return Err(ReadError::on_line(
                second.line,
                "a problem has one reference; keep `reference` or `reference_file`",
            ));
        }
        let words = |list: Vec<Spanned<String>>| {
            list.into_iter().map(|word| self.on_line(word, String::from)).collect()
        };
        Ok(Problem {
            id: self.on_line(entry.id, String::from),
            prompt: entry.prompt,
            answer: entry.answer,
            points: entry.points.into_inner(),
            notation,
            reference,
            accepts: words(entry.accepts),
            rejects: words(entry.rejects),
            require: entry.require,
            max_states: entry.max_states,
        })
    }

    fn on_line<T>(&self, spanned: Spanned<String>, wrap: impl FnOnce(String) -> T) -> OnLine<T> {
        OnLine {
            line: text::line_of(self.text, spanned.span().start),
            value: wrap(spanned.into_inner()),
        }
    }

    fn error<T>(&self, place: &Spanned<T>, message: impl Into<String>) -> ReadError {
        ReadError::on_line(text::line_of(self.text, place.span().start), message)
    }
}

/// A file named after a problem must be matched to that problem, and to no other.
fn check_ids(problems: &[Problem]) -> Result<(), ReadError> {
    let matcher = Matcher::new(problems.iter().map(Problem::id));
    for problem in problems.iter().rev() {
        if let Err(reason) = matcher.find(problem.id()) {
            let message = format!(
                "a file named `{}` could not be graded, as {reason}; ids must differ in their letters or numbers",
                problem.id()
            );
            return Err(ReadError::on_line(problem.id.line, message));
        }
    }
    Ok(())
}
