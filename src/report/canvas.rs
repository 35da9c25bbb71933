//! The CSV that Canvas's gradebook imports. A blank cell erases a grade and a missing row leaves
//! it, so a student whose grade is not to be touched gets no row.

use std::collections::BTreeMap;

use super::gradebook::{text_cell, to_csv, typed_number};
use super::stored::{StoredClass, StoredError, StoredStudent};
use crate::intake::{Platform, Roster};
use crate::text::wording::{counted, listed};
use crate::text::{ReadError, excerpt};

const EXCUSED: &str = "EX";

pub(crate) struct Request<'a> {
    /// `None` leaves it to the set's title.
    pub(crate) assignment: Option<&'a str>,
    pub(crate) gradebook: Option<Column<'a>>,
    pub(crate) skips_absent: bool,
}

/// One assignment in Canvas's own export.
pub(crate) struct Column<'a> {
    gradebook: &'a Roster,
    at: usize,
}

impl<'a> Column<'a> {
    /// By the heading that was given, or else by the set's title, or else the only one.
    pub(crate) fn find(
        gradebook: &'a Roster,
        heading: Option<&str>,
        title: &str,
    ) -> Result<Self, ReadError> {
        let all: Vec<(usize, &str)> = gradebook.assignments().collect();
        let wanted = heading.unwrap_or(title);
        let named: Vec<_> = all.iter().filter(|(_, known)| is_called(known, wanted)).collect();
        match (&named[..], &all[..]) {
            ([(at, _)], _) => Ok(Self { gradebook, at: *at }),
            ([], [(at, _)]) if heading.is_none() => Ok(Self { gradebook, at: *at }),
            (_, []) => Err(ReadError::malformed(
                "it has no assignment's column; export it again from Canvas's gradebook",
            )),
            _ => Err(ReadError::malformed(format!(
                "\"{wanted}\" does not name one assignment; give --assignment one of {}",
                listed(all.iter().map(|(_, heading)| format!("\"{heading}\"")))
            ))),
        }
    }

    fn heading(&self) -> &'a str {
        self.gradebook.header[self.at].trim()
    }

    /// As a number, and as it is written.
    fn points(&self) -> Option<(f64, &'a str)> {
        let mut cells = self.gradebook.remarks.iter().filter_map(|row| row.get(self.at));
        cells.find_map(|cell| Some((typed_number(cell).filter(|&it| it > 0.0)?, cell.trim())))
    }
}

fn is_called(heading: &str, wanted: &str) -> bool {
    heading == wanted.trim() || Roster::title_of(heading).eq_ignore_ascii_case(wanted.trim())
}

/// What the teacher is told about, each with the students that it concerns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Case {
    AwaitsReview,
    NotInGradebook,
    NoId,
    ExcusedSomewhere,
    KeepsGrade,
    Skipped,
    Zero,
    Regraded,
}

/// A student's place in Canvas.
struct Seat<'a> {
    id: Option<&'a str>,
    /// The assignment's cell, as far as it is known.
    present: &'a str,
}

/// The file, and warnings. Canvas matches rows by `ID`, and the columns' order matters.
pub(crate) fn render(
    class: &StoredClass,
    request: &Request,
) -> Result<(Vec<u8>, Vec<String>), StoredError> {
    let column = request.gradebook.as_ref();
    let heading = column.map(Column::heading).or(request.assignment).unwrap_or(&class.problem_set);
    let points = column.and_then(Column::points);
    let seats = seats(class, column, heading);
    check_ids(class, &seats)?;

    let possible = points.map_or(class.max_score.to_string(), |(_, written)| written.into());
    let mut rows = vec![
        vec!["Student".into(), "ID".into(), "Section".into(), text_cell(heading)],
        vec!["Points Possible".into(), String::new(), String::new(), possible],
    ];
    let mut cases: BTreeMap<Case, Vec<&str>> = BTreeMap::new();
    for (student, seat) in class.students.iter().zip(&seats) {
        let mut note = |case| cases.entry(case).or_default().push(&student.student);
        let Some(Seat { id, present }) = seat else {
            note(Case::NotInGradebook);
            continue;
        };
        let is_absent = class.has_no_files(student)?;
        let is_unnamed = column.is_none() && request.assignment.is_none();
        let cell = match student.score {
            _ if present.eq_ignore_ascii_case(EXCUSED) => Ok(EXCUSED.into()),
            None => Err(Case::AwaitsReview),
            _ if is_absent && !present.is_empty() => Err(Case::KeepsGrade),
            _ if is_absent && request.skips_absent => Err(Case::Skipped),
            _ if is_absent && is_unnamed && is_ever_excused(student) => Err(Case::ExcusedSomewhere),
            Some(score) => Ok(scaled(score, class.max_score, points)),
        };
        let Ok(cell) = cell.map_err(&mut note) else { continue };
        let is_changed = !present.is_empty() && typed_number(present) != typed_number(&cell);
        let noted = [
            (id.is_none(), Case::NoId),
            (is_absent && cell != EXCUSED, Case::Zero),
            (is_changed, Case::Regraded),
        ];
        noted.into_iter().filter(|&(holds, _)| holds).for_each(|(_, case)| note(case));
        let id = id.unwrap_or_default().into();
        rows.push(vec![text_cell(&student.student), id, String::new(), cell]);
    }
    let warnings = cases.into_iter().map(|(case, students)| warning(case, &students));
    let is_guessed = request.assignment.is_none() && !is_called(heading, &class.problem_set);
    let guess = is_guessed.then(|| {
        format!(
            "the grades of \"{}\" go to \"{heading}\", the gradebook's only assignment; \
             --assignment confirms it",
            class.problem_set
        )
    });
    let general = guess.into_iter().chain(scale_warning(class, column, heading));
    Ok((to_csv(rows), general.chain(warnings).collect()))
}

/// `None` for a student whom the gradebook lacks.
fn seats<'a>(
    class: &'a StoredClass,
    column: Option<&Column<'a>>,
    heading: &str,
) -> Vec<Option<Seat<'a>>> {
    let Some(&Column { gradebook, at }) = column else {
        let seat = |student: &'a StoredStudent| {
            let cell = student.gradebook.iter().find(|(known, _)| is_called(known, heading));
            let id = student.id_on(Platform::Canvas);
            let id = id.filter(|id| id.bytes().all(|byte| byte.is_ascii_digit()));
            Some(Seat { id, present: cell.map_or("", |(_, cell)| cell) })
        };
        return class.students.iter().map(seat).collect();
    };
    let rows = class.rows_in(gradebook, Platform::Canvas).into_iter();
    let seat = |row: usize| Seat { id: gradebook.id(row), present: gradebook.cell(row, at) };
    rows.map(|rows| rows.first().copied().map(seat)).collect()
}

fn check_ids(class: &StoredClass, seats: &[Option<Seat>]) -> Result<(), StoredError> {
    let mut holders: BTreeMap<&str, &str> = BTreeMap::new();
    for (student, seat) in class.students.iter().zip(seats) {
        let name = student.student.as_str();
        let own_id = student.platform_id.as_deref();
        let own_id = own_id.filter(|_| student.platform == Some(Platform::Canvas));
        if own_id.is_some_and(|id| name == "anon" || name == format!("anon ({id})")) {
            return Err(class.fault(
                "the download is anonymous, and Canvas cannot match its ids; turn anonymous \
                 grading off, download again and grade that",
            ));
        }
        if let Some(id) = own_id.or(seat.as_ref().and_then(|seat| seat.id))
            && let Some(other) = holders.insert(id, name)
        {
            return Err(class.fault(format!(
                "{other} and {name} both have the id {id}, so one would get the other's grade; \
                 name their files alike, or grade with another --layout"
            )));
        }
    }
    Ok(())
}

fn is_ever_excused(student: &StoredStudent) -> bool {
    student.gradebook.values().any(|cell| cell.eq_ignore_ascii_case(EXCUSED))
}

fn scaled(score: f64, max_score: f64, points: Option<(f64, &str)>) -> String {
    match points.filter(|_| max_score > 0.0) {
        None => score.to_string(),
        Some((points, written)) => {
            let number = ((score * points / max_score * 100.0).round() / 100.0).to_string();
            if written.contains('.') || !written.contains(',') {
                number
            } else {
                number.replace('.', ",")
            }
        }
    }
}

fn scale_warning(class: &StoredClass, column: Option<&Column>, heading: &str) -> Option<String> {
    let most = class.max_score;
    match column.map(Column::points) {
        Some(Some((points, _))) => (points != most).then(|| {
            format!("the set is worth {most} and \"{heading}\" {points}, so the scores were scaled")
        }),
        Some(None) => Some(format!(
            "the gradebook gives \"{heading}\" no points, so the scores are unscaled, out of {most}"
        )),
        None => Some(format!(
            "the scores are unscaled, out of {most}, and Canvas posts them as they are; to scale \
             them to the assignment's points, add --gradebook"
        )),
    }
}

fn warning(case: Case, students: &[&str]) -> String {
    let (count, named) = (counted(students.len(), "student"), excerpt(&students.join(", ")));
    let what = match case {
        Case::AwaitsReview => format!("no row for {count} with an answer that needs review"),
        Case::NotInGradebook => format!("no row for {count} not found in the gradebook"),
        Case::NoId => format!("no Canvas id for {count}, so Canvas will ask whose row it is"),
        Case::ExcusedSomewhere => format!(
            "no row for {count} with no files and an excuse in the roster; name the assignment \
             with --assignment"
        ),
        Case::KeepsGrade => format!("no row for {count} with no files and a grade already"),
        Case::Skipped => format!("no row for {count} with no files"),
        Case::Zero => format!(
            "a zero for {count} with no files, which is wrong for a group assignment; \
             --skip-absent leaves them out"
        ),
        Case::Regraded => format!("another grade than the present one for {count}"),
    };
    format!("{what} ({named})")
}
