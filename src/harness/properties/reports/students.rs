//! A student's TOML report.

use toml::Table;

use super::{Cell, EXACT, Row, Run, check_number, number, tables, text, texts};
use crate::harness::Checked;
use crate::harness::course::{KEYS, Work};
use crate::harness::properties::ensure;

pub(super) fn check(run: &Run, name: &str, row: &Row) -> Checked {
    let report = run.table(name)?;
    ensure!(text(&report, "student") == row.student.name, "the name is another's");
    ensure!(text(&report, "problem_set") == run.course.title, "the title is wrong");
    check_number(&report, "score", row.total(), EXACT)?;
    check_number(&report, "score_so_far", row.total().is_none().then(|| row.so_far()), EXACT)?;
    check_number(&report, "max_score", Some(run.course.max_score()), EXACT)?;
    let late = report.get("late_penalty").and_then(|it| it.as_table());
    ensure!(late.is_some() == (row.late_share > 0.0), "is it late? {}", row.is_late);
    late.map_or(Ok(()), |it| check_number(it, "points", Some(row.late_points()), EXACT))?;
    let added = Vec::from_iter(tables(&report, "adjustment").filter_map(|it| number(it, "points")));
    ensure!(added == row.adjustments, "the adjustments are {added:?}");
    let unmatched = Vec::from_iter(tables(&report, "unmatched").map(|it| text(it, "file")));
    let notes = Vec::from_iter(row.student.has_notes.then_some("notes.txt"));
    ensure!(unmatched == notes, "the unmatched files are {unmatched:?}");

    let entries = Vec::from_iter(tables(&report, "problem"));
    ensure!(entries.len() == row.cells.len(), "it has {} problems", entries.len());
    for (at, (entry, problem)) in entries.into_iter().zip(&run.course.problems).enumerate() {
        let has_file = row.student.work[at] != Work::Nothing;
        let file = if has_file { format!("{}.txt", problem.id) } else { String::new() };
        ensure!(
            [text(entry, "id"), text(entry, "file")] == [problem.id, &file],
            "this is misplaced:\n{entry}"
        );
        check_number(entry, "max_score", Some(problem.points), EXACT)?;
        check_entry(entry, &row.cells[at])?;
    }
    check_secrets(run, row, &report.to_string())
}

fn check_entry(entry: &Table, cell: &Cell) -> Checked {
    ensure!(text(entry, "verdict") == cell.verdict.to_string(), "it is {}:\n{entry}", cell.verdict);
    check_number(entry, "score", cell.score, EXACT)?;
    ensure!(entry.contains_key("overridden") == cell.is_overridden, "is it overridden?\n{entry}");
    let feedback = texts(entry, "feedback");
    let has_comment = |comment: &&str| feedback.iter().any(|sentence| sentence.contains(comment));
    ensure!(cell.comments.iter().all(has_comment), "the teacher's comment is lost:\n{entry}");
    let awaits_teacher = feedback.iter().any(|it| it.starts_with("Your teacher will look"));
    ensure!(awaits_teacher == cell.score.is_none(), "does it await the teacher?\n{entry}");

    let Some(grade) = cell.alone.as_ref().filter(|_| !cell.is_overridden) else { return Ok(()) };
    check_number(entry, "repair_edits", grade.repair_edits.map(|it| it as f64), EXACT)?;
    let lists = [
        ("should_accept", &grade.should_accept),
        ("should_reject", &grade.should_reject),
        ("feedback", &grade.feedback),
        ("warnings", &grade.warnings),
    ];
    for (key, wanted) in lists {
        ensure!(texts(entry, key) == *wanted, "`{key}` is not {wanted:?}:\n{entry}");
    }
    for (key, wanted) in [("read_as", &grade.read_as), ("score_reason", &grade.score_reason)] {
        let wanted = wanted.as_deref().unwrap_or_default();
        ensure!(text(entry, key) == wanted, "`{key}` is not {wanted:?}:\n{entry}");
    }
    Ok(())
}

/// Nothing that a student gets holds a key, or the name of another student.
pub(super) fn check_secrets(run: &Run, row: &Row, text: &str) -> Checked {
    let others = run.course.students.iter().map(|it| it.name).filter(|&it| it != row.student.name);
    match others.chain(KEYS.map(|(_, secret)| secret)).find(|secret| text.contains(secret)) {
        Some(secret) => Err(format!("{secret} is given away")),
        None => Ok(()),
    }
}
