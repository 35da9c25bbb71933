//! A reference, and an answer with one of the slips that students make.

use arbitrary::Unstructured;

use crate::automata::{Label, Nfa, StateId, Transition};
use crate::harness::counting::Census;
use crate::harness::edits::{self, Parts};
use crate::harness::generate::{self, below, one_in, pick};
use crate::harness::properties::{automaton_of, toml};
use crate::regex::{Count, Kind, Regex};

pub(super) struct Case {
    pub(super) alphabet: &'static str,
    pub(super) reference: Nfa,
    pub(super) reference_text: String,
    pub(super) answer: Nfa,
    pub(super) answer_text: String,
    /// `None` if the answer is drawn.
    pub(super) regex: Option<Regex>,
    /// So many edits are known to repair it.
    pub(super) edits: Option<usize>,
    pub(super) census: Census,
}

pub(super) fn generate(choices: &mut Unstructured) -> Result<Case, String> {
    let alphabet = pick(choices, &["ab", "ab", "abc"]);
    let last = if alphabet == "ab" { 'b' } else { 'c' };
    let ([reference, answer], [reference_text, answer_text], regex, edits) = if one_in(choices, 2) {
        let (reference, answer, edits) = written(choices, last);
        let automata = [automaton_of(&reference)?, automaton_of(&answer)?];
        (automata, [reference.to_string(), answer.to_string()], Some(answer), edits)
    } else {
        let (reference, answer, edits) = drawn(choices, last);
        let texts = [toml(&reference), toml(&answer)];
        ([reference, answer], texts, None, edits)
    };
    let census = Census::of(&reference, &answer, alphabet);
    Ok(Case { alphabet, reference, reference_text, answer, answer_text, regex, edits, census })
}

fn as_digit(symbol: char) -> char {
    char::from(symbol as u8 - b'a' + b'0')
}

fn drawn(choices: &mut Unstructured, last: char) -> (Nfa, Nfa, Option<usize>) {
    let any = |choices: &mut Unstructured| {
        let nfa = match below(choices, 3) {
            0 | 1 => generate::dfa(choices, 7).to_nfa(),
            _ => generate::nfa(choices, 5),
        };
        let mut parts = Parts::of(&nfa);
        parts.arcs.retain(|arc| arc.label.symbol().is_none_or(|symbol| symbol <= last));
        parts.accepting.insert(StateId::new(below(choices, parts.count)));
        parts
    };
    let mut parts = any(choices);
    let reference = parts.to_nfa();
    let [state, other] = [(); 2].map(|()| StateId::new(below(choices, parts.count)));
    let answer = match below(choices, 16) {
        0..=7 => {
            let count = pick(choices, &[1, 1, 2, 2, 3]);
            let edit = |nfa, _| edits::edited(choices, &nfa, &['a', 'b', last]);
            return (reference.clone(), (0..count).fold(reference, edit), Some(count));
        }
        8 => parts.with_inverted_marks(),
        9 if !parts.accepting.is_empty() => Parts::of(&reference.reversed()),
        10 => parts.relabelled(edits::a_for_b),
        11 => parts.relabelled(as_digit),
        12 => {
            parts.arcs.insert(Transition { from: state, label: Label::Symbol('d'), to: other });
            parts
        }
        13 => {
            parts.arcs.retain(|arc| arc.to != state);
            parts
        }
        14 => {
            let merged = |it| if it == state { other } else { it };
            let arcs = parts.arcs.iter().map(|&arc| Transition { to: merged(arc.to), ..arc });
            Parts { arcs: arcs.collect(), ..parts }
        }
        _ => any(choices),
    };
    (reference, answer.to_nfa(), None)
}

fn written(choices: &mut Unstructured, last: char) -> (Regex, Regex, Option<usize>) {
    let any = |choices: &mut Unstructured| {
        // What ∅ or a count of zero hides is no part of an answer's size.
        edits::rebuilt(&generate::regex(choices, 6), &mut |kind| match kind {
            Kind::Symbol(symbol) => Kind::Symbol(symbol.min(last)),
            Kind::Nothing | Kind::Repeat(_, Count { max: Some(0), .. }) => Kind::Symbol('a'),
            kind => kind,
        })
    };
    let part = any(choices);
    let [b, epsilon] = [Kind::Symbol('b'), Kind::Epsilon].map(Regex::new);
    let answer = match below(choices, 15) {
        0 => return (Regex::new(Kind::Repeat(part.clone().into(), Count::STAR)), part, Some(1)),
        1 => return (part.clone(), Regex::new(Kind::Concat(vec![part, b])), Some(1)),
        2..=4 => edits::mistyped(choices, &part),
        5 => {
            let once = edits::mistyped(choices, &part);
            edits::mistyped(choices, &once)
        }
        6 => {
            let twice =
                |it: &Regex| Regex::new(Kind::Concat(vec![it.clone(), b.clone(), it.clone()]));
            return (twice(&part), twice(&edits::mistyped(choices, &part)), None);
        }
        7 => edits::rebuilt(&part, &mut |kind| match kind {
            Kind::Concat(parts) => Kind::Concat(parts.into_iter().rev().collect()),
            kind => kind,
        }),
        8 => edits::relabelled(&part, pick(choices, &[edits::a_for_b, as_digit])),
        9 => Regex::new(Kind::Union(vec![part.clone(), epsilon])),
        10..=12 => {
            let [reference, answer] = misplaced(choices, [part, b]);
            return (reference, answer, None);
        }
        _ => any(choices),
    };
    (part, answer, None)
}

/// Two regexes that differ in their parentheses, in an ε, or in being each other's opposite.
fn misplaced(choices: &mut Unstructured, parts: [Regex; 2]) -> [Regex; 2] {
    let mut pair = pick(
        choices,
        &[
            ["(XY)*a", "X(Ya)*"],
            ["(XY)*", "XY*"],
            ["a(X+Y)", "aX+Y"],
            ["(aX)*Y", "(aXY)*"],
            ["a(X+ε)Y", "aXY"],
            ["(a+b)*a", "ε+(a+b)*b"],
        ],
    );
    pair.rotate_left(below(choices, 2));
    let [x, y] = parts.each_ref().map(|part| match part.parts() {
        [] => part.to_string(),
        _ => format!("({part})"),
    });
    pair.map(|it| it.replace('X', &x).replace('Y', &y).parse().unwrap_or(parts[0].clone()))
}
