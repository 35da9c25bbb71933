//! The problems on one page, to print. It holds no reference.

use askama::Template;

use super::given::{self, Given};
use super::{points, prose};
use crate::grade::{Problem, ProblemSet};
use crate::report::page::{PageError, task};

#[derive(Template)]
#[template(path = "handout.html")]
struct Page<'a> {
    set: &'a ProblemSet,
    problems: Vec<(&'a Problem, Option<Given>)>,
}

pub(crate) fn render(set: &ProblemSet) -> Result<String, PageError> {
    Ok(Page { set, problems: set.problems().iter().zip(given::all(set)?).collect() }.render()?)
}

impl Page<'_> {
    fn worth(&self, score: f64) -> String {
        format!("{} {}", points(score), if score == 1.0 { "point" } else { "points" })
    }

    fn late_percent(&self) -> Option<String> {
        (self.set.late_penalty > 0.0).then(|| points(100.0 * self.set.late_penalty))
    }
}
