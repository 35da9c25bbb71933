//! The fewest edits that make a wrong answer right. Every search is bounded by steps.

mod automaton;
mod draft;
mod prove;
mod regex;
mod regex_edits;
mod target;

pub(super) use prove::Repairs;

const MOST_EDITS: usize = 3;

/// A repair that has been proved to give the reference's language.
#[derive(Clone, Debug)]
pub(super) struct Repair {
    /// Each edit, as an instruction.
    pub(super) edits: Vec<String>,
    /// Where to look, without saying what to do there.
    pub(super) place: String,
    /// Whether the repaired answer also meets the problem's rules of form.
    pub(super) has_right_form: bool,
}
