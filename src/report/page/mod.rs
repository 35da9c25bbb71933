//! The answer page: one HTML file in which students draw and type their answers.

mod script;
pub(super) mod task;

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::html::given::{self, Given};
use super::html::{points, prose};
use super::portable_set;
use crate::formats;
use crate::grade::set::{AnswerKind, Question, Requirement, Short, UNTITLED};
use crate::grade::{Problem, ProblemSet, SetError};
use crate::regex::Dialect;
use crate::text::wording::listed;
use crate::text::{excerpt, fingerprint};

const STYLE: &str = include_str!("answers.css");

/// What the Check button does.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Check {
    /// The page is a file, and has no such button.
    None,
    Form,
    Grade,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum PageError {
    #[error(transparent)]
    Set(#[from] SetError),
    #[error("cannot write the page: {0}")]
    Html(#[from] askama::Error),
}

pub(crate) struct Page {
    pub(crate) html: String,
    /// The content security policy, which the page also holds.
    pub(crate) policy: String,
    /// For the teacher.
    pub(crate) warnings: Vec<String>,
}

#[derive(Template)]
#[template(path = "answers.html")]
struct Html<'a> {
    title: &'a str,
    sections: &'a [Section<'a>],
    policy: &'a str,
    style: &'a str,
    script: &'a str,
    data: Data<'a>,
}

struct Section<'a> {
    problem: &'a Problem,
    points: String,
    task: String,
    given: Option<Given>,
}

/// What the script knows of the set. `script/problem.js` has the same types.
#[derive(Serialize)]
struct Data<'a> {
    title: &'a str,
    /// Changes with all that a student is asked, and so keeps the saved work of two sets apart.
    fingerprint: String,
    check: Check,
    problems: Vec<Asked<'a>>,
}

#[derive(Serialize)]
struct Asked<'a> {
    id: &'a str,
    points: f64,
    kind: AnswerKind,
    dialect: &'static str,
    alphabet: Option<Vec<char>>,
    must_be_complete: bool,
    may_have_epsilon: bool,
    max_states: Option<usize>,
    /// The words in and outside the language that it asks for.
    word_counts: [usize; 2],
}

pub(crate) fn render(set: &ProblemSet, check: Check) -> Result<Page, PageError> {
    // Made from the handout, the page cannot hold a reference.
    let handout = ProblemSet::parse(portable_set::handout(set)?, &set.path)?;
    let section = |(problem, given): (_, _)| Section {
        problem,
        points: points(Problem::points(problem)),
        task: task::of(problem),
        given,
    };
    let sections = Vec::from_iter(handout.problems().iter().zip(given::all(set)?).map(section));
    let script = script::joined();
    let hash = |text: &str| BASE64_STANDARD.encode(Sha256::digest(text));
    let style = STYLE.replace('\r', "");
    let policy = format!(
        "default-src 'none'; script-src 'sha256-{}'; style-src 'sha256-{}'; connect-src '{}'; \
         img-src data:; base-uri 'none'; form-action 'none'",
        hash(&script),
        hash(&style),
        if check == Check::None { "none" } else { "self" },
    );
    let data = Data {
        title: set.title(),
        fingerprint: fingerprint_of(&handout),
        check,
        problems: handout.problems().iter().map(asked).collect(),
    };
    let warnings = data.warnings();
    let (title, sections) = (set.title(), &sections[..]);
    let html = Html { title, sections, policy: &policy, style: &style, script: &script, data };
    Ok(Page { html: html.render()?, policy, warnings })
}

fn asked(problem: &Problem) -> Asked<'_> {
    let (form, notation) = (problem.question.form(), &problem.notation);
    let has_rules = !form.require.is_empty() || form.max_states.is_some();
    let (kind, word_counts) = match problem.question {
        Question::Short(Short::Words { asked, .. }) => (AnswerKind::Words, asked),
        Question::Short(Short::Distinguishable { .. }) => (AnswerKind::Distinguishable, [0, 0]),
        Question::Short(Short::Path { .. }) => (AnswerKind::Path, [0, 0]),
        Question::Manual => (AnswerKind::Manual, [0, 0]),
        _ if form.needs_dfa() => (AnswerKind::Dfa, [0, 0]),
        _ if has_rules => (AnswerKind::Nfa, [0, 0]),
        _ => (form.kind, [0, 0]),
    };
    let dialect = Dialect::NAMED.iter().find(|(_, dialect)| *dialect == notation.dialect);
    Asked {
        id: problem.id(),
        points: problem.points(),
        kind,
        dialect: dialect.map_or("", |(name, _)| name),
        alphabet: symbols_of(problem),
        must_be_complete: form.requires(Requirement::Complete),
        may_have_epsilon: !form.needs_dfa() && !form.requires(Requirement::EpsilonFree),
        max_states: form.max_states,
        word_counts,
    }
}

/// The declared alphabet, or else that of what is given.
fn symbols_of(problem: &Problem) -> Option<Vec<char>> {
    let notation = &problem.notation;
    if notation.alphabet.is_some() || notation.dialect == Dialect::Perl {
        return Some(notation.all_symbols().symbols().into());
    }
    let given = formats::read_inline(problem.reference.as_ref()?.value.text(), &notation.for_key());
    Some(given.ok()?.description.used_symbols().symbols().into())
}

fn fingerprint_of(handout: &ProblemSet) -> String {
    let asked = handout.problems().iter().flat_map(|problem| {
        let given = problem.reference.as_ref().map_or("", |it| it.value.text());
        [problem.id(), problem.prompt().unwrap_or(""), given]
    });
    let parts = Vec::from_iter([handout.title()].into_iter().chain(asked));
    format!("{:016x}", fingerprint(parts.join("\0").as_bytes()))
}

impl Data<'_> {
    fn warnings(&self) -> Vec<String> {
        let untitled = (self.title == UNTITLED).then(|| {
            "the set has no title, so its answer sheets cannot be told from another's; add one \
             before you post the page"
                .to_string()
        });
        let is_drawn = |kind| matches!(kind, AnswerKind::Dfa | AnswerKind::Nfa | AnswerKind::Any);
        let open = self.problems.iter().filter(|it| it.alphabet.is_none() && is_drawn(it.kind));
        let open = Some(listed(open.map(|it| it.id))).filter(|ids| !ids.is_empty()).map(|ids| {
            format!(
                "without an `alphabet`, the page cannot offer the symbols or point out missing \
                 moves in {}",
                excerpt(&ids)
            )
        });
        untitled.into_iter().chain(open).collect()
    }
}

impl Html<'_> {
    /// JSON that cannot end the element that holds it.
    fn json(&self) -> String {
        serde_json::to_string(&self.data).unwrap_or_default().replace('<', "\\u003c")
    }
}
