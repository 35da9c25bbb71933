//! The first road: a minimal DFA for each node of a key, from the leaves up.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Definition;
use super::tree::{Comparison, Connective, Node, Number, Part, Relation};
use crate::automata::{Alphabet, Budget, BudgetExceeded, Dfa, Nfa, StateId, Work};
use crate::convert::combinators::{concat, star};
use crate::convert::{EnfaMethod, minimal_dfa, minimize, to_small_enfa};

/// A state is hashed, stored and minimised, which costs about this many steps for each move.
const STEPS_FOR_A_MOVE: usize = 16;

pub(super) fn dfa(
    node: &Node,
    definition: &Definition,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let alphabet = &definition.key.alphabet;
    let determinized =
        |nfa: Nfa, budget: &mut Budget| minimal_dfa(&nfa.with_symbols(alphabet), budget);
    let mut nfa_of = |node| dfa(node, definition, budget).map(|it| it.to_nfa());
    match node {
        Node::Test(part, regex) => {
            let anything =
                Dfa::from_table(alphabet.clone(), 1, vec![Dfa::START; alphabet.len()], |_| true)
                    .to_nfa();
            let mut nfa = to_small_enfa(regex, EnfaMethod::Thompson, budget)?;
            if matches!(part, Part::Any | Part::End) {
                nfa = concat(&anything, &nfa);
            }
            let dfa = determinized(nfa, budget)?;
            match part {
                // Once a prefix has matched, nothing that follows matters.
                Part::Any | Part::Start => explore(
                    alphabet,
                    Dfa::START,
                    |&state, column| {
                        if dfa.is_accepting(state) { state } else { dfa.row(state)[column] }
                    },
                    |&state| dfa.is_accepting(state),
                    budget,
                ),
                Part::Whole | Part::End => Ok(dfa),
            }
        }
        Node::Comparison(comparison) => counter(comparison, alphabet, budget),
        Node::Not(inner) => Ok(dfa(inner, definition, budget)?.complement()),
        Node::Logic(connective, parts) => {
            let mut whole = dfa(&parts[0], definition, budget)?;
            for part in &parts[1..] {
                whole = product(*connective, &whole, &dfa(part, definition, budget)?, budget)?;
            }
            Ok(whole)
        }
        Node::Reverse(inner) => determinized(nfa_of(inner)?.reversed(), budget),
        Node::Star(inner) => determinized(star(&nfa_of(inner)?), budget),
        Node::Concat(parts) => {
            let mut whole = dfa(&parts[0], definition, budget)?;
            for part in &parts[1..] {
                whole = determinized(
                    concat(&whole.to_nfa(), &dfa(part, definition, budget)?.to_nfa()),
                    budget,
                )?;
            }
            Ok(whole)
        }
        Node::Operand(index) => determinized(definition.operands[*index].clone(), budget),
    }
}

/// The minimal DFA of the states that `next` reaches. It is given each symbol by its column.
fn explore<State: Eq + Hash>(
    alphabet: &Alphabet,
    start: State,
    next: impl Fn(&State, usize) -> State,
    accepts: impl Fn(&State) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let (mut states, mut table) =
        (IndexSet::<State, FxBuildHasher>::from_iter([start]), Vec::new());
    while table.len() < states.len() * alphabet.len() {
        budget.spend(STEPS_FOR_A_MOVE, Work::Key)?;
        let target = next(&states[table.len() / alphabet.len()], table.len() % alphabet.len());
        table.push(StateId::new(states.insert_full(target).0));
    }
    Ok(minimize(&Dfa::from_table(alphabet.clone(), states.len(), table, |it| {
        accepts(&states[it.index()])
    })))
}

fn product(
    connective: Connective,
    left: &Dfa,
    right: &Dfa,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let next = |&(one, other): &_, column| (left.row(one)[column], right.row(other)[column]);
    let accepts =
        |&(one, other): &_| match (connective, left.is_accepting(one), right.is_accepting(other)) {
            (Connective::And, one, other) => one && other,
            (Connective::Xor, one, other) => one != other,
            (Connective::Or, one, other) => one || other,
        };
    explore(left.alphabet(), (Dfa::START, Dfa::START), next, accepts, budget)
}

/// No number ever shrinks, so it is enough to keep its remainder, or to stop just past the
/// constant.
fn counter(
    comparison: &Comparison,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, BudgetExceeded> {
    let constant = u64::from(comparison.constant);
    let kept = |number: u64| {
        comparison.modulus.map_or(number.min(constant + 1), |it| number % u64::from(it))
    };
    let holds = |&number: &u64| match comparison.relation {
        Relation::Equal => number == constant,
        Relation::Unequal => number != constant,
        Relation::Less => number < constant,
        Relation::AtMost => number <= constant,
        Relation::Greater => number > constant,
        Relation::AtLeast => number >= constant,
    };
    match &comparison.number {
        Number::Length => explore(alphabet, 0, |length, _| kept(length + 1), holds, budget),
        Number::Value(base) => {
            let digit =
                |column: usize| alphabet.symbols()[column].to_digit(*base).map_or(0, u64::from);
            explore(
                alphabet,
                0,
                |value, column| kept(value * u64::from(*base) + digit(column)),
                holds,
                budget,
            )
        }
        Number::Count(word) => {
            let finder = Finder::new(word, alphabet, budget)?;
            let next = |&(matched, count): &(usize, u64), column| {
                let (matched, found) = finder.next(matched, column);
                (matched, kept(count + u64::from(found)))
            };
            explore(alphabet, (0, 0), next, |(_, count)| holds(count), budget)
        }
        Number::Drift([one, other]) => {
            let (one, other) =
                (Finder::new(one, alphabet, budget)?, Finder::new(other, alphabet, budget)?);
            let next = |&state: &([usize; 2], i64, u64), column| {
                let ([first, second], lead, drift) = state;
                let ((first, rises), (second, falls)) =
                    (one.next(first, column), other.next(second, column));
                let lead = lead + i64::from(rises) - i64::from(falls);
                if drift > constant {
                    state
                } else {
                    ([first, second], lead, drift.max(lead.unsigned_abs()))
                }
            };
            explore(alphabet, ([0, 0], 0, 0), next, |(_, _, drift)| holds(drift), budget)
        }
    }
}

/// Knuth, Morris and Pratt's automaton. A state is the length of the word's prefix just read.
struct Finder {
    rows: Vec<Vec<usize>>,
}

impl Finder {
    fn new(
        word: &[char],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, BudgetExceeded> {
        budget.spend(word.len().saturating_mul(alphabet.len()), Work::Key)?;
        let (mut rows, mut fallback) = (vec![vec![0; alphabet.len()]], 0);
        for (at, column) in word.iter().filter_map(|&symbol| alphabet.column(symbol)).enumerate() {
            fallback = rows[fallback][column];
            rows[at][column] = at + 1;
            rows.push(rows[fallback].clone());
        }
        Ok(Self { rows })
    }

    /// The next state, and whether an occurrence ends there.
    fn next(&self, matched: usize, column: usize) -> (usize, bool) {
        let next = self.rows[matched][column];
        (next, next + 1 == self.rows.len())
    }
}
