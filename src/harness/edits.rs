//! Answers that are a slip away from a regex or an automaton.

use std::collections::BTreeSet;

use arbitrary::Unstructured;

use super::generate::{below, pick};
use super::naive::States;
use crate::automata::{Label, Nfa, NfaBuilder, StateId, Transition};
use crate::regex::{Count, Kind, Regex};

/// An automaton that can be changed.
#[derive(Clone)]
pub(super) struct Parts {
    pub(super) count: usize,
    pub(super) starts: States,
    pub(super) accepting: States,
    pub(super) arcs: BTreeSet<Transition>,
}

impl Parts {
    pub(super) fn of(nfa: &Nfa) -> Self {
        Self {
            count: nfa.state_count(),
            starts: nfa.starts().iter().copied().collect(),
            accepting: nfa.accepting().iter().collect(),
            arcs: nfa.transitions().iter().copied().collect(),
        }
    }

    pub(super) fn to_nfa(&self) -> Nfa {
        let arcs = self.arcs.iter().copied().collect();
        let mut builder = NfaBuilder::with_transitions(self.count, arcs);
        self.starts.iter().for_each(|&state| builder.add_start(state));
        self.accepting.iter().for_each(|&state| builder.add_accepting(state));
        builder.build()
    }

    pub(super) fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        (0..self.count).map(StateId::new)
    }

    pub(super) fn add_state(&mut self) -> StateId {
        self.count += 1;
        StateId::new(self.count - 1)
    }

    pub(super) fn relabelled(self, other: impl Fn(char) -> char) -> Self {
        let label = |arc: Transition| arc.label.symbol().map(&other);
        let relabelled =
            |arc| Transition { label: label(arc).map_or(Label::Epsilon, Label::Symbol), ..arc };
        Self { arcs: self.arcs.into_iter().map(relabelled).collect(), ..self }
    }

    pub(super) fn with_inverted_marks(self) -> Self {
        Self { accepting: &States::from_iter(self.states()) - &self.accepting, ..self }
    }
}

/// With one edit, which one edit undoes.
pub(super) fn edited(choices: &mut Unstructured, nfa: &Nfa, symbols: &[char]) -> Nfa {
    let mut parts = Parts::of(nfa);
    let [one, other] = [(); 2].map(|()| StateId::new(below(choices, nfa.state_count())));
    let labels = symbols.iter().copied().map(Label::Symbol).chain([Label::Epsilon]);
    let label = pick(choices, &Vec::from_iter(labels));
    let old = nfa.transitions().get(below(choices, parts.arcs.len())).copied();
    match (below(choices, 6), old) {
        (0, _) => parts.accepting = &parts.accepting ^ &States::from([one]),
        (1, _) if !parts.starts.contains(&one) => {
            parts.starts.pop_first();
            parts.starts.insert(one);
        }
        (2, Some(old)) => drop(parts.arcs.remove(&old)),
        // A change onto an arc that is already there would be a removal.
        (3, Some(old)) if parts.arcs.insert(Transition { to: one, ..old }) => {
            parts.arcs.remove(&old);
        }
        (4, Some(old)) if parts.arcs.insert(Transition { label, ..old }) => {
            parts.arcs.remove(&old);
        }
        _ => parts.arcs.extend([Transition { from: one, label, to: other }]),
    }
    parts.to_nfa()
}

/// The same shape, with each node changed after its parts.
pub(super) fn rebuilt(regex: &Regex, change: &mut impl FnMut(Kind) -> Kind) -> Regex {
    let mut parts: Vec<Regex> = regex.parts().iter().map(|part| rebuilt(part, change)).collect();
    Regex::new(change(match &regex.kind {
        Kind::Union(_) => Kind::Union(parts),
        Kind::Concat(_) => Kind::Concat(parts),
        Kind::Repeat(_, count) => Kind::Repeat(parts.remove(0).into(), *count),
        leaf => leaf.clone(),
    }))
}

/// With a slip at one node.
pub(super) fn mistyped(choices: &mut Unstructured, regex: &Regex) -> Regex {
    let mut nodes_before = below(choices, regex.nodes().count()) + 1;
    rebuilt(regex, &mut |kind| {
        nodes_before = nodes_before.wrapping_sub(1);
        match (kind, if nodes_before == 0 { Some(below(choices, 4)) } else { None }) {
            (kind, None) => kind,
            (Kind::Repeat(part, _), Some(0 | 1)) => part.kind.clone(),
            (Kind::Repeat(part, _), Some(2)) => Kind::Repeat(part, Count::PLUS),
            (Kind::Union(parts), Some(0)) => Kind::Concat(parts),
            (Kind::Concat(parts), Some(0)) => Kind::Union(parts),
            (Kind::Union(parts) | Kind::Concat(parts), Some(1)) => parts[0].kind.clone(),
            (Kind::Symbol(symbol), Some(0 | 1)) => Kind::Symbol(a_for_b(symbol)),
            (kind, Some(2)) => Kind::Concat(vec![Regex::new(kind), Regex::new(Kind::Symbol('a'))]),
            (kind, _) => Kind::Repeat(Regex::new(kind).into(), Count::STAR),
        }
    })
}

pub(super) fn relabelled(regex: &Regex, other: impl Fn(char) -> char) -> Regex {
    rebuilt(regex, &mut |kind| match kind {
        Kind::Symbol(symbol) => Kind::Symbol(other(symbol)),
        kind => kind,
    })
}

/// And `b` for `a`.
pub(super) fn a_for_b(symbol: char) -> char {
    swapped(symbol, ['a', 'b'])
}

pub(super) fn swapped(symbol: char, pair: [char; 2]) -> char {
    pair.iter().position(|&it| it == symbol).map_or(symbol, |at| pair[1 - at])
}
