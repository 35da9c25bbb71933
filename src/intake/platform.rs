//! The names that course platforms give to the files of a download.

use serde::{Deserialize, Serialize};

use super::Attempt;
use crate::text::decode;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Platform {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
}

/// A student, as the platform knows them.
#[derive(Clone, Debug)]
pub(crate) struct Account {
    pub(crate) platform: Platform,
    pub(crate) id: String,
    pub(crate) is_late: bool,
    /// Moodle's folder for this student, which a feedback zip must repeat.
    pub(crate) folder: Option<String>,
}

/// What a file's or folder's name says.
pub(super) struct Named {
    pub(super) student: String,
    pub(super) account: Account,
    pub(super) attempt: Option<Attempt>,
    /// The student's own name for the file. `None` for a folder or a receipt.
    pub(super) file: Option<String>,
}

impl Platform {
    /// The most distinctive pattern first.
    pub(super) const ALL: [Self; 4] =
        [Self::Moodle, Self::Blackboard, Self::Brightspace, Self::Canvas];

    pub(super) fn read(self, name: &str) -> Option<Named> {
        match self {
            Self::Canvas => canvas(name),
            Self::Moodle => moodle(name),
            Self::Blackboard => blackboard(name),
            Self::Brightspace => brightspace(name),
        }
    }

    fn named(self, student: &str, id: &str, file: &str) -> Named {
        let account = Account { platform: self, id: id.into(), is_late: false, folder: None };
        Named {
            student: student.into(),
            account,
            attempt: None,
            file: (!file.is_empty()).then(|| file.into()),
        }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `name[_LATE]_user_attachment_file`, `name[_LATE]_user_text.html` or `[LATE_]anon_id_…`.
fn canvas(name: &str) -> Option<Named> {
    let parts: Vec<&str> = name.split('_').collect();
    let is_user_at = |at: usize| {
        let is_user = is_number(parts[at]) || matches!(parts[..at], ["anon"] | ["LATE", "anon"]);
        is_user
            && (matches!(parts[at + 1..], ["text.html" | "link.html"])
                || matches!(parts[at + 1..], [attachment, _, ..] if is_number(attachment)))
    };
    let at = (1..parts.len()).find(|&at| is_user_at(at))?;
    let (attachment, file) = match parts[at + 1..] {
        [typed] => (None, typed.into()),
        _ => (Some(parts[at + 1]), parts[at + 2..].join("_")),
    };
    let student: Vec<&str> =
        parts[..at].iter().copied().filter(|part| !matches!(*part, "LATE" | "late")).collect();
    let mut named = Platform::Canvas.named(&student.join("_"), parts[at], &file);
    named.account.is_late = student.len() < at;
    named.attempt =
        attachment.map(|id| Attempt { order: format!("{id:0>20}"), label: format!("upload {id}") });
    Some(named)
}

/// `Full Name_participant_assignsubmission_file[_][file]`, and the same with `onlinetext`.
fn moodle(name: &str) -> Option<Named> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let (student, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let file = rest.split_once('_').map_or("", |(_, file)| file);
    let mut named = Platform::Moodle.named(student, id, file);
    named.account.folder = Some(name[..name.len() - file.len()].into());
    Some(named)
}

/// `Assignment_user_attempt_2026-03-02-10-15-00_file`. The assignment is cut off later, when all
/// names are known, since both it and the user may hold underscores.
fn blackboard(name: &str) -> Option<Named> {
    let (who, rest) = name.split_once("_attempt_")?;
    let (time, file) = rest.split_at_checked("2026-03-02-10-15-00".len())?;
    let file = if file == ".txt" { "" } else { file.strip_prefix('_')? };
    let attempt = Attempt { order: time.into(), label: format!("the attempt of {time}") };
    time.split('-')
        .all(is_number)
        .then(|| Named { attempt: Some(attempt), ..Platform::Blackboard.named(who, who, file) })
}

/// What a student typed in Blackboard's text box, which comes as a field of the receipt.
pub(super) fn typed_in_receipt(receipt: &[u8]) -> Option<String> {
    let text = decode(receipt).ok()?.text;
    let field = text.split_once("Submission Field:")?.1.split("\nComments:").next()?.trim();
    (!field.is_empty() && !field.starts_with("There is no student submission"))
        .then(|| field.into())
}

/// `user-folder - Full Name - Mar 29, 2018 1205 PM[ - file]`.
fn brightspace(name: &str) -> Option<Named> {
    let parts: Vec<&str> = name.split(" - ").collect();
    let (id, _) =
        parts[0].split_once('-').filter(|(user, folder)| is_number(user) && is_number(folder))?;
    let has_year = |part: &str| {
        part.split([' ', ',', '-'])
            .any(|word| word.len() == 4 && word.starts_with("20") && is_number(word))
    };
    let at = (2..parts.len()).find(|&at| has_year(parts[at]))?;
    let attempt = sortable_time(parts[at])
        .map(|order| Attempt { order, label: format!("the attempt of {}", parts[at]) });
    Some(Named {
        attempt,
        ..Platform::Brightspace.named(&parts[1..at].join(" - "), id, &parts[at + 1..].join(" - "))
    })
}

/// `None` for a date in another language. Attempts then conflict, and are left to the teacher.
fn sortable_time(text: &str) -> Option<String> {
    const MONTHS: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let words: Vec<&str> =
        text.split([' ', ',', '\u{202f}']).filter(|word| !word.is_empty()).collect();
    let [first, second, year, clock, ref half @ ..] = words[..] else { return None };
    let (month, day) = if is_number(first) { (second, first) } else { (first, second) };
    let month = MONTHS.iter().position(|name| month.starts_with(name))?;
    let clock: u16 = clock.replace([':', '_'], "").parse().ok()?;
    let clock = match half {
        ["AM"] => clock % 1200,
        ["PM"] => clock % 1200 + 1200,
        _ => clock,
    };
    Some(format!("{year}-{month:02}-{day:0>2}-{clock:04}"))
}

/// A Canvas file's stem without the `-1` to `-7`, or the UUID, that a repeated name gains.
pub(super) fn without_repeat_mark(stem: &str) -> &str {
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
    fn noon_comes_after_eleven_and_midnight_before_one() {
        let times = [
            "Feb 28, 2026 1159 PM",
            "Mar 2, 2026 1205 AM",
            "Mar 2, 2026 105 AM",
            "Mar 2, 2026 1159 AM",
            "Mar 2, 2026 1205 PM",
            "Mar 2, 2026 105 PM",
            "10 March 2026 0900",
        ];
        assert!(times.map(|time| sortable_time(time).unwrap()).is_sorted());
    }

    #[test]
    fn canvas_marks_are_not_part_of_the_name() {
        let late = canvas("student01_LATE_41_880_my_q1.jff").unwrap();
        assert_eq!(
            (&*late.student, &*late.account.id, late.account.is_late),
            ("student01", "41", true)
        );
        assert_eq!(late.file.as_deref(), Some("my_q1.jff"));
        assert_eq!(canvas("LATE_anon_Xy3_880_q1.jff").unwrap().account.id, "Xy3");
        assert_eq!(without_repeat_mark("q1-3"), "q1");
        assert_eq!(without_repeat_mark("q1-0e5c1a2b-1111-4222-8333-a44444444444"), "q1");
        assert_eq!(without_repeat_mark("q1-12"), "q1-12");
    }
}
