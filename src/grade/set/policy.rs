//! How a problem is scored, and how much its students are told.

use schemars::JsonSchema;
use serde::Deserialize;

/// What a wrong answer can earn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CreditRule {
    #[default]
    Partial,
    AllOrNothing,
}

/// What a student is shown. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Feedback {
    /// No words at all.
    Verdict,
    /// Words that the answer gets wrong, and their paths through it.
    Counterexamples,
    /// Why the answer is wrong. The default of an autograder.
    Explanations,
    /// Where to look for the error. The default of `grade`.
    Hints,
    /// The edits, and a regex for the wrong words.
    Full,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Policy {
    pub(crate) credit: CreditRule,
    /// `None` if the set names no level.
    pub(crate) feedback: Option<Feedback>,
    pub(crate) wrong_form_share: f64,
    pub(crate) accepts_other_dialect: bool,
}

impl Policy {
    pub(crate) fn level(&self) -> Feedback {
        self.feedback.unwrap_or(Feedback::Hints)
    }
}

impl CreditRule {
    pub(super) fn default_wrong_form_share(self) -> f64 {
        match self {
            Self::Partial => 0.5,
            Self::AllOrNothing => 0.0,
        }
    }
}
