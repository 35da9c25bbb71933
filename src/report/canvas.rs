//! The CSV that Canvas's gradebook imports.

use super::gradebook::{score_cell, text_cell, to_csv};
use super::stored::StoredClass;
use crate::intake::Platform;

/// The file, and warnings. Canvas matches rows by `ID`, and the columns' order matters.
pub(crate) fn render(class: &StoredClass, assignment: &str) -> (Vec<u8>, Vec<String>) {
    let header = vec!["Student".into(), "ID".into(), "Section".into(), text_cell(assignment)];
    let possible =
        vec!["Points Possible".into(), String::new(), String::new(), class.max_score.to_string()];
    let mut warnings = Vec::new();
    let rows = class.students.iter().map(|each| {
        let id =
            each.id_on(Platform::Canvas).filter(|id| id.bytes().all(|byte| byte.is_ascii_digit()));
        if id.is_none() {
            warnings.push(format!(
                "{} has no Canvas id, so Canvas will ask whose row it is",
                each.student
            ));
        }
        if each.score.is_none() {
            warnings.push(format!(
                "{} has an answer that needs review, so the score is blank",
                each.student
            ));
        }
        vec![
            text_cell(&each.student),
            id.unwrap_or_default().into(),
            String::new(),
            score_cell(each.score),
        ]
    });
    let csv = to_csv([header, possible].into_iter().chain(rows));
    (csv, warnings)
}
