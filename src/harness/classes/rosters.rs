//! The class's list, with one student more, who handed in nothing.

use arbitrary::Unstructured;

use super::Class;
use crate::harness::generate::{below, pick};

pub(in crate::harness) const ABSENT: &str = "Absentee Ninety";
pub(in crate::harness) const ABSENT_ID: usize = 90;

/// A header and a row. `@0` is the id, `@1` the name, `@2` and `@3` its two parts, and `@4`
/// another student's name.
const SHAPES: [[&str; 2]; 7] = [
    ["name,id", "@1,@0"],
    ["Student,ID,Group", "\"@3, @2\",@0,A"],
    ["List of 2026\nMatrikelnummer;Vorname;Nachname", "@0;@2;@3"],
    ["Last name\tFirst name\tStudent ID", "@3\t@2\t@0"],
    ["Partner,Student,ID", "@4,@1,@0"],
    ["\u{feff}ID,Full name,Email", "@0,@1,x@0@example.org"],
    ["", "@0,@1"],
];

pub(in crate::harness) fn roster(choices: &mut Unstructured, class: &Class) -> String {
    // Without a header, two columns of numbers cannot be told apart.
    let has_numbers = class.students[0].name.starts_with('1');
    let [header, row] = pick(choices, &SHAPES[..SHAPES.len() - usize::from(has_numbers)]);
    let mut people = Vec::from_iter(class.students.iter().map(|it| (it.id, it.name.clone())));
    people.insert(below(choices, people.len() + 1), (ABSENT_ID, ABSENT.into()));
    people.reverse();
    let respelled =
        pick(choices, &[str::to_string, str::to_uppercase, |it: &str| it.replace('é', "e")]);
    let line = |(at, (id, name)): (usize, &(usize, String))| {
        let name = if *id == ABSENT_ID { name.clone() } else { respelled(name) };
        let (first, last) = name.split_once([' ', '-', '_']).unwrap_or((&name, ""));
        let values = [&id.to_string(), &name, first, last, &people[(at + 1) % people.len()].1];
        (0..)
            .zip(values)
            .fold(format!("{row}\r\n"), |row, (at, it)| row.replace(&format!("@{at}"), it))
    };
    format!("{header}\r\n{}", String::from_iter(people.iter().enumerate().map(line)))
}
