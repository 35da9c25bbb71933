//! Warnings of folders that were graded as one student, and may hold the work of several.

use std::collections::{BTreeMap, BTreeSet};

use super::flat;
use super::submission::{Basis, Submission};
use crate::intake::Matcher;
use crate::intake::words::{may_name_a_person, personal_spelling, stem};
use crate::text::excerpt;

pub(super) fn warnings(
    submissions: &[Submission],
    matcher: &Matcher,
) -> impl Iterator<Item = String> {
    let doubts = [
        (
            named_after_others(submissions, matcher),
            "their files bear several names",
            "if one holds several students' work, move its files up beside the others",
        ),
        (
            spread_over_folders(submissions, matcher),
            "their answers lie in several subfolders",
            "if one is a section, grade it by itself",
        ),
    ];
    doubts.into_iter().filter(|(names, ..)| !names.is_empty()).map(|(names, sign, way_out)| {
        let named = excerpt(&names.join(", "));
        format!("these were graded as one student each, though {sign}: {named}; {way_out}")
    })
}

/// Answers in several subfolders may be the work of several students after all.
fn spread_over_folders<'a>(submissions: &'a [Submission], matcher: &Matcher) -> Vec<&'a str> {
    let is_spread = |submission: &&Submission| {
        let is_problem = |name: &String| matcher.find(stem(name)).is_ok();
        let folders = submission.files.iter().filter_map(|file| {
            let (name, folders) = file.path.split_last()?;
            let person = folders.iter().rfind(|folder| may_name_a_person(stem(folder)))?;
            (is_problem(name) && !folders.iter().any(is_problem)).then_some(person)
        });
        submission.student.account.is_none() && folders.collect::<BTreeSet<_>>().len() > 1
    };
    submissions.iter().filter(is_spread).map(|each| each.student.name.as_str()).collect()
}

/// `monday/student-01.txt` and `monday/student-02.txt` may be one student's drafts, or a section.
fn named_after_others<'a>(submissions: &'a [Submission], matcher: &Matcher) -> Vec<&'a str> {
    let names_in = |submission: &Submission| {
        let mut by_problem: BTreeMap<_, BTreeSet<String>> = BTreeMap::new();
        for file in submission.files.iter().filter(|file| file.basis == Basis::Folder) {
            let [name] = &file.path[..] else { continue };
            let (name, found) = (stem(name), matcher.find(stem(name)).ok());
            let person = found.as_ref().map_or(name, |found| &name[..found.bytes.start]);
            if may_name_a_person(person)
                && (found.is_some() || flat::is_answer_sheet(&file.content, matcher))
            {
                let person = personal_spelling(person);
                by_problem.entry(found.map(|it| it.problem)).or_default().insert(person);
            }
        }
        let has_rivals = by_problem.values().any(|people| people.len() > 1);
        (BTreeSet::from_iter(by_problem.into_values().flatten()).len(), has_rivals)
    };
    let all = submissions.iter().map(|each| (each.student.name.as_str(), names_in(each)));
    let mut several: Vec<_> = all.filter(|(_, (count, _))| *count > 1).collect();
    // Where many have a word for each problem, as in `evens_q1`, those are no names.
    if 3 * several.len() > submissions.len() {
        several.retain(|(_, (_, has_rivals))| *has_rivals);
    }
    several.into_iter().map(|(name, _)| name).collect()
}
