//! A question of each further kind, with a right answer and a spoilt one, worked by the oracle.

mod constructions;
mod short;

use std::ops::RangeInclusive;

use arbitrary::Unstructured;

use super::generate::{self, pick};
use super::naive::{self, Automaton};
use super::properties::toml;
use crate::automata::Nfa;

const SYMBOLS: [char; 3] = ['a', 'b', 'c'];

/// No wrong answer earns more.
const MOST: f64 = 0.9;

pub(super) struct Exercise {
    /// The problem's, as TOML.
    pub(super) keys: String,
    pub(super) right: String,
    pub(super) spoilt: String,
    /// Of the points, what the manual gives the spoilt answer.
    pub(super) share: RangeInclusive<f64>,
    /// What its feedback must say.
    pub(super) told: String,
}

/// `None` where the language has no such question.
pub(super) fn generate(choices: &mut Unstructured) -> Option<Exercise> {
    use {constructions::*, short::*};
    let kinds = [
        words,
        words,
        distinguishable,
        path,
        run_of_a_dfa,
        grammar,
        subsets,
        without_epsilon,
        of_regex,
        conversion,
        conversion_of_a_regex,
    ];
    let kind = pick(choices, &kinds);
    let nfa = generate::nfa_over_abc(choices, 4);
    kind(choices, &nfa)
}

fn exactly(share: f64) -> RangeInclusive<f64> {
    share..=share
}

pub(super) fn as_grammar(nfa: &Nfa) -> String {
    let starts = nfa.starts().iter().map(|start| format!("S -> A{}\n", start.index()));
    let moves = nfa
        .transitions()
        .iter()
        .map(|arc| format!("A{} -> {} A{}\n", arc.from.index(), arc.label, arc.to.index()));
    let ends = nfa.states().map(|it| {
        format!("A{0} -> A{0}{1}\n", it.index(), if nfa.is_accepting(it) { " | ε" } else { "" })
    });
    starts.chain(moves).chain(ends).collect()
}

fn grammar(_: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (right, oracle) = (as_grammar(nfa), Automaton::new(nfa));
    let outside =
        naive::first_words(&SYMBOLS, 13).into_iter().skip(1).find(|word| !oracle.accepts(word))?;
    Some(Exercise {
        keys: format!("answer = 'grammar'\nreference = '''\n{}'''", toml(nfa)),
        spoilt: format!("{right}S -> {outside}\n"),
        right,
        share: 0.0..=MOST,
        told: "but should not".into(),
    })
}
