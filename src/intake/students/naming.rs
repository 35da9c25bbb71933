//! What each student is called.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use super::Class;
use super::submission::{Submission, Suspicion};
use crate::intake::words::{Run, letters, personal_runs, personal_spelling, runs, spelling, stem};
use crate::intake::{Matcher, ProblemIndex};

/// In a flat folder, one student may name files in two ways. Names that differ only in case,
/// separators or words like `final` are one student's, unless both answer the same problem.
pub(super) fn join_look_alikes(class: &mut Class, matcher: &Matcher) {
    let mut by_name: Vec<_> = class.submissions.extract_if(.., |it| it.is_by_name()).collect();
    by_name.sort_by_cached_key(|each| (key(each), each.student.name.len()));

    let mut kept: Vec<Submission> = Vec::new();
    for mut later in by_name {
        let Some(earlier) = kept.last_mut().filter(|earlier| may_be_one(earlier, &later)) else {
            kept.push(later);
            continue;
        };
        let (one, other) = (&earlier.student.name, &later.student.name);
        let (ones, others) = (answered(earlier, matcher), answered(&later, matcher));
        let is_disjoint = ones.keys().all(|problem| !others.contains_key(problem));
        let has_added_word =
            runs(one).len() != runs(other).len() && spelling(&runs(one)).ne(spelling(&runs(other)));
        if key(earlier) == key(&later) && (is_disjoint || has_added_word) {
            class.warnings.push(format!(
                "{one} and {other} were graded as one student; if they are two, give each a folder"
            ));
            earlier.files.append(&mut later.files);
            continue;
        }
        class.warnings.push(keep_apart(earlier, &mut later, matcher));
        kept.push(later);
    }
    class.submissions.append(&mut kept);
}

/// Folders whose names are alike stay two students, and so do names that differ in their accents
/// or in the order of their words.
pub(super) fn warn_of_look_alikes(class: &mut Class, matcher: &Matcher) {
    let loose_key = |submission: &Submission| {
        let name: String = submission.student.name.nfc().collect();
        let (numbers, words): (Vec<_>, Vec<_>) =
            personal_runs(&name).into_iter().partition(Run::is_number);
        let words = BTreeSet::from_iter(words.iter().map(|word| letters(&word.text)));
        (
            submission.section.clone(),
            String::from_iter(words) + &String::from_iter(spelling(&numbers)),
        )
    };
    let mut plain: Vec<&mut Submission> =
        class.submissions.iter_mut().filter(|each| each.student.account.is_none()).collect();
    plain.sort_by_cached_key(|each| loose_key(each));
    for at in 1..plain.len() {
        if let [one, other] = &mut plain[at - 1..=at]
            && loose_key(one) == loose_key(other)
            && !key(one).1.is_empty()
            && !(one.is_by_name() && other.is_by_name() && key(one) == key(other))
        {
            class.warnings.push(keep_apart(one, other, matcher));
        }
    }
}

/// Where each has what the other lacks, those problems need review. Returns the warning.
fn keep_apart(one: &mut Submission, other: &mut Submission, matcher: &Matcher) -> String {
    let (ones, others) = (answered(one, matcher), answered(other, matcher));
    if ones.keys().all(|problem| !others.contains_key(problem)) {
        let suspicion = |(problem, path)| Suspicion {
            path,
            problem: Some(problem),
            reason: "it bears a name much like this student's",
        };
        one.suspicions.extend(others.into_iter().map(suspicion));
        other.suspicions.extend(ones.into_iter().map(suspicion));
    }
    format!(
        "{} and {} were graded as two students; if they are one, name their files alike",
        one.student.name, other.student.name
    )
}

/// Each problem that a file is named after, with that file.
fn answered(submission: &Submission, matcher: &Matcher) -> BTreeMap<ProblemIndex, String> {
    let problem_of = |path: &[String]| {
        let name = stem(path.first()?);
        // A number in the middle may be the student's.
        matcher.find(name).ok().filter(|it| !it.is_bare_number(name) || it.bytes.end == name.len())
    };
    let files = submission.files.iter();
    files.filter_map(|it| Some((problem_of(&it.path)?.problem, it.full_path.clone()))).collect()
}

fn key(submission: &Submission) -> (Option<String>, String) {
    (submission.section.clone(), personal_spelling(&submission.student.name))
}

/// Whether the second name is the first, perhaps with words added.
fn may_be_one(shorter: &Submission, longer: &Submission) -> bool {
    let [one, other] = [shorter, longer].map(|each| personal_runs(&each.student.name));
    shorter.section == longer.section
        && (1..=other.len()).any(|end| {
            other.get(end).is_none_or(|next| !next.is_glued)
                && spelling(&other[..end]).eq(spelling(&one))
        })
}

/// Students who share a name get their id or section after it, or else a number. Also sorts them.
pub(super) fn name_apart(submissions: &mut [Submission]) {
    for submission in &mut *submissions {
        submission.student.name = submission.student.name.nfc().collect();
    }
    submissions.sort_by(|a, b| a.student.name.cmp(&b.student.name));
    let mut taken: BTreeSet<String> =
        submissions.iter().map(|submission| submission.student.name.clone()).collect();
    let namesakes = submissions.chunk_by_mut(|a, b| a.student.name == b.student.name);
    for Submission { student, section, .. } in namesakes.filter(|all| all.len() > 1).flatten() {
        let id = student.account.iter().map(|account| account.id.clone());
        let marks = id.chain(section.clone()).chain((1..).map(|number: usize| number.to_string()));
        let mut names = marks.map(|mark| format!("{} ({mark})", student.name));
        student.name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
    }
    submissions.sort_by(|a, b| a.student.name.cmp(&b.student.name));
}
