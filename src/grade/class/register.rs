//! Which student a teacher means: by name, by the platform's id, or by name in any case.

use std::collections::BTreeMap;

use super::Row;

pub(super) struct Register<'a> {
    by_name: BTreeMap<&'a str, Row>,
    /// By id, and by name in small letters. `None` where two students share one.
    by_other: [BTreeMap<String, Option<Row>>; 2],
}

impl<'a> Register<'a> {
    pub(super) fn of(students: impl Iterator<Item = (&'a str, Option<&'a str>)>) -> Self {
        let mut register = Self { by_name: BTreeMap::new(), by_other: Default::default() };
        for (row, (name, id)) in students.enumerate() {
            register.by_name.insert(name, Row(row));
            let others = [id.map(String::from), Some(name.to_lowercase())];
            for (known, other) in register.by_other.iter_mut().zip(others) {
                if let Some(other) = other {
                    known.entry(other).and_modify(|it| *it = None).or_insert(Some(Row(row)));
                }
            }
        }
        register
    }

    pub(super) fn find(&self, typed: &str) -> Option<Row> {
        let [by_id, by_small_letters] = &self.by_other;
        let by_other = || *by_id.get(typed).or(by_small_letters.get(&typed.to_lowercase()))?;
        self.by_name.get(typed).copied().or_else(by_other)
    }
}
