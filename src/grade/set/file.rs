//! The problem-set file, key for key. The doc comments here are also the JSON Schema's text.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use super::alphabet::Symbols;
use super::policy::{CreditRule, Feedback};
use super::question::{AnswerKind, Method, Requirement};
use crate::regex::Dialect;

pub(crate) const FORMAT: u32 = 1;

/// Read first and alone, so that a newer file is not blamed for its newer keys.
#[derive(Deserialize)]
pub(super) struct Version {
    pub(super) format: Option<Spanned<u32>>,
}

/// A problem set for nerode.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "nerode problem set")]
pub(super) struct SetFile {
    /// The version of this format: 1.
    #[expect(dead_code, reason = "read through `Version`")]
    format: u32,
    /// Shown in every report.
    pub(super) title: Option<String>,
    /// Set by `nerode export handout`: the references are left out on purpose.
    #[serde(default)]
    pub(super) handout: bool,
    /// The symbols, as `"ab"`, `["a", "b"]` or `{ class = "[a-z]" }`.
    #[schemars(with = "Option<Symbols>")]
    pub(super) alphabet: Option<Spanned<Symbols>>,
    /// Whether + is union (textbook, the default) or one or more (unix), or regexes are as
    /// programmers write them (perl).
    pub(super) dialect: Option<Dialect>,
    /// Whether a wrong answer can earn points. The default is partial.
    pub(super) credit: Option<CreditRule>,
    /// What students are shown. The default is hints.
    pub(super) feedback: Option<Feedback>,
    /// The share, from 0 to 1, that the right language in a wrong form earns.
    #[schemars(with = "Option<f64>")]
    pub(super) wrong_form_share: Option<Spanned<f64>>,
    /// Whether to accept a regex that is right under the other meaning of +.
    pub(super) accept_other_dialect: Option<bool>,
    /// The file, or the list of files, that students began from. Its text is not taken for theirs.
    #[schemars(with = "Option<FileNames>")]
    pub(super) template: Option<Spanned<FileNames>>,
    /// The share, from 0 to 1, that is taken off a total which the platform marks late.
    #[schemars(with = "Option<f64>")]
    pub(super) late_penalty: Option<Spanned<f64>>,
    /// Set by an export: each `file(…)` and `problem(…)` that a key refers to, as an automaton, and
    /// the template's text.
    #[serde(default)]
    pub(super) carried: BTreeMap<String, String>,
    /// The problems, in the order of the reports.
    #[serde(default)]
    pub(super) problem: Vec<ProblemEntry>,
}

/// A path from the set's folder, or a list of them.
#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a file's name in quotes, or a list of them")]
pub(super) enum FileNames {
    One(String),
    Several(Vec<String>),
}

/// One problem.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct ProblemEntry {
    /// What file names are matched to, such as "q1".
    #[schemars(with = "String")]
    pub(super) id: Spanned<String>,
    /// The question, shown on the pages.
    pub(super) prompt: Option<String>,
    /// The kind of answer. The default is any. A person scores a manual one.
    #[serde(default)]
    pub(super) answer: AnswerKind,
    /// The score of a correct answer.
    #[schemars(with = "f64")]
    pub(super) points: Spanned<f64>,
    /// In place of the set's.
    #[schemars(with = "Option<Symbols>")]
    pub(super) alphabet: Option<Spanned<Symbols>>,
    /// In place of the set's.
    pub(super) dialect: Option<Dialect>,
    /// In place of the set's.
    pub(super) credit: Option<CreditRule>,
    /// In place of the set's.
    pub(super) feedback: Option<Feedback>,
    /// In place of the set's.
    #[schemars(with = "Option<f64>")]
    pub(super) wrong_form_share: Option<Spanned<f64>>,
    /// In place of the set's.
    pub(super) accept_other_dialect: Option<bool>,
    /// The right language: a regex, or the text of an automaton.
    #[schemars(with = "Option<String>")]
    pub(super) reference: Option<Spanned<String>>,
    /// A file with the right language, relative to this one.
    #[schemars(with = "Option<String>")]
    pub(super) reference_file: Option<Spanned<String>>,
    /// The right language in the key language, such as 'contains "ab" and length % 2 == 0'.
    #[schemars(with = "Option<String>")]
    pub(super) language: Option<Spanned<String>>,
    /// The regex or automaton to be converted. It serves as the reference.
    #[schemars(with = "Option<String>")]
    pub(super) given: Option<Spanned<String>>,
    /// A file with what is to be converted, relative to this one.
    #[schemars(with = "Option<String>")]
    pub(super) given_file: Option<Spanned<String>>,
    /// Words that the reference must accept.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub(super) accepts: Vec<Spanned<String>>,
    /// Words that the reference must reject.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub(super) rejects: Vec<Spanned<String>>,
    /// The construction whose own automaton the answer must be. It needs `given`.
    pub(super) method: Option<Method>,
    /// For `answer = "words"`: how many words in the language are asked for.
    pub(super) members: Option<usize>,
    /// For `answer = "words"`: how many words outside the language are asked for.
    pub(super) non_members: Option<usize>,
    /// For `answer = "distinguishable"`: how many words are asked for.
    pub(super) count: Option<usize>,
    /// For `answer = "path"`: the word that the run reads.
    pub(super) word: Option<String>,
    /// Further rules for an automaton, or "shortest" for words.
    #[serde(default)]
    pub(super) require: Vec<Requirement>,
    /// The most states that an automaton may have.
    pub(super) max_states: Option<usize>,
    /// Known wrong languages.
    #[serde(default)]
    pub(super) mistake: Vec<MistakeEntry>,
    /// Remarks that an override can name.
    #[serde(default)]
    pub(super) rubric: Vec<RemarkEntry>,
}

/// A remark that many answers may deserve.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct RemarkEntry {
    /// What an override calls it.
    #[schemars(with = "String")]
    pub(super) id: Spanned<String>,
    /// What it adds to full marks. A negative number takes points off.
    #[schemars(with = "f64")]
    pub(super) points: Spanned<f64>,
    /// Shown to the student.
    pub(super) comment: Option<String>,
}

/// A known wrong language, however a student writes it.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct MistakeEntry {
    /// The id of its problem. It catches a block that is pasted under another.
    #[schemars(with = "Option<String>")]
    pub(super) problem: Option<Spanned<String>>,
    /// The language: a regex, or the text of an automaton.
    #[schemars(with = "Option<String>")]
    pub(super) like: Option<Spanned<String>>,
    /// In place of `like`: the language in the key language.
    #[schemars(with = "Option<String>")]
    pub(super) language: Option<Spanned<String>>,
    /// Its score, in place of partial credit.
    #[schemars(with = "Option<f64>")]
    pub(super) points: Option<Spanned<f64>>,
    /// Shown to the student.
    pub(super) comment: Option<String>,
}

/// The JSON Schema of a problem set.
pub(crate) fn schema() -> String {
    let generator = schemars::generate::SchemaSettings::draft07().into_generator();
    format!("{:#}\n", generator.into_root_schema_for::<SetFile>().as_value())
}
