use std::path::{Path, PathBuf};

use clap::Args;

use super::{deliver, write};
use crate::cli::{Failure, terminal};
use crate::intake::Roster;
use crate::report::stored::StoredClass;
use crate::report::writer::Destination;
use crate::report::{canvas, moodle, zip_file};
use crate::text::ReadError;

/// Write the CSV that Canvas's gradebook imports
#[derive(Args)]
#[command(after_help = "\
Example:
  nerode export canvas reports/hw2 --gradebook Grades.csv --out filled.csv")]
pub(super) struct Canvas {
    /// The folder that `nerode grade` wrote
    reports: PathBuf,
    /// The assignment's heading in Canvas's own export, with its id [default: the set's title]
    #[arg(long, value_name = "HEADING")]
    assignment: Option<String>,
    /// Canvas's own export, which gives the assignment's points, excuses and present grades
    #[arg(long, value_name = "FILE.csv")]
    gradebook: Option<PathBuf>,
    /// Write no zero for a student with no files, as a group assignment needs
    #[arg(long)]
    skip_absent: bool,
    /// Where to write it [default: standard output]
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
}

impl Canvas {
    pub(super) fn run(self) -> Result<(), Failure> {
        let class = StoredClass::load(&self.reports)?;
        let assignment = self.assignment.as_deref();
        let list = self.gradebook.as_deref().map(read_list).transpose()?;
        let column = list.as_ref().zip(self.gradebook.as_deref()).map(|(list, path)| {
            canvas::Column::find(list, assignment, &class.problem_set).map_err(in_file(path))
        });
        let gradebook = column.transpose()?;
        let request = canvas::Request { assignment, gradebook, skips_absent: self.skip_absent };
        let (csv, mut warnings) = canvas::render(&class, &request)?;
        warnings.extend(class.late_warning());
        let inputs = [class.files(), Vec::from_iter(self.gradebook)].concat();
        deliver(&csv, self.out.as_deref(), &inputs)?;
        warn_of(list.as_ref(), &warnings, &class);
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
        let worksheet = read_list(&self.worksheet)?;
        let (grade, comments) = (self.grade_column.as_deref(), self.comments_column.as_deref());
        let columns =
            moodle::Columns::find(&worksheet, grade, comments).map_err(in_file(&self.worksheet))?;
        let (csv, mut warnings) = moodle::fill(&worksheet, &columns, &class)?;
        let zip = zip_file::pack_sealed(&moodle::feedback_files(&worksheet, &class)?)?;

        let inputs = [class.files(), vec![self.worksheet]].concat();
        let out = Destination::typed(&self.out, &inputs)?;
        let usual = self.out.with_extension("zip");
        let feedback = match &self.feedback {
            Some(path) => Destination::typed(path, &inputs)?,
            None => Destination::chosen(&usual, zip_file::is_sealed),
        };
        let feedback = feedback.apart_from(&out)?;
        if self.feedback.is_none() && feedback.path() != usual {
            let (usual, other) = (usual.display(), feedback.path().display());
            warnings.push(format!("{usual} is another file, so the feedback is in {other}"));
        }
        write(&csv, &out)?;
        write(&zip, &feedback)?;
        warn_of(Some(&worksheet), &warnings, &class);
        Ok(())
    }
}

fn read_list(path: &Path) -> Result<Roster, Failure> {
    let bytes = std::fs::read(path)
        .map_err(|error| ReadError::malformed(format!("cannot read it ({error}); check the path")));
    bytes.and_then(|bytes| Roster::read(&bytes)).map_err(in_file(path))
}

fn in_file(path: &Path) -> impl FnOnce(ReadError) -> Failure {
    move |source| Failure::Read { name: path.display().to_string(), source }
}

fn warn_of(list: Option<&Roster>, warnings: &[String], class: &StoredClass) {
    let of_list = list.and_then(|list| list.warning.as_ref());
    let of_class = [class.ungraded_warning(), class.unconfirmed_warning(), class.edit_warning()];
    of_list
        .into_iter()
        .chain(warnings)
        .chain(of_class.iter().flatten())
        .for_each(|it| terminal::warn(it));
}
