use arbitrary::Unstructured;

use super::{Checked, ensure, granted};
use crate::grade::{Grader, ProblemSet, Verdict};
use crate::harness::exercises::{self, Exercise};

const POINTS: f64 = 10.0;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let Some(Exercise { keys, right, spoilt }) = exercises::generate(choices) else {
        return Ok(());
    };
    let set = format!(
        "format = 1\nalphabet = 'abc'\n[[problem]]\nid = 'q1'\npoints = {POINTS}\n{keys}\n"
    );
    check_answers(&set, &right, &spoilt).map_err(|fault| {
        format!(
            "{fault}\nThe problem set:\n{set}\nThe right answer:\n{right}\nThe spoilt one:\n\
             {spoilt}"
        )
    })
}

fn check_answers(set: &str, right: &str, spoilt: &str) -> Checked {
    let grader = granted(Grader::new(granted(ProblemSet::parse(set, "set.toml"))?))?;
    let grade = |answer| grader.grade("q1", answer).ok_or("the problem is gone");
    let (right, spoilt) = (grade(right)?, grade(spoilt)?);
    ensure!(right.verdict == Verdict::Correct, "the right answer is not: {:?}", right.feedback);
    ensure!(
        matches!(spoilt.verdict, Verdict::Incorrect | Verdict::WrongForm)
            && !spoilt.feedback.is_empty(),
        "the spoilt answer is {}: {:?}",
        spoilt.verdict,
        spoilt.feedback
    );
    let is_in_range = spoilt.score.is_some_and(|score| (0.0..POINTS).contains(&score));
    ensure!(is_in_range, "the spoilt answer earns {:?}", spoilt.score);
    Ok(())
}
