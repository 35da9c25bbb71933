use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;

use super::{Failure, Outcome, terminal};
use crate::grade::class::{Overrides, StudentResult, Summary};
use crate::grade::{Grader, ProblemSet, Verdict};
use crate::intake::{self, Submission};
use crate::report::file_names::distinct_stems;
use crate::report::html::{self, Diagrams};
use crate::report::out_dir::OutDir;
use crate::report::{gradebook, student_toml, summary_toml};
use crate::text::columns::aligned;
use crate::text::wording::counted;

/// Lines of each kind on the terminal. The summary has them all.
const MOST_LISTED: usize = 10;

/// Which answer each override was made for.
const PINS: &str = ".nerode-overrides";

/// Grade a class, and write a report for each student
#[derive(Args)]
#[command(after_help = "\
Exit status: 0 when finished, 1 when finished and some answer needs review.

Example:
  nerode grade problems.toml submissions/ --out reports/hw2")]
pub(super) struct Grade {
    /// The problem set: a TOML file, or a folder that holds problems.toml
    set: PathBuf,
    /// A folder or zip: a folder for each student, or a course platform's download as it is
    submissions: PathBuf,
    /// Where the reports go [default: reports/<name of the set's folder>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The number of threads; the reports do not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    pub(super) jobs: Option<NonZeroUsize>,
    /// The class list, so that students who handed in nothing get a row too
    #[arg(long, value_name = "FILE.csv")]
    roster: Option<PathBuf>,
    /// Scores set by hand [default: overrides.toml beside the set or in the reports]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// Write no HTML pages
    #[arg(long)]
    no_html: bool,
}

impl Grade {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let grader = Grader::new(ProblemSet::load(&self.set)?)?;
        let set = grader.set();
        let root = self.out.clone().unwrap_or_else(|| default_out(set));
        let overrides_path = self.overrides_path(set, &root)?;
        let own_files: Vec<PathBuf> = set
            .own_files()
            .into_iter()
            .chain([root.clone()])
            .chain(overrides_path.clone())
            .chain(self.roster.clone())
            .collect();
        let mut class = intake::read_class(&self.submissions, &own_files, &grader.matcher)?;
        if let Some(roster) = &self.roster {
            intake::roster::apply(&mut class, roster)?;
        }
        let stems =
            distinct_stems(class.submissions.iter().map(|submission| submission.student.as_str()));
        let out = OutDir::open(&root)?;
        let overrides = overrides_path
            .map(|path| Overrides::load(&path, set, &out.read(PINS)))
            .transpose()?
            .unwrap_or_default();
        let diagrams = Diagrams::default();

        let progress = terminal::progress(class.submissions.len(), "students");
        let grade_one = |(submission, stem): (Submission, &String)| {
            let mut result = StudentResult::new(&grader, &submission);
            overrides.apply(set, &mut result);
            out.write(
                &format!("students/{stem}.toml"),
                student_toml::render(set, &result)?.as_bytes(),
            )?;
            if !self.no_html {
                out.write(
                    &format!("students/{stem}.html"),
                    html::student_page(set, &result, &diagrams)?.as_bytes(),
                )?;
            }
            result.forget_answers();
            progress.inc(1);
            Ok(result)
        };
        let results: Result<Vec<StudentResult>, Failure> =
            class.submissions.into_par_iter().zip(&stems).map(grade_one).collect();
        progress.finish_and_clear();
        let results = results?;

        let (pins, unapplied) = overrides.finish(set);
        let summary =
            Summary::new(&grader, &results, &class.strays, [class.warnings, unapplied].concat());
        out.write("summary.toml", summary_toml::render(&summary, &stems)?.as_bytes())?;
        out.write("grades.csv", &gradebook::render(&summary))?;
        if !self.no_html {
            out.write("index.html", html::class_page(&summary, &stems, &diagrams)?.as_bytes())?;
        }
        if !pins.is_empty() {
            out.write(PINS, pins.as_bytes())?;
        }
        for path in out.finish()? {
            terminal::warn(&format_args!(
                "{} is from an earlier run, and was kept because it has been edited",
                path.display()
            ));
        }
        terminal::print(&class_table(
            &summary,
            &root.join(if self.no_html { "summary.toml" } else { "index.html" }),
        ))?;
        point_out(&summary);
        Ok(summary.reviews().next().is_none().into())
    }

    /// A teacher may keep the overrides with the set or with the reports. Neither is passed over.
    fn overrides_path(&self, set: &ProblemSet, root: &Path) -> Result<Option<PathBuf>, Failure> {
        let usual = [set.folder(), root].map(|folder| folder.join("overrides.toml"));
        match usual.each_ref().map(|path| path.canonicalize().ok()) {
            _ if self.overrides.is_some() => Ok(self.overrides.clone()),
            [Some(one), Some(other)] if one != other => Err(Failure::Usage(format!(
                "there are both {} and {}; choose with --overrides",
                usual[0].display(),
                usual[1].display()
            ))),
            _ => Ok(usual.into_iter().find(|path| path.exists())),
        }
    }
}

fn default_out(set: &ProblemSet) -> PathBuf {
    let folder = set.folder().canonicalize().unwrap_or_default();
    Path::new("reports").join(folder.file_name().unwrap_or("set".as_ref()))
}

fn class_table(summary: &Summary, overview: &Path) -> String {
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
        "{}\n{}, mean {}. Start with {}\n",
        aligned(&[header.collect()].into_iter().chain(rows).collect::<Vec<_>>()),
        counted(summary.students.len(), "student"),
        mean(summary.mean_score(), summary.set.max_score()),
        overview.display()
    )
}

/// Warns of all that the teacher has to look at.
fn point_out(summary: &Summary) {
    let reviews = summary.reviews().map(|cell| {
        format!("{}, {} needs review: {}", cell.student, cell.problem.id(), cell.reason())
    });
    let other_dialect = summary
        .in_other_dialect()
        .filter(|cell| !cell.problem.policy.accepts_other_dialect)
        .map(|cell| {
            format!(
                "{}, {} is right under the other meaning of +; to accept it, set \
                 accept_other_dialect = true",
                cell.student,
                cell.problem.id()
            )
        });
    let unmatched = summary.unmatched.iter().map(|(student, each)| {
        let owner = student.map(|student| format!("{student}: ")).unwrap_or_default();
        format!("{owner}{} was not graded: {}", each.file, each.reason)
    });
    warn_of(summary.warnings.iter().cloned());
    warn_of(other_dialect);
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
