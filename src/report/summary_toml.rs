//! `summary.toml`, for the teacher only.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use serde::Serialize;

use super::html::Folder;
use super::{FORMAT, FileEntry, Suggestion, is_empty};
use crate::grade::Verdict;
use crate::grade::class::{Cell, Group, ProblemSummary, Row, StudentResult, Summary};
use crate::intake::Platform;

#[derive(Serialize)]
struct Report<'a> {
    format: u32,
    problem_set: &'a str,
    students: usize,
    mean_score: Option<f64>,
    without_total: Option<usize>,
    max_score: f64,
    worst_problem: Option<&'a str>,
    #[serde(skip_serializing_if = "is_empty")]
    warnings: &'a [String],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    needs_review: Vec<AnswerEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unconfirmed: Vec<AnswerEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unmatched: Vec<FileEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    other_dialect: Vec<AnswerEntry<'a>>,
    problem: Vec<ProblemEntry<'a>>,
    student: Vec<StudentEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    set_aside: Vec<FileEntry<'a>>,
}

#[derive(Serialize)]
struct AnswerEntry<'a> {
    student: &'a str,
    problem: &'a str,
    file: Option<&'a str>,
    reason: String,
    fingerprint: String,
    suggestion: Option<Suggestion<'a>>,
}

#[derive(Serialize)]
struct ProblemEntry<'a> {
    id: &'a str,
    mean_score: Option<f64>,
    max_score: f64,
    verdicts: IndexMap<Verdict, usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    group: Vec<GroupEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    form_group: Vec<FormGroupEntry<'a>>,
}

#[derive(Serialize)]
struct FormGroupEntry<'a> {
    size: usize,
    fault: &'a str,
    students: Vec<&'a str>,
}

#[derive(Serialize)]
struct GroupEntry<'a> {
    size: usize,
    answer: Option<&'a str>,
    regex: Option<&'a str>,
    should_accept: Vec<&'a str>,
    should_reject: Vec<&'a str>,
    explanation: Option<&'a str>,
    lowest_score: f64,
    highest_score: f64,
    students: Vec<&'a str>,
    known_mistake: bool,
    paste: Option<&'a str>,
}

#[derive(Serialize)]
struct StudentEntry<'a> {
    student: &'a str,
    report: String,
    score: Option<f64>,
    platform: Option<Platform>,
    platform_id: Option<&'a str>,
    platform_folder: Option<&'a str>,
    late: Option<bool>,
    late_penalty: Option<f64>,
    adjustment: Option<f64>,
    gradebook: Option<&'a BTreeMap<String, String>>,
}

/// `stems` holds each student's report name, without folder or extension.
pub(crate) fn render(summary: &Summary, stems: &[String]) -> Result<String, toml::ser::Error> {
    let nobodys = summary.set_aside.iter().map(|file| FileEntry::new(None, file));
    let set_aside = summary.students.iter().flat_map(|each| {
        each.set_aside.iter().map(|file| FileEntry::new(Some(&each.student), file))
    });
    toml::to_string_pretty(&Report {
        format: FORMAT,
        problem_set: summary.set.title(),
        students: summary.students.len(),
        mean_score: summary.mean_score(),
        without_total: Some(summary.without_total()).filter(|count| *count > 0),
        max_score: summary.set.max_score(),
        worst_problem: summary.worst_problem().map(|index| summary.set.problems()[index.0].id()),
        warnings: &summary.warnings,
        needs_review: summary.reviews().map(doubted_entry).collect(),
        unconfirmed: summary.unconfirmed().map(doubted_entry).collect(),
        unmatched: summary
            .unmatched
            .iter()
            .map(|&(student, file)| FileEntry::new(student, file))
            .collect(),
        other_dialect: summary
            .in_other_dialect()
            .map(|cell| answer_entry(&cell, "It is right under the other meaning of +."))
            .collect(),
        problem: summary.problems.iter().map(|each| problem_entry(each, summary)).collect(),
        student: summary
            .students
            .iter()
            .zip(stems)
            .map(|(result, stem)| student_entry(result, stem))
            .collect(),
        set_aside: nobodys.chain(set_aside).collect(),
    })
}

fn answer_entry<'a>(cell: &Cell<'a>, reason: &str) -> AnswerEntry<'a> {
    AnswerEntry {
        student: cell.student,
        problem: cell.problem.id(),
        file: cell.result.file.as_deref(),
        reason: reason.into(),
        fingerprint: cell.result.whereabouts.fingerprint(),
        suggestion: None,
    }
}

/// An unconfirmed grade is its own suggestion.
fn doubted_entry(cell: Cell) -> AnswerEntry {
    let suggestion = Suggestion::of(cell.result.suggestion.as_deref().unwrap_or(cell.result));
    AnswerEntry { suggestion, ..answer_entry(&cell, cell.reason()) }
}

fn problem_entry<'a>(each: &'a ProblemSummary, summary: &Summary<'a>) -> ProblemEntry<'a> {
    let names = |rows: &[Row]| Vec::from_iter(rows.iter().map(|&row| summary.name(row)));
    let form_groups = each.form_groups.iter().map(|group| FormGroupEntry {
        size: group.students.len(),
        fault: group.fault,
        students: names(&group.students),
    });
    ProblemEntry {
        id: each.problem.id(),
        mean_score: each.mean_score,
        max_score: each.problem.points(),
        verdicts: Verdict::ALL.into_iter().zip(each.counts).collect(),
        group: each.groups.iter().map(|it| group_entry(it, names(&it.students))).collect(),
        form_group: form_groups.collect(),
    }
}

fn group_entry<'a>(group: &'a Group, students: Vec<&'a str>) -> GroupEntry<'a> {
    GroupEntry {
        size: group.students.len(),
        answer: group.listed.map(|(text, _)| text),
        regex: group.regex.as_deref(),
        should_accept: Vec::from_iter(group.should_accept),
        should_reject: Vec::from_iter(group.should_reject),
        explanation: group.explanation.as_deref(),
        lowest_score: group.lowest_score,
        highest_score: group.highest_score,
        students,
        known_mistake: group.is_known_mistake,
        paste: group.mistake_block.as_deref(),
    }
}

fn student_entry<'a>(result: &'a StudentResult, stem: &str) -> StudentEntry<'a> {
    let account = result.account.as_ref();
    StudentEntry {
        student: &result.student,
        report: Folder::Students.file(stem, "toml"),
        score: result.score(),
        platform: account.and_then(|account| account.platform),
        platform_id: account.map(|account| account.id.as_str()),
        platform_folder: account.and_then(|account| account.folder.as_deref()),
        late: account.map(|account| account.is_late),
        late_penalty: result.late_penalty().map(|penalty| penalty.points),
        adjustment: Some(result.adjusted_by()).filter(|points| *points != 0.0),
        gradebook: Some(&result.gradebook).filter(|cells| !cells.is_empty()),
    }
}
