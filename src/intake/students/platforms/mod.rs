//! The names that course platforms give to the files of a download. One platform a file.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod moodle;
mod named;

use super::layout::{Claim, Item, Layout, Survey};
use super::submission::Platform;
pub(super) use blackboard::typed_in_receipt;
pub(in crate::intake) use canvas::without_repeat_mark;
use named::Reading;

type Reader = fn(&[Item]) -> Reading;

/// The most distinctive names first.
const READERS: [(Platform, Reader); 5] = [
    (Platform::Gradescope, gradescope::read),
    (Platform::Moodle, moodle::read),
    (Platform::Blackboard, blackboard::read),
    (Platform::Brightspace, brightspace::read),
    (Platform::Canvas, canvas::read),
];

/// Finds the platform that fits these items as a whole, and moves what it names into the survey.
pub(super) fn take_named<'a>(
    items: &mut Vec<Item<'a>>,
    chosen: Option<Layout>,
    survey: &mut Survey<'a>,
) -> Option<Platform> {
    let fitting = |&(platform, read): &(Platform, Reader)| {
        let is_chosen = chosen.map(|layout| layout == Layout::Platform(platform));
        let reading = (is_chosen != Some(false)).then(|| read(items))?;
        let named = reading.students.iter().filter(|students| !students.is_empty()).count();
        let others = items.len() - named - reading.own_files.len();
        if is_chosen.is_none() && named >= others {
            survey.warnings.extend(reading.doubt.clone());
        }
        let fits = is_chosen.unwrap_or(named >= others && !reading.is_unlikely);
        (named > 0 && fits).then_some((platform, reading))
    };
    let (platform, reading) = READERS.iter().find_map(fitting)?;
    survey.layouts.insert(Layout::Platform(platform));
    for ((at, item), students) in
        std::mem::take(items).into_iter().enumerate().zip(reading.students)
    {
        let is_own = reading.own_files.contains(&at);
        if students.is_empty() && !is_own {
            items.push(item);
            continue;
        }
        for entry in item.entries {
            let owners = students.iter().map(|named| named.owner(&entry.path[item.depth..]));
            let claim = match is_own {
                true => Claim::Aside("it is the platform's list of submissions"),
                false => Claim::Theirs(owners.collect()),
            };
            survey.claims.push((entry, claim));
        }
    }
    Some(platform)
}
