//! Where the worksheet's columns are. Its headings are in the site's language.

use crate::intake::Roster;
use crate::report::gradebook::typed_number;
use crate::text::ReadError;

pub(crate) struct Columns {
    pub(super) grade: usize,
    pub(super) comments: Option<usize>,
}

impl Columns {
    /// By the headings given, else by the English ones, else by what the columns hold.
    pub(crate) fn find(
        worksheet: &Roster,
        grade: Option<&str>,
        comments: Option<&str>,
    ) -> Result<Self, ReadError> {
        let header = &worksheet.header;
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
        // After the grade stands the maximum or the scale, which is the same all the way down.
        let constant = |column: usize| {
            let mut cells = (0..worksheet.people.len()).map(|row| worksheet.cell(row, column));
            cells.next().filter(|&first| cells.all(|cell| cell == first)).unwrap_or_default()
        };
        let before = |is_wanted: fn(&str) -> bool| {
            (2..header.len()).rfind(|&column| is_wanted(constant(column))).map(|column| column - 1)
        };
        let grade = (given(grade)?.or_else(|| headed("Grade")))
            .or_else(|| before(|cell| typed_number(cell).is_some()))
            .or_else(|| before(|cell| cell.contains('\n')))
            .ok_or_else(|| {
                ReadError::malformed(
                    "the column of grades was not found; give Moodle's grading worksheet, or name \
                     the column with --grade-column",
                )
            })?;
        if headed("Scale") == Some(grade + 1) || constant(grade + 1).contains('\n') {
            return Err(ReadError::malformed(
                "the assignment is graded on a scale, and Moodle would skip every number; set its \
                 grade type to Point, and download the worksheet again",
            ));
        }
        // Comments come last, after "Last modified (grade)", which has brackets in every language.
        let has_brackets = |from_end: usize| {
            let column = header.len().checked_sub(from_end);
            column.is_some_and(|column| header[column].contains(['(', '（']))
        };
        let last = (has_brackets(2) && !has_brackets(1) && header.len() - 1 > grade)
            .then(|| header.len() - 1);
        let comments = given(comments)?.or_else(|| headed("Feedback comments")).or(last);
        Ok(Self { grade, comments })
    }
}
