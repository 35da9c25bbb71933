//! The kinds of question. A new kind is a variant here, its facts in `assess/` and its sentences in
//! `feedback/`.

use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// Describe the reference's language.
    Language(Form),
    /// The same, but the student is given the reference, so the form is the whole task.
    Conversion(Form),
}

impl Question {
    pub(crate) fn form(&self) -> &Form {
        match self {
            Self::Language(form) | Self::Conversion(form) => form,
        }
    }
}

/// The rules that a regex or an automaton must meet, apart from its language.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) kind: AnswerKind,
    pub(crate) require: Vec<Requirement>,
    pub(crate) max_states: Option<usize>,
}

impl Form {
    pub(crate) fn requires(&self, rule: Requirement) -> bool {
        self.require.contains(&rule)
    }

    pub(crate) fn needs_dfa(&self) -> bool {
        self.kind == AnswerKind::Dfa || self.requires(Requirement::Minimal)
    }
}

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
