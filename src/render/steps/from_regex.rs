//! The steps from a regex to its ε-NFA.

use super::Document;
use crate::automata::{Budget, BudgetExceeded, Machine, Nfa, Shape};
use crate::convert::{EnfaMethod, to_enfa_observed};
use crate::regex::{Kind, WrittenRegex, tokens};

pub(crate) fn enfa(
    document: &mut Document,
    written: &WrittenRegex,
    method: EnfaMethod,
    budget: &mut Budget,
) -> Result<Nfa, BudgetExceeded> {
    let notation = &written.notation;
    let mut parts = Vec::new();
    let nfa = to_enfa_observed(
        written.regex(),
        method,
        budget,
        Some(&mut |part, nfa| parts.push((part.clone(), nfa))),
    )?;

    let postfix = parts.iter().map(|(part, _)| match part.kind {
        Kind::Union(_) => "∪".into(),
        Kind::Concat(_) => "·".into(),
        Kind::Repeat(..) => "*".into(),
        _ => part.to_text(notation),
    });
    document.heading("Regex to ε-NFA");
    document.paragraph(&format!("Tokens: {}", tokens(written.text(), notation).join(" ")));
    document.paragraph(&format!("Postfix: {}", postfix.collect::<Vec<_>>().join(" ")));
    document.paragraph("Each subexpression's automaton follows, with its states numbered afresh.");
    for (at, (part, nfa)) in parts.iter().enumerate() {
        if parts[..at].iter().all(|(earlier, _)| earlier != part) {
            document.paragraph(&format!("The automaton of {}", part.to_text(notation)));
            document.automaton(
                &Machine::from(nfa.clone()),
                if nfa.has_epsilon_moves() { Shape::EpsilonNfa } else { Shape::Nfa },
            );
        }
    }
    Ok(nfa)
}
