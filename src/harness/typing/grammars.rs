//! Right- and left-linear grammars, typed or saved by JFLAP.

use super::{Typist, fill};

/// A variable and its bodies. An empty body is ε.
type Rules = Vec<(String, Vec<String>)>;

impl Typist<'_, '_> {
    /// The first rule is that of `start`, a new variable.
    fn rules(&mut self, start: &str, variable: impl Fn(usize) -> String, gap: &str) -> Rules {
        let it = self.specimen;
        let is_left = self.flips();
        // `A1` and then the symbol 0 must not run together.
        let gap = if is_left && variable(0).len() > 1 { " " } else { gap };
        let (firsts, lasts) =
            if is_left { (&it.accepting, &it.starts) } else { (&it.starts, &it.accepting) };
        // What a state reads, and where that leads, in the direction of the grammar.
        let steps = |state: usize| {
            let turned = it.moves.iter().map(move |&(from, label, to)| match is_left {
                true => (to, String::from_iter(label), from),
                false => (from, String::from_iter(label), to),
            });
            turned.filter(move |step| step.0 == state).map(|step| (step.1, step.2))
        };
        let joined = |first: &str, then: &str| match is_left {
            true => [then, gap, first].concat().trim().to_string(),
            false => [first, gap, then].concat().trim().to_string(),
        };
        let mut rules = vec![(start.into(), firsts.iter().map(|&state| variable(state)).collect())];
        for state in it.states() {
            let mut bodies = Vec::from_iter(lasts.contains(&state).then(String::new));
            for (symbol, next) in steps(state) {
                if steps(next).count() > 2 || !self.flips() {
                    bodies.push(joined(&symbol, &variable(next)));
                    continue;
                }
                // With the next variable's rules put in, a body has two symbols or no variable.
                bodies.extend(lasts.contains(&next).then(|| symbol.clone()));
                bodies.extend(
                    steps(next).map(|(it, to)| joined(&symbol, &joined(&it, &variable(to)))),
                );
            }
            // A variable that only leads to itself makes no word.
            bodies.push(variable(state));
            rules.push((variable(state), bodies));
        }
        rules
    }

    pub(super) fn grammar(&mut self) -> String {
        let (name, gap) = (self.pick(&["A@0", "<v@0>", "X_@0"]), self.pick(&["", " "]));
        let start = self.pick(&["S", "T"]);
        let mut rules = self.rules(start, |state| fill(name, &[&state]), gap);
        // The start variable is the one that is declared, or `S`, or the first.
        let is_first = self.flips();
        rules.rotate_left(usize::from(!is_first));
        let mut text = String::from(if is_first || start == "S" {
            ""
        } else {
            self.pick(&["Start: T\n", "G = (V, Σ, R, T)\n"])
        });
        let (arrow, epsilon) = (self.pick(&["->", "→", "::="]), self.pick(&["ε", "λ", "eps"]));
        for (variable, bodies) in &rules {
            let between = self.fill(
                &[" | ", "\n  | ", "\n@0 @1 ", "; @0 @1 ", " or ", " / "],
                &[variable, &arrow],
            );
            let bodies = bodies.iter().map(|body| if body.is_empty() { epsilon } else { body });
            text += &format!("{variable} {arrow} {}\n", Vec::from_iter(bodies).join(&between));
        }
        text += &self.stray_line(&["S > @1 S | @1", "-> @1 | @1@1"]);
        self.in_markdown(&text)
    }

    pub(super) fn jflap_grammar(&mut self) -> String {
        let variable = |state: usize| char::from(b'A' + state as u8).to_string();
        let start = self.pick(&["S", "T"]);
        let mut rules = self.rules(start, variable, "");
        let is_version8 = self.flips();
        let (file, rule) = match is_version8 {
            true => (
                "<structure type='grammar'><structure type='production_set'>@0</structure>\
                 <structure type='start_var'><value>@1</value></structure></structure>",
                "<production><lhs>@0</lhs><rhs>@1</rhs></production>\n",
            ),
            false => (
                "<structure><type>grammar</type>@0</structure>",
                "<production><left>@0</left><right>@1</right></production>\n",
            ),
        };
        rules.rotate_left(usize::from(is_version8));
        let productions = rules.iter().flat_map(|(variable, bodies)| {
            bodies.iter().map(move |body| fill(rule, &[variable, body]))
        });
        fill(file, &[&String::from_iter(productions), &start])
    }
}
