use arbitrary::Unstructured;

use super::{
    Checked, agrees_with_matcher, automaton_of, ensure, granted, on_automaton, on_regex,
    same_language, table,
};
use crate::automata::{Budget, Nfa};
use crate::convert::{EnfaMethod, combinators, to_enfa, to_enfa_observed, to_small_enfa};
use crate::harness::{generate, naive};
use crate::regex::{Algebra, Regex};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let regex = generate::regex(choices, 10);
    on_regex(&regex, check_regex(&regex))?;
    let (left, right) = (generate::nfa(choices, 3), generate::nfa(choices, 3));
    on_automaton(
        &left,
        check_combinators(&left, &right)
            .map_err(|fault| format!("{fault}\nThe second automaton:\n{}", table(&right))),
    )
}

pub(in crate::harness) fn check_regex(regex: &Regex) -> Checked {
    let positions = automaton_of(regex)?;
    let oracle = naive::Automaton::new(&positions);
    agrees_with_matcher("glushkov", regex, |word| oracle.accepts(word))?;
    let tally = regex.fold(&mut Tally);
    for (name, method) in EnfaMethod::NAMED {
        let nfa = granted(to_enfa(regex, method, &mut Budget::default()))?;
        same_language(name, &nfa, &positions)?;
        let small = granted(to_small_enfa(regex, method, &mut Budget::default()))?;
        same_language(&format!("the small form of {name}"), &small, &positions)?;
        let wanted = tally.states(method);
        ensure!(
            nfa.state_count() == wanted,
            "{name} has {} states, not {wanted}",
            nfa.state_count()
        );
        match method {
            EnfaMethod::Thompson | EnfaMethod::Merged => {
                ensure!(is_normal(&nfa), "{name} is not in normal form")
            }
            EnfaMethod::Glushkov => ensure!(!nfa.has_epsilon_moves(), "{name} has an ε-move"),
            EnfaMethod::Sipser | EnfaMethod::Looped => {}
        }
        if tally.symbols <= 4 {
            check_steps(regex, method, name)?;
        }
    }
    Ok(())
}

/// Each automaton that `--steps` shows is the one that its subexpression gets alone.
fn check_steps(regex: &Regex, method: EnfaMethod, name: &str) -> Checked {
    let mut steps = Vec::new();
    granted(to_enfa_observed(
        regex,
        method,
        &mut Budget::default(),
        Some(&mut |part, nfa| steps.push((part.clone(), nfa))),
    ))?;
    for (part, shown) in steps {
        ensure!(
            shown == granted(to_enfa(&part, method, &mut Budget::default()))?,
            "{name} shows another automaton for {part}"
        );
    }
    Ok(())
}

fn is_normal(nfa: &Nfa) -> bool {
    let ends: Vec<_> = nfa.states().filter(|&state| nfa.is_accepting(state)).collect();
    let (&[start], &[end]) = (nfa.starts(), &ends[..]) else { return false };
    start != end && nfa.transitions().iter().all(|arc| arc.to != start && arc.from != end)
}

fn check_combinators(left: &Nfa, right: &Nfa) -> Checked {
    let (union, concat, star) = (
        combinators::union(left, right),
        combinators::concat(left, right),
        combinators::star(left),
    );
    let (left, right) = (naive::Automaton::new(left), naive::Automaton::new(right));
    for word in naive::first_words(&['a', 'b'], 15) {
        let mut is_starred = vec![true];
        for end in 1..=word.len() {
            is_starred.push((0..end).any(|cut| is_starred[cut] && left.accepts(&word[cut..end])));
        }
        let is_concat =
            (0..=word.len()).any(|cut| left.accepts(&word[..cut]) && right.accepts(&word[cut..]));
        ensure!(
            union.accepts(&word) == (left.accepts(&word) || right.accepts(&word)),
            "union is wrong on \"{word}\""
        );
        ensure!(concat.accepts(&word) == is_concat, "concat is wrong on \"{word}\"");
        ensure!(star.accepts(&word) == is_starred[word.len()], "star is wrong on \"{word}\"");
    }
    Ok(())
}

/// Counts the operators, from which each method's number of states follows.
struct Tally;

#[derive(Clone, Copy, Default)]
struct Counts {
    symbols: usize,
    constants: usize,
    unions: usize,
    concats: usize,
    stars: usize,
    /// Concatenations of a bare symbol with a bare symbol.
    word_joints: usize,
    bare_ends: [bool; 2],
}

impl Counts {
    fn states(self, method: EnfaMethod) -> usize {
        let Self { symbols, constants, unions, concats, stars, word_joints, .. } = self;
        let thompson = 2 * (symbols + constants + unions + stars);
        match method {
            EnfaMethod::Thompson => thompson,
            EnfaMethod::Merged => 2 * (symbols + constants) + stars - 2 * unions - concats,
            EnfaMethod::Sipser => 2 * symbols + constants + unions + stars,
            EnfaMethod::Looped => thompson - word_joints,
            EnfaMethod::Glushkov => symbols + 1,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            symbols: self.symbols + other.symbols,
            constants: self.constants + other.constants,
            unions: self.unions + other.unions,
            concats: self.concats + other.concats,
            stars: self.stars + other.stars,
            word_joints: self.word_joints + other.word_joints,
            bare_ends: [false; 2],
        }
    }
}

impl Algebra for Tally {
    type Value = Counts;

    fn nothing(&mut self) -> Counts {
        Counts { constants: 1, ..Counts::default() }
    }

    fn epsilon(&mut self) -> Counts {
        self.nothing()
    }

    fn symbol(&mut self, _: char) -> Counts {
        Counts { symbols: 1, bare_ends: [true; 2], ..Counts::default() }
    }

    fn union(&mut self, left: Counts, right: Counts) -> Counts {
        left.plus(right).plus(Counts { unions: 1, ..Counts::default() })
    }

    fn concat(&mut self, left: Counts, right: Counts) -> Counts {
        let joint = Counts {
            concats: 1,
            word_joints: usize::from(left.bare_ends[1] && right.bare_ends[0]),
            ..Counts::default()
        };
        Counts {
            bare_ends: [left.bare_ends[0], right.bare_ends[1]],
            ..left.plus(right).plus(joint)
        }
    }

    fn star(&mut self, inner: Counts) -> Counts {
        inner.plus(Counts { stars: 1, ..Counts::default() })
    }
}
