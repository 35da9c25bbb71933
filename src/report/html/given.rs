//! What a problem gives its students to work on, ready for a page.

use std::sync::Arc;

use askama::Template;

use super::Diagrams;
use super::diagrams::Figure;
use crate::formats::{self, Description, Format, ReadError};
use crate::grade::{Problem, ProblemSet, SetError};
use crate::report::portable_set;

#[derive(Template)]
#[template(path = "given.html")]
pub(crate) enum Given {
    /// With its table, for those who cannot see it.
    Picture(Arc<str>, String),
    Text(String),
}

/// One for each problem. They are taken from the handout, and so cannot hold a reference.
pub(crate) fn all(set: &ProblemSet) -> Result<Vec<Option<Given>>, SetError> {
    let handout = ProblemSet::parse(portable_set::handout(set)?, &set.path)?;
    let given = |problem| in_handout(problem).map_err(|fault| SetError::new(&set.path, fault));
    handout.problems().iter().map(given).collect()
}

/// In a handout, the only references are those that are given.
fn in_handout(problem: &Problem) -> Result<Option<Given>, ReadError> {
    let Some(source) = &problem.reference else { return Ok(None) };
    let reading = formats::read_inline(source.value.text(), &problem.notation.for_key())?;
    Ok(Some(match reading.description {
        Description::Regex(written) => Given::Text(written.regex().to_text(&problem.notation)),
        Description::Automaton(machine) if machine.is_grammar => {
            Given::Text(source.value.text().trim().into())
        }
        Description::Automaton(machine) => {
            let table = formats::write(&machine, Format::Table);
            match Diagrams::default().draw(&machine, None) {
                Some(picture) => Given::Picture(picture, table),
                None => Given::Text(table),
            }
        }
    }))
}
