//! Hints: where to edit, and how. The repaired answer is never shown, as it could be the reference.

use super::Topic;
use crate::automata::{Label, Machine, StateId, Transition};
use crate::formats::Description;
use crate::grade::Problem;
use crate::grade::assess::repair::{Action, AutomatonEdit, Edits, RegexEdit};
use crate::regex::class_text;
use crate::text::wording::visible;

pub(super) fn hint(edits: &Edits, answer: &Description, problem: &Problem) -> Option<String> {
    let (place, instructions): (_, Vec<String>) = match (edits, answer) {
        (Edits::Automaton { edits, classes }, Description::Automaton(machine)) => (
            edits.iter().find_map(|&edit| place_in(machine, edit, classes))?,
            edits.iter().map(|&edit| edit_of(machine, edit, classes)).collect(),
        ),
        (Edits::Automaton { .. }, Description::Regex(_)) => return None,
        (Edits::Regex(edits), _) => (
            format!("the marked place in {}", marked(edits.first()?)),
            edits.iter().map(regex_edit).collect(),
        ),
    };
    let (count, first) = match instructions.len() {
        1 => ("One edit makes".into(), ""),
        several => (format!("{several} edits make"), " first"),
    };
    if Topic::HowToEdit.is_shown(problem) {
        Some(format!("{count} the language right: {}.", instructions.join("; then ")))
    } else {
        let hint = || format!("{count} the language right. Look{first} at {place}.");
        Topic::WhereToEdit.is_shown(problem).then(hint)
    }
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
fn place_in(machine: &Machine, edit: AutomatonEdit, classes: &[Vec<char>]) -> Option<String> {
    use AutomatonEdit::*;
    let state = |state| format!("state {}", name_in(machine, state));
    Some(match edit {
        AddState => return None,
        MoveStart(_) | UnmarkStart(_) => "where the automaton starts".into(),
        MarkAccepting(marked) | UnmarkAccepting(marked) => state(marked),
        Add(arc) | Remove(arc) | Redirect(arc, _) | Relabel(arc, _) => match arc.label {
            Label::Epsilon => state(arc.from),
            label => format!("{} on {}", state(arc.from), shown(label, classes)),
        },
    })
}

fn edit_of(machine: &Machine, edit: AutomatonEdit, classes: &[Vec<char>]) -> String {
    use AutomatonEdit::*;
    let name = |state| name_in(machine, state);
    let arc = |Transition { from, label, to }| {
        format!("transition from {} to {} on {}", name(from), name(to), shown(label, classes))
    };
    match edit {
        AddState => "add a state".into(),
        MoveStart(state) => format!("move the start to {}", name(state)),
        UnmarkStart(state) => format!("take the start mark off {}", name(state)),
        MarkAccepting(state) => format!("mark {} as accepting", name(state)),
        UnmarkAccepting(state) => format!("take the accept mark off {}", name(state)),
        Add(new) => format!("add a {}", arc(new)),
        Remove(old) => format!("remove the {}", arc(old)),
        Redirect(old, to) => format!("redirect the {} so that it goes to {}", arc(old), name(to)),
        Relabel(old, label) => {
            format!("relabel the {} so that it reads {}", arc(old), shown(label, classes))
        }
    }
}

fn marked(RegexEdit { before, part, after, .. }: &RegexEdit) -> String {
    format!("{before}⟦{part}⟧{after}")
}

fn regex_edit(edit: &RegexEdit) -> String {
    let action = match &edit.action {
        Action::Star => "put a star on the marked part".into(),
        Action::Append(text) => format!("add {text} to the marked part"),
        Action::Group => "put parentheses around the marked part".into(),
        Action::Ungroup => "take the parentheses off the marked part".into(),
        Action::Drop => "drop the marked part".into(),
        Action::Replace(text) => format!("write {text} for the marked part"),
        Action::Insert(text) => format!("insert {text} at the mark"),
        Action::MoveToEnd(text) => format!("move the {text} to the end of the marked part"),
        Action::MoveToFront(text) => format!("move the {text} to the front of the marked part"),
    };
    format!("in {}, {action}", marked(edit))
}
