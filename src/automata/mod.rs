//! Alphabets, states, NFAs, DFAs, the machine as it was drawn, and the work budget.

mod alphabet;
mod budget;
mod dfa;
mod machine;
mod nfa;
mod nfa_builder;
mod point;
mod reshape;
mod run;
mod shape;
mod state;

pub use alphabet::Alphabet;
pub use budget::{Budget, BudgetExceeded, Work};
pub use dfa::Dfa;
pub use machine::Machine;
pub(crate) use machine::{LongEdge, LongLabel, Names};
pub use nfa::{Label, Nfa, Transition};
pub use nfa_builder::NfaBuilder;
pub(crate) use point::Point;
pub(crate) use run::Walker;
pub(crate) use shape::Shape;
pub use state::StateId;
pub(crate) use state::{HASH_MULTIPLIER, StateSet, set_bits};
