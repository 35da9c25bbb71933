use std::path::PathBuf;

use clap::Args;

use super::deliver;
use crate::cli::{Failure, terminal};
use crate::formats::ReadError;
use crate::report::stored::StoredClass;
use crate::report::{canvas, moodle, zip_file};
use crate::text::spreadsheet::Spreadsheet;

/// Write the CSV that Canvas's gradebook imports
#[derive(Args)]
#[command(after_help = "\
Example:
  nerode export canvas reports/hw2 --assignment 'Homework 2 (4711)' --out gradebook.csv")]
pub(super) struct Canvas {
    /// The folder that `nerode grade` wrote
    reports: PathBuf,
    /// The assignment's heading in Canvas's own export, with its id [default: the set's title]
    #[arg(long, value_name = "HEADING")]
    assignment: Option<String>,
    /// Where to write it [default: standard output]
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
}

impl Canvas {
    pub(super) fn run(self) -> Result<(), Failure> {
        let class = StoredClass::load(&self.reports)?;
        let (csv, warnings) =
            canvas::render(&class, self.assignment.as_ref().unwrap_or(&class.problem_set));
        deliver(&csv, self.out.as_deref(), &[self.reports.join("summary.toml")])?;
        warnings
            .iter()
            .chain(&class.ungraded_warning())
            .for_each(|warning| terminal::warn(warning));
        Ok(())
    }
}

/// Fill in Moodle's grading worksheet, and make the zip of feedback files
#[derive(Args)]
#[command(after_help = "\
Example:
  nerode export moodle reports/hw2 --worksheet Grades.csv --out filled.csv")]
pub(super) struct Moodle {
    /// The folder that `nerode grade` wrote
    reports: PathBuf,
    /// The grading worksheet, as downloaded from the assignment
    #[arg(long, value_name = "FILE.csv")]
    worksheet: PathBuf,
    /// Where to write the filled worksheet
    #[arg(long, value_name = "FILE.csv")]
    out: PathBuf,
    /// Where to write the feedback zip [default: as --out, ending in .zip]
    #[arg(long, value_name = "FILE.zip")]
    feedback: Option<PathBuf>,
    /// The heading of the grades, if it is not found
    #[arg(long, value_name = "HEADING")]
    grade_column: Option<String>,
    /// The heading of the feedback comments, if it is not found
    #[arg(long, value_name = "HEADING")]
    comments_column: Option<String>,
}

impl Moodle {
    pub(super) fn run(self) -> Result<(), Failure> {
        let class = StoredClass::load(&self.reports)?;
        let in_worksheet =
            |source| Failure::Read { name: self.worksheet.display().to_string(), source };
        let bytes = std::fs::read(&self.worksheet).map_err(|error| {
            ReadError::malformed(format!("cannot read it ({error}); check the path"))
        });
        let Spreadsheet { mut rows, warning } =
            bytes.and_then(|bytes| Spreadsheet::read(&bytes)).map_err(in_worksheet)?;
        rows.drain(
            ..rows
                .iter()
                .take_while(|row| row.iter().filter(|cell| !cell.is_empty()).count() < 2)
                .count(),
        );
        let columns = moodle::Columns::find(
            &rows,
            self.grade_column.as_deref(),
            self.comments_column.as_deref(),
        )
        .map_err(in_worksheet)?;
        let (csv, warnings) = moodle::fill(rows, &columns, &class)?;
        let zip = zip_file::pack(&moodle::feedback_files(&class)?)?;

        let zip_path = self.feedback.unwrap_or_else(|| self.out.with_extension("zip"));
        deliver(&csv, Some(&self.out), std::slice::from_ref(&self.worksheet))?;
        deliver(&zip, Some(&zip_path), &[self.worksheet, self.out])?;
        warning
            .iter()
            .chain(&warnings)
            .chain(&class.ungraded_warning())
            .for_each(|warning| terminal::warn(warning));
        Ok(())
    }
}
