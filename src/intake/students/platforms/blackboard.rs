//! Blackboard: `Assignment_user_attempt_2026-03-02-10-15-00_file`, with `attempt` in any language.

use super::named::{Named, Reading};
use crate::intake::Content;
use crate::intake::students::layout::Item;
use crate::intake::students::submission::{Attempt, Platform};
use crate::limits;
use crate::text::decode;

const TIME: &[u8] = b"_0000-00-00-00-00-00";

pub(super) fn read(items: &[Item]) -> Reading {
    let (words, names): (Vec<_>, Vec<_>) = items.iter().map(|it| named(it.name()).unzip()).unzip();
    let mut reading: Reading = names.into_iter().collect();
    // In a flat folder with times in its names, the word before the time is a student's.
    let mut words = words.into_iter().flatten();
    reading.is_unlikely = words.next().is_some_and(|first| words.any(|word| word != first));

    // Both the assignment and the user may hold underscores, so the title is what all names share.
    let names: Vec<&str> = reading.students.iter().flatten().map(|it| &*it.student).collect();
    let title_length = names.first().and_then(|first| {
        let mut cuts = first.rmatch_indices('_').map(|(at, _)| at + 1);
        cuts.find(|&cut| names.iter().all(|name| name.starts_with(&first[..cut])))
    });
    for named in reading.students.iter_mut().flatten() {
        named.student.drain(..title_length.unwrap_or(0));
        named.account.id.clone_from(&named.student);
    }
    reading
}

/// With the word for `attempt`.
fn named(name: &str) -> Option<(&str, Named)> {
    let is_time = |window: &[u8]| {
        window
            .iter()
            .zip(TIME)
            .all(|(got, sign)| got == sign || (*sign == b'0' && got.is_ascii_digit()))
    };
    let at = name.as_bytes().windows(TIME.len()).position(is_time)?;
    let (who, word) = name[..at].rsplit_once('_')?;
    let (time, file) = name[at + 1..].split_at(TIME.len() - 1);
    let file = if file == ".txt" { "" } else { file.strip_prefix('_')? };
    let is_translation = who.contains('_') && word.chars().all(|c| c.is_alphabetic() || c == ' ');
    let attempt = Some(Attempt::At { order: Some(time.into()), time: time.into() });
    (word == "attempt" || is_translation)
        .then(|| (word, Named { attempt, ..Named::new(Platform::Blackboard, who, who, file) }))
}

/// What a student typed in the text box, which comes as a field of the receipt.
pub(in crate::intake::students) fn typed_in_receipt(receipt: &Content) -> Option<String> {
    let bytes = receipt.read(limits::ANSWER_BYTES).ok()?;
    let text = decode(&bytes).ok()?.text;
    let field = text.split_once("Submission Field:")?.1.split("\nComments:").next()?.trim();
    (!field.is_empty() && !field.starts_with("There is no student submission"))
        .then(|| field.into())
}
