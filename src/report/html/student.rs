//! `students/<student>.html`.

use askama::Template;

use super::exhibit::{Exhibit, Room};
use super::given::Given;
use super::graded::GradedView;
use super::passage::PassageView;
use super::{Pages, out_of, points, prose};
use crate::grade::class::StudentResult;
use crate::grade::result::ProblemResult;
use crate::grade::whereabouts::Passage;
use crate::grade::{Grade, Problem, Verdict};
use crate::intake::Ungraded;
use crate::text::Excerpt;
use crate::text::wording::signed;
use crate::{formats, limits};

#[derive(Template)]
#[template(path = "student.html")]
struct Page<'a> {
    title: &'a str,
    result: &'a StudentResult,
    total: String,
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    /// Its place in the set, from one.
    number: usize,
    problem: &'a Problem,
    given: Option<&'a Given>,
    file: Option<&'a str>,
    grade: &'a Grade,
    score: String,
    is_confirmed: bool,
    /// What the engine did not read is then of no concern.
    is_read_by_hand: bool,
    /// What the student handed in, where no reading of it is shown.
    texts: Vec<PassageView>,
    pictures: Vec<Exhibit<'a>>,
    graded: GradedView<'a>,
}

impl Pages<'_> {
    pub(crate) fn student(&self, student: &StudentResult) -> askama::Result<String> {
        let room = &mut Room(limits::STUDENT_PAGE_BYTES);
        let sections = (0..student.problems.len()).map(|index| self.section(student, index, room));
        Page {
            title: self.set.title(),
            result: student,
            total: out_of(Some(student.score_so_far()), self.set.max_score()),
            sections: sections.collect(),
        }
        .render()
    }

    fn section<'a>(
        &'a self,
        student: &'a StudentResult,
        index: usize,
        room: &mut Room,
    ) -> Section<'a> {
        let (problem, result) = (&self.set.problems()[index], &student.problems[index]);
        let ProblemResult { grade, whereabouts, .. } = result;
        let graded = GradedView::of(result, self);
        let passages = if graded.shows_the_work() { &[][..] } else { &whereabouts.passages };
        let text = |Passage { excerpt, taken, .. }: &Passage| {
            let is_prose = |it: &&Excerpt| !formats::is_data(&it.document.text) && !it.is_empty();
            Some(PassageView::of(excerpt.as_ref().filter(is_prose)?, taken))
        };
        let picture = |passage: &Passage| {
            Exhibit::of_picture(student.files.iter().find(|it| it.path == passage.path)?, room)
        };
        Section {
            number: index + 1,
            problem,
            given: self.givens[index].as_ref(),
            file: result.file.as_deref(),
            grade,
            score: out_of(grade.score, problem.points()),
            is_confirmed: result.decision().is_some_and(|it| it.is_confirmed)
                && !result.is_waiting(),
            is_read_by_hand: problem.question.is_manual()
                || result.decided.is_some() && !result.is_waiting(),
            texts: passages.iter().filter_map(text).collect(),
            pictures: passages
                .iter()
                .filter(|it| it.excerpt.is_none())
                .filter_map(picture)
                .collect(),
            graded,
        }
    }
}

impl Page<'_> {
    /// What went wrong, then what is missing, then what has full marks.
    fn in_reading_order(&self) -> Vec<&Section<'_>> {
        let mut sections = Vec::from_iter(&self.sections);
        sections.sort_by_key(|Section { grade, problem, .. }| {
            (grade.score >= Some(problem.points()), grade.verdict == Verdict::Missing)
        });
        sections
    }

    /// Once the teacher has been through the files, none is left that nobody has read.
    fn ungraded(&self) -> Vec<&Ungraded> {
        let unmatched = self.result.unmatched.iter().filter(|_| !self.result.was_looked_at());
        unmatched.chain(&self.result.set_aside).collect()
    }

    /// Each line of the sum, if the total is more than the problems' scores.
    fn sum(&self) -> Vec<(String, String)> {
        let lines = super::total_lines(self.result);
        let earned = (!lines.is_empty()).then(|| ("Problems".into(), points(self.result.earned())));
        let others = lines.into_iter().map(|(label, points)| (label, signed(points)));
        earned.into_iter().chain(others).collect()
    }
}

impl Section<'_> {
    /// Why the score is unconfirmed, unless the feedback has just said so.
    fn doubt(&self) -> Option<&str> {
        let reason = self.grade.unconfirmed.as_deref()?;
        Some(if self.grade.feedback.iter().any(|it| it.starts_with(reason)) { "" } else { reason })
    }
}
