//! What a roster adds to a class: ids for plain folders, and a row for each who handed in nothing.

use std::collections::BTreeMap;

use super::matching::{Link, Links, Who};
use super::table::Roster;
use crate::intake::students::submission::{Submission, Suspicion};
use crate::intake::students::{Class, naming};
use crate::intake::words::letters;
use crate::intake::{Account, Platform, Student};
use crate::text::{excerpt, one_line};

pub(in crate::intake) fn enrol(class: &mut Class, roster: &Roster) {
    let Class { submissions, warnings, .. } = class;
    warnings.extend(roster.warning.iter().map(|warning| format!("the roster: {warning}")));
    let students: Vec<Who> = submissions
        .iter()
        .map(|each| Who { name: &each.student.name, account: each.student.account.as_ref() })
        .collect();
    let Links { links, id_column } = roster.find(&students);
    if links.iter().all(Option::is_none) {
        let advice = "it needs a column with the names or ids in the download";
        return warnings.push(format!("nobody is on the roster, so it was not used; {advice}"));
    }
    let platform = students.iter().find_map(|who| who.account?.platform);
    let account_in = |row: usize| {
        let (platform, id) = match id_column {
            Some(column) => (platform, roster.id_in(row, column)),
            None => (roster.platform, roster.id(row)?),
        };
        (!id.is_empty()).then(|| Account { platform, id: one_line(id), ..Account::default() })
    };

    let mut is_absent = vec![true; roster.people.len()];
    let mut unlisted = Vec::new();
    for (Submission { student, files, .. }, link) in submissions.iter_mut().zip(&links) {
        link.iter().flat_map(Link::rows).for_each(|&row| is_absent[row] = false);
        match link {
            Some(Link::Id(row) | Link::Name(row)) => {
                student.account = student.account.take().or_else(|| account_in(*row));
                student.gradebook = entered(roster, *row, !files.is_empty());
            }
            Some(Link::Team(_)) => {}
            None => {
                warnings.push(format!("{} handed in work, and is not on the roster", student.name));
                // An id that the roster's own column of ids lacks is nobody's there.
                if student.account.is_none() || id_column.is_none() {
                    unlisted
                        .extend(files.first().map(|it| (letters(&student.name), &it.full_path)));
                }
            }
        }
    }
    if is_absent[0] && may_be_a_heading(roster) {
        is_absent[0] = false;
        let line = excerpt(&roster.people[0].join(", "));
        warnings.push(format!(
            "the roster's first line, \"{line}\", was taken for its headings; if it is a student, \
             put `name` above it"
        ));
    }

    let absent = (0..roster.people.len()).filter(|&row| is_absent[row]).filter_map(|row| {
        let account = account_in(row);
        let name = Some(one_line(&roster.name(row))).filter(|name| !name.is_empty());
        let name = name.or_else(|| Some(account.as_ref()?.id.clone()))?;
        let like = unlisted.iter().find(|(unlisted, _)| is_like(roster, row, unlisted));
        let suspicions = Vec::from_iter(like.map(|(_, path)| Suspicion {
            path: (*path).clone(),
            problem: None,
            reason: "it bears a name much like this student's, which is not on the roster",
        }));
        // Canvas lists the teacher's own view of the course as a student.
        let is_dummy = roster.platform == Some(Platform::Canvas) && name == "Student, Test";
        let student = Student { name, account, gradebook: entered(roster, row, false) };
        (!is_dummy).then(|| Submission { student, suspicions, ..Submission::default() })
    });
    let absent: Vec<Submission> = absent.collect();
    submissions.extend(absent);
    naming::name_apart(submissions);
}

/// The cells that an export must leave: excuses, and any grade of a student with no files.
fn entered(roster: &Roster, row: usize, has_files: bool) -> BTreeMap<String, String> {
    let cells = roster.assignments().map(|(column, heading)| (heading, roster.cell(row, column)));
    let is_kept = |cell: &str| cell.eq_ignore_ascii_case("EX") || !(has_files || cell.is_empty());
    cells.filter(|(_, cell)| is_kept(cell)).map(|(it, cell)| (it.into(), cell.into())).collect()
}

/// In a list of names alone, a first line that is built unlike the others.
fn may_be_a_heading(roster: &Roster) -> bool {
    let words = |row: usize| roster.name(row).split_whitespace().count();
    let first = roster.people[0].concat();
    roster.header.is_empty()
        && !first.contains(|c: char| c.is_ascii_digit() || c == '@')
        && (roster.people[0].len() > 1 || (1..roster.people.len()).all(|row| words(row) > words(0)))
}

/// Whether a name that is not on the roster may be this row's: it is nearly the same, or it holds a
/// word that few others have.
fn is_like(roster: &Roster, row: usize, unlisted: &str) -> bool {
    let name = roster.name(row);
    let digits = |text: &str| text.matches(|c: char| c.is_ascii_digit()).collect::<String>();
    let is_rare = |word: &str| {
        let bearers =
            (0..roster.people.len()).filter(|&it| letters(&roster.name(it)).contains(word));
        2 * bearers.count() <= roster.people.len()
    };
    let is_telling =
        |word: String| word.chars().count() > 2 && unlisted.contains(&word) && is_rare(&word);
    let whole = letters(&name);
    (digits(&whole) == digits(unlisted) && strsim::damerau_levenshtein(&whole, unlisted) <= 1)
        || name.split([' ', ',', '-']).map(letters).any(is_telling)
}
