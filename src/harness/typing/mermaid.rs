//! Mermaid's flowcharts and state diagrams.

use super::Typist;
use super::drawings::take;

impl Typist<'_, '_> {
    pub(super) fn flowchart(&mut self) -> String {
        let it = self.specimen;
        let mut text = self.pick(&["flowchart LR\n", "graph TD;\n%% n0 --> n0\n"]).to_string();
        let has_one_class = self.flips();
        for state in it.states() {
            let double = [
                "n@0(((@1)))\n",
                "n@0(((\"@2\")))\n",
                "n@0((@1)):::accept\n",
                "n@0@{ shape: dbl-circ, label: \"@1\" }\n",
                "n@0((@1))\nclass n@0 accept\n",
            ];
            let single = ["n@0((@1))\n", "n@0(\"@1\");\n", "n@0[@1]\n"];
            let forms: &[&str] =
                if it.accepts(state) && !has_one_class { &double } else { &single };
            text +=
                &self.fill(forms, &[&state, &it.names[state], &it.name(state, "<sub>@0</sub>")]);
        }
        if has_one_class {
            text += &self.class_of_accepting(|state| format!("n{state}"));
        }
        for start in &it.starts {
            let forms = [
                "i@0[ ] --> n@0\n",
                "start([Start]) --> n@0\n",
                "i@0(( )) -->|start| n@0\n",
                "i@0@{ shape: sm-circ } --> n@0\n",
                "start@0:::ghost --> n@0\nclassDef ghost fill:none,stroke:none\n",
                "class n@0 initial\n",
            ];
            text += &self.fill(&forms, &[start]);
        }
        let mut edges = self.edges(&["ε", "λ"], "\\");
        while let Some(mut edge) = edges.pop() {
            let (from, label, to) = edge.clone();
            if from != to && take(&mut edges, |it| *it == (to, label.clone(), from)).is_some() {
                text += &format!("n{from} <-->|{label}| n{to}\n");
                continue;
            }
            text += &format!("n{from}");
            if let Some(twin) = take(&mut edges, |it| it.1 == label && it.2 == to) {
                text += &format!(" & n{}", twin.0);
            }
            loop {
                let links = [
                    " -->|@0| n@1",
                    " -- \"@0\" --> n@1",
                    "--@0-->n@1",
                    " ==>|\"@0\"| n@1 & n@1",
                    " -.->|@0| n@1",
                ];
                text += &self.fill(&links, &[&edge.1, &edge.2]);
                let goes_on = self.flips();
                match take(&mut edges, |next| goes_on && next.0 == edge.2) {
                    Some(next) => edge = next,
                    None => break,
                }
            }
            text += self.pick(&["\n", ";\n", "\nn0 ~~~ n0\n"]);
        }
        text += &self.stray_line(&["n0 -->|@1|", "n0 goes on @1 to n0"]);
        self.in_markdown(&text)
    }

    /// One statement for all of them.
    fn class_of_accepting(&mut self, id: impl Fn(usize) -> String) -> String {
        let ids = Vec::from_iter(self.specimen.accepting.iter().map(|&state| id(state)));
        let ids = ids.join(self.pick(&[",", ", "]));
        self.fill(&["class @0 accepting\n", "class @0 final;\n"], &[&ids])
    }

    pub(super) fn state_diagram(&mut self) -> String {
        let it = self.specimen;
        let mut text =
            self.pick(&["stateDiagram-v2\n", "stateDiagram\ndirection LR\n"]).to_string();
        let has_ids = self.flips();
        let id = |state: usize| if has_ids { format!("n{state}") } else { it.names[state].into() };
        for state in it.states().filter(|_| has_ids) {
            text += &format!("state \"{}\" as {}\n", it.names[state], id(state));
        }
        for &start in &it.starts {
            text += &self.fill(&["[*] --> @0\n", "[*] --> @0 : start\n"], &[&id(start)]);
        }
        for (from, label, to) in self.edges(&["ε", "λ", "eps", "#949;"], "\\") {
            let forms = [
                "@0 --> @1 : @2\n",
                "  @0-->@1:@2\n",
                "%% @1 --> @0 : @2\n@0 --> @1: @2\n",
                "@0:::plain --> @1 : @2\nnote right of @0 : @1 --> @0 : @2\n",
                "note left of @0\n@1 --> @0 : @2\nend note\n@0 --> @1 : @2\n",
            ];
            text += &self.fill(&forms, &[&id(from), &id(to), &label]);
        }
        let has_one_class = self.flips();
        if has_one_class {
            text += &self.class_of_accepting(id);
        }
        for state in it.states().filter(|_| !has_one_class) {
            let forms = match it.accepts(state) {
                true => [
                    "@0 --> [*]\n",
                    "class @0 accepting\n",
                    "@0:::final\n",
                    "@0 --> [*] : accept\n",
                ],
                false => ["", "", "class @0 plain\n", "@0 --> [*] : reject\n"],
            };
            text += &self.fill(&forms, &[&id(state)]);
        }
        text += &self.stray_line(&["@0 -> @0 : @1", "@0 --> : @1"]);
        self.in_markdown(&text)
    }
}
