//! The class as a whole, for the teacher.

use std::collections::BTreeSet;

use super::groups::{self, FormGroup, Group};
use super::{Class, Row, StudentResult};
use crate::automata::Dfa;
use crate::grade::result::ProblemResult;
use crate::grade::{Problem, ProblemSet, Verdict, feedback};
use crate::intake::{ProblemIndex, Ungraded};
use crate::text::wording::counted;

pub(crate) struct Summary<'a> {
    class: &'a Class<'a>,
    pub(crate) set: &'a ProblemSet,
    pub(crate) students: &'a [StudentResult],
    pub(crate) problems: Vec<ProblemSummary<'a>>,
    /// Each file that was not graded, and whose it is.
    pub(crate) unmatched: Vec<(Option<&'a str>, &'a Ungraded)>,
    /// Files that are known to be no answers, and belong to no student.
    pub(crate) set_aside: &'a [Ungraded],
    pub(crate) warnings: Vec<String>,
}

pub(crate) struct ProblemSummary<'a> {
    pub(crate) problem: &'a Problem,
    /// In the order of [`Verdict::ALL`].
    pub(crate) counts: [usize; Verdict::ALL.len()],
    /// Over the students who have a score.
    pub(crate) mean_score: Option<f64>,
    /// The students whom that mean leaves out.
    pub(crate) without_score: usize,
    pub(crate) groups: Vec<Group<'a>>,
    pub(crate) form_groups: Vec<FormGroup<'a>>,
}

/// One student's result on one problem.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    pub(crate) row: Row,
    pub(crate) index: ProblemIndex,
    pub(crate) student: &'a str,
    pub(crate) problem: &'a Problem,
    pub(crate) result: &'a ProblemResult,
}

impl<'a> Cell<'a> {
    /// Why it is unconfirmed, or needs review.
    pub(crate) fn reason(&self) -> &'a str {
        let grade = &self.result.grade;
        grade.unconfirmed.as_ref().or(grade.feedback.first()).map_or("", String::as_str)
    }

    /// Without the quotation and the caret that may follow.
    pub(crate) fn first_line_of_reason(&self) -> &'a str {
        self.reason().lines().next().unwrap_or_default()
    }

    /// Whether it waits only because a person scores this problem.
    pub(crate) fn is_routine(&self) -> bool {
        self.result.grade.score.is_none() && self.reason() == feedback::SCORED_BY_HAND
    }

    /// Such as `incorrect, 7.5 of 10`: the unconfirmed grade, or else the suggestion.
    pub(crate) fn grade_in_doubt(&self) -> Option<String> {
        let grade = &self.result.suggestion.as_deref().unwrap_or(self.result).grade;
        Some(format!("{}, {} of {}", grade.verdict, grade.score?, self.problem.points()))
    }
}

impl<'a> Summary<'a> {
    pub(crate) fn new(class: &'a Class<'a>) -> Self {
        let Class { students, strays, set_aside, .. } = class;
        let (grader, set) = (class.grader(), class.grader().set());
        let problems = set.problems.iter().enumerate().map(|(index, problem)| {
            let grades = || students.iter().map(move |student| &student.problems[index].grade);
            ProblemSummary {
                problem,
                counts: Verdict::ALL
                    .map(|verdict| grades().filter(|grade| grade.verdict == verdict).count()),
                mean_score: mean(grades().filter_map(|grade| grade.score)),
                without_score: grades().filter(|grade| grade.score.is_none()).count(),
                groups: groups::of(grader, index, students),
                form_groups: groups::by_form(index, students),
            }
        });
        let owned = students.iter().flat_map(|student| {
            student.unmatched.iter().map(|file| (Some(student.student.as_str()), file))
        });
        let unmatched = strays.iter().map(|file| (None, file)).chain(owned).collect();
        let problems: Vec<ProblemSummary> = problems.collect();
        let doubted_keys = problems.iter().filter_map(ProblemSummary::doubt);
        let warnings =
            grader.warnings().into_iter().chain(doubted_keys).chain(class.warnings()).collect();
        Self { class, set, students, problems, unmatched, set_aside, warnings }
    }

    pub(crate) fn mean_score(&self) -> Option<f64> {
        mean(self.students.iter().filter_map(StudentResult::score))
    }

    /// The students whom the mean leaves out.
    pub(crate) fn without_total(&self) -> usize {
        self.students.iter().filter(|student| student.score().is_none()).count()
    }

    /// The problem on which the class lost the largest share, unless none stands out.
    pub(crate) fn worst_problem(&self) -> Option<ProblemIndex> {
        let share = |(index, each): (usize, &ProblemSummary)| {
            Some((each.mean_score? / each.problem.points(), ProblemIndex(index)))
        };
        let shares = self.problems.iter().enumerate().filter_map(share);
        let shares = Vec::from_iter(shares.filter(|(share, _)| share.is_finite()));
        let &(least, worst) = shares.iter().min_by(|one, other| one.0.total_cmp(&other.0))?;
        shares.iter().any(|(share, _)| *share > least).then_some(worst)
    }

    /// Whether an adjustment moves any total.
    pub(crate) fn has_adjustments(&self) -> bool {
        self.students.iter().any(|student| student.adjusted_by() != 0.0)
    }

    /// The line of the overrides that names this answer.
    pub(crate) fn override_line(&self, cell: &Cell) -> Option<usize> {
        self.class.decisions.on_answer(cell.row, cell.index).last().map(|each| each.line)
    }

    /// What an override of this problem gives as its `key`.
    pub(crate) fn key_of(&self, index: ProblemIndex) -> &'a str {
        self.class.decisions.key_of(index)
    }

    /// The files that were not graded, but for those that the teacher has been through.
    pub(crate) fn unmatched_and_unseen(&self) -> Vec<(Option<&'a str>, &'a Ungraded)> {
        let seen = self.students.iter().filter(|student| student.was_looked_at());
        let seen = BTreeSet::from_iter(seen.map(|student| Some(student.student.as_str())));
        self.unmatched.iter().copied().filter(|(student, _)| !seen.contains(student)).collect()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = (Row, &'a StudentResult)> + use<'a> {
        (0..).map(Row).zip(self.students)
    }

    pub(crate) fn name(&self, row: Row) -> &'a str {
        &self.students[row.0].student
    }

    /// The answers that still have no score.
    pub(crate) fn reviews(&self) -> impl Iterator<Item = Cell<'a>> {
        self.cells().filter(|cell| cell.result.grade.score.is_none())
    }

    /// The scores that a person should look at before they are final.
    pub(crate) fn unconfirmed(&self) -> impl Iterator<Item = Cell<'a>> {
        self.cells().filter(|cell| cell.result.grade.unconfirmed.is_some())
    }

    pub(crate) fn in_other_dialect(&self) -> impl Iterator<Item = Cell<'a>> {
        self.cells().filter(|cell| cell.result.is_in_other_dialect)
    }

    /// Student by student.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell<'a>> {
        (0..self.students.len()).flat_map(|row| self.cells_of(Row(row)))
    }

    pub(crate) fn cells_of(&self, row: Row) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        let StudentResult { student, problems: results, .. } = &self.students[row.0];
        let all = (0..).map(ProblemIndex).zip(self.set.problems.iter().zip(results));
        all.map(move |(index, (problem, result))| Cell { row, index, student, problem, result })
    }
}

impl ProblemSummary<'_> {
    pub(crate) fn count(&self, wanted: Verdict) -> usize {
        Verdict::ALL
            .iter()
            .zip(self.counts)
            .find(|(verdict, _)| **verdict == wanted)
            .map_or(0, |(_, count)| count)
    }

    /// A warning if more students share one wrong language than have the reference's.
    fn doubt(&self) -> Option<String> {
        let right = self.count(Verdict::Correct) + self.count(Verdict::WrongForm);
        let group = self
            .groups
            .iter()
            // Students who forget the accept marks, or draw nothing, share no opinion.
            .find(|group| {
                !group.is_known_mistake && !group.dfa.is_some_and(|it| it.is_trap(Dfa::START))
            })
            .filter(|group| group.students.len() > right.max(1))?;
        let what = if group.listed.is_some() { "answer" } else { "language" };
        let language = group
            .regex
            .as_ref()
            .filter(|regex| regex.len() <= 40)
            .map(|regex| format!(", {regex},"))
            .unwrap_or(",".into());
        let sharing = counted(group.students.len(), "student");
        Some(format!(
            "{}: {sharing} share one wrong {what}{language} against {right} with the reference's; \
             the key may be wrong",
            self.problem.id()
        ))
    }
}

fn mean(scores: impl Iterator<Item = f64>) -> Option<f64> {
    let (count, total) =
        scores.fold((0.0, 0.0), |(count, total), score| (count + 1.0, total + score));
    (count > 0.0).then(|| (total / count * 100.0_f64).round() / 100.0)
}
