use arbitrary::Unstructured;

use super::{Checked, ensure, grader_of, on_answer};
use crate::grade::Verdict;
use crate::harness::exercises::{self, Exercise};

const POINTS: f64 = 10.0;

/// Scores are kept to four places.
const ROUNDING: f64 = 1e-4;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let Some(Exercise { keys, right, spoilt, share, told }) = exercises::generate(choices) else {
        return Ok(());
    };
    let set = format!(
        "format = 1\nalphabet = 'abc'\n[[problem]]\nid = 'q1'\npoints = {POINTS}\n{keys}\n"
    );
    let grader = grader_of(&set).map_err(|refusal| format!("{refusal}\n{set}"))?;
    let check = |answer, is_spoilt: bool| {
        let grade = grader.grade("q1", answer).ok_or("the problem is gone")?;
        let (verdict, score, said) = (grade.verdict, grade.score, grade.feedback.join("\n"));
        if !is_spoilt {
            ensure!(
                (verdict, score) == (Verdict::Correct, Some(POINTS)),
                "it is right, but:\n{said}"
            );
            return Ok(());
        }
        let is_wrong = matches!(verdict, Verdict::Incorrect | Verdict::WrongForm);
        ensure!(is_wrong && !said.is_empty(), "it is spoilt, but {verdict}:\n{said}");
        let due = share.start() * POINTS - ROUNDING..=share.end() * POINTS + ROUNDING;
        ensure!(
            score.is_some_and(|it| due.contains(&it)),
            "it earns {score:?}, not {due:?}:\n{said}"
        );
        ensure!(said.contains(&told), "the feedback lacks {told:?}:\n{said}");
        Ok(())
    };
    on_answer(&set, &right, check(&right, false))?;
    on_answer(&set, &spoilt, check(&spoilt, true))
}
