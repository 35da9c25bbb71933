//! A problem set, checked as far as that is possible without its references.

use std::fmt;
use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::Deserialize;

use super::load::load;
use super::policy::Policy;
use crate::formats::{ReadError, text};
use crate::intake::Matcher;
use crate::regex::Notation;

/// The kind of answer that a problem asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum AnswerKind {
    Regex,
    Dfa,
    Nfa,
    #[default]
    Any,
}

/// A further rule on the form of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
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

/// A wrong language that the teacher has decided about.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    pub(crate) like: OnLine<Source>,
    pub(crate) points: Option<f64>,
    pub(crate) comment: Option<String>,
}

/// One problem of a set.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) id: OnLine<String>,
    pub(crate) prompt: Option<String>,
    pub(crate) answer: AnswerKind,
    pub(crate) points: f64,
    pub(crate) notation: Notation,
    pub(crate) policy: Policy,
    pub(crate) reference: Option<OnLine<Source>>,
    /// The reference is what the student is given to convert.
    pub(crate) is_conversion: bool,
    pub(crate) accepts: Vec<OnLine<String>>,
    pub(crate) rejects: Vec<OnLine<String>>,
    pub(crate) require: Vec<Requirement>,
    pub(crate) max_states: Option<usize>,
    pub(crate) mistakes: Vec<Mistake>,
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

    pub(super) fn needs_dfa(&self) -> bool {
        self.answer == AnswerKind::Dfa || self.require.contains(&Requirement::Minimal)
    }
}

/// A teacher's problems, as read from a `problems.toml`.
#[derive(Clone, Debug)]
pub struct ProblemSet {
    pub(crate) path: PathBuf,
    pub(crate) title: String,
    pub(crate) problems: Vec<Problem>,
    pub(crate) warnings: Vec<String>,
    /// A handout has no references, and serves only to check files.
    pub(crate) is_handout: bool,
    pub(crate) text: String,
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
            let (file, problems) = load(&decoded.text)?;
            let title = file.title.unwrap_or_else(|| "Problem set".into());
            Ok(Self {
                path: path.into(),
                title,
                problems,
                warnings: Vec::from_iter(decoded.warning),
                is_handout: file.handout,
                text: decoded.text.into_owned(),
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

    /// Where a file that the set names is. Its author may have used Windows.
    pub(crate) fn path_of(&self, name: &str) -> PathBuf {
        self.folder().join(name.replace('\\', "/"))
    }

    /// The set's own file and those that it names, none of which is a student's.
    pub(crate) fn own_files(&self) -> Vec<PathBuf> {
        let named =
            self.problems.iter().filter_map(|problem| match &problem.reference.as_ref()?.value {
                Source::File(name) => Some(self.path_of(name)),
                Source::Inline(_) => None,
            });
        named.chain([self.path.clone()]).collect()
    }

    pub(crate) fn matcher(&self) -> Matcher {
        Matcher::new(self.problems.iter().map(Problem::id))
    }

    pub(crate) fn max_score(&self) -> f64 {
        super::verdict::rounded(self.problems.iter().map(Problem::points).sum())
    }
}
