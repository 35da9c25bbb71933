//! Where a class list's people, names and ids are. Headings help where they are known, and the
//! shape of the cells decides where they are not.

use std::collections::BTreeSet;

use crate::intake::Platform;
use crate::intake::words::{is_number, letters};
use crate::text::ReadError;
use crate::text::spreadsheet::Spreadsheet;

/// Headings by their letters alone, the preferred first.
const NAME_HEADINGS: &str = "student fullname studentname vollstandigername nomcomplet \
    nombrecompleto nomecompleto volledigenaam name nome nombre nom naam namn etudiant estudiante \
    alumno aluno studente 姓名 氏名 이름 фио";
const FIRST_NAME_HEADINGS: &str =
    "firstname givenname first vorname prenom nombre nome voornaam fornamn imie имя";
const LAST_NAME_HEADINGS: &str = "lastname surname familyname last nachname nomdefamille apellido \
    apellidos cognome sobrenome achternaam efternamn nazwisko фамилия nom name";
const ID_HEADINGS: &str = "id identifier identifiant identificador userid username studentid sid \
    sisloginid login orgdefinedid matrikelnummer matricule matricula 学号";

/// Titles take a few lines, not pages.
const MOST_TITLE_ROWS: usize = 20;

pub(crate) struct Roster {
    /// Empty if there is none.
    pub(crate) header: Vec<String>,
    /// Rows between the header and the first person, such as Canvas's points.
    pub(crate) remarks: Vec<Vec<String>>,
    pub(crate) people: Vec<Vec<String>>,
    pub(crate) warning: Option<String>,
    /// Whose export it is.
    pub(super) platform: Option<Platform>,
    /// One column, or the first names and the last names.
    pub(super) name_columns: Vec<usize>,
    pub(super) id_column: Option<usize>,
}

impl Roster {
    pub(crate) fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        let Spreadsheet { mut rows, warning } = Spreadsheet::read(bytes)?;
        let header = take_header(&mut rows);
        let headed = |headings: &str| {
            headings.split(' ').find_map(|word| header.iter().position(|it| letters(it) == word))
        };
        // A row without an id, above the first that has one, is about the columns.
        let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        let is_person = |row: &Vec<String>| match headed(ID_HEADINGS) {
            Some(column) => !cell(row, column).is_empty(),
            None => letters(cell(row, 0)) != "pointspossible",
        };
        let remarks: Vec<_> = rows.drain(..rows.iter().position(is_person).unwrap_or(0)).collect();
        if rows.is_empty() {
            return Err(ReadError::malformed(
                "it lists nobody; give it a column headed `student`, `name` or `id`",
            ));
        }

        let cells = |column: usize| rows.iter().map(move |row| cell(row, column));
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let is_id = |&column: &usize| {
            cells(column).all(|it| has_digit(it) && !it.contains('@'))
                && BTreeSet::from_iter(cells(column)).len() == rows.len()
        };
        let is_name = |&column: &usize| {
            cells(column).all(|it| it.contains(char::is_alphabetic) && !it.contains('@'))
        };
        let prefixes = BTreeSet::from_iter(cells(0).map(|it| split_number(it).0));
        let is_worksheet = width > 2
            && is_id(&0)
            && headed(NAME_HEADINGS) != Some(0)
            && matches!(Vec::from_iter(prefixes)[..], [prefix] if is_participant(prefix));
        let id_column =
            if is_worksheet { Some(0) } else { headed(ID_HEADINGS).or((0..width).find(is_id)) };

        let parted = headed(FIRST_NAME_HEADINGS).zip(headed(LAST_NAME_HEADINGS));
        let mut unheaded = (0..width).filter(|&it| Some(it) != id_column).filter(is_name);
        let name_columns = match (parted, headed(NAME_HEADINGS), unheaded.next()) {
            (Some((first, last)), ..) if first != last => vec![first, last],
            (_, Some(column), _) => vec![column],
            (.., Some(column)) => {
                let is_one_word =
                    cells(column).all(|it| letters(it).is_ascii() && !it.contains(' '));
                let next = unheaded.next().filter(|&next| next == column + 1 && is_one_word);
                [column].into_iter().chain(next).collect()
            }
            _ => vec![id_column.unwrap_or(0)],
        };
        let is_gradebook = header.get(1).is_some_and(|heading| heading == "ID")
            && (!remarks.is_empty() || headed("section").is_some());
        let platform =
            (is_worksheet.then_some(Platform::Moodle)).or(is_gradebook.then_some(Platform::Canvas));
        Ok(Self { header, remarks, people: rows, warning, platform, name_columns, id_column })
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        cell(&self.people[row], column)
    }

    pub(crate) fn name(&self, row: usize) -> String {
        let parts: Vec<&str> = self.name_columns.iter().map(|&it| self.cell(row, it)).collect();
        parts.join(" ").trim().into()
    }

    pub(crate) fn id(&self, row: usize) -> Option<&str> {
        Some(self.id_in(row, self.id_column?)).filter(|id| !id.is_empty())
    }

    /// Moodle writes `Participant 17`, and Brightspace `#17`.
    pub(super) fn id_in(&self, row: usize, column: usize) -> &str {
        match split_number(self.cell(row, column)) {
            (prefix, number) if column == 0 && is_number(number) && is_participant(prefix) => {
                number
            }
            _ => self.cell(row, column).trim_start_matches('#'),
        }
    }

    /// Canvas's assignments, whose headings end in their ids: `Homework 1 (4711)`.
    pub(crate) fn assignments(&self) -> impl Iterator<Item = (usize, &str)> {
        let headings = self.header.iter().map(|heading| heading.trim()).enumerate();
        headings.filter(|(_, heading)| Self::title_of(heading) != *heading)
    }

    /// An assignment's heading without its id.
    pub(crate) fn title_of(heading: &str) -> &str {
        let parts = heading.strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
        parts.filter(|(_, id)| is_number(id)).map_or(heading, |(title, _)| title)
    }
}

fn cell(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", |cell| cell.trim())
}

/// The text, and the digits that it ends in.
fn split_number(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// Moodle's word before a participant's number, as opposed to the `s` of a user name `s17`.
fn is_participant(prefix: &str) -> bool {
    prefix.ends_with(' ') || prefix.contains('/') || !prefix.is_ascii()
}

/// Removes any title and the header from the rows, and returns the header.
fn take_header(rows: &mut Vec<Vec<String>>) -> Vec<String> {
    let is_heading = |cell: &String| {
        let known = [NAME_HEADINGS, FIRST_NAME_HEADINGS, LAST_NAME_HEADINGS, ID_HEADINGS];
        let word = letters(cell);
        known.iter().any(|headings| headings.split(' ').any(|heading| heading == word))
    };
    let filled = |row: &Vec<String>| row.iter().filter(|cell| !cell.trim().is_empty()).count();
    let is_table = 2 * rows.iter().filter(|row| filled(row) > 1).count() > rows.len();
    let first = rows.iter().position(|row| !is_table || filled(row) > 1).unwrap_or(0);
    // People have numbers or addresses in a column where a heading has none.
    let is_data = |text: &str| text.contains(|c: char| c.is_ascii_digit() || c == '@');
    let opens_with_an_id = |row: &&Vec<String>| row.iter().take(2).any(|it| is_number(it.trim()));
    let stands_out = rows.get(first).filter(|top| !opens_with_an_id(top)).is_some_and(|top| {
        (0..top.len()).any(|column| {
            let with_data = rows[first + 1..].iter().filter(|row| is_data(cell(row, column)));
            !is_data(&top[column]) && 2 * with_data.count() > rows.len() - first - 1
        })
    });
    let mut top_rows = rows.iter().enumerate().take(MOST_TITLE_ROWS).skip(first);
    let known = top_rows.find(|(_, row)| {
        row.iter().any(is_heading) && !is_data(cell(row, 0)) && !is_data(cell(row, 1))
    });
    match known.map(|(at, _)| at).or(stands_out.then_some(first)) {
        Some(at) => rows.drain(..=at).next_back().unwrap_or_default(),
        None => Vec::new(),
    }
}
