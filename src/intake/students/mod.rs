//! Whose file is whose.

mod flat;
mod layout;
mod merged;
mod naming;
mod nesting;
mod platforms;
pub(crate) mod roster;
mod submission;

use std::collections::{BTreeMap, BTreeSet};

use super::words::stem;
use super::{Content, Entry, Matcher, Ungraded};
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
    class.warnings.extend(merged::warnings(&class.submissions, matcher));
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
        let ungraded =
            |reason: String| entry.is_file().then(|| Ungraded::whole(entry.name(), reason));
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
