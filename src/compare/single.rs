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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::Alphabet;
    use crate::convert::{EnfaMethod, to_enfa};

    #[test]
    fn the_last_resort_decides_where_neither_road_does() {
        let sides = ["(a^97)*a*", "(a^89)*aa*"].map(|text| {
            let nfa = to_enfa(&text.parse().unwrap(), EnfaMethod::Thompson, &mut Budget::default());
            Automata::of(nfa.unwrap(), &Alphabet::default())
        });
        let within = |last_resort| decide(&Judge::new(20), sides.each_ref(), last_resort);
        assert!(matches!(within(None), Err(Undecided::Budget(_))));
        let Ok(Decided::ByTablesAlone(found)) = within(Some(Budget::default())) else {
            panic!("the tables did not decide");
        };
        assert_eq!((found.only_left, found.only_right), (vec![String::new()], vec![]));
    }
}
