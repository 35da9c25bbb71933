//! A whole course goes from a download to its gradebooks. Each answer's grade is known from grading
//! it alone, which other properties vouch for. Every file that is written must carry it faithfully.

mod autograders;
mod deciding;
mod gradebooks;
mod pages;
mod regrading;
mod students;
mod summary;

use arbitrary::Unstructured;
use toml::{Table, Value};

use super::{Checked, ensure, granted};
use crate::grade::class::Overrides;
use crate::grade::{Grade, Grader, ProblemSet, Verdict};
use crate::harness::course::{self, Course, KEY_FILES, Platform, RUBRIC, Student, Work};
use crate::harness::generate::pick;
use crate::harness::scratch::Scratch;
use crate::intake::{self, Given, Plan};
use crate::report::class_folder::ClassFolder;
use crate::report::zip_file::{Member, pack};

const MOODLE_HEADINGS: &str =
    "Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments";

/// A course on the disk.
struct Run {
    course: Course,
    scratch: Scratch,
    grader: Grader,
}

/// What the teacher does once the course is graded.
type Sequel = fn(&mut Unstructured, &mut Run) -> Checked;

/// What one student's reports must say.
struct Row<'a> {
    student: &'a Student,
    cells: Vec<Cell>,
    is_late: bool,
    /// The share that lateness takes off.
    late_share: f64,
    adjustments: Vec<f64>,
}

struct Cell {
    /// What is graded: the transcription, if there is one.
    work: Work,
    verdict: Verdict,
    score: Option<f64>,
    /// Before any score of the teacher's own.
    engine_score: Option<f64>,
    is_unconfirmed: bool,
    /// The grade of the answer alone. `None` if nothing was handed in.
    alone: Option<Grade>,
    is_overridden: bool,
    /// The remarks', and the override's own.
    comments: Vec<&'static str>,
}

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let course = course::generate(choices);
    let files = String::from_iter(course.download().iter().map(|it| format!("{it:?}\n")));
    let listing = format!("{}\n{}\n{files}", course.set(), course.decision_blocks().concat());
    let [one, other]: [Sequel; 2] = match course.platform {
        Platform::Folders => [gradebooks::check_canvas, gradebooks::check_moodle],
        Platform::Canvas => [gradebooks::check_canvas; 2],
        Platform::Moodle => [gradebooks::check_moodle; 2],
    };
    let next = pick(choices, &[one, other, regrading::check, autograders::check, deciding::check]);
    let outcome = Run::new(course).and_then(|mut run| {
        run.grade()?;
        run.check_reports(&run.rows())?;
        next(choices, &mut run)
    });
    outcome.map_err(|fault| format!("{fault}\nThe set, the overrides and the files:\n{listing}"))
}

impl Run {
    fn new(course: Course) -> Result<Self, String> {
        let scratch = Scratch::new()?;
        KEY_FILES.iter().try_for_each(|(name, text)| scratch.write(name, text).map(drop))?;
        let set = granted(ProblemSet::load(scratch.write("problems.toml", course.set())?))?;
        Ok(Self { course, scratch, grader: granted(Grader::new(set))? })
    }

    fn plan(&self, grader: &Grader) -> Result<Plan, String> {
        let Self { course, scratch, .. } = self;
        let members = course.download().into_iter().map(|(name, text)| Member::new(name, text));
        let download = scratch.write("download.zip", granted(pack(&Vec::from_iter(members)))?)?;
        let roster = match course.platform {
            Platform::Moodle => course.worksheet(MOODLE_HEADINGS, "10.00", ""),
            Platform::Canvas | Platform::Folders => course.gradebook("20.00"),
        };
        let roster = course.has_roster.then(|| scratch.write("roster.csv", roster)).transpose()?;
        let given = Given { roster: roster.as_deref(), ..Given::default() };
        granted(intake::plan_class(&download, &given, grader))
    }

    fn grade(&self) -> Checked {
        self.grade_into("out")
    }

    /// As `nerode grade` does.
    fn grade_into(&self, folder: &str) -> Checked {
        let Self { course, scratch, grader } = self;
        let overrides = scratch.write("overrides.toml", course.decision_blocks().concat())?;
        let overrides = granted(Overrides::load(&overrides, grader.set()))?;
        let root = scratch.path(folder);
        let folder = ClassFolder {
            root: &root,
            inputs: &[],
            accepts_suggestions: false,
            has_pages: true,
            rivals: &[],
        };
        granted(folder.fill(grader, self.plan(grader)?, overrides, || {}, |_| ()))
    }

    /// In the order of the course.
    fn rows(&self) -> Vec<Row<'_>> {
        (0..self.course.students.len()).map(|at| self.row(at)).collect()
    }

    fn row(&self, at: usize) -> Row<'_> {
        let (course, student) = (&self.course, &self.course.students[at]);
        let adjustments = || course.adjustments.iter().filter(|it| it.student == at);
        let is_said = |late| adjustments().any(|it| it.is_late == Some(late));
        let is_marked =
            course.platform == Platform::Canvas && student.is_late && !student.is_absent();
        let is_late = (is_marked || is_said(true)) && !is_said(false);
        Row {
            student,
            cells: (0..3).map(|problem| self.cell(at, problem)).collect(),
            is_late,
            late_share: if is_late { course.late_penalty } else { 0.0 },
            adjustments: adjustments().map(|it| it.points).collect(),
        }
    }

    fn cell(&self, student: usize, at: usize) -> Cell {
        let (course, problem) = (&self.course, &self.course.problems[at]);
        let decision = course.overrides.iter().find(|it| (it.student, it.problem) == (student, at));
        let transcription = decision.and_then(|it| it.transcription);
        let work = transcription.unwrap_or(course.students[student].work[at]);
        let alone = work.content().and_then(|text| self.grader.grade(problem.id, text));
        let own_score = decision.and_then(|it| it.own_score(problem.points));
        let (verdict, engine_score) = match (work, &alone) {
            (Work::Unreadable, _) => (Verdict::Unreadable, Some(0.0)),
            (Work::Scan, _) if own_score.is_some() => (Verdict::Scored, None),
            (Work::Scan, _) => (Verdict::NeedsReview, None),
            (_, Some(grade)) => (grade.verdict, grade.score),
            (_, None) => (Verdict::Missing, Some(0.0)),
        };
        let is_settled = own_score.is_some() || decision.is_some_and(|it| it.is_confirmed);
        let remarks = decision.and_then(|it| it.remarks).unwrap_or_default().iter();
        let comments = remarks.map(|&at| RUBRIC[at].2).chain(decision.and_then(|it| it.comment));
        Cell {
            work,
            verdict,
            score: own_score.or(engine_score),
            engine_score,
            is_unconfirmed: verdict == Verdict::Unreadable && !is_settled,
            alone,
            is_overridden: decision.is_some(),
            comments: comments.collect(),
        }
    }

    fn check_reports(&self, rows: &[Row]) -> Checked {
        let summary = self.table("summary.toml")?;
        summary::check(self, &summary, rows)?;
        gradebooks::check_own(self, rows)?;
        let mut reports = Vec::new();
        for row in rows {
            let report = report_of(&summary, row.student)?;
            let in_report = |fault| format!("in {report}, {fault}");
            students::check(self, &report, row).map_err(in_report)?;
            pages::check_student(self, &report, row).map_err(in_report)?;
            reports.push(report);
        }
        pages::check_class(self, &reports, rows)
    }

    fn table(&self, report: &str) -> Result<Table, String> {
        granted(self.scratch.read(&format!("out/{report}"))?.parse())
    }
}

impl Row<'_> {
    fn total(&self) -> Option<f64> {
        self.cells.iter().all(|cell| cell.score.is_some()).then(|| self.so_far())
    }

    fn so_far(&self) -> f64 {
        self.earned() + self.late_points() + self.adjusted_by()
    }

    fn earned(&self) -> f64 {
        self.cells.iter().filter_map(|cell| cell.score).sum()
    }

    /// To two places.
    fn late_points(&self) -> f64 {
        (-100.0 * self.late_share * ((self.earned() * 1e4).round() / 1e4)).round() / 100.0
    }

    fn adjusted_by(&self) -> f64 {
        self.adjustments.iter().sum()
    }
}

/// The summary's entry for a student.
fn entry_of<'a>(summary: &'a Table, student: &Student) -> Result<&'a Table, String> {
    let is_theirs = |entry: &&Table| text(entry, "student") == student.name;
    tables(summary, "student")
        .find(is_theirs)
        .ok_or_else(|| format!("{} is not listed", student.name))
}

fn report_of(summary: &Table, student: &Student) -> Result<String, String> {
    Ok(text(entry_of(summary, student)?, "report").into())
}

fn list<'a>(table: &'a Table, key: &str) -> &'a [Value] {
    table.get(key).and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

fn tables<'a>(table: &'a Table, key: &str) -> impl Iterator<Item = &'a Table> + use<'a> {
    list(table, key).iter().filter_map(Value::as_table)
}

fn texts<'a>(table: &'a Table, key: &str) -> Vec<&'a str> {
    list(table, key).iter().filter_map(Value::as_str).collect()
}

fn text<'a>(table: &'a Table, key: &str) -> &'a str {
    table.get(key).and_then(Value::as_str).unwrap_or_default()
}

fn number(table: &Table, key: &str) -> Option<f64> {
    table.get(key).and_then(|it| it.as_float().or(it.as_integer().map(|it| it as f64)))
}

/// Scores are kept to four places.
const EXACT: f64 = 1.01e-4;

/// Means, pages and gradebooks have two.
const ROUNDED: f64 = 0.005 + EXACT;

fn is_near(found: Option<f64>, wanted: Option<f64>, margin: f64) -> bool {
    found.zip(wanted).map_or(found == wanted, |(found, wanted)| (found - wanted).abs() <= margin)
}

fn check_number(table: &Table, key: &str, wanted: Option<f64>, margin: f64) -> Checked {
    let found = number(table, key);
    ensure!(is_near(found, wanted, margin), "`{key}` is {found:?}, and not {wanted:?}:\n{table}");
    Ok(())
}
