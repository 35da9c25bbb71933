//! What a student reads of the teacher's decisions.

use super::AWAITS_TEACHER;
use crate::grade::set::Remark;
use crate::grade::{Grade, Verdict};
use crate::text::wording::signed;

pub(crate) const OUTDATED: &str = "the answer has changed since the teacher decided about it";

pub(crate) const CONTESTED: &str =
    "the teacher made a decision by hand, perhaps for another problem set";

pub(crate) const QUESTIONED: &str =
    "The problem's key or points have changed since the teacher decided about this answer.";

/// How a score comes from remarks.
pub(crate) struct Sum {
    /// Full marks, or the override's score.
    pub(crate) start: f64,
    /// With the remarks' points.
    pub(crate) sum: f64,
    /// The same, kept between 0 and full marks.
    pub(crate) score: f64,
}

pub(crate) fn on_score(grade: &mut Grade, Sum { start, sum, score }: Sum, remarks: &[Remark]) {
    if grade.verdict == Verdict::NeedsReview {
        grade.verdict = Verdict::Scored;
        grade.feedback.clear();
    }
    grade.feedback.retain(|sentence| sentence != AWAITS_TEACHER);
    for Remark { id, points, comment } in remarks {
        on_comment(grade, &format!("{} ({})", comment.as_ref().unwrap_or(id), signed(*points)));
    }
    let reason = match remarks {
        [] => "The teacher set this score.".into(),
        _ => {
            let bound = if sum < score { "below" } else { "above" };
            let kept = (sum != score).then(|| format!(", and no score is {bound} {score}"));
            let change = signed(remarks.iter().map(|remark| remark.points).sum());
            let kept = kept.unwrap_or_default();
            format!("The teacher set this score: {start}, and {change} for the remarks{kept}.")
        }
    };
    (grade.score, grade.score_reason, grade.unconfirmed) = (Some(score), Some(reason), None);
}

pub(crate) fn on_comment(grade: &mut Grade, comment: &str) {
    grade.feedback.push(format!("From the teacher: {comment}"));
}
