//! `grades.csv`, and what every CSV of ours shares.

use crate::grade::class::Summary;

/// Lateness and adjustments have a column only where they can reach a total.
pub(crate) fn render(summary: &Summary) -> Vec<u8> {
    let (has_late, has_adjusted) = (summary.set.late_penalty > 0.0, summary.has_adjustments());
    let ids = summary.set.problems().iter().map(|problem| problem.id());
    let others = [has_late.then_some("late_penalty"), has_adjusted.then_some("adjustment")];
    let headings = ["student"].into_iter().chain(ids).chain(others.into_iter().flatten());
    let header = headings.chain(["total"]).map(text_cell).collect();
    let rows = summary.students.iter().map(|student| {
        // What lateness costs is not known before the total is.
        let late =
            student.late_penalty().map_or(Some(0.0), |it| student.score().and(Some(it.points)));
        let others =
            [has_late.then_some(late), has_adjusted.then_some(Some(student.adjusted_by()))];
        let scores = student.problems.iter().map(|result| result.grade.score);
        let cells = scores.chain(others.into_iter().flatten()).chain([student.score()]);
        [text_cell(&student.student)].into_iter().chain(cells.map(score_cell)).collect()
    });
    to_csv([header].into_iter().chain(rows))
}

/// A spreadsheet would run text that starts like a formula. An apostrophe keeps it text.
pub(super) fn text_cell(text: &str) -> String {
    let is_formula = text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']);
    if is_formula { format!("'{text}") } else { text.into() }
}

/// A score that awaits review is blank, not zero.
fn score_cell(score: Option<f64>) -> String {
    score.map(|score| score.to_string()).unwrap_or_default()
}

/// A number in a platform's export, with a point or a comma, and perhaps the other for thousands.
pub(super) fn typed_number(cell: &str) -> Option<f64> {
    let thousands = if cell.rfind(',') > cell.rfind('.') { '.' } else { ',' };
    let plain = cell.trim().replace(thousands, "").replace(',', ".");
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn to_csv(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    // Writing rows of any length to memory cannot fail.
    let _ = rows.into_iter().try_for_each(|row| writer.write_record(row));
    writer.into_inner().unwrap_or_default()
}
