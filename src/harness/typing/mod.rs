//! An automaton in each format that nerode reads, with the variations that people use. These
//! writers share nothing with nerode's own.

mod data;
mod drawings;
mod grammars;
mod jflap;
mod labels;
mod marks;
mod mermaid;
mod specimen;
mod tables;
mod tuples;

use std::fmt::Display;

use arbitrary::Unstructured;

use super::generate::{below, pick};
pub(super) use specimen::{Flaw, Specimen};

/// Writes one specimen, and makes each choice that is left to the author.
pub(super) struct Typist<'a, 'u> {
    choices: &'a mut Unstructured<'u>,
    specimen: &'a Specimen,
}

/// What a format keeps of the states' names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    Kept,
    /// State 3 is `3`.
    Numbered,
    /// There are other states, so only the language is the same.
    Lost,
}

/// What a format can hold, besides a plain automaton with one start.
const STARTS: u8 = 1;
const LONG_MOVES: u8 = 2;
const NO_START: u8 = 4;
const STRAY_LINES: u8 = 8;
const FALSE_MOVES: u8 = 16;
const DRAWING: u8 = STARTS | LONG_MOVES | NO_START | STRAY_LINES;

type Writer = fn(&mut Typist) -> String;

const WRITERS: [(Writer, Naming, u8); 22] = [
    (|it| it.tikz(), Naming::Kept, DRAWING | FALSE_MOVES),
    (|it| it.dot(), Naming::Kept, STARTS | LONG_MOVES | NO_START),
    (|it| it.flowchart(), Naming::Kept, DRAWING),
    (|it| it.state_diagram(), Naming::Kept, DRAWING),
    (|it| it.tuple(), Naming::Kept, STARTS | NO_START | STRAY_LINES | FALSE_MOVES),
    (|it| it.table(), Naming::Kept, STARTS | NO_START),
    (|it| it.table_with_mark_columns(), Naming::Kept, STARTS | NO_START),
    (|it| it.transposed_table(), Naming::Kept, STARTS),
    (|it| it.table_of_moves(), Naming::Kept, NO_START),
    (|it| it.table_with_a_trap(), Naming::Lost, STARTS),
    (|it| it.grammar(), Naming::Lost, STARTS | STRAY_LINES),
    (|it| it.jflap_grammar(), Naming::Lost, STARTS),
    (|it| it.jflap7(), Naming::Kept, LONG_MOVES | NO_START),
    (|it| it.jflap8(), Naming::Kept, LONG_MOVES | NO_START),
    (|it| it.toml(), Naming::Kept, STARTS | NO_START),
    (|it| it.json(), Naming::Kept, 0),
    (|it| it.fsm_designer(), Naming::Kept, STARTS | LONG_MOVES | NO_START),
    (|it| it.davis_yaml(), Naming::Kept, 0),
    (|it| it.davis_rules(), Naming::Kept, 0),
    (|it| it.att(), Naming::Numbered, 0),
    // These have the most variations.
    (|it| it.tuple(), Naming::Kept, STARTS | NO_START | STRAY_LINES | FALSE_MOVES),
    (|it| it.table(), Naming::Kept, STARTS | NO_START),
];

impl Specimen {
    pub(super) fn typed(&self, choices: &mut Unstructured) -> (String, Naming) {
        let needs = match self.flaw {
            Some(Flaw::NoStart) => NO_START,
            Some(Flaw::StrayLine) => STRAY_LINES,
            Some(Flaw::FalseMove) => FALSE_MOVES,
            None if self.long_move.is_some() => LONG_MOVES,
            None if self.starts.len() > 1 => STARTS,
            None => 0,
        };
        let able = Vec::from_iter(WRITERS.into_iter().filter(|it| it.2 & needs == needs));
        let (writer, naming, _) = pick(choices, &able);
        (writer(&mut Typist { choices, specimen: self }), naming)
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
    fn fill(&mut self, patterns: &[&str], values: &[&dyn Display]) -> String {
        fill(self.pick(patterns), values)
    }

    /// Nothing, unless the specimen is to have that flaw. `@0` is a state and `@1` a symbol.
    fn stray_line(&mut self, patterns: &[&str]) -> String {
        let it = self.specimen;
        match it.flaw {
            Some(Flaw::StrayLine) => self.fill(patterns, &[&it.names[0], &it.symbols[1]]) + "\n",
            _ => String::new(),
        }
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

fn fill(pattern: &str, values: &[&dyn Display]) -> String {
    let put = |text: String, (at, value): (usize, &&dyn Display)| {
        text.replace(&format!("@{at}"), &value.to_string())
    };
    values.iter().enumerate().fold(pattern.into(), put)
}
