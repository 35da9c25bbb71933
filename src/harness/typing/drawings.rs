//! TikZ, DOT and Mermaid.

use super::{Typist, listed};

impl Typist<'_, '_> {
    pub(super) fn tikz(&mut self) -> String {
        let it = self.specimen;
        let mut text = "\\begin{tikzpicture}[->, initial text=, fin/.style={double}]\n".to_string();
        let has_own_arrow = self.flips();
        for state in 0..it.count {
            let mut options =
                self.pick(&["state", "circle, draw", "state, initial text=x"]).to_string();
            if state == it.start && !has_own_arrow {
                options += self.pick(&[", initial", ",initial above"]);
            }
            if it.accepts(state) {
                options += self.pick(&[", accepting", ", double", ", fin", "][accepting"]);
            }
            let forms = [
                "\\node[@0] (n@1) at (@1, 0) {$q_{@1}$};\n",
                "\\node (n@1) [@0] {q@1}; % \\node[state] (x) {};\n",
                "\\path (@1, 1) node [@0] (n@1) {\\small \\(q@1\\)};\n",
            ];
            text += &self.fill(&forms, &[&options, &state]);
        }
        if has_own_arrow {
            let forms = [
                "\\draw (-1, 0) -- (n@0);\n",
                "\\draw[<-] (n@0.west) -- node {start} ++(-1, 0);\n",
                "\\node (i) {}; \\path (i) edge (n@0);\n",
            ];
            text += &self.fill(&forms, &[&it.start]);
        }
        // The source of the statement that is still open.
        let mut open = None;
        for ((from, to), labels) in it.edges() {
            let label = self.label(&labels, &["\\varepsilon", "\\lambda"]).replace('Σ', "\\Sigma");
            let label = self.fill(&["$@0$", "\\(\\mathtt{@0}\\)", "\\Large $@0$"], &[&label]);
            if self.flips() {
                let forms = [
                    "\\draw (n@0) to[bend left] node {@2} (n@1);\n",
                    "\\draw (n@0) -- (n@1) node[midway] {@2};\n",
                    "\\draw[<-] (n@1.30) .. controls (1,1) and (2,2) .. node[above] {@2} (n@0);\n",
                    "\\path (n@0) edge[\"{@2}\"] (n@1);\n",
                ];
                text += if open.take().is_some() { ";\n" } else { "" };
                text += &self.fill(&forms, &[&from, &to, &label]);
                continue;
            }
            text += &match open.replace(from) {
                None => format!("\\path (n{from})"),
                Some(last) if last == from && self.flips() => "\n".into(),
                Some(_) => format!("\n(n{from})"),
            };
            let loops = [" edge [loop above] node {@1} ()", " edge[loop, below] node{@1} (n@0)"];
            let edges = [" edge node {@1} (n@0)", " edge [bend right=20] node [swap] {@1} (n@0)"];
            text += &self.fill(if from == to { &loops } else { &edges }, &[&to, &label]);
        }
        text += if open.is_some() { ";\n\\end{tikzpicture}" } else { "\\end{tikzpicture}" };
        self.in_latex(&text)
    }

    pub(super) fn dot(&mut self) -> String {
        let it = self.specimen;
        let mut text = self
            .pick(&["digraph {\n", "/* mine */\nstrict digraph \"M 1\" {\nrankdir=LR;\n"])
            .to_string();
        let entries =
            ["i [shape=point]\n", "{ node [shape=none, label=\"\"] i }\n", "i [style=invis];\n"];
        text += self.pick(&entries);
        let accepting = [
            "node [shape=doublecircle]; @0; node [shape=circle];\n",
            "subgraph { node [peripheries=2] @0 }\n",
            "@0 [shape=\"doublecircle\"]\n",
        ];
        text += &self.fill(&accepting, &[&listed(it.accepting.clone(), "q@0")]);
        text += &format!("{}\n", listed(0..it.count, "\"q@0\""));
        text += &self.fill(&["i -> q@0\n", "i -> q@0 [label=start];\n"], &[&it.start]);
        for ((from, to), labels) in it.edges() {
            let label = self.label(&labels, &["ε", "&epsilon;", "λ"]);
            let forms = [
                "q@0 -> q@1 [label=\"@2\"];\n",
                "\"q@0\":e->q@1[color=red][label=<<b>@2</b>>] // q@0 -> q0\n",
                "{ edge [label=\" @2\"] q@0 -> {q@1} }\n",
            ];
            text += &self.fill(&forms, &[&from, &to, &label]);
        }
        self.in_markdown(&(text + "}"))
    }

    pub(super) fn flowchart(&mut self) -> String {
        let it = self.specimen;
        let mut text = self.pick(&["flowchart LR\n", "graph TD;\n%% q0 --> q0\n"]).to_string();
        for state in 0..it.count {
            let double =
                ["n@0(((q@0)))\n", "n@0(((\"q<sub>@0</sub>\")))\n", "n@0((q@0)):::accept\n"];
            let single = ["n@0((q@0))\n", "n@0(\"q@0\");\n", "n@0[q@0]\n"];
            text += &self.fill(if it.accepts(state) { &double } else { &single }, &[&state]);
        }
        text += &self.fill(
            &["i[ ] --> n@0\n", "start([Start]) --> n@0\n", "i(( )) -->|start| n@0\n"],
            &[&it.start],
        );
        for ((from, to), labels) in it.edges() {
            let label = self.label(&labels, &["ε", "λ"]);
            let forms = [
                "n@0 -->|@2| n@1\n",
                "n@0 -- \"@2\" --> n@1;\n",
                "n@0--@2-->n@1\n",
                "n@0 ==>|\"@2\"| n@1 & n@1\n",
            ];
            text += &self.fill(&forms, &[&from, &to, &label]);
        }
        self.in_markdown(&text)
    }

    pub(super) fn state_diagram(&mut self) -> String {
        let it = self.specimen;
        let mut text = format!("stateDiagram-v2\n[*] --> q{}\n", it.start);
        for ((from, to), labels) in it.edges() {
            let label = self.label(&labels, &["ε", "λ"]);
            text += &self.fill(&["q@0 --> q@1 : @2\n", "  q@0-->q@1:@2\n"], &[&from, &to, &label]);
        }
        for state in &it.accepting {
            text += &self.fill(&["q@0 --> [*]\n", "class q@0 accepting\n"], &[state]);
        }
        self.in_markdown(&text)
    }
}
