//! `review/<student>.html`, for the teacher only: each of one student's answers that waits for a
//! decision, beside the work that it is about.

use std::collections::BTreeSet;

use askama::Template;

use super::exhibit::{Exhibit, Room};
use super::given::Given;
use super::graded::GradedView;
use super::passage::PassageView;
use super::{Folder, Pages, out_of, prose};
use crate::grade::class::{Cell, Outcome, Row, Summary};
use crate::grade::result::ProblemResult;
use crate::grade::set::{AnswerKind, Question, Short};
use crate::grade::whereabouts::Passage;
use crate::intake::HandedIn;
use crate::report::page::task;
use crate::text::Excerpt;
use crate::text::document::Source;
use crate::text::toml_text::one_line_string;
use crate::text::wording::signed;
use crate::{formats, limits};

#[derive(Template)]
#[template(path = "review.html")]
struct Page<'a> {
    title: &'a str,
    student: &'a str,
    own_page: String,
    next: Option<Link<'a>>,
    cards: Vec<Card<'a>>,
    /// What no card shows whole.
    other_files: Vec<Exhibit<'a>>,
}

struct Link<'a> {
    address: String,
    student: &'a str,
}

/// Some work, and the answers that may lie in it.
struct Card<'a> {
    /// Each with its file's name.
    passages: Vec<(&'a str, PassageView)>,
    files: Vec<Shown<'a>>,
    answers: Vec<Waiting<'a>>,
}

struct Shown<'a> {
    number: FileNumber,
    name: &'a str,
    /// `None` if an earlier card has it.
    exhibit: Option<Exhibit<'a>>,
}

/// A file's place among its student's.
type FileNumber = usize;

struct Waiting<'a> {
    cell: Cell<'a>,
    given: Option<&'a Given>,
    /// The unconfirmed grade, or the suggestion.
    reading: Option<(&'a ProblemResult, GradedView<'a>)>,
    /// Where an override already names this answer.
    line: Option<usize>,
    /// For a decision that was made under another key: the present one's fingerprint.
    key: Option<&'a str>,
    /// The next student whose answer to this problem waits.
    next: Option<Link<'a>>,
}

impl Pages<'_> {
    pub(crate) fn review(&self, summary: &Summary, row: Row) -> askama::Result<String> {
        let files = &summary.students[row.0].files;
        let (mut cards, mut shown) = (Vec::<Card>::new(), BTreeSet::new());
        let room = &mut Room(limits::REVIEW_PAGE_BYTES);
        for cell in summary.cells_of(row).filter(|cell| cell.result.is_waiting()) {
            let (passages, numbers) =
                (passages_of(cell.result, files), files_of(cell.result, files));
            let waiting = self.waiting(cell, summary);
            // One scan of three answers is shown once.
            let has_same_work = |card: &&mut Card| {
                card.passages.len() + passages.len() == 0
                    && card.files.iter().map(|it| it.number).eq(numbers.iter().copied())
            };
            if let Some(card) = cards.iter_mut().find(has_same_work) {
                card.answers.push(waiting);
                continue;
            }
            let show = |number: FileNumber| {
                let exhibit = shown.insert(number).then(|| Exhibit::of(&files[number], self, room));
                Shown { number, name: &files[number].name, exhibit }
            };
            let files = numbers.into_iter().map(show).collect();
            cards.push(Card { passages, files, answers: vec![waiting] });
        }
        let others = files.iter().enumerate().filter(|(number, _)| !shown.contains(number));
        let waits = |row: &Row| summary.students[row.0].is_waiting();
        Page {
            title: self.set.title(),
            student: summary.name(row),
            own_page: self.link(Folder::Students, row, None),
            next: rows_after(row, summary).find(waits).map(|row| Link {
                address: self.link(Folder::Review, row, None),
                student: summary.name(row),
            }),
            cards,
            other_files: others.map(|(_, file)| Exhibit::of(file, self, room)).collect(),
        }
        .render()
    }

    fn waiting<'a>(&'a self, cell: Cell<'a>, summary: &Summary<'a>) -> Waiting<'a> {
        let Cell { result, index, .. } = cell;
        let graded = result.suggestion.as_deref().or(result.grade.score.map(|_| result));
        let waits = |row: &Row| summary.students[row.0].problems[index.0].is_waiting();
        let outcome = result.decided.as_ref().and_then(|it| it.outcomes.last());
        Waiting {
            cell,
            given: self.givens[index.0].as_ref(),
            reading: graded.map(|it| (it, GradedView::of(it, self))),
            line: summary.override_line(&cell),
            key: if let Some((Outcome::Questioned { key }, _)) = outcome {
                Some(key)
            } else {
                None
            },
            next: rows_after(cell.row, summary).find(waits).map(|row| Link {
                address: self.link(Folder::Review, row, Some(index)),
                student: summary.name(row),
            }),
        }
    }
}

fn rows_after(row: Row, summary: &Summary) -> impl Iterator<Item = Row> {
    (row.0 + 1..summary.students.len()).map(Row)
}

/// Whether the passage is text that a person would read. A scan is not, and neither is JFLAP's XML.
fn is_text(passage: &Passage) -> bool {
    passage.excerpt.as_ref().is_some_and(|it| !formats::is_data(&it.document.text))
}

fn passages_of<'a>(result: &ProblemResult, files: &'a [HandedIn]) -> Vec<(&'a str, PassageView)> {
    let view = |Passage { path, excerpt, taken }: &Passage| {
        let name = files.iter().find(|file| file.path == *path).map_or("", |file| &file.name);
        Some((name, PassageView::with_surroundings(excerpt.as_ref()?, taken)))
    };
    let passages = result.whereabouts.passages.iter().take(limits::FILES_FOR_A_PROBLEM);
    passages.filter(|it| is_text(it)).filter_map(view).collect()
}

/// The files to show whole, the likeliest first: the answer's own, those that it or its context
/// names, and those that may hold it.
fn files_of(result: &ProblemResult, files: &[HandedIn]) -> Vec<FileNumber> {
    let passages = &result.whereabouts.passages;
    let rank = |file: &HandedIn| {
        let mut own = passages.iter().filter(|passage| passage.path == file.path).peekable();
        let is_own = own.peek().is_some();
        // Word keeps its pictures inside the file.
        let holds_more = |passage: &Passage| {
            let has_pictures = |it: &Excerpt| it.document.source == Source::Word && it.has_image();
            !is_text(passage) || passage.excerpt.as_ref().is_some_and(has_pictures)
        };
        let name = file.name.rsplit('/').next().unwrap_or_default();
        let is_in = |passage: &Passage| {
            passage
                .excerpt
                .as_ref()
                .is_some_and(|it| it.document.text[it.range.clone()].contains(name))
        };
        let ranks = [
            own.any(holds_more),
            !is_own && passages.iter().any(is_in),
            result.whereabouts.elsewhere.contains(&file.path),
            !is_own && result.grade.unread.iter().any(|quotation| quotation.contains(name)),
        ];
        ranks.iter().position(|&holds| holds)
    };
    let ranked = files.iter().enumerate().filter_map(|(number, file)| Some((rank(file)?, number)));
    BTreeSet::from_iter(ranked).into_iter().map(|(_, number)| number).collect()
}

impl Waiting<'_> {
    /// The lines that every override for this answer begins with.
    fn opening(&self) -> String {
        let Cell { student, problem, result, .. } = self.cell;
        let [student, problem] = [student, problem.id()].map(one_line_string);
        let fingerprint = result.whereabouts.fingerprint();
        format!(
            "[[override]]\nstudent = {student}\nproblem = {problem}\n\
             fingerprint = \"{fingerprint}\"\n"
        )
    }

    /// What the engine would give without the teacher's decision.
    fn undecided(&self) -> Option<String> {
        let grade = &self.cell.result.decided.as_ref()?.undecided.grade;
        Some(format!("{}, {}", grade.verdict, out_of(grade.score, self.cell.problem.points())))
    }

    fn score(&self, result: &ProblemResult) -> String {
        out_of(result.grade.score, self.cell.problem.points())
    }

    /// The present override's own text, which a new one starts from.
    fn transcription(&self) -> &str {
        self.cell.result.decision().and_then(|it| it.transcription.as_deref()).unwrap_or_default()
    }

    /// How to type what the problem asks for.
    fn example(&self) -> String {
        let problem = self.cell.problem;
        let symbols = problem.notation.declared_symbols();
        let [a, b] = [0, 1].map(|at| symbols.iter().nth(at).unwrap_or(['a', 'b'][at]));
        match (&problem.question, problem.question.form().kind) {
            (Question::Short(Short::Words { .. }), _) => format!("in: {a}{b}, {b}\nout: ε, {a}"),
            (Question::Short(Short::Path { .. }), _) => "q0, q1, q1".into(),
            (Question::Short(_), _) => format!("ε, {a}, {a}{b}"),
            (_, AnswerKind::Grammar) => format!("S -> {a}S | {b}T\nT -> ε"),
            (_, AnswerKind::Regex) => format!("({a}|{b})*{b}"),
            _ => format!("state {a} {b}\n->p p q\n*q {{p,q}} -"),
        }
    }

    fn signed(&self, points: &f64) -> String {
        signed(*points)
    }
}
