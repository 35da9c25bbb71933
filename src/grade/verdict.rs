use std::fmt;

use serde::{Deserialize, Serialize};

use super::assess::reasons::Clash;
use super::feedback::explanation;
use crate::compare::RoundTrip;

/// The outcome for one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The right language in the right form.
    Correct,
    /// Another language.
    Incorrect,
    /// The right language, but it breaks `answer`, `require`, `max_states` or `method`.
    WrongForm,
    /// It is not a regex or an automaton that can be read.
    Unreadable,
    /// Nothing was handed in.
    Missing,
    /// A person must decide: a limit was passed, two files conflict, or the cross-check failed.
    NeedsReview,
    /// It needed review, and a person has given it a score.
    Scored,
}

impl Verdict {
    pub(crate) const ALL: [Self; 7] = [
        Self::Correct,
        Self::Incorrect,
        Self::WrongForm,
        Self::Unreadable,
        Self::Missing,
        Self::NeedsReview,
        Self::Scored,
    ];
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Correct => "correct",
            Self::Incorrect => "incorrect",
            Self::WrongForm => "wrong-form",
            Self::Unreadable => "unreadable",
            Self::Missing => "missing",
            Self::NeedsReview => "needs-review",
            Self::Scored => "scored",
        })
    }
}

/// What a student is told about one answer. It never holds the reference.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grade {
    /// The outcome.
    pub verdict: Verdict,
    /// The points earned. `None` while the answer needs review.
    pub score: Option<f64>,
    /// Why a wrong answer has this score, in one line.
    pub score_reason: Option<String>,
    /// Whether the round trip confirmed the verdict. `None` if no languages were compared.
    pub round_trip: Option<RoundTrip>,
    /// Words that the answer wrongly rejects: shortest first, ties by code point.
    pub should_accept: Vec<String>,
    /// Words that the answer wrongly accepts.
    pub should_reject: Vec<String>,
    /// The number of edits that make the language right, where such a repair was found.
    pub repair_edits: Option<usize>,
    /// An incorrect regex as it was read, in plain notation of its dialect.
    pub read_as: Option<String>,
    pub(crate) explained_by: Vec<explanation::Kind>,
    pub(crate) clash: Option<Clash>,
    /// Sentences for the student.
    pub feedback: Vec<String>,
    /// How each unclear part of the file was read.
    pub warnings: Vec<String>,
    /// Why a person should look before the score is final. `None` if it is sure, or needs review.
    pub unconfirmed: Option<String>,
    /// Quotations of what stands beside the answer, and was not interpreted.
    pub unread: Vec<String>,
}

impl Grade {
    pub(super) fn new(verdict: Verdict, feedback: Vec<String>) -> Self {
        Self {
            verdict,
            score: (verdict != Verdict::NeedsReview).then_some(0.0),
            score_reason: None,
            repair_edits: None,
            read_as: None,
            explained_by: Vec::new(),
            clash: None,
            round_trip: None,
            should_accept: Vec::new(),
            should_reject: Vec::new(),
            feedback,
            warnings: Vec::new(),
            unconfirmed: None,
            unread: Vec::new(),
        }
    }
}

/// Sums of scores are kept to four places, which hides the noise of binary fractions.
pub(super) fn rounded(score: f64) -> f64 {
    (score * 1e4).round() / 1e4 + 0.0
}
