//! Where an answer departs from the construction. What should stand there is not said.

use super::Topic;
use crate::formats::Description;
use crate::grade::Problem;
use crate::grade::assess::Assessment;
use crate::grade::assess::construction::Departure;
use crate::grade::set::Method;
use crate::text::wording::{counted, visible};

pub(super) fn deviation(read: &Assessment, problem: &Problem) -> Option<String> {
    let (deviation, Description::Automaton(machine)) = (read.deviation()?, &read.answer) else {
        return None;
    };
    let method = match deviation.method {
        Method::Subsets => "the subset construction",
        Method::EpsilonRemoval => "ε-removal",
        Method::Thompson => "Thompson's construction",
        Method::Sipser => "Sipser's construction",
        Method::Glushkov => "Glushkov's construction",
        Method::Merged | Method::Looped => "the course's construction",
    };
    let name = |state| machine.name(state);
    let is_of_sets = deviation.method == Method::Subsets;
    let first_row = |state| format!("The first wrong row is that of {}", name(state));
    let place = match deviation.place.as_ref().filter(|_| Topic::Words.is_shown(problem)) {
        None if !Topic::Words.is_shown(problem) => {
            return Some(format!("This is not the automaton that {method} makes."));
        }
        None => "It has as many states, but they are joined or marked differently".into(),
        Some(Departure::StateCount) => {
            format!(
                "Yours has {}, which is not the number that the construction makes",
                counted(machine.drawn_count, "state")
            )
        }
        Some(Departure::Start) if is_of_sets => {
            "The start state is not the set that the given automaton starts in".into()
        }
        Some(Departure::Start) => "The start is not the right one".into(),
        Some(&Departure::Name(state)) => {
            format!("{}: its name is no set of the given states", first_row(state))
        }
        Some(&Departure::Mark(state)) => {
            let verb = if machine.nfa().is_accepting(state) { "should not" } else { "should" };
            format!("{}: it {verb} accept", first_row(state))
        }
        Some(&Departure::Move(state, symbol)) => {
            let what = if is_of_sets {
                "the set that its members reach"
            } else {
                "all the states that it should, or to others too"
            };
            format!("{}: on {} it does not go to {what}", first_row(state), visible(symbol))
        }
        Some(&Departure::Twice(one, other)) => format!(
            "{} and {} stand for the same set, and should be one state",
            name(one),
            name(other)
        ),
    };
    Some(format!("This is not the automaton that {method} makes. {place}."))
}
