//! One problem, as its set describes it.

use super::policy::Policy;
use super::question::Question;
use crate::key::{Key, Operand};
use crate::regex::Notation;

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
    Key(Key),
}

impl Source {
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Inline(text) | Self::File(text) => text,
            Self::Key(key) => &key.text,
        }
    }

    pub(crate) fn operands(&self) -> &[Operand] {
        if let Self::Key(key) = self { &key.operands } else { &[] }
    }
}

/// A wrong language that the teacher has decided about.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    pub(crate) like: OnLine<Source>,
    pub(crate) points: Option<f64>,
    pub(crate) comment: Option<String>,
}

/// An item of a rubric.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Remark {
    pub(crate) id: String,
    /// Negative if it takes points off.
    pub(crate) points: f64,
    pub(crate) comment: Option<String>,
}

/// One problem of a set.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) id: OnLine<String>,
    pub(crate) prompt: Option<String>,
    pub(crate) question: Question,
    pub(crate) points: f64,
    pub(crate) notation: Notation,
    pub(crate) policy: Policy,
    pub(crate) reference: Option<OnLine<Source>>,
    pub(crate) accepts: Vec<OnLine<String>>,
    pub(crate) rejects: Vec<OnLine<String>>,
    pub(crate) mistakes: Vec<Mistake>,
    pub(crate) rubric: Vec<Remark>,
}

impl Problem {
    /// What its keys refer to, each with its line.
    pub(crate) fn operands(&self) -> impl Iterator<Item = (&Operand, usize)> {
        let sources = self.reference.iter().chain(self.mistakes.iter().map(|it| &it.like));
        sources.flat_map(|source| source.value.operands().iter().map(|it| (it, source.line)))
    }

    /// The item of its rubric with this id, in any case.
    pub(crate) fn remark(&self, id: &str) -> Option<&Remark> {
        self.rubric.iter().find(|remark| remark.id.to_lowercase() == id.to_lowercase())
    }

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
