//! Wide alphabets and large state sets. They are grown from small cases, so that the oracle can
//! still follow them, and so that they are full of symbols and states that are nearly alike.

use arbitrary::Unstructured;

use super::edits::{Parts, rebuilt};
use super::generate::{self, below, one_in, pick};
use crate::automata::{Dfa, Label, Nfa, StateId, Transition};
use crate::regex::{Kind, Regex};

/// Both pass the 64 bits of a machine word.
const MOST_SYMBOLS: usize = 70;
const MOST_STATES: usize = 140;

/// Wide half of the time, and large a third of the time.
pub(super) fn now_and_then(choices: &mut Unstructured, small: Nfa) -> Nfa {
    match below(choices, 6) {
        0 | 1 => small,
        2 | 3 => widened(choices, &small, MOST_SYMBOLS),
        4 => lengthened(choices, &small, MOST_STATES),
        _ => {
            let wide = widened(choices, &small, MOST_SYMBOLS / 8);
            lengthened(choices, &wide, MOST_STATES / 4)
        }
    }
}

/// With a mark changed or an arc dropped. A new arc could multiply the sets that the oracle meets.
pub(super) fn near_miss(choices: &mut Unstructured, nfa: &Nfa) -> Nfa {
    let mut parts = Parts::of(nfa);
    let state = StateId::new(below(choices, parts.count));
    match nfa.transitions().get(below(choices, 2 * parts.arcs.len())) {
        Some(arc) => drop(parts.arcs.remove(arc)),
        None => parts.accepting = &parts.accepting ^ &[state].into(),
    }
    parts.to_nfa()
}

pub(super) fn dfa(choices: &mut Unstructured) -> Dfa {
    let small = generate::dfa(choices, 8).to_nfa();
    let nfa = now_and_then(choices, small);
    let table = nfa.transitions().iter().map(|arc| arc.to).collect();
    Dfa::from_table(nfa.alphabet().clone(), nfa.state_count(), table, |it| nfa.is_accepting(it))
}

fn further_symbols() -> impl Iterator<Item = char> {
    ('f'..='z').chain('A'..='T').chain('一'..)
}

/// Each further symbol has the arcs of an old one, but often one of them leads elsewhere.
pub(super) fn widened(choices: &mut Unstructured, nfa: &Nfa, most_symbols: usize) -> Nfa {
    let mut parts = Parts::of(nfa);
    let old = nfa.alphabet().symbols();
    let count = if old.is_empty() { 0 } else { most_symbols / pick(choices, &[8, 4, 2, 1]) };
    for label in further_symbols().take(count).map(Label::Symbol) {
        let model = Label::Symbol(pick(choices, old));
        let like = nfa.transitions().iter().filter(|arc| arc.label == model);
        let mut arcs = Vec::from_iter(like.map(|&arc| Transition { label, ..arc }));
        let at = below(choices, 2 * arcs.len());
        if let Some(arc) = arcs.get_mut(at) {
            arc.to = StateId::new(below(choices, nfa.state_count()));
        }
        parts.arcs.extend(arcs);
    }
    parts.to_nfa()
}

/// It also counts its `a`s modulo some number, and accepts only at some counts.
fn lengthened(choices: &mut Unstructured, nfa: &Nfa, most_states: usize) -> Nfa {
    let (small, count) = (Parts::of(nfa), nfa.state_count());
    let rounds = (most_states / 2 + below(choices, most_states / 2)).div_ceil(count);
    let at = |state: StateId, round: usize| StateId::new(round % rounds * count + state.index());
    let mut parts = Parts { count: count * rounds, accepting: [].into(), ..small.clone() };
    parts.arcs.clear();
    let period = 1 + below(choices, rounds);
    for round in 0..rounds {
        let marks = small.accepting.iter().filter(|_| round % period == period - 1);
        parts.accepting.extend(marks.map(|&state| at(state, round)));
        parts.arcs.extend(small.arcs.iter().map(|&Transition { from, label, to }| {
            let next = round + usize::from(label == Label::Symbol('a'));
            Transition { from: at(from, round), label, to: at(to, next) }
        }));
    }
    parts.to_nfa()
}

/// Some symbols become unions of a run of further ones. The runs overlap.
pub(super) fn with_classes(choices: &mut Unstructured, regex: &Regex) -> Regex {
    rebuilt(regex, &mut |kind| match kind {
        Kind::Symbol(_) if one_in(choices, 3) => {
            let run = further_symbols().skip(below(choices, 6)).take(pick(choices, &[2, 9, 30]));
            Kind::Union(run.map(Kind::Symbol).chain([kind]).map(Regex::new).collect())
        }
        kind => kind,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::random;

    #[test]
    fn wide_alphabets_and_large_state_sets_are_common() {
        let case = |seed| {
            let bytes = random::bytes(seed);
            let choices = &mut Unstructured::new(&bytes);
            let small = generate::nfa(choices, 7);
            now_and_then(choices, small)
        };
        let cases = Vec::from_iter((0..300).map(case));
        let percent = |holds: fn(&&Nfa) -> bool| cases.iter().filter(holds).count() / 3;
        assert!(percent(|it| it.alphabet().len() > 8) >= 30);
        assert!(percent(|it| it.alphabet().len() > 64) >= 5);
        assert!(percent(|it| it.state_count() > 16) >= 25);
        assert!(percent(|it| it.state_count() > 64) >= 10);
    }
}
