use std::fmt;

use crate::limits;

/// How much work a computation may do.
///
/// A budget counts steps, never seconds, so a result is the same on every machine and any number
/// of threads. One step is about one machine word read or stored, so it bounds memory too.
#[derive(Clone, Debug)]
pub struct Budget {
    limit: u64,
    left: u64,
}

impl Budget {
    /// A budget of this many steps.
    pub fn new(steps: u64) -> Self {
        Self { limit: steps, left: steps }
    }

    pub(crate) fn left(&self) -> u64 {
        self.left
    }

    /// Gives `work` at most `most` of the steps that are left. They are spent only if it succeeds.
    pub(crate) fn attempt<T>(
        &mut self,
        most: u64,
        work: impl FnOnce(&mut Self) -> Result<T, BudgetExceeded>,
    ) -> Option<T> {
        let mut share = Self::new(self.left.min(most));
        let result = work(&mut share).ok()?;
        self.left -= share.limit - share.left;
        Some(result)
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize, work: Work) -> Result<(), BudgetExceeded> {
        let left = self.left.checked_sub(steps as u64);
        self.left = left.unwrap_or(0);
        match left {
            Some(_) => Ok(()),
            None => Err(BudgetExceeded { work, limit: self.limit }),
        }
    }
}

impl Default for Budget {
    /// 200 million steps: a few seconds, and enough for DFAs of millions of states.
    fn default() -> Self {
        Self::new(limits::CONVERSION_STEPS)
    }
}

/// The kinds of work that can explode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    /// Building an automaton from a regex.
    RegexToNfa,
    /// Removing ε-moves.
    EpsilonRemoval,
    /// The subset construction.
    Subsets,
    /// Building a regex from an automaton.
    NfaToRegex,
    /// Comparing two languages.
    Comparison,
    /// Working out what a key in the key language says.
    Key,
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RegexToNfa => "building the automaton",
            Self::EpsilonRemoval => "ε-removal",
            Self::Subsets => "the subset construction",
            Self::NfaToRegex => "building the regex",
            Self::Comparison => "the comparison",
            Self::Key => "working out the key",
        })
    }
}

/// A computation stopped because its [`Budget`] ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{work} used up its budget of {limit} steps")]
#[non_exhaustive]
pub struct BudgetExceeded {
    /// What was being done.
    pub work: Work,
    /// The steps that the budget began with.
    pub limit: u64,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_step_is_granted_and_the_next_refused() {
        let mut budget = Budget::new(5);
        assert_eq!(budget.spend(2, Work::Subsets), Ok(()));
        assert_eq!(budget.left(), 3);
        assert_eq!(budget.spend(3, Work::Subsets), Ok(()));
        let refusal = budget.spend(1, Work::Subsets).unwrap_err();
        assert_eq!(refusal.to_string(), "the subset construction used up its budget of 5 steps");
    }
}
