//! Five-tuples.

use super::{Flaw, Typist, fill};

const WITH_SETS: [&str; 7] = [
    "δ(@0, @1) = {@2}",
    "delta(@0,@1) -> @2",
    "(@0, @1) → {@2}",
    "@0, @1 -> {@2}",
    "δ(@0, @1) = δ(@0, @1) = {@2}",
    "((@0, @1), {@2})",
    "From @0 on @1 go to @2",
];

const ONE_BY_ONE: [&str; 13] = [
    "(@0, @1, @2)",
    "@0 --@1--> @2",
    "@0 -@1-> @2",
    "@0 -> @2 on @1",
    "@0 → @2 : @1",
    "δ(@0, @1) = @2",
    "@0: @1 -> @2",
    "@0 -> @2 (@1)",
    "@0 -> @1 -> @2",
    "@0 + @1 -> @2",
    "@0 --(@1)--> @2",
    "From @0:\n  on @1 -> @2",
    "@0 @1 @2",
];

impl Typist<'_, '_> {
    pub(super) fn tuple(&mut self) -> String {
        let it = self.specimen;
        let subscript = self.pick(&["@0", "_@0", "_{@0}", "₀"]);
        let named = |states: &[usize]| {
            Vec::from_iter(states.iter().map(|&state| it.name(state, subscript))).join(", ")
        };
        let mut text = format!("Q = {{{}}}\n{}", named(&Vec::from_iter(it.states())), self.marks());
        let has_sets = self.flips();
        // Bare rows are known by the alphabet, and only where no other line looks like a move.
        let may_be_bare = it.has_alphabet && it.flaw != Some(Flaw::FalseMove);
        let most = ONE_BY_ONE.len() - usize::from(!may_be_bare);
        let form = self.pick(if has_sets { &WITH_SETS } else { &ONE_BY_ONE[..most] });
        // One row of three would be too little to know the format by.
        let (copies, ends): (_, &[&str]) = match form {
            "@0 @1 @2" => (2, &["\n"]),
            _ if form.contains('\n') => (1, &["\n"]),
            _ => (1, &["\n", "; ", ".\n"]),
        };
        let epsilon = self.pick(&["ε", "λ", "eps"]);
        let has_lists =
            self.flips() && [WITH_SETS[0], ONE_BY_ONE[1], ONE_BY_ONE[3]].contains(&form);
        for ((from, to), labels) in it.edges().into_iter().filter(|_| has_lists) {
            let labels = labels.iter().map(|label| label.map_or(epsilon.into(), String::from));
            let list = Vec::from_iter(labels).join(self.pick(&[", ", " or "]));
            let list = if form == WITH_SETS[0] { format!("{{{list}}}") } else { list };
            text += &(fill(form, &[&named(&[from]), &list, &named(&[to])]) + "\n");
        }
        for state in it.states().filter(|_| !has_lists) {
            for label in it.labels() {
                let targets = it.targets(state, label);
                let label = label.map_or(epsilon.into(), String::from);
                if targets.is_empty() && form == WITH_SETS[0] && self.flips() {
                    text += &format!("δ({}, {label}) = ∅\n", named(&[state]));
                }
                for targets in targets.chunks(if has_sets { it.names.len() } else { 1 }) {
                    let line = fill(form, &[&named(&[state]), &label, &named(targets)]);
                    (0..copies).for_each(|_| text += &[&line, self.pick(ends)].concat());
                }
            }
        }
        if it.flaw == Some(Flaw::FalseMove) {
            let examples = ["\nExample: δ(@0, @1) = @0\n", "\nCheck: @0 --@1--> @0\n"];
            text += &self.fill(&examples, &[&it.names[0], &it.symbols[1]]);
        }
        text + &self.stray_line(&["\nAll other moves stay", "\nδ(@0, @1) = ", "\nδ(@0 @1 = @0"])
    }
}
