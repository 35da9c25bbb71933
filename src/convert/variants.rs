//! All the automata that a student may rightly get by a named construction.

use super::{EnfaMethod, to_enfa};
use crate::automata::{Budget, BudgetExceeded, Label, Nfa, NfaBuilder, StateId, Walker, Work};
use crate::regex::{Kind, Regex};

/// When a book takes the ε-closure in making a move.
#[derive(Clone, Copy, PartialEq)]
enum Closure {
    Before,
    After,
    Both,
    /// After, and from the start also before.
    AfterButForTheStart,
}

/// The states that come to accept because an ε-move leads from them to an accepting one.
#[derive(Clone, Copy, PartialEq)]
enum NewlyAccepting {
    All,
    TheStart,
    /// None: all that the start reaches by ε-moves are starts instead.
    NoneButMoreStarts,
}

/// The results of ε-removal, on the same states. nerode's own comes first.
pub(crate) fn without_epsilon(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Nfa>, BudgetExceeded> {
    use {Closure::*, NewlyAccepting::*};
    let ways = [
        (Before, All),
        (Both, All),
        (Both, TheStart),
        (After, NoneButMoreStarts),
        (Both, NoneButMoreStarts),
        (AfterButForTheStart, TheStart),
        (AfterButForTheStart, All),
    ];
    ways.into_iter().map(|(closure, accepting)| removed(nfa, closure, accepting, budget)).collect()
}

fn removed(
    nfa: &Nfa,
    closure: Closure,
    accepting: NewlyAccepting,
    budget: &mut Budget,
) -> Result<Nfa, BudgetExceeded> {
    let (mut builder, mut walker) = (NfaBuilder::with_states(nfa.state_count()), Walker::new(nfa));
    let starts = if accepting == NewlyAccepting::NoneButMoreStarts {
        walker.start()
    } else {
        nfa.starts().into()
    };
    starts.iter().for_each(|&start| builder.add_start(start));
    for state in nfa.states() {
        let (closed, is_start) = (walker.close([state].into_iter()), starts.contains(&state));
        let may_change =
            accepting == NewlyAccepting::All || (accepting == NewlyAccepting::TheStart && is_start);
        if nfa.is_accepting(state) || (may_change && nfa.any_accepting(&closed)) {
            builder.add_accepting(state);
        }
        let is_closed_before = matches!(closure, Closure::Before | Closure::Both)
            || (closure == Closure::AfterButForTheStart && is_start);
        let sources = if is_closed_before { closed } else { vec![state] };
        for symbol in nfa.alphabet().iter() {
            let targets: Vec<StateId> = match closure {
                Closure::Before => {
                    sources.iter().flat_map(|&it| nfa.targets(it, Label::Symbol(symbol))).collect()
                }
                _ => walker.step(&sources, symbol),
            };
            budget.spend(sources.len() + 4 * targets.len(), Work::EpsilonRemoval)?;
            targets
                .into_iter()
                .for_each(|to| builder.add_transition(state, Label::Symbol(symbol), to));
        }
    }
    Ok(builder.build())
}

/// The method's automaton for each way to bracket the regex's unions. How a concatenation is
/// bracketed changes no method's automaton.
pub(crate) fn of_regex(
    regex: &Regex,
    method: EnfaMethod,
    budget: &mut Budget,
) -> Result<Vec<Nfa>, BudgetExceeded> {
    if matches!(method, EnfaMethod::Merged | EnfaMethod::Glushkov) {
        return Ok(vec![to_enfa(regex, method, budget)?]);
    }
    let mut made = Vec::new();
    for tree in bracketings(regex, budget)? {
        made.push(to_enfa(&tree, method, budget)?);
        if method == EnfaMethod::Thompson {
            made.push(super::enfa::compact_thompson(&tree, budget)?);
        }
    }
    Ok(made)
}

fn bracketings(regex: &Regex, budget: &mut Budget) -> Result<Vec<Regex>, BudgetExceeded> {
    Ok(match &regex.kind {
        Kind::Union(parts) if parts.len() > 1 => unions_of(parts, budget)?,
        Kind::Concat(parts) => {
            let mut choices = vec![Vec::new()];
            for part in parts {
                let longer = |before: &Vec<Regex>, last: &Regex| {
                    [&before[..], std::slice::from_ref(last)].concat()
                };
                choices = pairs(
                    &choices,
                    &bracketings(part, budget)?,
                    regex.written_out_size(),
                    longer,
                    budget,
                )?;
            }
            choices.into_iter().map(|parts| Regex::new(Kind::Concat(parts))).collect()
        }
        Kind::Repeat(part, count) => bracketings(part, budget)?
            .into_iter()
            .map(|it| Regex::new(Kind::Repeat(it.into(), *count)))
            .collect(),
        _ => vec![regex.clone()],
    })
}

fn unions_of(parts: &[Regex], budget: &mut Budget) -> Result<Vec<Regex>, BudgetExceeded> {
    // Each part doubles the bracketings at least, so this also bounds the recursion.
    budget.spend(1 << parts.len().min(40), Work::RegexToNfa)?;
    if let [only] = parts {
        return bracketings(only, budget);
    }
    let (mut unions, size) = (Vec::new(), parts.iter().map(Regex::written_out_size).sum());
    for (left, right) in (1..parts.len()).rev().map(|cut| parts.split_at(cut)) {
        let union = |left: &Regex, right: &Regex| {
            Regex::new(Kind::Union(vec![left.clone(), right.clone()]))
        };
        unions.extend(pairs(
            &unions_of(left, budget)?,
            &unions_of(right, budget)?,
            size,
            union,
            budget,
        )?);
    }
    Ok(unions)
}

/// Each of `lefts` with each of `rights`. A pair has about `size` nodes.
fn pairs<T>(
    lefts: &[T],
    rights: &[Regex],
    size: usize,
    join: impl Fn(&T, &Regex) -> T,
    budget: &mut Budget,
) -> Result<Vec<T>, BudgetExceeded> {
    budget
        .spend(lefts.len().saturating_mul(rights.len()).saturating_mul(size), Work::RegexToNfa)?;
    Ok(lefts.iter().flat_map(|left| rights.iter().map(|right| join(left, right))).collect())
}
