//! Two words that lead to one state, although a suffix tells them apart.

use serde::Serialize;

use super::Side;
use crate::automata::{Budget, BudgetExceeded, Dfa, Machine, StateId};
use crate::compare::meetings::{Meeting, Meetings};
use crate::compare::product::separating_word;
use crate::convert::determinize;
use crate::limits;

/// Of so many clashes, the one with the least to read is shown.
const COMPARED: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Clash {
    /// Only the first is accepted after the suffix, by the side that tells them apart.
    pub(crate) words: [String; 2],
    pub(crate) suffix: String,
    /// The side that treats them alike has made up its mind on both.
    #[serde(skip)]
    pub(crate) is_in_sink: bool,
}

/// What the states of a student's own automaton get wrong.
pub(crate) enum States {
    /// With all the states that the two words lead to.
    Clash(Clash, Vec<StateId>),
    /// Other accept marks would make the DFA right.
    OnlyMarks,
}

/// The words that `side` treats alike. Those in a sink come last, as a prefix says more of them.
pub(super) fn of(
    side: Side,
    both: [&Dfa; 2],
    meetings: &Meetings,
    budget: &mut Budget,
) -> Result<Option<Clash>, BudgetExceeded> {
    let [merging, parting] = side.own_first(both);
    let mut first_at: Vec<Option<Meeting>> = vec![None; merging.state_count()];
    let mut pairs = Vec::new();
    for meeting in meetings.iter() {
        let [state, _] = side.own_first(meeting.states);
        match first_at[state.index()] {
            Some(first) => pairs.push((merging.is_sink(state), [first, meeting])),
            None => first_at[state.index()] = Some(meeting),
        }
    }
    pairs.sort_by_key(|&(is_sink, _)| is_sink);
    let mut clashes = Vec::new();
    for &(is_sink, pair) in pairs.iter().take(COMPARED) {
        let [one, other] = pair.map(|meeting| side.own_first(meeting.states)[1]);
        if let Some((suffix, accepting)) = separating_word(parting, one, other, budget)? {
            let mut words = pair.map(|meeting| meetings.word(meeting));
            words.rotate_left(usize::from(accepting != one));
            clashes.push(Clash { words, suffix, is_in_sink: is_sink });
        }
    }
    let length =
        |it: &Clash| it.words.iter().map(|word| word.len() + it.suffix.len()).sum::<usize>();
    Ok(clashes.into_iter().min_by_key(|it| (it.is_in_sink, length(it))))
}

impl States {
    /// `None` where the states are not those that the student drew, or nothing can be said of them.
    pub(in crate::grade::assess) fn of(machine: &Machine, reference: &Dfa) -> Option<Self> {
        if machine.is_grammar || !machine.long_edges.is_empty() {
            return None;
        }
        let (nfa, budget) = (machine.nfa(), &mut Budget::new(limits::EXPLANATION_STEPS));
        let dfa = determinize(&nfa.clone().with_symbols(reference.alphabet()), budget).ok()?;
        let meetings = Meetings::of([reference, &dfa], budget).ok()?;
        let reached_by = |word: &str| nfa.trace(word).pop().unwrap_or_default();
        if let Some(clash) = of(Side::Answer, [reference, &dfa], &meetings, budget).ok()? {
            let states = reached_by(&clash.words[0]);
            return (!states.is_empty()).then_some(Self::Clash(clash, states));
        }
        // No mark can go on the trap of a DFA that leaves it out.
        let falls_off = |meeting: Meeting| {
            let [wanted, own] = meeting.states;
            dfa.is_trap(own)
                && !reference.is_trap(wanted)
                && reached_by(&meetings.word(meeting)).is_empty()
        };
        let is_plain = nfa.is_deterministic() && dfa.alphabet() == reference.alphabet();
        (is_plain && !meetings.iter().any(falls_off)).then_some(Self::OnlyMarks)
    }
}
