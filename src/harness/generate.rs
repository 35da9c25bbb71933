//! Bounded generators. Any bytes give a valid case; no bytes give the smallest.

use arbitrary::Unstructured;

use super::edits::Parts;
use crate::automata::{Alphabet, Dfa, Label, Nfa, NfaBuilder, StateId};
use crate::regex::{Count, Kind, Regex};

/// A number below `count`.
pub(super) fn below(choices: &mut Unstructured, count: usize) -> usize {
    choices.choose_index(count).unwrap_or(0)
}

pub(super) fn pick<T: Copy>(choices: &mut Unstructured, options: &[T]) -> T {
    options[below(choices, options.len())]
}

/// True about once in so many times, and false on no bytes.
pub(super) fn one_in(choices: &mut Unstructured, times: usize) -> bool {
    below(choices, times) == times - 1
}

/// A regex over `a`, `b` and now and then `c`, of at most `most_leaves` leaves.
pub(super) fn regex(choices: &mut Unstructured, most_leaves: usize) -> Regex {
    let leaves = 1 + below(choices, most_leaves);
    let regex = regex_of(choices, leaves);
    // Counts inside counts multiply.
    if regex.written_out_size() <= 8 * most_leaves { regex } else { regex_of(choices, 1) }
}

fn regex_of(choices: &mut Unstructured, leaves: usize) -> Regex {
    let mut kind = if leaves == 1 {
        match below(choices, 14) {
            0..=4 => Kind::Symbol('a'),
            5..=9 => Kind::Symbol('b'),
            10 => Kind::Symbol('c'),
            11 | 12 => Kind::Epsilon,
            _ => Kind::Nothing,
        }
    } else {
        let mut parts = Vec::new();
        let mut left = leaves;
        while left > 0 {
            let share = 1 + below(choices, if parts.is_empty() { left - 1 } else { left });
            parts.push(regex_of(choices, share));
            left -= share;
        }
        if below(choices, 5) < 3 { Kind::Concat(parts) } else { Kind::Union(parts) }
    };
    for _ in 0..pick(choices, &[0, 0, 0, 0, 0, 1, 1, 2]) {
        let rare = [
            Count::exactly(0),
            Count::exactly(2),
            Count { min: 2, max: None },
            Count { min: 1, max: Some(2) },
            Count { min: 0, max: Some(3) },
            Count { min: 1, max: Some(3) },
        ];
        let rare = pick(choices, &rare);
        kind = Kind::Repeat(
            Box::new(Regex::new(kind)),
            pick(
                choices,
                &[Count::STAR, Count::STAR, Count::STAR, Count::PLUS, Count::OPTION, rare],
            ),
        );
    }
    Regex::new(kind)
}

/// An automaton with ε-cycles, dead and unreachable states, and sometimes several starts.
pub(super) fn nfa(choices: &mut Unstructured, most_states: usize) -> Nfa {
    let count = 1 + below(choices, most_states);
    let state = |choices: &mut Unstructured| StateId::new(below(choices, count));
    let mut builder = NfaBuilder::with_states(count);
    for _ in 0..pick(choices, &[1, 1, 1, 2]) {
        builder.add_start(state(choices));
    }
    for _ in 0..pick(choices, &[1, 1, 1, 2, 2, 3, 0]) {
        builder.add_accepting(state(choices));
    }
    let labels = pick(choices, &["ab", "ababε", "aε", "abεε", "abc", "abcdε"]);
    let labels: Vec<Label> = labels
        .chars()
        .map(|label| if label == 'ε' { Label::Epsilon } else { Label::Symbol(label) })
        .collect();
    let has_twin_symbol = below(choices, 6) == 5;
    for _ in 0..count + below(choices, 2 * count + 1) {
        let (from, label, to) = (state(choices), pick(choices, &labels), state(choices));
        builder.add_transition(from, label, to);
        if has_twin_symbol && label == Label::Symbol('a') {
            builder.add_transition(from, Label::Symbol('e'), to);
        }
    }
    builder.build()
}

/// As [`nfa`], with `c` in place of every symbol after it.
pub(super) fn nfa_over_abc(choices: &mut Unstructured, most_states: usize) -> Nfa {
    Parts::of(&nfa(choices, most_states)).relabelled(|symbol| symbol.min('c')).to_nfa()
}

/// A complete DFA. It is made of copies of a smaller one, so that there is something to merge.
pub(super) fn dfa(choices: &mut Unstructured, most_states: usize) -> Dfa {
    let alphabet = Alphabet::new(pick(choices, &["ab", "ab", "ab", "a", "abc"]).chars());
    let copies = pick(choices, &[1, 1, 2, 3]).min(most_states);
    let kinds = 1 + below(choices, most_states / copies);
    let accept_odds = pick(choices, &[2, 2, 4, 8]);
    let accepts: Vec<bool> = (0..kinds).map(|_| below(choices, accept_odds) == 1).collect();
    let moves: Vec<usize> = (0..kinds * alphabet.len()).map(|_| below(choices, kinds)).collect();
    let rows = std::iter::repeat_n(&moves, copies).flatten();
    let table = rows.map(|kind| StateId::new(kind + kinds * below(choices, copies))).collect();
    Dfa::from_table(alphabet, kinds * copies, table, |state| accepts[state.index() % kinds])
}

/// The same automaton with its states in another order.
pub(super) fn shuffled(choices: &mut Unstructured, nfa: &Nfa) -> Nfa {
    let mut order: Vec<StateId> = nfa.states().collect();
    for last in 1..order.len() {
        order.swap(last, below(choices, last + 1));
    }
    nfa.restricted_to(&order)
}

/// The same language, with one law of Kleene algebra applied here and there.
pub(super) fn rewritten(choices: &mut Unstructured, regex: &Regex) -> Regex {
    let union =
        |parts: &[&Regex]| Regex::new(Kind::Union(parts.iter().copied().cloned().collect()));
    let concat =
        |parts: &[&Regex]| Regex::new(Kind::Concat(parts.iter().copied().cloned().collect()));
    let star = |inner: &Regex| Regex::new(Kind::Repeat(Box::new(inner.clone()), Count::STAR));
    let (epsilon, nothing) = (Regex::new(Kind::Epsilon), Regex::new(Kind::Nothing));

    let parts: Vec<Regex> = regex.parts().iter().map(|part| rewritten(choices, part)).collect();
    let same = Regex::new(match &regex.kind {
        Kind::Union(_) => Kind::Union(parts.iter().rev().cloned().collect()),
        Kind::Concat(_) => Kind::Concat(parts.clone()),
        Kind::Repeat(_, count) => Kind::Repeat(Box::new(parts[0].clone()), *count),
        leaf => leaf.clone(),
    });
    let law = if same.written_out_size() < 30 { below(choices, 12) } else { 0 };
    match (law, &same.kind, &parts[..]) {
        (1..=3, Kind::Repeat(_, Count::STAR), [x]) => union(&[&epsilon, &concat(&[x, &same])]),
        (4..=8, Kind::Repeat(inner, Count::STAR), _) => match &inner.kind {
            Kind::Union(pair) if pair.len() == 2 => {
                concat(&[&star(&pair[0]), &star(&concat(&[&pair[1], &star(&pair[0])]))])
            }
            _ => concat(&[&star(&concat(&[inner, inner])), &union(&[&epsilon, inner])]),
        },
        (1..=8, Kind::Concat(_), [x, Regex { kind: Kind::Union(choice), .. }]) => {
            Regex::new(Kind::Union(choice.iter().map(|y| concat(&[x, y])).collect()))
        }
        (9, ..) => union(&[&same, &nothing]),
        (10, ..) => concat(&[&epsilon, &same]),
        _ => same,
    }
}
