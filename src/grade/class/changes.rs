//! Whose grades differ between two gradings of one class.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Class;

/// One student's scores. `None` is a score that awaits review.
pub(crate) struct Scores {
    pub(crate) total: Option<f64>,
    /// By the problem's id.
    pub(crate) problems: BTreeMap<String, Option<f64>>,
}

/// A score that moved. It is written as it is.
#[derive(Serialize)]
pub(crate) struct Change<'a> {
    pub(crate) student: &'a str,
    /// `None` where the total moved and no problem's score did.
    pub(crate) problem: Option<&'a str>,
    pub(crate) before: Option<f64>,
    pub(crate) after: Option<f64>,
    pub(crate) total_before: Option<f64>,
    pub(crate) total_after: Option<f64>,
}

/// `earlier` is by the student's name. A student or a problem that is new has not moved.
pub(crate) fn changes<'a>(earlier: &BTreeMap<String, Scores>, class: &'a Class) -> Vec<Change<'a>> {
    let mut all = Vec::new();
    for now in &class.students {
        let Some(then) = earlier.get(&now.student) else { continue };
        let (student, total_before, total_after) = (&*now.student, then.total, now.score());
        let change = |problem, before, after| {
            (before != after).then_some(Change {
                student,
                problem,
                before,
                after,
                total_before,
                total_after,
            })
        };
        let problems = class.grader().set().problems().iter().zip(&now.problems);
        let moved = Vec::from_iter(problems.filter_map(|(problem, result)| {
            change(Some(problem.id()), *then.problems.get(problem.id())?, result.grade.score)
        }));
        all.extend(change(None, total_before, total_after).filter(|_| moved.is_empty()));
        all.extend(moved);
    }
    all
}
