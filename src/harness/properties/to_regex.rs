use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted, on_automaton, on_regex, same_language};
use crate::automata::{Budget, Nfa, StateId};
use crate::convert::to_regex::eliminate::eliminate_in_order;
use crate::convert::{RegexMethod, to_regex};
use crate::harness::generate::{self, below, one_in};
use crate::harness::scale;
use crate::regex::{Count, Kind, Regex, Simplifier, TermBuilder};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let regex = generate::regex(choices, 14);
    on_regex(&regex, check_simplifier(&regex))?;
    let nfa = if below(choices, 2) == 0 {
        generate::nfa(choices, 5)
    } else {
        generate::dfa(choices, 5).to_nfa()
    };
    // Kleene's regex grows fourfold with each state, and the oracle's work faster still.
    let most_symbols = if nfa.state_count() <= 3 { 12 } else { 2 };
    let nfa = if one_in(choices, 3) { scale::widened(choices, &nfa, most_symbols) } else { nfa };
    let order: Vec<StateId> =
        nfa.states().map(|_| StateId::new(below(choices, nfa.state_count()))).collect();
    on_automaton(&nfa, check_methods(&nfa, &order))
}

pub(in crate::harness) fn check_simplifier(regex: &Regex) -> Checked {
    let mut simplifier = Simplifier::new();
    let term = regex.fold(&mut simplifier);
    let (simple, positions) = (simplifier.terms().to_regex(term), automaton_of(regex)?);
    ensure!(simple.symbol_count() < positions.state_count(), "simplified, it is longer: {simple}");
    same_language(&format!("the simplified {simple}"), &automaton_of(&simple)?, &positions)
}

pub(in crate::harness) fn check_methods(nfa: &Nfa, order: &[StateId]) -> Checked {
    let by_method = RegexMethod::NAMED
        .map(|(name, method)| (name, to_regex(nfa, method, &mut Budget::default())));
    for (name, regex) in by_method
        .into_iter()
        .chain([("a fixed order", eliminate_in_order(nfa, order, &mut Budget::default()))])
    {
        let text = granted(regex)?.to_string();
        let regex: Regex = granted(text.parse())?;
        let is_core =
            |node: &Regex| !matches!(node.kind, Kind::Repeat(_, count) if count != Count::STAR);
        ensure!(regex.nodes().all(is_core), "{name} gives {text}, which is not core syntax");
        same_language(&format!("{name}, with {text},"), &automaton_of(&regex)?, nfa)?;
    }
    Ok(())
}
