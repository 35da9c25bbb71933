use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;

use super::{Failure, Outcome, terminal};
use crate::formats::columns::aligned;
use crate::grade::wording::counted;
use crate::grade::{Grader, ProblemSet, StudentResult, Summary, Verdict};
use crate::intake::{self, Submission};
use crate::report::file_names::distinct_stems;
use crate::report::out_dir::OutDir;
use crate::report::{gradebook, student_toml, summary_toml};

/// Lines of each kind on the terminal. The summary has them all.
const MOST_LISTED: usize = 10;

/// Grade a class, and write a report for each student
#[derive(Args)]
#[command(after_help = "\
Exit status: 0 when finished, 1 when finished and some answer needs review.

Example:
  nerode grade problems.toml submissions/ --out reports/hw2")]
pub(super) struct Grade {
    /// The problem set: a TOML file, or a folder that holds problems.toml
    set: PathBuf,
    /// A folder with one folder for each student
    submissions: PathBuf,
    /// Where the reports go [default: reports/<name of the set's folder>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The number of threads; the reports do not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    pub(super) jobs: Option<NonZeroUsize>,
}

impl Grade {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let grader = Grader::new(ProblemSet::load(&self.set)?)?;
        let root = self.out.clone().unwrap_or_else(|| default_out(grader.set()));
        let class = intake::read_class(
            &self.submissions,
            &[root.clone(), grader.set().path.clone()],
            &grader.set().matcher(),
        )?;
        let stems =
            distinct_stems(class.submissions.iter().map(|submission| submission.student.as_str()));
        let out = OutDir::open(&root)?;

        let progress = terminal::progress(class.submissions.len(), "students");
        let grade_one = |(submission, stem): (Submission, &String)| {
            let result = grader.grade_student(&submission);
            out.write(
                &format!("students/{stem}.toml"),
                student_toml::render(grader.set(), &result)?.as_bytes(),
            )?;
            progress.inc(1);
            Ok(result)
        };
        let results: Result<Vec<StudentResult>, Failure> =
            class.submissions.into_par_iter().zip(&stems).map(grade_one).collect();
        progress.finish_and_clear();
        let results = results?;

        let summary = Summary::new(&grader, &results, &class.strays);
        out.write("summary.toml", summary_toml::render(&summary, &stems)?.as_bytes())?;
        out.write("grades.csv", &gradebook::render(&summary))?;
        for path in out.finish()? {
            terminal::warn(&format_args!(
                "{} is from an earlier run, and was kept because it has been edited",
                path.display()
            ));
        }
        terminal::print(&class_table(&summary, &root))?;
        point_out(&summary);
        Ok(summary.reviews.is_empty().into())
    }
}

fn default_out(set: &ProblemSet) -> PathBuf {
    let folder = set.folder().canonicalize().unwrap_or_default();
    Path::new("reports").join(folder.file_name().unwrap_or("set".as_ref()))
}

fn class_table(summary: &Summary, root: &Path) -> String {
    let mean = |score: Option<f64>, most: f64| {
        score.map_or("-".into(), |score| format!("{score:.1}/{most}"))
    };
    let header = ["problem".into()]
        .into_iter()
        .chain(Verdict::ALL.map(|verdict| verdict.to_string()))
        .chain(["mean".into()]);
    let rows = summary.problems.iter().map(|each| {
        let counts = each.counts.map(|count| count.to_string());
        [each.problem.id().into()]
            .into_iter()
            .chain(counts)
            .chain([mean(each.mean_score, each.problem.points())])
            .collect()
    });
    format!(
        "{}\n{}, mean {}. The reports are in {}\n",
        aligned(&[header.collect()].into_iter().chain(rows).collect::<Vec<_>>()),
        counted(summary.students.len(), "student"),
        mean(summary.mean_score(), summary.set.max_score()),
        root.display()
    )
}

/// Warns of all that the teacher has to look at.
fn point_out(summary: &Summary) {
    let reviews = summary.reviews.iter().map(|review| {
        format!("{}, {} needs review: {}", review.student, review.problem, review.reason)
    });
    let unmatched = summary.unmatched.iter().map(|(student, each)| {
        let owner = student.map(|student| format!("{student}: ")).unwrap_or_default();
        format!("{owner}{} was not graded: {}", each.file, each.reason)
    });
    warn_of(summary.warnings.iter().cloned());
    warn_of(unmatched);
    warn_of(reviews);
}

fn warn_of(mut messages: impl Iterator<Item = String>) {
    messages.by_ref().take(MOST_LISTED).for_each(|message| terminal::warn(&message));
    match messages.count() {
        0 => {}
        others => terminal::warn(&format_args!("and {others} more like these; see summary.toml")),
    }
}
