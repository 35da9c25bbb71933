//! The stages of `convert`. Each runs those before it, and writes its steps if they are wanted.

use crate::automata::{Budget, Dfa, Machine, Names, Shape, StateId};
use crate::cli::Failure;
use crate::convert::subset::{Tuning, determinize_tuned};
use crate::convert::to_regex::{eliminate, short};
use crate::convert::{self, EnfaMethod, RegexMethod};
use crate::formats::Description;
use crate::limits;
use crate::regex::Notation;
use crate::render::steps::{self, Document};

pub(super) struct Pipeline {
    pub(super) budget: Budget,
    pub(super) document: Option<Document>,
    pub(super) notation: Notation,
    pub(super) enfa_method: EnfaMethod,
}

impl Pipeline {
    pub(super) fn enfa(&mut self, input: Description) -> Result<Machine, Failure> {
        let mut machine = match input {
            Description::Automaton(machine) => machine.spelled_out(),
            Description::Regex(written) => {
                let nfa = convert::to_enfa(written.regex(), self.enfa_method, &mut self.budget)?;
                self.check_readable(
                    nfa.state_count().max(written.regex().written_out_size() / 2),
                    limits::STEPS_STATES,
                )?;
                Machine::from(match &mut self.document {
                    Some(document) => {
                        steps::enfa(document, &written, self.enfa_method, &mut self.budget)?
                    }
                    None => nfa,
                })
            }
        };
        self.check_readable(machine.nfa.state_count(), limits::STEPS_STATES)?;
        machine.nfa = machine.nfa.with_symbols(&self.notation.declared_symbols());
        Ok(machine)
    }

    pub(super) fn nfa(&mut self, input: Description) -> Result<Machine, Failure> {
        let mut machine = self.enfa(input)?;
        if machine.nfa.has_epsilon_moves() {
            machine.nfa = match &mut self.document {
                Some(document) => steps::epsilon_removal(document, &machine, &mut self.budget)?,
                None => convert::remove_epsilon(&machine.nfa, &mut self.budget)?,
            };
        }
        Ok(machine)
    }

    /// The states of an automaton that is deterministic already keep their names.
    pub(super) fn dfa(
        &mut self,
        input: Description,
        name_by_subsets: bool,
    ) -> Result<(Dfa, Names), Failure> {
        let was_automaton = matches!(input, Description::Automaton(_));
        let machine = self.nfa(input)?;
        let keeps_names = was_automaton && machine.nfa.is_deterministic() && !name_by_subsets;
        if !(keeps_names || name_by_subsets || self.document.is_some()) {
            return Ok((convert::determinize(&machine.nfa, &mut self.budget)?, Names::Default));
        }
        let mut subsets = Vec::new();
        let dfa =
            determinize_tuned(&machine.nfa, Tuning::DEFAULT, &mut self.budget, Some(&mut subsets))?;
        self.check_readable(dfa.state_count(), limits::STEPS_STATES)?;
        let name = |subset: &Vec<StateId>| match subset[..] {
            [only] if keeps_names => machine.name(only).into_owned(),
            [] if keeps_names => machine.unused_name("trap"),
            _ => machine.set_name(subset),
        };
        let names = Names::distinct(subsets.iter().map(name));
        match &mut self.document {
            Some(document) if keeps_names => {
                document.heading("The DFA");
                document.paragraph(
                    "The automaton is deterministic. Unreachable states are dropped, and any \
                     missing move goes to a trap state.",
                );
                document.automaton(&Machine::named(dfa.to_nfa(), names.clone()), Shape::Dfa);
            }
            Some(document) => {
                steps::subsets(document, &dfa, &Machine::named(dfa.to_nfa(), names.clone()))
            }
            None => {}
        }
        Ok((dfa, names))
    }

    pub(super) fn minimal(&mut self, input: Description) -> Result<Dfa, Failure> {
        if self.document.is_none() {
            let nfa = match input {
                Description::Regex(written) => {
                    convert::to_small_enfa(written.regex(), self.enfa_method, &mut self.budget)?
                        .with_symbols(&self.notation.declared_symbols())
                }
                automaton => self.enfa(automaton)?.nfa,
            };
            return Ok(convert::minimal_dfa(&nfa, &mut self.budget)?);
        }
        let (dfa, names) = self.dfa(input, false)?;
        let named = Machine::named(dfa.to_nfa(), names);
        Ok(match &mut self.document {
            Some(document) => steps::minimisation(document, &dfa, &named, &mut self.budget)?,
            None => convert::minimize(&dfa),
        })
    }

    /// The textbook methods work on an automaton as it is given, and on a regex's minimal DFA.
    pub(super) fn regex(
        &mut self,
        input: Description,
        method: RegexMethod,
        order: Option<&str>,
    ) -> Result<String, Failure> {
        let (machine, known) = match input {
            Description::Regex(written) if method == RegexMethod::Short => {
                let positions =
                    convert::to_enfa(written.regex(), EnfaMethod::Glushkov, &mut self.budget)?;
                (Machine::from(positions), Some(written))
            }
            Description::Regex(_) => (Machine::from(self.minimal(input)?.to_nfa()), None),
            Description::Automaton(_) => (self.enfa(input)?, None),
        };
        let nfa = machine.nfa();
        let order = order.map_or(Ok(Vec::new()), |names| states_named(&machine, names))?;
        let mut notation = self.notation.clone();
        notation.alphabet = notation.alphabet.map(|declared| declared.union(nfa.alphabet()));
        if method == RegexMethod::Kleene {
            self.check_readable(nfa.state_count(), limits::KLEENE_STEPS_STATES)?;
        }

        let budget = &mut self.budget;
        let regex = match (method, &mut self.document) {
            (RegexMethod::Eliminate, Some(document)) => {
                steps::elimination(document, &machine, &order, &notation, budget)
            }
            (RegexMethod::Eliminate, None) => eliminate::eliminate_in_order(nfa, &order, budget),
            (RegexMethod::Kleene, Some(document)) => {
                steps::kleene(document, &machine, &notation, budget)
            }
            (RegexMethod::Kleene, None) => convert::to_regex(nfa, method, budget),
            (RegexMethod::Short, document) => {
                if let Some(document) = document {
                    document.paragraph(
                        "The method `short` is a search, so it has no steps to follow. For those, \
                         use --method eliminate or --method kleene.",
                    );
                }
                short::short(nfa, known.as_ref().map(|written| written.regex()), budget)
            }
        };
        Ok(regex?.to_text(&notation))
    }

    fn check_readable(&self, states: usize, most: usize) -> Result<(), Failure> {
        if self.document.is_some() && states > most {
            return Err(Failure::Usage(format!(
                "--steps shows up to {most} states, and this takes {states}; leave --steps out"
            )));
        }
        Ok(())
    }
}

fn states_named(machine: &Machine, names: &str) -> Result<Vec<StateId>, Failure> {
    let mut states = Vec::new();
    for name in
        crate::text::columns::split_outside_brackets(names, |c| c == ',').into_iter().map(str::trim)
    {
        let state =
            machine.nfa().states().find(|&state| machine.name(state) == name).ok_or_else(|| {
                let known: Vec<_> =
                    machine.nfa().states().take(30).map(|state| machine.name(state)).collect();
                Failure::Usage(format!(
                    "--order names `{name}`, which is not a state; the states are {}",
                    known.join(", ")
                ))
            })?;
        if states.contains(&state) {
            return Err(Failure::Usage(format!(
                "--order names `{name}` twice; a state is removed once"
            )));
        }
        states.push(state);
    }
    Ok(states)
}
