//! The rules on an answer's form. None of them needs the reference.

use std::collections::VecDeque;

use super::construction::Deviation;
use crate::automata::{
    Alphabet, Budget, BudgetExceeded, Dfa, Label, LongEdge, Machine, StateId, StateSet, Transition,
};
use crate::convert::minimal_dfa;
use crate::formats::Description;
use crate::grade::set::{AnswerKind, Form, Requirement};
use crate::limits;

#[derive(PartialEq)]
pub(crate) enum Fault {
    /// Such as a regex for an automaton. It holds what was asked for.
    OtherKind(AnswerKind),
    /// With every place that breaks the rule.
    Breach(Rule, Vec<Place>),
    TooManyStates {
        most: usize,
        drawn: usize,
    },
    /// It is nearer to what a conversion exercise gave than to a conversion.
    HandedBack,
    /// It is not what the problem's method makes.
    Deviation(Deviation),
}

impl Fault {
    pub(super) fn place_count(&self) -> usize {
        match self {
            Self::Breach(_, places) => places.len(),
            Self::TooManyStates { most, drawn } => drawn - most,
            Self::OtherKind(_) | Self::HandedBack | Self::Deviation(_) => 1,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rule {
    SingleSymbols,
    DfaHasOneStart,
    DfaHasNoEpsilon,
    DfaHasNoChoice,
    Required(Requirement),
}

#[derive(PartialEq)]
pub(crate) enum Place {
    LongEdge(LongEdge),
    Starts(Vec<StateId>),
    EpsilonMove(Transition),
    Choice {
        from: StateId,
        label: Label,
        targets: Vec<StateId>,
    },
    MissingMoves(StateId, Vec<char>),
    /// All accepting states, where there must be exactly one.
    Accepting(Vec<StateId>),
    AcceptingStart(StateId),
    IntoStart(Transition),
    OutOfAccepting(Transition),
    Equivalent(StateId, StateId),
    Unreachable(StateId),
}

pub(crate) fn faults(
    form: &Form,
    answer: &Description,
    alphabet: &Alphabet,
) -> Result<Vec<Fault>, BudgetExceeded> {
    let machine = match (answer, form.kind) {
        (Description::Regex(_), AnswerKind::Regex | AnswerKind::Any) => return Ok(Vec::new()),
        (Description::Regex(_), asked) | (_, asked @ AnswerKind::Regex) => {
            return Ok(vec![Fault::OtherKind(asked)]);
        }
        (Description::Automaton(machine), AnswerKind::Grammar) if machine.is_grammar => {
            return Ok(Vec::new());
        }
        (Description::Automaton(machine), AnswerKind::Any) if machine.is_grammar => machine,
        (Description::Automaton(machine), asked)
            if machine.is_grammar || asked == AnswerKind::Grammar =>
        {
            return Ok(vec![Fault::OtherKind(asked)]);
        }
        (Description::Automaton(machine), _) => machine,
    };
    let must_be_dfa = form.needs_dfa();
    let has_rules =
        form.kind != AnswerKind::Any || !form.require.is_empty() || form.max_states.is_some();

    let mut faults = Vec::new();
    let mut check = |applies: bool, rule: Rule, places: fn(&Machine) -> Vec<Place>| {
        if applies {
            faults.extend(breach(rule, places(machine)));
        }
    };
    use Requirement::{Complete, EpsilonFree, Minimal, NormalForm};
    check(has_rules, Rule::SingleSymbols, long_edges);
    check(must_be_dfa, Rule::DfaHasOneStart, extra_starts);
    check(must_be_dfa, Rule::DfaHasNoEpsilon, epsilon_moves);
    check(must_be_dfa, Rule::DfaHasNoChoice, choices);
    check(!must_be_dfa && form.requires(EpsilonFree), Rule::Required(EpsilonFree), epsilon_moves);
    check(form.requires(NormalForm), Rule::Required(NormalForm), abnormalities);

    if form.requires(Minimal) && faults.is_empty() {
        faults.extend(breach(Rule::Required(Minimal), redundancies(machine, alphabet)?));
    }
    if form.requires(Complete) {
        faults.extend(breach(Rule::Required(Complete), missing_moves(machine, alphabet)));
    }
    if let Some(most) = form.max_states.filter(|&most| machine.drawn_count > most) {
        faults.push(Fault::TooManyStates { most, drawn: machine.drawn_count });
    }
    Ok(faults)
}

fn breach(rule: Rule, places: Vec<Place>) -> Option<Fault> {
    (!places.is_empty()).then_some(Fault::Breach(rule, places))
}

fn long_edges(machine: &Machine) -> Vec<Place> {
    machine.long_edges.iter().cloned().map(Place::LongEdge).collect()
}

fn extra_starts(machine: &Machine) -> Vec<Place> {
    let starts = machine.nfa.starts();
    Vec::from_iter((starts.len() > 1).then(|| Place::Starts(starts.into())))
}

fn epsilon_moves(machine: &Machine) -> Vec<Place> {
    let moves = machine.short_edges().filter(|arc| arc.label == Label::Epsilon);
    moves.copied().map(Place::EpsilonMove).collect()
}

fn choices(machine: &Machine) -> Vec<Place> {
    let edges: Vec<_> = machine.short_edges().filter(|arc| arc.label != Label::Epsilon).collect();
    edges
        .chunk_by(|a, b| (a.from, a.label) == (b.from, b.label))
        .filter(|group| group.len() > 1)
        .map(|group| Place::Choice {
            from: group[0].from,
            label: group[0].label,
            targets: group.iter().map(|arc| arc.to).collect(),
        })
        .collect()
}

fn missing_moves(machine: &Machine, alphabet: &Alphabet) -> Vec<Place> {
    let missing_at = |state| {
        let has_no_move =
            |&symbol: &char| machine.nfa.targets(state, Label::Symbol(symbol)).next().is_none();
        let symbols: Vec<char> = alphabet.iter().filter(has_no_move).collect();
        (!symbols.is_empty()).then_some(Place::MissingMoves(state, symbols))
    };
    machine.drawn_states().filter_map(missing_at).collect()
}

fn abnormalities(machine: &Machine) -> Vec<Place> {
    let nfa = &machine.nfa;
    let mut places = extra_starts(machine);
    if nfa.accepting().count() != 1 {
        places.push(Place::Accepting(nfa.accepting().iter().collect()));
    }
    let accepting_starts = nfa.starts().iter().filter(|&&start| nfa.is_accepting(start));
    places.extend(accepting_starts.copied().map(Place::AcceptingStart));
    for &arc in machine.short_edges() {
        if nfa.starts().binary_search(&arc.to).is_ok() {
            places.push(Place::IntoStart(arc));
        } else if nfa.is_accepting(arc.from) {
            places.push(Place::OutOfAccepting(arc));
        }
    }
    places
}

/// Unreachable states and pairs of equivalent ones. The trap state may be drawn or left out.
fn redundancies(machine: &Machine, alphabet: &Alphabet) -> Result<Vec<Place>, BudgetExceeded> {
    let nfa = machine.nfa.clone().with_symbols(alphabet);
    let minimal = minimal_dfa(&nfa, &mut Budget::new(limits::VERDICT_STEPS))?;
    let mut places = Vec::new();

    // Walk both automata in step: states that land on one minimal state are equivalent.
    let mut first_in_class: Vec<Option<StateId>> = vec![None; minimal.state_count()];
    let mut reached = StateSet::of(nfa.state_count(), nfa.starts().iter().copied());
    let mut queue = VecDeque::from([(nfa.starts()[0], Dfa::START)]);
    while let Some((state, class)) = queue.pop_front() {
        let first = *first_in_class[class.index()].get_or_insert(state);
        if first != state {
            places.push(Place::Equivalent(first, state));
        }
        for arc in nfa.leaving(state).iter().filter(|arc| reached.insert(arc.to)) {
            let next_class = arc.label.symbol().and_then(|symbol| minimal.next(class, symbol));
            queue.extend(next_class.map(|class| (arc.to, class)));
        }
    }
    places.extend(nfa.states().filter(|&state| !reached.contains(state)).map(Place::Unreachable));
    Ok(places)
}
