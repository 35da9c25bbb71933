//! A verdict, its counterexamples, and the points that a set's own rules give. Repairs and pages
//! take most of a grade's time, and are left to `scoring` and `reports`.

use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, grade, on_answer, toml};
use crate::automata::Nfa;
use crate::grade::{Grade, Verdict};
use crate::harness::counting::Census;
use crate::harness::generate::{self, below, one_in};
use crate::harness::{edits, naive, texts};
use crate::regex::Regex;

const POINTS: f64 = 10.0;
const MISTAKE_POINTS: f64 = 3.5;
const COMMENT: &str = "Think again.";

/// The most words of a language of which only one may be shown.
const FEW_WORDS: f64 = 10.0;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let reference = generate::regex(choices, 5);
    let mistake = one_in(choices, 6).then(|| edits::mistyped(choices, &reference));
    let (answer, language) = answer(choices, &reference, mistake.as_ref())?;
    let mut set = format!(
        "format = 1\nalphabet = 'abc'\ncredit = 'all-or-nothing'\nfeedback = 'counterexamples'\n\
         [[problem]]\nid = 'q1'\npoints = {POINTS}\nreference = '{reference}'\n"
    );
    let reference = automaton_of(&reference)?;
    let mut known = None;
    if let Some(like) = mistake {
        known = Some(automaton_of(&like)?).filter(|it| !naive::have_one_language(it, &reference));
        if known.is_some() {
            set += &format!(
                "[[problem.mistake]]\nlike = '{like}'\npoints = {MISTAKE_POINTS}\n\
                 comment = '{COMMENT}'\n"
            );
        }
    }
    let outcome = grade(&set, &answer).and_then(|given| match &language {
        Some(language) => check_known(&given, language, &reference, known.as_ref()),
        None => check_any(&given),
    });
    on_answer(&set, &String::from_utf8_lossy(&answer), outcome)
}

/// A file, and its language where that is known.
fn answer(
    choices: &mut Unstructured,
    reference: &Regex,
    mistake: Option<&Regex>,
) -> Result<(Vec<u8>, Option<Nfa>), String> {
    let written = |regex: Regex| Ok((regex.to_string().into_bytes(), Some(automaton_of(&regex)?)));
    let drawn = |nfa: Nfa| Ok((toml(&nfa).into_bytes(), Some(nfa)));
    match below(choices, 10) {
        0 => written(generate::regex(choices, 5)),
        1 | 2 => written(edits::mistyped(choices, reference)),
        3..=5 => written(generate::rewritten(choices, mistake.unwrap_or(reference))),
        6 => drawn(generate::nfa(choices, 4)),
        7 => drawn(generate::shuffled(choices, &automaton_of(mistake.unwrap_or(reference))?)),
        8 => Ok((texts::regex_like(choices), None)),
        _ => Ok((texts::file_like(choices), None)),
    }
}

fn check_any(given: &Grade) -> Checked {
    ensure!(!given.feedback.iter().any(|it| it.contains("fault in nerode")), "{given:#?}");
    match (given.verdict, given.score) {
        (Verdict::NeedsReview, None)
        | (Verdict::Correct, Some(POINTS))
        | (Verdict::Incorrect | Verdict::Unreadable, Some(0.0))
        | (Verdict::Incorrect, Some(MISTAKE_POINTS)) => Ok(()),
        (verdict, score) => Err(format!("{verdict} with the score {score:?}")),
    }
}

fn check_known(given: &Grade, answer: &Nfa, reference: &Nfa, mistake: Option<&Nfa>) -> Checked {
    let [missed, extra] = naive::least_differences(reference, answer);
    let is_known = mistake.is_some_and(|it| naive::have_one_language(it, answer));
    let wanted = match (&missed, &extra) {
        (None, None) => (Verdict::Correct, Some(POINTS)),
        _ => (Verdict::Incorrect, Some(if is_known { MISTAKE_POINTS } else { 0.0 })),
    };
    ensure!((given.verdict, given.score) == wanted, "{given:#?}, and the oracle gives {wanted:?}");
    ensure!(given.feedback.iter().any(|it| it == COMMENT) == is_known, "{given:#?}");

    let members = missed.as_ref().and_then(|_| {
        Census::of(reference, reference, "abc")
            .count(|it| it.is_wanted)
            .filter(|&it| it <= FEW_WORDS)
    });
    let most_shown = members.map_or(3, |count| usize::from(count > 1.0));
    let least = [missed.filter(|_| most_shown > 0), extra];
    let shown = [given.should_accept.first(), given.should_reject.first()];
    ensure!(shown == least.each_ref().map(Option::as_ref), "the least words are {least:?}");
    ensure!(given.should_accept.len() <= most_shown, "it gives away {:?}", given.should_accept);
    Ok(())
}
