//! `index.html`, for the teacher only.

use askama::Template;
use rayon::prelude::*;

use super::diagrams::Figure;
use super::{Folder, Pages, out_of, points, prose, total_lines};
use crate::formats::Machine;
use crate::grade::Verdict;
use crate::grade::class::{Cell, Decision, Group, ProblemSummary, Row, Summary};
use crate::intake::ProblemIndex;
use crate::limits;
use crate::text::excerpt;
use crate::text::wording::{counted, listed, signed, word};

/// `summary.toml` has every student of a group.
const MOST_NAMED_STUDENTS: usize = 60;

const BINS: usize = 10;

#[derive(Template)]
#[template(path = "class.html")]
struct Page<'a> {
    summary: &'a Summary<'a>,
    pages: &'a Pages<'a>,
    bins: Vec<Bin>,
    groups: Vec<Vec<GroupView<'a>>>,
}

struct Bin {
    label: String,
    count: usize,
    /// As a percentage of the tallest.
    height: usize,
}

struct GroupView<'a> {
    group: &'a Group<'a>,
    heading: String,
    words: Vec<String>,
    figure: Option<Figure>,
}

/// A row of the table of decisions.
struct Made<'a> {
    address: String,
    student: &'a str,
    /// A problem's id, or "total".
    subject: &'a str,
    score: String,
    what: String,
}

impl Pages<'_> {
    pub(crate) fn class(&self, summary: &Summary) -> askama::Result<String> {
        let groups = summary.problems.par_iter().map(|each| {
            each.groups.par_iter().take(limits::SHOWN_GROUPS).map(|it| view(it, self)).collect()
        });
        Page { summary, pages: self, bins: histogram(summary), groups: groups.collect() }.render()
    }
}

fn histogram(summary: &Summary) -> Vec<Bin> {
    let mut counts = [0; BINS];
    for score in summary.students.iter().filter_map(|student| student.score()) {
        counts[((score * BINS as f64 / summary.set.max_score()) as usize).min(BINS - 1)] += 1;
    }
    let tallest = counts.into_iter().max().unwrap_or(0).max(1);
    let bin = |(at, count): (usize, usize)| Bin {
        label: format!("{}%", at * 100 / BINS),
        count,
        height: count * 100 / tallest,
    };
    counts.into_iter().enumerate().map(bin).collect()
}

fn view<'a>(group: &'a Group<'a>, pages: &Pages) -> GroupView<'a> {
    let scores = match [group.lowest_score, group.highest_score].map(points) {
        [lowest, highest] if lowest == highest => highest,
        [lowest, highest] => format!("{lowest} to {highest}"),
    };
    let rejected = group.should_accept.map(|least| format!("wrongly rejects {}", word(least)));
    let accepted = group.should_reject.map(|least| format!("wrongly accepts {}", word(least)));
    // The trap state and its edges would only clutter the picture.
    let trimmed = group
        .dfa
        .filter(|dfa| dfa.state_count() <= limits::DRAWN_GROUP_STATES)
        .map(|dfa| dfa.to_nfa().trimmed())
        .filter(|nfa| nfa.state_count() > 0);
    GroupView {
        group,
        heading: format!("{}, scored {scores}", counted(group.students.len(), "student")),
        words: rejected.into_iter().chain(accepted).collect(),
        figure: trimmed
            .and_then(|nfa| pages.diagrams.draw(&Machine::from(nfa), None))
            .map(|svg| Figure::of(&svg)),
    }
}

/// Such as `transcribed as a*; scored by hand, in place of 7.5`.
fn in_words(decision: &Decision) -> String {
    let Decision { transcription, is_confirmed, own_score, remarks, comment } = decision;
    let remarks = remarks.iter().map(|it| format!("{} ({})", it.id, signed(it.points)));
    let parts = [
        transcription.as_deref().map(str::trim).map(|text| match text.lines().count() {
            1 => format!("transcribed as `{}`", excerpt(text)),
            lines => format!("transcribed in {lines} lines"),
        }),
        is_confirmed.then(|| "confirmed".into()),
        own_score.map(|own| match own.replaced {
            Some(replaced) => format!("scored by hand, in place of {}", points(replaced)),
            None => "scored by hand".into(),
        }),
        Some(listed(remarks)).filter(|it| !it.is_empty()).map(|it| format!("remarks: {it}")),
        comment.as_ref().map(|comment| format!("“{comment}”")),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join("; ")
}

impl<'a> Page<'a> {
    /// Those that wait for some reason of their own.
    fn doubts(&self) -> Vec<Cell<'a>> {
        self.summary.cells().filter(|it| it.result.is_waiting() && !it.is_routine()).collect()
    }

    /// For each problem that a person scores, the answers that are still to be scored.
    fn routine(&self) -> Vec<Vec<Cell<'a>>> {
        let mut by_problem = vec![Vec::new(); self.summary.problems.len()];
        for cell in self.summary.cells().filter(Cell::is_routine) {
            by_problem[cell.index.0].push(cell);
        }
        by_problem.retain(|cells| !cells.is_empty());
        by_problem
    }

    fn has_notices(&self) -> bool {
        !self.summary.warnings.is_empty() || self.summary.in_other_dialect().next().is_some()
    }

    fn decisions(&self) -> Vec<Made<'a>> {
        let mut all = Vec::new();
        for (row, student) in self.summary.rows() {
            all.extend(self.summary.cells_of(row).filter_map(|cell| {
                Some(Made {
                    what: in_words(cell.result.decision()?),
                    address: self.link(&cell),
                    student: cell.student,
                    subject: cell.problem.id(),
                    score: out_of(cell.result.grade.score, cell.problem.points()),
                })
            }));
            all.extend(total_lines(student).into_iter().map(|(what, points)| Made {
                address: self.student_link(&row),
                student: &student.student,
                subject: "total",
                score: signed(points),
                what,
            }));
        }
        all
    }

    /// To the answer: on the review page if it waits or has a decision, else on the student's page.
    fn link(&self, cell: &Cell) -> String {
        self.answer_link(&cell.row, &cell.index.0)
    }

    fn answer_link(&self, row: &Row, index: &usize) -> String {
        let result = &self.summary.students[row.0].problems[*index];
        let folder = if result.concerns_the_teacher() { Folder::Review } else { Folder::Students };
        self.pages.link(folder, *row, Some(ProblemIndex(*index)))
    }

    fn student_link(&self, row: &Row) -> String {
        self.pages.link(Folder::Students, *row, None)
    }

    /// The first few members of a group, and how many more there are.
    fn named<'r>(&self, rows: &'r [Row]) -> (&'r [Row], usize) {
        let (named, others) = rows.split_at(rows.len().min(MOST_NAMED_STUDENTS));
        (named, others.len())
    }

    fn verdicts(&self, each: &ProblemSummary) -> Vec<(Verdict, usize)> {
        Verdict::ALL.into_iter().zip(each.counts).filter(|&(_, count)| count > 0).collect()
    }

    /// Those that some answer has.
    fn legend(&self) -> Vec<Verdict> {
        let occurs = |it: &Verdict| self.summary.problems.iter().any(|each| each.count(*it) > 0);
        Verdict::ALL.into_iter().filter(occurs).collect()
    }

    fn mean_percent(&self, each: &ProblemSummary) -> String {
        let share = each.mean_score.map(|mean| mean / each.problem.points());
        share.filter(|it| it.is_finite()).map_or("?".into(), |it| format!("{:.0}%", 100.0 * it))
    }

    fn count<T>(&self, items: &[T], noun: &str) -> String {
        counted(items.len(), noun)
    }

    fn score(&self, score: &Option<f64>) -> String {
        score.map_or("?".into(), points)
    }
}
