//! Dates in names. They say neither whose a file is nor what it answers.

use std::ops::Range;

use super::words::Run;
use crate::text::is_among;

const MONTHS: &str = "jan january feb february mar march apr april may jun june jul july aug \
    august sep sept september oct october nov november dec december";

fn is_year(run: &Run) -> bool {
    run.is_number() && run.text.len() == 4 && run.text.starts_with("20")
}

fn is_small(run: &Run) -> bool {
    run.is_number() && run.text.len() <= 2
}

/// Three numbers, with the year first or last.
pub(super) fn is_date(runs: &[Run]) -> bool {
    let [first, second, third] = runs else { return false };
    is_small(second) && (is_year(first) && is_small(third) || is_small(first) && is_year(third))
}

/// Which of a name's runs are a date. A student's own number may stand right beside it, so a date
/// in numbers has one kind of separator, and one with the year first is preferred.
pub(super) fn date_in(name: &str, runs: &[Run]) -> Option<Range<usize>> {
    let gap = |at: usize| &name[runs[at].bytes.end..runs[at + 1].bytes.start];
    let in_numbers = (0..runs.len().saturating_sub(2))
        .filter(|&at| is_date(&runs[at..at + 3]) && gap(at) == gap(at + 1))
        .min_by_key(|&at| !is_year(&runs[at]));
    // A month may be a name too, so it counts only beside some other.
    let with_month = || {
        let is_day = |&at: &usize| is_among(MONTHS, &runs[at].text) && is_small(&runs[at + 1]);
        (0..runs.len().saturating_sub(1)).find(is_day).filter(|_| runs.len() > 2)
    };
    in_numbers.map(|at| at..at + 3).or_else(|| with_month().map(|at| at..at + 2))
}
