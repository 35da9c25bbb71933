//! Canvas: `name[_LATE]_user_attachment_file`, `name[_LATE]_user_text.html`, `[LATE_]anon_id_…`,
//! and from a quiz `last_first{user}_question_question_attachment_file`.

use std::collections::{BTreeMap, BTreeSet};

use super::named::{Named, Reading};
use crate::intake::students::layout::Item;
use crate::intake::students::submission::{Attempt, Platform};
use crate::intake::words::is_number;

/// Any name with two numbers in it has Canvas's shape, so the names must also agree with each
/// other.
pub(super) fn read(items: &[Item]) -> Reading {
    let mut reading: Reading = items
        .iter()
        .map(|item| from_quiz(item.name()).or_else(|| from_assignment(item.name())))
        .collect();
    // Canvas names only files. A folder of such a name is a zip that the teacher unpacked.
    let is_file = |item: &Item| !item.is_folder() || item.name().contains('.');
    let files = items.iter().zip(&reading.students).filter(|(item, _)| is_file(item));
    let named: Vec<&Named> = files.flat_map(|(_, students)| students).collect();
    if named.is_empty() {
        return Reading { is_unlikely: true, ..reading };
    }
    let is_marked =
        |each: &&Named| each.account.is_late || each.attempt.is_none() || each.student == "anon";
    if named.iter().any(is_marked) {
        return reading;
    }
    let mut by_user: BTreeMap<&str, Vec<&Named>> = BTreeMap::new();
    named.iter().for_each(|each| by_user.entry(&each.account.id).or_default().push(each));
    // A user has one name, and Canvas renames a file that they upload again.
    let is_odd = |files: &&Vec<&Named>| {
        files.iter().any(|each| each.student != files[0].student)
            || BTreeSet::from_iter(files.iter().map(|each| &each.file)).len() < files.len()
    };
    let is_unlikely = 2 * by_user.values().filter(is_odd).count() > by_user.len();
    let doubt = match by_user.len() {
        _ if is_unlikely => Some(
            "the names have Canvas's shape but do not fit it as a whole; if they are from Canvas, \
             use --layout canvas",
        ),
        1 if named.len() > 1 => Some(
            "all the files were read as one Canvas student's; if they are a class's, use --layout \
             flat",
        ),
        _ => None,
    };
    (reading.is_unlikely, reading.doubt) = (is_unlikely, doubt.map(String::from));
    reading
}

fn from_assignment(name: &str) -> Option<Named> {
    let parts: Vec<&str> = name.split('_').collect();
    let is_user_at = |at: usize| {
        let is_user = is_id(parts[at]) || matches!(parts[..at], ["anon"] | ["LATE", "anon"]);
        is_user
            && (matches!(parts[at + 1..], ["text.html" | "link.html"])
                || matches!(parts[at + 1..], [attachment, _, ..] if is_id(attachment)))
    };
    let at = (1..parts.len()).find(|&at| is_user_at(at))?;
    let (attachment, file) = match parts[at + 1..] {
        [typed] => (None, typed.into()),
        _ => (parts[at + 1].parse().ok(), parts[at + 2..].join("_")),
    };
    let student: Vec<&str> =
        parts[..at].iter().copied().filter(|part| !matches!(*part, "LATE" | "late")).collect();
    let mut named = Named::new(Platform::Canvas, &student.join("_"), parts[at], &file);
    named.account.is_late = student.len() < at;
    Some(Named { attempt: attachment.map(Attempt::Upload), ..named })
}

/// A quiz's download holds only the last attempt, so no file in it replaces another.
fn from_quiz(name: &str) -> Option<Named> {
    let (who, rest) = name.split_once("_question_")?;
    let [question, attachment, file] = rest.splitn(3, '_').collect::<Vec<_>>()[..] else {
        return None;
    };
    let digits = &who[who.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let user = digits.trim_start_matches('0');
    let student = &who[..who.len() - user.len()];
    // An assignment's file may be called `question_1_2_a.txt`.
    let is_quiz = [user, question, attachment].into_iter().all(is_id) && !student.ends_with('_');
    is_quiz.then(|| {
        Named::new(Platform::Canvas, if student.is_empty() { who } else { student }, user, file)
    })
}

fn is_id(text: &str) -> bool {
    is_number(text) && !text.starts_with('0')
}

/// A file's stem without the `-1` to `-7`, or the UUID, that a repeated name gains.
pub(in crate::intake) fn without_repeat_mark(stem: &str) -> &str {
    const UUID_LENGTH: usize = 36;
    let is_uuid = |text: &str| {
        text.split('-').map(str::len).eq([0, 8, 4, 4, 4, 12])
            && text.chars().all(|c| c == '-' || c.is_ascii_hexdigit())
    };
    match stem.split_at_checked(stem.len().saturating_sub(UUID_LENGTH + 1)) {
        Some((base, mark)) if is_uuid(mark) => base,
        _ => stem
            .strip_suffix(|digit| ('1'..='7').contains(&digit))
            .and_then(|rest| rest.strip_suffix('-'))
            .unwrap_or(stem),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_not_part_of_the_name() {
        let late = from_assignment("student01_LATE_41_880_my_q1.jff").unwrap();
        assert_eq!((&*late.student, &*late.account.id), ("student01", "41"));
        assert_eq!((&*late.file, late.account.is_late), ("my_q1.jff", true));
        assert_eq!(from_assignment("LATE_anon_Xy3_880_q1.jff").unwrap().account.id, "Xy3");
        assert_eq!(without_repeat_mark("q1-3"), "q1");
        assert_eq!(without_repeat_mark("q1-0e5c1a2b-1111-4222-8333-a44444444444"), "q1");
        assert_eq!(without_repeat_mark("q1-12"), "q1-12");
    }

    #[test]
    fn a_quiz_glues_the_user_to_the_name() {
        let named = from_quiz("one_student107_question_555_9107_my_q1.txt").unwrap();
        assert_eq!(
            [named.student, named.account.id, named.file],
            ["one_student", "107", "my_q1.txt"]
        );
        assert!(from_quiz("student01_41_880_question_1_2_a.txt").is_none());
    }
}
