//! The feedback comment: a line for each problem, for lateness and for adjustments. Moodle shows it
//! as HTML, and hands it back in the next worksheet, perhaps with the teacher's words around it.

use std::ops::Range;

use crate::grade::Verdict;
use crate::report::gradebook::text_cell;
use crate::report::stored::{StoredProblem, StoredStudent};
use crate::text::escape::escape_xml;
use crate::text::wording::signed;

/// An empty cell gets the whole comment. In any other only nerode's own lines change.
pub(super) fn renewed(cell: &str, student: &StoredStudent, problems: &[StoredProblem]) -> String {
    let others = [("late penalty", student.late_penalty), ("adjustment", student.adjustment)];
    let other_line = |label, points| format!("{label}: {}", signed(points));
    if cell.trim().is_empty() {
        let others = others.iter().filter_map(|&(label, it)| Some(other_line(label, it?)));
        return text_cell(&Vec::from_iter(problems.iter().map(line).chain(others)).join("<br>"));
    }
    let (mut comment, mut end) = (cell.to_string(), None);
    for problem in problems {
        if let Some(old) = own_line(&comment, &escape_xml(&problem.id), after_score) {
            let new = line(problem);
            end = Some(old.start + new.len());
            comment.replace_range(old, &new);
        }
    }
    for (label, points) in others.into_iter().rev() {
        if let Some((end, points)) =
            end.zip(points).filter(|_| own_line(&comment, label, after_points).is_none())
        {
            comment.insert_str(end, &format!("<br>{}", other_line(label, points)));
        }
    }
    for (label, points) in others {
        if let Some(old) = own_line(&comment, label, after_points) {
            comment.replace_range(old, &other_line(label, points.unwrap_or(0.0)));
        }
    }
    comment
}

fn line(problem: &StoredProblem) -> String {
    let score = problem.score.map_or("?".into(), |score| score.to_string());
    escape_xml(&format!("{}: {}, {score}/{}", problem.id, problem.verdict, problem.max_score))
}

/// Where `label: ` and then what `after_value` takes open a line.
fn own_line(
    comment: &str,
    label: &str,
    after_value: fn(&str) -> Option<&str>,
) -> Option<Range<usize>> {
    comment.match_indices(label).find_map(|(start, _)| {
        let rest = after_value(comment[start + label.len()..].strip_prefix(": ")?)?;
        let opens_line =
            start == 0 || comment[..start].trim_end_matches(' ').ends_with(['>', '\n', '\'']);
        opens_line.then(|| start..comment.len() - rest.len())
    })
}

/// What follows `verdict, score/points`.
fn after_score(text: &str) -> Option<&str> {
    let rest =
        Verdict::ALL.iter().find_map(|verdict| text.strip_prefix(&format!("{verdict}, ")))?;
    after_number(after_number(rest)?.strip_prefix('/')?)
}

fn after_points(text: &str) -> Option<&str> {
    after_number(text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn after_number(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '?');
    let number = text[..text.len() - rest.len()].trim_end_matches('.');
    (!number.is_empty()).then(|| &text[number.len()..])
}
