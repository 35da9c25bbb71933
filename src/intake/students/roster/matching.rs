//! Which rows of a class list are whose: by team, then by id, then by name. A key that fits two
//! rows or two students links nobody.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Roster;
use crate::intake::words::{is_number, letters, personal_runs, runs};
use crate::intake::{Account, Platform};

/// Later columns hold grades.
const MOST_COLUMNS: usize = 12;
const MOST_WORDS: usize = 10;

const OTHER_PEOPLE_WORDS: &str =
    "note comment partner teammate ta tutor grader marker teacher instructor advisor parent";

pub(crate) struct Who<'a> {
    pub(crate) name: &'a str,
    pub(crate) account: Option<&'a Account>,
}

#[derive(Clone)]
pub(crate) enum Link {
    Team(Vec<usize>),
    Id(usize),
    Name(usize),
}

pub(crate) struct Links {
    /// For each student.
    pub(crate) links: Vec<Option<Link>>,
    /// The column that holds the platform's ids.
    pub(super) id_column: Option<usize>,
}

impl Link {
    pub(crate) fn rows(&self) -> &[usize] {
        match self {
            Self::Team(rows) => rows,
            Self::Id(row) | Self::Name(row) => std::slice::from_ref(row),
        }
    }
}

impl Who<'_> {
    /// Without the id that tells namesakes apart.
    fn bare_name(&self) -> &str {
        let mark = self.account.map(|account| format!(" ({})", account.id));
        mark.and_then(|mark| self.name.strip_suffix(&mark)).unwrap_or(self.name)
    }

    fn may_be_a_team(&self) -> bool {
        self.account.is_some_and(|account| account.folder.is_some())
    }
}

/// For each student, a row.
type Rows = Vec<Option<usize>>;

impl Roster {
    pub(crate) fn find(&self, students: &[Who]) -> Links {
        let by_name = self.by_name(students);
        let teams = self.teams(students, &by_name);
        let (id_column, by_id) = self.by_id(students, &by_name).unzip();
        let mut is_taken = vec![false; self.people.len()];
        let mut links = vec![None; students.len()];
        let is_team = |at: usize| teams.is_some() && students[at].may_be_a_team();
        let as_team = |at: usize| teams.as_ref()?[at].clone().map(Link::Team);
        let as_id = |at: usize| by_id.as_ref()?[at].filter(|_| !is_team(at)).map(Link::Id);
        let as_name = |at: usize| by_name[at].filter(|_| !is_team(at)).map(Link::Name);
        for find in [&as_team as &dyn Fn(usize) -> Option<Link>, &as_id, &as_name] {
            for (at, slot) in links.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
                *slot = find(at).filter(|link| link.rows().iter().all(|&row| !is_taken[row]));
                slot.iter().flat_map(Link::rows).for_each(|&row| is_taken[row] = true);
            }
        }
        Links { links, id_column }
    }

    fn columns(&self) -> std::ops::Range<usize> {
        0..self.people.iter().map(Vec::len).max().unwrap_or(0).min(MOST_COLUMNS)
    }

    /// The column with the most of the students' ids, unless the names speak against it.
    fn by_id(&self, students: &[Who], by_name: &Rows) -> Option<(usize, Rows)> {
        let ids = |who: &Who| Vec::from_iter(who.account.map(|it| it.id.to_lowercase()));
        let ids: Vec<_> = students.iter().map(ids).collect();
        let in_column = |column: usize| {
            let mut rows = self.link(&ids, |row| vec![self.id_in(row, column).to_lowercase()]);
            // A team's number may be some participant's too.
            for (who, row) in students.iter().zip(&mut rows) {
                row.take_if(|row| who.may_be_a_team() && !self.bears_name(*row, who));
            }
            let both = || rows.iter().zip(by_name).filter_map(|(one, other)| one.zip(*other));
            let against = both().filter(|(one, other)| one != other).count();
            (count(&rows) > 0 && 2 * against <= both().count()).then_some((column, rows))
        };
        // A platform's own list has its ids in one known place.
        let platform = students.iter().find_map(|who| who.account?.platform);
        if self.platform.is_some() && self.platform == platform {
            return in_column(self.id_column?);
        }
        let is_foreign_id = |column| self.platform.is_some() && Some(column) == self.id_column;
        let columns = self.columns().filter(|&it| platform.is_none() || !is_foreign_id(it));
        columns
            .rev()
            .filter_map(in_column)
            .max_by_key(|(column, rows)| (count(rows), Some(*column) == self.id_column))
    }

    /// Whether the row has some word of the name, or no names at all.
    fn bears_name(&self, row: usize, who: &Who) -> bool {
        let cells = letters(&format!("{}{}", self.cell(row, 0), self.name(row)));
        let words = who.bare_name().split([' ', '-']).map(letters);
        let mut words =
            words.filter(|word| word.chars().count() > 1 && !is_number(word)).peekable();
        self.name_columns == Vec::from_iter(self.id_column)
            || words.peek().is_none()
            || words.any(|word| cells.contains(&word))
    }

    /// By the names, and then by any other column: a folder may bear a login or a number.
    fn by_name(&self, students: &[Who]) -> Rows {
        let keys = name_keys(students);
        let by_column = |column: usize| {
            self.link(&keys, |row| {
                let text = self.cell(row, column);
                [text, text.split('@').next().unwrap_or(text)].map(letters).into()
            })
        };
        let mut readings = vec![self.link(&keys, |row| spellings(&self.name(row)))];
        readings.extend(
            self.id_column
                .into_iter()
                .chain(self.columns().filter(|&it| self.is_about_its_row(it)))
                .map(by_column),
        );
        readings.sort_by_key(|rows| std::cmp::Reverse(count(rows)));

        let mut found: Rows = vec![None; students.len()];
        let mut is_taken = vec![false; self.people.len()];
        for (rank, rows) in readings.into_iter().enumerate() {
            for ((slot, row), who) in found.iter_mut().zip(rows).zip(students) {
                // A short number in a second column is a coincidence.
                if let Some(row) = row.filter(|&row| slot.is_none() && !is_taken[row])
                    && (rank == 0 || !is_number(who.name) || who.name.len() > 3)
                {
                    (*slot, is_taken[row]) = (Some(row), true);
                }
            }
        }
        found
    }

    /// A column of notes or partners names other people. One of logins or numbers has no spaces.
    fn is_about_its_row(&self, column: usize) -> bool {
        let heading = runs(self.header.get(column).map_or("", |heading| heading));
        let has_word = |words: &str| {
            heading
                .iter()
                .any(|run| words.split(' ').any(|it| run.text.trim_end_matches('s') == it))
        };
        let has_spaces = (0..self.people.len()).any(|row| self.cell(row, column).contains(' '));
        self.name_columns.contains(&column)
            || (!has_word(OTHER_PEOPLE_WORDS) && (!has_spaces || has_word("name")))
    }

    /// If Moodle's folders are named after the groups in some column, each folder's members.
    fn teams(&self, students: &[Who], by_name: &Rows) -> Option<Vec<Option<Vec<usize>>>> {
        let in_column = |column: usize| {
            let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
            for row in 0..self.people.len() {
                groups.entry(self.cell(row, column)).or_default().push(row);
            }
            // Moodle drops some signs from a folder's name.
            let keys = |name: &str| vec![format!("={}", name.replace('_', " ")), letters(name)];
            let folders = students.iter().map(|who| match who.may_be_a_team() {
                true => keys(who.bare_name()),
                false => Vec::new(),
            });
            let groups = Vec::from_iter(groups);
            let found = link(&Vec::from_iter(folders), groups.iter().map(|(name, _)| keys(name)));
            found.into_iter().map(|group| Some(groups[group?].1.clone())).collect::<Vec<_>>()
        };
        let is_person = |(who, row): &(&Who, &Option<usize>)| {
            who.may_be_a_team()
                && row.is_some_and(|row| {
                    spellings(&self.name(row)).contains(&letters(who.bare_name()))
                })
        };
        let people = students.iter().zip(by_name).filter(is_person).count();
        let may_be_groups = |column: &usize| {
            self.platform == Some(Platform::Moodle)
                && *column > 0
                && !self.name_columns.contains(column)
        };
        let best = self.columns().filter(may_be_groups).map(in_column).max_by_key(|it| count(it));
        best.filter(|teams| count(teams) > people)
    }

    fn link(&self, students: &[Vec<String>], keys_of: impl Fn(usize) -> Vec<String>) -> Rows {
        link(students, (0..self.people.len()).map(keys_of))
    }
}

/// For each student, the row of their first key that only one row and no other student has.
fn link(students: &[Vec<String>], rows: impl Iterator<Item = Vec<String>>) -> Rows {
    let in_rows = sole_holders(rows);
    let in_students = sole_holders(students.iter().cloned());
    let row_of = |key: &String| in_students.get(key)?.and(*in_rows.get(key)?);
    students.iter().map(|keys| keys.iter().find_map(row_of)).collect()
}

/// For each key its holder, or `None` if it has several.
fn sole_holders(holders: impl Iterator<Item = Vec<String>>) -> FxHashMap<String, Option<usize>> {
    let mut sole = FxHashMap::default();
    for (holder, keys) in holders.enumerate() {
        for key in keys.into_iter().filter(|key| !key.is_empty()) {
            sole.entry(key).or_insert(Some(holder)).take_if(|first| *first != holder);
        }
    }
    sole
}

fn count<T>(found: &[Option<T>]) -> usize {
    found.iter().flatten().count()
}

/// What a list may call each student: the name, a login, the name without what all folders begin
/// with or without `hw1`, and a long number in it.
fn name_keys(students: &[Who]) -> Vec<Vec<String>> {
    let first = students.first().map_or("", |who| who.name);
    let mut cuts = first.rmatch_indices(['-', '_', ' ']).map(|(at, _)| at + 1);
    let shared = cuts.find(|&cut| students.iter().all(|who| who.name.starts_with(&first[..cut])));
    let keys = |who: &Who| {
        let name = who.bare_name();
        let personal: String =
            personal_runs(name).into_iter().map(|run| &name[run.bytes]).collect();
        let rest = shared.and_then(|cut| name.get(cut..)).filter(|rest| !is_number(rest));
        let numbers = runs(name).into_iter().filter(|run| run.is_number() && run.bytes.len() > 3);
        let login = who.account.and_then(|account| account.login.as_deref());
        let texts = [Some(name), login, rest, Some(&personal)].into_iter().flatten();
        texts.chain(numbers.map(|run| &name[run.bytes])).map(letters).collect()
    };
    students.iter().map(keys).collect()
}

/// The name with each of its words first, since lists differ on where the family name goes, and
/// with its umlauts written out.
fn spellings(name: &str) -> Vec<String> {
    let rotations = |name: &str| {
        let words: Vec<String> = name.split([' ', ',']).take(MOST_WORDS).map(letters).collect();
        (0..words.len()).map(move |first| words[first..].concat() + &words[..first].concat())
    };
    let written_out = String::from_iter(name.nfd()).replace('\u{308}', "e").replace('ß', "ss");
    rotations(name).chain(rotations(&written_out)).collect()
}
