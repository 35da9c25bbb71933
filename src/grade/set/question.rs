//! The kinds of question. A new kind is a variant here, its facts in `assess/` and its sentences in
//! `feedback/`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::file::ProblemEntry;
use crate::convert::EnfaMethod;
use crate::limits;

#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// Describe the reference's language.
    Language(Form),
    /// The same, but the student is given the reference, so the form is the whole task.
    Conversion(Form),
    /// A conversion whose result must be the method's own.
    Construction(Form, Method),
    Short(Short),
    /// Anything that a person scores, such as a proof.
    Manual,
}

/// A question that is answered with a list.
#[derive(Clone, Debug)]
pub(crate) enum Short {
    /// `asked` counts members and non-members, and is not 0 for both.
    Words {
        asked: [usize; 2],
        must_be_shortest: bool,
    },
    /// `count` is 2 or more.
    Distinguishable {
        count: usize,
    },
    Path {
        word: String,
    },
}

/// A construction that a problem can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Method {
    Subsets,
    EpsilonRemoval,
    Thompson,
    Merged,
    Sipser,
    Looped,
    Glushkov,
}

impl Method {
    pub(crate) fn of_regex(self) -> Option<EnfaMethod> {
        match self {
            Self::Subsets | Self::EpsilonRemoval => None,
            Self::Thompson => Some(EnfaMethod::Thompson),
            Self::Merged => Some(EnfaMethod::Merged),
            Self::Sipser => Some(EnfaMethod::Sipser),
            Self::Looped => Some(EnfaMethod::Looped),
            Self::Glushkov => Some(EnfaMethod::Glushkov),
        }
    }
}

impl Question {
    pub(crate) fn is_short(&self) -> bool {
        matches!(self, Self::Short(_))
    }

    pub(crate) fn is_manual(&self) -> bool {
        matches!(self, Self::Manual)
    }

    /// Whether the answer is a regex, an automaton or a grammar.
    pub(crate) fn asks_for_a_language(&self) -> bool {
        !self.is_short() && !self.is_manual()
    }

    /// A list or a proof has no rules of this kind.
    pub(crate) fn form(&self) -> &Form {
        static FREE: Form = Form { kind: AnswerKind::Any, require: Vec::new(), max_states: None };
        match self {
            Self::Language(form) | Self::Conversion(form) | Self::Construction(form, _) => form,
            Self::Short(_) | Self::Manual => &FREE,
        }
    }

    /// What is asked, as text that is hashed and stored. So it must stay as it is, and a new
    /// variant of an enum here comes last.
    pub(crate) fn signature(&self) -> String {
        let Form { kind, require, max_states } = self.form();
        let rules = require.iter().fold(0_u32, |all, &rule| all | 1 << rule as u32);
        let detail = match self {
            Self::Language(_) | Self::Conversion(_) | Self::Manual => String::new(),
            Self::Construction(_, method) => format!("method {}", *method as u8),
            Self::Short(Short::Words { asked: [members, others], must_be_shortest }) => {
                format!("words {members} {others} {must_be_shortest}")
            }
            Self::Short(Short::Distinguishable { count }) => format!("count {count}"),
            Self::Short(Short::Path { word }) => format!("path {word}"),
        };
        format!("{} {rules} {} {detail}", *kind as u8, max_states.unwrap_or(0))
    }

    /// The error says which key does not go with the others.
    pub(super) fn of(entry: &ProblemEntry) -> Result<Self, String> {
        use AnswerKind::{Any, Dfa, Distinguishable, Grammar, Manual, Nfa, Path, Regex, Words};
        let (kind, is_given) = (entry.answer, entry.given.is_some() || entry.given_file.is_some());
        let must_be_shortest = entry.require.contains(&Requirement::Shortest);
        let has_rules = entry.max_states.is_some()
            || entry.require.iter().any(|it| *it != Requirement::Shortest);
        let has_key = [&entry.reference, &entry.reference_file, &entry.language]
            .iter()
            .any(|it| it.is_some())
            || entry.accepts.len() + entry.rejects.len() + entry.mistake.len() > 0;
        let misplaced = [
            (
                has_key && kind == Manual,
                "a person scores this problem, so it has no reference, examples or mistakes",
            ),
            (
                entry.members.or(entry.non_members).is_some() && kind != Words,
                "`members` and `non_members` go with answer = \"words\"",
            ),
            (must_be_shortest && kind != Words, "\"shortest\" goes with answer = \"words\""),
            (
                entry.count.is_some() != (kind == Distinguishable),
                "`count` and answer = \"distinguishable\" go together",
            ),
            (entry.word.is_some() != (kind == Path), "`word` and answer = \"path\" go together"),
            (
                has_rules && !matches!(kind, Any | Dfa | Nfa),
                "`require` and `max_states` are rules for automata",
            ),
            (
                !entry.mistake.is_empty() && matches!(kind, Words | Distinguishable | Path),
                "a mistake is a wrong language, which a list of words or states is not",
            ),
        ];
        if let Some((_, rule)) = misplaced.iter().find(|it| it.0) {
            return Err(format!("{rule}; add or remove a key, or change `answer`"));
        }
        if !is_given && (kind == Path || entry.method.is_some()) {
            return Err(
                "a path or a `method` needs something to work on; add `given` or `given_file`"
                    .into(),
            );
        }
        let within = |count: usize, least: usize, keys: &str| {
            (least..=limits::ASKED_WORDS).contains(&count).then_some(count).ok_or_else(|| {
                format!("{keys} must ask for {least} to {} words", limits::ASKED_WORDS)
            })
        };
        let mut form = Form { kind, require: entry.require.clone(), max_states: entry.max_states };
        Ok(match (kind, entry.method) {
            (Any | Dfa, Some(Method::Subsets)) => {
                Self::Construction(Form { kind: Dfa, ..form }, Method::Subsets)
            }
            (Any | Nfa, Some(method)) if method != Method::Subsets => {
                form.require
                    .extend((method == Method::EpsilonRemoval).then_some(Requirement::EpsilonFree));
                Self::Construction(Form { kind: Nfa, ..form }, method)
            }
            (_, Some(_)) => {
                return Err("this `method` makes another kind of thing; remove `answer`".into());
            }
            (Manual, None) => Self::Manual,
            (Words, None) => {
                let asked = [entry.members, entry.non_members].map(|it| it.unwrap_or(0));
                within(
                    asked[0].saturating_add(asked[1]),
                    1,
                    "`members` and `non_members` together",
                )?;
                Self::Short(Short::Words { asked, must_be_shortest })
            }
            (Distinguishable, None) => Self::Short(Short::Distinguishable {
                count: within(entry.count.unwrap_or(0), 2, "`count`")?,
            }),
            (Path, None) => {
                let word = entry.word.clone().filter(|word| !matches!(&**word, "ε" | "λ"));
                Self::Short(Short::Path { word: word.unwrap_or_default() })
            }
            (Any | Regex | Dfa | Nfa | Grammar, None) if is_given => Self::Conversion(form),
            (Any | Regex | Dfa | Nfa | Grammar, None) => Self::Language(form),
        })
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum AnswerKind {
    Regex,
    Dfa,
    Nfa,
    #[default]
    Any,
    Grammar,
    Words,
    Distinguishable,
    Path,
    Manual,
}

/// A further rule on the form of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Requirement {
    Complete,
    Minimal,
    EpsilonFree,
    NormalForm,
    Shortest,
}
