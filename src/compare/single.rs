//! One comparison that has the machine to itself, and a person who waits for it.

use super::two_roads::{Automata, agreed, replayed};
use super::{Comparison, Judge, MOST_WORDS, Undecided};
use crate::automata::Budget;

pub(crate) enum Decided {
    /// As a verdict is.
    Fully(Comparison),
    /// Road 2 passed its budget.
    ByTablesAlone(Comparison),
}

/// Both sides and both roads at once. If neither road decides, road 1 is given `last_resort`.
pub(crate) fn decide(
    judge: &Judge,
    sides: [&Automata; 2],
    last_resort: Option<Budget>,
) -> Result<Decided, Undecided> {
    let road_one = |budget| by_tables(judge, sides, budget);
    let (lazily, by_tables) = rayon::join(|| judge.lazily(sides, 1), || road_one(judge.budget()));
    let (by_tables, exceeded) = match (by_tables?, lazily) {
        (None, Ok(first)) if !first.is_equivalent() => {
            return replayed(judge.lazily(sides, MOST_WORDS)?, sides).map(Decided::Fully);
        }
        (by_tables, Ok(lazily)) => {
            return replayed(agreed(by_tables, lazily)?, sides).map(Decided::Fully);
        }
        (None, Err(exceeded)) => (last_resort.map_or(Ok(None), road_one)?, exceeded),
        (by_tables, Err(exceeded)) => (by_tables, exceeded),
    };
    replayed(by_tables.ok_or(exceeded)?, sides).map(Decided::ByTablesAlone)
}

fn by_tables(
    judge: &Judge,
    [left, right]: [&Automata; 2],
    budget: Budget,
) -> Result<Option<Comparison>, Undecided> {
    let table = |side| judge.table(side, budget.clone());
    let (left, right) = rayon::join(|| table(left), || table(right));
    Ok(judge.by_tables([left?.as_ref(), right?.as_ref()]))
}
