//! The fewest edits that make a wrong answer right. Every search is bounded by steps.

mod automaton;
mod draft;
mod letters;
mod prove;
mod regex;
mod regex_edits;
mod target;

use crate::automata::{Label, StateId, Transition};
pub(super) use prove::Repairs;

/// A repair that has been proved to give the reference's language.
pub(crate) struct Repair {
    pub(crate) edits: Edits,
    /// Whether the repaired answer also meets the problem's rules of form.
    pub(crate) has_right_form: bool,
}

pub(crate) enum Edits {
    Automaton {
        edits: Vec<AutomatonEdit>,
        /// A label stands for the class that it opens, if there is one.
        classes: Vec<Vec<char>>,
    },
    Regex(Vec<RegexEdit>),
}

impl Edits {
    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Automaton { edits, .. } => edits.len(),
            Self::Regex(edits) => edits.len(),
        }
    }
}

/// An added state has the number after the answer's last.
#[derive(Clone, Copy)]
pub(crate) enum AutomatonEdit {
    AddState,
    MoveStart(StateId),
    UnmarkStart(StateId),
    MarkAccepting(StateId),
    UnmarkAccepting(StateId),
    Add(Transition),
    Remove(Transition),
    Redirect(Transition, StateId),
    Relabel(Transition, Label),
}

/// The regex as it stands before the edit, cut in three, in the student's dialect.
pub(crate) struct RegexEdit {
    pub(crate) before: String,
    pub(crate) part: String,
    pub(crate) after: String,
    pub(crate) action: Action,
}

/// What is done to the part. Each text is in the student's dialect.
pub(crate) enum Action {
    Star,
    Append(String),
    Group,
    Ungroup,
    Drop,
    Replace(String),
    Insert(String),
    MoveToEnd(String),
    MoveToFront(String),
}
