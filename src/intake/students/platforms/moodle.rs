//! Moodle: `Full Name_participant_assignsubmission_file[_][file]`, and the same with `onlinetext`.
//! A team's folder has the group's name and id instead, and only a worksheet tells the two apart.

use super::named::{Named, Reading};
use crate::intake::students::layout::Item;
use crate::intake::students::submission::Platform;
use crate::intake::words::is_number;

pub(super) fn read(items: &[Item]) -> Reading {
    items.iter().map(|item| named(item.name())).collect()
}

fn named(name: &str) -> Option<Named> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    // Those who are in no group hand in as the default one, which has no id.
    let (student, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id)).unwrap_or((who, "0"));
    let file = rest.split_once('_').map_or("", |(_, file)| file);
    let mut named = Named::new(Platform::Moodle, student, id, file);
    named.account.folder = Some(name[..name.len() - file.len()].into());
    Some(named)
}
