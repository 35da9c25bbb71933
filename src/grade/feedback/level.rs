//! What each level of feedback may see.

use crate::grade::set::{Feedback, Problem};

#[derive(Clone, Copy)]
pub(crate) enum Topic {
    /// Counterexamples, and their paths through the student's automaton.
    Words,
    /// What partial credit rests on.
    Credit,
    /// A clash, too strict, the complement, and the like.
    Why,
    WhereToEdit,
    HowToEdit,
    /// A regex for exactly the wrong words.
    WrongWords,
}

impl Topic {
    pub(crate) fn is_shown(self, problem: &Problem) -> bool {
        let least_level = match self {
            Self::Words | Self::Credit => Feedback::Counterexamples,
            Self::Why => Feedback::Explanations,
            Self::WhereToEdit => Feedback::Hints,
            Self::HowToEdit | Self::WrongWords => Feedback::Full,
        };
        problem.policy.level() >= least_level
    }
}
