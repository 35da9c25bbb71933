//! The shortest regex that a bounded search finds.
//!
//! Once a set of states is removed, each edge of the GNFA stands for the same language whatever the
//! order was. So the search keeps one GNFA for each *set*, and gives each edge the shortest label
//! that any order produced. That beats the best single order, since every edge has its own.

use indexmap::IndexMap;
use indexmap::map::Entry;
use rustc_hash::FxBuildHasher;

use super::eliminate::eliminate;
use super::gnfa::Gnfa;
use super::{ToRegexError, write_out};
use crate::automata::{Budget, BudgetExceeded, Nfa, StateId};
use crate::convert::twins::merge_twins;
use crate::convert::{EnfaMethod, SymbolClasses, minimal_dfa, to_enfa};
use crate::limits;
use crate::regex::{Regex, Simplifier, TermBuilder, TermId};

/// The steps for making each other automaton of the language.
const VARIANT_STEPS: u64 = 200_000;

/// The shortest regex found for `nfa`, which may be the simplified form of a `known` one.
pub(crate) fn short(
    nfa: &Nfa,
    known: Option<&Regex>,
    budget: &mut Budget,
) -> Result<Regex, ToRegexError> {
    short_within(nfa, known, limits::SHORT_STEPS, budget)
}

/// As [`short`], with fewer or more steps for the search.
pub(crate) fn short_within(
    nfa: &Nfa,
    known: Option<&Regex>,
    search_steps: u64,
    budget: &mut Budget,
) -> Result<Regex, ToRegexError> {
    // Over a wide alphabet a class is as short as a symbol, so the search sees one of each.
    if let Some(classes) = nfa.alphabet().is_wide().then(|| SymbolClasses::of(nfa)).flatten() {
        let found = short_within(&classes.narrow(nfa), None, search_steps, budget)?;
        let found = classes.widen_regex(&found);
        let is_readable = found.written_out_size() <= limits::REGEX_SIZE;
        return if is_readable { Ok(found) } else { Err(ToRegexError::TooLarge) };
    }
    let mut simplifier = Simplifier::new();
    let mut found = Vec::new();
    let mut failure = ToRegexError::TooLarge;
    let variants = variants(nfa);
    let fewest = variants.iter().map(Nfa::state_count).min().unwrap_or(0);
    for variant in
        variants.iter().filter(|variant| variant.state_count() <= fewest + fewest / 2 + 1)
    {
        match eliminate(variant, &[], &mut simplifier, budget, |_, _, _| {}) {
            Ok(term) => found.push(term),
            Err(error) => failure = error,
        }
        if variant.state_count() <= limits::SHORT_STATES {
            found.extend(search(variant, &mut simplifier, budget.left().min(search_steps)));
        }
    }
    found.extend(known.map(|regex| regex.fold(&mut simplifier)));
    let best =
        found.into_iter().min_by_key(|&term| simplifier.terms().length(term)).ok_or(failure)?;
    let regex = write_out(simplifier.terms(), best)?;
    check(&regex, nfa, budget)?;
    Ok(regex)
}

/// Automata for the same language, any of which may give the shortest regex.
fn variants(nfa: &Nfa) -> Vec<Nfa> {
    let minimal = |nfa: &Nfa| {
        minimal_dfa(nfa, &mut Budget::new(VARIANT_STEPS)).ok().map(|dfa| dfa.to_nfa().trimmed())
    };
    let backwards = minimal(&nfa.reversed()).map(|nfa| nfa.reversed());
    let forwards = minimal(nfa);
    let mut variants: Vec<Nfa> = forwards.into_iter().chain(backwards).collect();
    let given = merge_twins(&merge_twins(&nfa.trimmed()).reversed()).reversed();
    if !given.is_deterministic() || variants.is_empty() {
        variants.push(given);
    }
    let shape = Nfa::reachable_part;
    variants.dedup_by(|a, b| shape(a) == shape(b));
    variants
}

/// Goes through the sets of removed states by size. Where the steps do not cover all sets of a
/// size, those with the shortest labels go first.
fn search(nfa: &Nfa, simplifier: &mut Simplifier, steps: u64) -> Option<TermId> {
    let mut level = vec![(0_u64, Gnfa::wrap(nfa, simplifier))];
    let mut budget = Budget::new(2 * steps);
    for levels_left in (1..=nfa.state_count() as u64).rev() {
        let stop_at = budget.left() - budget.left().saturating_sub(steps) / levels_left.div_ceil(2);
        let mut next: IndexMap<u64, Gnfa, FxBuildHasher> = IndexMap::default();
        for (removed, gnfa) in &level {
            for state in nfa.states().filter(|&state| removed & bit(state) == 0) {
                let mut smaller = gnfa.clone();
                if smaller.remove(state, simplifier, &mut budget).is_err() {
                    continue;
                }
                match next.entry(removed | bit(state)) {
                    Entry::Occupied(mut known) => {
                        known.get_mut().keep_shorter_labels(&smaller, simplifier.terms())
                    }
                    Entry::Vacant(place) => drop(place.insert(smaller)),
                }
            }
            if budget.left() <= stop_at {
                break;
            }
        }
        level = next.into_iter().collect();
        level.sort_by_cached_key(|(_, gnfa)| gnfa.total_symbols(simplifier.terms()));
    }
    level.first().map(|(_, gnfa)| gnfa.label(gnfa.start(), gnfa.end()))
}

fn bit(state: StateId) -> u64 {
    1 << state.index()
}

/// Compares minimal DFAs. Where one explodes, that of the reversed language often does not.
fn check(regex: &Regex, nfa: &Nfa, budget: &mut Budget) -> Result<(), ToRegexError> {
    let built = to_enfa(regex, EnfaMethod::Thompson, budget)?.with_symbols(nfa.alphabet());
    let is_same = |wanted: &Nfa, built: &Nfa, mut for_wanted: Budget| {
        Ok::<_, BudgetExceeded>(
            minimal_dfa(wanted, &mut for_wanted)? == minimal_dfa(built, &mut budget.clone())?,
        )
    };
    let holds = is_same(nfa, &built, Budget::new(VARIANT_STEPS))
        .or_else(|_| is_same(&nfa.reversed(), &built.reversed(), budget.clone()))
        .or_else(|_| is_same(nfa, &built, budget.clone()))?;
    if holds { Ok(()) } else { Err(ToRegexError::CheckFailed) }
}
