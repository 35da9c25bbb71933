//! Named constructions, and conversions.

use arbitrary::Unstructured;

use super::{Exercise, MOST, SYMBOLS, exactly};
use crate::automata::{Budget, Label, Nfa, NfaBuilder};
use crate::convert::{EnfaMethod, to_enfa};
use crate::harness::edits::Parts;
use crate::harness::generate::{self, below, one_in, pick};
use crate::harness::naive::{Automaton, States, have_one_language};
use crate::harness::properties::toml;
use crate::regex::{Kind, Regex};

/// The subset construction's table, as a student might type it.
struct Table<'a> {
    oracle: Automaton<'a>,
    sets: Vec<States>,
    names_sets: bool,
    has_trap: bool,
}

/// In a row, the move on `a` goes to this set, or else the mark is wrong.
type Slip<'a> = (usize, Option<&'a States>);

impl<'a> Table<'a> {
    fn new(choices: &mut Unstructured, nfa: &'a Nfa) -> Self {
        let oracle = Automaton::new(nfa);
        let (mut sets, mut at) = (vec![oracle.start()], 0);
        while let Some(set) = sets.get(at).cloned() {
            for next in SYMBOLS.map(|symbol| oracle.step(&set, symbol)) {
                sets.extend((!sets.contains(&next)).then_some(next));
            }
            at += 1;
        }
        let (names_sets, has_trap) = (one_in(choices, 2), one_in(choices, 2));
        sets.retain(|set| has_trap || !set.is_empty());
        Self { oracle, sets, names_sets, has_trap }
    }

    fn name(&self, set: &States) -> String {
        let members = Vec::from_iter(set.iter().map(|it| format!("q{}", it.index())));
        match self.sets.iter().position(|it| it == set) {
            None => "-".into(),
            Some(_) if self.names_sets => format!("{{{}}}", members.join(",")),
            Some(at) => format!("S{at}"),
        }
    }

    fn text(&self, slip: Option<Slip>) -> String {
        let row = |(at, set): (usize, &States)| {
            let slip = slip.filter(|slip| slip.0 == at).map(|slip| slip.1);
            let targets = SYMBOLS.map(|symbol| match slip.flatten().filter(|_| symbol == 'a') {
                Some(elsewhere) => self.name(elsewhere),
                None => self.name(&self.oracle.step(set, symbol)),
            });
            let start = if at == 0 { "->" } else { "" };
            let mark = if self.oracle.is_final(set) != (slip == Some(None)) { "*" } else { "" };
            format!("{start}{mark}{} {}\n", self.name(set), targets.join(" "))
        };
        format!("state a b c\n{}", String::from_iter(self.sets.iter().enumerate().map(row)))
    }
}

/// The spoilt table has one wrong mark, or one move that leads elsewhere.
pub(super) fn subsets(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let table = Table::new(choices, nfa);
    let Table { oracle, sets, .. } = &table;
    let at = below(choices, sets.len());
    let keys = format!("method = 'subsets'\ngiven = '''\n{}'''", toml(nfa));
    let right = table.text(None);
    if one_in(choices, 2) && !sets[at].is_empty() && sets.iter().any(|set| set.len() > 1) {
        let rows = sets.len() - 1 - usize::from(table.has_trap && sets.contains(&States::new()));
        let least = (rows as f64 / sets.len() as f64 - 0.005).min(MOST);
        let verb = if oracle.is_final(&sets[at]) { "should" } else { "should not" };
        let (share, told) = (least..=MOST, format!(": it {verb} accept"));
        return Some(Exercise { keys, right, spoilt: table.text(Some((at, None))), share, told });
    }
    // A renamed table with a slip may be the construction in another book's variant.
    let elsewhere =
        sets.iter().find(|it| !oracle.treats_alike(it, &oracle.step(&sets[at], 'a')))?;
    let spoilt = table.text(Some((at, Some(elsewhere))));
    Some(Exercise { keys, right, spoilt, share: 0.0..=MOST, told: String::new() })
}

/// What was given is handed back, with its states in another order.
pub(super) fn conversion(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let given = Some(nfa.reachable_part()).filter(|it| !it.is_deterministic())?;
    Some(Exercise {
        keys: format!("answer = 'dfa'\ngiven = '''\n{}'''", toml(&given)),
        right: Table::new(choices, &given).text(None),
        spoilt: toml(&generate::shuffled(choices, &given)),
        share: exactly(0.0),
        told: "not yet converted".into(),
    })
}

/// The closure is taken before each move, or before and after it.
pub(super) fn without_epsilon(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (oracle, is_closed_after) = (Automaton::new(nfa), below(choices, 2) == 1);
    let mut builder = NfaBuilder::with_states(nfa.state_count());
    nfa.starts().iter().for_each(|&start| builder.add_start(start));
    for state in nfa.states() {
        let closed = oracle.closure(States::from([state]));
        if oracle.is_final(&closed) {
            builder.add_accepting(state);
        }
        for label in SYMBOLS.map(Label::Symbol) {
            let targets = oracle.targets(&closed, label);
            let targets = if is_closed_after { oracle.closure(targets) } else { targets };
            targets.into_iter().for_each(|to| builder.add_transition(state, label, to));
        }
    }
    let keys = format!("method = 'epsilon-removal'\ngiven = '''\n{}'''", toml(nfa));
    let made = builder.build();
    if one_in(choices, 2) {
        return with_a_wrong_mark(choices, keys, nfa, &made);
    }
    // It may pass for what was given.
    Some(Exercise { share: 0.0..=0.5, ..with_a_state_more(choices, keys, &made) })
}

pub(super) fn of_regex(choices: &mut Unstructured, _: &Nfa) -> Option<Exercise> {
    // What is printed and read again has the brackets that a teacher's text has.
    let regex: Regex = generate::regex(choices, 6).to_string().parse().ok()?;
    let (name, method) = pick(choices, &EnfaMethod::NAMED);
    let made = to_enfa(&bracketed(choices, &regex), method, &mut Budget::default()).ok()?;
    Some(with_a_state_more(choices, format!("method = '{name}'\ngiven = '{regex}'"), &made))
}

/// With parentheses put into each union and concatenation, until it has two parts.
fn bracketed(choices: &mut Unstructured, regex: &Regex) -> Regex {
    let mut parts: Vec<Regex> = regex.parts().iter().map(|part| bracketed(choices, part)).collect();
    let join = match &regex.kind {
        Kind::Union(_) => Kind::Union,
        Kind::Concat(_) => Kind::Concat,
        Kind::Repeat(_, count) => return Regex::new(Kind::Repeat(parts.remove(0).into(), *count)),
        _ => return regex.clone(),
    };
    while parts.len() > 2 {
        let at = below(choices, parts.len() - 1);
        let pair = parts.drain(at..at + 2).collect();
        parts.insert(at, Regex::new(join(pair)));
    }
    Regex::new(join(parts))
}

/// One row is wrong, and the others earn their share unless little was done.
fn with_a_wrong_mark(
    choices: &mut Unstructured,
    keys: String,
    given: &Nfa,
    made: &Nfa,
) -> Option<Exercise> {
    let mut parts = Parts::of(made);
    let state =
        parts.states().nth(below(choices, parts.count)).filter(|it| parts.accepting.insert(*it))?;
    let spoilt = Some(parts.to_nfa()).filter(|it| !have_one_language(it, made))?;
    // Another variant may be as near, and have another fault.
    let is_plain = given.transitions().iter().all(|arc| arc.label != Label::Epsilon);
    let row =
        if is_plain { format!("q{}: it should not accept", state.index()) } else { String::new() };
    let told = format!("The first wrong row is that of {row}");
    let least = ((parts.count - 1) as f64 / parts.count as f64 - 0.005).min(MOST);
    Some(Exercise { keys, right: toml(made), spoilt: toml(&spoilt), share: least..=MOST, told })
}

/// The regex is handed back, alone or on one edge.
pub(super) fn conversion_of_a_regex(choices: &mut Unstructured, _: &Nfa) -> Option<Exercise> {
    let regex = Some(generate::regex(choices, 6)).filter(|it| it.symbol_count() > 1)?;
    let made = to_enfa(&regex, EnfaMethod::Glushkov, &mut Budget::default()).ok()?;
    let on_an_edge = format!("stateDiagram-v2\n[*] --> p\np --> q : ({regex})+∅*∅\nq --> [*]");
    Some(Exercise {
        keys: format!("answer = 'nfa'\ngiven = '{regex}'"),
        right: toml(&made),
        spoilt: if one_in(choices, 2) { on_an_edge } else { regex.to_string() },
        share: exactly(0.0),
        told: "not yet converted".into(),
    })
}

/// The spoilt automaton keeps the language.
fn with_a_state_more(choices: &mut Unstructured, keys: String, made: &Nfa) -> Exercise {
    let mut parts = Parts::of(made);
    parts.add_state();
    Exercise {
        keys,
        right: toml(&generate::shuffled(choices, made)),
        spoilt: toml(&parts.to_nfa()),
        share: exactly(0.5),
        told: "The language is right, but the form is not.".into(),
    }
}
