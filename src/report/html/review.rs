//! `review/<student>.html`, for the teacher only: each of one student's answers that waits for a
//! decision or has one, beside the work that it is about.

use std::collections::BTreeSet;

use askama::Template;

use super::exhibit::{Exhibit, Room};
use super::given::Given;
use super::graded::GradedView;
use super::passage::PassageView;
use super::{Folder, Pages, out_of, prose};
use crate::grade::class::{Cell, Decision, Row, Summary};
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
    answers: Vec<Item<'a>>,
}

struct Shown<'a> {
    number: FileNumber,
    name: &'a str,
    /// `None` if an earlier card has it.
    exhibit: Option<Exhibit<'a>>,
}

/// A file's place among its student's.
type FileNumber = usize;

/// One answer, with the form for its decision.
struct Item<'a> {
    cell: Cell<'a>,
    given: Option<&'a Given>,
    /// The engine's grade, or its suggestion.
    reading: Option<(&'a ProblemResult, GradedView<'a>)>,
    /// Where an override already names this answer.
    line: Option<usize>,
    key: &'a str,
    /// The present one, which the form starts from.
    decision: Decision,
    /// The next student whose answer to this problem waits.
    next: Option<Link<'a>>,
}

impl Pages<'_> {
    pub(crate) fn review(&self, summary: &Summary, row: Row) -> askama::Result<String> {
        let files = &summary.students[row.0].files;
        let (mut cards, mut shown) = (Vec::<Card>::new(), BTreeSet::new());
        let room = &mut Room(limits::REVIEW_PAGE_BYTES);
        for cell in summary.cells_of(row).filter(|cell| cell.result.concerns_the_teacher()) {
            let (passages, numbers) =
                (passages_of(cell.result, files), files_of(cell.result, files));
            let item = self.item(cell, summary);
            // One scan of three answers is shown once.
            let has_same_work = |card: &&mut Card| {
                card.passages.len() + passages.len() == 0
                    && card.files.iter().map(|it| it.number).eq(numbers.iter().copied())
            };
            if let Some(card) = cards.iter_mut().find(has_same_work) {
                card.answers.push(item);
                continue;
            }
            let show = |number: FileNumber| {
                let exhibit = shown.insert(number).then(|| Exhibit::of(&files[number], self, room));
                Shown { number, name: &files[number].name, exhibit }
            };
            let files = numbers.into_iter().map(show).collect();
            cards.push(Card { passages, files, answers: vec![item] });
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

    fn item<'a>(&'a self, cell: Cell<'a>, summary: &Summary<'a>) -> Item<'a> {
        let Cell { result, index, .. } = cell;
        let decision = result.decision().cloned().unwrap_or_default();
        let engines = match &result.decided {
            Some(decided) if decision.own_score.is_some() => &decided.undecided,
            _ => result,
        };
        let graded = engines.suggestion.as_deref().or(engines.grade.score.map(|_| engines));
        let waits = |row: &Row| summary.students[row.0].problems[index.0].is_waiting();
        Item {
            cell,
            given: self.givens[index.0].as_ref(),
            reading: graded.map(|it| (it, GradedView::of(it, self))),
            line: summary.override_line(&cell),
            key: summary.key_of(index),
            decision,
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

impl Item<'_> {
    /// The lines that every override for this answer begins with.
    fn opening(&self) -> String {
        let Cell { student, problem, result, .. } = self.cell;
        let [student, problem] = [student, problem.id()].map(one_line_string);
        let fingerprint = result.whereabouts.fingerprint();
        format!(
            "[[override]]\nstudent = {student}\nproblem = {problem}\n\
             fingerprint = \"{fingerprint}\"\nkey = \"{}\"\n",
            self.key
        )
    }

    /// Whether the form starts with the engine's grade confirmed.
    fn lets_it_stand(&self) -> bool {
        let Decision { is_confirmed, own_score, transcription, .. } = &self.decision;
        own_score.is_none() && (*is_confirmed || transcription.is_none())
    }

    /// A rubric that only adds points counts up from nothing.
    fn counts_up(&self) -> bool {
        let rubric = &self.cell.problem.rubric;
        rubric.iter().all(|it| it.points >= 0.0) && rubric.iter().any(|it| it.points > 0.0)
    }

    fn has_full_marks(&self) -> bool {
        self.decision.own_score.is_some_and(|it| it.typed.is_none())
            && self.decision.remarks.is_empty()
    }

    fn typed_score(&self) -> String {
        self.decision.own_score.and_then(|it| it.typed).map(|it| it.to_string()).unwrap_or_default()
    }

    fn score(&self, result: &ProblemResult) -> String {
        out_of(result.grade.score, self.cell.problem.points())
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
