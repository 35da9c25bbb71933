//! `summary.toml`, for the teacher only.

use indexmap::IndexMap;
use serde::Serialize;

use super::{FORMAT, is_empty};
use crate::grade::{Summary, Verdict};

#[derive(Serialize)]
struct Report<'a> {
    format: u32,
    problem_set: &'a str,
    students: usize,
    mean_score: Option<f64>,
    max_score: f64,
    #[serde(skip_serializing_if = "is_empty")]
    warnings: &'a [String],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    needs_review: Vec<ReviewEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unmatched: Vec<UnmatchedEntry<'a>>,
    problem: Vec<ProblemEntry<'a>>,
    student: Vec<StudentEntry<'a>>,
}

#[derive(Serialize)]
struct ReviewEntry<'a> {
    student: &'a str,
    problem: &'a str,
    file: Option<&'a str>,
    reason: &'a str,
}

#[derive(Serialize)]
struct UnmatchedEntry<'a> {
    student: Option<&'a str>,
    file: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct ProblemEntry<'a> {
    id: &'a str,
    mean_score: Option<f64>,
    max_score: f64,
    verdicts: IndexMap<Verdict, usize>,
}

#[derive(Serialize)]
struct StudentEntry<'a> {
    student: &'a str,
    report: String,
    score: Option<f64>,
}

/// `stems` holds each student's report name, without folder or extension.
pub(crate) fn render(summary: &Summary, stems: &[String]) -> Result<String, toml::ser::Error> {
    let reviews = summary.reviews.iter().map(|review| ReviewEntry {
        student: review.student,
        problem: review.problem,
        file: review.file,
        reason: review.reason,
    });
    let unmatched = summary.unmatched.iter().map(|&(student, each)| UnmatchedEntry {
        student,
        file: &each.file,
        reason: &each.reason,
    });
    let problems = summary.problems.iter().map(|each| ProblemEntry {
        id: each.problem.id(),
        mean_score: each.mean_score,
        max_score: each.problem.points(),
        verdicts: Verdict::ALL.into_iter().zip(each.counts).collect(),
    });
    let students = summary.students.iter().zip(stems).map(|(result, stem)| StudentEntry {
        student: &result.student,
        report: format!("students/{stem}.toml"),
        score: result.score(),
    });
    toml::to_string_pretty(&Report {
        format: FORMAT,
        problem_set: summary.set.title(),
        students: summary.students.len(),
        mean_score: summary.mean_score(),
        max_score: summary.set.max_score(),
        warnings: &summary.warnings,
        needs_review: reviews.collect(),
        unmatched: unmatched.collect(),
        problem: problems.collect(),
        student: students.collect(),
    })
}
