//! Kleene's construction. R(i,j,k) describes the paths from i to j that pass only through the
//! first k states: R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).

use super::{ToRegexError, within_limits};
use crate::automata::{Budget, Nfa, StateId, Work};
use crate::regex::{TermBuilder, TermId, Terms};

/// R(i,j,k) for one k.
#[derive(Clone)]
pub(crate) struct PathTable {
    size: usize,
    cells: Vec<TermId>,
}

impl PathTable {
    pub(crate) fn get(&self, from: StateId, to: StateId) -> TermId {
        self.cells[from.index() * self.size + to.index()]
    }
}

/// `observe` sees the table for each k from 0 on.
pub(crate) fn kleene(
    nfa: &Nfa,
    builder: &mut impl TermBuilder,
    budget: &mut Budget,
    mut observe: impl FnMut(&PathTable, &Terms),
) -> Result<TermId, ToRegexError> {
    let size = nfa.state_count();
    budget.spend(size.saturating_pow(3), Work::NfaToRegex)?;
    let mut table = PathTable { size, cells: vec![TermId::NOTHING; size * size] };
    table.cells.iter_mut().step_by(size + 1).for_each(|cell| *cell = TermId::EPSILON);
    for arc in nfa.transitions() {
        let cell = &mut table.cells[arc.from.index() * size + arc.to.index()];
        let label = builder.label(arc.label);
        *cell = builder.union(*cell, label);
    }
    observe(&table, builder.terms());

    for via in nfa.states() {
        let around = builder.star(table.get(via, via));
        let mut cells = Vec::with_capacity(size * size);
        for from in nfa.states() {
            let way_in = builder.concat(table.get(from, via), around);
            for to in nfa.states() {
                let through = builder.concat(way_in, table.get(via, to));
                let cell = builder.union(table.get(from, to), through);
                cells.push(within_limits(builder.terms(), cell)?);
                budget.spend(builder.take_steps(), Work::NfaToRegex)?;
            }
        }
        table.cells = cells;
        observe(&table, builder.terms());
    }
    let ends =
        nfa.starts().iter().flat_map(|&start| nfa.accepting().iter().map(move |end| (start, end)));
    Ok(ends.fold(TermId::NOTHING, |all, (start, end)| builder.union(all, table.get(start, end))))
}
