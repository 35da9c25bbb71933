//! Faults of form. They need no reference, so every level sees them.

use crate::automata::{Alphabet, LongEdge, LongLabel, Machine, StateId, Transition};
use crate::formats::Description;
use crate::grade::assess::form::{Fault, Place, Rule};
use crate::grade::set::{AnswerKind, Requirement};
use crate::regex::class_text;
use crate::text::excerpt;
use crate::text::wording::{counted, listed, symbol_set, visible, word};

/// Places named for one rule, and states for one place. The rest are counted.
const MOST_PLACES: usize = 3;
const MOST_NAMES: usize = 8;

const HANDED_BACK: &str = "This is largely what the problem gave, not yet converted.";

pub(crate) fn faults(faults: &[Fault], answer: &Description) -> Vec<String> {
    let sentence = |fault: &Fault| {
        Some(match (fault, answer) {
            (Fault::OtherKind(asked), _) => other_kind(*asked, answer),
            (Fault::Breach(rule, places), Description::Automaton(machine)) => {
                breach(*rule, places, machine)
            }
            (Fault::Breach(..), Description::Regex(_)) | (Fault::Deviation(_), _) => return None,
            (Fault::TooManyStates { most, drawn }, _) => format!(
                "The automaton may have at most {}, but it has {drawn}.",
                counted(*most, "state")
            ),
            (Fault::HandedBack, _) => HANDED_BACK.into(),
        })
    };
    faults.iter().filter_map(sentence).collect()
}

/// A fault without its places, as it reads for every answer that has it.
pub(crate) fn shared_fault(fault: &Fault, answer: &Description) -> String {
    match fault {
        Fault::OtherKind(asked) => other_kind(*asked, answer),
        Fault::Breach(rule, _) => format!("{}.", rule_in_words(*rule)),
        Fault::TooManyStates { most, .. } => {
            format!("The automaton may have at most {}.", counted(*most, "state"))
        }
        Fault::HandedBack => HANDED_BACK.into(),
        Fault::Deviation(_) => "This is not the automaton that the construction makes.".into(),
    }
}

pub(crate) fn strays(strays: &Alphabet, alphabet: &Alphabet) -> Option<String> {
    let named = excerpt(&listed(strays.iter().map(|symbol| word(&symbol.to_string()))));
    let alphabet = symbol_set(alphabet);
    (strays.len() > 0).then(|| format!("Your answer uses {named}, but the alphabet is {alphabet}."))
}

fn other_kind(asked: AnswerKind, answer: &Description) -> String {
    let asked = match asked {
        AnswerKind::Dfa => "a DFA",
        AnswerKind::Nfa => "an NFA",
        AnswerKind::Regex | AnswerKind::Any => "a regex",
        AnswerKind::Grammar => "a grammar",
        AnswerKind::Words | AnswerKind::Distinguishable | AnswerKind::Path => "a list",
        AnswerKind::Manual => "a text",
    };
    let given = match answer {
        Description::Regex(_) => "a regex",
        Description::Automaton(machine) if machine.is_grammar => "a grammar",
        Description::Automaton(_) => "an automaton",
    };
    format!("The problem asks for {asked}, but this is {given}.")
}

fn rule_in_words(rule: Rule) -> &'static str {
    match rule {
        Rule::SingleSymbols => "Each edge must read a single symbol",
        Rule::DfaHasOneStart => "A DFA has one start state",
        Rule::DfaHasNoEpsilon => "A DFA has no ε-moves",
        Rule::DfaHasNoChoice => "A DFA has at most one move for each state and symbol",
        Rule::Required(Requirement::EpsilonFree) => "The automaton must have no ε-moves",
        Rule::Required(Requirement::NormalForm) => "The automaton must be in normal form",
        Rule::Required(Requirement::Minimal) => "The DFA must be minimal",
        Rule::Required(Requirement::Shortest) => "The words must be the shortest",
        Rule::Required(Requirement::Complete) => "Every state must have a move on every symbol",
    }
}

fn breach(rule: Rule, places: &[Place], machine: &Machine) -> String {
    let rule = rule_in_words(rule);
    let named: Vec<String> =
        places.iter().take(MOST_PLACES).map(|place| describe(place, machine)).collect();
    let others = match places.len() - named.len() {
        0 => String::new(),
        others => format!(" (and {others} more)"),
    };
    format!("{rule}, but {}{others}.", named.join("; "))
}

fn describe(place: &Place, machine: &Machine) -> String {
    let name = |state: &StateId| machine.name(*state);
    let names = |states: &[StateId]| {
        let others = Some(states.len().saturating_sub(MOST_NAMES)).filter(|&others| others > 0);
        let named = states.iter().take(MOST_NAMES).map(|state| excerpt(&name(state)));
        listed(named.chain(others.map(|others| format!("{others} more"))))
    };
    match place {
        Place::LongEdge(LongEdge { from, to, kind, text }) => {
            let kind = if *kind == LongLabel::Word { "word" } else { "regex" };
            let (from, to) = (name(from), name(to));
            format!("the edge from {from} to {to} reads the {kind} \"{}\"", excerpt(text))
        }
        Place::Starts(starts) => format!("{} are start states", names(starts)),
        Place::EpsilonMove(arc) => {
            format!("{} has an ε-move to {}", name(&arc.from), name(&arc.to))
        }
        Place::Choice { from, label, targets } => {
            format!("{} goes to {} on {}", name(from), names(targets), visible(label))
        }
        Place::MissingMoves(state, symbols) => {
            let class = class_text(symbols, None);
            let symbols: Vec<String> = symbols.iter().map(visible).collect();
            let named = if symbols.len() > MOST_NAMES { class } else { symbols.join(" or ") };
            format!("{} has none on {named}", name(state))
        }
        Place::Accepting(states) if states.is_empty() => {
            "it has no accepting state, and needs exactly one".into()
        }
        Place::Accepting(states) => format!("{} accept, and only one state may", names(states)),
        Place::AcceptingStart(start) => format!("the start state {} accepts", name(start)),
        Place::IntoStart(Transition { from, label, to }) => {
            let label = visible(label);
            format!("the move from {} on {label} enters the start state {}", name(from), name(to))
        }
        Place::OutOfAccepting(Transition { from, label, to }) => {
            let label = visible(label);
            format!("the move to {} on {label} leaves the accepting state {}", name(to), name(from))
        }
        Place::Equivalent(one, other) => {
            format!("no word tells {} from {}", name(one), name(other))
        }
        Place::Unreachable(state) => format!("no word reaches {}", name(state)),
    }
}
