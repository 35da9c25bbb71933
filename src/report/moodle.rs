//! Moodle's offline grading worksheet, and its zip of feedback files.

use std::collections::BTreeMap;

use super::gradebook::{text_cell, to_csv};
use super::stored::{StoredClass, StoredError, StoredStudent};
use super::zip_file::Member;
use crate::formats::ReadError;
use crate::intake::Platform;
use crate::text::escape::escape_xml;

/// Where the worksheet's columns are. Its headings are in the site's language.
pub(crate) struct Columns {
    grade: usize,
    comments: Option<usize>,
}

impl Columns {
    /// By the headings given, else by the English ones, else by what the columns hold.
    pub(crate) fn find(
        rows: &[Vec<String>],
        grade: Option<&str>,
        comments: Option<&str>,
    ) -> Result<Self, ReadError> {
        let [header, people @ ..] = rows else {
            return Err(ReadError::malformed("the worksheet is empty; download it again"));
        };
        let headed = |heading: &str| header.iter().position(|cell| cell.trim() == heading);
        let given = |heading: Option<&str>| {
            let missing = |heading| {
                ReadError::malformed(format!(
                    "no column is headed \"{heading}\"; the headings are {}",
                    header.join(", ")
                ))
            };
            heading.map(|heading| headed(heading).ok_or_else(|| missing(heading))).transpose()
        };
        // The grade stands before the maximum, which is one number all the way down.
        let is_maximum = |column: &usize| {
            people.iter().all(|row| {
                row.get(*column).is_some_and(|cell| {
                    number(cell).is_some() && Some(cell) == people[0].get(*column)
                })
            })
        };
        let before_maximum = || {
            (2..header.len())
                .rfind(is_maximum)
                .filter(|_| !people.is_empty())
                .map(|maximum| maximum - 1)
        };
        let grade =
            given(grade)?.or_else(|| headed("Grade")).or_else(before_maximum).ok_or_else(|| {
                ReadError::malformed(
                    "the column of grades was not found; give Moodle's grading worksheet, or name \
                     the column with --grade-column",
                )
            })?;
        // Comments come last, after "Last modified (grade)", which has brackets in every language.
        let has_brackets = |from_end: usize| {
            header
                .len()
                .checked_sub(from_end)
                .is_some_and(|column| header[column].contains(['(', '（']))
        };
        let last = (has_brackets(2) && !has_brackets(1) && header.len() - 1 > grade)
            .then(|| header.len() - 1);
        Ok(Self {
            grade,
            comments: given(comments)?.or_else(|| headed("Feedback comments")).or(last),
        })
    }
}

fn number(cell: &str) -> Option<f64> {
    cell.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// The worksheet with grades and comments filled in, and warnings.
pub(crate) fn fill(
    mut rows: Vec<Vec<String>>,
    columns: &Columns,
    class: &StoredClass,
) -> Result<(Vec<u8>, Vec<String>), StoredError> {
    let mut waiting: BTreeMap<&str, &StoredStudent> = class
        .students
        .iter()
        .filter_map(|each| Some((each.id_on(Platform::Moodle)?, each)))
        .collect();
    let mut warnings = Vec::new();
    let mut scaled_to = None;
    let width = rows.first().map_or(0, Vec::len);
    for row in rows.iter_mut().skip(1) {
        row.resize(row.len().max(width), String::new());
        row.iter_mut()
            .filter(|cell| *cell != "-" && number(cell).is_none())
            .for_each(|cell| *cell = text_cell(cell));
        let Some(student) =
            waiting.remove(row[0].trim().trim_start_matches(|c: char| !c.is_ascii_digit()))
        else {
            continue;
        };
        let maximum_cell = row.get(columns.grade + 1).cloned().unwrap_or_default();
        let maximum =
            number(&maximum_cell).filter(|_| class.max_score > 0.0).unwrap_or(class.max_score);
        scaled_to = scaled_to.or((maximum != class.max_score).then_some(maximum));
        match student.score {
            Some(score) => {
                let grade = format!(
                    "{:.2}",
                    if maximum == class.max_score {
                        score
                    } else {
                        score * maximum / class.max_score
                    }
                );
                row[columns.grade] =
                    if maximum_cell.contains(',') { grade.replace('.', ",") } else { grade };
            }
            None => warnings.push(format!(
                "{} has an answer that needs review, so no grade was filled in",
                student.student
            )),
        }
        if let Some(column) = columns.comments.filter(|&column| row[column].is_empty()) {
            row[column] = text_cell(&comment(class, student)?);
        }
    }
    warnings.extend(scaled_to.map(|maximum| {
        format!(
            "the set is worth {} and the assignment {maximum}, so the grades were scaled",
            class.max_score
        )
    }));
    let unplaced = class
        .students
        .iter()
        .filter(|each| each.id_on(Platform::Moodle).is_none_or(|id| waiting.contains_key(id)));
    warnings.extend(unplaced.map(|each| {
        format!(
            "{} has no row in the worksheet; is it from the same assignment as the download?",
            each.student
        )
    }));
    Ok((to_csv(rows), warnings))
}

/// Moodle shows comments as HTML.
fn comment(class: &StoredClass, student: &StoredStudent) -> Result<String, StoredError> {
    let lines = class.report(student)?.problem.into_iter().map(|each| {
        let score = each.score.map_or("?".into(), |score| score.to_string());
        escape_xml(&format!("{}: {}, {score}/{}", each.id, each.verdict, each.max_score))
    });
    Ok(lines.collect::<Vec<_>>().join("<br>"))
}

/// Each student's page, in the folder that the download had for them.
pub(crate) fn feedback_files(class: &StoredClass) -> Result<Vec<Member>, StoredError> {
    let with_folders =
        class.students.iter().filter_map(|each| Some((each, each.platform_folder.as_ref()?)));
    with_folders
        .map(|(each, folder)| {
            let (content, extension) = class.feedback_file(each)?;
            Ok(Member::new(
                format!("{}/feedback.{extension}", folder.replace(['/', '\\'], "_")),
                content,
            ))
        })
        .collect()
}
