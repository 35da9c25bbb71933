//! What each student is called.

use std::collections::BTreeSet;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::{Platform, Submission};

const ASSIGNMENT_WORDS: [&str; 10] =
    ["hw", "homework", "assignment", "a", "ps", "pset", "lab", "list", "quiz", "exam"];

/// The student's name in a flat file's stem: before the problem, or else after it.
pub(super) fn student_beside(stem: &str, problem: Range<usize>) -> Option<&str> {
    let sides = [&stem[..problem.start], &stem[problem.end..]]
        .map(|side| side.trim_matches([' ', '_', '-', '.']));
    let mut sides = sides.into_iter().filter(|side| side.contains(char::is_alphanumeric));
    let is_assignment = |side: &str| {
        ASSIGNMENT_WORDS
            .contains(&side.trim_end_matches(|c: char| !c.is_alphabetic()).to_lowercase().as_str())
    };
    sides.clone().find(|side| !is_assignment(side)).or(sides.next())
}

/// In a flat folder, one student who names files in two ways becomes two. Only the teacher can
/// tell.
pub(super) fn look_alikes<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    let names = names.map(|name| (name.to_lowercase().replace(['_', '-', '.'], " ") + " ", name));
    let names: Vec<_> = BTreeSet::from_iter(names).into_iter().collect();
    let alike = names.windows(2).filter(|pair| pair[1].0.starts_with(&pair[0].0));
    alike
        .map(|pair| {
            format!(
                "{} and {} were graded as two students; if they are one, name their files alike",
                pair[0].1, pair[1].1
            )
        })
        .collect()
}

/// Blackboard begins every name with the assignment's title.
pub(super) fn cut_off_assignment(submissions: &mut [Submission]) {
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
