//! `grades.csv`, and what every CSV of ours shares.

use crate::grade::class::Summary;

pub(crate) fn render(summary: &Summary) -> Vec<u8> {
    let ids = summary.set.problems().iter().map(|problem| text_cell(problem.id()));
    let header = ["student".into()].into_iter().chain(ids).chain(["total".into()]).collect();
    let rows = summary.students.iter().map(|student| {
        let scores =
            student.problems.iter().map(|result| result.grade.score).chain([student.score()]);
        [text_cell(&student.student)].into_iter().chain(scores.map(score_cell)).collect()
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
