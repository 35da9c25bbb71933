//! A problem set, checked as far as that is possible without its references.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::SetError;
use super::load::load;
use super::policy::Feedback;
use super::problem::{Problem, Source};
use super::question::{Question, Short};
use super::resolver::{Disk, Resolver};
use super::template::{self, TemplateFile};
use crate::grade::verdict::rounded;
use crate::intake::{Asked, Expected, Matcher, ProblemIndex, Template, source};
use crate::key::Operand;
use crate::text::{self, ReadError};

pub(crate) const UNTITLED: &str = "Problem set";

const USUAL_NAME: &str = "problems.toml";

/// A teacher's problems, as read from a `problems.toml`.
#[derive(Clone, Debug)]
pub struct ProblemSet {
    pub(crate) path: PathBuf,
    pub(crate) title: String,
    pub(crate) problems: Vec<Problem>,
    /// The share that is taken off a late total.
    pub(crate) late_penalty: f64,
    pub(crate) warnings: Vec<String>,
    /// A handout has no references, and serves only to check files.
    pub(crate) is_handout: bool,
    pub(crate) text: String,
    /// In an autograder, the automaton for each operand of a key that is not there.
    pub(crate) carried: BTreeMap<String, String>,
    pub(crate) template: Vec<TemplateFile>,
    pub(crate) resolver: Arc<dyn Resolver>,
}

impl ProblemSet {
    /// Reads a problem-set file, or the `problems.toml` in a folder.
    ///
    /// ```
    /// let set = nerode::grade::ProblemSet::load("problem-sets/intro")?;
    /// assert_eq!(set.problems()[0].id(), "q1");
    /// # Ok::<(), nerode::grade::SetError>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read or is not a valid problem set.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SetError> {
        let path = source::file_at(path.as_ref(), USUAL_NAME);
        let bytes = Disk.fetch(&path).map_err(|error| {
            SetError::new(
                &path,
                ReadError::malformed(format!(
                    "cannot read the problem set ({error}); check the path"
                )),
            )
        })?;
        Self::parse(bytes, path)
    }

    /// For students who may try again and again: hints, followed blindly, would solve it for them.
    pub(crate) fn for_resubmissions(mut self) -> Self {
        for problem in &mut self.problems {
            problem.policy.feedback.get_or_insert(Feedback::Explanations);
        }
        self
    }

    /// Reads a problem set from memory. `path` names it in errors, and anchors `reference_file`.
    ///
    /// # Errors
    /// If it is not a valid problem set.
    pub fn parse(content: impl AsRef<[u8]>, path: impl AsRef<Path>) -> Result<Self, SetError> {
        let path = path.as_ref();
        let loaded = text::decode(content.as_ref()).and_then(|decoded| {
            let (file, problems, warnings) = load(&decoded.text)?;
            let title = file.title.unwrap_or_else(|| UNTITLED.into());
            let mut set = Self {
                path: path.into(),
                title,
                problems,
                late_penalty: file.late_penalty.map_or(0.0, |share| share.into_inner()),
                warnings: decoded.warning.into_iter().chain(warnings).collect(),
                is_handout: file.handout,
                carried: file.carried,
                text: decoded.text.into_owned(),
                template: Vec::new(),
                resolver: Arc::new(Disk),
            };
            if let Some(names) = file.template {
                let line = text::line_of(&set.text, names.span().start);
                set.template = template::read(names.into_inner(), &set.carried, |it| set.fetch(it))
                    .map_err(|error| error.at_line(line))?;
            }
            Ok(set)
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

    /// The content of a file that the set names.
    pub(crate) fn fetch(&self, name: &str) -> io::Result<Vec<u8>> {
        self.resolver.fetch(&self.path_of(name))
    }

    /// Whether it is the set that its folder stands for.
    pub(crate) fn has_usual_name(&self) -> bool {
        self.path.file_name().is_some_and(|name| name == USUAL_NAME)
    }

    /// By its title, by its file with or without the extension, or by the folder that stands for
    /// it.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        let path = PathBuf::from_iter(source::last_names(&self.path, 3));
        name == self.title
            || path.ends_with(name)
            || path.with_extension("").ends_with(name)
            || (self.has_usual_name() && path.parent().is_some_and(|folder| folder.ends_with(name)))
    }

    /// Changes with the ids and the references, and with nothing else.
    pub(crate) fn fingerprint(&self) -> u64 {
        let parts = self.problems.iter().flat_map(|problem| {
            let source = problem.reference.as_ref().map(|reference| &reference.value);
            [problem.id(), source.map_or("", Source::text)]
        });
        text::fingerprint(parts.collect::<Vec<_>>().join("\n").as_bytes())
    }

    pub(crate) fn index_of(&self, id: &str) -> Option<ProblemIndex> {
        self.problems.iter().position(|problem| problem.id() == id).map(ProblemIndex)
    }

    /// As a person types it, where `Q1` is `q1`.
    pub(crate) fn index_of_typed(&self, id: &str) -> Option<ProblemIndex> {
        let is_alike = |problem: &Problem| problem.id().to_lowercase() == id.to_lowercase();
        self.index_of(id).or_else(|| self.problems.iter().position(is_alike).map(ProblemIndex))
    }

    /// The set's own file and those that it names, none of which is a student's.
    pub(crate) fn own_files(&self) -> Vec<PathBuf> {
        let named =
            self.problems.iter().filter_map(|problem| match &problem.reference.as_ref()?.value {
                Source::File(name) => Some(self.path_of(name)),
                Source::Inline(_) | Source::Key(_) => None,
            });
        let in_keys = self.problems.iter().flat_map(Problem::operands).filter_map(
            |(operand, _)| match operand {
                Operand::File(name) => Some(self.path_of(name)),
                Operand::Problem(_) => None,
            },
        );
        let template = self.template.iter().map(|file| self.path_of(&file.name));
        named.chain(in_keys).chain(template).chain([self.path.clone()]).collect()
    }

    pub(crate) fn matcher(&self) -> Matcher {
        let mut template = Template::default();
        self.template.iter().for_each(|file| template.add(&file.text, file.fingerprint));
        Matcher::new(self.problems.iter().map(|problem| Asked {
            id: problem.id().into(),
            prompt: problem.prompt.clone(),
            notation: problem.notation.clone(),
            expects: match problem.question {
                Question::Short(Short::Path { .. }) => Expected::States,
                Question::Short(_) => Expected::Words,
                Question::Manual => Expected::Anything,
                _ => Expected::Language,
            },
        }))
        .of_set(&self.title, template)
    }

    pub(crate) fn max_score(&self) -> f64 {
        rounded(self.problems.iter().map(Problem::points).sum())
    }
}
