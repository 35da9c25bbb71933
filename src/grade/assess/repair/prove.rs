//! Finding a repair once for each distinct answer, and proving it by the two roads of a verdict.

use super::plan::Plan;
use super::{Repair, automaton, regex};
use crate::automata::{Machine, Names, Nfa};
use crate::compare::{Comparison, Memo};
use crate::convert::SymbolClasses;
use crate::formats::Description;
use crate::grade::assess::{Assessor, Case, form};
use crate::intake::ProblemIndex;
use crate::regex::{Dialect, Regex, WrittenRegex};

/// The plans found so far.
#[derive(Default)]
pub(in crate::grade::assess) struct Repairs {
    /// By the problem, the automaton and how many of its states are drawn.
    automata: Memo<(ProblemIndex, Nfa, usize), Option<Plan>>,
    regexes: Memo<(ProblemIndex, Regex, Dialect), Option<regex::Plan>>,
}

impl Repairs {
    pub(in crate::grade::assess) fn stop_remembering(&mut self) {
        self.automata.close();
        self.regexes.close();
    }
}

/// The searches give up far below this size. Larger answers are not worth remembering.
const LARGEST_TRIED: usize = 5_000;

impl Case<'_> {
    pub(in crate::grade::assess) fn repair(
        self,
        answer: &Description,
        comparison: &Comparison,
        has_right_form: bool,
    ) -> Option<Repair> {
        match answer {
            // A rule may hold several terminals, and a slip may be in any of them.
            Description::Automaton(machine) if machine.is_grammar => {
                let spelled_out = Machine { is_grammar: true, ..machine.clone().spelled_out() };
                self.repair_automaton(&spelled_out, has_right_form)
            }
            Description::Automaton(machine) => self.repair_automaton(machine, has_right_form),
            Description::Regex(written) => {
                let plan = self.repair_regex(written, comparison)?;
                Some(Repair {
                    edits: plan.to_edits(written),
                    sizes: plan.sizes,
                    joins_unreachable: false,
                    makes_an_nfa: false,
                    has_right_form,
                })
            }
        }
    }

    fn repair_automaton(self, machine: &Machine, has_right_form: bool) -> Option<Repair> {
        let Assessor { judge, repairs, .. } = self.assessor;
        let (form, reference) = (self.problem.question.form(), self.reference);
        let wanted = reference
            .language
            .minimal()
            .filter(|_| machine.nfa.transitions().len() <= LARGEST_TRIED)?;
        // A programmer's edge reads a class, so one edit may change it for all its symbols.
        let classes = (self.problem.notation.dialect == Dialect::Perl)
            .then(|| SymbolClasses::of_both(machine.nfa(), &wanted.to_nfa()))
            .flatten();
        let widened =
            |nfa: &Nfa| classes.as_ref().map_or_else(|| nfa.clone(), |it| it.widen_nfa(nfa));
        let narrow = classes.as_ref().map(|classes| {
            (
                Machine { nfa: classes.narrow(machine.nfa()), ..machine.clone() },
                classes.narrow_dfa(wanted),
            )
        });
        let (drawn, wanted) = narrow.as_ref().map_or((machine, wanted), |it| (&it.0, &it.1));
        let passes_form = |repaired: &Nfa| {
            let drawn_count = if machine.long_edges.is_empty() {
                repaired.state_count()
            } else {
                machine.drawn_count
            };
            let repaired = Machine {
                nfa: widened(repaired),
                drawn_count,
                names: Names::Default,
                positions: None,
                is_grammar: machine.is_grammar,
                long_edges: machine.long_edges.clone(),
            };
            form::faults(form, &Description::Automaton(repaired), &reference.alphabet)
                .is_ok_and(|faults| faults.is_empty())
        };
        let rules = automaton::Rules {
            stays_deterministic: has_right_form && form.needs_dfa(),
            has_right_form: &passes_form,
        };
        let search = || {
            automaton::plan(drawn, wanted, &rules).filter(|plan| {
                self.is_right(judge.of_automaton(&widened(&plan.repaired), &reference.alphabet))
            })
        };
        let key = (self.index, machine.nfa.clone(), machine.drawn_count);
        let plan = repairs.automata.get_or_compute(&key, search)?;
        Some(plan.to_repair(drawn.nfa(), classes.map(|it| it.members()).unwrap_or_default()))
    }

    fn repair_regex(self, written: &WrittenRegex, comparison: &Comparison) -> Option<regex::Plan> {
        let Assessor { judge, repairs, .. } = self.assessor;
        let (regex, reference) = (written.regex(), self.reference);
        let dialect = written.notation.dialect;
        let wanted =
            reference.language.minimal().filter(|_| regex.written_out_size() <= LARGEST_TRIED)?;
        let counterexamples: Vec<&String> =
            comparison.only_left.iter().chain(&comparison.only_right).collect();
        let search = || {
            regex::plan(regex, wanted, dialect, &counterexamples)
                .filter(|plan| self.is_right(judge.of_regex(&plan.repaired, &reference.alphabet)))
        };
        repairs.regexes.get_or_compute(&(self.index, regex.clone(), dialect), search)
    }
}
