//! A repair of an automaton by state number, which any machine with the same transitions can share.

use super::draft::{ACCEPTING, Bit, Draft, Edit, STARTS, label_at};
use super::openings::{Opening, Wide};
use super::{AutomatonEdit, Edits, Repair, Sizes, WideEdit};
use crate::automata::{Alphabet, Nfa, StateId, Transition};

#[derive(Clone)]
pub(super) struct Plan {
    pub(super) opening: Option<Opening>,
    pub(super) edits: Vec<Edit>,
    pub(super) alphabet: Alphabet,
    pub(super) repaired: Nfa,
    pub(super) sizes: Sizes,
    pub(super) joins_unreachable: bool,
    pub(super) makes_an_nfa: bool,
    pub(super) has_right_form: bool,
}

impl Plan {
    /// `nfa` is the automaton that the plan was made for.
    pub(super) fn to_repair(&self, nfa: &Nfa, classes: Vec<Vec<char>>) -> Repair {
        let draft = Draft::of(nfa, &self.alphabet);
        let state = |bit: Bit| StateId::new(bit.state);
        let arc = |bit: Bit| {
            let (from, column) = draft.source_of(bit.word)?;
            let label = label_at(column, &self.alphabet);
            Some(Transition { from: StateId::new(from), label, to: state(bit) })
        };
        let named = |edit: &Edit| {
            Some(match (edit.removed, edit.added) {
                (Some(old), Some(new)) if new.word == STARTS => {
                    AutomatonEdit::MoveStart(state(old), state(new))
                }
                (Some(old), _) if old.word == STARTS => AutomatonEdit::UnmarkStart(state(old)),
                (Some(old), Some(new)) if new.word == ACCEPTING => {
                    AutomatonEdit::MoveMark(state(old), state(new))
                }
                (_, Some(new)) if new.word == ACCEPTING => AutomatonEdit::MarkAccepting(state(new)),
                (Some(old), _) if old.word == ACCEPTING => {
                    AutomatonEdit::UnmarkAccepting(state(old))
                }
                (Some(old), Some(new)) if old.word == new.word => {
                    AutomatonEdit::Redirect(arc(old)?, state(new))
                }
                (Some(old), Some(new)) => AutomatonEdit::Relabel(arc(old)?, arc(new)?.label),
                (Some(old), None) => AutomatonEdit::Remove(arc(old)?),
                (None, new) => AutomatonEdit::Add(arc(new?)?),
            })
        };
        let first = match &self.opening {
            Some(Opening { kind: Wide::Repeated, edits }) => {
                Some(WideEdit::Repeated(edits.iter().filter_map(named).collect()))
            }
            Some(Opening { kind: Wide::Swap, edits }) => {
                let arcs = Vec::from_iter(edits.iter().filter_map(|edit| arc(edit.removed?)));
                arcs.try_into().ok().map(WideEdit::Swap)
            }
            Some(Opening { kind: Wide::Split { state, has_own_loops }, edits }) => {
                let moved = edits.iter().filter_map(|edit| arc(edit.removed?)).collect();
                let (state, has_own_loops) = (StateId::new(*state), *has_own_loops);
                Some(WideEdit::Split { state, moved, has_own_loops })
            }
            None => (self.repaired.state_count() > nfa.state_count()).then_some(WideEdit::AddState),
        };
        let edits = self.edits.iter().filter_map(named).collect();
        Repair {
            edits: Edits::Automaton { first, edits, classes },
            sizes: self.sizes,
            makes_an_nfa: self.makes_an_nfa,
            joins_unreachable: self.joins_unreachable,
            has_right_form: self.has_right_form,
        }
    }
}
