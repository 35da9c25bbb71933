//! Whose file is whose.

use std::collections::{BTreeMap, BTreeSet};

use super::platform::{Named, Platform, typed_in_receipt};
use super::sorting::stem;
use super::{
    Class, Content, Entry, Matcher, Refusal, Submission, Ungraded, archive, naming, sheet,
};
use crate::limits;

use crate::text::excerpt;

/// Wrapping folders inside one another.
const MOST_WRAPPERS: usize = 32;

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
    class.warnings = naming::look_alikes(
        claims
            .iter()
            .filter_map(|claim| if let Claim::ByName(name) = claim { Some(name) } else { None }),
    );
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
            _ if entry.path.is_empty() => match entry
                .content
                .read(limits::ANSWER_BYTES)
                .ok()
                .and_then(|receipt| typed_in_receipt(&receipt))
            {
                Some(typed) => submission.files.push(Entry {
                    path: vec!["typed text".into()],
                    content: Content::InMemory(typed.as_bytes().into()),
                    ..entry
                }),
                None => submission.set_aside.push(Ungraded {
                    file: full_name,
                    reason: "it is the platform's receipt".into(),
                }),
            },
            _ => submission.files.push(entry),
        }
    }
    class.submissions = by_student.into_values().collect();
    naming::cut_off_assignment(&mut class.submissions);
    naming::name_apart(&mut class.submissions);
    class.warnings.extend(spread_over_folders(&class.submissions, matcher));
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
    let is_folder = |entry: &Entry| {
        entry.path.len() > depth + 1
            || matches!(
                entry.content,
                Content::EmptyFolder | Content::Refused(Refusal::Unopened(_))
            )
    };
    // Canvas names only files, and a folder such as `cs_301_1_name` would pass for one.
    let may_be = |platform: Platform, entry: &Entry| {
        platform != Platform::Canvas || !is_folder(entry) || entry.path[depth].contains('.')
    };
    let by_name: BTreeMap<&String, &Entry> =
        entries.iter().filter_map(|&entry| Some((entry.path.get(depth)?, entry))).collect();
    let named_by = |platform: Platform| {
        by_name
            .iter()
            .filter(|(name, entry)| may_be(platform, entry) && platform.read(name).is_some())
            .count()
    };
    let platform =
        Platform::ALL.into_iter().find(|&platform| 2 * named_by(platform) >= by_name.len().max(1));
    let is_flat = platform.is_none()
        && !entries.iter().any(|entry| entry.path.len() > depth && is_folder(entry));

    let claim = |entry: &&Entry| {
        let Some(name) = entry.path.get(depth) else {
            return Claim::Nobody("it lies outside the folder of submissions".into());
        };
        match platform
            .filter(|&platform| may_be(platform, entry))
            .and_then(|platform| platform.read(name))
        {
            Some(named) => Claim::ByPlatform(named),
            None if is_folder(entry)
                && depth > 0
                && matcher.find(name).is_ok_and(|found| found.is_whole_name()) =>
            {
                Claim::Nobody("its folder is named after a problem".into())
            }
            None if is_folder(entry) => Claim::ByFolder(archive::without_extension(name).into()),
            None => claim_by_name(entry, name, is_flat, matcher),
        }
    };
    entries.iter().map(claim).collect()
}

/// `student_problem.ext`, or `student.ext` where one file can hold all of a student's answers.
fn claim_by_name(entry: &Entry, name: &str, is_flat: bool, matcher: &Matcher) -> Claim {
    let stem = stem(name);
    let is_sheet = || {
        entry
            .content
            .read(limits::ANSWER_BYTES)
            .is_ok_and(|bytes| sheet::split(&bytes, matcher, None).is_some())
    };
    match matcher.find(stem) {
        Ok(found) => match naming::student_beside(stem, found.bytes) {
            Some(student) => Claim::ByName(student.into()),
            None => Claim::Nobody("neither its name nor a folder says whose it is".into()),
        },
        Err(_) if stem.eq_ignore_ascii_case("readme") => {
            Claim::Nobody("it is in no student's folder".into())
        }
        Err(_) if (is_flat && matcher.problem_count() == 1) || is_sheet() => {
            Claim::ByName(stem.into())
        }
        Err(reason) => Claim::Nobody(format!("it is in no student's folder, and {reason}")),
    }
}

/// Answers in several subfolders may be the work of several students, as in a folder for each
/// section.
fn spread_over_folders(submissions: &[Submission], matcher: &Matcher) -> Option<String> {
    let is_spread = |submission: &&Submission| {
        let is_problem = |name: &String| matcher.find(stem(name)).is_ok();
        let answers = submission
            .files
            .iter()
            .filter(|entry| entry.path.len() > 1)
            .filter_map(|entry| entry.path.split_last());
        let folders = answers
            .filter(|(name, folders)| is_problem(name) && !folders.iter().any(is_problem))
            .map(|(_, folders)| folders);
        submission.account.is_none() && folders.collect::<BTreeSet<_>>().len() > 1
    };
    let names: Vec<&str> = submissions
        .iter()
        .filter(is_spread)
        .map(|submission| submission.student.as_str())
        .collect();
    let named = excerpt(&names.join(", "));
    (!names.is_empty()).then(|| {
        format!(
            "these were graded as one student each, though their answers lie in several \
             subfolders: {named}; if one is a section, grade it by itself"
        )
    })
}
