//! Symbols that label exactly the same arcs need only one column between them.

use rustc_hash::FxHashMap;

use crate::automata::{
    Alphabet, Budget, BudgetExceeded, Dfa, Label, Nfa, NfaBuilder, StateId, Transition, Work,
};
use crate::regex::{Kind, Regex};

pub(crate) struct SymbolClasses {
    alphabet: Alphabet,
    /// The least symbol of each class. Choosing the least keeps breadth-first numbering as it is.
    leaders: Alphabet,
    /// For each symbol of the alphabet, its leader's column.
    class_of: Vec<usize>,
}

impl SymbolClasses {
    /// The classes of an automaton, or `None` where they would save nothing.
    pub(crate) fn of(nfa: &Nfa) -> Option<Self> {
        let alphabet = nfa.alphabet();
        if alphabet.len() <= 2 {
            return None;
        }
        let mut arcs_by_column: Vec<Vec<(StateId, StateId)>> = vec![Vec::new(); alphabet.len()];
        for arc in nfa.transitions() {
            if let Some(column) = arc.label.symbol().and_then(|symbol| alphabet.column(symbol)) {
                arcs_by_column[column].push((arc.from, arc.to));
            }
        }
        let mut leaders = Vec::new();
        let mut classes = FxHashMap::default();
        let class_of = (alphabet.iter().zip(&arcs_by_column))
            .map(|(symbol, arcs)| {
                *classes.entry(arcs).or_insert_with(|| {
                    leaders.push(symbol);
                    leaders.len() - 1
                })
            })
            .collect();
        (leaders.len() < alphabet.len()).then(|| Self {
            alphabet: alphabet.clone(),
            leaders: Alphabet::new(leaders),
            class_of,
        })
    }

    /// The classes that two automata share.
    pub(crate) fn of_both(one: &Nfa, other: &Nfa) -> Option<Self> {
        let mut both = NfaBuilder::with_states(0);
        for nfa in [one, other] {
            let _ = both.embed(nfa);
        }
        Self::of(&both.build())
    }

    /// The columns of the leaders alone.
    pub(crate) fn narrow_dfa(&self, dfa: &Dfa) -> Dfa {
        let is_kept = |&(_, symbol): &(usize, char)| self.leaders.contains(symbol);
        let (columns, symbols): (Vec<usize>, Vec<char>) =
            dfa.alphabet().iter().enumerate().filter(is_kept).unzip();
        let rows = dfa.states().flat_map(|state| columns.iter().map(move |&it| dfa.row(state)[it]));
        Dfa::from_table(Alphabet::new(symbols), dfa.state_count(), rows.collect(), |state| {
            dfa.is_accepting(state)
        })
    }

    /// An automaton over the leaders, with an arc for every symbol again.
    pub(crate) fn widen_nfa(&self, narrow: &Nfa) -> Nfa {
        let members = self.members();
        let mut arcs = Vec::new();
        for &arc in narrow.transitions() {
            let class = arc.label.symbol().and_then(|leader| self.leaders.column(leader));
            let on = |&symbol: &char| Transition { label: Label::Symbol(symbol), ..arc };
            match class {
                Some(class) => arcs.extend(members[class].iter().map(on)),
                None => arcs.push(arc),
            }
        }
        with_arcs(narrow, arcs).with_symbols(&self.alphabet)
    }

    /// The automaton over the leaders alone.
    pub(crate) fn narrow(&self, nfa: &Nfa) -> Nfa {
        let is_kept =
            |label: Label| label.symbol().is_none_or(|symbol| self.leaders.contains(symbol));
        let kept = nfa.transitions().iter().copied().filter(|arc| is_kept(arc.label)).collect();
        with_arcs(nfa, kept).with_symbols(&self.leaders)
    }

    /// The symbols of each class, in the order of the leaders.
    pub(crate) fn members(&self) -> Vec<Vec<char>> {
        let mut members = vec![Vec::new(); self.leaders.len()];
        self.alphabet.iter().zip(&self.class_of).for_each(|(it, &class)| members[class].push(it));
        members
    }

    /// A regex over the leaders, with each leader's class in its place.
    pub(super) fn widen_regex(&self, narrow: &Regex) -> Regex {
        let members = self.members();
        narrow.replaced(&|part| match part.kind {
            Kind::Symbol(leader) => {
                Some(Regex::any_of(&members[self.leaders.column(leader)?], part.span))
            }
            _ => None,
        })
    }

    /// A DFA over the leaders, with a column for every symbol again.
    pub(super) fn widen(&self, narrow: &Dfa, budget: &mut Budget) -> Result<Dfa, BudgetExceeded> {
        let cells = narrow.state_count().saturating_mul(self.alphabet.len());
        budget.spend(cells / 2, Work::Subsets)?;
        let mut table = Vec::with_capacity(cells);
        for row in narrow.states().map(|state| narrow.row(state)) {
            table.extend(self.class_of.iter().map(|&class| row[class]));
        }
        Ok(Dfa::from_table(self.alphabet.clone(), narrow.state_count(), table, |state| {
            narrow.is_accepting(state)
        }))
    }
}

fn with_arcs(nfa: &Nfa, arcs: Vec<Transition>) -> Nfa {
    let mut builder = NfaBuilder::with_transitions(nfa.state_count(), arcs);
    nfa.starts().iter().for_each(|&state| builder.add_start(state));
    nfa.accepting().iter().for_each(|state| builder.add_accepting(state));
    builder.build()
}
