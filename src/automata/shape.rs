use super::Nfa;

/// What an automaton is presented as. It decides between a state and a set in each cell, and
/// whether there is an ε column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    EpsilonNfa,
    Nfa,
    Dfa,
}

impl Shape {
    pub(crate) fn of(nfa: &Nfa) -> Self {
        if nfa.has_epsilon_moves() {
            Self::EpsilonNfa
        } else if nfa.is_deterministic()
            && nfa.transitions().len() == nfa.state_count() * nfa.alphabet().len()
        {
            Self::Dfa
        } else {
            Self::Nfa
        }
    }
}
