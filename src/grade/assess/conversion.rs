//! Conversion exercises, where the right language is given away and the form is the whole task.

use super::Case;
use super::construction::counterparts;
use super::form::{self, Fault};
use crate::automata::{Budget, Dfa, Label, LongLabel, Machine, Nfa, NfaBuilder};
use crate::compare::distance::{distance_within, fact_count};
use crate::convert::{determinize, variants};
use crate::formats::Description;
use crate::limits;
use crate::regex::Regex;

/// A copy of an automaton differs in at most one of so many of its marks and transitions.
const FACTS_PER_SLIP: usize = 4;

impl Case<'_> {
    /// Whether the answer is nearer to what was given than to a conversion of it.
    pub(super) fn is_handed_back(
        self,
        answer: &Description,
        faults: &[Fault],
        has_right_language: bool,
    ) -> bool {
        match (answer, &self.reference.description) {
            (Description::Regex(answer), Description::Regex(given)) => {
                !faults.is_empty() || answer.regex() == given.regex()
            }
            _ if has_right_language && faults.is_empty() => false,
            (Description::Automaton(answer), Description::Regex(given)) => {
                !faults.is_empty() && has_it_on_edges(answer, given.regex())
            }
            (Description::Automaton(answer), Description::Automaton(given))
                if answer.is_grammar == given.is_grammar =>
            {
                // New states in the right form are an attempt, whatever they happen to look like.
                if faults.is_empty() && counterparts(answer, given).is_none() {
                    return false;
                }
                let (own, given) = (answer.nfa().reachable_part(), given.nfa());
                let is_idle = has_right_language && self.mends_nothing(faults);
                self.is_nearer_to(given, &own) || is_idle && !self.is_nearly_converted(given, &own)
            }
            _ => false,
        }
    }

    fn is_nearer_to(self, given: &Nfa, answer: &Nfa) -> bool {
        let kept = given.reachable_part();
        let added = fact_count(answer).saturating_sub(fact_count(&kept));
        let dropped = fact_count(&kept).saturating_sub(fact_count(answer));
        let most = dropped.max(added + fact_count(&kept) / FACTS_PER_SLIP);
        let Ok(Some(distance)) = distance_within(answer, &kept, most, &mut budget()) else {
            return false;
        };
        match &self.conversions(given)[..] {
            // It only leaves things out.
            _ if distance == dropped => true,
            [] => distance <= 1,
            all => !all.iter().any(|made| may_be_within(answer, made, distance)),
        }
    }

    fn is_nearly_converted(self, given: &Nfa, answer: &Nfa) -> bool {
        let is_near = |made: &Nfa| may_be_within(answer, made, fact_count(made) / FACTS_PER_SLIP);
        self.conversions(given).iter().any(is_near)
    }

    /// Whether the form is broken in as many places as it was.
    fn mends_nothing(self, faults: &[Fault]) -> bool {
        let places = |faults: &[Fault]| faults.iter().map(Fault::place_count).sum::<usize>();
        self.faults_of(&self.reference.description)
            .is_some_and(|given| (1..=places(faults)).contains(&places(&given)))
    }

    /// The usual results, with and without their traps, that have the form which is asked for.
    fn conversions(self, given: &Nfa) -> Vec<Nfa> {
        let subsets = determinize(given, &mut budget()).ok();
        let dfas = subsets.iter().chain(self.reference.language.minimal()).map(Dfa::to_nfa);
        let others = variants::without_epsilon(given, &mut budget()).into_iter().flatten();
        let others = others.chain([given.clone(), with_new_ends(given)]);
        let all = dfas.chain(others).chain(self.reference.constructed.iter().cloned());
        let has_right_form = |made: &Nfa| {
            self.faults_of(&Description::Automaton(made.clone().into()))
                .is_some_and(|it| it.is_empty())
        };
        all.flat_map(|made| [made.trimmed(), made.reachable_part()])
            .filter(has_right_form)
            .collect()
    }

    fn faults_of(self, description: &Description) -> Option<Vec<Fault>> {
        form::faults(self.problem.question.form(), description, &self.reference.alphabet).ok()
    }
}

fn budget() -> Budget {
    Budget::new(limits::DISTANCE_STEPS)
}

/// The usual way to normal form.
fn with_new_ends(nfa: &Nfa) -> Nfa {
    let mut builder = NfaBuilder::with_transitions(nfa.state_count(), nfa.transitions().into());
    let [start, end] = [builder.add_state(), builder.add_state()];
    builder.add_start(start);
    builder.add_accepting(end);
    nfa.starts().iter().for_each(|&old| builder.add_transition(start, Label::Epsilon, old));
    nfa.accepting().iter().for_each(|old| builder.add_transition(old, Label::Epsilon, end));
    builder.build()
}

/// Where it cannot be told, the student has the benefit of the doubt.
fn may_be_within(answer: &Nfa, made: &Nfa, most: usize) -> bool {
    !matches!(distance_within(answer, made, most, &mut budget()), Ok(None))
}

/// Whether half of the given regex or more is still written as regexes on edges.
fn has_it_on_edges(answer: &Machine, given: &Regex) -> bool {
    let drawn = answer.short_edges().filter(|arc| arc.label != Label::Epsilon).count();
    answer.long_edges.iter().any(|edge| edge.kind == LongLabel::Regex)
        && 2 * drawn <= given.symbol_count()
}
