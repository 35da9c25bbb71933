use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted, on_automaton, on_regex, table};
use crate::automata::{Alphabet, Budget, Nfa};
use crate::compare::single::{Decided, decide};
use crate::compare::{self, Automata, Counterexample, Judge, MOST_WORDS, antichain, product};
use crate::convert::minimal_dfa;
use crate::harness::generate::{self, below, one_in};
use crate::harness::naive::{self, Automaton};
use crate::harness::scale;
use crate::limits;
use crate::regex::{Kind, Notation, Regex};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    if one_in(choices, 2) {
        let (left, right) = two_automata(choices);
        return on_automaton(
            &left,
            check_roads(&left, &right)
                .map_err(|fault| format!("{fault}\nThe second automaton:\n{}", table(&right))),
        );
    }
    let left = generate::regex(choices, 9);
    let same = generate::rewritten(choices, &left);
    let (right, is_same_by_law) = match below(choices, 4) {
        0 | 1 => (same, true),
        2 => (Regex::new(Kind::Union(vec![same, generate::regex(choices, 4)])), false),
        _ => (generate::regex(choices, 9), false),
    };
    on_regex(
        &left,
        check_regexes(&left, &right, is_same_by_law, 112 + below(choices, 18))
            .map_err(|fault| format!("{fault}\nThe second regex:\n{right}")),
    )
}

/// Unrelated ones differ at once, so most are one edit apart.
fn two_automata(choices: &mut Unstructured) -> (Nfa, Nfa) {
    let small = generate::nfa(choices, 5);
    if one_in(choices, 3) {
        return (small, generate::nfa(choices, 5));
    }
    let left = scale::now_and_then(choices, small);
    let right = scale::near_miss(choices, &left);
    (left, generate::shuffled(choices, &right))
}

fn check_regexes(left: &Regex, right: &Regex, is_same_by_law: bool, padding: usize) -> Checked {
    let (left_nfa, right_nfa) = (automaton_of(left)?, automaton_of(right)?);
    check_roads(&left_nfa, &right_nfa)?;
    let least = naive::least_differences(&left_nfa, &right_nfa);
    ensure!(
        !is_same_by_law || least == [None, None],
        "a law of Kleene algebra changed the language"
    );

    let texts = [left.to_string(), right.to_string()];
    if let Some(found) = compare::decide_plain_texts([&texts[0], &texts[1]], &Notation::default()) {
        ensure!(
            Ok(found) == compare::least_counterexample(left, right, &Budget::default()),
            "the shortcut for plain texts finds another word"
        );
    }
    // A long common ending takes the quick check past its one-word sets, or right up to their
    // limit.
    for ending in ["", &"c".repeat(padding)] {
        let symbols = ending.chars().map(|symbol| Regex::new(Kind::Symbol(symbol)));
        let padded = |regex: &Regex| {
            Regex::new(Kind::Concat(
                [regex.clone(), Regex::new(Kind::Epsilon)]
                    .into_iter()
                    .chain(symbols.clone())
                    .collect(),
            ))
        };
        let found = granted(compare::least_counterexample(
            &padded(left),
            &padded(right),
            &Budget::default(),
        ))?;
        let sides =
            least.iter().zip([Counterexample::OnlyLeft as fn(_) -> _, Counterexample::OnlyRight]);
        let first = sides
            .filter_map(|(word, side)| Some((word.as_ref()?, side)))
            .min_by_key(|(word, _)| (word.len(), *word));
        ensure!(
            found == first.map(|(word, side)| side(format!("{word}{ending}"))),
            "with {} c's after both, the quick check finds {found:?}, and the oracle {least:?}",
            ending.len()
        );
    }

    let judge = Judge::new(limits::VERDICT_STEPS);
    let language = |regex| granted(judge.of_regex(regex, &Alphabet::default()));
    let verdict = granted(judge.compare(&language(left)?, &language(right)?))?;
    ensure!(
        [verdict.only_left.first(), verdict.only_right.first()]
            == least.each_ref().map(Option::as_ref),
        "the verdict is {verdict:?}, and the oracle finds {least:?}"
    );
    Ok(())
}

fn check_roads(left: &Nfa, right: &Nfa) -> Checked {
    let budget = &mut Budget::default();
    let tables = (granted(minimal_dfa(left, budget))?, granted(minimal_dfa(right, budget))?);
    let by_tables = granted(product::difference(&tables.0, &tables.1, MOST_WORDS, budget))?;
    let lazily = granted(antichain::difference(left, right, MOST_WORDS, budget))?;
    ensure!(by_tables == lazily, "the tables give {by_tables:?}, and the lazy check {lazily:?}");
    let reduced = granted(antichain::difference_as([left, right], true, MOST_WORDS, budget))?;
    ensure!(reduced == lazily, "the reduced automata give {reduced:?}, and the plain {lazily:?}");
    let verdict = granted(compare::compare(left, right))?;
    let sides = [left, right].map(|nfa| Automata::of(nfa.clone(), &Alphabet::default()));
    let single = granted(decide(&Judge::new(limits::VERDICT_STEPS), sides.each_ref(), None))?;
    ensure!(
        matches!(single, Decided::Fully(found) if found == verdict),
        "both roads at once give other than {verdict:?}"
    );
    ensure!(
        verdict.only_left == lazily.only_left && verdict.only_right == lazily.only_right,
        "the verdict is {verdict:?}"
    );

    let short_words = naive::first_words(left.alphabet().union(right.alphabet()).symbols(), 40);
    let [least_left, least_right] = naive::least_differences(left, right);
    ensure!(
        lazily.is_empty() == (least_left.is_none() && least_right.is_none()),
        "{lazily:?} is misjudged"
    );
    // The last of the shortest words must be lowered to the least.
    let is_shortest = |word: &&String| word.chars().count() == lazily.only_left[0].chars().count();
    if let Some(last) = lazily.only_left.iter().rfind(is_shortest) {
        let lowered = granted(antichain::lowered(left, right, last.clone(), budget))?;
        ensure!(Some(&lowered) == least_left.as_ref(), "\"{last}\" is lowered to \"{lowered}\"");
    }
    let (left, right) = (Automaton::new(left), Automaton::new(right));
    for (found, least, inner, outer) in [
        (&lazily.only_left, least_left, &left, &right),
        (&lazily.only_right, least_right, &right, &left),
    ] {
        let separates = |word: &&String| inner.accepts(word) && !outer.accepts(word);
        ensure!(
            found.first() == least.as_ref(),
            "{found:?} was found, and the least word is {least:?}"
        );
        ensure!(found.iter().all(|word| separates(&word)), "one of {found:?} is no counterexample");
        let first_few: Vec<String> =
            short_words.iter().filter(separates).take(MOST_WORDS).cloned().collect();
        ensure!(
            found.starts_with(&first_few),
            "{found:?} was found, and the first are {first_few:?}"
        );
    }
    Ok(())
}
