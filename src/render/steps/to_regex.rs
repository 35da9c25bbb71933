//! The steps from an automaton to a regex.

use super::Document;
use crate::automata::{Budget, Machine, StateId};
use crate::convert::to_regex::gnfa::Gnfa;
use crate::convert::to_regex::kleene::PathTable;
use crate::convert::to_regex::{self, ToRegexError, write_out};
use crate::regex::{Count, Kind, Notation, Regex, Simplifier, TermBuilder, TermId, Terms};

/// A longer label is given by its size: nobody would read it.
const MOST_SHOWN_NODES: usize = 2_000;

fn show(terms: &Terms, term: TermId, notation: &Notation) -> String {
    if terms.nodes(term) <= MOST_SHOWN_NODES && terms.is_within_limits(term) {
        terms.to_regex(term).to_text(notation)
    } else {
        format!("({} symbols)", terms.symbols(term))
    }
}

pub(crate) fn elimination(
    document: &mut Document,
    machine: &Machine,
    order: &[StateId],
    notation: &Notation,
    budget: &mut Budget,
) -> Result<Regex, ToRegexError> {
    document.heading("State elimination");
    let (start, end) = (machine.unused_name("start"), machine.unused_name("end"));
    let observe = |removed: Option<StateId>, gnfa: &Gnfa, terms: &Terms| {
        document.paragraph(&match removed {
            None => format!(
                "Add a new first state, {start}, and a new last state, {end}. The GNFA has these \
                 edges."
            ),
            Some(state) => format!(
                "Remove {}: each path through it becomes (way in)(loop)*(way out).",
                machine.name(state)
            ),
        });
        let name = |state| match state {
            _ if state == gnfa.start() => start.clone(),
            _ if state == gnfa.end() => end.clone(),
            _ => machine.name(state).into_owned(),
        };
        let mut edges: Vec<_> = gnfa.edges().collect();
        edges.sort_by_key(|&(from, ..)| from != gnfa.start());
        document.table(
            ["from", "to", "label"],
            edges
                .into_iter()
                .map(|(from, label, to)| [name(from), name(to), show(terms, label, notation)]),
        );
    };
    let mut terms = Terms::new();
    let result = to_regex::eliminate::eliminate(machine.nfa(), order, &mut terms, budget, observe)?;
    write_out(&terms, result)
}

pub(crate) fn kleene(
    document: &mut Document,
    machine: &Machine,
    notation: &Notation,
    budget: &mut Budget,
) -> Result<Regex, ToRegexError> {
    let nfa = machine.nfa();
    let number = |state: StateId| state.index() + 1;
    document.heading("Kleene's construction");
    document.paragraph(
        "R(i,j,k) describes the paths from state i to state j that pass only through states 1 to \
         k.",
    );
    document.table(
        ["number", "state"],
        nfa.states().map(|state| [number(state).to_string(), machine.name(state).into_owned()]),
    );

    let mut previous: Option<(usize, PathTable)> = None;
    let observe = |table: &PathTable, terms: &Terms| {
        let cells = nfa.states().flat_map(|from| nfa.states().map(move |to| (from, to)));
        let k = previous.as_ref().map_or(0, |(k, _)| k + 1);
        let entry = |from, to| format!("R({},{},{k})", number(from), number(to));
        let simplified = |from, to| show(terms, table.get(from, to), notation);
        match &previous {
            None => {
                document.paragraph("For k = 0: the arcs from i to j, and ε where i = j.");
                document.table(
                    ["entry", "regex"],
                    cells.map(|(from, to)| [entry(from, to), simplified(from, to)]),
                );
            }
            Some((j, old)) => {
                document.paragraph(&format!(
                    "For k = {k}: R(i,j,{k}) = R(i,j,{j}) + R(i,{k},{j}) R({k},{k},{j})* \
                     R({k},j,{j})."
                ));
                let via = StateId::new(*j);
                let raw = |from, to| {
                    raw(
                        terms,
                        [
                            old.get(from, to),
                            old.get(from, via),
                            old.get(via, via),
                            old.get(via, to),
                        ],
                        notation,
                    )
                };
                document.table(
                    ["entry", "raw", "simplified"],
                    cells.map(|(from, to)| [entry(from, to), raw(from, to), simplified(from, to)]),
                );
            }
        }
        previous = Some((k, table.clone()));
    };
    let mut simplifier = Simplifier::new();
    let result = to_regex::kleene::kleene(nfa, &mut simplifier, budget, observe)?;

    let last = nfa.state_count();
    let ends = nfa.starts().iter().flat_map(|&start| {
        nfa.accepting()
            .iter()
            .map(move |end| format!("R({},{},{last})", number(start), number(end)))
    });
    let union = ends.reduce(|all, next| format!("{all} + {next}")).unwrap_or("∅".into());
    document.paragraph(&format!(
        "The language is that of the paths from a start to an accepting state: {union}."
    ));
    write_out(simplifier.terms(), result)
}

/// The recurrence with its four entries filled in, and no law applied.
fn raw(terms: &Terms, entries: [TermId; 4], notation: &Notation) -> String {
    if entries.iter().any(|&entry| terms.nodes(entry) > MOST_SHOWN_NODES) {
        return "(too long to show)".into();
    }
    let [direct, way_in, around, way_out] = entries.map(|entry| terms.to_regex(entry));
    let around = Regex::new(Kind::Repeat(Box::new(around), Count::STAR));
    Regex::new(Kind::Union(vec![direct, Regex::new(Kind::Concat(vec![way_in, around, way_out]))]))
        .to_text(notation)
}
