//! Each rule of form as `docs/problem-sets.md` states it, beside the real check.

use std::collections::BTreeMap;

use arbitrary::Unstructured;

use super::{Checked, ensure, grade, granted, on_answer, toml};
use crate::automata::{Label, Nfa, StateId};
use crate::grade::precheck::{self, Status};
use crate::grade::{ProblemSet, Verdict};
use crate::harness::edits::{self, Parts};
use crate::harness::generate::{self, below, one_in, pick};
use crate::harness::naive::{Automaton, States};
use crate::harness::scale;
use crate::intake::AnswerFile;
use crate::report::portable_set;

const REQUIREMENTS: [&str; 4] = ["complete", "minimal", "epsilon-free", "normal-form"];

struct Asked {
    kind: &'static str,
    require: Vec<&'static str>,
    max_states: Option<usize>,
    alphabet: String,
}

/// By the opening of each rule's sentence, all that the sentence may say of a place.
type Breaches = BTreeMap<&'static str, Vec<String>>;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let (nfa, kind) = (drawing(choices), pick(choices, &["dfa", "dfa", "any", "nfa"]));
    let mut require = Vec::from_iter(REQUIREMENTS.into_iter().filter(|_| one_in(choices, 4)));
    // No automaton could keep both.
    if require.contains(&"complete") {
        require.retain(|&rule| rule != "normal-form");
    }
    let max_states = one_in(choices, 4).then(|| nfa.state_count() + 1 - below(choices, 3));
    let symbols = nfa.alphabet().iter().chain(one_in(choices, 4).then_some('E'));
    let alphabet = crate::automata::Alphabet::new(symbols.chain(['a'])).iter().collect();
    let asked = Asked { kind, require, max_states: max_states.filter(|&it| it > 0), alphabet };
    let (policy, share) = pick(
        choices,
        &[("", 0.5), ("wrong_form_share = 0.25", 0.25), ("credit = 'all-or-nothing'", 0.0)],
    );
    let set = asked.set(&toml(&nfa), policy);
    let (answer, breaches) = match below(choices, 12) {
        11 => in_another_kind(choices, &nfa, &asked),
        10 => with_a_long_edge(choices, &nfa, &asked),
        _ => (toml(&nfa), breaches(&Parts::of(&nfa), &asked)),
    };
    on_answer(&set, &answer, check_answer(&set, &answer, &breaches, share))
}

/// Most are a DFA, or an automaton in normal form, or one edit from either.
fn drawing(choices: &mut Unstructured) -> Nfa {
    let dfa = generate::dfa(choices, 6).to_nfa();
    let nfa = match below(choices, 8) {
        0 | 1 => dfa,
        2 => dfa.reachable_part(),
        3 if dfa.trimmed().state_count() > 0 => dfa.trimmed(),
        4 => {
            let mut parts = Parts::of(&dfa);
            let end = StateId::new(parts.count - 1);
            parts.arcs.retain(|arc| arc.to.index() != 0 && arc.from != end);
            Parts { accepting: [end].into(), ..parts }.to_nfa()
        }
        5 => scale::widened(choices, &dfa, 8),
        _ => generate::nfa(choices, 5),
    };
    let nfa = Parts::of(&nfa).to_nfa();
    if one_in(choices, 2) { edits::edited(choices, &nfa, &['a', 'b']) } else { nfa }
}

impl Asked {
    fn set(&self, reference: &str, policy: &str) -> String {
        let Self { kind, require, alphabet, .. } = self;
        let most = self.max_states.map(|most| format!("max_states = {most}")).unwrap_or_default();
        format!(
            "format = 1\n{policy}\n[[problem]]\nid = 'q1'\npoints = 8\nalphabet = '{alphabet}'\n\
             answer = '{kind}'\nrequire = {require:?}\n{most}\nreference = '''\n{reference}'''\n"
        )
    }

    fn has_rules(&self) -> bool {
        self.kind != "any" || !self.require.is_empty() || self.max_states.is_some()
    }
}

fn check_answer(set: &str, answer: &str, breaches: &Breaches, share: f64) -> Checked {
    let given = match grade(set, answer) {
        // The set may be refused, but not if this very answer would do.
        Err(refusal) if refusal.contains("raise `max_states`") && !breaches.is_empty() => {
            return Ok(());
        }
        outcome => outcome?,
    };
    let wanted = match breaches.is_empty() {
        true => (Verdict::Correct, Some(8.0)),
        false => (Verdict::WrongForm, Some(8.0 * share)),
    };
    ensure!((given.verdict, given.score) == wanted, "{given:#?}, but it breaks {breaches:#?}");
    let said = given.feedback.get(1..).unwrap_or_default();
    check_sentences(said, breaches)?;

    let handout = granted(portable_set::handout(&granted(ProblemSet::parse(set, "set.toml"))?))?;
    let handout = granted(ProblemSet::parse(handout, "handout.toml"))?;
    let (status, notes) =
        precheck::check(&handout.problems()[0], &AnswerFile::of("q1", answer.as_bytes()));
    let is_same = (status == Status::Fine) == breaches.is_empty() && notes.starts_with(said);
    ensure!(is_same, "with the handout it is {status}: {notes:?}");
    Ok(())
}

fn check_sentences(said: &[String], breaches: &Breaches) -> Checked {
    // A long edge stands for states and moves of its own, of which more may be said.
    if breaches.contains_key(LONG_EDGE) {
        ensure!(said.iter().any(|it| it.starts_with(LONG_EDGE)), "{said:?} lacks the long edge");
        return Ok(());
    }
    ensure!(said.len() == breaches.len(), "it says {said:#?}, but it breaks {breaches:#?}");
    for (rule, places) in breaches {
        let sentence = said.iter().find(|it| it.starts_with(rule));
        let sentence = sentence.ok_or_else(|| format!("{said:#?} overlooks {rule}: {places:?}"))?;
        let named = sentence.split_once(", but ").map_or("", |it| it.1);
        let is_true = |place: &str| places.iter().any(|known| place.starts_with(known));
        ensure!(named.split("; ").all(is_true), "{sentence} But the places are {places:#?}");
    }
    Ok(())
}

const LONG_EDGE: &str = "Each edge must read a single symbol";

/// The edge leads to a new state that accepts nothing.
fn with_a_long_edge(choices: &mut Unstructured, nfa: &Nfa, asked: &Asked) -> (String, Breaches) {
    let label = pick(choices, &["aa", "a*", "a+aa"]);
    let text = format!("{}spare = {{ '{label}' = 'spare' }}\n", toml(nfa));
    let text = text.replacen("states = [", "states = ['spare', ", 1);
    (text, asked.has_rules().then_some((LONG_EDGE, Vec::new())).into_iter().collect())
}

/// A regex or a grammar.
fn in_another_kind(choices: &mut Unstructured, nfa: &Nfa, asked: &Asked) -> (String, Breaches) {
    use crate::convert::{RegexMethod, to_regex};
    let regex = to_regex(nfa, RegexMethod::NAMED[0].1, &mut Default::default());
    let (text, place) = match regex {
        Ok(regex) if asked.kind == "any" || one_in(choices, 2) => {
            (regex.to_string(), "this is a regex")
        }
        _ => (crate::harness::exercises::as_grammar(nfa), "this is a grammar"),
    };
    let breach = (asked.kind != "any").then(|| ("The problem asks for", vec![place.into()]));
    (text, breach.into_iter().collect())
}

fn breaches(drawn: &Parts, asked: &Asked) -> Breaches {
    let requires = |rule| asked.require.contains(&rule);
    let must_be_dfa = asked.kind == "dfa" || requires("minimal");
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
