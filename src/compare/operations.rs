//! Languages made from others, and questions about one language.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::pair::Pair;
use super::product::difference;
use crate::automata::{Alphabet, Budget, BudgetExceeded, Dfa, StateId, Work};
use crate::convert::minimize;

/// What holds of the words that reach one pair.
pub(super) struct Reached {
    pub(super) is_over_left_alphabet: bool,
    pub(super) left_accepts: bool,
    pub(super) right_accepts: bool,
}

/// All reachable pairs of two DFAs, over both alphabets. A search for words would stop sooner.
pub(super) struct Product {
    pub(super) alphabet: Alphabet,
    pub(super) pairs: Vec<Reached>,
    pub(super) table: Vec<StateId>,
}

impl Product {
    pub(super) fn of(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Self, BudgetExceeded> {
        let alphabet = left.alphabet().union(right.alphabet());
        let mut seen = IndexSet::<_, FxBuildHasher>::from_iter([Pair::START]);
        let (mut pairs, mut table) = (Vec::new(), Vec::new());
        while let Some(&pair) = seen.get_index(pairs.len()) {
            budget.spend(4 * alphabet.len(), Work::Comparison)?;
            let (left_accepts, right_accepts) = pair.accepts(left, right);
            let is_over_left_alphabet = pair.left.is_some();
            pairs.push(Reached { is_over_left_alphabet, left_accepts, right_accepts });
            for symbol in alphabet.iter() {
                table.push(StateId::new(seen.insert_full(pair.next(left, right, symbol)).0));
            }
        }
        Ok(Self { alphabet, pairs, table })
    }
}

/// The minimal DFAs of the words that only `left` accepts, and of those that only `right` does.
pub(crate) fn one_sided_parts(
    left: &Dfa,
    right: &Dfa,
    budget: &mut Budget,
) -> Result<[Dfa; 2], BudgetExceeded> {
    let Product { alphabet, pairs, table } = Product::of(left, right, budget)?;
    Ok([(true, false), (false, true)].map(|wanted| {
        let is_accepting = |state: StateId| {
            (pairs[state.index()].left_accepts, pairs[state.index()].right_accepts) == wanted
        };
        minimize(&Dfa::from_table(alphabet.clone(), pairs.len(), table.clone(), is_accepting))
    }))
}

/// The least `most` words of a language.
pub(crate) fn least_words(
    dfa: &Dfa,
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<String>, BudgetExceeded> {
    let nothing = Dfa::from_table(Alphabet::default(), 1, Vec::new(), |_| false);
    Ok(difference(dfa, &nothing, most, budget)?.only_left)
}

fn trap(minimal: &Dfa) -> Option<StateId> {
    minimal.states().find(|&state| minimal.is_trap(state))
}

/// Whether a minimal DFA has no cycle but the trap's.
pub(crate) fn is_finite(minimal: &Dfa) -> bool {
    let trap = trap(minimal);
    let moves =
        |state| minimal.row(state).iter().copied().filter(move |&target| Some(target) != trap);
    let mut entering = vec![0_usize; minimal.state_count()];
    minimal.states().flat_map(moves).for_each(|target| entering[target.index()] += 1);
    let mut free: Vec<StateId> =
        minimal.states().filter(|state| entering[state.index()] == 0).collect();
    while let Some(state) = free.pop() {
        for target in moves(state) {
            entering[target.index()] -= 1;
            free.extend((entering[target.index()] == 0).then_some(target));
        }
    }
    entering.iter().all(|&count| count == 0)
}

/// A minimal DFA without the symbols outside `kept` that no accepted word holds. Two answers with
/// one language then have one table, whatever stray letters lie unused in them.
pub(crate) fn without_idle_symbols(minimal: &Dfa, kept: &Alphabet) -> Dfa {
    let trap = trap(minimal);
    let is_used = |symbol| minimal.states().any(|state| minimal.next(state, symbol) != trap);
    let alphabet = Alphabet::new(
        minimal.alphabet().iter().filter(|&symbol| kept.contains(symbol) || is_used(symbol)),
    );
    if alphabet == *minimal.alphabet() {
        minimal.clone()
    } else {
        reread(minimal, alphabet, |symbol| symbol)
    }
}

/// The minimal DFA that does on each symbol of `alphabet` what `dfa` does on its image.
pub(crate) fn reread(dfa: &Dfa, alphabet: Alphabet, image: impl Fn(char) -> char) -> Dfa {
    let table = dfa
        .states()
        .flat_map(|state| {
            alphabet.iter().map(&image).filter_map(move |symbol| dfa.next(state, symbol))
        })
        .collect();
    minimize(&Dfa::from_table(alphabet, dfa.state_count(), table, |state| dfa.is_accepting(state)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{EnfaMethod, minimal_dfa, to_enfa};

    fn minimal(text: &str) -> Dfa {
        let budget = &mut Budget::default();
        let nfa = to_enfa(&text.parse().unwrap(), EnfaMethod::Thompson, budget).unwrap();
        assert_eq!(nfa.used_symbols(), *nfa.alphabet());
        minimal_dfa(&nfa, budget).unwrap()
    }

    #[test]
    fn only_stray_symbols_that_no_word_holds_are_dropped() {
        let kept = Alphabet::new("ab".chars());
        assert_eq!(without_idle_symbols(&minimal("a*+c+∅bd"), &kept), minimal("a*+c+∅b"));
        assert_eq!(without_idle_symbols(&minimal("(a+b)*+∅c"), &kept), minimal("(a+b)*"));
    }

    #[test]
    fn the_parts_of_a_difference_are_exact() {
        let [left, right] =
            one_sided_parts(&minimal("a*+b"), &minimal("a+b+bb"), &mut Budget::default()).unwrap();
        assert_eq!([&left, &right], [&minimal("ε+aaa*+∅b"), &minimal("bb+∅a")]);
        assert_eq!([is_finite(&left), is_finite(&right)], [false, true]);
        assert_eq!(least_words(&left, 3, &mut Budget::default()).unwrap(), ["", "aa", "aaa"]);
    }
}
