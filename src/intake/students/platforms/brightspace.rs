//! Brightspace: `user-folder - [login - ]Full Name - Mar 29, 2018 1205 PM[ - file]`.

use super::named::{Named, Reading};
use crate::intake::students::layout::Item;
use crate::intake::students::submission::{Attempt, Platform};
use crate::intake::words::is_number;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

pub(super) fn read(items: &[Item]) -> Reading {
    let own_files = Vec::from_iter(items.iter().position(|item| item.name() == "index.html"));
    Reading { own_files, ..items.iter().map(|item| named(item.name())).collect() }
}

fn named(name: &str) -> Option<Named> {
    // Some sites leave out the space before a dash.
    let parts: Vec<&str> = name.split("- ").collect();
    let (id, _) = (parts[0].trim_end().split_once('-'))
        .filter(|(user, folder)| is_number(user) && is_number(folder))?;
    let is_date = |part: &str| {
        let numbers = || part.split(|c: char| !c.is_ascii_digit()).filter(|it| !it.is_empty());
        numbers().count() > 1 && numbers().any(|it| it.len() == 4 && it.starts_with("20"))
    };
    let at = (2..parts.len()).find(|&at| is_date(parts[at]))?;
    let (login, student) = match &parts[1..at] {
        [login, name @ ..] if !name.is_empty() && !login.trim().contains(' ') => {
            (Some(login), name)
        }
        name => (None, name),
    };
    let (student, time, file) = (student.join("- "), parts[at].trim(), parts[at + 1..].join("- "));
    let mut named = Named::new(Platform::Brightspace, student.trim(), id, &file);
    named.account.login = login.map(|login| login.trim().into());
    named.attempt = Some(Attempt::At { order: sortable_time(time), time: time.into() });
    Some(named)
}

/// `None` for a date in another language. Attempts that differ are then left to the teacher.
fn sortable_time(text: &str) -> Option<String> {
    let words: Vec<&str> =
        text.split([' ', ',', '\u{202f}', '\u{a0}']).filter(|word| !word.is_empty()).collect();
    let [first, second, year, clock, ref half @ ..] = words[..] else { return None };
    let (month, day) = if is_number(first) { (second, first) } else { (first, second) };
    let month = MONTHS.iter().position(|name| month.starts_with(name))?;
    let clock: u16 = clock.replace([':', '_', '.'], "").parse().ok()?;
    let clock = match half.concat().replace('.', "").to_ascii_lowercase().as_str() {
        "am" => clock % 1200,
        "pm" => clock % 1200 + 1200,
        "" => clock,
        _ => return None,
    };
    Some(format!("{year}-{month:02}-{day:0>2}-{clock:04}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noon_comes_after_eleven_and_midnight_before_one() {
        let times = [
            "Feb 28, 2026 1159 PM",
            "Mar 2, 2026 1205 AM",
            "Mar 2, 2026 105 AM",
            "2 March, 2026 1159 AM",
            "Mar 2, 2026 1205 PM",
            "Mar 2, 2026 105 p.m.",
            "10 March 2026 0900",
        ];
        assert!(times.map(|time| sortable_time(time).unwrap()).is_sorted());
    }
}
