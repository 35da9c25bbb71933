//! `results.json`.

use serde_json::{Value, json};

use super::Host;
use crate::grade::class::StudentResult;
use crate::grade::result::ProblemResult;
use crate::grade::{Problem, ProblemSet, Verdict};

/// PrairieLearn takes at most 1 MiB, and JSON may take six bytes for a character.
const MOST_CHARACTERS: usize = 150_000;

pub(crate) fn render(host: Host, set: &ProblemSet, result: &StudentResult) -> String {
    let most = MOST_CHARACTERS / (set.problems().len() + 1);
    let cut = |lines: Vec<String>| lines.join("\n").chars().take(most).collect::<String>();
    // The platform has its own way to score by hand, so those problems are no part of this score.
    let all = set.problems().iter().zip(&result.problems);
    let (by_hand, graded): (Vec<_>, Vec<_>) = all.partition(|it| it.0.question.is_manual());
    let tell = |(problem, result)| (problem, result, cut(lines(result)));
    let problems = Vec::from_iter(graded.into_iter().map(tell));
    let by_hand = by_hand.iter().map(|(problem, _)| {
        format!("{} is scored by hand, and is no part of this score.", problem.id())
    });
    let ungraded = result
        .unmatched
        .iter()
        .map(|each| format!("{} was not graded: {}.", each.subject(), each.reason));
    let ungraded = cut(by_hand.chain(ungraded).collect());
    let max_score = problems.iter().map(|(problem, ..)| problem.points()).sum();
    let results = match host {
        Host::Gradescope => gradescope(&problems, result.score_so_far(), &ungraded),
        Host::PrairieLearn => prairielearn(&problems, result.score_so_far(), max_score, &ungraded),
    };
    format!("{results:#}\n")
}

fn lines(result: &ProblemResult) -> Vec<String> {
    let grade = &result.grade;
    let heading = result
        .file
        .as_ref()
        .map_or(grade.verdict.to_string(), |file| format!("{} ({file})", grade.verdict));
    [heading]
        .into_iter()
        .chain(grade.feedback.iter().chain(&grade.score_reason).chain(&grade.warnings).cloned())
        .chain(
            grade.unconfirmed.iter().map(|reason| format!("This score is unconfirmed. {reason}")),
        )
        .collect()
}

/// A problem, its result, and what the student is told.
type Told<'a> = (&'a Problem, &'a ProblemResult, String);

fn gradescope(problems: &[Told], score: f64, ungraded: &str) -> Value {
    let test = |((problem, result, output), number): (&Told, usize)| {
        let mut test = json!({
            "name": problem.id(),
            "number": number.to_string(),
            "max_score": problem.points(),
            "output": output,
            "output_format": "text",
            "visibility": "visible",
        });
        if let Some(score) = result.grade.score {
            test["score"] = score.into();
            test["status"] =
                if result.grade.verdict == Verdict::Correct { "passed" } else { "failed" }.into();
        }
        test
    };
    let awaits_review = problems.iter().any(|(_, result, _)| result.grade.score.is_none());
    let caveat = if awaits_review {
        "This score is not final: an answer needs your teacher's review.\n"
    } else {
        ""
    };
    let tests: Vec<Value> = problems.iter().zip(1..).map(test).collect();
    let output = format!("{caveat}{ungraded}");
    json!({ "score": score, "output": output, "output_format": "text", "tests": tests })
}

/// An attempt that costs nothing also reveals nothing about the other answers.
fn prairielearn(problems: &[Told], score: f64, max_score: f64, ungraded: &str) -> Value {
    let is_empty = problems.iter().all(|(_, result, _)| result.grade.verdict == Verdict::Missing);
    let blocks = |result: &ProblemResult| {
        is_empty || matches!(result.grade.verdict, Verdict::Unreadable | Verdict::NeedsReview)
    };
    let errors: Vec<String> = problems
        .iter()
        .filter(|(_, result, _)| blocks(result))
        .map(|(problem, _, output)| format!("{}: {output}", problem.id()))
        .collect();
    if !errors.is_empty() {
        return json!({ "gradable": false, "format_errors": errors });
    }
    let test = |(problem, result, output): &Told| {
        json!({
            "name": problem.id(),
            "points": result.grade.score,
            "max_points": problem.points(),
            "output": output,
        })
    };
    let tests: Vec<Value> = problems.iter().map(test).collect();
    let share = if max_score > 0.0 { (score / max_score).min(1.0) } else { 1.0 };
    json!({ "gradable": true, "score": share, "output": ungraded, "tests": tests })
}
