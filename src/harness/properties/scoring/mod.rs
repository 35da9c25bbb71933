//! A wrong answer's score and feedback, as a student reads them, against the oracle.

mod cases;
mod credit;
mod explanations;
mod regex_repairs;
mod repairs;
mod sentences;

use arbitrary::Unstructured;

use super::{Checked, ensure, grade, granted, on_answer, table, toml};
use crate::automata::{Nfa, StateId, Transition};
use crate::convert::minimal_dfa;
use crate::grade::{Grade, Verdict};
use crate::harness::edits::Parts;
use crate::harness::generate::{self, pick};
use crate::harness::naive::Automaton;
use cases::Case;
use sentences::Level;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let case = cases::generate(choices)?;
    let set = set_of(&case, &case.reference_text, Level::Full);
    let outcome = grade(&set, &case.answer_text).and_then(|given| {
        check_grade(choices, &case, &given).map_err(|fault| format!("{fault}\n{}", told(&given)))
    });
    on_answer(&set, &case.answer_text, outcome)
}

fn told(grade: &Grade) -> String {
    Vec::from_iter(grade.score_reason.iter().chain(&grade.feedback).cloned()).join("\n")
}

fn set_of(case: &Case, reference: &str, level: Level) -> String {
    format!(
        "format = 1\nalphabet = '{}'\nfeedback = '{}'\n[[problem]]\nid = 'q1'\npoints = 100\n\
         reference = '''\n{reference}'''\n",
        case.alphabet,
        format!("{level:?}").to_lowercase()
    )
}

fn check_grade(choices: &mut Unstructured, case: &Case, given: &Grade) -> Checked {
    let is_wrong = case.census.has(|kind| kind.is_wrong());
    let verdict = if is_wrong { Verdict::Incorrect } else { Verdict::Correct };
    ensure!(given.verdict == verdict, "it is {verdict}");
    if !is_wrong {
        return Ok(());
    }
    // Unreachable states seldom count, and a third edit may be too much work.
    let is_connected = Automaton::new(&case.answer).reachable().len() == case.answer.state_count();
    if let Some(edits) = case.edits.filter(|_| is_connected || case.regex.is_some()) {
        let is_found = given.repair_edits.map_or(edits == 3, |found| found <= edits);
        ensure!(is_found, "{edits} edits repair it");
    }
    sentences::check(case, given, Level::Full)?;
    let repair = repairs::replay(case, given)?;
    credit::check_counts(case)?;
    credit::check_score(case, given, repair.as_ref())?;
    check_at_a_lower_level(choices, case, given)?;
    match case.regex {
        Some(_) => Ok(()),
        None => check_redrawn(choices, case, given),
    }
}

/// Neither the level nor how the reference is written changes the score.
fn check_at_a_lower_level(choices: &mut Unstructured, case: &Case, full: &Grade) -> Checked {
    use Level::*;
    let level = pick(choices, &[Hints, Hints, Explanations, Counterexamples, Verdict]);
    let minimal = granted(minimal_dfa(&case.reference, &mut Default::default()))?;
    let again = grade(&set_of(case, &toml(&minimal.to_nfa()), level), &case.answer_text)?;
    ensure!(again.score == full.score, "against the minimal DFA it gets {:?}", again.score);
    sentences::check(case, &again, level)
        .and_then(|()| repairs::check_place(&again, full))
        .map_err(|fault| format!("at the level {level:?}, {fault}"))
}

/// The order of the states does not matter, and padding gains nothing.
fn check_redrawn(choices: &mut Unstructured, case: &Case, given: &Grade) -> Checked {
    let set = set_of(case, &case.reference_text, Level::Verdict);
    if generate::one_in(choices, 2) {
        let again = grade(&set, toml(&generate::shuffled(choices, &case.answer)))?;
        let is_same = (again.score, again.repair_edits) == (given.score, given.repair_edits);
        ensure!(is_same, "with its states in another order it gets {:?}", again.score);
        return Ok(());
    }
    let spare = generate::nfa_over_abc(choices, 3);
    let padded = grade(&set, toml(&padded(&case.answer, &spare)))?;
    let joins_it = padded.repair_edits == Some(1) && !case.census.has(|kind| kind.is_accepted);
    let (spare, score) = (table(&spare), padded.score);
    ensure!(score <= given.score || joins_it, "beside\n{spare}it gets {score:?}");
    Ok(())
}

/// With all the states of `spare`, to which nothing leads.
fn padded(nfa: &Nfa, spare: &Nfa) -> Nfa {
    let mut parts = Parts::of(nfa);
    let moved = |state: StateId| StateId::new(nfa.state_count() + state.index());
    let arcs = spare.transitions().iter();
    parts.count += spare.state_count();
    parts.arcs.extend(arcs.map(|&it| Transition { from: moved(it.from), to: moved(it.to), ..it }));
    parts.accepting.extend(spare.accepting().iter().map(moved));
    parts.to_nfa()
}
