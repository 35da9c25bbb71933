//! The real check of form, beside a naive statement of each rule.

mod rules;

use arbitrary::Unstructured;

use super::{Checked, ensure, grade, granted, on_answer, toml};
use crate::automata::{Alphabet, Nfa, StateId};
use crate::convert::{RegexMethod, to_regex};
use crate::grade::precheck::{self, Status};
use crate::grade::{ProblemSet, Verdict};
use crate::harness::edits::{self, Parts};
use crate::harness::generate::{self, below, one_in, pick};
use crate::harness::{exercises, scale};
use crate::intake::AnswerFile;
use crate::report::{page, portable_set};
use rules::{Breaches, breaches};

const REQUIREMENTS: [&str; 4] = ["complete", "minimal", "epsilon-free", "normal-form"];

struct Asked {
    kind: &'static str,
    require: Vec<&'static str>,
    max_states: Option<usize>,
    alphabet: String,
}

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let (nfa, kind) = (drawing(choices), pick(choices, &["dfa", "dfa", "any", "nfa"]));
    let mut require = Vec::from_iter(REQUIREMENTS.into_iter().filter(|_| one_in(choices, 4)));
    // No automaton could keep both.
    if require.contains(&"complete") {
        require.retain(|&rule| rule != "normal-form");
    }
    let max_states = one_in(choices, 4).then(|| nfa.state_count() + 1 - below(choices, 3));
    let symbols = nfa.alphabet().iter().chain(one_in(choices, 4).then_some('E'));
    let alphabet = Alphabet::new(symbols.chain(['a'])).iter().collect();
    let asked = Asked { kind, require, max_states: max_states.filter(|&it| it > 0), alphabet };
    let (policy, share) = pick(
        choices,
        &[("", 0.5), ("wrong_form_share = 0.25", 0.25), ("credit = 'all-or-nothing'", 0.0)],
    );
    let set = asked.set(&toml(&nfa), policy);
    let own = breaches(&Parts::of(&nfa), &asked);
    let is_kept = own.is_empty();
    let (answer, breaches) = match below(choices, 12) {
        11 => in_another_kind(choices, &nfa, &asked),
        10 => with_a_long_edge(choices, &nfa, &asked),
        _ => (toml(&nfa), own),
    };
    let outcome = match check_answer(&set, &answer, &breaches, share) {
        // A set may be refused as impossible, but not if its own reference would do.
        Err(refusal) if refusal.contains("raise `max_states`") && !is_kept => Ok(()),
        Ok(()) if one_in(choices, 8) => check_page(&set, &asked),
        outcome => outcome,
    };
    on_answer(&set, &answer, outcome)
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

    fn requires(&self, rule: &str) -> bool {
        self.require.contains(&rule)
    }

    fn needs_dfa(&self) -> bool {
        self.kind == "dfa" || self.requires("minimal")
    }

    fn has_rules(&self) -> bool {
        self.kind != "any" || !self.require.is_empty() || self.max_states.is_some()
    }
}

fn check_answer(set: &str, answer: &str, breaches: &Breaches, share: f64) -> Checked {
    let given = grade(set, answer)?;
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

/// The answer page warns by the same rules.
fn check_page(set: &str, asked: &Asked) -> Checked {
    let set = granted(ProblemSet::parse(set, "set.toml"))?;
    let page = granted(page::render(&set, page::Check::None))?.html;
    let rules = [
        format!("\"must_be_complete\":{}", asked.requires("complete")),
        format!("\"may_have_epsilon\":{}", !asked.needs_dfa() && !asked.requires("epsilon-free")),
        format!("\"max_states\":{},", serde_json::json!(asked.max_states)),
        format!("\"alphabet\":{}", serde_json::json!(Vec::from_iter(asked.alphabet.chars()))),
    ];
    let lost = rules.iter().find(|rule| !page.contains(*rule));
    ensure!(lost.is_none(), "the answer page lacks {lost:?}");
    ensure!(
        page.contains("\"kind\":\"dfa\"") == asked.needs_dfa(),
        "the page asks for another kind"
    );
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
    let regex = to_regex(nfa, RegexMethod::NAMED[0].1, &mut Default::default());
    let (text, place) = match regex {
        Ok(regex) if asked.kind == "any" || one_in(choices, 2) => {
            (regex.to_string(), "this is a regex")
        }
        _ => (exercises::as_grammar(nfa), "this is a grammar"),
    };
    let breach = (asked.kind != "any").then(|| ("The problem asks for", vec![place.into()]));
    (text, breach.into_iter().collect())
}
