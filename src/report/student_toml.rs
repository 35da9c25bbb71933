//! `students/<student>.toml`.

use serde::Serialize;

use super::{FORMAT, FileEntry, Suggestion, is_empty};
use crate::compare::RoundTrip;
use crate::grade::class::StudentResult;
use crate::grade::result::ProblemResult;
use crate::grade::{Clash, ExplanationKind, Problem, ProblemSet, Verdict};

#[derive(Serialize)]
struct Report<'a> {
    format: u32,
    student: &'a str,
    problem_set: &'a str,
    score: Option<f64>,
    score_so_far: Option<f64>,
    max_score: f64,
    late_penalty: Option<LateEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    adjustment: Vec<AdjustmentEntry<'a>>,
    problem: Vec<ProblemEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unmatched: Vec<FileEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    set_aside: Vec<FileEntry<'a>>,
}

#[derive(Serialize)]
struct LateEntry {
    share: f64,
    points: f64,
}

#[derive(Serialize)]
struct AdjustmentEntry<'a> {
    points: f64,
    late: Option<bool>,
    comment: Option<&'a str>,
}

#[derive(Serialize)]
struct RemarkEntry<'a> {
    id: &'a str,
    points: f64,
    comment: Option<&'a str>,
}

#[derive(Serialize)]
struct ProblemEntry<'a> {
    id: &'a str,
    file: Option<&'a str>,
    verdict: Verdict,
    score: Option<f64>,
    max_score: f64,
    score_reason: Option<&'a str>,
    unconfirmed: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    overridden: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    confirmed: bool,
    transcription: Option<&'a str>,
    read_as: Option<&'a str>,
    round_trip: Option<RoundTrip>,
    #[serde(skip_serializing_if = "is_empty")]
    should_accept: &'a [String],
    #[serde(skip_serializing_if = "is_empty")]
    should_reject: &'a [String],
    repair_edits: Option<usize>,
    #[serde(skip_serializing_if = "is_empty")]
    explained_by: &'a [ExplanationKind],
    #[serde(skip_serializing_if = "is_empty")]
    feedback: &'a [String],
    #[serde(skip_serializing_if = "is_empty")]
    warnings: &'a [String],
    #[serde(skip_serializing_if = "is_empty")]
    unread: &'a [String],
    fingerprint: String,
    suggestion: Option<Suggestion<'a>>,
    clash: Option<&'a Clash>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rubric: Vec<RemarkEntry<'a>>,
}

pub(crate) fn render(set: &ProblemSet, result: &StudentResult) -> Result<String, toml::ser::Error> {
    let adjustments = result.adjustments.iter().map(|each| AdjustmentEntry {
        points: each.points,
        late: each.is_late,
        comment: each.comment.as_deref(),
    });
    toml::to_string_pretty(&Report {
        format: FORMAT,
        student: &result.student,
        problem_set: set.title(),
        score: result.score(),
        score_so_far: result.score().is_none().then(|| result.score_so_far()),
        max_score: set.max_score(),
        late_penalty: result
            .late_penalty()
            .map(|it| LateEntry { share: it.share, points: it.points }),
        adjustment: adjustments.collect(),
        problem: set.problems().iter().zip(&result.problems).map(problem_entry).collect(),
        unmatched: result.unmatched.iter().map(|file| FileEntry::new(None, file)).collect(),
        set_aside: result.set_aside.iter().map(|file| FileEntry::new(None, file)).collect(),
    })
}

fn problem_entry<'a>((problem, result): (&'a Problem, &'a ProblemResult)) -> ProblemEntry<'a> {
    let (grade, decision) = (&result.grade, result.decision());
    let remarks = decision.iter().flat_map(|it| &it.remarks).map(|remark| RemarkEntry {
        id: &remark.id,
        points: remark.points,
        comment: remark.comment.as_deref(),
    });
    ProblemEntry {
        id: problem.id(),
        file: result.file.as_deref(),
        verdict: grade.verdict,
        score: grade.score,
        max_score: problem.points(),
        score_reason: grade.score_reason.as_deref(),
        unconfirmed: grade.unconfirmed.as_deref(),
        unread: &grade.unread,
        suggestion: result.suggestion.as_deref().and_then(Suggestion::of),
        overridden: decision.is_some(),
        confirmed: decision.is_some_and(|it| it.is_confirmed) && !result.is_waiting(),
        transcription: decision.and_then(|it| it.transcription.as_deref()),
        rubric: remarks.collect(),
        repair_edits: grade.repair_edits,
        explained_by: &grade.explained_by,
        clash: grade.clash.as_ref(),
        fingerprint: result.whereabouts.fingerprint(),
        read_as: grade.read_as.as_deref(),
        round_trip: grade.round_trip,
        should_accept: &grade.should_accept,
        should_reject: &grade.should_reject,
        feedback: &grade.feedback,
        warnings: &grade.warnings,
    }
}
