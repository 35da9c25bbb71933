//! A start of a word after which one side has made up its mind, and the other has not.

use super::Side;
use crate::automata::{Budget, BudgetExceeded, Dfa};
use crate::compare::meetings::{Meeting, Meetings};
use crate::compare::product::least_difference_from;

pub(crate) struct Prefix {
    /// It has all words that start so, or none.
    pub(crate) side: Side,
    pub(crate) has_all: bool,
    pub(crate) prefix: String,
    /// It starts so, and the other side disagrees on it.
    pub(crate) witness: String,
}

pub(super) fn of(
    side: Side,
    both: [&Dfa; 2],
    meetings: &Meetings,
    budget: &mut Budget,
) -> Result<Option<Prefix>, BudgetExceeded> {
    let [decided, other] = side.own_first(both);
    let is_at_odds = |meeting: &Meeting| {
        let [own, others] = side.own_first(meeting.states);
        decided.is_sink(own)
            && !(other.is_sink(others) && other.is_accepting(others) == decided.is_accepting(own))
    };
    // A language that has made up its mind from the start is better told in other words.
    let Some(meeting) = meetings.iter().find(is_at_odds).filter(|_| decided.state_count() > 1)
    else {
        return Ok(None);
    };
    let (prefix, states) = (meetings.word(meeting), side.own_first(meeting.states));
    let rest = least_difference_from([decided, other], states, budget)?;
    let found = |(rest, has_all): (String, bool)| {
        // A word with a stray symbol is none of "all words".
        let witness = format!("{prefix}{rest}");
        (has_all == decided.is_accepting(states[0])).then_some(Prefix {
            side,
            has_all,
            prefix,
            witness,
        })
    };
    Ok(rest.and_then(found))
}
