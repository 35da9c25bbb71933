//! Follows the instructions of `full` feedback as a student would. They must give a right answer.

use super::cases::Case;
use super::regex_repairs;
use crate::automata::{Label, Nfa, StateId, Transition};
use crate::grade::Grade;
use crate::harness::Checked;
use crate::harness::edits::Parts;
use crate::harness::naive::{Automaton, States};
use crate::harness::properties::{ensure, same_language};

pub(super) struct Replayed {
    pub(super) edits: usize,
    pub(super) makes_an_nfa: bool,
    /// Of the answer and of its repair, by each way of counting.
    pub(super) sizes: Vec<[usize; 2]>,
}

fn hint(grade: &Grade) -> Option<&str> {
    grade.feedback.iter().find(|it| it.contains(" the language right"))?.strip_suffix('.')
}

fn steps(grade: &Grade) -> Option<Vec<&str>> {
    Some(hint(grade)?.split_once(": ")?.1.split("; then ").collect())
}

pub(super) fn replay(case: &Case, grade: &Grade) -> Result<Option<Replayed>, String> {
    let Some(steps) = steps(grade) else { return Ok(None) };
    let edits = steps.iter().filter(|step| !step.starts_with("split ")).count();
    let opening = if edits == 1 { "One edit".into() } else { format!("{edits} edits") };
    let hint = hint(grade).unwrap_or_default();
    ensure!(
        grade.repair_edits == Some(edits) && hint.starts_with(&opening),
        "it has {edits} edits"
    );
    let (sizes, makes_an_nfa) = match &case.regex {
        Some(regex) => (regex_repairs::replay(case, regex, &steps)?, false),
        None => {
            let mut drawing = Drawing { parts: Parts::of(&case.answer), new: None };
            for step in steps {
                drawing.follow(step).ok_or_else(|| format!("one cannot {step}"))?;
            }
            let repaired = drawing.parts.to_nfa();
            same_language("the repaired automaton", &repaired, &case.reference)?;
            let was_complete = moves_of(&case.answer, case.alphabet).is_some_and(|it| it == [1, 1]);
            let is_nfa = moves_of(&repaired, case.alphabet).is_none_or(|[_, most]| most > 1);
            let [own, after] = [&case.answer, &repaired].map(|nfa| of_use_in(nfa, &repaired));
            // A repair that leads to unreachable states makes more of them count.
            let reached = |nfa| Automaton::new(nfa).reachable();
            let joins_some = reached(&repaired).iter().any(|it| {
                it.index() < case.answer.state_count() && !reached(&case.answer).contains(it)
            });
            let most = if joins_some { case.answer.transitions().len() } else { own };
            ((own..=most).map(|own| [own, after]).collect(), was_complete && is_nfa)
        }
    };
    ensure!(hint.contains("but as an NFA") == makes_an_nfa, "is it an NFA then? {makes_an_nfa}");

    Ok(Some(Replayed { edits, makes_an_nfa, sizes }))
}

/// The transitions that are on the way to acceptance, before the repair or after it.
fn of_use_in(nfa: &Nfa, repaired: &Nfa) -> usize {
    let in_either = |states: fn(&Nfa) -> States| &states(nfa) | &states(repaired);
    let reached = in_either(|it| Automaton::new(it).reachable());
    let live = in_either(|it| Automaton::new(&it.reversed()).reachable());
    nfa.transitions()
        .iter()
        .filter(|arc| reached.contains(&arc.from) && live.contains(&arc.to))
        .count()
}

/// The fewest and the most moves of a reachable state on a symbol. `None` with ε-moves or several
/// starts.
fn moves_of(nfa: &Nfa, alphabet: &str) -> Option<[usize; 2]> {
    let oracle = Automaton::new(nfa);
    let count = |state, label| oracle.targets(&[state].into(), label).len();
    let (mut fewest, mut most) = (usize::MAX, 0);
    for state in oracle.reachable() {
        for moves in alphabet.chars().map(|symbol| count(state, Label::Symbol(symbol))) {
            (fewest, most) = (fewest.min(moves), most.max(moves));
        }
        if count(state, Label::Epsilon) > 0 {
            return None;
        }
    }
    (nfa.starts().len() == 1).then_some([fewest, most])
}

/// The place that a hint names is that of the first instruction.
pub(super) fn check_place(hinted: &Grade, full: &Grade) -> Checked {
    let place = hint(hinted).and_then(|it| it.split_once(" at ")).map(|it| it.1);
    let Some((place, first)) = place.zip(steps(full).map(|steps| steps[0])) else { return Ok(()) };
    let place = place.split(", ").next().unwrap_or_default();
    let says = |part: String| format!("{first} ").replace([',', ':', ')'], " ").contains(&part);
    let is_there = match Vec::from_iter(place.split(' '))[..] {
        _ if first == "add a state" => true,
        ["state", state, "on", symbol] => {
            says(format!("from {state} to ")) && says(format!(" on {symbol} "))
        }
        ["state", state] | ["the", "transitions", "from", state] => says(format!(" {state} ")),
        ["where", "the", "automaton", "starts"] => first.contains(" start "),
        ["the", "marked", "place", "in", marked] => regex_repairs::is_at(marked, first),
        _ => false,
    };
    ensure!(is_there, "the hint points at {place}, but the first edit is to {first}");
    Ok(())
}

struct Drawing {
    parts: Parts,
    new: Option<StateId>,
}

impl Drawing {
    /// `None` if the step makes no sense here.
    fn follow(&mut self, step: &str) -> Option<()> {
        let step = step.replace("the new state", "new");
        if step.starts_with("mend one slip in ") {
            let (_, list) = step.strip_suffix(')')?.split_once('(')?;
            return list.split(", ").try_for_each(|each| self.follow(each));
        }
        let (words, mut arcs) = (Vec::from_iter(step.split(' ')), self.arcs_in(&step)?.into_iter());
        let last = self.state(words.last()?);
        match words[..] {
            ["add", "a", "state"] => self.new = Some(self.parts.add_state()),
            ["move", "the", "start", "to", _] if self.parts.starts.len() == 1 => {
                self.parts.starts = [last?].into()
            }
            ["move", "the", "start", "mark", "from", from, "to", _] => {
                self.parts.starts.take(&self.state(from)?)?;
                self.parts.starts.insert(last?);
            }
            ["take", "the", "start", ..] => self.parts.starts.take(&last?).map(drop)?,
            ["mark", state, "as", "accepting"] => self.parts.accepting.extend([self.state(state)?]),
            ["take", "the", "accept", ..] => self.parts.accepting.take(&last?).map(drop)?,
            ["move", "the", "accept", "mark", "from", from, "to", _] => {
                self.parts.accepting.take(&self.state(from)?)?;
                self.parts.accepting.insert(last?);
            }
            ["add", ..] => self.parts.arcs.extend([arcs.next()?]),
            ["remove", ..] => self.parts.arcs.take(&arcs.next()?).map(drop)?,
            ["redirect", ..] => {
                self.change(&[arcs.next()?], |old| Some(Transition { to: last?, ..old }))?
            }
            ["relabel", .., read] => {
                self.change(&[arcs.next()?], |old| Some(Transition { label: label(read)?, ..old }))?
            }
            ["swap", ..] => {
                let [one, other] = [arcs.next()?, arcs.next()?];
                let label = |old: Transition| if old == one { other.label } else { one.label };
                self.change(&[one, other], |old| Some(Transition { label: label(old), ..old }))?
            }
            ["split", state, ..] => {
                let has_own_loops = step.contains("the copy of a loop is a loop");
                let new = self.copy(self.state(state.strip_suffix(':')?)?, has_own_loops);
                self.change(arcs.as_slice(), |old| Some(Transition { to: new, ..old }))?
            }
            _ => return None,
        }
        Some(())
    }

    fn change(
        &mut self,
        arcs: &[Transition],
        changed: impl Fn(Transition) -> Option<Transition>,
    ) -> Option<()> {
        let new = arcs.iter().map(|arc| changed(self.parts.arcs.take(arc)?));
        let new: Vec<Transition> = new.collect::<Option<_>>()?;
        self.parts.arcs.extend(new);
        Some(())
    }

    fn copy(&mut self, state: StateId, has_own_loops: bool) -> StateId {
        let new = *self.new.insert(self.parts.add_state());
        if self.parts.accepting.contains(&state) {
            self.parts.accepting.insert(new);
        }
        for arc in self.parts.arcs.clone().into_iter().filter(|arc| arc.from == state) {
            let to = if has_own_loops && arc.to == state { new } else { arc.to };
            self.parts.arcs.insert(Transition { from: new, to, ..arc });
        }
        new
    }

    fn state(&self, name: &str) -> Option<StateId> {
        match name.strip_prefix('q') {
            Some(number) => self.parts.states().nth(number.parse().ok()?),
            None => self.new.filter(|_| name == "new"),
        }
    }

    fn arcs_in(&self, step: &str) -> Option<Vec<Transition>> {
        let arc = |text: &str| match Vec::from_iter(text.split(' '))[..] {
            [from, "to", to, "on", read, ..] => Some(Transition {
                from: self.state(from)?,
                label: label(read)?,
                to: self.state(to)?,
            }),
            _ => None,
        };
        step.split("transition from ").skip(1).map(arc).collect()
    }
}

fn label(text: &str) -> Option<Label> {
    Some(if text == "ε" { Label::Epsilon } else { Label::Symbol(text.parse().ok()?) })
}
