//! Alphabets, states, NFAs, DFAs and the work budget.

mod alphabet;
mod budget;
mod dfa;
mod nfa;
mod nfa_builder;
mod reshape;
mod run;
mod state;

pub use alphabet::Alphabet;
pub use budget::{Budget, BudgetExceeded, Work};
pub use dfa::Dfa;
pub use nfa::{Label, Nfa, Transition};
pub use nfa_builder::NfaBuilder;
pub(crate) use run::Walker;
pub use state::StateId;
pub(crate) use state::{StateSet, set_bits};
