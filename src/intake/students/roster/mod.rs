//! A class list: a roster, Moodle's worksheet or Canvas's gradebook, in any language.

mod enrol;
mod matching;
mod table;

pub(in crate::intake) use enrol::enrol;
pub(crate) use matching::{Link, Who};
pub(crate) use table::Roster;
