//! The regular operations on NFAs, by the rules of [`EnfaMethod::Sipser`](super::EnfaMethod).
//!
//! ```
//! use nerode::convert::combinators::{concat, star, symbol, union};
//!
//! let ends_in_b = concat(&star(&union(&symbol('a'), &symbol('b'))), &symbol('b'));
//! assert!(ends_in_b.accepts("aab"));
//! assert!(!ends_in_b.accepts("ba"));
//! ```

use super::glue::{Part, Rules, Workbench};
use super::sipser::Sipser;
use crate::automata::{Label, Nfa};

/// Accepts the word of just this symbol.
pub fn symbol(symbol: char) -> Nfa {
    combine([], |bench, []| bench.pair(Some(Label::Symbol(symbol))))
}

/// Accepts only the empty word.
pub fn epsilon() -> Nfa {
    combine([], |bench, []| Sipser.epsilon(bench))
}

/// Accepts no word.
pub fn nothing() -> Nfa {
    combine([], |bench, []| Sipser.nothing(bench))
}

/// Accepts the words of either automaton.
pub fn union(left: &Nfa, right: &Nfa) -> Nfa {
    combine([left, right], |bench, [left, right]| Sipser.union(bench, left, right))
}

/// Accepts a word of `left` followed by a word of `right`.
pub fn concat(left: &Nfa, right: &Nfa) -> Nfa {
    combine([left, right], |bench, [left, right]| Sipser.concat(bench, left, right))
}

/// Accepts any number of words of `inner`, one after another.
pub fn star(inner: &Nfa) -> Nfa {
    combine([inner], |bench, [inner]| Sipser.star(bench, inner))
}

fn combine<const N: usize>(
    operands: [&Nfa; N],
    rule: impl FnOnce(&mut Workbench, [Part; N]) -> Part,
) -> Nfa {
    let mut bench = Workbench::default();
    let parts = operands.map(|operand| bench.import(operand));
    let whole = rule(&mut bench, parts);
    operands
        .iter()
        .fold(bench.extract(&whole, 0), |nfa, operand| nfa.with_symbols(operand.alphabet()))
}
