//! Moodle's offline grading worksheet, and its zip of feedback files.

mod columns;
mod comment;

use super::gradebook::{text_cell, to_csv, typed_number};
use super::stored::{StoredClass, StoredError};
use super::zip_file::Member;
use crate::intake::{Platform, Roster};
pub(crate) use columns::Columns;

/// The worksheet with grades and comments filled in, and warnings.
pub(crate) fn fill(
    worksheet: &Roster,
    columns: &Columns,
    class: &StoredClass,
) -> Result<(Vec<u8>, Vec<String>), StoredError> {
    let mut rows = worksheet.people.clone();
    for row in &mut rows {
        row.resize(row.len().max(worksheet.header.len()), String::new());
        // Moodle reads the comments back, so those stay as they are.
        for (column, cell) in row.iter_mut().enumerate() {
            if Some(column) != columns.comments && cell != "-" && typed_number(cell).is_none() {
                *cell = text_cell(cell);
            }
        }
    }
    let (mut warnings, mut scaled_to, mut lacks_maximum) = (Vec::new(), None, false);
    for (student, places) in class.students.iter().zip(class.rows_in(worksheet, Platform::Moodle)) {
        let name = &student.student;
        if places.is_empty() {
            warnings.push(format!(
                "{name} has no row in the worksheet; is it from the same assignment as the \
                 download?"
            ));
            continue;
        }
        if student.score.is_none() {
            warnings
                .push(format!("{name} has an answer that needs review, so no grade was filled in"));
        }
        let (report, is_absent) = (class.report(student)?, class.has_no_files(student)?);
        for place in places {
            let row = &mut rows[place];
            if is_absent && typed_number(&row[columns.grade]).is_some() {
                warnings.push(format!("{name} has no files and a grade already, which was left"));
                continue;
            }
            let maximum_cell = worksheet.cell(place, columns.grade + 1);
            let maximum = typed_number(maximum_cell)
                .filter(|&maximum| class.max_score > 0.0 && maximum != class.max_score);
            scaled_to = scaled_to.or(maximum);
            lacks_maximum |= typed_number(maximum_cell).is_none();
            if let Some(total) = student.score {
                // Moodle passes over a grade outside the assignment's range.
                let score = total.clamp(0.0, class.max_score.max(0.0));
                warnings.extend((score != total).then(|| {
                    format!(
                        "{name} has a total of {total}, and Moodle takes none beyond {score}, \
                         which was filled in"
                    )
                }));
                let grade =
                    format!("{:.2}", maximum.map_or(score, |most| score * most / class.max_score));
                let has_comma = maximum_cell.rfind(',') > maximum_cell.rfind('.');
                row[columns.grade] = if has_comma { grade.replace('.', ",") } else { grade };
            }
            if let Some(column) = columns.comments {
                row[column] = comment::renewed(&row[column], student, &report.problem);
            }
        }
    }
    warnings.extend(scaled_to.map(|maximum| {
        format!(
            "the set is worth {} and the assignment {maximum}, so the grades were scaled",
            class.max_score
        )
    }));
    warnings.extend(lacks_maximum.then(|| {
        format!("a row gives no maximum, so its grade is unscaled, out of {}", class.max_score)
    }));
    Ok((to_csv([worksheet.header.clone()].into_iter().chain(rows)), warnings))
}

/// Each student's or team's page, in the folder that the download had for them. For a plain folder,
/// the worksheet gives the name that Moodle would have used.
pub(crate) fn feedback_files(
    worksheet: &Roster,
    class: &StoredClass,
) -> Result<Vec<Member>, StoredError> {
    let mut members = Vec::new();
    for (student, places) in class.students.iter().zip(class.rows_in(worksheet, Platform::Moodle)) {
        let by_worksheet = || {
            let place = *places.first()?;
            let name = worksheet.name(place).replace('_', " ");
            Some(format!("{name}_{}_assignsubmission_file_", worksheet.id(place)?))
        };
        let Some(folder) = student.platform_folder.clone().or_else(by_worksheet) else { continue };
        if student.platform_folder.is_some() || !class.has_no_files(student)? {
            let (content, extension) = class.feedback_file(student)?;
            let name = format!("{}/feedback.{extension}", folder.replace(['/', '\\'], "_"));
            members.push(Member::new(name, content));
        }
    }
    Ok(members)
}
