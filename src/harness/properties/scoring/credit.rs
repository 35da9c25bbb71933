//! The score, worked out again from `docs/scoring.md`.

use super::cases::Case;
use super::explanations::{self, has_other_letters, is_complement, is_reverse, is_swapped};
use super::repairs::Replayed;
use crate::automata::{Alphabet, Budget, Dfa, Nfa};
use crate::compare::counting::agreement;
use crate::convert::minimal_dfa;
use crate::grade::Grade;
use crate::harness::Checked;
use crate::harness::counting::{by_brute_force, shares};
use crate::harness::naive::Automaton;
use crate::harness::properties::{ensure, granted};

/// Two sums of the same fractions may round apart.
const NOISE: f64 = 1e-7;

/// The `minimize` property vouches for these.
fn minimal_dfas(case: &Case) -> Result<[Dfa; 2], String> {
    let minimal = |nfa: &Nfa| {
        let nfa = nfa.trimmed().with_symbols(&Alphabet::new(case.alphabet.chars()));
        granted(minimal_dfa(&nfa, &mut Budget::default()))
    };
    Ok([minimal(&case.reference)?, minimal(&case.answer)?])
}

pub(super) fn check_counts(case: &Case) -> Checked {
    let longest = if case.alphabet.len() > 2 { 3 } else { 4 };
    let tried = by_brute_force(&case.reference, &case.answer, case.alphabet, longest);
    ensure!(tried == case.census.tallies(longest), "the oracle's two counts differ");
    let [reference, answer] = minimal_dfas(case)?;
    let found = granted(agreement(&reference, &answer, longest as u32, &mut Budget::default()))?;
    let (found, wanted) = ([found.on_accepted, found.on_rejected, found.by_chance], shares(&tried));
    ensure!(
        found.iter().zip(wanted).all(|(found, wanted)| (found - wanted).abs() < NOISE),
        "up to length {longest} the shares are {found:?}, and by brute force {wanted:?}"
    );
    Ok(())
}

pub(super) fn check_score(case: &Case, grade: &Grade, repair: Option<&Replayed>) -> Checked {
    let (score, reason) =
        grade.score.zip(grade.score_reason.as_deref()).ok_or("it has no score")?;
    let [reference, answer] = minimal_dfas(case)?.map(|dfa| dfa.state_count());
    let longest = (2 * (reference + answer)).clamp(20, 200);
    let [accepted, rejected, chance] = shares(&case.census.tallies(longest));
    let (is_trivial, is_idle) = (is_trivial(case), is_idle(case));
    let by_words = match is_trivial || is_idle {
        true => 0.0,
        false => (90.0 * (accepted * rejected - chance) / (1.0 - chance)).max(0.0),
    };
    let slips = slips(case).into_iter().filter(|_| !is_idle);
    let slips = Vec::from_iter(
        slips.chain(explanations::is_right_in_unix(case).then_some((75.0, "the meaning of +"))),
    );
    let lists_examples = case.regex.is_some()
        && case.census.count(|kind| kind.is_accepted).is_some()
        && case.census.count(|kind| kind.is_wanted).is_none();
    let repair = repair.filter(|it| match is_idle {
        true => it.edits == 1 && reason.contains("edit"),
        false => it.edits == 1 || !lists_examples,
    });
    let best = |noise: f64| {
        let by_words = (by_words + noise).round();
        let by_repair =
            repair.map(|it| raised(by_words, it, reference, case.regex.is_some(), noise));
        slips.first().map(|slip| slip.0).into_iter().chain(by_repair).fold(by_words, f64::max)
    };
    ensure!((best(-NOISE)..=best(NOISE)).contains(&score), "the manual gives {}", best(0.0));

    let ground = reason.strip_prefix(&format!("{score}% of the points: ")).unwrap_or_default();
    let says = |part: &str| ground.contains(part);
    let percent = |verb: &str, share: f64| {
        [-NOISE, NOISE]
            .iter()
            .any(|it| says(&format!("both {verb} {}%", (100.0 * share + it).floor())))
    };
    let is_true = match ground {
        _ if says("never leaves its start") => is_idle && case.regex.is_none(),
        _ if says("no word, every word or only") => is_trivial,
        _ if says("what chance") => {
            percent("accept", accepted)
                && percent("reject", rejected)
                && says(&format!("to {longest})"))
        }
        _ if says("from a right answer") => {
            repair.is_some_and(|it| says(&format!("it is {} edit", it.edits)))
        }
        _ => slips.iter().any(|&(percent, name)| percent == score && says(name)),
    };
    ensure!(is_true, "the reason for the score is false");
    Ok(())
}

/// The named slips that it has, the first of which counts.
fn slips(case: &Case) -> Vec<(f64, &'static str)> {
    let is_wrong_on_epsilon =
        Automaton::new(&case.reference).accepts("") != Automaton::new(&case.answer).accepts("");
    let is_only_epsilon = is_wrong_on_epsilon && case.census.count(|it| it.is_wrong()) == Some(1.0);
    let complement = match case.regex {
        Some(_) => (25.0, "the opposite question"),
        None => (50.0, "swapping accepted and rejected"),
    };
    let has_only_extra_letters = !case.census.has(|it| it.is_wrong() && !it.has_stray);
    let swaps = [['a', 'b'], ['a', 'c'], ['b', 'c']].into_iter();
    let mut swaps = swaps.filter(|pair| case.alphabet.contains(pair[1]));
    let all = [
        (is_only_epsilon && !is_trivial(case), (75.0, "only on the empty word")),
        (has_only_extra_letters || has_other_letters(case), (75.0, "but for its letters")),
        (is_complement(case), complement),
        (swaps.any(|pair| is_swapped(case, pair)), (50.0, "two swapped letters")),
        (is_reverse(case), (25.0, "written backwards")),
    ];
    all.into_iter().filter_map(|(holds, slip)| holds.then_some(slip)).collect()
}

/// The least that it may be if `noise` is negative, and otherwise the most.
fn raised(by_words: f64, repair: &Replayed, states: usize, is_regex: bool, noise: f64) -> f64 {
    let edits = repair.edits + usize::from(repair.makes_an_nfa);
    let own = repair.sizes.iter().map(|&[one, other]| {
        ((one.min(other) + 1) as f64 / one.max(other).max(1) as f64 / 0.75).min(1.0)
    });
    let own = own.reduce(if noise < 0.0 { f64::min } else { f64::max }).unwrap_or(1.0);
    let worth = 90.0 * (1.0 - edits as f64 / states.clamp(2, 6) as f64) * own;
    let way = match edits {
        1 if is_regex => 0.75,
        1 => 1.0,
        2 => 0.5,
        _ => 0.25,
    };
    by_words + (way * (worth - by_words).max(0.0) + noise).round()
}

/// Whether its language is ∅, {ε} or Σ*, where Σ takes in the other symbols that it accepts.
fn is_trivial(case: &Case) -> bool {
    let at_most_epsilon = Some(f64::from(u8::from(Automaton::new(&case.answer).accepts(""))));
    let has_strays = case.census.has(|it| it.has_stray && it.is_accepted);
    case.census.count(|it| it.is_accepted) == at_most_epsilon
        || !case.census.has(|it| !it.is_accepted && (has_strays || !it.has_stray))
}

fn is_idle(case: &Case) -> bool {
    match case.regex {
        Some(_) => is_trivial(case),
        None => Automaton::new(&case.answer).reachable().len() == 1,
    }
}
