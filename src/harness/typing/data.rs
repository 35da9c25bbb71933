//! The files that programs save.

use super::{Typist, fill};

const QUOTED: &str = "\"@0\"";

impl Typist<'_, '_> {
    /// Each state with its labels and their targets, by a pattern for a row and one for a cell.
    /// A lone target may stand without brackets.
    fn rows(&mut self, row: &str, cell: &str, between: &str) -> Vec<String> {
        let (it, has_bare_targets) = (self.specimen, self.flips());
        let cells = |state| {
            let one = |label| {
                let targets = it.targets(state, label);
                let pattern = if has_bare_targets && targets.len() == 1 { "@0" } else { "[@0]" };
                let targets = fill(pattern, &[&it.listed(targets, QUOTED)]);
                fill(cell, &[&String::from_iter(label), &targets])
            };
            Vec::from_iter(it.labels().into_iter().map(one)).join(between)
        };
        it.states().map(|state| fill(row, &[&it.names[state], &cells(state)])).collect()
    }

    /// The states, the symbols, the starts and the accepting states, each item in this pattern.
    fn four_lists(&self, pattern: &str) -> [String; 4] {
        let it = self.specimen;
        [
            it.listed(it.states(), pattern),
            Vec::from_iter(it.symbols.iter().map(|symbol| fill(pattern, &[symbol]))).join(", "),
            it.listed(it.starts.clone(), pattern),
            it.listed(it.accepting.clone(), pattern),
        ]
    }

    pub(super) fn toml(&mut self) -> String {
        let it = self.specimen;
        let [states, _, starts, accepting] = self.four_lists("'@0'");
        let openings = ["", "format = 1\nstates = [@0]\n", "alphabet = '@1'\n"];
        let opening = self.fill(&openings, &[&states, &String::from_iter(&it.symbols)]);
        let start =
            self.fill(&["[@0]", "@0"][..if it.starts.len() == 1 { 2 } else { 1 }], &[&starts]);
        let rows = match self.flips() {
            true => self.rows("[transitions.@0]\n@1\n", "'@0' = @1", "\n").concat(),
            false => self.rows("@0 = { @1 }\n", "'@0' = @1", ", ").concat(),
        };
        self.in_markdown(&format!(
            "{opening}start = {start}\naccept = [{accepting}]\n[transitions]\n{rows}"
        ))
    }

    pub(super) fn json(&mut self) -> String {
        let pattern = concat!(
            r#"{"states": [@0], "input_symbols": [@1], "transitions": {@4}, "#,
            r#""initial_state": @2, "final_states": [@3]}"#
        );
        let [states, symbols, start, accepting] = self.four_lists(QUOTED);
        let rows = self.rows("\"@0\": {@1}", "\"@0\": @1", ", ").join(",\n");
        fill(pattern, &[&states, &symbols, &start, &accepting, &rows])
    }

    pub(super) fn fsm_designer(&mut self) -> String {
        let it = self.specimen;
        let subscript = self.pick(&["@0", "_@0"]);
        let node = |state| {
            let name = it.name(state, subscript);
            format!(r#"{{"text": "{name}", "isAcceptState": {}}}"#, it.accepts(state))
        };
        let start_link = |start| format!(r#"{{"type": "StartLink", "node": {start}}}"#);
        let mut links = Vec::from_iter(it.starts.iter().map(start_link));
        for (from, label, to) in self.edges(&["\\\\epsilon", "ε"], "∖") {
            let pattern = match from == to {
                true => r#"{"type": "SelfLink", "node": @0, "text": "@2"}"#,
                false => r#"{"type": "Link", "nodeA": @0, "nodeB": @1, "text": "@2"}"#,
            };
            links.push(fill(pattern, &[&from, &to, &label]));
        }
        let nodes = Vec::from_iter(it.states().map(node)).join(", ");
        format!(r#"{{"nodes": [{nodes}], "links": [{}]}}"#, links.join(", "))
    }

    pub(super) fn davis_yaml(&mut self) -> String {
        let rows = match self.flips() {
            true => self.rows("  @0: {@1}\n", "\"@0\": @1", ", "),
            false => self.rows("  @0: # a row\n@1\n", "    '@0': @1", "\n"),
        };
        let [states, symbols, start, accepting] = self.four_lists("@0");
        let states = match self.flips() {
            true => format!("[{states}]"),
            false => states.split(", ").flat_map(|name| ["\n  - ", name]).collect(),
        };
        let pattern = "# mine\nstates: @0\ninput_alphabet: [@1]\nstart_state: @2\n\
            accept_states: [@3]\ndelta:\n@4";
        fill(pattern, &[&states, &symbols, &start, &accepting, &rows.concat()])
    }

    pub(super) fn davis_rules(&mut self) -> String {
        let it = self.specimen;
        let rule = self.pick(&["@0,@1 -> @2;\n", "@0, @1 -> {@2}; // a rule\n"]);
        let rules = it.moves.iter().map(|&(from, label, to)| {
            fill(rule, &[&it.names[from], &String::from_iter(label), &it.names[to]])
        });
        let pattern = "states = {@0}\ninput_alphabet = {@1}\nstart_state = @2\naccept_states = \
            {@3}\ndelta =\n@4";
        let [states, symbols, start, accepting] = self.four_lists("@0");
        fill(pattern, &[&states, &symbols, &start, &accepting, &String::from_iter(rules)])
    }

    /// The first line's source is the start.
    pub(super) fn att(&mut self) -> String {
        let it = self.specimen;
        let pattern = self.pick(&["@0\t@2\t@1\n", "@0 @2 @1 @1\n"]);
        let mut moves = Vec::from_iter(&it.moves);
        moves.sort_by_key(|(from, ..)| !it.is_start(*from));
        let lines = moves.into_iter().map(|(from, label, to)| {
            fill(pattern, &[from, &label.map_or("<eps>".into(), String::from), to])
        });
        lines.chain(it.accepting.iter().map(|state| format!("{state}\n"))).collect()
    }
}
