//! The constructions between regexes, NFAs and DFAs.
//!
//! ```
//! use nerode::automata::Budget;
//! use nerode::convert::{self, EnfaMethod};
//!
//! let budget = &mut Budget::default();
//! let enfa = convert::to_enfa(&"(a+b)*ab".parse()?, EnfaMethod::Thompson, budget)?;
//! let nfa = convert::remove_epsilon(&enfa, budget)?;
//! let dfa = convert::determinize(&nfa, budget)?;
//! assert_eq!(convert::minimize(&dfa).state_count(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod closed_subsets;
mod enfa;
mod epsilon;
mod minimal_dfa;
pub(crate) mod minimize;
pub(crate) mod round_trip;
pub(crate) mod subset;
mod symbol_classes;
#[cfg(test)]
mod tests;
pub(crate) mod to_regex;
mod twins;
pub(crate) mod variants;

pub use enfa::{EnfaMethod, combinators, to_enfa};
pub(crate) use enfa::{to_enfa_observed, to_small_enfa};
pub use epsilon::remove_epsilon;
pub(crate) use epsilon::remove_epsilon_observed;
pub use minimal_dfa::minimal_dfa;
pub(crate) use minimal_dfa::minimal_dfa_tuned;
pub use minimize::minimize;
pub use subset::determinize;
pub(crate) use symbol_classes::SymbolClasses;
pub use to_regex::{RegexMethod, ToRegexError, to_regex};
