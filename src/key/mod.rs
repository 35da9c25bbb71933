//! The key language, in which a teacher states a language in the problem's own words.
//!
//! A key takes two roads. `build` makes its DFA, and `evaluate` decides single words straight from
//! the text's tree. They share the tree and nothing else.

mod build;
mod error;
mod evaluate;
mod lexer;
mod parser;
mod tree;
mod variants;

use crate::automata::{Alphabet, Budget, BudgetExceeded, Dfa, Nfa};
use crate::compare::Undecided;
use crate::limits;
use crate::regex::Notation;
use crate::text::wording::symbol_set;
pub(crate) use error::KeyError;
pub(crate) use tree::{Comparison, Connective, Node, Number, Operand, Part, Relation};
pub(crate) use variants::{Misreading, Subject};

/// So many of the first words are tried on both roads.
const SHORT_WORDS: usize = 500;

/// A key that has been read.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub(crate) text: String,
    pub(crate) root: Node,
    pub(crate) alphabet: Alphabet,
    /// What it refers to. [`Node::Operand`] counts along these.
    pub(crate) operands: Vec<Operand>,
    /// How each unclear regex in it was read.
    pub(crate) warnings: Vec<String>,
}

/// A key with all that it refers to.
pub(crate) struct Definition {
    pub(crate) key: Key,
    /// One for each of the key's.
    pub(crate) operands: Vec<Nfa>,
}

impl Key {
    pub(crate) fn parse(text: &str, notation: &Notation) -> Result<Self, KeyError> {
        parser::parse(text, notation)
    }
}

impl Definition {
    /// `resolve` gives the automaton of each operand, or says why there is none.
    pub(crate) fn new(
        key: Key,
        mut resolve: impl FnMut(&Operand) -> Result<Nfa, String>,
    ) -> Result<Self, String> {
        let within_alphabet = |operand| {
            let nfa = resolve(operand)?;
            if let Some(stray) = nfa.used_symbols().without(&key.alphabet).iter().next() {
                return Err(format!(
                    "{operand} uses `{stray}`, which is not in the alphabet {}; correct one of \
                     them",
                    symbol_set(&key.alphabet)
                ));
            }
            // A file may declare more symbols than it uses.
            Ok(nfa.started_from(nfa.starts()))
        };
        let operands = key.operands.iter().map(within_alphabet).collect::<Result<_, _>>()?;
        Ok(Self { key, operands })
    }

    /// The minimal DFA, once the evaluator has agreed with it on all short words.
    pub(crate) fn checked_dfa(&self) -> Result<Dfa, Undecided> {
        let dfa = self.dfa(&mut Budget::new(limits::KEY_STEPS))?;
        let mut words = vec![String::new()];
        for at in 0..SHORT_WORDS {
            let Some(word) = words.get(at).cloned() else { break };
            self.confirm(&word, dfa.accepts(&word))?;
            if words.len() < SHORT_WORDS {
                words.extend(self.key.alphabet.iter().map(|symbol| format!("{word}{symbol}")));
            }
        }
        Ok(dfa)
    }

    /// A condition that refers to nothing else.
    pub(crate) fn of_condition(root: Node, alphabet: Alphabet) -> Self {
        let (text, operands, warnings) = Default::default();
        Self { key: Key { text, root, alphabet, operands, warnings }, operands: Vec::new() }
    }

    /// The minimal DFA, by the first road alone.
    pub(crate) fn dfa(&self, budget: &mut Budget) -> Result<Dfa, BudgetExceeded> {
        build::dfa(&self.key.root, self, budget)
    }

    /// The minimal DFA of each question that is one misreading away, as far as the budget goes.
    pub(crate) fn misreadings(&self) -> Vec<(Dfa, Misreading)> {
        let budget = &mut Budget::new(limits::VERDICT_STEPS);
        let variants = variants::of(&self.key.root, limits::MISREADINGS).into_iter();
        variants
            .map_while(|(node, how)| Some((build::dfa(&node, self, budget).ok()?, how)))
            .collect()
    }

    pub(crate) fn confirm_all(
        &self,
        members: &[String],
        others: &[String],
    ) -> Result<(), Undecided> {
        members.iter().try_for_each(|word| self.confirm(word, true))?;
        others.iter().try_for_each(|word| self.confirm(word, false))
    }

    /// Fails unless the evaluator says the same of the word.
    pub(crate) fn confirm(&self, word: &str, is_member: bool) -> Result<(), Undecided> {
        match evaluate::holds(self, word, &mut Budget::new(limits::KEY_STEPS))? == is_member {
            true => Ok(()),
            false => Err(Undecided::RoadsDisagree),
        }
    }
}
