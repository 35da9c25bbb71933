//! JFLAP's automata. A state's id is not its place in the file, nor the number in its name.

use super::{Typist, fill};

impl Typist<'_, '_> {
    fn ids(&mut self) -> Vec<usize> {
        let (states, is_reversed) = (self.specimen.states(), self.flips());
        if is_reversed { states.rev().map(|state| state + 1).collect() } else { states.collect() }
    }

    pub(super) fn jflap7(&mut self) -> String {
        let (it, ids) = (self.specimen, self.ids());
        let mut body = String::new();
        for state in it.states() {
            let marks = [("<initial/>", it.is_start(state)), ("<final/>", it.accepts(state))];
            let marks: String = marks.iter().filter(|mark| mark.1).map(|mark| mark.0).collect();
            let forms = [
                "<state id='@0' name='@2'>@1</state>&#13;\n",
                "<block id='@0' name='@2'><label>final</label>@1</block>",
                "<state id='@0'><x>1</x>@1</state>",
            ];
            let needs_name = it.names[state] != format!("q{}", ids[state]);
            let forms = if needs_name { &forms[..2] } else { &forms };
            body += &self.fill(forms, &[&ids[state], &marks, &it.names[state]]);
        }
        for (from, label, to) in self.edges(&["λ"], "\\") {
            let label = if label == "λ" { self.pick(&["", "λ"]) } else { &label };
            let forms = [
                "<transition><from>@0</from><to>@1</to><read>@2</read></transition>\n",
                "<transition><read>@2</read><to> @1 </to><from>\n@0\n</from></transition>\n",
            ];
            body += &self.fill(&forms, &[&ids[from], &ids[to], &label]);
        }
        let forms = [
            "<structure><type>fa</type>@0</structure>",
            "<?xml version='1.0'?><structure><type>fa</type><automaton>@0</automaton></structure>",
        ];
        self.fill(&forms, &[&body])
    }

    pub(super) fn jflap8(&mut self) -> String {
        let (it, ids) = (self.specimen, self.ids());
        let state =
            |at: usize| format!("<state><id>{}</id><name>{}</name></state>", ids[at], it.names[at]);
        let pattern =
            "<fsa_trans><input>@1</input><from><id>@0</id></from><to><id>@2</id></to></fsa_trans>";
        let edges = self.edges(&["λ"], "\\").into_iter().map(|(from, label, to)| {
            // JFLAP 8 puts spaces between the symbols of a word.
            let is_word = label.chars().all(|it| it.is_ascii_alphanumeric());
            let spaced = Vec::from_iter(label.chars().map(String::from)).join(" ");
            let label = if label == "λ" {
                ""
            } else if is_word {
                &spaced
            } else {
                &label
            };
            fill(pattern, &[&ids[from], &label, &ids[to]])
        });
        let mut parts: [(&str, String); 4] = [
            ("state_set", it.states().map(state).collect()),
            ("start_state", it.starts.iter().copied().map(state).collect()),
            ("final_states", it.accepting.iter().copied().map(state).collect()),
            ("transition_set", edges.collect()),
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
}
