//! A run of the given automaton on a word.

use std::collections::BTreeSet;

use super::{Case, Measure, Slip, Tally};
use crate::automata::{Label, Nfa, StateId, Walker};
use crate::formats::{Description, ReadError, state_list};

impl Case<'_> {
    pub(super) fn tally_path(
        self,
        names: &[state_list::Item],
        word: &str,
    ) -> Result<Tally, ReadError> {
        let Description::Automaton(machine) = &self.reference.description else {
            return Err(ReadError::unclear("the problem gives no automaton"));
        };
        let (nfa, run) = (machine.nfa(), state_list::states(names, machine, word)?);
        let text = Vec::from_iter(run.iter().map(|&state| machine.name(state))).join(", ");
        let word: Vec<char> = word.chars().collect();
        let &first = run.first().ok_or_else(state_list::no_state)?;

        // How many symbols the run can have read at each of its states. ε-moves leave a choice.
        let mut progress = vec![BTreeSet::from([0])];
        let mut slip = (!nfa.starts().contains(&first)).then_some(Slip::NoStart(first));
        while slip.is_none()
            && let [from, to, ..] = run[progress.len() - 1..]
        {
            let read = &progress[progress.len() - 1];
            let after = read.iter().flat_map(|&count| {
                let by_symbol =
                    word.get(count).is_some_and(|&it| moves(nfa, from, Label::Symbol(it), to));
                [(by_symbol, count + 1), (moves(nfa, from, Label::Epsilon, to), count)]
            });
            match BTreeSet::from_iter(after.filter(|it| it.0).map(|it| it.1)) {
                after if !after.is_empty() => progress.push(after),
                _ => {
                    slip = Some(Slip::NoMove {
                        step: progress.len(),
                        from,
                        symbol: read.last().and_then(|&it| word.get(it)).copied(),
                        to,
                    })
                }
            }
        }
        let (last, read) =
            (run[progress.len() - 1], progress[progress.len() - 1].last().copied().unwrap_or(0));
        let slip = slip
            .or_else(|| {
                (read < word.len()).then(|| Slip::Unfinished(String::from_iter(&word[read..])))
            })
            .or_else(|| {
                (!nfa.is_deterministic() && !nfa.is_accepting(last))
                    .then_some(Slip::NotAccepting(last))
            });
        let right = match &slip {
            None => 1.0,
            Some(_) if nfa.is_deterministic() => share_of_steps(nfa, &run, &word),
            Some(Slip::NoStart(_)) => 0.0,
            Some(_) => share_on_the_way(nfa, &run, &progress, &word),
        };
        let measure = if nfa.is_deterministic() { Measure::Steps } else { Measure::Progress };
        Ok(Tally { text, right, measure, too_long: 0.0, slips: Vec::from_iter(slip) })
    }
}

fn moves(nfa: &Nfa, from: StateId, label: Label, to: StateId) -> bool {
    nfa.targets(from, label).any(|target| target == to)
}

/// In a DFA, each step that follows from the state before it is right, even after a slip.
fn share_of_steps(dfa: &Nfa, run: &[StateId], word: &[char]) -> f64 {
    let steps = run
        .windows(2)
        .zip(word)
        .filter(|(pair, symbol)| moves(dfa, pair[0], Label::Symbol(**symbol), pair[1]));
    let wrong_start = usize::from(!dfa.starts().contains(&run[0]));
    steps.count().saturating_sub(wrong_start) as f64 / word.len().max(run.len() - 1).max(1) as f64
}

/// In an NFA the choices are the task, so what counts is how much of the word the run reads while
/// it can still be made to accept.
fn share_on_the_way(
    nfa: &Nfa,
    run: &[StateId],
    progress: &[BTreeSet<usize>],
    word: &[char],
) -> f64 {
    let backwards = nfa.reversed();
    let mut walker = Walker::new(&backwards);
    let mut hopeful = vec![walker.start()];
    for (at, &symbol) in word.iter().rev().enumerate() {
        hopeful.push(walker.step(&hopeful[at], symbol));
    }
    let places = run
        .iter()
        .zip(progress)
        .flat_map(|(state, read)| read.iter().map(move |&count| (state, count)));
    let furthest = places
        .filter(|(state, count)| hopeful[word.len() - count].contains(state))
        .map(|it| it.1)
        .max();
    furthest.unwrap_or(0) as f64 / word.len().max(1) as f64
}
