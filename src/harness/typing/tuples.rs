//! Five-tuples, tables and grammars.

use super::{Typist, fill, listed};

impl Typist<'_, '_> {
    /// Lines that give the start and the accepting states.
    fn marks(&mut self, name: &str) -> String {
        let it = self.specimen;
        let forms = [
            "Start state: @1\nAccepting states: @2\n",
            "M = (Q, Σ, δ, @1, F) with Q = {@0}, F = {@2}\n",
            "M = ({@0}, Σ, δ, @1, {@2})\n",
            "- **States:** {@0}\n- **Initial state:** @1\n- **Final states:** {@2}\n",
            "The start state is @1, and F = {@2}.\n",
        ];
        let [states, accepting] = [listed(0..it.count, name), listed(it.accepting.clone(), name)];
        self.fill(&forms, &[&states, &fill(name, &[&it.start]), &accepting])
    }

    pub(super) fn tuple(&mut self) -> String {
        let it = self.specimen;
        let name = self.pick(&["q@0", "q_@0"]);
        let mut text = format!("Q = {{{}}}\n{}", listed(0..it.count, name), self.marks("q@0"));
        let with_sets = [
            "δ(@0, @1) = {@2}",
            "delta(@0,@1) -> @2",
            "(@0, @1) → {@2}",
            "@0, @1 -> {@2}",
            "From @0 on @1 go to @2",
        ];
        let one_by_one =
            ["(@0, @1, @2)", "@0 --@1--> @2", "@0 -> @2 on @1", "@0 → @2 : @1", "@0 @1 @2"];
        let has_sets = self.flips();
        let form = self.pick(if has_sets { &with_sets } else { &one_by_one });
        // One row of three would be too little to know the format by.
        let (copies, ends): (_, &[&str]) =
            if form == "@0 @1 @2" { (2, &["\n"]) } else { (1, &["\n", "; ", ".\n"]) };
        for (state, label) in
            (0..it.count).flat_map(|state| it.labels().into_iter().map(move |it| (state, it)))
        {
            let targets = it.targets(state, label);
            for targets in targets.chunks(if has_sets { it.count } else { 1 }) {
                let (from, to) = (fill(name, &[&state]), listed(targets.to_vec(), name));
                for _ in 0..copies {
                    text += &(fill(form, &[&from, &label.unwrap_or('ε'), &to]) + self.pick(ends));
                }
            }
        }
        text
    }

    pub(super) fn table(&mut self) -> String {
        let it = self.specimen;
        let style = self.pick(&["spaces", "markdown", "latex"]);
        let has_marks = self.flips();
        let heading =
            self.pick(if style == "spaces" { &["@0"] } else { &["@0", "Input @0", "δ(q, @0)"] });
        let headings = it.labels().into_iter().map(|label| fill(heading, &[&label.unwrap_or('ε')]));
        let mut rows =
            vec![Vec::from_iter([self.pick(&["state", "δ"]).into()].into_iter().chain(headings))];
        let name = if style == "latex" { "q_{@0}" } else { "q@0" };
        for state in 0..it.count {
            let mut first = fill(name, &[&state]);
            if has_marks && it.accepts(state) {
                first = self.fill(&["*@0", "@0*", "@0 (final)"], &[&first]);
            }
            if has_marks && state == it.start {
                first = self.fill(&["->@0", "→ @0", "@0 (start)"], &[&first]);
            }
            let cells = it.labels().into_iter().map(|label| match it.targets(state, label) {
                targets if targets.is_empty() => self.pick(&["-", "∅"]).into(),
                targets => self.fill(&["<@0>", "@0"], &[&listed(targets, name)]),
            });
            rows.push([first].into_iter().chain(cells).collect());
        }
        let beside = if has_marks { String::new() } else { self.marks("q@0") };
        let set = |cell: &String, braces: [&str; 2]| match cell.strip_prefix('<') {
            Some(list) => [braces[0], list.trim_end_matches('>'), braces[1]].concat(),
            None => cell.clone(),
        };
        let line = |row: &Vec<String>, braces, between| {
            Vec::from_iter(row.iter().map(|cell| set(cell, braces))).join(between)
        };
        let lines = |pattern: &str, braces, between| {
            String::from_iter(rows.iter().map(|row| fill(pattern, &[&line(row, braces, between)])))
        };
        match style {
            "spaces" => lines("@0\n", ["{", "}"], "   ") + &beside,
            "markdown" => beside + "\n" + &lines("| @0 |\n", ["{", "}"], " | "),
            _ => {
                let body = lines("$@0$ \\\\ \\hline\n", ["\\{", "\\}"], "$ & $");
                let body =
                    [("→", "\\to"), ("∅", "\\emptyset"), ("δ", "\\delta"), ("ε", "\\epsilon")]
                        .iter()
                        .fold(body, |body, (sign, command)| body.replace(sign, command));
                let beside = beside.replace("**", "").replace('{', "\\{").replace('}', "\\}");
                self.in_latex(&format!(
                    "\\begin{{tabular}}{{r|c}}\n{body}\\end{{tabular}}\n\n{beside}"
                ))
            }
        }
    }

    /// Right-linear, or left-linear with a new start variable.
    pub(super) fn grammar(&mut self) -> String {
        let it = self.specimen;
        let name = self.pick(&["A@0", "<v@0>", "X_@0"]);
        let (is_left, gap) = (self.flips(), self.pick(&["", " "]));
        // `A1` and then the symbol 0 must not run together.
        let gap = if is_left { " " } else { gap };
        let variable = |state: usize| fill(name, &[&state]);
        let mut rules = vec![match is_left {
            true => {
                ("S".to_string(), Vec::from_iter(it.accepting.iter().map(|&state| variable(state))))
            }
            false => ("S".to_string(), vec![variable(it.start)]),
        }];
        for state in 0..it.count {
            let mut bodies = Vec::new();
            for &(from, label, to) in &it.moves {
                let symbol = String::from_iter(label);
                bodies.extend(
                    (is_left && to == state).then(|| [&variable(from), gap, &symbol].concat()),
                );
                bodies.extend(
                    (!is_left && from == state).then(|| [&symbol, gap, &variable(to)].concat()),
                );
            }
            let ends = if is_left { state == it.start } else { it.accepts(state) };
            bodies.extend(ends.then(|| self.pick(&["ε", "λ", "eps"]).into()));
            // A variable that only leads to itself makes no word.
            bodies.push(variable(state));
            rules.push((variable(state), bodies));
        }
        let arrow = self.pick(&["->", "→", "::="]);
        let mut line = |(variable, bodies): &(String, Vec<String>)| {
            let between = self.fill(&[" | ", "\n  | ", "\n@0 @1 "], &[variable, &arrow]);
            format!("{variable} {arrow} {}\n", bodies.join(&between))
        };
        let text = String::from_iter(rules.iter().map(&mut line));
        self.in_markdown(&text)
    }
}
