//! Whether two languages are equal, and the shortest words on which they are not.

pub(crate) mod antichain;
pub(crate) mod counting;
pub(crate) mod distance;
pub(crate) mod isomorphism;
pub(crate) mod meetings;
mod memo;
pub(crate) mod operations;
mod pair;
mod positions;
pub(crate) mod product;
mod quick;
pub(crate) mod single;
mod two_roads;
mod word_tree;

pub(crate) use memo::Memo;
pub(crate) use quick::decide_plain_texts;
pub use quick::{Counterexample, least_counterexample};
pub(crate) use two_roads::{Automata, Judge, Language};
pub use two_roads::{Comparison, RoundTrip, Undecided, compare, compare_within};

/// The most counterexamples in each direction.
pub(crate) const MOST_WORDS: usize = 3;

/// The order of words everywhere: shortest first, ties by code point.
pub(crate) fn shortlex(one: &str, other: &str) -> std::cmp::Ordering {
    (one.chars().count(), one).cmp(&(other.chars().count(), other))
}

/// The least words that only one side accepts: shortest first, ties by code point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Difference {
    pub(crate) only_left: Vec<String>,
    pub(crate) only_right: Vec<String>,
}

impl Difference {
    pub(crate) fn is_empty(&self) -> bool {
        self.only_left.is_empty() && self.only_right.is_empty()
    }
}
