//! `grades.csv`, and what Canvas and Moodle import, by `docs/exports.md`.

use std::io::{Cursor, Read};

use arbitrary::Unstructured;

use super::{EXACT, MOODLE_HEADINGS, ROUNDED, Row, Run, is_near};
use crate::harness::Checked;
use crate::harness::course::Platform;
use crate::harness::generate::{one_in, pick};
use crate::harness::properties::{ensure, granted};
use crate::intake::Roster;
use crate::report::stored::StoredClass;
use crate::report::{canvas, moodle, zip_file};
use crate::text::wording::signed;

/// As a platform writes them, and their values.
const POINTS: [(&str, f64); 4] =
    [("20.00", 20.0), ("12,50", 12.5), ("1,000.00", 1000.0), ("3", 3.0)];

/// No text may start like a formula.
fn rows_of(csv: &[u8]) -> Result<Vec<Vec<String>>, String> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(csv);
    let rows: Vec<Vec<String>> = granted(reader.deserialize().collect())?;
    let formula = rows.iter().flatten().find(|it| {
        let is_number = it.replace(',', ".").parse::<f64>().is_ok();
        it.len() > 1 && it.starts_with(['=', '+', '-', '@']) && !is_number
    });
    ensure!(formula.is_none(), "a spreadsheet would run {formula:?}");
    Ok(rows)
}

fn row_of<'a>(rows: &'a [Vec<String>], column: usize, name: &str) -> Option<&'a [String]> {
    rows.iter().find(|row| row[column].trim_start_matches('\'') == name).map(Vec::as_slice)
}

/// With the decimal sign that the points have.
fn number(cell: &str, points: &str) -> Option<f64> {
    match points.contains(',') && !points.contains('.') {
        true => cell.replace('.', "?").replace(',', ".").parse().ok(),
        false => cell.parse().ok(),
    }
}

pub(super) fn check_own(run: &Run, rows: &[Row]) -> Checked {
    let csv = run.scratch.read("out/grades.csv")?;
    let found = rows_of(csv.as_bytes())?;
    let ids = run.course.problems.each_ref().map(|problem| problem.id);
    ensure!(found.len() == rows.len() + 1 && found[0][1..4] == ids, "grades.csv is\n{csv}");
    let has_adjustments = rows.iter().any(|row| row.adjusted_by().abs() > EXACT);
    for row in rows {
        let late =
            Some(row.late_points()).filter(|_| row.total().is_some() || row.late_share == 0.0);
        let mut wanted = Vec::from_iter(row.cells.iter().map(|cell| cell.score));
        wanted.extend((run.course.late_penalty > 0.0).then_some(late));
        wanted.extend(has_adjustments.then_some(Some(row.adjusted_by())));
        wanted.push(row.total());
        let cells = row_of(&found, 0, row.student.name).unwrap_or_default().iter().skip(1);
        let right = cells.zip(&wanted).filter(|(cell, it)| is_near(cell.parse().ok(), **it, EXACT));
        ensure!(right.count() == wanted.len(), "{} has other scores in\n{csv}", row.student.name);
    }
    Ok(())
}

pub(super) fn check_canvas(choices: &mut Unstructured, run: &mut Run) -> Checked {
    let course = &run.course;
    let (written, points) = pick(choices, &POINTS);
    let (has_gradebook, skips_absent) = (!one_in(choices, 3), one_in(choices, 3));
    let heading = format!("{} (77)", course.title);
    let assignment = pick(choices, &[Some(course.title), Some(&heading), None]);
    let list = granted(Roster::read(course.gradebook(written).as_bytes()))?;
    let column = granted(canvas::Column::find(&list, assignment, course.title))?;
    let request =
        canvas::Request { assignment, gradebook: has_gradebook.then_some(column), skips_absent };
    let class = granted(StoredClass::load(&run.scratch.path("out")))?;
    let (csv, _) = granted(canvas::render(&class, &request))?;
    let (found, csv) = (rows_of(&csv)?, String::from_utf8_lossy(&csv));

    let (heading, written, scale) = match has_gradebook {
        true => (heading.as_str(), written, points / course.max_score()),
        false => (assignment.unwrap_or(course.title), "", 1.0),
    };
    ensure!(found[0][3].trim_start_matches('\'') == heading, "the assignment is another:\n{csv}");
    let is_known = has_gradebook || course.has_roster;
    for row in run.rows() {
        let student = row.student;
        let present = if is_known { student.present_grade } else { "" };
        let is_left = student.is_absent() && (skips_absent || !present.is_empty());
        let id = if is_known || course.platform == Platform::Canvas {
            student.id.to_string()
        } else {
            String::new()
        };
        let is_right = match (row_of(&found, 0, student.name), row.total()) {
            (Some([_, own, _, cell]), _) if present == "EX" => *own == id && cell == "EX",
            (Some([_, own, _, cell]), Some(total)) if !is_left => {
                *own == id && is_near(number(cell, written), Some(total * scale), ROUNDED)
            }
            (found, total) => found.is_none() && present != "EX" && (is_left || total.is_none()),
        };
        ensure!(is_right, "for Canvas, {} of {:?} is wrong in\n{csv}", student.name, row.total());
    }
    Ok(())
}

pub(super) fn check_moodle(choices: &mut Unstructured, run: &mut Run) -> Checked {
    let course = &run.course;
    let (written, points) = pick(choices, &POINTS);
    let german = "Bewertung,Bestwertung,Änderbar,Zuletzt geändert (Bewertung),Kommentar";
    let id = course.problems[1].id;
    let earlier = format!("Good.<br>{id}: incorrect, 0.25/99<br>See {id}: missing, 0/1");
    let comment = pick(choices, &["", &earlier]);
    let headings = pick(choices, &[MOODLE_HEADINGS, german]);
    let list = granted(Roster::read(course.worksheet(headings, written, comment).as_bytes()))?;
    let columns = granted(moodle::Columns::find(&list, None, None))?;
    let class = granted(StoredClass::load(&run.scratch.path("out")))?;
    let (csv, _) = granted(moodle::fill(&list, &columns, &class))?;
    let (found, csv) = (rows_of(&csv)?, String::from_utf8_lossy(&csv));
    let zip = granted(zip_file::pack(&granted(moodle::feedback_files(&list, &class))?))?;

    for row in run.rows() {
        let student = row.student;
        let present = student.present_grade.replace("EX", "");
        let Some([_, _, _, grade, _, _, _, said]) = row_of(&found, 1, student.name) else {
            return Err(format!("{} has no row in\n{csv}", student.name));
        };
        let is_left = student.is_absent() && !present.is_empty();
        let is_right = match for_moodle(run, &row).filter(|_| !is_left) {
            Some(total) => {
                is_near(number(grade, written), Some(total * points / course.max_score()), ROUNDED)
            }
            None => *grade == present,
        };
        let lines = course.problems.iter().zip(&row.cells).map(|(problem, cell)| {
            let score = cell.score.map_or("?".into(), |score| score.to_string());
            format!("{}: {}, {score}/{}", problem.id, cell.verdict, problem.points)
        });
        let lines = Vec::from_iter(lines);
        let late = (row.late_share > 0.0).then(|| ("late penalty", row.late_points()));
        let added = Some(("adjustment", row.adjusted_by())).filter(|it| it.1.abs() > EXACT);
        let others = late.into_iter().chain(added);
        let others = String::from_iter(others.map(|(it, by)| format!("<br>{it}: {}", signed(by))));
        let wanted = match comment {
            _ if is_left => comment.into(),
            "" => lines.join("<br>") + &others,
            _ => format!("Good.<br>{}{others}<br>See {id}: missing, 0/1", lines[1]),
        };
        ensure!(
            is_right && *said == wanted,
            "for Moodle, {} of {:?} is wrong in\n{csv}",
            student.name,
            row.total()
        );
        check_feedback_file(&zip, run, &row)?;
    }
    if course.platform == Platform::Moodle && !course.has_roster {
        check_teams(run, &class)
    } else {
        Ok(())
    }
}

/// Moodle takes no grade outside the assignment's range.
fn for_moodle(run: &Run, row: &Row) -> Option<f64> {
    row.total().map(|total| total.max(0.0).min(run.course.max_score()))
}

/// Each folder is taken for a team's, whose two members both get its grade.
fn check_teams(run: &Run, class: &StoredClass) -> Checked {
    let teams = run.rows();
    let members = Vec::from_iter(teams.iter().chain(&teams));
    let line = |(at, team): (usize, &&Row)| {
        format!(
            "Participant 7{at},member-{at},\"{}\",,{},Yes,-,\n",
            team.student.name,
            run.course.max_score()
        )
    };
    let lines = String::from_iter(members.iter().enumerate().map(line));
    let list = granted(Roster::read(
        format!("Identifier,Full name,Group,{MOODLE_HEADINGS}\n{lines}").as_bytes(),
    ))?;
    let (csv, _) =
        granted(moodle::fill(&list, &granted(moodle::Columns::find(&list, None, None))?, class))?;
    let is_right = |(row, team): (&Vec<String>, &&Row)| {
        is_near(row[3].parse().ok(), for_moodle(run, team), ROUNDED)
    };
    let right = rows_of(&csv)?[1..].iter().zip(&members).filter(|&pair| is_right(pair)).count();
    ensure!(
        right == members.len(),
        "a team's member has another grade:\n{}",
        String::from_utf8_lossy(&csv)
    );
    Ok(())
}

fn check_feedback_file(zip: &[u8], run: &Run, row: &Row) -> Checked {
    let mut zip = granted(zip::ZipArchive::new(Cursor::new(zip)))?;
    let own = format!("_{}_assignsubmission_file", row.student.id);
    let mut page = String::new();
    for at in 0..zip.len() {
        let mut file = granted(zip.by_index(at))?;
        if String::from_utf8_lossy(file.name_raw()).contains(&own) {
            granted(file.read_to_string(&mut page))?;
        }
    }
    let report = super::report_of(&run.table("summary.toml")?, row.student)?;
    let wanted = match row.student.is_absent() {
        true => String::new(),
        false => run.scratch.read(&format!("out/{}", report.replace(".toml", ".html")))?,
    };
    ensure!(page == wanted, "the feedback file of {} is not their page", row.student.name);
    Ok(())
}
