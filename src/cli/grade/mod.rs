mod display;
mod places;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;

use super::choice::named;
use super::{Failure, Outcome, terminal};
use crate::grade::class::{Decisions, StudentResult, Summary};
use crate::grade::{Grader, ProblemSet};
use crate::intake::{self, Given, Layout, Plan, StudentPlan};
use crate::report::file_names::distinct_stems;
use crate::report::html::{self, Diagrams};
use crate::report::set_mark::{self, SetMark};
use crate::report::writer::OutDir;
use crate::report::{gradebook, student_toml, summary_toml};
use places::Places;

const SUMMARY: &str = "summary.toml";
const GRADES: &str = "grades.csv";
const INDEX: &str = "index.html";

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
    /// Scores set by hand [default: overrides.toml beside the set or in the reports]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// How the names say whose each file is [default: detected]
    #[arg(long, value_parser = named(Layout::NAMED))]
    layout: Option<Layout>,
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
        let plan = intake::plan_class(&self.submissions, &given, &grader.matcher)?;
        terminal::print(&display::layout_line(&plan))?;
        if self.dry_run {
            terminal::print(&format!("\n{}", display::plan_table(&plan, set)))?;
            plan.warnings.iter().for_each(|warning| terminal::warn(warning));
            return Ok(Outcome::Yes);
        }
        let pins = std::fs::read_to_string(root.join(PINS)).unwrap_or_default();
        let decisions = Decisions::new(found.overrides, set, found.rivals, &plan.students, &pins);
        let stems = distinct_stems(plan.students.iter().map(|each| each.student.name.as_str()));
        let out = OutDir::open(&root, &self.file_names(&stems, &decisions), &inputs)?;
        out.write(set_mark::NAME, toml::to_string(&SetMark::of(set))?.as_bytes())?;
        self.grade(&grader, plan, decisions, &stems, out, &root)
    }

    fn file_names(&self, stems: &[String], decisions: &Decisions) -> BTreeSet<String> {
        let extensions = if self.no_html { &["toml"][..] } else { &["toml", "html"] };
        let reports =
            stems.iter().flat_map(|stem| extensions.iter().map(|it| report_name(stem, it)));
        let others = [set_mark::NAME, SUMMARY, GRADES]
            .into_iter()
            .chain((!self.no_html).then_some(INDEX))
            .chain(decisions.has_pins().then_some(PINS));
        reports.chain(others.map(String::from)).collect()
    }

    fn grade(
        &self,
        grader: &Grader,
        plan: Plan,
        decisions: Decisions,
        stems: &[String],
        out: OutDir,
        root: &Path,
    ) -> Result<Outcome, Failure> {
        let (set, diagrams) = (grader.set(), Diagrams::default());
        let progress = terminal::progress(plan.students.len(), "students");
        let grade_one = |(student, stem): (StudentPlan, &String)| {
            let mut result = StudentResult::new(grader, student);
            decisions.apply(&mut result);
            out.write(&report_name(stem, "toml"), student_toml::render(set, &result)?.as_bytes())?;
            if !self.no_html {
                let page = html::student_page(set, &result, &diagrams)?;
                out.write(&report_name(stem, "html"), page.as_bytes())?;
            }
            result.forget_answers();
            progress.inc(1);
            Ok(result)
        };
        let results: Result<Vec<StudentResult>, Failure> =
            plan.students.into_par_iter().zip(stems).map(grade_one).collect();
        progress.finish_and_clear();
        let results = results?;

        let has_pins = decisions.has_pins();
        let (pins, unapplied) = decisions.finish();
        let warnings = [plan.warnings, unapplied].concat();
        let summary = Summary::new(grader, &results, &plan.strays, &plan.set_aside, warnings);
        out.write(SUMMARY, summary_toml::render(&summary, stems)?.as_bytes())?;
        out.write(GRADES, &gradebook::render(&summary))?;
        if !self.no_html {
            out.write(INDEX, html::class_page(&summary, stems, &diagrams)?.as_bytes())?;
        }
        if has_pins {
            out.write(PINS, pins.as_bytes())?;
        }
        out.finish()?.iter().for_each(|warning| terminal::warn(warning));
        let overview = root.join(if self.no_html { SUMMARY } else { INDEX });
        terminal::print(&format!("\n{}", display::class_table(&summary, &overview)))?;
        display::point_out(&summary);
        Ok(summary.reviews().next().is_none().into())
    }
}

fn report_name(stem: &str, extension: &str) -> String {
    format!("students/{stem}.{extension}")
}
