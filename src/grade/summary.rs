//! The class as a whole, for the teacher.

use super::{Grader, Problem, ProblemSet, StudentResult, Verdict};
use crate::intake::Ungraded;

pub(crate) struct Summary<'a> {
    pub(crate) set: &'a ProblemSet,
    pub(crate) students: &'a [StudentResult],
    pub(crate) problems: Vec<ProblemSummary<'a>>,
    pub(crate) reviews: Vec<Review<'a>>,
    /// Each file that was not graded, and whose it is.
    pub(crate) unmatched: Vec<(Option<&'a str>, &'a Ungraded)>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) struct ProblemSummary<'a> {
    pub(crate) problem: &'a Problem,
    /// In the order of [`Verdict::ALL`].
    pub(crate) counts: [usize; 6],
    /// Over the students who have a score.
    pub(crate) mean_score: Option<f64>,
}

pub(crate) struct Review<'a> {
    pub(crate) student: &'a str,
    pub(crate) problem: &'a str,
    pub(crate) file: Option<&'a str>,
    pub(crate) reason: &'a str,
}

impl<'a> Summary<'a> {
    pub(crate) fn new(
        grader: &'a Grader,
        students: &'a [StudentResult],
        strays: &'a [Ungraded],
    ) -> Self {
        let set = grader.set();
        let problems = set.problems.iter().enumerate().map(|(index, problem)| {
            let grades = || students.iter().map(move |student| &student.problems[index].grade);
            ProblemSummary {
                problem,
                counts: Verdict::ALL
                    .map(|verdict| grades().filter(|grade| grade.verdict == verdict).count()),
                mean_score: mean(grades().filter_map(|grade| grade.score)),
            }
        });
        let reviews = students.iter().flat_map(|student| {
            let open = set
                .problems
                .iter()
                .zip(&student.problems)
                .filter(|(_, result)| result.grade.score.is_none());
            open.map(|(problem, result)| Review {
                student: &student.student,
                problem: problem.id(),
                file: result.file.as_deref(),
                reason: result.grade.feedback.first().map_or("", String::as_str),
            })
        });
        let owned = students.iter().flat_map(|student| {
            student.unmatched.iter().map(|file| (Some(student.student.as_str()), file))
        });
        Self {
            set,
            students,
            problems: problems.collect(),
            reviews: reviews.collect(),
            unmatched: strays.iter().map(|file| (None, file)).chain(owned).collect(),
            warnings: grader.warnings(),
        }
    }

    pub(crate) fn mean_score(&self) -> Option<f64> {
        mean(self.students.iter().filter_map(StudentResult::score))
    }
}

fn mean(scores: impl Iterator<Item = f64>) -> Option<f64> {
    let (count, total) =
        scores.fold((0.0, 0.0), |(count, total), score| (count + 1.0, total + score));
    (count > 0.0).then(|| (total / count * 100.0_f64).round() / 100.0)
}
