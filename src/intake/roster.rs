//! The class list, so that a student who handed in nothing still has a row.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::naming::name_apart;
use super::{Account, Class, IntakeError, Submission};
use crate::formats::ReadError;
use crate::text::spreadsheet::Spreadsheet;

/// Headings by their letters alone, the preferred first.
const NAME_HEADINGS: [&str; 6] = ["student", "name", "fullname", "studentname", "nome", "nombre"];
const FIRST_NAME_HEADINGS: [&str; 2] = ["firstname", "givenname"];
const LAST_NAME_HEADINGS: [&str; 3] = ["lastname", "surname", "familyname"];
const ID_HEADINGS: [&str; 8] =
    ["id", "identifier", "userid", "username", "studentid", "sisloginid", "login", "orgdefinedid"];

struct Person {
    name: String,
    ids: Vec<String>,
}

pub(crate) fn apply(class: &mut Class, path: &Path) -> Result<(), IntakeError> {
    let bytes =
        std::fs::read(path).map_err(|source| IntakeError::Io { path: path.into(), source })?;
    let (people, warning) =
        read(&bytes).map_err(|reason| IntakeError::Roster { path: path.into(), reason })?;
    class.warnings.extend(warning.map(|warning| format!("the roster: {warning}")));

    // Ids settle first, so that a namesake cannot take another student's row.
    let mut unclaimed: Vec<Option<(Vec<String>, Person)>> =
        people.into_iter().map(|person| Some((spellings(&person.name), person))).collect();
    let mut unlisted: Vec<&Submission> = class.submissions.iter().collect();
    unlisted.retain(|submission| {
        let id = submission.account.as_ref().map_or(&submission.student, |account| &account.id);
        !unclaimed
            .iter_mut()
            .any(|row| row.take_if(|(_, person)| person.ids.contains(id)).is_some())
    });
    unlisted.retain(|submission| {
        let mark = submission
            .account
            .as_ref()
            .map(|account| format!(" ({})", account.id))
            .unwrap_or_default();
        let name = letters(submission.student.strip_suffix(&mark).unwrap_or(&submission.student));
        !unclaimed
            .iter_mut()
            .any(|row| row.take_if(|(spellings, _)| spellings.contains(&name)).is_some())
    });
    class.warnings.extend(unlisted.iter().map(|submission| {
        format!("{} handed in work, and is not on the roster", submission.student)
    }));

    let platform =
        class.submissions.iter().find_map(|submission| Some(submission.account.as_ref()?.platform));
    class.submissions.extend(unclaimed.into_iter().flatten().map(|(_, person)| Submission {
        account: platform.zip(person.ids.into_iter().next()).map(|(platform, id)| Account {
            platform,
            id,
            is_late: false,
            folder: None,
        }),
        student: person.name,
        ..Submission::default()
    }));
    name_apart(&mut class.submissions);
    Ok(())
}

fn read(bytes: &[u8]) -> Result<(Vec<Person>, Option<String>), ReadError> {
    let Spreadsheet { rows, warning } = Spreadsheet::read(bytes)?;
    let is_heading = |cell: &String| {
        [&NAME_HEADINGS[..], &LAST_NAME_HEADINGS, &ID_HEADINGS]
            .concat()
            .contains(&letters(cell).as_str())
    };
    let header_at = rows.iter().take(20).position(|row| row.iter().any(is_heading));
    let header = header_at.map_or(&[][..], |at| &rows[at]);
    let columns = |headings: &[&str]| -> Vec<usize> {
        headings
            .iter()
            .filter_map(|heading| header.iter().position(|cell| letters(cell) == *heading))
            .collect()
    };
    let (names, firsts, lasts, ids) = (
        columns(&NAME_HEADINGS),
        columns(&FIRST_NAME_HEADINGS),
        columns(&LAST_NAME_HEADINGS),
        columns(&ID_HEADINGS),
    );

    let person = |row: &Vec<String>| {
        let filled = |columns: &[usize]| -> Vec<&str> {
            columns
                .iter()
                .filter_map(|&column| row.get(column))
                .map(|cell| cell.trim())
                .filter(|cell| !cell.is_empty())
                .collect()
        };
        // Moodle writes `Participant 17`, and Brightspace `#17`.
        let ids: Vec<String> = filled(&ids)
            .into_iter()
            .map(|id| id.trim_start_matches("Participant ").trim_start_matches('#').into())
            .collect();
        let parted = [filled(&firsts), filled(&lasts)].concat().join(" ");
        let bare = if header.is_empty() { filled(&[0]) } else { Vec::new() };
        let name = filled(&names)
            .into_iter()
            .chain([parted.as_str()])
            .chain(ids.iter().map(String::as_str))
            .chain(bare)
            .find(|name| !name.is_empty())?;
        (letters(name) != "pointspossible").then(|| Person { name: name.into(), ids: ids.clone() })
    };
    let people: Vec<Person> =
        rows[header_at.map_or(0, |at| at + 1)..].iter().filter_map(person).collect();
    if people.is_empty() {
        return Err(ReadError::malformed(
            "the roster lists nobody; give it a column headed `student`, `name` or `id`",
        ));
    }
    Ok((people, warning))
}

/// Only letters and digits, in lower case and without accents, as platforms put names in files.
fn letters(text: &str) -> String {
    text.nfd()
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// The name with each of its words first, since lists differ on where the family name goes.
fn spellings(name: &str) -> Vec<String> {
    let words: Vec<String> = name.split([' ', ',']).take(10).map(letters).collect();
    (0..words.len()).map(|first| words[first..].concat() + &words[..first].concat()).collect()
}
