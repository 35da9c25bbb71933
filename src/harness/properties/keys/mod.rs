use arbitrary::Unstructured;

use super::{Checked, granted};
use crate::automata::Alphabet;
use crate::harness::generate::{self, below, pick};
use crate::key::{Definition, Key};
use crate::regex::Notation;

/// `checked_dfa` compares the two roads on short words. Long ones are tried here.
pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let text = key(choices, 3);
    check_key(&text, choices).map_err(|fault| format!("{fault}\nThe key, over abc:\n{text}"))
}

fn check_key(text: &str, choices: &mut Unstructured) -> Checked {
    let notation = Notation::default().with_alphabet(Alphabet::new("abc".chars()));
    let operand = |_: &_| Ok(generate::nfa_over_abc(choices, 3));
    let definition = Definition::new(granted(Key::parse(text, &notation))?, operand)?;
    let dfa = match definition.checked_dfa() {
        Err(crate::compare::Undecided::Budget(_)) => return Ok(()),
        outcome => granted(outcome)?,
    };
    for _ in 0..4 {
        let word: String =
            (0..6 + below(choices, 8)).map(|_| pick(choices, &['a', 'b', 'a', 'b', 'c'])).collect();
        definition
            .confirm(&word, dfa.accepts(&word))
            .map_err(|error| format!("on \"{word}\", {error}"))?;
    }
    Ok(())
}

fn key(choices: &mut Unstructured, depth: usize) -> String {
    let inner = |choices: &mut Unstructured| key(choices, depth - 1);
    match below(choices, if depth == 0 { 5 } else { 11 }) {
        0 | 1 => format!(
            "{} \"{}\"",
            pick(choices, &["matches", "contains", "starts", "ends"]),
            generate::regex(choices, 3)
        ),
        2 | 3 => comparison(choices),
        4 => "file(\"m\")".into(),
        5 => format!("not {}", inner(choices)),
        6 | 7 => format!(
            "{} {} {}",
            inner(choices),
            pick(choices, &["and", "or", "xor"]),
            inner(choices)
        ),
        8 => format!("({})", inner(choices)),
        9 => format!("{}({})", pick(choices, &["reverse", "star"]), inner(choices)),
        _ => format!("concat({}, {})", inner(choices), inner(choices)),
    }
}

fn comparison(choices: &mut Unstructured) -> String {
    let [one, other] =
        [(); 2].map(|()| pick(choices, &["a", "b", "aa", "ab", "aba", "aab", "abab"]));
    // In base 13, the symbols are the digits 10, 11 and 12.
    let numbers = [
        "length".into(),
        format!("count(\"{one}\")"),
        "value(13)".into(),
        format!("drift(\"{one}\", \"{other}\")"),
    ];
    let kind = below(choices, numbers.len());
    let relation = pick(choices, &["==", "!=", "<", "<=", ">", ">="]);
    match pick(choices, &[0, 0, 2, 3, 5]) {
        modulus if modulus > 0 && kind < 3 => {
            format!("{} % {modulus} {relation} {}", numbers[kind], below(choices, modulus))
        }
        _ => format!(
            "{} {relation} {}",
            numbers[kind],
            below(choices, if kind == 2 { 200 } else { 4 })
        ),
    }
}
