//! A graded class as a value. It is graded once, and a decision then updates only the answers and
//! totals that it names.

use rayon::prelude::*;

use super::{Decisions, Overrides, Pins, Row, StudentResult};
use crate::grade::Grader;
use crate::intake::{Account, Plan, Platform, ProblemIndex, StudentPlan, Ungraded};

pub(crate) struct Class<'a> {
    /// Sorted by name. A [`Row`] is a place in this list.
    pub(crate) students: Vec<StudentResult>,
    /// Files that belong to no student, and may be somebody's work.
    pub(super) strays: Vec<Ungraded>,
    /// Files that are known to be no answers, and belong to no student.
    pub(super) set_aside: Vec<Ungraded>,
    pub(super) decisions: Decisions<'a>,
    intake_warnings: Vec<String>,
}

impl<'a> Class<'a> {
    /// `on_student` gets each student as soon as their result is known, on any thread.
    pub(crate) fn grade<E: Send>(
        plan: Plan,
        decisions: Decisions<'a>,
        accepts_suggestions: bool,
        on_student: impl Fn(Row, &mut StudentResult) -> Result<(), E> + Sync,
    ) -> Result<Self, E> {
        let Plan { students, strays, set_aside, warnings, .. } = plan;
        let names = students.iter().map(|it| (&*it.student.name, id_of(&it.student.account)));
        let decisions = decisions.addressed(names);
        let grader = decisions.grader();
        let grade_one = |(row, plan): (usize, StudentPlan)| {
            let (row, mut student) = (Row(row), StudentResult::new(grader, plan));
            if accepts_suggestions {
                student = student.with_suggestions_taken();
            }
            for (index, result) in student.problems.iter_mut().enumerate() {
                decisions.apply(row, ProblemIndex(index), result);
            }
            student.adjust(decisions.on_total(row), grader.set());
            on_student(row, &mut student).map(|()| student)
        };
        let students = students.into_par_iter().enumerate().map(grade_one);
        let students = students.collect::<Result<_, E>>()?;
        Ok(Self { students, strays, set_aside, decisions, intake_warnings: warnings })
    }

    /// Puts these overrides in place of the present ones. Only a transcription is graded, and only
    /// the answers whose overrides differ are touched. Returns the students that those belong to.
    pub(crate) fn decide(&mut self, overrides: Overrides) -> Vec<Row> {
        let names = self.students.iter().map(|it| (&*it.student, id_of(&it.account)));
        let new = self.decisions.replaced(overrides, &self.students).addressed(names);
        let old = std::mem::replace(&mut self.decisions, new);
        let (new, mut touched) = (&self.decisions, Vec::new());
        for (row, student) in (0..).map(Row).zip(&mut self.students) {
            let adjustments = new.on_total(row);
            let mut is_touched = adjustments != student.adjustments;
            student.adjust(adjustments, new.grader().set());
            for (index, result) in (0..).map(ProblemIndex).zip(&mut student.problems) {
                let [before, after] =
                    [&old, new].map(|it| Vec::from_iter(it.on_answer(row, index)));
                let is_same = before.len() == after.len()
                    && before.iter().zip(&after).all(|(one, other)| one.is_same_as(other));
                if !is_same {
                    new.apply(row, index, result);
                    is_touched = true;
                }
            }
            touched.extend(is_touched.then_some(row));
        }
        touched
    }

    pub(crate) fn grader(&self) -> &'a Grader {
        self.decisions.grader()
    }

    /// For the next run.
    pub(crate) fn pins(&self) -> Pins {
        self.decisions.pins(&self.students)
    }

    /// Of the download, the decisions and the totals.
    pub(super) fn warnings(&self) -> Vec<String> {
        let knows_lateness = |student: &StudentResult| {
            student.account.as_ref().is_some_and(|it| it.platform == Some(Platform::Canvas))
                || student.adjustments.iter().any(|it| it.is_late.is_some())
        };
        let is_idle =
            self.grader().set().late_penalty > 0.0 && !self.students.iter().any(knows_lateness);
        let idle = is_idle.then(|| {
            "the set has a late_penalty, but only a Canvas download marks work as late; give each \
             late student an [[adjustment]] with `late = true`"
                .to_string()
        });
        let below_zero = self.students.iter().filter_map(|student| {
            let total = student.score().filter(|total| *total < 0.0)?;
            Some(format!("the adjustments bring the total of {} to {total}", student.student))
        });
        let of_decisions = self.decisions.warnings(&self.students);
        self.intake_warnings
            .iter()
            .cloned()
            .chain(of_decisions)
            .chain(idle)
            .chain(below_zero)
            .collect()
    }
}

fn id_of(account: &Option<Account>) -> Option<&str> {
    account.as_ref().map(|account| account.id.as_str())
}
