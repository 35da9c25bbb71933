//! An automaton in each format that nerode reads, with the variations that people use. These
//! writers share nothing with nerode's own.

mod data;
mod definitions;
mod drawings;

use std::collections::{BTreeMap, BTreeSet};

use arbitrary::Unstructured;

use super::generate::{below, pick};

/// Its states are numbers, and the first is not always the start. `None` is an ε-move.
pub(super) struct Specimen {
    pub(super) symbols: Vec<char>,
    pub(super) count: usize,
    pub(super) start: usize,
    pub(super) accepting: BTreeSet<usize>,
    pub(super) moves: BTreeSet<(usize, Option<char>, usize)>,
}

/// Writes one specimen, and makes each choice that is left to the author.
pub(super) struct Typist<'a, 'u> {
    choices: &'a mut Unstructured<'u>,
    specimen: &'a Specimen,
}

/// What a format keeps of the states' names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// State 3 is `q3`, or `3`.
    Kept,
    /// There are other states, so only the language is the same.
    Lost,
}

type Writer = fn(&mut Typist) -> String;

const WRITERS: [(Writer, Naming); 15] = [
    (|it| it.tikz(), Naming::Kept),
    (|it| it.dot(), Naming::Kept),
    (|it| it.flowchart(), Naming::Kept),
    (|it| it.state_diagram(), Naming::Kept),
    (|it| it.tuple(), Naming::Kept),
    (|it| it.table(), Naming::Kept),
    (|it| it.grammar(), Naming::Lost),
    (|it| it.jflap7(), Naming::Kept),
    (|it| it.jflap8(), Naming::Kept),
    (|it| it.toml(), Naming::Kept),
    (|it| it.json(), Naming::Kept),
    (|it| it.fsm_designer(), Naming::Kept),
    (|it| it.davis_yaml(), Naming::Kept),
    (|it| it.davis_rules(), Naming::Kept),
    (|it| it.att(), Naming::Kept),
];

impl Specimen {
    /// The start has a move, since some formats know it only by that.
    pub(super) fn generate(choices: &mut Unstructured) -> Self {
        let symbols: Vec<char> = pick(choices, &["ab", "01", "abcd", "01234"]).chars().collect();
        let count = pick(choices, &[1, 2, 3, 3, 4, 5, 12]);
        let start = below(choices, count);
        let accepting = (0..=below(choices, 3)).map(|_| below(choices, count)).collect();
        let mut moves = BTreeSet::from([(start, Some(symbols[0]), below(choices, count))]);
        for _ in 0..below(choices, 3 * count) {
            let (from, to, first) =
                (below(choices, count), below(choices, count), below(choices, symbols.len() + 1));
            let run = symbols[first..].iter().take(pick(choices, &[1, 1, 2, 5]));
            moves.extend(run.map(|&symbol| (from, Some(symbol), to)));
            moves.extend((first == symbols.len()).then_some((from, None, to)));
        }
        Self { symbols, count, start, accepting, moves }
    }

    pub(super) fn typed(&self, choices: &mut Unstructured) -> (String, Naming) {
        let (writer, naming) = pick(choices, &WRITERS);
        (writer(&mut Typist { choices, specimen: self }), naming)
    }

    /// The labels between each two states.
    fn edges(&self) -> BTreeMap<(usize, usize), Vec<Option<char>>> {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        self.moves
            .iter()
            .for_each(|&(from, label, to)| edges.entry((from, to)).or_default().push(label));
        edges
    }

    fn targets(&self, state: usize, symbol: Option<char>) -> Vec<usize> {
        self.moves.iter().filter(|it| (it.0, it.1) == (state, symbol)).map(|it| it.2).collect()
    }

    /// The symbols, and ε if a move reads it.
    fn labels(&self) -> Vec<Option<char>> {
        let epsilon = self.moves.iter().any(|it| it.1.is_none()).then_some(None);
        self.symbols.iter().copied().map(Some).chain(epsilon).collect()
    }

    fn accepts(&self, state: usize) -> bool {
        self.accepting.contains(&state)
    }
}

impl Typist<'_, '_> {
    fn pick<'t>(&mut self, options: &[&'t str]) -> &'t str {
        pick(self.choices, options)
    }

    fn flips(&mut self) -> bool {
        below(self.choices, 2) == 1
    }

    /// One of the patterns, with its `@0`, `@1` and so on filled in.
    fn fill(&mut self, patterns: &[&str], values: &[&dyn std::fmt::Display]) -> String {
        fill(self.pick(patterns), values)
    }

    /// A list of symbols, a range or `Σ`. `epsilons` are the format's spellings of ε.
    fn label(&mut self, labels: &[Option<char>], epsilons: &[&str]) -> String {
        let symbols: String = labels.iter().flatten().collect();
        let is_run = String::from_iter(&self.specimen.symbols).contains(&symbols);
        let mut parts =
            Vec::from_iter(labels.contains(&None).then(|| self.pick(epsilons).to_string()));
        match symbols.as_bytes() {
            [first, _, .., last] if is_run && self.flips() => {
                parts.push(self.fill(
                    &["@0-@1", "[@0-@1]", "@0..@1"],
                    &[&char::from(*first), &char::from(*last)],
                ));
            }
            _ if symbols.len() == self.specimen.symbols.len() && self.flips() => {
                parts.push("Σ".into())
            }
            _ => parts.extend(symbols.chars().map(String::from)),
        }
        parts.join(self.pick(&[",", ", "]))
    }

    /// The answer alone, or among prose.
    fn in_markdown(&mut self, code: &str) -> String {
        self.fill(
            &[
                "@0",
                "```\n@0\n```\n",
                "# My answer\nIt counts the letters.\n\n```text\n@0\n```\nThat is all.\n",
            ],
            &[&code],
        )
    }

    fn in_latex(&mut self, body: &str) -> String {
        let document = r"\documentclass{article}
            \newcommand{\wrap}[1]{#1} % \wrap{x}
            \begin{document}
            Over $\{a, b\}$, this will do:
            \begin{center}\wrap{@0}\end{center}
            \end{document}";
        self.fill(&["@0", document], &[&body])
    }
}

fn fill(pattern: &str, values: &[&dyn std::fmt::Display]) -> String {
    let put = |text: String, (at, value): (usize, &&dyn std::fmt::Display)| {
        text.replace(&format!("@{at}"), &value.to_string())
    };
    values.iter().enumerate().fold(pattern.into(), put)
}

/// The states by a pattern such as `q@0`, with commas between them.
fn listed(states: impl IntoIterator<Item = usize>, pattern: &str) -> String {
    Vec::from_iter(states.into_iter().map(|state| fill(pattern, &[&state]))).join(", ")
}
