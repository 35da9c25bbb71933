//! A question of each further kind, with a right answer and a spoilt one, worked by the oracle.

use arbitrary::Unstructured;

use super::generate::{self, below, pick};
use super::naive::{self, Automaton, States};
use crate::automata::{Budget, Label, Machine, Nfa, NfaBuilder, StateId};
use crate::convert::{EnfaMethod, to_enfa};
use crate::formats::{self, Format};
use crate::regex::{Kind, Regex};

const SYMBOLS: [char; 3] = ['a', 'b', 'c'];

pub(super) struct Exercise {
    /// The problem's, as TOML.
    pub(super) keys: String,
    pub(super) right: String,
    pub(super) spoilt: String,
}

/// `None` where the language has no such question.
pub(super) fn generate(choices: &mut Unstructured) -> Option<Exercise> {
    let nfa = generate::nfa_over_abc(choices, 4);
    let kinds = [words, distinguishable, path, grammar, subsets, without_epsilon, of_regex];
    pick(choices, &kinds)(choices, &nfa)
}

fn toml(nfa: &Nfa) -> String {
    formats::write(&Machine::from(nfa.clone()), Format::Toml)
}

fn list(choices: &mut Unstructured, words: &[&String]) -> String {
    let (quote, epsilon) = (
        pick(choices, &["", "", "\"", "'", "`", "$"]),
        pick(choices, &["ε", "λ", "eps", "\\epsilon"]),
    );
    let typed = words
        .iter()
        .map(|word| [quote, if word.is_empty() { epsilon } else { word }, quote].concat());
    let (between, [open, close]) = (
        pick(choices, &[", ", ",", " ", "\n", " and "]),
        pick(choices, &[["", ""], ["{", "}"], ["[", "]"]]),
    );
    [open, &Vec::from_iter(typed).join(between), close].concat()
}

fn words(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (all, oracle) = (naive::first_words(&SYMBOLS, 40), Automaton::new(nfa));
    let (members, others): (Vec<_>, Vec<_>) = all.iter().partition(|word| oracle.accepts(word));
    let (asked, skipped) = (1 + below(choices, 2), below(choices, 3));
    let (members, others) =
        (members.get(skipped..skipped + asked)?, others.get(skipped..skipped + 3)?);
    let [inside, outside] = pick(
        choices,
        &[["in:", "out:"], ["Members:", "Non-members:"], ["accepted =", "rejected ="]],
    );
    let between = pick(choices, &["\n", "; "]);
    let mut answer = |members| {
        format!(
            "{inside} {}{between}{outside} {}",
            list(choices, members),
            list(choices, &others[..2])
        )
    };
    let require = if skipped == 0 { "require = ['shortest']" } else { "" };
    Some(Exercise {
        keys: format!(
            "answer = 'words'\nmembers = {asked}\nnon_members = 2\n{require}\nreference = '''\n\
             {}'''",
            toml(nfa)
        ),
        right: answer(members),
        spoilt: answer(&[&members[1..], &others[2..]].concat()),
    })
}

fn distinguishable(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (all, oracle) = (naive::first_words(&SYMBOLS, 13), Automaton::new(nfa));
    let after = |word: &str| {
        nfa.started_from(&Vec::from_iter(
            word.chars().fold(oracle.start(), |set, it| oracle.step(&set, it)),
        ))
    };
    let (mut apart, mut twin): (Vec<&String>, _) = (Vec::new(), None);
    for word in &all {
        match apart
            .iter()
            .position(|other| naive::least_differences(&after(word), &after(other)) == [None, None])
        {
            Some(0) => twin = Some(word),
            Some(_) => {}
            None => apart.push(word),
        }
    }
    let spoilt = [&apart[..apart.len() - 1], &[twin.filter(|_| apart.len() > 1)?]].concat();
    Some(Exercise {
        keys: format!(
            "answer = 'distinguishable'\ncount = {}\nreference = '''\n{}'''",
            apart.len(),
            toml(nfa)
        ),
        right: list(choices, &apart),
        spoilt: list(choices, &spoilt),
    })
}

/// A random walk that ends in an accepting state. Without its last symbol's step, it reads too
/// little.
fn path(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (mut run, mut word) = (vec![pick(choices, nfa.starts())], String::new());
    while word.is_empty() || !nfa.is_accepting(*run.last()?) {
        let arcs =
            Some(nfa.leaving(*run.last()?)).filter(|arcs| !arcs.is_empty() && run.len() < 12)?;
        let arc = pick(choices, arcs);
        word.extend(arc.label.symbol());
        run.push(arc.to);
    }
    let between = pick(choices, &[", ", " -> ", "→", " ", "\n"]);
    let typed = |run: &[StateId]| {
        Vec::from_iter(run.iter().map(|it| format!("q{}", it.index()))).join(between)
    };
    Some(Exercise {
        keys: format!("answer = 'path'\nword = '{word}'\ngiven = '''\n{}'''", toml(nfa)),
        right: typed(&run),
        spoilt: typed(&run[..word.len()]),
    })
}

fn grammar(_: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let starts = nfa.starts().iter().map(|start| format!("S -> A{}\n", start.index()));
    let moves = nfa
        .transitions()
        .iter()
        .map(|arc| format!("A{} -> {} A{}\n", arc.from.index(), arc.label, arc.to.index()));
    let ends = nfa.states().map(|it| {
        format!("A{0} -> A{0}{1}\n", it.index(), if nfa.is_accepting(it) { " | ε" } else { "" })
    });
    let right: String = starts.chain(moves).chain(ends).collect();
    let oracle = Automaton::new(nfa);
    let outside =
        naive::first_words(&SYMBOLS, 13).into_iter().skip(1).find(|word| !oracle.accepts(word))?;
    Some(Exercise {
        keys: format!("answer = 'grammar'\nreference = '''\n{}'''", toml(nfa)),
        spoilt: format!("{right}S -> {outside}\n"),
        right,
    })
}

/// The spoilt table has one move led elsewhere.
fn subsets(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let oracle = Automaton::new(nfa);
    let mut sets = vec![oracle.start()];
    for at in 0..16 {
        let Some(set) = sets.get(at).cloned() else { break };
        for next in SYMBOLS.map(|symbol| oracle.step(&set, symbol)) {
            sets.extend((!sets.contains(&next)).then_some(next));
        }
    }
    let (has_sets, has_trap) = (below(choices, 2) == 1, below(choices, 2) == 1);
    let name = |set: &States| match sets.iter().position(|it| it == set) {
        _ if set.is_empty() && !has_trap => "-".into(),
        _ if has_sets => format!(
            "{{{}}}",
            Vec::from_iter(set.iter().map(|it| format!("q{}", it.index()))).join(",")
        ),
        at => format!("S{}", at.unwrap_or(0)),
    };
    let table = |slip: Option<&States>| {
        let row = |(at, set): (usize, &States)| {
            let targets = SYMBOLS.map(|it| {
                name(slip.filter(|_| (at, it) == (0, 'a')).unwrap_or(&oracle.step(set, it)))
            });
            format!(
                "{}{}{} {}\n",
                if at == 0 { "->" } else { "" },
                if oracle.is_final(set) { "*" } else { "" },
                name(set),
                targets.join(" ")
            )
        };
        format!(
            "state a b c\n{}",
            String::from_iter(
                sets.iter().enumerate().filter(|it| has_trap || !it.1.is_empty()).map(row)
            )
        )
    };
    // A renamed table with a slip may be the construction in another book's variant.
    let is_apart = |set: &&States| {
        naive::least_differences(
            &nfa.started_from(&Vec::from_iter((*set).clone())),
            &nfa.started_from(&Vec::from_iter(oracle.step(&sets[0], 'a'))),
        ) != [None, None]
    };
    let elsewhere = sets.iter().find(is_apart)?;
    Some(Exercise {
        keys: format!("method = 'subsets'\ngiven = '''\n{}'''", toml(nfa)),
        right: table(None),
        spoilt: table(Some(elsewhere)),
    })
}

/// The closure is taken before each move, or before and after it.
fn without_epsilon(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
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
    Some(with_a_state_more(choices, keys, &builder.build()))
}

fn of_regex(choices: &mut Unstructured, _: &Nfa) -> Option<Exercise> {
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

/// The spoilt automaton keeps the language.
fn with_a_state_more(choices: &mut Unstructured, keys: String, made: &Nfa) -> Exercise {
    let mut builder =
        NfaBuilder::with_transitions(made.state_count() + 1, made.transitions().into());
    made.starts().iter().for_each(|&start| builder.add_start(start));
    made.accepting().iter().for_each(|state| builder.add_accepting(state));
    Exercise {
        keys,
        right: toml(&generate::shuffled(choices, made)),
        spoilt: toml(&builder.build()),
    }
}
