//! What `grade` prints.

use std::path::Path;

use crate::cli::terminal;
use crate::grade::class::{Cell, Change, Summary};
use crate::grade::{ProblemSet, Verdict};
use crate::intake::{Fate, Plan, ProblemIndex, StudentPlan};
use crate::text::columns::aligned;
use crate::text::one_line;
use crate::text::wording::{counted, listed};

/// Lines of each kind on the terminal. The summary has them all.
const MOST_LISTED: usize = 10;

pub(super) fn layout_line(plan: &Plan) -> String {
    format!(
        "layout {}: {}, {}\n",
        listed(plan.layouts.iter().map(|layout| layout.name())),
        counted(plan.students.len(), "student"),
        counted(plan.file_count, "file")
    )
}

pub(super) fn plan_table(plan: &Plan, set: &ProblemSet) -> String {
    let mut rows = vec![["file", "student", "problem", "why"].map(String::from).to_vec()];
    for student in &plan.students {
        rows.extend(rows_of(student, set).into_iter().map(Vec::from));
    }
    for each in plan.strays.iter().chain(&plan.set_aside) {
        rows.push(vec![each.file.clone(), "-".into(), "-".into(), each.reason.clone()]);
    }
    aligned(&rows)
}

fn rows_of(plan: &StudentPlan, set: &ProblemSet) -> Vec<[String; 4]> {
    let name = || plan.student.name.clone();
    let id = |problem: &ProblemIndex| set.problems()[problem.0].id();
    let answers = plan.answers.iter().map(|each| {
        let why = format!("{}; {}", each.origin.basis, each.reason);
        [each.origin.path.clone(), name(), id(&each.problem).into(), why]
    });
    let leftovers = plan.leftovers.iter().map(|each| {
        let fate = if each.fate == Fate::SetAside { "set aside" } else { "not graded" };
        let mut why = format!("{}; {fate}: {}", each.origin.basis, each.reason);
        if !each.holds_up.is_empty() {
            why += &format!("; review of {}", listed(each.holds_up.iter().map(id)));
        }
        [each.origin.path.clone(), name(), "-".into(), why]
    });
    let rows: Vec<_> = answers.chain(leftovers).collect();
    if rows.is_empty() { vec![["-".into(), name(), "-".into(), "no files".into()]] } else { rows }
}

pub(super) fn class_table(summary: &Summary, changes: &[Change], overview: &Path) -> String {
    let mean = |score: Option<f64>, most: f64| {
        score.map_or("-".into(), |score| format!("{score:.1}/{most}"))
    };
    let has_scored = summary.problems.iter().any(|each| each.count(Verdict::Scored) > 0);
    let verdicts = || Verdict::ALL.into_iter().filter(|it| has_scored || *it != Verdict::Scored);
    let header = verdicts().map(|verdict| verdict.to_string());
    let header = ["problem".into()].into_iter().chain(header).chain(["mean".into()]);
    let rows = summary.problems.iter().map(|each| {
        [each.problem.id().into()]
            .into_iter()
            .chain(verdicts().map(|verdict| each.count(verdict).to_string()))
            .chain([mean(each.mean_score, each.problem.points())])
            .collect()
    });
    let left_out = match summary.without_total() {
        0 => String::new(),
        count => format!(" without the {count} whose total awaits review"),
    };
    format!(
        "{}\n{}{}{}, mean {}{left_out}. Start with {}\n",
        aligned(&[header.collect()].into_iter().chain(rows).collect::<Vec<_>>()),
        moved(changes),
        doubts(summary),
        counted(summary.students.len(), "student"),
        mean(summary.mean_score(), summary.set.max_score()),
        overview.display()
    )
}

/// The first scores that differ from the last run's. Empty if none does.
fn moved(changes: &[Change]) -> String {
    let heading = format!("{} changed since the last run.\n", counted(changes.len(), "score"));
    let lines = changes.iter().take(MOST_LISTED).map(|change| {
        let [before, after] = [change.before, change.after]
            .map(|score| score.map_or("no score".into(), |score| score.to_string()));
        let problem = change.problem.unwrap_or("total");
        one_line(&format!("  {}, {problem}: from {before} to {after}", change.student)) + "\n"
    });
    let more = (changes.len() > MOST_LISTED).then(|| "  and more; see changes.toml\n".into());
    (!changes.is_empty()).then_some(heading).into_iter().chain(lines).chain(more).collect()
}

/// How many grades are in doubt, and the first unconfirmed ones. Empty if every grade is sure.
fn doubts(summary: &Summary) -> String {
    let [unconfirmed, reviews] = [summary.unconfirmed().count(), summary.reviews().count()];
    let way_out = match summary.reviews().filter(|cell| cell.result.suggestion.is_some()).count() {
        0 => String::new(),
        count => format!("; --accept-suggestions scores {count} of those"),
    };
    let heading = format!("{unconfirmed} unconfirmed, {reviews} for review{way_out}.\n");
    let lines = summary.unconfirmed().take(MOST_LISTED).map(|cell| {
        let (id, grade) = (cell.problem.id(), cell.grade_in_doubt().unwrap_or_default());
        one_line(&format!("  {}, {id} ({grade}): {}", cell.student, cell.reason())) + "\n"
    });
    let more = (unconfirmed > MOST_LISTED).then(|| "  and more; see summary.toml\n".into());
    (unconfirmed + reviews > 0).then_some(heading).into_iter().chain(lines).chain(more).collect()
}

/// Warns of all that the teacher has to look at.
pub(super) fn point_out(summary: &Summary) {
    let by_hand = summary.set.problems().iter().enumerate().filter_map(|(index, problem)| {
        let is_open = |cell: &Cell| cell.index.0 == index && cell.is_routine();
        let open = problem.question.is_manual().then(|| summary.reviews().filter(is_open).count());
        let open = counted(open.filter(|count| *count > 0)?, "answer");
        Some(format!("{} is scored by hand, and has {open} still to score", problem.id()))
    });
    let reviews = summary.reviews().filter(|cell| !cell.is_routine()).map(|cell| {
        let suggestion = cell.grade_in_doubt().map(|it| format!(" (suggested: {it})"));
        let (id, suggestion) = (cell.problem.id(), suggestion.unwrap_or_default());
        format!("{}, {id} needs review{suggestion}: {}", cell.student, cell.reason())
    });
    let other_dialect = summary
        .in_other_dialect()
        .filter(|cell| !cell.problem.policy.accepts_other_dialect)
        .map(|cell| {
            format!(
                "{}, {} is right under the other meaning of +; to accept it, set \
                 accept_other_dialect = true",
                cell.student,
                cell.problem.id()
            )
        });
    let unmatched = summary.unmatched_and_unseen().into_iter().map(|(student, each)| {
        let owner = student.map(|student| format!("{student}: ")).unwrap_or_default();
        format!("{owner}{} was not graded: {}", each.subject(), each.reason)
    });
    warn_of(summary.warnings.iter().cloned());
    warn_of(other_dialect);
    warn_of(unmatched);
    warn_of(reviews);
    warn_of(by_hand);
}

fn warn_of(mut messages: impl Iterator<Item = String>) {
    messages.by_ref().take(MOST_LISTED).for_each(|message| terminal::warn(&message));
    match messages.count() {
        0 => {}
        others => terminal::warn(&format_args!("and {others} more like these; see summary.toml")),
    }
}
