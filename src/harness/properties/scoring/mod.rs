use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, explanations, granted, table};
use crate::automata::{Alphabet, Label, Nfa, NfaBuilder, StateId, Transition};
use crate::convert::minimal_dfa;
use crate::formats::{self, Format, Machine};
use crate::grade::{Grade, Grader, ProblemSet, Verdict};
use crate::harness::generate::{self, below, pick};
use crate::harness::naive::least_differences;
use crate::regex::{Count, Kind, Regex};

const LABELS: [Label; 4] =
    [Label::Symbol('a'), Label::Symbol('b'), Label::Symbol('c'), Label::Epsilon];

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    if below(choices, 3) == 2 { check_regex(choices) } else { check_automaton(choices) }
}

/// The grade out of 100, at the default level of feedback.
fn grade(reference: &str, answer: &str) -> Result<Grade, String> {
    let set = format!(
        "format = 1\nalphabet = 'abcde'\n[[problem]]\nid = 'q1'\npoints = 100\nreference = '''\n\
         {reference}'''\n"
    );
    let grader = granted(Grader::new(granted(ProblemSet::parse(set, "set.toml"))?))?;
    grader.grade("q1", answer).ok_or_else(|| "the problem is gone".into())
}

/// The answer is the reference with up to three edits made to it.
fn check_automaton(choices: &mut Unstructured) -> Checked {
    let reference = if below(choices, 2) == 0 {
        generate::dfa(choices, 5).to_nfa()
    } else {
        generate::nfa(choices, 5)
    };
    let edits = pick(choices, &[1, 1, 2, 2, 3]);
    let answer = (0..edits).fold(reference.clone(), |nfa, _| edited(choices, &nfa));
    let outcome = check_edited(choices, &reference, &answer, edits);
    outcome.map_err(|fault| {
        format!("{fault}\nThe reference:\n{}\nThe answer:\n{}", table(&reference), table(&answer))
    })
}

fn check_edited(
    choices: &mut Unstructured,
    reference: &Nfa,
    answer: &Nfa,
    edits: usize,
) -> Checked {
    let text = |nfa: &Nfa| formats::write(&Machine::from(nfa.clone()), Format::Toml);
    let given = grade(&text(reference), &text(answer))?;
    let (Verdict::Incorrect, Some(score)) = (given.verdict, given.score) else {
        ensure!(given.verdict == Verdict::Correct, "the verdict is {}", given.verdict);
        return Ok(());
    };
    ensure!(score <= 90.0, "a wrong answer gets {score}%");
    // Unreachable states seldom count, and a third edit may be too much work.
    if answer.reachable().len() == answer.state_count() {
        ensure!(
            given.repair_edits.map_or(edits == 3, |found| found <= edits),
            "{edits} edits repair it, and {:?} were found",
            given.repair_edits
        );
    }
    if answer.state_count() == 1 {
        ensure!(score == 0.0, "one state gets {score}%");
    }
    check_reason(&given, reference, 1.0)?;
    explanations::check(&given, reference, answer)?;

    let spare = generate::nfa(choices, 3);
    let padded = grade(&text(reference), &text(&padded(answer, &spare)))?;
    let joins_it = padded.repair_edits == Some(1) && !answer.any_accepting(&answer.reachable());
    ensure!(
        padded.score <= given.score || joins_it,
        "beside\n{}it gets {:?}, not {score}",
        table(&spare),
        padded.score
    );

    let other_reference = granted(minimal_dfa(reference, &mut Default::default()))?.to_nfa();
    let again = grade(&text(&other_reference), &text(&generate::shuffled(choices, answer)))?;
    ensure!(
        (again.score, again.repair_edits) == (given.score, given.repair_edits),
        "written otherwise it gets {:?}, not {score}",
        again.score
    );
    Ok(())
}

/// The score is what `docs/scoring.md` gives for the reason that is named. `trust` is that of one
/// edit.
fn check_reason(grade: &Grade, reference: &Nfa, trust: f64) -> Checked {
    let (score, reason) = (grade.score.unwrap_or(0.0), grade.score_reason.as_deref().unwrap_or(""));
    let over_all = reference.clone().with_symbols(&Alphabet::new("abcde".chars()));
    let states = granted(minimal_dfa(&over_all, &mut Default::default()))?.state_count();
    let worth = |edits: f64| 90.0 * (1.0 - edits / states.clamp(2, 6) as f64);
    let ground = reason.split_once(": ").map_or("", |(_, ground)| ground);
    let range = match ground.trim_start_matches("counting a repeated slip once, ") {
        "it is 1 edit from a right answer." => trust * worth(1.0)..=worth(1.0),
        "it is 2 edits from a right answer." => worth(2.0) / 2.0..=worth(2.0),
        "it is 3 edits from a right answer." => worth(3.0) / 4.0..=worth(3.0),
        "it is wrong only on the empty word." => 75.0..=75.0,
        "it is right but for two swapped letters." => 50.0..=50.0,
        _ => 0.0..=90.0,
    };
    ensure!(
        (range.start() - 1.0..=range.end() + 1.0).contains(&score),
        "{reason} is not {range:?}"
    );
    ensure!(score > 0.0 || !reason.contains("edit"), "a repair is the reason for nothing");
    Ok(())
}

/// With all the states of `spare`, to which nothing leads.
fn padded(nfa: &Nfa, spare: &Nfa) -> Nfa {
    let count = nfa.state_count();
    let moved = |state: StateId| StateId::new(count + state.index());
    let arcs = spare.transitions().iter();
    let arcs = arcs.map(|&arc| Transition { from: moved(arc.from), to: moved(arc.to), ..arc });
    let arcs = nfa.transitions().iter().copied().chain(arcs).collect();
    let mut builder = NfaBuilder::with_transitions(count + spare.state_count(), arcs);
    nfa.starts().iter().for_each(|&state| builder.add_start(state));
    let accepting = nfa.accepting().iter().chain(spare.accepting().iter().map(moved));
    accepting.for_each(|state| builder.add_accepting(state));
    builder.build()
}

fn is_wrong_only_on_epsilon(grade: &Grade) -> bool {
    grade.feedback.iter().any(|sentence| sentence.starts_with("Only the empty word"))
}

fn edited(choices: &mut Unstructured, nfa: &Nfa) -> Nfa {
    let [one, other] = [(); 2].map(|()| StateId::new(below(choices, nfa.state_count())));
    let label = pick(choices, &LABELS);
    let (mut starts, mut arcs) = (nfa.starts().to_vec(), nfa.transitions().to_vec());
    let mut accepting: Vec<StateId> = nfa.accepting().iter().collect();
    let at = below(choices, arcs.len());
    // Redirecting onto a fact that is already there would take two edits to undo.
    let is_new = |arc: Transition| !nfa.transitions().contains(&arc);
    match (below(choices, 6), arcs.get(at).copied()) {
        (0, _) if nfa.is_accepting(one) => accepting.retain(|&state| state != one),
        (0, _) => accepting.push(one),
        (1, _) if !starts.contains(&one) => starts[0] = one,
        (2, Some(_)) => drop(arcs.remove(at)),
        (3, Some(arc)) if is_new(Transition { to: one, ..arc }) => arcs[at].to = one,
        (4, Some(arc)) if is_new(Transition { label, ..arc }) => arcs[at].label = label,
        _ => arcs.push(Transition { from: one, label, to: other }),
    }
    let mut builder = NfaBuilder::with_transitions(nfa.state_count(), arcs);
    starts.into_iter().for_each(|state| builder.add_start(state));
    accepting.into_iter().for_each(|state| builder.add_accepting(state));
    builder.build()
}

/// The answer is another regex, or the reference without its star or with one more symbol.
fn check_regex(choices: &mut Unstructured) -> Checked {
    let part = generate::regex(choices, 5);
    let (reference, answer, is_one_edit) = match below(choices, 3) {
        0 => (Regex::new(Kind::Repeat(Box::new(part.clone()), Count::STAR)), part, true),
        1 => (
            part.clone(),
            Regex::new(Kind::Concat(vec![part, Regex::new(Kind::Symbol('b'))])),
            true,
        ),
        _ => (generate::regex(choices, 5), part, false),
    };
    let rewritten = generate::rewritten(choices, &reference);
    let outcome =
        check_written(&[reference.to_string(), rewritten.to_string()], &answer, is_one_edit);
    outcome.map_err(|fault| format!("{fault}\nThe reference:\n{reference}\nThe answer:\n{answer}"))
}

fn check_written(references: &[String; 2], answer: &Regex, is_one_edit: bool) -> Checked {
    let given = grade(&references[0], &answer.to_string())?;
    let (Verdict::Incorrect, Some(score)) = (given.verdict, given.score) else { return Ok(()) };
    ensure!(
        !is_one_edit || given.repair_edits == Some(1),
        "one edit repairs it, and {:?} were found",
        given.repair_edits
    );
    let nfa = automaton_of(answer)?;
    let mut is_trivial = false;
    for trivial in ["∅", "ε", "(a+b+c+d+e)*"] {
        is_trivial |=
            least_differences(&nfa, &automaton_of(&granted(trivial.parse())?)?) == [None, None];
    }
    let range = match (is_trivial, is_wrong_only_on_epsilon(&given)) {
        (true, _) if given.repair_edits == Some(1) => 0.0..=60.0,
        (true, _) => 0.0..=0.0,
        (false, true) => 75.0..=90.0,
        (false, false) => 0.0..=90.0,
    };
    ensure!(range.contains(&score), "it gets {score}%, outside {range:?}");
    let reference = automaton_of(&granted(references[0].parse())?)?;
    check_reason(&given, &reference, 0.75)?;
    explanations::check(&given, &reference, &nfa)?;
    ensure!(
        grade(&references[1], &answer.to_string())? == given,
        "against {} it is graded otherwise",
        references[1]
    );
    Ok(())
}
