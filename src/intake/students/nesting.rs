//! How deep the students lie. A folder is a student's, or it wraps the class, or it holds a
//! section, or the whole class's answers to one problem.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::layout::{Claim, Item, Layout, Owner, Survey};
use super::submission::Basis;
use super::{flat, platforms};
use crate::intake::source::without_archive_extension;
use crate::intake::words::{is_hidden, letters, may_name_a_person, personal_spelling, stem};
use crate::intake::{Entry, Matcher};
use crate::limits;
use crate::text::excerpt;

#[derive(Clone, Copy)]
struct Surveyor<'m> {
    matcher: &'m Matcher,
    chosen: Option<Layout>,
    /// Inside a problem's folder, a file needs no more in its name than the student's.
    is_problem_known: bool,
}

/// The entries are sorted by path.
pub(super) fn survey<'a>(
    entries: &'a [Entry],
    chosen: Option<Layout>,
    matcher: &Matcher,
) -> Survey<'a> {
    Surveyor { matcher, chosen, is_problem_known: false }.survey(Item::all(entries, 0))
}

impl Surveyor<'_> {
    fn survey<'a>(self, mut items: Vec<Item<'a>>) -> Survey<'a> {
        let mut survey = Survey::default();
        for entry in items.extract_if(.., |item| is_hidden(item.name())).flat_map(|it| it.entries) {
            survey.claims.push((entry, Claim::Aside("it is a hidden file or a backup")));
        }
        let mut items = self.with_drawers_opened(items, &mut survey);
        let platform = platforms::take_named(&mut items, self.chosen, &mut survey);
        let (named, folders): (Vec<_>, Vec<_>) =
            items.into_iter().partition(|&item| !item.is_folder() || self.names_both(item));
        let is_any_file_an_answer = self.is_problem_known
            || (self.matcher.all().len() == 1 && folders.is_empty() && platform.is_none());
        let mut rest = match self.chosen {
            Some(Layout::Folders) => nobodys(&named, "it is in no student's folder"),
            _ => flat::survey(&named, is_any_file_an_answer, self.matcher),
        };
        let is_alone = platform.is_none() && rest.owners().next().is_none();
        rest.absorb(self.survey_folders(&folders, is_alone));

        let others: BTreeSet<&str> = rest.owners().map(|owner| owner.name.as_str()).collect();
        if let Some(platform) = platform.filter(|_| !others.is_empty() && !rest.has_platform()) {
            survey.warnings.push(format!(
                "these do not fit {}, and were taken for students by their names: {}",
                Layout::Platform(platform),
                excerpt(&Vec::from_iter(others).join(", "))
            ));
        }
        survey.absorb(rest);
        survey
    }

    /// A folder such as `late/` is no student's: what is in it belongs with what is beside it.
    fn with_drawers_opened<'a>(self, items: Vec<Item<'a>>, survey: &mut Survey) -> Vec<Item<'a>> {
        if items.len() < 2 || self.chosen == Some(Layout::Folders) {
            return items;
        }
        let flat_in = |items: &[Item<'a>]| {
            let files: Vec<Item> = items.iter().copied().filter(|it| !it.is_folder()).collect();
            flat::survey(&files, false, self.matcher)
        };
        let beside = LazyCell::new(|| {
            BTreeSet::from_iter(flat_in(&items).owners().map(|owner| owner.name.clone()))
        });
        let is_drawer = |folder: Item<'a>| {
            let name = without_archive_extension(folder.name());
            let is_nameless = !may_name_a_person(name) && !name.contains(char::is_numeric);
            if (!is_nameless && beside.is_empty())
                || self.has_own_answer(folder)
                || self.matcher.find(name).is_ok_and(|found| !found.is_bare_number(name))
            {
                return false;
            }
            let inside = folder.inside();
            let inner = flat_in(&inside);
            let people = people(&inner, folder, self.matcher);
            let is_students = |it: &Item| may_name_a_person(it.name()) && self.has_own_answer(*it);
            match is_nameless {
                true => !people.is_empty() || inside.iter().any(is_students),
                false => !people.is_disjoint(&beside) || self.are_rivals(&inner),
            }
        };
        // What a platform names is one student's, whatever is in it.
        let unclaimed = LazyCell::new(|| {
            let mut rest = items.clone();
            platforms::take_named(&mut rest, self.chosen, &mut Survey::default());
            BTreeSet::from_iter(rest.iter().map(|item| item.name()))
        });
        let mut opened = Vec::new();
        for &item in &items {
            if item.is_folder()
                && item.depth < limits::FOLDER_DEPTH
                && is_drawer(item)
                && unclaimed.contains(item.name())
            {
                survey.warnings.push(format!(
                    "{} was read as holding students' work; if it is one student, use --layout \
                     folders",
                    item.name()
                ));
                opened.extend(item.inside());
            } else {
                opened.push(item);
            }
        }
        opened
    }

    /// `student-01_q1.zip` is named like a flat file.
    fn names_both(self, folder: Item) -> bool {
        let name = without_archive_extension(folder.name());
        self.chosen != Some(Layout::Folders)
            && self.matcher.find(name).is_ok_and(|it| !it.is_bare_number(name) && !it.fills(name))
            && !self.has_own_answer(folder)
    }

    /// `is_alone` tells that no student has been found beside these folders.
    fn survey_folders<'a>(self, folders: &[Item<'a>], is_alone: bool) -> Survey<'a> {
        let deeper = match folders {
            [first, ..] if first.depth >= limits::FOLDER_DEPTH => None,
            _ if self.are_problems(folders) => Some(self.as_problems(folders)),
            [only] if is_alone => self.as_wrapper(*only),
            _ => self.as_sections(folders),
        };
        deeper.unwrap_or_else(|| {
            let mut survey = Survey::default();
            for folder in folders {
                let name = without_archive_extension(folder.name());
                for entry in folder.entries {
                    let path = &entry.path[(folder.depth + 1).min(entry.path.len() - 1)..];
                    survey.give(entry, Owner::new(name, Basis::Folder, path), Layout::Folders);
                }
            }
            survey
        })
    }

    /// Some may be problems that this set lacks.
    fn are_problems(self, folders: &[Item]) -> bool {
        let is_lacking = |folder: &&Item| {
            self.matcher.find_label(folder.name()).is_none()
                && self.matcher.resembles_an_id(folder.name())
                && !self.has_own_answer(**folder)
        };
        let mut known = folders.iter().filter(|folder| !is_lacking(folder)).peekable();
        known.peek().is_some() && known.all(|&folder| self.is_a_problems(folder))
    }

    /// Students may be numbered as problems are, but then their files say which problem they
    /// answer.
    fn is_a_problems(self, folder: Item) -> bool {
        let name = without_archive_extension(folder.name());
        let Some(problem) = self.matcher.find_label(name) else { return false };
        let is_numbered = !name.contains(char::is_alphabetic);
        let fits = |entry: &Entry| {
            let name = entry.path.last().map_or("", |name| stem(name));
            match self.matcher.find(name) {
                Ok(found) if found.fills(name) || !found.is_bare_number(name) => {
                    found.problem == problem && !is_numbered
                }
                _ => !flat::is_answer_sheet(&entry.content, self.matcher),
            }
        };
        !self.is_problem_known
            && self.chosen != Some(Layout::Folders)
            && !(is_numbered && self.matcher.all().len() == 1)
            && folder.entries.iter().all(fits)
    }

    fn as_problems<'a>(self, folders: &[Item<'a>]) -> Survey<'a> {
        let mut survey = Survey::default();
        for &folder in folders {
            let mut inner = Self { is_problem_known: true, ..self }.survey(folder.inside());
            for owner in inner.owners_mut().filter(|owner| !owner.path.is_empty()) {
                owner.path.insert(0, folder.name().into());
            }
            if inner.claims.is_empty() {
                inner =
                    nobodys(&[folder], "it is named after a problem, and holds nothing to read");
            }
            survey.absorb(inner);
        }
        survey
    }

    /// A lone folder is a wrapper if there is a class in it.
    fn as_wrapper(self, folder: Item<'_>) -> Option<Survey<'_>> {
        if self.has_own_answer(folder) {
            return None;
        }
        let inner = self.survey(folder.inside());
        let is_nameless = !may_name_a_person(without_archive_extension(folder.name()));
        let is_class = match people(&inner, folder, self.matcher).len() {
            0 => false,
            1 => is_nameless || self.chosen == Some(Layout::Flat),
            _ => true,
        };
        (is_class || inner.has_platform()).then_some(inner)
    }

    /// Folders are sections if each holds only students, no name comes up everywhere, as `part1`
    /// would, and at least half of them hold several.
    fn as_sections<'a>(self, folders: &[Item<'a>]) -> Option<Survey<'a>> {
        if self.chosen == Some(Layout::Folders) {
            return None;
        }
        let (mut survey, mut with_several) = (Survey::default(), 0);
        let mut sections_by_name: BTreeMap<String, usize> = BTreeMap::new();
        for &folder in folders {
            let mut inner = (!self.has_own_answer(folder)).then(|| self.survey(folder.inside()))?;
            let people = people(&inner, folder, self.matcher);
            if people.is_empty() && folder.entries.iter().any(Entry::is_file) {
                let is_answer = |entry: &Entry| self.may_answer(entry);
                (!folder.entries.iter().any(is_answer)).then_some(())?;
                inner = nobodys(&[folder], "its folder holds no student's work");
            }
            with_several += usize::from(people.len() > 1 && self.are_rivals(&inner));
            people.into_iter().for_each(|name| *sections_by_name.entry(name).or_default() += 1);
            for owner in inner.owners_mut() {
                owner.section.get_or_insert(without_archive_extension(folder.name()).into());
            }
            survey.absorb(inner);
        }
        let repeated = sections_by_name.values().filter(|&&sections| sections > 1).count();
        let is_told = self.chosen.is_some_and(|layout| survey.layouts.contains(&layout));
        let is_likely = with_several > 0
            && 2 * with_several >= folders.len()
            && (survey.has_platform() || 2 * repeated < sections_by_name.len());
        if is_likely && !is_told && !survey.has_platform() {
            let names: Vec<&str> = folders.iter().map(|folder| folder.name()).collect();
            survey.warnings.push(format!(
                "these folders were read as sections: {}; if each is one student, use --layout \
                 folders",
                excerpt(&names.join(", "))
            ));
        }
        (is_told || is_likely).then_some(survey)
    }

    /// A folder with a file that names a problem and nobody is a student's, whatever else is in it.
    fn has_own_answer(self, folder: Item) -> bool {
        let is_answer = |item: &Item| {
            let name = stem(item.name());
            let names_nobody = |beside: Range<usize>| {
                !may_name_a_person(&name[..beside.start]) && !may_name_a_person(&name[beside.end..])
            };
            !item.is_folder()
                && (self.matcher.find_label(name).is_some()
                    || self.matcher.find(name).is_ok_and(|found| names_nobody(found.bytes)))
        };
        folder.inside().iter().any(is_answer)
    }

    fn may_answer(self, entry: &Entry) -> bool {
        self.matcher.all().len() == 1
            || entry.path.iter().any(|name| self.matcher.find(stem(name)).is_ok())
            || flat::is_answer_sheet(&entry.content, self.matcher)
    }

    /// `evens_q1` and `ends_q2` may be one student's files. Two names for one problem are not.
    fn are_rivals(self, inner: &Survey) -> bool {
        let mut first_owners = BTreeMap::new();
        inner.owners().any(|owner| {
            let problem = owner.path.iter().find_map(|name| self.matcher.find(stem(name)).ok());
            owner.basis != Basis::Name
                || *first_owners.entry(problem.map(|it| it.problem)).or_insert(&owner.name)
                    != &owner.name
        })
    }
}

/// The owners inside a folder that may be people. `old/` is none, nor `problem 3/`, nor a copy of
/// the folder itself.
fn people(inner: &Survey, folder: Item, matcher: &Matcher) -> BTreeSet<String> {
    let folder_name = without_archive_extension(folder.name());
    let (own, own_person) = (letters(folder_name), personal_spelling(folder_name));
    // Students may be numbered as problems are.
    let is_a_problem =
        |name: &str| name.contains(char::is_alphabetic) && matcher.find_label(name).is_some();
    let is_person = |owner: &&Owner| {
        let name = letters(&owner.name);
        let repeats_folder = || {
            personal_spelling(&owner.name) == own_person
                || name.len().min(own.len()) > 2 && (name.contains(&own) || own.contains(&name))
        };
        owner.account.is_some()
            || (may_name_a_person(&owner.name) && !repeats_folder() && !is_a_problem(&owner.name))
    };
    let key = |owner: &Owner| owner.account.as_ref().map_or(&owner.name, |it| &it.id).clone();
    inner.owners().filter(is_person).map(key).collect()
}

fn nobodys<'a>(items: &[Item<'a>], reason: &str) -> Survey<'a> {
    let entries = items.iter().flat_map(|item| item.entries);
    let claims = entries.map(|entry| (entry, Claim::Nobody(reason.into(), None))).collect();
    Survey { claims, ..Survey::default() }
}
