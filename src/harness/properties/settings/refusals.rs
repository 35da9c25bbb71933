//! A set that contradicts itself must grade nobody, and the same set without the slip must load.

use arbitrary::Unstructured;

use crate::harness::Checked;
use crate::harness::generate::pick;
use crate::harness::properties::{ensure, grader_of};

/// A problem's keys, with `@` for what is sound and for what is not. The language is `a+ab+abb`.
const SLIPS: [[&str; 3]; 14] = [
    ["accepts = ['a', @]", "'abb'", "'b'"],
    ["rejects = ['b', @]", "''", "'ab'"],
    ["alphabet = @", "'abc'", "'ac'"],
    ["wrong_form_share = @", "1", "1.5"],
    ["answer = 'dfa'\nmax_states = @", "4", "3"],
    ["answer = 'dfa'\nrequire = ['complete']\nmax_states = @", "5", "4"],
    ["answer = 'words'\nmembers = @", "3", "4"],
    ["answer = 'distinguishable'\ncount = @", "5", "6"],
    ["[[problem.mistake]]\nlike = 'a'\npoints = @", "5", "5.5"],
    ["[[problem.mistake]]\npoints = 1\nlike = @", "'ab'", "'a(b+bb)?'"],
    ["[[problem.mistake]]\npoints = 1\nlike = 'a'\nproblem = @", "'q1'", "'q2'"],
    ["[[problem]]\npoints = 1\nreference = 'a'\nid = @", "'q10'", "'Q01'"],
    ["[[problem]]\nid = 'q2'\npoints = 1\nlanguage = @", "'problem(\"q1\")'", "'problem(\"q2\")'"],
    [
        "[[problem]]\nid = 'q2'\npoints = 1\nlanguage = @",
        "'count(\"b\") < 2'",
        "'count(\"c\") < 2'",
    ],
];

pub(super) fn check(choices: &mut Unstructured) -> Checked {
    let [keys, sound, unsound] = pick(choices, &SLIPS);
    let [sound, unsound] = [sound, unsound].map(|value| {
        format!(
            "format = 1\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\npoints = 5\n\
             reference = 'a+ab+abb'\n{}\n",
            keys.replace('@', value)
        )
    });
    grader_of(&sound).map_err(|refusal| format!("{refusal}\nThe problem set:\n{sound}"))?;
    ensure!(grader_of(&unsound).is_err(), "this set is not refused:\n{unsound}");
    Ok(())
}
