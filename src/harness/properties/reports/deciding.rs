//! A class that is kept in memory while the teacher decides, and decides otherwise. In whatever
//! order the decisions come, it ends as a class that was graded once with the last of them.

use arbitrary::Unstructured;
use toml::Table;

use super::{EXACT, Run, is_near, number, tables};
use crate::grade::class::{Class, Decisions, Overrides, Pins, Summary};
use crate::grade::{Grader, ProblemSet};
use crate::harness::Checked;
use crate::harness::course::KEYS;
use crate::harness::generate::{below, one_in};
use crate::harness::properties::{ensure, granted};
use crate::report::file_names::distinct_stems;
use crate::report::html::Pages;
use crate::report::student_toml;

pub(super) fn check(choices: &mut Unstructured, run: &mut Run) -> Checked {
    let is_manual = one_in(choices, 2);
    let key = if is_manual { "answer = 'manual'" } else { KEYS[0].0 };
    let set = run.scratch.write("problems.toml", run.course.set().replace(KEYS[0].0, key))?;
    let grader = granted(Grader::new(granted(ProblemSet::load(set))?))?;
    let parsed = |blocks: &[String]| granted(Overrides::parse(&blocks.concat(), grader.set()));

    let mut kept = graded(run, &grader, Overrides::default())?;
    for _ in 0..2 {
        run.course.decide(choices);
        run.course
            .overrides
            .retain(|it| !is_manual || it.problem > 0 || it.transcription.is_none());
        let in_order = run.course.decision_blocks();
        let mut blocks = Vec::new();
        for block in &in_order {
            blocks.insert(below(choices, blocks.len() + 1), block.clone());
            let before = reports(&kept)?;
            let touched = kept.decide(parsed(&blocks)?);
            let after = reports(&kept)?;
            let mut moved = (0..after.len()).filter(|&row| before[row] != after[row]);
            let is_told = moved.all(|row| touched.iter().any(|it| it.0 == row));
            ensure!(is_told, "more than {touched:?} changed with\n{}", blocks.concat());
        }
        ensure!(kept.decide(parsed(&blocks)?).is_empty() || blocks.is_empty(), "nothing is new");
        let (found, text) = (reports(&kept)?, blocks.concat());
        let fresh = all_files(&graded(run, &grader, parsed(&blocks)?)?)?;
        let differing = all_files(&kept)?.into_iter().zip(fresh).find(|(one, other)| one != other);
        ensure!(differing.is_none(), "with\n{text}a fresh run differs: {differing:?}");
        let ordered = reports(&graded(run, &grader, parsed(&in_order)?)?)?;
        for (report, other) in found.iter().zip(&ordered) {
            let total = total_of(report);
            ensure!(total == total_of(other), "the order matters in\n{text}");
            ensure!(is_near(total, Some(sum_of(report)), EXACT), "this does not add up:\n{report}");
        }
    }
    Ok(())
}

fn graded<'a>(run: &Run, grader: &'a Grader, overrides: Overrides) -> Result<Class<'a>, String> {
    let decisions = Decisions::new(grader, &[], overrides, Pins::default());
    Class::grade(run.plan(grader)?, decisions, false, |_, _| Ok(()))
}

fn reports(class: &Class) -> Result<Vec<Table>, String> {
    let report = |it| granted(granted(student_toml::render(class.grader().set(), it))?.parse());
    class.students.iter().map(report).collect()
}

/// The text of every report and page. One warning tells of earlier decisions, and is left out.
fn all_files(class: &Class) -> Result<Vec<String>, String> {
    let (set, mut summary) = (class.grader().set(), Summary::new(class));
    summary.warnings.retain(|warning| !warning.starts_with("the last run had"));
    let stems = distinct_stems(class.students.iter().map(|it| it.student.as_str()));
    let pages = granted(Pages::new(set, &stems))?;
    let mut files = vec![granted(pages.class(&summary))?];
    for (row, student) in summary.rows() {
        files.push(granted(student_toml::render(set, student))?);
        files.extend([granted(pages.student(student))?, granted(pages.review(&summary, row))?]);
    }
    Ok(files)
}

fn total_of(report: &Table) -> Option<f64> {
    number(report, "score").or(number(report, "score_so_far"))
}

/// Of every line with points that the report shows.
fn sum_of(report: &Table) -> f64 {
    let scores = tables(report, "problem").filter_map(|problem| number(problem, "score"));
    let late = report.get("late_penalty").and_then(|it| it.as_table());
    let others = tables(report, "adjustment").chain(late).filter_map(|it| number(it, "points"));
    scores.chain(others).sum()
}
