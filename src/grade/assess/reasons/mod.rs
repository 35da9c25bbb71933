//! Why a language is wrong, beyond the words on which it is. Each finding is proved on the DFAs.

mod clash;
mod prefix;
mod property;

use crate::automata::{Budget, Dfa};
use crate::compare::meetings::Meetings;
use crate::limits;
pub(crate) use clash::{Clash, States};
pub(crate) use prefix::Prefix;
pub(crate) use property::{Bound, Property, Separation};

/// The reference or the answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Reference,
    Answer,
}

#[derive(Default)]
pub(crate) struct Reasons {
    pub(crate) prefixes: Vec<Prefix>,
    pub(crate) properties: Vec<Separation>,
    /// Two words that one side treats alike and the other does not. The answer is tried first.
    pub(crate) clash: Option<(Side, Clash)>,
}

impl Side {
    const BOTH: [Self; 2] = [Self::Answer, Self::Reference];

    /// Its own item of two, the reference's being first, and then the other's.
    fn own_first<T>(self, [reference, answer]: [T; 2]) -> [T; 2] {
        match self {
            Self::Reference => [reference, answer],
            Self::Answer => [answer, reference],
        }
    }
}

impl Reasons {
    /// Both are minimal, and the reference is first. `parts` holds the words that only each has.
    pub(super) fn of(both: [&Dfa; 2], parts: &[Dfa; 2]) -> Self {
        let budget = || Budget::new(limits::EXPLANATION_STEPS);
        let Ok(meetings) = Meetings::of(both, &mut budget()) else { return Self::default() };
        let clash = |side| Some((side, clash::of(side, both, &meetings, &mut budget()).ok()??));
        let prefix = |side| prefix::of(side, both, &meetings, &mut budget()).ok()?;
        let property = |side| property::of(side, both, parts, &mut budget()).ok()?;
        Self {
            prefixes: Side::BOTH.into_iter().filter_map(prefix).collect(),
            properties: Side::BOTH.into_iter().filter_map(property).collect(),
            clash: Side::BOTH.into_iter().find_map(clash),
        }
    }
}
