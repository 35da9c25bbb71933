//! Hints: where to edit, and how. The repaired answer is never shown, as it could be the reference.

use super::Topic;
use crate::automata::{Label, Machine, StateId, Transition};
use crate::formats::{Description, is_variable};
use crate::grade::Problem;
use crate::grade::assess::repair::{
    Action, AutomatonEdit, Cut, Edits, RegexEdit, Repair, WideEdit,
};
use crate::regex::class_text;
use crate::text::wording::visible;

/// Where a regex takes this many edits, the first is too often at a place that is right.
const TOO_MANY_FOR_A_PLACE: usize = 3;

pub(super) fn hint(repair: &Repair, answer: &Description, problem: &Problem) -> Option<String> {
    let (place, instructions): (_, Vec<String>) = match (&repair.edits, answer) {
        (Edits::Automaton { edits, .. }, Description::Automaton(machine)) if machine.is_grammar => {
            (edits.first().and_then(|&edit| place_in_grammar(machine, edit)), Vec::new())
        }
        (Edits::Automaton { first, edits, classes }, Description::Automaton(machine)) => {
            let own = |edit: &AutomatonEdit| place_in(machine, *edit, classes);
            let place = match first {
                Some(WideEdit::Repeated(all)) => {
                    all.first().map(|it| format!("{}, and at others like it", own(it)))
                }
                Some(WideEdit::Swap([arc, _])) => {
                    Some(format!("the transitions from {}", machine.name(arc.from)))
                }
                Some(WideEdit::Split { state, .. }) => {
                    Some(format!("state {}, which has two jobs", machine.name(*state)))
                }
                Some(WideEdit::AddState) | None => edits.first().map(own),
            };
            let first = first.iter().map(|edit| wide_edit(machine, edit, classes));
            (place, first.chain(edits.iter().map(|&it| edit_of(machine, it, classes))).collect())
        }
        (Edits::Automaton { .. }, Description::Regex(_)) => return None,
        (Edits::Regex(edits), _) => {
            let first = edits.first().filter(|_| edits.len() < TOO_MANY_FOR_A_PLACE);
            (first.map(regex_place), edits.iter().map(regex_edit).collect())
        }
    };
    let (count, first) = match repair.edits.count() {
        1 => ("One edit makes".into(), ""),
        several => (format!("{several} edits make"), " first"),
    };
    let kind = if repair.makes_an_nfa { ", but as an NFA" } else { "" };
    if Topic::HowToEdit.is_shown(problem) && !instructions.is_empty() {
        return Some(format!(
            "{count} the language right{kind}: {}.",
            instructions.join("; then ")
        ));
    }
    let look = place.map(|place| format!(" Look{first} at {place}.")).unwrap_or_default();
    Topic::WhereToEdit.is_shown(problem).then(|| format!("{count} the language right{kind}.{look}"))
}

fn name_in(machine: &Machine, state: StateId) -> String {
    let is_new = state.index() == machine.nfa().state_count();
    if is_new { "the new state".into() } else { machine.name(state).into() }
}

fn shown(label: Label, classes: &[Vec<char>]) -> String {
    let class = classes.iter().find(|class| class.len() > 1 && label.symbol() == Some(class[0]));
    class.map_or_else(|| visible(label), |class| class_text(class, None))
}

/// Where to look, without saying what to do there.
fn place_in(machine: &Machine, edit: AutomatonEdit, classes: &[Vec<char>]) -> String {
    use AutomatonEdit::*;
    let state = |state| format!("state {}", name_in(machine, state));
    match edit {
        MoveStart(..) | UnmarkStart(_) => "where the automaton starts".into(),
        MarkAccepting(marked) | UnmarkAccepting(marked) | MoveMark(marked, _) => state(marked),
        Add(arc) | Remove(arc) | Redirect(arc, _) | Relabel(arc, _) => match arc.label {
            Label::Epsilon => state(arc.from),
            label => format!("{} on {}", state(arc.from), shown(label, classes)),
        },
    }
}

/// A transition is a rule of the one end or of the other, as the grammar is right- or left-linear.
fn place_in_grammar(machine: &Machine, edit: AutomatonEdit) -> Option<String> {
    use AutomatonEdit::*;
    let states = match edit {
        MoveStart(..) | UnmarkStart(_) => return None,
        MarkAccepting(state) | UnmarkAccepting(state) | MoveMark(state, _) => [state; 2],
        Add(arc) | Remove(arc) | Redirect(arc, _) | Relabel(arc, _) => [arc.from, arc.to],
    };
    let names = states.into_iter().filter(|&it| machine.is_drawn(it)).map(|it| machine.name(it));
    let mut variables = Vec::from_iter(names.filter(|name| is_variable(name)));
    variables.dedup();
    (!variables.is_empty()).then(|| format!("the rules with {}", variables.join(" and ")))
}

fn arc_in(machine: &Machine, arc: Transition, classes: &[Vec<char>]) -> String {
    let [from, to] = [arc.from, arc.to].map(|state| name_in(machine, state));
    format!("transition from {from} to {to} on {}", shown(arc.label, classes))
}

fn wide_edit(machine: &Machine, edit: &WideEdit, classes: &[Vec<char>]) -> String {
    match edit {
        WideEdit::AddState => "add a state".into(),
        WideEdit::Repeated(all) => {
            let each = Vec::from_iter(all.iter().map(|&it| edit_of(machine, it, classes)));
            format!("mend one slip in {} places ({})", all.len(), each.join(", "))
        }
        WideEdit::Swap(arcs) => {
            let [one, other] = arcs.map(|arc| arc_in(machine, arc, classes));
            format!("swap the labels of the {one} and the {other}")
        }
        WideEdit::Split { state, moved, has_own_loops } => {
            let loops = match (
                has_own_loops,
                machine.nfa().leaving(*state).iter().any(|arc| arc.to == *state),
            ) {
                (true, _) => " (the copy of a loop is a loop)",
                (false, true) => " (the copy of a loop leads to the old state)",
                (false, false) => "",
            };
            let moved = moved.iter().map(|&arc| format!("the {}", arc_in(machine, arc, classes)));
            format!(
                "split {}: copy it with its mark and the transitions from it{loops}, and let {} go \
                 to the new state",
                machine.name(*state),
                Vec::from_iter(moved).join(" and ")
            )
        }
    }
}

fn edit_of(machine: &Machine, edit: AutomatonEdit, classes: &[Vec<char>]) -> String {
    use AutomatonEdit::*;
    let name = |state| name_in(machine, state);
    let arc = |arc| arc_in(machine, arc, classes);
    match edit {
        MoveStart(from, to) if machine.nfa().starts().len() > 1 => {
            format!("move the start mark from {} to {}", name(from), name(to))
        }
        MoveStart(_, to) => format!("move the start to {}", name(to)),
        UnmarkStart(state) => format!("take the start mark off {}", name(state)),
        MarkAccepting(state) => format!("mark {} as accepting", name(state)),
        UnmarkAccepting(state) => format!("take the accept mark off {}", name(state)),
        MoveMark(from, to) => format!("move the accept mark from {} to {}", name(from), name(to)),
        Add(new) => format!("add a {}", arc(new)),
        Remove(old) => format!("remove the {}", arc(old)),
        Redirect(old, to) => format!("redirect the {} so that it goes to {}", arc(old), name(to)),
        Relabel(old, label) => {
            format!("relabel the {} so that it reads {}", arc(old), shown(label, classes))
        }
    }
}

fn marked(Cut { before, part, after }: &Cut) -> String {
    format!("{before}⟦{part}⟧{after}")
}

fn regex_place(edit: &RegexEdit) -> String {
    let again = if edit.in_each.is_some() { ", and at others like it" } else { "" };
    let case =
        if matches!(edit.action, Action::AddCase(_)) { ", where a case is missing" } else { "" };
    format!("the marked place in {}{case}{again}", marked(&edit.place))
}

fn regex_edit(edit: &RegexEdit) -> String {
    let action = match &edit.action {
        Action::Star => "put a star on the marked part as a whole".into(),
        Action::Append(text) => {
            format!("add {text} to the marked part, and put both in parentheses")
        }
        Action::Group => "put parentheses around the marked part".into(),
        Action::Ungroup => "take the parentheses off the marked part".into(),
        Action::Drop | Action::Unstar(None) => "drop the marked part".into(),
        Action::Replace(text) | Action::Unstar(Some(text)) => {
            format!("write {text} for the marked part")
        }
        Action::Insert(text) | Action::AddCase(text) => format!("insert {text} at the mark"),
        Action::MoveToEnd(text) => format!("move the {text} to the end of the marked part"),
        Action::MoveToFront(text) => format!("move the {text} to the front of the marked part"),
    };
    let again = edit.in_each.as_ref().map(|part| format!(", and do the same in each {part}"));
    format!("in {}, {action}{}", marked(&edit.exact), again.unwrap_or_default())
}
