//! A second run into one folder: no person's file is lost, and no decision outlives its answer.

use arbitrary::Unstructured;

use super::{Run, report_of, tables, text};
use crate::grade::{ProblemSet, Verdict};
use crate::harness::Checked;
use crate::harness::course::Work;
use crate::harness::generate::{below, pick};
use crate::harness::properties::{ensure, granted};
use crate::intake::source::manifest;
use crate::report::set_mark::SetMark;
use crate::report::writer::Destination;
use crate::report::zip_file::{self, Member};

const EDIT: &str = "# by hand\n";

pub(super) fn check(choices: &mut Unstructured, run: &mut Run) -> Checked {
    let steps = [
        edit_a_report,
        change_an_answer,
        drop_a_student,
        stand_in_the_way,
        export_twice,
        decide_anew,
    ];
    pick(choices, &steps)(choices, run)
}

fn report(run: &Run, student: usize) -> Result<String, String> {
    report_of(&run.table("summary.toml")?, &run.course.students[student])
}

fn edit_a_report(choices: &mut Unstructured, run: &mut Run) -> Checked {
    let own = report(run, 0)?;
    let name = pick(choices, &["grades.csv", "summary.toml", &own]);
    for (round, kept) in [name.to_string(), name.replace('.', "-2.")].iter().enumerate() {
        run.scratch.write(&format!("out/{name}"), EDIT.repeat(round + 1))?;
        run.grade()?;
        let found = run.scratch.read(&format!("out/edited/{kept}"))?;
        ensure!(found == EDIT.repeat(round + 1), "the edits to {name} are lost");
    }
    run.grade()?;
    ensure!(run.scratch.read(&format!("out/edited/{name}"))? == EDIT, "the first edit is lost");
    run.check_reports(&run.rows())
}

fn change_an_answer(choices: &mut Unstructured, run: &mut Run) -> Checked {
    let Some(decision) = run.course.overrides.first() else { return Ok(()) };
    let (student, problem) = (decision.student, decision.problem);
    // The folder remembers an override even through a run without it.
    if below(choices, 2) == 1 {
        let overrides = std::mem::take(&mut run.course.overrides);
        run.grade()?;
        run.course.overrides = overrides;
    }
    run.course.students[student].work[problem] = Work::Answer("abba", "abba");
    for _ in 0..2 {
        run.grade()?;
        let report = run.table(&report(run, student)?)?;
        let entry = tables(&report, "problem").nth(problem).ok_or("the problem is gone")?;
        let is_held_back = text(entry, "verdict") == Verdict::NeedsReview.to_string()
            && !entry.contains_key("score");
        ensure!(is_held_back, "the override was made for another answer:\n{entry}");
    }
    // Beside a file that was not read, each decision rests on all the student's work.
    if run.course.students[student].has_notes {
        run.course.overrides.retain(|it| it.student != student || it.problem == problem);
    }
    // An override that is edited decides afresh.
    run.course.overrides[0].score = Some(0.75);
    run.grade()?;
    run.check_reports(&run.rows())
}

/// Only the files that tell of earlier runs may differ from a fresh run's.
fn decide_anew(choices: &mut Unstructured, run: &mut Run) -> Checked {
    run.course.decide(choices);
    // Without any, the folder warns that the last run had some.
    if run.course.overrides.is_empty() {
        return Ok(());
    }
    run.grade()?;
    run.grade_into("fresh")?;
    let [regraded, fresh] = ["out", "fresh"].map(|folder| {
        let mut files = manifest::read(&run.scratch.path(folder)).unwrap_or_default();
        files.retain(|name, _| !["changes.toml", ".nerode-overrides"].contains(&name.as_str()));
        let read = |name: String| (run.scratch.read(&format!("{folder}/{name}")), name);
        Vec::from_iter(files.into_keys().map(read))
    });
    ensure!(regraded.len() == fresh.len() && fresh.len() > 4, "a fresh run writes other files");
    let differing = regraded.iter().zip(&fresh).find(|(one, other)| one != other);
    ensure!(differing.is_none(), "a regrade and a fresh run differ: {differing:?}");
    Ok(())
}

fn drop_a_student(choices: &mut Unstructured, run: &mut Run) -> Checked {
    if run.course.students.len() < 3 {
        return Ok(());
    }
    let name = format!("out/{}", report(run, 2)?);
    let is_edited = below(choices, 2) == 1;
    if is_edited {
        run.scratch.write(&name, EDIT)?;
    }
    run.scratch.write("out/students/mine.txt", EDIT)?;
    run.course.students.remove(2);
    for _ in 0..2 {
        run.grade()?;
        ensure!(run.scratch.read(&name).is_ok() == is_edited, "is {name} to be kept? {is_edited}");
    }
    run.scratch.read("out/students/mine.txt")?;
    run.check_reports(&run.rows())
}

fn stand_in_the_way(_: &mut Unstructured, run: &mut Run) -> Checked {
    let grades = run.scratch.path("out/grades.csv");
    for input in ["out", "out/students/../grades.csv"] {
        let is_refused = Destination::typed(&grades, &[run.scratch.path(input)]).is_err();
        ensure!(is_refused, "an export would replace a file of its input {input}");
    }
    let name = "out/students/newcomer-09.toml";
    run.scratch.write(name, EDIT)?;
    run.course.students[0].name = "newcomer-09";
    ensure!(run.grade().is_err() && run.scratch.read(name)? == EDIT, "somebody's file is replaced");
    Ok(())
}

/// A name that nerode chose is taken again only while the file is as nerode left it.
fn export_twice(_: &mut Unstructured, run: &mut Run) -> Checked {
    let mut zip = granted(zip_file::pack_sealed(&[Member::new("feedback.html", EDIT)]))?;
    for is_edited in [false, true] {
        zip[40] ^= u8::from(is_edited);
        let path = run.scratch.write("filled.zip", &zip)?;
        let is_replaced = Destination::chosen(&path, zip_file::is_sealed).path() == path;
        ensure!(is_replaced != is_edited, "is the feedback zip to be kept? {is_edited}");
    }
    let own = SetMark::read(&run.scratch.path("out")).ok_or("the reports name no set")?;
    let text = run.course.set();
    let other_key = text.replace("key.txt", "none.txt").replace("(b+a)*", "b*");
    for (path, text, is_same) in [
        (run.scratch.path("problems.toml"), &other_key, true),
        ("moved.toml".into(), &text, true),
        ("other.toml".into(), &other_key, false),
        ("other.toml".into(), &text.replace(run.course.title, "Exam"), false),
    ] {
        let mark = SetMark::of(&granted(ProblemSet::parse(text, path))?);
        ensure!(
            own.is_same_set(&mark) == is_same,
            "may this set have the folder? {is_same}\n{text}"
        );
    }
    Ok(())
}
