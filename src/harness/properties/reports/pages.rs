//! A student's page and the teacher's, as a browser would show them.

use super::students::check_secrets;
use super::summary::mean;
use super::{EXACT, ROUNDED, Row, Run, is_near};
use crate::harness::Checked;
use crate::harness::course::{MARKUP, Work};
use crate::harness::properties::ensure;

pub(super) fn check_student(run: &Run, report: &str, row: &Row) -> Checked {
    let page = read(run, &page_of(report))?;
    check_secrets(run, row, &shown(&page))?;
    let heading = shown(between(&page, "</h1>", "<nav"));
    let total = heading.strip_prefix(&format!("\n{} · ", row.student.name)).unwrap_or_default();
    check_score(total, Some(row.so_far()), run.course.max_score())?;
    ensure!(heading.contains("so far") == row.total().is_none(), "the page begins: {heading}");
    let sum = between(&page, "<table class=\"sum\">", "</table>");
    let lines = sum.split("</td><td>").skip(1).filter_map(|it| between(it, "", "<").parse().ok());
    let lines = Vec::<f64>::from_iter(lines);
    let others = row.adjustments.len() + usize::from(row.late_share > 0.0);
    let adds_up =
        lines.len() == others + 1 && is_near(Some(lines.iter().sum()), Some(row.so_far()), ROUNDED);
    ensure!(adds_up || others + lines.len() == 0, "the page sums up: {sum}");
    let is_listed = page.contains("notes.txt");
    let may_be_seen = row.cells.iter().any(|cell| cell.is_overridden);
    ensure!(is_listed == row.student.has_notes || may_be_seen, "a file is not listed");

    for (problem, cell) in run.course.problems.iter().zip(&row.cells) {
        let section = between(&page, &format!("<h2>{}</h2>", problem.id), "</section>");
        check_score(between(section, "<span class=\"score\">", "<"), cell.score, problem.points)?;
        let mut wanted = vec![cell.verdict.to_string()];
        wanted.extend(cell.comments.iter().map(|&it| it.into()));
        if let Some(grade) = cell.alone.as_ref().filter(|_| !cell.is_overridden) {
            let sentences = grade.feedback.iter().chain(&grade.score_reason).chain(&grade.warnings);
            let lines = sentences.flat_map(|it| it.lines());
            wanted.extend(lines.map(|line| line.replace(['`', '⟦', '⟧'], "")));
        }
        if let Work::Answer(text, _) = cell.work {
            let is_drawn = text.starts_with("state");
            ensure!(section.contains("<svg") == is_drawn, "is {} drawn? {is_drawn}", problem.id);
            wanted.extend((!is_drawn).then(|| text.into()));
        }
        let section = shown(section);
        let lost = wanted.iter().find(|part| !section.contains(part.as_str()));
        ensure!(lost.is_none(), "the page lacks {lost:?}:\n{section}");
    }
    Ok(())
}

pub(super) fn check_class(run: &Run, reports: &[String], rows: &[Row]) -> Checked {
    let page = read(run, "index.html")?;
    let mean = mean(rows.iter().filter_map(Row::total));
    check_score(between(&page, "mean <strong>", "<"), mean, run.course.max_score())?;
    for link in page.split("<a href=\"").skip(1).filter(|link| !link.starts_with('#')) {
        let (address, name) = (between(link, "", "\""), shown(between(link, ">", "<")));
        let (target, place) = (unescaped(address), between(address, "#", "#"));
        let holds_place = |it: String| place.is_empty() || it.contains(&format!("id=\"{place}\""));
        ensure!(holds_place(read(run, &target)?), "{address} leads nowhere");
        let theirs = rows.iter().position(|row| row.student.name == name);
        let is_theirs = |at: usize| page_of(&reports[at]) == target.replace("review/", "students/");
        ensure!(theirs.is_none_or(is_theirs), "the link for {name} leads to {target}");
    }
    for (report, row) in reports.iter().zip(rows) {
        check_review(run, &page_of(report).replace("students/", "review/"), row)?;
    }
    check_histogram(&page, rows, run.course.max_score())?;
    let concerns = shown(between(&page, "Needs your attention", "<h2>"));
    let table =
        between(between(&page, "<table id=\"students\">", "</table>"), "<tbody>", "</tbody>");
    for row in rows {
        let name = row.student.name;
        let line =
            table.split("<tr>").find(|line| shown(line).starts_with(name)).unwrap_or_default();
        let found = line.split("</td>").skip(1).map(|cell| shown(cell).parse().ok());
        let wanted = [row.total()].into_iter().chain(row.cells.iter().map(|cell| cell.score));
        let right = found.zip(wanted).filter(|&(found, wanted)| is_near(found, wanted, ROUNDED));
        ensure!(right.count() == 4, "the row of {name} on index.html is {line}");
        for (problem, cell) in run.course.problems.iter().zip(&row.cells) {
            let is_listed = |state| concerns.contains(&format!("{name}{}\n{state}", problem.id));
            let is_right = is_listed("needs-review") == cell.score.is_none()
                && (is_listed("unconfirmed") || !cell.is_unconfirmed);
            ensure!(is_right, "index.html asks for a look at: {concerns}");
        }
        let has_notes = concerns.contains(&format!("{name}: notes.txt"));
        ensure!(has_notes == row.student.has_notes, "index.html lists these files: {concerns}");
    }
    Ok(())
}

/// Each answer that waits is shown, with the lines that its override begins with.
fn check_review(run: &Run, name: &str, row: &Row) -> Checked {
    let waiting = run.course.problems.iter().zip(&row.cells);
    for (problem, cell) in waiting.filter(|(_, it)| it.score.is_none() || it.is_unconfirmed) {
        let page = read(run, name)?;
        let work = if cell.work == Work::Scan { "data:application/pdf;base64,JVBER" } else { "(a" };
        let opening = format!("student = {:?}\nproblem = {:?}\n", row.student.name, problem.id);
        ensure!(page.contains(work), "{name} does not show {}", problem.id);
        ensure!(
            shown(&page).contains(&opening),
            "{name} does not say how to settle {}",
            problem.id
        );
    }
    Ok(())
}

/// Students by tenths of the full score. A full score is in the last.
fn check_histogram(page: &str, rows: &[Row], most: f64) -> Checked {
    let columns = page.split("<div class=\"column\">").skip(1);
    let counts = Vec::from_iter(columns.map(|it| between(it, "", "<").parse().unwrap_or(0)));
    let count_from = |least: f64| rows.iter().filter(|row| row.total() >= Some(least)).count();
    let fits = |tenths: usize| {
        let least = most * tenths as f64 / 10.0;
        (count_from(least + EXACT)..=count_from(least - EXACT))
            .contains(&counts[tenths..].iter().sum())
    };
    ensure!(
        counts.len() == 10
            && (1..10).all(fits)
            && counts.iter().sum::<usize>() == count_from(f64::MIN),
        "the histogram has {counts:?}"
    );
    Ok(())
}

fn page_of(report: &str) -> String {
    format!("{}html", report.trim_end_matches("toml"))
}

fn read(run: &Run, name: &str) -> Result<String, String> {
    let page = run.scratch.read(&format!("out/{name}"))?;
    ensure!(!page.contains(MARKUP), "in {name}, text has become markup");
    Ok(page)
}

/// `7.5 / 10`
fn check_score(text: &str, score: Option<f64>, most: f64) -> Checked {
    let numbers = Vec::from_iter(text.split_whitespace().map(|it| it.parse().ok()));
    let is_right = matches!(numbers[..], [found, None, out_of, ..]
        if is_near(found, score, ROUNDED) && is_near(out_of, Some(most), ROUNDED));
    ensure!(is_right, "a page shows {text:?} for {score:?} of {most}");
    Ok(())
}

pub(super) fn between<'a>(text: &'a str, opening: &str, closing: &str) -> &'a str {
    let rest = text.split_once(opening).map_or("", |it| it.1);
    rest.split_once(closing).map_or(rest, |it| it.0)
}

/// Without tags and entities.
fn shown(html: &str) -> String {
    let mut pieces = html.split('<');
    let first = pieces.next().unwrap_or_default();
    let text = String::from_iter([first].into_iter().chain(pieces.map(|it| between(it, ">", "<"))));
    crate::text::html::unescaped(&text)
}

/// A link's path, as the browser asks for it.
fn unescaped(link: &str) -> String {
    let mut pieces = link.split(['#', '?']).next().unwrap_or_default().split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for (code, rest) in pieces.filter_map(|piece| piece.split_at_checked(2)) {
        bytes.extend(u8::from_str_radix(code, 16));
        bytes.extend(rest.bytes());
    }
    String::from_utf8_lossy(&bytes).into()
}
