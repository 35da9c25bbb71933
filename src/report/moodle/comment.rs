//! The feedback comment: a line for each problem. Moodle shows it as HTML, and hands it back in the
//! next worksheet, perhaps with the teacher's words around it.

use std::ops::Range;

use crate::grade::Verdict;
use crate::report::gradebook::text_cell;
use crate::report::stored::StoredProblem;
use crate::text::escape::escape_xml;

/// An empty cell gets the whole comment. In any other only nerode's own lines change.
pub(super) fn renewed(cell: &str, problems: &[StoredProblem]) -> String {
    if cell.trim().is_empty() {
        return text_cell(&problems.iter().map(line).collect::<Vec<_>>().join("<br>"));
    }
    let mut comment = cell.to_string();
    for problem in problems {
        if let Some(old) = own_line(&comment, &escape_xml(&problem.id)) {
            comment.replace_range(old, &line(problem));
        }
    }
    comment
}

fn line(problem: &StoredProblem) -> String {
    let score = problem.score.map_or("?".into(), |score| score.to_string());
    escape_xml(&format!("{}: {}, {score}/{}", problem.id, problem.verdict, problem.max_score))
}

/// Where `id: verdict, score/points` opens a line.
fn own_line(comment: &str, id: &str) -> Option<Range<usize>> {
    fn after_number(text: &str) -> Option<&str> {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '?');
        let number = text[..text.len() - rest.len()].trim_end_matches('.');
        (!number.is_empty()).then(|| &text[number.len()..])
    }
    comment.match_indices(id).find_map(|(start, _)| {
        let rest = comment[start + id.len()..].strip_prefix(": ")?;
        let rest =
            Verdict::ALL.iter().find_map(|verdict| rest.strip_prefix(&format!("{verdict}, ")))?;
        let rest = after_number(after_number(rest)?.strip_prefix('/')?)?;
        let opens_line =
            start == 0 || comment[..start].trim_end_matches(' ').ends_with(['>', '\n', '\'']);
        opens_line.then(|| start..comment.len() - rest.len())
    })
}
