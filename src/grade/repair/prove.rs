//! Finding a repair once for each distinct answer, and proving it by the two roads of a verdict.

use super::{Repair, automaton, regex};
use crate::automata::Nfa;
use crate::compare::{Comparison, Language, Memo, Undecided};
use crate::formats::{Description, Machine, Names, WrittenRegex};
use crate::grade::answer::Case;
use crate::grade::form;
use crate::intake::ProblemIndex;
use crate::regex::Regex;

/// The plans found so far.
#[derive(Default)]
pub(in crate::grade) struct Repairs {
    /// By the problem, the automaton and how many of its states are drawn.
    automata: Memo<(ProblemIndex, Nfa, usize), Option<automaton::Plan>>,
    regexes: Memo<(ProblemIndex, Regex), Option<regex::Plan>>,
}

/// The searches give up far below this size. Larger answers are not worth remembering.
const LARGEST_REMEMBERED: usize = 5_000;

impl Case<'_> {
    pub(in crate::grade) fn repair(
        &self,
        comparison: &Comparison,
        has_right_form: bool,
    ) -> Option<Repair> {
        match self.answer {
            Description::Automaton(machine) => self.repair_automaton(machine, has_right_form),
            Description::Regex(written) => {
                Some(Repair { has_right_form, ..self.repair_regex(written, comparison)? })
            }
        }
    }

    fn repair_automaton(&self, machine: &Machine, has_right_form: bool) -> Option<Repair> {
        let (problem, reference) = self.grader.problem(self.index);
        let wanted = reference
            .language
            .minimal()
            .filter(|_| machine.nfa.transitions().len() <= LARGEST_REMEMBERED)?;
        let passes_form = |repaired: &Nfa| {
            let drawn_count = if machine.long_edges.is_empty() {
                repaired.state_count()
            } else {
                machine.drawn_count
            };
            let repaired = Machine {
                nfa: repaired.clone(),
                drawn_count,
                names: Names::Default,
                positions: None,
                long_edges: machine.long_edges.clone(),
            };
            form::faults(problem, &Description::Automaton(repaired), &reference.alphabet)
                .is_ok_and(|faults| faults.is_empty())
        };
        let rules = automaton::Rules {
            stays_deterministic: has_right_form && problem.needs_dfa(),
            has_right_form: &passes_form,
        };
        let search = || {
            automaton::plan(machine, wanted, &rules).filter(|plan| {
                self.is_right(self.grader.judge.of_automaton(&plan.repaired, &reference.alphabet))
            })
        };
        let key = (self.index, machine.nfa.clone(), machine.drawn_count);
        Some(self.grader.repairs.automata.get_or_compute(&key, search)?.describe(machine))
    }

    fn repair_regex(&self, written: &WrittenRegex, comparison: &Comparison) -> Option<Repair> {
        let (_, reference) = self.grader.problem(self.index);
        let wanted = reference
            .language
            .minimal()
            .filter(|_| written.regex().written_out_size() <= LARGEST_REMEMBERED)?;
        let counterexamples: Vec<&String> =
            comparison.only_left.iter().chain(&comparison.only_right).collect();
        let search = || {
            regex::plan(written.regex(), wanted, &counterexamples).filter(|plan| {
                self.is_right(self.grader.judge.of_regex(&plan.repaired, &reference.alphabet))
            })
        };
        Some(
            self.grader
                .repairs
                .regexes
                .get_or_compute(&(self.index, written.regex().clone()), search)?
                .describe(written.notation.dialect),
        )
    }

    fn is_right(&self, repaired: Result<Language, Undecided>) -> bool {
        let reference = &self.grader.problem(self.index).1.language;
        repaired
            .and_then(|repaired| self.grader.judge.compare(reference, &repaired))
            .is_ok_and(|comparison| comparison.is_equivalent())
    }
}
