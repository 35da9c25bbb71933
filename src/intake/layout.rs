//! Whose file is whose.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use super::platform::{Named, Platform};
use super::sorting::stem;
use super::{Class, Content, Entry, MAX_FILE_BYTES, Matcher, Refusal, Submission, Ungraded, sheet};

/// Wrapping folders inside one another.
const MOST_WRAPPERS: usize = 8;

/// Whom a file belongs to, and its path within that student's work.
enum Claim {
    ByPlatform(Named),
    ByFolder(String),
    ByName(String),
    Nobody(String),
}

pub(super) fn group(mut entries: Vec<Entry>, own_name: &str, matcher: &Matcher) -> Class {
    let depth = wrapper_depth(&entries, matcher);
    let mut class = Class::default();
    let mut by_student: BTreeMap<(String, String), Submission> = BTreeMap::new();
    let claims = claims(&entries.iter().collect::<Vec<_>>(), depth, matcher);
    let is_one_students_work = claims.iter().all(|claim| matches!(claim, Claim::Nobody(_)))
        && entries
            .iter()
            .any(|entry| entry.path.last().is_some_and(|name| matcher.find(stem(name)).is_ok()));

    for (mut entry, claim) in entries.drain(..).zip(claims) {
        let full_name = entry.name();
        let (student, account) = match claim {
            Claim::Nobody(_) if is_one_students_work => (own_name.into(), None),
            Claim::Nobody(_) if matches!(entry.content, Content::EmptyFolder) => continue,
            Claim::Nobody(reason) => {
                class.strays.push(Ungraded { file: full_name, reason });
                continue;
            }
            Claim::ByName(student) => {
                entry.path.drain(..depth);
                (student, None)
            }
            Claim::ByFolder(student) => {
                entry.path.drain(..(depth + 1).min(entry.path.len() - 1));
                (student, None)
            }
            Claim::ByPlatform(named) => {
                entry.path.splice(..=depth, named.file);
                entry.attempt = named.attempt;
                (named.student, Some(named.account))
            }
        };
        let id = account.as_ref().map(|account| account.id.clone()).unwrap_or_default();
        let submission = by_student
            .entry((student.clone(), id))
            .or_insert_with(|| Submission { student, ..Submission::default() });
        if let Some(account) = account {
            let is_late = account.is_late;
            submission.account.get_or_insert(account).is_late |= is_late;
        }
        match entry.content {
            Content::EmptyFolder => {}
            _ if entry.path.is_empty() => submission
                .set_aside
                .push(Ungraded { file: full_name, reason: "it is the platform's receipt".into() }),
            _ => submission.files.push(entry),
        }
    }
    class.submissions = by_student.into_values().collect();
    cut_off_assignment(&mut class.submissions);
    name_apart(&mut class.submissions);
    class
}

/// How many folders lie above the students. A lone folder is a wrapper if there is a class in it.
fn wrapper_depth(entries: &[Entry], matcher: &Matcher) -> usize {
    let entries: Vec<&Entry> = entries.iter().collect();
    for depth in 0..MOST_WRAPPERS {
        let claims = claims(&entries, depth, matcher);
        let owners: BTreeSet<&String> = claims
            .iter()
            .filter_map(|claim| match claim {
                Claim::ByFolder(student) | Claim::ByName(student) => Some(student),
                _ => None,
            })
            .collect();
        if owners.len() > 1 || claims.iter().any(|claim| matches!(claim, Claim::ByPlatform(_))) {
            return depth;
        }
        // A folder with a file named after a problem is a student's, whatever else is in it.
        let holds_an_answer = |entry: &&Entry| {
            entry.path.len() == depth + 2
                && matcher
                    .find(stem(&entry.path[depth + 1]))
                    .is_ok_and(|found| found.is_whole_name())
        };
        if owners.is_empty() || entries.iter().any(holds_an_answer) {
            break;
        }
    }
    0
}

/// A claim for each entry, judged by the part of its path at `depth`.
fn claims(entries: &[&Entry], depth: usize, matcher: &Matcher) -> Vec<Claim> {
    let names: BTreeSet<&String> =
        entries.iter().filter_map(|entry| entry.path.get(depth)).collect();
    let platform = Platform::ALL.into_iter().find(|platform| {
        2 * names.iter().filter(|name| platform.read(name).is_some()).count() >= names.len().max(1)
    });
    let is_folder = |entry: &Entry| {
        entry.path.len() > depth + 1
            || matches!(
                entry.content,
                Content::EmptyFolder | Content::Refused(Refusal::Unopened(_))
            )
    };
    let is_flat = platform.is_none()
        && !entries.iter().any(|entry| entry.path.len() > depth && is_folder(entry));

    let claim = |entry: &&Entry| {
        let Some(name) = entry.path.get(depth) else {
            return Claim::Nobody("it lies outside the folder of submissions".into());
        };
        match platform.and_then(|platform| platform.read(name)) {
            Some(named) => Claim::ByPlatform(named),
            None if is_folder(entry)
                && depth > 0
                && matcher.find(name).is_ok_and(|found| found.is_whole_name()) =>
            {
                Claim::Nobody("its folder is named after a problem".into())
            }
            None if is_folder(entry) => Claim::ByFolder(without_archive_extension(name).into()),
            None => claim_by_name(entry, name, is_flat, matcher),
        }
    };
    entries.iter().map(claim).collect()
}

fn without_archive_extension(name: &str) -> &str {
    let is_archive = |extension: &str| {
        ["zip", "rar", "7z"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    name.rsplit_once('.')
        .filter(|(_, extension)| is_archive(extension))
        .map_or(name, |(stem, _)| stem)
}

/// `student_problem.ext`, or `student.ext` where one file can hold all of a student's answers.
fn claim_by_name(entry: &Entry, name: &str, is_flat: bool, matcher: &Matcher) -> Claim {
    let stem = stem(name);
    let is_sheet = || {
        entry
            .content
            .read(MAX_FILE_BYTES)
            .is_ok_and(|bytes| sheet::split(&bytes, matcher, sheet::Named::No).is_some())
    };
    match matcher.find(stem) {
        Ok(found) => {
            let sides = [&stem[..found.bytes.start], &stem[found.bytes.end..]]
                .map(|side| side.trim_matches([' ', '_', '-', '.']));
            match sides.into_iter().find(|side| side.contains(char::is_alphanumeric)) {
                Some(student) => Claim::ByName(student.into()),
                None => Claim::Nobody("neither its name nor a folder says whose it is".into()),
            }
        }
        Err(_) if stem.eq_ignore_ascii_case("readme") => {
            Claim::Nobody("it is in no student's folder".into())
        }
        Err(_) if (is_flat && matcher.problem_count() == 1) || is_sheet() => {
            Claim::ByName(stem.into())
        }
        Err(reason) => Claim::Nobody(format!("it is in no student's folder, and {reason}")),
    }
}

/// Blackboard begins every name with the assignment's title.
fn cut_off_assignment(submissions: &mut [Submission]) {
    let is_blackboard = |submission: &Submission| {
        submission.account.as_ref().is_some_and(|account| account.platform == Platform::Blackboard)
    };
    let names: Vec<&str> = submissions
        .iter()
        .filter(|submission| is_blackboard(submission))
        .map(|submission| submission.student.as_str())
        .collect();
    let Some(first) = names.first() else { return };
    let Some(cut) = first
        .rmatch_indices('_')
        .map(|(at, _)| at + 1)
        .find(|&cut| names.iter().all(|name| name.starts_with(&first[..cut])))
    else {
        return;
    };
    for submission in submissions.iter_mut().filter(|submission| is_blackboard(submission)) {
        submission.student.drain(..cut);
        submission
            .account
            .iter_mut()
            .for_each(|account| account.id.clone_from(&submission.student));
    }
}

/// Students who share a name get their platform's id after it, or else a number. Also sorts them.
pub(super) fn name_apart(submissions: &mut [Submission]) {
    submissions
        .iter_mut()
        .for_each(|submission| submission.student = submission.student.nfc().collect());
    submissions.sort_by(|a, b| a.student.cmp(&b.student));
    let mut taken: BTreeSet<String> =
        submissions.iter().map(|submission| submission.student.clone()).collect();
    for namesakes in submissions
        .chunk_by_mut(|a, b| a.student == b.student)
        .filter(|namesakes| namesakes.len() > 1)
    {
        for submission in namesakes {
            let marks = submission
                .account
                .iter()
                .map(|account| account.id.clone())
                .chain((1..).map(|number: usize| number.to_string()));
            let mut names = marks.map(|mark| format!("{} ({mark})", submission.student));
            submission.student = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
        }
    }
    submissions.sort_by(|a, b| a.student.cmp(&b.student));
}
