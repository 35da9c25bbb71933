//! Grading all that one student handed in.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

use super::Adjustment;
use super::groups::MOST_KEPT_SYMBOLS;
use crate::formats::Description;
use crate::grade::result::ProblemResult;
use crate::grade::trust::{Concern, Weight};
use crate::grade::verdict::rounded;
use crate::grade::{Grader, Problem, ProblemSet, Verdict, feedback};
use crate::intake::{Account, Fate, HandedIn, ProblemIndex, Student, StudentPlan, Ungraded};

/// A student's place in the class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row(pub(crate) usize);

pub(crate) struct StudentResult {
    pub(crate) student: String,
    pub(crate) account: Option<Account>,
    pub(crate) gradebook: BTreeMap<String, String>,
    /// One for each problem of the set, in its order.
    pub(crate) problems: Vec<ProblemResult>,
    pub(crate) adjustments: Vec<Adjustment>,
    /// The share that lateness takes off.
    late_share: f64,
    pub(crate) files: Vec<HandedIn>,
    pub(crate) unmatched: Vec<Ungraded>,
    pub(crate) set_aside: Vec<Ungraded>,
}

#[derive(Clone, Copy)]
pub(crate) struct LatePenalty {
    pub(crate) share: f64,
    /// Zero or less.
    pub(crate) points: f64,
}

impl StudentResult {
    pub(crate) fn new(grader: &Grader, plan: StudentPlan) -> Self {
        let unmatched = plan.unmatched();
        let problems = grader.set().problems();
        let grade = |(index, problem)| {
            let (index, files) = (ProblemIndex(index), plan.files_for(ProblemIndex(index)));
            let mut result = match files.is_empty() {
                true => ProblemResult::new(None, feedback::on_missing(problem, &unmatched)),
                false => grader.grade_files(index, &files),
            };
            result.grade.unread.extend(plan.context_of(index).cloned());
            let elsewhere = plan.doubts_about(index).next().map(feedback::on_leftover);
            result.concerns.extend(elsewhere.map(|reason| Concern(Weight::Rival, reason)));
            result
        };
        let mut results = Vec::from_iter(problems.iter().enumerate().map(grade));
        point_out_swaps(&mut results, problems);
        look_elsewhere(&mut results, problems, &plan);
        let set_aside = plan.left_as(Fate::SetAside);
        let Student { name, account, gradebook } = plan.student;
        Self {
            student: name,
            account,
            gradebook,
            problems: results.into_iter().zip(problems).map(|(it, of)| it.settled(of)).collect(),
            adjustments: Vec::new(),
            late_share: 0.0,
            files: plan.files,
            unmatched,
            set_aside,
        }
    }

    pub(super) fn with_suggestions_taken(self) -> Self {
        let problems = self.problems.into_iter().map(ProblemResult::with_suggestion_taken);
        Self { problems: problems.collect(), ..self }
    }

    /// Sets all that moves the total and no problem's score.
    pub(super) fn adjust(&mut self, adjustments: Vec<Adjustment>, set: &ProblemSet) {
        self.adjustments = adjustments;
        self.late_share = if self.is_late() { set.late_penalty } else { 0.0 };
    }

    /// The teacher's word goes before the platform's, and an excuse before all.
    pub(crate) fn is_late(&self) -> bool {
        let said = self.adjustments.iter().filter_map(|adjustment| adjustment.is_late).min();
        said.unwrap_or(self.account.as_ref().is_some_and(|account| account.is_late))
    }

    /// The total. `None` while an answer needs review.
    pub(crate) fn score(&self) -> Option<f64> {
        self.problems.iter().all(|result| result.grade.score.is_some()).then(|| self.score_so_far())
    }

    pub(crate) fn score_so_far(&self) -> f64 {
        let late = self.late_penalty().map_or(0.0, |penalty| penalty.points);
        rounded(self.earned() + late + self.adjusted_by())
    }

    /// The sum of the problems' scores.
    pub(crate) fn earned(&self) -> f64 {
        rounded(self.problems.iter().filter_map(|result| result.grade.score).sum())
    }

    /// It is a share of what was earned, and not of the adjustments, to two places.
    pub(crate) fn late_penalty(&self) -> Option<LatePenalty> {
        let share = Some(self.late_share).filter(|share| *share > 0.0)?;
        Some(LatePenalty { share, points: (-100.0 * share * self.earned()).round() / 100.0 + 0.0 })
    }

    pub(crate) fn adjusted_by(&self) -> f64 {
        rounded(self.adjustments.iter().map(|adjustment| adjustment.points).sum())
    }

    pub(crate) fn is_waiting(&self) -> bool {
        self.problems.iter().any(ProblemResult::is_waiting)
    }

    /// Whether the teacher has a decision to make about this work, or one to change.
    pub(crate) fn concerns_the_teacher(&self) -> bool {
        self.problems.iter().any(ProblemResult::concerns_the_teacher)
    }

    /// Whether the teacher has decided about this work, and so has been shown all of it.
    pub(crate) fn was_looked_at(&self) -> bool {
        let is_settled_review = |it: &ProblemResult| {
            it.decided.as_ref().is_some_and(|decided| decided.undecided.is_waiting())
        };
        !self.is_waiting() && self.problems.iter().any(is_settled_review)
    }

    /// Frees what only this student's pages show, so that a large class stays small in memory. A
    /// short wrong regex is kept, as it may be the shortest of its group.
    pub(crate) fn forget_work(&mut self) {
        self.files = Vec::new();
        for result in &mut self.problems {
            let is_short = |answer: &Description| match answer {
                Description::Regex(written) => {
                    written.regex().written_out_size() <= MOST_KEPT_SYMBOLS
                }
                Description::Automaton(_) => false,
            };
            result.answer.take_if(|answer| result.diagnosis.is_none() || !is_short(answer));
            result.whereabouts.passages = Vec::new();
            if let Some(suggestion) = &mut result.suggestion {
                (suggestion.answer, suggestion.whereabouts.passages) = (None, Vec::new());
            }
        }
    }
}

/// Notes the files that may hold each answer, though they were not graded as it. An answer that a
/// person scores may be any text, so it is missing only if all the rest was read whole.
fn look_elsewhere(results: &mut [ProblemResult], problems: &[Problem], plan: &StudentPlan) {
    let leftovers = || plan.leftovers.iter().map(|it| (&it.origin.path, it.fate == Fate::SetAside));
    let unmatched = BTreeSet::from_iter(leftovers().filter(|it| !it.1).map(|it| it.0.clone()));
    let leaves_text = |(result, problem): &(&ProblemResult, &Problem)| match result.grade.verdict {
        _ if problem.question.is_manual() => false,
        Verdict::NeedsReview | Verdict::Unreadable => true,
        _ => !result.grade.unread.is_empty(),
    };
    let paths_of = |result: &ProblemResult| {
        Vec::from_iter(result.whereabouts.passages.iter().map(|passage| passage.path.clone()))
    };
    let mut with_text = unmatched.clone();
    with_text
        .extend(results.iter().zip(problems).filter(leaves_text).flat_map(|it| paths_of(it.0)));
    let is_placed = |path: &String| plan.answers.iter().any(|it| it.origin.path == *path);
    let has_loose_file = !unmatched.iter().all(is_placed);
    let by_hand = results.iter().zip(problems).filter(|it| it.1.question.is_manual());
    let proofs = Vec::from_iter(by_hand.flat_map(|it| paths_of(it.0)));

    let whole_hash = LazyCell::new(|| {
        let is_kept = |path| is_placed(path) || !leftovers().any(|it| it == (path, true));
        let files = plan.files.iter().filter(|file| is_kept(&file.path));
        files.map(HandedIn::fingerprint).fold(0, u64::wrapping_add)
    });
    for (index, (result, problem)) in results.iter_mut().zip(problems).enumerate() {
        let doubts = plan.doubts_about(ProblemIndex(index));
        let mut elsewhere = BTreeSet::from_iter(doubts.map(|it| it.origin.path.clone()));
        if problem.question.is_manual() {
            let is_missing = result.grade.verdict == Verdict::Missing;
            elsewhere.extend(with_text.iter().chain(proofs.iter().filter(|_| is_missing)).cloned());
            if is_missing && !elsewhere.is_empty() {
                let reason =
                    "nothing is named or labelled as this answer, but it may be among the rest";
                result.concerns.insert(0, Concern(Weight::Rival, reason.into()));
            }
        }
        if has_loose_file || !elsewhere.is_empty() || result.whereabouts.refers_to_a_picture() {
            result.whereabouts.rest_on_everything(*whole_hash);
        }
        result.whereabouts.elsewhere = elsewhere.into_iter().collect();
    }
}

/// A wrong answer that is right for another problem may be that problem's.
fn point_out_swaps(results: &mut [ProblemResult], problems: &[Problem]) {
    for own in 0..results.len() {
        for ProblemIndex(other) in std::mem::take(&mut results[own].right_for) {
            let [own_id, other_id] = [own, other].map(|it| problems[it].id());
            let reason = format!("it has the language of {other_id}, and may be meant for that");
            results[own].concerns.insert(0, Concern(Weight::Context, reason));
            let is_missing = results[other].grade.verdict == Verdict::Missing;
            let weight = if is_missing { Weight::Rival } else { Weight::Context };
            let reason = format!("the answer to {own_id} has this problem's language");
            results[other].concerns.push(Concern(weight, reason));
        }
    }
}
