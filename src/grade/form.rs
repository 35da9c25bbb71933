//! The rules on an answer's form. None of them needs the reference.

use super::wording::{counted, listed};
use super::{AnswerKind, Problem, Requirement};
use crate::automata::{Alphabet, Budget, BudgetExceeded, Dfa, Label, StateId, StateSet};
use crate::compare::Judge;
use crate::convert::minimal_dfa;
use crate::formats::text::excerpt;
use crate::formats::{Description, LongLabel, Machine};

/// Places named for one rule. The rest are counted.
const MOST_PLACES: usize = 3;

/// A sentence for each rule that the answer breaks, naming the state and the symbol.
pub(super) fn faults(
    problem: &Problem,
    answer: &Description,
    alphabet: &Alphabet,
) -> Result<Vec<String>, BudgetExceeded> {
    let machine = match (answer, problem.answer) {
        (Description::Regex(_), AnswerKind::Regex | AnswerKind::Any) => return Ok(Vec::new()),
        (Description::Regex(_), AnswerKind::Dfa) => {
            return Ok(vec!["The problem asks for a DFA, but this is a regex.".into()]);
        }
        (Description::Regex(_), AnswerKind::Nfa) => {
            return Ok(vec!["The problem asks for an NFA, but this is a regex.".into()]);
        }
        (Description::Automaton(_), AnswerKind::Regex) => {
            return Ok(vec!["The problem asks for a regex, but this is an automaton.".into()]);
        }
        (Description::Automaton(machine), _) => machine,
    };
    let requires = |rule| problem.require.contains(&rule);
    let must_be_dfa = problem.needs_dfa();
    let has_rules = problem.answer != AnswerKind::Any
        || !problem.require.is_empty()
        || problem.max_states.is_some();

    let mut faults = Vec::new();
    let mut check = |applies: bool, rule: &str, places: fn(&Machine) -> Vec<String>| {
        if applies {
            faults.extend(breach(rule, places(machine)));
        }
    };
    check(has_rules, "Each edge must read a single symbol", long_edges);
    check(must_be_dfa, "A DFA has one start state", extra_starts);
    check(must_be_dfa, "A DFA has no ε-moves", epsilon_moves);
    check(must_be_dfa, "A DFA has at most one move for each state and symbol", choices);
    check(
        !must_be_dfa && requires(Requirement::EpsilonFree),
        "The automaton must have no ε-moves",
        epsilon_moves,
    );
    check(requires(Requirement::NormalForm), "The automaton must be in normal form", abnormalities);

    if requires(Requirement::Minimal) && faults.is_empty() {
        faults.extend(breach("The DFA must be minimal", redundancies(machine, alphabet)?));
    }
    if requires(Requirement::Complete) {
        faults.extend(breach(
            "Every state must have a move on every symbol",
            missing_moves(machine, alphabet),
        ));
    }
    if let Some(most) = problem.max_states.filter(|&most| machine.drawn_count > most) {
        faults.push(format!(
            "The automaton may have at most {}, but it has {}.",
            counted(most, "state"),
            machine.drawn_count
        ));
    }
    Ok(faults)
}

fn breach(rule: &str, mut places: Vec<String>) -> Option<String> {
    let others = places.len().saturating_sub(MOST_PLACES);
    places.truncate(MOST_PLACES);
    let others = if others > 0 { format!(" (and {others} more)") } else { String::new() };
    (!places.is_empty()).then(|| format!("{rule}, but {}{others}.", places.join("; ")))
}

fn names(machine: &Machine, states: impl IntoIterator<Item = StateId>) -> String {
    const MOST_NAMES: usize = 8;
    let mut states = states.into_iter();
    let mut names: Vec<String> =
        states.by_ref().take(MOST_NAMES).map(|state| excerpt(&machine.name(state))).collect();
    names.extend(
        Some(states.count()).filter(|&others| others > 0).map(|others| format!("{others} more")),
    );
    listed(names)
}

fn long_edges(machine: &Machine) -> Vec<String> {
    let describe = |edge: &crate::formats::LongEdge| {
        let kind = if edge.kind == LongLabel::Word { "word" } else { "regex" };
        let (from, to) = (machine.name(edge.from), machine.name(edge.to));
        format!("the edge from {from} to {to} reads the {kind} \"{}\"", excerpt(&edge.text))
    };
    machine.long_edges.iter().map(describe).collect()
}

fn extra_starts(machine: &Machine) -> Vec<String> {
    let starts = machine.nfa.starts();
    Vec::from_iter(
        (starts.len() > 1)
            .then(|| format!("{} are start states", names(machine, starts.iter().copied()))),
    )
}

fn epsilon_moves(machine: &Machine) -> Vec<String> {
    let moves = machine.short_edges().filter(|arc| arc.label == Label::Epsilon);
    moves
        .map(|arc| format!("{} has an ε-move to {}", machine.name(arc.from), machine.name(arc.to)))
        .collect()
}

fn choices(machine: &Machine) -> Vec<String> {
    let edges: Vec<_> = machine.short_edges().filter(|arc| arc.label != Label::Epsilon).collect();
    let groups = edges
        .chunk_by(|a, b| (a.from, a.label) == (b.from, b.label))
        .filter(|group| group.len() > 1);
    groups
        .map(|group| {
            let targets = names(machine, group.iter().map(|arc| arc.to));
            format!("{} goes to {targets} on {}", machine.name(group[0].from), group[0].label)
        })
        .collect()
}

fn missing_moves(machine: &Machine, alphabet: &Alphabet) -> Vec<String> {
    let missing_at = |state| {
        let has_no_move =
            |&symbol: &char| machine.nfa.targets(state, Label::Symbol(symbol)).next().is_none();
        let symbols: Vec<String> = alphabet.iter().filter(has_no_move).map(String::from).collect();
        (!symbols.is_empty())
            .then(|| format!("{} has none on {}", machine.name(state), symbols.join(" or ")))
    };
    machine.drawn_states().filter_map(missing_at).collect()
}

fn abnormalities(machine: &Machine) -> Vec<String> {
    let nfa = &machine.nfa;
    let mut places = extra_starts(machine);
    match nfa.accepting().iter().count() {
        0 => places.push("it has no accepting state, and needs exactly one".into()),
        1 => {}
        _ => places.push(format!(
            "{} accept, and only one state may",
            names(machine, nfa.accepting().iter())
        )),
    }
    let accepting_starts = nfa.starts().iter().filter(|&&start| nfa.is_accepting(start));
    places.extend(
        accepting_starts.map(|&start| format!("the start state {} accepts", machine.name(start))),
    );
    for arc in machine.short_edges() {
        let (from, to) = (machine.name(arc.from), machine.name(arc.to));
        if nfa.starts().binary_search(&arc.to).is_ok() {
            places
                .push(format!("the move from {from} on {} enters the start state {to}", arc.label));
        } else if nfa.is_accepting(arc.from) {
            places.push(format!(
                "the move to {to} on {} leaves the accepting state {from}",
                arc.label
            ));
        }
    }
    places
}

/// Unreachable states and pairs of equivalent ones. The trap state may be drawn or left out.
fn redundancies(machine: &Machine, alphabet: &Alphabet) -> Result<Vec<String>, BudgetExceeded> {
    let nfa = machine.nfa.clone().with_symbols(alphabet);
    let minimal = minimal_dfa(&nfa, &mut Budget::new(Judge::DEFAULT_STEPS))?;
    let mut places = Vec::new();

    // Walk both automata in step: states that land on one minimal state are equivalent.
    let mut first_in_class: Vec<Option<StateId>> = vec![None; minimal.state_count()];
    let mut reached = StateSet::of(nfa.state_count(), nfa.starts().iter().copied());
    let mut queue = std::collections::VecDeque::from([(nfa.starts()[0], Dfa::START)]);
    while let Some((state, class)) = queue.pop_front() {
        let first = *first_in_class[class.index()].get_or_insert(state);
        if first != state {
            places.push(format!(
                "no word tells {} from {}",
                machine.name(first),
                machine.name(state)
            ));
        }
        for arc in nfa.leaving(state).iter().filter(|arc| reached.insert(arc.to)) {
            queue.extend(
                arc.label
                    .symbol()
                    .and_then(|symbol| minimal.next(class, symbol))
                    .map(|class| (arc.to, class)),
            );
        }
    }
    let unreached = nfa.states().filter(|&state| !reached.contains(state));
    places.extend(unreached.map(|state| format!("no word reaches {}", machine.name(state))));
    Ok(places)
}

/// A sentence that names the symbols outside the alphabet. They break no rule by themselves.
pub(super) fn stray_symbols(answer: &Description, alphabet: &Alphabet) -> Option<String> {
    let strays = answer.used_symbols().without(alphabet);
    let named = excerpt(&listed(strays.iter().map(|symbol| format!("\"{symbol}\""))));
    (strays.len() > 0).then(|| format!("Your answer uses {named}, but the alphabet is {alphabet}."))
}
