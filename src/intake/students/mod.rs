//! Whose file is whose.

mod flat;
mod layout;
mod naming;
mod nesting;
mod platforms;
pub(crate) mod roster;
mod submission;

use std::collections::{BTreeMap, BTreeSet};

use super::words::{may_name_a_person, personal_runs, spelling, stem};
use super::{Content, Entry, Matcher, Ungraded};
use crate::text::excerpt;
pub(crate) use layout::Layout;
use layout::{Claim, Owner, Survey};
pub(super) use platforms::without_repeat_mark;
use submission::Suspicion;
pub(crate) use submission::{Account, Basis, Platform, Student};
pub(super) use submission::{Attempt, OwnFile, Submission};

#[derive(Default)]
pub(super) struct Class {
    pub(super) layouts: BTreeSet<Layout>,
    pub(super) file_count: usize,
    /// Sorted by name. No two have the same.
    pub(super) submissions: Vec<Submission>,
    pub(super) strays: Vec<Ungraded>,
    pub(super) set_aside: Vec<Ungraded>,
    pub(super) warnings: Vec<String>,
}

/// `own_name` is the student's name if the entries turn out to be one student's files.
pub(super) fn sort(
    mut entries: Vec<Entry>,
    own_name: &str,
    layout: Option<Layout>,
    matcher: &Matcher,
) -> Class {
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    let file_count = entries.iter().filter(|entry| entry.is_file()).count();
    let survey = nesting::survey(&entries, layout, matcher);
    let mut class = if layout.is_none() && is_one_students_work(&survey, matcher) {
        let submissions = vec![Submission::alone(own_name.into(), entries)];
        Class { layouts: [Layout::Folders].into(), submissions, ..Class::default() }
    } else {
        gather(survey)
    };
    class.file_count = file_count;
    naming::join_look_alikes(&mut class, matcher);
    naming::warn_of_look_alikes(&mut class, matcher);
    naming::name_apart(&mut class.submissions);
    class.warnings.extend(named_after_others(&class.submissions, matcher));
    class.warnings.extend(spread_over_folders(&class.submissions, matcher));
    class
}

fn is_one_students_work(survey: &Survey, matcher: &Matcher) -> bool {
    let is_answer = |entry: &Entry| {
        entry.path.iter().any(|name| matcher.find(stem(name)).is_ok())
            || flat::is_answer_sheet(&entry.content, matcher)
    };
    survey.owners().next().is_none() && survey.claims.iter().any(|(entry, _)| is_answer(entry))
}

fn gather(Survey { claims, layouts, warnings }: Survey) -> Class {
    let mut class = Class { layouts, warnings, ..Class::default() };
    let mut by_student: BTreeMap<_, Submission> = BTreeMap::new();
    let mut ownerless = Vec::new();
    for (entry, claim) in claims {
        let ungraded = |reason| entry.is_file().then(|| Ungraded { file: entry.name(), reason });
        match claim {
            Claim::Aside(reason) => class.set_aside.extend(ungraded(reason.into())),
            Claim::Nobody(reason, problem) => {
                class.strays.extend(ungraded(reason));
                ownerless.extend(problem.map(|problem| Suspicion {
                    path: entry.name(),
                    problem: Some(problem),
                    reason: "its name does not say whose it is",
                }));
            }
            Claim::Theirs(owners) => {
                for owner in owners {
                    // A platform's id is the same in every section.
                    let apart = owner.account.as_ref().map(|it| &it.id).or(owner.section.as_ref());
                    let key = (owner.name.clone(), apart.cloned());
                    add(by_student.entry(key).or_default(), entry, owner);
                }
            }
        }
    }
    class.submissions = by_student.into_values().collect();
    for submission in class.submissions.iter_mut().filter(|each| each.is_by_name()) {
        submission.suspicions.extend(ownerless.iter().cloned());
    }
    class
}

fn add(submission: &mut Submission, entry: &Entry, owner: Owner) {
    (submission.student.name, submission.section) = (owner.name, owner.section);
    if let Some(account) = owner.account {
        let is_late = account.is_late;
        submission.student.account.get_or_insert(account).is_late |= is_late;
    }
    let mut file =
        OwnFile { attempt: owner.attempt, ..OwnFile::new(entry, owner.path, owner.basis) };
    if file.path.is_empty() {
        file.path = vec![entry.name()];
        match platforms::typed_in_receipt(&entry.content) {
            Some(typed) => {
                file.path = vec!["typed text.html".into()];
                file.content = Content::InMemory(typed.as_bytes().into());
            }
            None => file.is_receipt = true,
        }
    }
    submission.files.extend(entry.is_file().then_some(file));
}

impl Submission {
    fn is_by_name(&self) -> bool {
        !self.files.is_empty() && self.files.iter().all(|file| file.basis == Basis::Name)
    }
}

/// Answers in several subfolders may be the work of several students after all.
fn spread_over_folders(submissions: &[Submission], matcher: &Matcher) -> Option<String> {
    let is_spread = |submission: &&Submission| {
        let is_problem = |name: &String| matcher.find(stem(name)).is_ok();
        let folders = submission.files.iter().filter_map(|file| {
            let (name, folders) = file.path.split_last()?;
            let person = folders.iter().rfind(|folder| may_name_a_person(stem(folder)))?;
            (is_problem(name) && !folders.iter().any(is_problem)).then_some(person)
        });
        submission.student.account.is_none() && folders.collect::<BTreeSet<_>>().len() > 1
    };
    let names: Vec<&str> =
        submissions.iter().filter(is_spread).map(|each| each.student.name.as_str()).collect();
    let named = excerpt(&names.join(", "));
    (!names.is_empty()).then(|| {
        format!(
            "these were graded as one student each, though their answers lie in several \
             subfolders: {named}; if one is a section, grade it by itself"
        )
    })
}

/// `monday/student-01.txt` and `monday/student-02.txt` may be one student's drafts, or a section.
fn named_after_others(submissions: &[Submission], matcher: &Matcher) -> Option<String> {
    let names_in = |submission: &Submission| {
        let mut by_problem: BTreeMap<_, BTreeSet<String>> = BTreeMap::new();
        for file in submission.files.iter().filter(|file| file.basis == Basis::Folder) {
            let [name] = &file.path[..] else { continue };
            let (name, found) = (stem(name), matcher.find(stem(name)).ok());
            let person = found.as_ref().map_or(name, |found| &name[..found.bytes.start]);
            if may_name_a_person(person)
                && (found.is_some() || flat::is_answer_sheet(&file.content, matcher))
            {
                let person = spelling(&personal_runs(person)).collect();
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
    let names: Vec<&str> = several.into_iter().map(|(name, _)| name).collect();
    let named = excerpt(&names.join(", "));
    (!names.is_empty()).then(|| {
        format!(
            "these were graded as one student each, though their files bear several names: \
             {named}; if one holds several students' work, move its files up beside the others"
        )
    })
}
