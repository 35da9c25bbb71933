//! The fewest edits that make a wrong answer right. Every search is bounded by steps.

mod alternatives;
mod automaton;
mod automaton_edits;
mod draft;
mod letters;
mod line;
mod openings;
mod plan;
mod prove;
mod regex;
mod regex_draft;
mod regex_edits;
mod sieve;
mod target;
mod test_words;

use crate::automata::{Label, StateId, Transition};
pub(super) use prove::Repairs;

/// A repair that has been proved to give the reference's language.
pub(crate) struct Repair {
    pub(crate) edits: Edits,
    pub(crate) sizes: Sizes,
    /// It makes use of states that nothing led to.
    pub(crate) joins_unreachable: bool,
    /// It gives a complete DFA a choice or an ε-move.
    pub(crate) makes_an_nfa: bool,
    /// Whether the repaired answer also meets the problem's rules of form.
    pub(crate) has_right_form: bool,
}

/// Symbols of a regex, or transitions that are of use.
#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    pub(crate) answer: usize,
    pub(crate) repaired: usize,
}

impl Sizes {
    /// Between these, the repaired answer is still the student's own.
    const OWN_PROPORTION: f64 = 0.75;

    /// What is lost where a repair has to supply, or throw away, much of an answer.
    pub(crate) fn lost_share(self) -> f64 {
        let (smaller, larger) = (self.answer.min(self.repaired), self.answer.max(self.repaired));
        // One more or less is a slip, however small the answer.
        let proportion = (smaller + 1) as f64 / larger.max(1) as f64;
        (1.0 - proportion / Self::OWN_PROPORTION).max(0.0)
    }
}

pub(crate) enum Edits {
    Automaton {
        first: Option<WideEdit>,
        edits: Vec<AutomatonEdit>,
        /// A label stands for the class that it opens, if there is one.
        classes: Vec<Vec<char>>,
    },
    Regex(Vec<RegexEdit>),
}

impl Edits {
    pub(crate) fn are_one_stray_star(&self) -> bool {
        let Self::Regex(edits) = self else { return false };
        matches!(edits[..], [RegexEdit { action: Action::Unstar(_), .. }])
    }

    pub(crate) fn mend_a_repeated_slip(&self) -> bool {
        match self {
            Self::Automaton { first, .. } => matches!(first, Some(WideEdit::Repeated(_))),
            Self::Regex(edits) => edits.iter().any(|edit| edit.in_each.is_some()),
        }
    }

    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Automaton { first: None | Some(WideEdit::Split { .. }), edits, .. } => {
                edits.len()
            }
            Self::Automaton { edits, .. } => 1 + edits.len(),
            Self::Regex(edits) => edits.len(),
        }
    }
}

/// An added state has the number after the answer's last.
pub(crate) enum WideEdit {
    AddState,
    /// One slip, made in several places.
    Repeated(Vec<AutomatonEdit>),
    /// Two transitions from one state exchange their labels.
    Swap([Transition; 2]),
    /// It counts as one with the edit that makes the copy differ.
    Split {
        state: StateId,
        /// These come to lead to the copy.
        moved: Vec<Transition>,
        /// Or else the copies of the loops lead back to the state.
        has_own_loops: bool,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum AutomatonEdit {
    MoveStart(StateId, StateId),
    UnmarkStart(StateId),
    MarkAccepting(StateId),
    UnmarkAccepting(StateId),
    MoveMark(StateId, StateId),
    Add(Transition),
    Remove(Transition),
    Redirect(Transition, StateId),
    Relabel(Transition, Label),
}

pub(crate) struct RegexEdit {
    /// Where to look: in the student's own text, as long as no edit has changed it.
    pub(crate) place: Cut,
    /// The same, unless the edit falls within a shorthand such as `Σ`, which is then written out.
    pub(crate) exact: Cut,
    pub(crate) action: Action,
    /// A part that holds the edit, in each copy of which the same is done.
    pub(crate) in_each: Option<String>,
}

/// The regex as it stands before an edit, cut in three.
#[derive(Clone)]
pub(crate) struct Cut {
    pub(crate) before: String,
    pub(crate) part: String,
    pub(crate) after: String,
}

/// What is done to the part. Each text is in the student's dialect.
pub(crate) enum Action {
    Star,
    /// It drops a star, or makes it "one or more".
    Unstar(Option<String>),
    Append(String),
    Group,
    Ungroup,
    Drop,
    Replace(String),
    Insert(String),
    AddCase(String),
    MoveToEnd(String),
    MoveToFront(String),
}
