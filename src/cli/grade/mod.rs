mod display;
mod places;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::choice::named;
use super::{Failure, Outcome, terminal};
use crate::grade::{Grader, ProblemSet};
use crate::intake::{self, Given, Layout};
use crate::report::class_folder::{ClassFolder, Filled};
use places::Places;

/// Grade a class, and write a report for each student
#[derive(Args)]
#[command(after_help = "\
Exit status: 0 when finished, 1 when finished and some answer needs review.

Example:
  nerode grade problems.toml submissions/ --out reports/hw2")]
pub(super) struct Grade {
    /// The problem set: a TOML file, or a folder that holds problems.toml
    set: PathBuf,
    /// A folder, zip or tar: a folder for each student, or a course platform's download as it is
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
    /// Your decisions [default: overrides.toml beside the set or in the reports]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// How the names say whose each file is [default: detected]
    #[arg(long, value_parser = named(Layout::NAMED))]
    layout: Option<Layout>,
    /// Give an answer that needs review its suggested grade, as an unconfirmed one
    #[arg(long)]
    accept_suggestions: bool,
    /// Print each file with its student, its problem and why, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Write no HTML pages
    #[arg(long)]
    no_html: bool,
}

impl Grade {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let grader = Grader::new(ProblemSet::load(&self.set)?)?;
        let set = grader.set();
        let places = Places::new(set);
        let root = places.reports(self.out.as_deref())?;
        let found = places.overrides(self.overrides.as_deref(), &root)?;
        let mut inputs = places.teachers_files(&root);
        inputs.extend(self.overrides.iter().chain(&self.roster).cloned());

        let own = [inputs.clone(), places::own_reports(&root, &self.submissions)?].concat();
        let given = Given { own: &own, layout: self.layout, roster: self.roster.as_deref() };
        let plan = intake::plan_class(&self.submissions, &given, &grader)?;
        terminal::print(&display::layout_line(&plan))?;
        if self.dry_run {
            terminal::print(&format!("\n{}", display::plan_table(&plan, set)))?;
            plan.warnings.iter().for_each(|warning| terminal::warn(warning));
            return Ok(Outcome::Yes);
        }
        let folder = ClassFolder {
            root: &root,
            inputs: &inputs,
            has_pages: !self.no_html,
            accepts_suggestions: self.accept_suggestions,
            rivals: found.rivals,
        };
        let progress = terminal::progress(plan.students.len(), "students");
        let show = |Filled { summary, changes, kept }: Filled| {
            progress.finish_and_clear();
            kept.iter().for_each(|warning| terminal::warn(warning));
            terminal::print(&format!(
                "\n{}",
                display::class_table(summary, changes, &folder.overview())
            ))?;
            display::point_out(summary);
            Ok(summary.reviews().next().is_none().into())
        };
        let outcome = folder.fill(&grader, plan, found.overrides, || progress.inc(1), show);
        outcome.inspect_err(|_| progress.finish_and_clear())?
    }
}
