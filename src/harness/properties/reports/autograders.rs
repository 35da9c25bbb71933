//! What leaves the teacher's machine: an autograder's set and results, the handout and the page.

use arbitrary::Unstructured;
use serde_json::Value;

use super::students::check_secrets;
use super::{EXACT, Row, Run, is_near};
use crate::grade::practice::Practice;
use crate::grade::{Grader, ProblemSet, Verdict};
use crate::harness::Checked;
use crate::harness::course::{KEYS, MARKUP, MISTAKE, RUBRIC};
use crate::harness::generate::below;
use crate::harness::properties::{ensure, grader_of, granted, result_of};
use crate::intake::ProblemIndex;
use crate::report::autograder::{Host, results};
use crate::report::{html, page, portable_set};

pub(super) fn check(choices: &mut Unstructured, run: &mut Run) -> Checked {
    // An autograder knows of no decision and no deadline.
    run.course.overrides.clear();
    run.course.adjustments.clear();
    run.course.late_penalty = 0.0;
    check_handouts(run)?;
    // Away from the files that the set names.
    let whole = granted(portable_set::whole(&run.grader, None))?;
    let grader =
        granted(Grader::new(granted(ProblemSet::parse(whole, "set.toml"))?.for_resubmissions()))?;
    let rows = run.rows();
    for row in &rows {
        let result = result_of(&grader, row.student.name, run.course.files_of(row.student));
        for (name, host) in Host::NAMED {
            let text = results::render(host, grader.set(), &result);
            check_secrets(run, row, &text)?;
            ensure!(!text.contains("the language right"), "{name} gives hints:\n{text}");
            let results = granted(serde_json::from_str(&text))?;
            let is_right = match host {
                Host::Gradescope => fits_gradescope(run, row, &results),
                Host::PrairieLearn => fits_prairielearn(run, row, &results),
            };
            ensure!(is_right, "for {name}, {} is graded otherwise:\n{text}", row.student.name);
        }
    }
    let at = below(choices, 3);
    check_practice(run, &rows[0], at)?;
    let id = run.course.problems[at].id;
    let single = grader_of(&granted(portable_set::whole(&run.grader, Some(id)))?)?;
    let grade = rows[0].student.work[at].content().and_then(|text| single.grade(id, text));
    let is_same = grade.map(|it| it.score) == rows[0].cells[at].alone.as_ref().map(|it| it.score);
    ensure!(single.set().problems().len() == 1 && is_same, "{id} alone is graded otherwise");
    Ok(())
}

fn check_practice(run: &Run, row: &Row, at: usize) -> Checked {
    let Some((text, grade)) = row.student.work[at].content().zip(row.cells[at].alone.as_ref())
    else {
        return Ok(());
    };
    let practice =
        granted(Practice::new(granted(ProblemSet::load(run.scratch.path("problems.toml")))?))?;
    let told = granted(serde_json::to_value(practice.check(ProblemIndex(at), text)))?;
    let is_same = told["verdict"] == grade.verdict.to_string()
        && told["score"].as_f64() == grade.score
        && told["should_accept"] == Value::from(grade.should_accept.clone())
        && told["should_reject"] == Value::from(grade.should_reject.clone());
    ensure!(
        is_same && !told.to_string().contains("the language right"),
        "in practice, {text} gets {told}"
    );
    Ok(())
}

fn check_handouts(run: &Run) -> Checked {
    let handout = granted(portable_set::handout(run.grader.set()))?;
    let page = granted(page::render(run.grader.set(), page::Check::None))?.html
        + &granted(html::handout::render(run.grader.set()))?;
    let secrets = KEYS.map(|(_, secret)| secret).into_iter();
    for secret in secrets.chain(["bbbbbab", "none.txt", MISTAKE.0, "Where are the", RUBRIC[1].2]) {
        ensure!(!handout.contains(secret) && !page.contains(secret), "{secret} is handed out");
    }
    ensure!(!page.contains(MARKUP), "on the answer page, text has become markup");
    let handout = granted(ProblemSet::parse(handout, "handout.toml"))?;
    let asked = handout.problems().iter().map(|problem| (problem.id(), problem.points()));
    ensure!(
        asked.eq(run.course.problems.iter().map(|it| (it.id, it.points))),
        "the handout asks otherwise"
    );
    Ok(())
}

/// `keys` are those of a test's score and of its maximum.
fn has_tests(run: &Run, row: &Row, results: &Value, keys: [&str; 2]) -> bool {
    run.course.problems.iter().zip(&row.cells).enumerate().all(|(at, (problem, cell))| {
        let test = &results["tests"][at];
        let output = test["output"].as_str().unwrap_or_default();
        let first = cell.alone.iter().flat_map(|grade| grade.feedback.first());
        test["name"] == problem.id
            && is_near(test[keys[0]].as_f64(), cell.score, EXACT)
            && test[keys[1]] == problem.points
            && output.starts_with(&cell.verdict.to_string())
            && first.into_iter().all(|sentence| output.contains(sentence))
    })
}

fn fits_gradescope(run: &Run, row: &Row, results: &Value) -> bool {
    let output = results["output"].as_str().unwrap_or_default();
    let has_passed = |at: usize| results["tests"][at]["status"] == "passed";
    is_near(results["score"].as_f64(), Some(row.so_far()), EXACT)
        && output.contains("not final") == row.total().is_none()
        && output.contains("notes.txt") == row.student.has_notes
        && (0..3).all(|at| has_passed(at) == (row.cells[at].verdict == Verdict::Correct))
        && has_tests(run, row, results, ["score", "max_score"])
}

fn fits_prairielearn(run: &Run, row: &Row, results: &Value) -> bool {
    let blocks = |verdict| matches!(verdict, Verdict::Unreadable | Verdict::NeedsReview);
    if row.student.is_absent() || row.cells.iter().any(|cell| blocks(cell.verdict)) {
        return results["gradable"] == false && !results.to_string().contains("correct");
    }
    results["gradable"] == true
        && is_near(results["score"].as_f64(), Some(row.so_far() / run.course.max_score()), EXACT)
        && has_tests(run, row, results, ["points", "max_points"])
}
