//! The files that programs save.

use super::{Typist, fill, listed};

impl Typist<'_, '_> {
    /// The pattern for each state, or for each accepting one.
    fn each(states: impl IntoIterator<Item = usize>, pattern: &str) -> String {
        states.into_iter().map(|state| fill(pattern, &[&state])).collect()
    }

    /// The pattern for each move, with its source, its label and its target.
    fn each_move(&self, pattern: &str, epsilon: &str) -> String {
        let line = |&(from, label, to): &(usize, Option<char>, usize)| {
            fill(pattern, &[&from, &label.map_or(epsilon.into(), String::from), &to])
        };
        self.specimen.moves.iter().map(line).collect()
    }

    /// Each state with its labels and their targets, by a pattern for a row and one for a cell.
    fn rows(&self, row: &str, cell: &str, between: &str) -> Vec<String> {
        let it = self.specimen;
        let cells = |state| {
            let one = |label| {
                fill(
                    cell,
                    &[&String::from_iter(label), &listed(it.targets(state, label), "\"q@0\"")],
                )
            };
            Vec::from_iter(it.labels().into_iter().map(one)).join(between)
        };
        (0..it.count).map(|state| fill(row, &[&state, &cells(state)])).collect()
    }

    fn symbols(&self, pattern: &str) -> String {
        Vec::from_iter(self.specimen.symbols.iter().map(|symbol| fill(pattern, &[symbol])))
            .join(", ")
    }

    pub(super) fn jflap7(&mut self) -> String {
        let it = self.specimen;
        let mut body = String::new();
        for state in 0..it.count {
            let marks = [("<initial/>", state == it.start), ("<final/>", it.accepts(state))];
            let marks: String = marks.iter().filter(|mark| mark.1).map(|mark| mark.0).collect();
            body += &self.fill(
                &[
                    "<state id='@0' name='q@0'>@1</state>&#13;\n",
                    "<state id='@0'><x>1</x>@1</state>",
                ],
                &[&state, &marks],
            );
        }
        for ((from, to), labels) in it.edges() {
            let label = self.label(&labels, &["λ"]);
            let label = if label == "λ" { self.pick(&["", "λ"]) } else { &label };
            body += &format!(
                "<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n"
            );
        }
        let forms = [
            "<structure><type>fa</type>@0</structure>",
            "<?xml version='1.0'?><structure><type>fa</type><automaton>@0</automaton></structure>",
        ];
        self.fill(&forms, &[&body])
    }

    pub(super) fn jflap8(&mut self) -> String {
        let it = self.specimen;
        let state = "<state><id>@0</id><name>q@0</name></state>";
        let moves =
            "<fsa_trans><input>@1</input><from><id>@0</id></from><to><id>@2</id></to></fsa_trans>";
        let mut parts = [
            ("state_set", Self::each(0..it.count, state)),
            ("start_state", Self::each([it.start], state)),
            ("final_states", Self::each(it.accepting.clone(), state)),
            ("transition_set", self.each_move(moves, "")),
        ];
        parts.rotate_left(usize::from(self.flips()));
        let body =
            parts.map(|(kind, inside)| format!("<structure type='{kind}'>{inside}</structure>"));
        let forms = [
            "<structure type='fsa'>@0</structure>",
            "<structure type='editor_panel'><structure type='fsa'>@0</structure></structure>",
        ];
        self.fill(&forms, &[&body.concat()])
    }

    pub(super) fn toml(&mut self) -> String {
        let it = self.specimen;
        let rows = self.rows("q@0 = { @1 }\n", "'@0' = [@1]", ", ").concat();
        let start = self.fill(&["'q@0'", "['q@0']"], &[&it.start]);
        let accept = listed(it.accepting.clone(), "'q@0'");
        self.in_markdown(&format!("start = {start}\naccept = [{accept}]\n[transitions]\n{rows}"))
    }

    pub(super) fn json(&mut self) -> String {
        let it = self.specimen;
        let pattern = concat!(
            r#"{"states": [@0], "input_symbols": [@1], "transitions": {@2}, "#,
            r#""initial_state": "q@3", "final_states": [@4]}"#
        );
        let [states, accepting] =
            [listed(0..it.count, "\"q@0\""), listed(it.accepting.clone(), "\"q@0\"")];
        let rows = self.rows("\"q@0\": {@1}", "\"@0\": [@1]", ", ").join(",\n");
        fill(pattern, &[&states, &self.symbols("\"@0\""), &rows, &it.start, &accepting])
    }

    pub(super) fn fsm_designer(&mut self) -> String {
        let it = self.specimen;
        let node =
            |state| format!(r#"{{"text": "q{state}", "isAcceptState": {}}}"#, it.accepts(state));
        let mut links = vec![format!(r#"{{"type": "StartLink", "node": {}}}"#, it.start)];
        for ((from, to), labels) in it.edges() {
            let pattern = match from == to {
                true => r#"{"type": "SelfLink", "node": @0, "text": "@2"}"#,
                false => r#"{"type": "Link", "nodeA": @0, "nodeB": @1, "text": "@2"}"#,
            };
            links.push(fill(pattern, &[&from, &to, &self.label(&labels, &["\\\\epsilon", "ε"])]));
        }
        let nodes = Vec::from_iter((0..it.count).map(node)).join(", ");
        format!(r#"{{"nodes": [{nodes}], "links": [{}]}}"#, links.join(", "))
    }

    pub(super) fn davis_yaml(&mut self) -> String {
        let it = self.specimen;
        let rows = match self.flips() {
            true => self.rows("  q@0: {@1}\n", "\"@0\": [@1]", ", "),
            false => self.rows("  q@0: # a row\n@1\n", "    '@0': [@1]", "\n"),
        };
        let states = match self.flips() {
            true => format!("[{}]", listed(0..it.count, "q@0")),
            false => Self::each(0..it.count, "\n  - q@0"),
        };
        let pattern = "# mine\nstates: @0\ninput_alphabet: [@1]\nstart_state: q@2\n\
            accept_states: [@3]\ndelta:\n@4";
        fill(
            pattern,
            &[
                &states,
                &self.symbols("@0"),
                &it.start,
                &listed(it.accepting.clone(), "q@0"),
                &rows.concat(),
            ],
        )
    }

    pub(super) fn davis_rules(&mut self) -> String {
        let it = self.specimen;
        let rule = self.pick(&["q@0,@1 -> q@2;\n", "q@0, @1 -> {q@2}; // a rule\n"]);
        let pattern = "states = {@0}\ninput_alphabet = {@1}\nstart_state = q@2\naccept_states = \
            {@3}\ndelta =\n@4";
        let [states, accepting] = [listed(0..it.count, "q@0"), listed(it.accepting.clone(), "q@0")];
        fill(
            pattern,
            &[&states, &self.symbols("@0"), &it.start, &accepting, &self.each_move(rule, "")],
        )
    }

    /// The first line's source is the start.
    pub(super) fn att(&mut self) -> String {
        let it = self.specimen;
        let (pattern, epsilon) = (self.pick(&["@0\t@2\t@1\n", "@0 @2 @1 @1\n"]), "<eps>");
        let all = self.each_move(pattern, epsilon);
        let mut lines: Vec<&str> = all.split_inclusive('\n').collect();
        lines.sort_by_key(|line| line.split(['\t', ' ']).next() != Some(&it.start.to_string()));
        lines.concat() + &Self::each(it.accepting.clone(), "@0\n")
    }
}
