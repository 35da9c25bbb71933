use arbitrary::Unstructured;

use super::{Checked, agrees_with_matcher, ensure, granted, on_regex};
use crate::automata::Budget;
use crate::convert::round_trip::return_leg;
use crate::convert::{EnfaMethod, determinize, minimal_dfa, minimize, remove_epsilon, to_enfa};
use crate::harness::generate::{self, one_in, pick};
use crate::harness::scale;
use crate::regex::Regex;

/// The regex of a larger DFA may rightly pass the size limit.
const MOST_RETURNED_STATES: usize = 12;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let regex = generate::regex(choices, 16);
    let (name, method) = pick(choices, &EnfaMethod::NAMED);
    let regex = if one_in(choices, 3) { scale::with_classes(choices, &regex) } else { regex };
    on_regex(&regex, check_trip(&regex, method).map_err(|fault| format!("by {name}, {fault}")))
}

pub(in crate::harness) fn check_trip(regex: &Regex, method: EnfaMethod) -> Checked {
    let budget = &mut Budget::default();
    let enfa = granted(to_enfa(&granted(regex.to_string().parse())?, method, budget))?;
    let nfa = granted(remove_epsilon(&enfa, budget))?;
    let dfa = granted(determinize(&nfa, budget))?;
    let minimal = minimize(&dfa);
    agrees_with_matcher("the ε-NFA", regex, |word| enfa.accepts(word))?;
    agrees_with_matcher("the NFA", regex, |word| nfa.accepts(word))?;
    agrees_with_matcher("the DFA", regex, |word| dfa.accepts(word))?;
    agrees_with_matcher("the minimal DFA", regex, |word| minimal.accepts(word))?;
    ensure!(
        granted(minimal_dfa(&enfa, budget))? == minimal,
        "the shortcuts give another minimal DFA"
    );
    if minimal.state_count() <= MOST_RETURNED_STATES {
        let leg = granted(return_leg(&minimal, budget))?;
        ensure!(leg.returns_to(&minimal), "it comes back as {}, with another table", leg.regex);
        agrees_with_matcher("the regex that came back", &leg.regex, |word| minimal.accepts(word))?;
    }
    Ok(())
}
