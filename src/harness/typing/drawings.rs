//! TikZ and DOT.

use super::labels::Edge;
use super::{Flaw, Typist};
use crate::regex::Dialect;

impl Typist<'_, '_> {
    pub(super) fn tikz(&mut self) -> String {
        let openings = [
            "\\begin{tikzpicture}[fin/.style={double}, fin/.append style={thick}]\n",
            "\\tikzset{end/.style={accepting}, fin/.style={end}}\\begin{tikzpicture}\n",
            "\\begin{tikzpicture}[->, initial text=, fin/.style={double}]\n",
            "\\begin{tikzpicture}\\tikzset{fin/.style={accepting}}\n",
            "\\begin{tikzpicture}[>=stealth]\\tikzstyle{fin}=[thick, double]\n",
        ];
        let parts = [
            self.pick(&openings).into(),
            self.tikz_nodes(),
            self.tikz_edges(),
            self.stray_line(&["\\foreach \\x in {0} \\path (n\\x) edge node {@1} (n0);"]),
            "\\end{tikzpicture}".into(),
        ];
        self.in_latex(&parts.concat())
    }

    fn tikz_nodes(&mut self) -> String {
        let it = self.specimen;
        let (mut text, has_own_arrow) = (String::new(), self.flips());
        for state in it.states() {
            let mut options =
                self.pick(&["state", "circle, draw", "state, initial text=x"]).to_string();
            if it.is_start(state) && !has_own_arrow {
                options += self.pick(&[", initial", ",initial above"]);
            }
            if it.accepts(state) {
                options += self.pick(&[
                    ", accepting",
                    ", double",
                    ", fin",
                    ", style={double}",
                    "][accepting",
                ]);
            }
            let forms = [
                "\\node[@0] (n@1) at (@1, 0) {$@2$};\n",
                "\\node (n@1) [@0] {@3}; % \\node[state] (x) {};\n",
                "\\path (@1, 1) node [@0] (n@1) {\\small \\(@3\\)};\n",
            ];
            text +=
                &self.fill(&forms, &[&options, &state, &it.name(state, "_{@0}"), &it.names[state]]);
        }
        for start in it.starts.iter().filter(|_| has_own_arrow) {
            let forms = [
                "\\draw (-1, 0) -- (n@0);\n",
                "\\coordinate (i@0) at (0, 1); \\draw[->] (i@0) -- (n@0);\n",
                "\\draw[<-] (n@0.west) -- node {start} ++(-1, 0);\n",
                "\\node (i@0) {}; \\path (i@0) edge (n@0);\n",
            ];
            text += &self.fill(&forms, &[start]);
        }
        text
    }

    fn tikz_edges(&mut self) -> String {
        let star = if self.specimen.dialect == Dialect::Perl { "*" } else { "^*" };
        // The source of the statement that is still open.
        let (mut text, mut open) = (String::new(), None);
        let mut edges = self.edges(&["\\varepsilon", "\\lambda"], "\\setminus");
        while let Some((from, label, to)) = edges.pop() {
            let back = take(&mut edges, |it| from != to && *it == (to, label.clone(), from));
            let next = take(&mut edges, |it| back.is_none() && it.0 == to && it.1 == label);
            let label = label.replace('Σ', "\\Sigma").replace('{', "\\{").replace('}', "\\}");
            let label = label.replace(" or ", "\\text{ or }").replace('*', star);
            let label = self.fill(&["$@0$", "\\(\\mathtt{@0}\\)", "\\Large $@0$"], &[&label]);
            if back.is_some() || next.is_some() {
                text += if open.take().is_some() { ";\n" } else { "" };
                text += &match next {
                    Some((.., last)) => format!(
                        "\\draw (n{from}) to node {{{label}}} (n{to}) \
                         -- node {{{label}}} (n{last});\n"
                    ),
                    None => format!("\\draw[<->] (n{from}) -- node {{{label}}} (n{to});\n"),
                };
                continue;
            }
            if self.flips() {
                let forms = [
                    "\\draw (n@0) to[edge label={@2}] (n@1); \\path (n@1) -- (n@0);\n",
                    "\\path (n@0) edge[edge node={node {@2}}] (n@1);\n",
                    "\\draw (n@0.north) -- ++(0, 1) -| node {@2} ([xshift=1pt]n@1.north);\n",
                    "\\draw (n@0) to[bend left] node {@2} (n@1);\n",
                    "\\draw (n@0) -- (n@1) node[midway] {@2};\n",
                    "\\draw[<-] (n@1.30) .. controls (1,1) and (2,2) .. node[above] {@2} (n@0);\n",
                    "\\path (n@0) edge[\"{@2}\"] (n@1);\n",
                    "\\path (n@1) edge[<-] node {@2} (n@0);\n",
                    "\\draw[arrows=<-] (n@1) -- node {@2} (n@0);\n",
                    "\\draw[-latex] (n@0) -- node {@2} (n@1);\n",
                    "\\begin{scope}[stealth-]\\draw (n@1) to node {@2} (n@0);\\end{scope}\n",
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
            let loops = match self.specimen.flaw {
                // A loop is a loop, whatever node it names.
                Some(Flaw::FalseMove) => [" edge [loop left] node {@1} (n0)"; 2],
                _ => [" edge [loop above] node {@1} ()", " edge[loop, below] node{@1} (n@0)"],
            };
            let edges = [" edge node {@1} (n@0)", " edge [bend right=20] node [swap] {@1} (n@0)"];
            text += &self.fill(if from == to { &loops } else { &edges }, &[&to, &label]);
        }
        text + if open.is_some() { ";\n" } else { "" }
    }

    pub(super) fn dot(&mut self) -> String {
        let it = self.specimen;
        // A strict graph has one edge between two nodes, whichever way it is drawn.
        let is_strict = it.long_move.is_none() && self.flips();
        let strict = "/* mine */\nstrict digraph \"M 1\" {\nrankdir=LR;\n";
        let mut text = String::from(if is_strict { strict } else { "digraph {\n" });
        let accepting = [
            "node [shape=doublecircle]; @0; node [shape=circle];\n",
            "subgraph { node [peripheries=2] @0 }\n",
            "node [shape=doublecircle]; { rank=same; @0 } node [shape=circle];\n",
            "subgraph cluster_a { node [peripheries=2]; subgraph b { @0 } }\n",
            "@0 [shape=\"doublecircle\"]\n",
        ];
        let has_ids = self.flips();
        let id = |state: usize| if has_ids { format!("n{state}") } else { it.names[state].into() };
        let ids = Vec::from_iter(it.accepting.iter().map(|&state| id(state))).join(", ");
        text += &self.fill(&accepting, &[&ids]);
        for state in it.states() {
            let forms: &[&str] = match has_ids {
                true => &["@0 [label=@1]\n", "@0 [label=<@2>];\n"],
                false => &["\"@0\"\n", "@0 [peripheries=@3];\n"],
            };
            let (subscripted, outlines) = (it.name(state, "<sub>@0</sub>"), it.accepts(state));
            let outlines = 1 + usize::from(outlines);
            text += &self.fill(forms, &[&id(state), &it.names[state], &subscripted, &outlines]);
        }
        for &start in &it.starts {
            let tails = [
                "i@0 [shape=point]\n",
                "{ node [shape=none, label=\"\"] i@0 }\n",
                "i@0 [style=invis];\n",
            ];
            text += &self.fill(&tails, &[&start]);
            text +=
                &self.fill(&["i@0 -> @1\n", "i@0 -> @1 [label=start];\n"], &[&start, &id(start)]);
        }
        let mut edges = self.edges(&["ε", "&epsilon;", "λ"], "∖");
        while let Some((from, label, to)) = edges.pop() {
            let mut forms = vec![
                "@0 -> @1 [label=\"@2\"];\n",
                "\"@0\":e->@1[color=red][label=<<b>@2</b>>] // @0 -> @0\n",
                "{ edge [label=\" @2\"] @0 -> {@1} }\n",
                "@0 -> @1 [xlabel=\"@2\"]\n",
                "{ edge [label=\"@2\"]; subgraph { @0 -> @1 } }\n",
            ];
            let mut target = id(to);
            if !is_strict && self.flips() {
                forms = vec![
                    "@1 -> @0 [dir=back, label=\"@2\"]\n",
                    "@0 -> @1 [label=\"@2\"]; @1 -> @0 [style=invis, label=\"@2\"]\n",
                ];
            } else if from != to
                && take(&mut edges, |it| *it == (to, label.clone(), from)).is_some()
            {
                forms =
                    vec!["@0 -> @1 [dir=both, label=\"@2\"]\n", "@0 -> @1 -> @0 [label=\"@2\"]\n"];
            } else if let Some(next) = take(&mut edges, |it| it.0 == to && it.1 == label) {
                (forms, target) = (vec![forms[0]], format!("{target} -> {}", id(next.2)));
            }
            text += &self.fill(&forms, &[&id(from), &target, &label]);
        }
        self.in_markdown(&(text + "}"))
    }
}

/// Takes an edge out, so that it can be written along with another.
pub(super) fn take(edges: &mut Vec<Edge>, is_wanted: impl Fn(&Edge) -> bool) -> Option<Edge> {
    edges.iter().position(is_wanted).map(|at| edges.remove(at))
}
