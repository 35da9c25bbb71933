//! Each rule of form as `docs/problem-sets.md` states it.

use std::collections::BTreeMap;

use super::Asked;
use crate::automata::{Label, StateId};
use crate::harness::edits::Parts;
use crate::harness::naive::{Automaton, States};

/// By the opening of each rule's sentence, all that the sentence may say of a place.
pub(super) type Breaches = BTreeMap<&'static str, Vec<String>>;

pub(super) fn breaches(drawn: &Parts, asked: &Asked) -> Breaches {
    let (requires, must_be_dfa) = (|rule| asked.requires(rule), asked.needs_dfa());
    let mut all = Breaches::new();
    let mut rule = |applies: bool, opening, places: Vec<String>| {
        all.extend((applies && !places.is_empty()).then_some((opening, places)));
        all.is_empty()
    };
    rule(must_be_dfa, "A DFA has one start", several_starts(drawn));
    rule(must_be_dfa, "A DFA has no ε", epsilon_moves(drawn));
    rule(must_be_dfa, "A DFA has at most one", choices(drawn, &asked.alphabet));
    rule(
        !must_be_dfa && requires("epsilon-free"),
        "The automaton must have no ε",
        epsilon_moves(drawn),
    );
    let is_sound = rule(requires("normal-form"), "The automaton must be in", abnormalities(drawn));
    if is_sound && requires("minimal") {
        rule(true, "The DFA must be minimal", redundancies(drawn));
    }
    rule(requires("complete"), "Every state must have", missing_moves(drawn, &asked.alphabet));
    let is_too_large = asked.max_states.is_some_and(|most| drawn.count > most);
    rule(is_too_large, "The automaton may have at most", vec![format!("it has {}.", drawn.count)]);
    all
}

fn name(state: &StateId) -> String {
    format!("q{}", state.index())
}

/// `q0, q1 and q2`
fn names(states: &States) -> String {
    let list = Vec::from_iter(states.iter().map(name)).join(", ");
    list.rsplit_once(", ").map_or(list.clone(), |(most, last)| format!("{most} and {last}"))
}

fn targets(drawn: &Parts, state: StateId, symbol: char) -> States {
    let arcs =
        drawn.arcs.iter().filter(|arc| (arc.from, arc.label) == (state, Label::Symbol(symbol)));
    arcs.map(|arc| arc.to).collect()
}

fn several_starts(drawn: &Parts) -> Vec<String> {
    Vec::from_iter((drawn.starts.len() > 1).then(|| format!("{} are start", names(&drawn.starts))))
}

fn epsilon_moves(drawn: &Parts) -> Vec<String> {
    let arcs = drawn.arcs.iter().filter(|arc| arc.label == Label::Epsilon);
    arcs.map(|arc| format!("{} has an ε-move to {}", name(&arc.from), name(&arc.to))).collect()
}

fn choices(drawn: &Parts, alphabet: &str) -> Vec<String> {
    let mut places = Vec::new();
    for (state, symbol) in drawn.states().flat_map(|it| alphabet.chars().map(move |on| (it, on))) {
        let targets = targets(drawn, state, symbol);
        if targets.len() > 1 {
            places.push(format!("{} goes to {} on {symbol}", name(&state), names(&targets)));
        }
    }
    places
}

fn missing_moves(drawn: &Parts, alphabet: &str) -> Vec<String> {
    let place = |state: StateId| {
        let lacking = alphabet.chars().filter(|&symbol| targets(drawn, state, symbol).is_empty());
        let lacking = Vec::from_iter(lacking.map(String::from));
        // Many symbols are shown as a class.
        let shown = if lacking.len() > 8 { "[".into() } else { lacking.join(" or ") };
        (!lacking.is_empty()).then(|| format!("{} has none on {shown}", name(&state)))
    };
    drawn.states().filter_map(place).collect()
}

fn abnormalities(drawn: &Parts) -> Vec<String> {
    let mut places = several_starts(drawn);
    match drawn.accepting.len() {
        0 => places.push("it has no accepting state".into()),
        1 => {}
        _ => places.push(format!("{} accept", names(&drawn.accepting))),
    }
    let both = drawn.starts.intersection(&drawn.accepting);
    places.extend(both.map(|state| format!("the start state {} accepts", name(state))));
    for arc in &drawn.arcs {
        let (from, label, to) = (name(&arc.from), arc.label, name(&arc.to));
        if drawn.starts.contains(&arc.to) {
            places.push(format!("the move from {from} on {label} enters the start state {to}"));
        }
        if drawn.accepting.contains(&arc.from) {
            places.push(format!("the move to {to} on {label} leaves the accepting state {from}"));
        }
    }
    places
}

fn redundancies(drawn: &Parts) -> Vec<String> {
    let nfa = drawn.to_nfa();
    let oracle = Automaton::new(&nfa);
    let reached = oracle.reachable();
    let unreached = drawn.states().filter(|state| !reached.contains(state));
    let pairs = reached.iter().flat_map(|&one| reached.iter().map(move |&other| (one, other)));
    let alike = pairs.filter(|&(p, q)| p != q && oracle.treats_alike(&[p].into(), &[q].into()));
    let alike = alike.map(|(p, q)| format!("no word tells {} from {}", name(&p), name(&q)));
    unreached.map(|state| format!("no word reaches {}", name(&state))).chain(alike).collect()
}
