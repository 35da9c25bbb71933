//! Plain text and Markdown, and the labels that are typed in any format.

use super::Author;
use super::answers::{Counter, Formula};
use super::homework::Problem;
use super::items::{Item, STEPS};

/// In each, `@` is the problem's number.
pub(super) const LABELS: [&str; 9] = [
    "q@:",
    "Question @:",
    "@)",
    "@.",
    "Q@.",
    "Problem @",
    "@:",
    "Problem @ (5 points)",
    "Exercise @.",
];

const HEADINGS: [&str; 5] =
    ["## Problem @", "# q@", "**Problem @**", "### @. Some words", "**Q@:**"];

/// A label that may be empty, and what stands under it.
pub(super) type Labelled<'h> = (String, &'h [Item]);

impl<'h> Author<'h, '_> {
    /// A part has the whole id as its label, or its letter under the problem's label.
    pub(super) fn typed_labels(&mut self, patterns: &[&str]) -> Vec<Labelled<'h>> {
        let homework = self.homework;
        if homework.is_one_answer {
            return vec![(String::new(), &homework.problems[0].items)];
        }
        let pattern = self.pick(patterns);
        let of_part = self.pick(&["", "(@)", "@)", "Part @:"]);
        let mut labelled: Vec<Labelled> = Vec::new();
        for section in homework.sections() {
            if self.skips(section) {
                continue;
            }
            for problem @ Problem { number, part, items, .. } in section {
                if part.is_none() || of_part.is_empty() {
                    let id = format!("{number}{}", problem.letter());
                    labelled.push((pattern.replace('@', &id), items));
                    continue;
                }
                if *part == Some(0) {
                    labelled.push((pattern.replace('@', &number.to_string()), &[]));
                }
                labelled.push((of_part.replace('@', problem.letter()), items));
            }
        }
        if let Some((at, item)) = &homework.second_try {
            let problem = &homework.problems[*at];
            let id = format!("{}{}", problem.number, problem.letter());
            labelled.push((pattern.replace('@', &id), std::slice::from_ref(item)));
        }
        labelled
    }

    /// A problem with no answer may have its label, or none.
    pub(super) fn skips(&mut self, section: &[Problem]) -> bool {
        section.iter().all(|problem| problem.items.is_empty()) && self.flips()
    }

    /// Whether the first item goes on the label's line.
    pub(super) fn runs_on(&mut self, (label, items): &Labelled) -> bool {
        let is_short = matches!(items.first(), Some(Item::Line(..) | Item::Corrected(..)));
        is_short && label.ends_with([':', ')', '.']) && !label.contains("points") && self.flips()
    }

    pub(super) fn plain(&mut self) -> String {
        let mut text = self.title().replace('@', "\n");
        for labelled in self.typed_labels(&LABELS) {
            text += &labelled.0;
            text += if self.runs_on(&labelled) { " " } else { "\n" };
            for item in labelled.1 {
                text += &(self.plain_item(item) + "\n");
            }
            text += self.pick(&["", "\n"]);
        }
        text
    }

    /// Labels that only their place gives away, and several answers on one line.
    pub(super) fn terse(&mut self) -> String {
        let homework = self.homework;
        let forms =
            [("q@ ", "\n"), ("q@ = ", "\n"), ("Q@ - ", "\n"), ("q@: ", ", "), ("q@: ", "; ")];
        let (mut pattern, mut between) = forms[self.below(forms.len())];
        if homework.has(|item| matches!(item, Item::Automaton(_))) {
            (pattern, between) = ("q@:\n", "\n");
        }
        let mut answers = Vec::new();
        for problem in &homework.problems {
            let label = pattern.replace('@', &format!("{}{}", problem.number, problem.letter()));
            answers.extend(problem.items.first().map(|item| label + &self.plain_item(item)));
        }
        answers.join(between)
    }

    /// With `@` for the end of its line.
    pub(super) fn title(&mut self) -> &'static str {
        if !self.homework.is_one_answer && self.flips() { "Homework, by student-01@" } else { "" }
    }

    fn plain_item(&mut self, item: &Item) -> String {
        match item {
            Item::Prose(words) => (*words).into(),
            Item::Line(before, formula, after) => [before, &*self.typed(formula), after].concat(),
            Item::Corrected(old, new) => format!("~~{}~~ {}", self.typed(old), self.typed(new)),
            Item::Displayed(formula) => format!("$$\n{}\n$$", self.in_math(formula, false)),
            Item::Boxed(formula) => format!("$\\boxed{{{}}}$", self.in_math(formula, false)),
            Item::Automaton(counter) => self.typed_automaton(*counter),
            Item::Caption => self.pick(&["Solution:", "Solution", "**Solution.**"]).into(),
            Item::Steps => format!("1. {}\n2. {}", STEPS[0], STEPS[1]),
            Item::Image => "![my drawing](drawing.png)".into(),
        }
    }

    pub(super) fn typed(&mut self, formula: &Formula) -> String {
        let signs = [self.pick(&["+", " + ", "|", " ∪ "]), self.pick(&["ε", "λ"]), "∅", "Σ"];
        formula.written(signs, |power| match power {
            "*" => "*".into(),
            "2" if self.flips() => "²".into(),
            _ => format!("^{{{power}}}"),
        })
    }

    fn typed_automaton(&mut self, counter: Counter) -> String {
        match self.flips() {
            true => counter.tuple().join("\n"),
            false => Vec::from_iter(counter.rows("->").iter().map(|row| row.join("  "))).join("\n"),
        }
    }

    pub(super) fn markdown(&mut self) -> String {
        let has_steps = self.homework.has(|item| matches!(item, Item::Steps));
        let mut text = self.title().replace('@', "\n\n");
        // A list inside an answer takes labels that are plainer than its own numbers.
        let patterns = if has_steps || self.flips() { &HEADINGS[..] } else { &["@.", "@)"] };
        for labelled in self.typed_labels(patterns) {
            text += &labelled.0;
            text += if self.runs_on(&labelled) { " " } else { "\n\n" };
            for item in labelled.1 {
                text += &(self.markdown_item(item) + "\n\n");
            }
        }
        if let Some((title, item)) = &self.homework.appendix {
            text += &format!("## {title}\n\n{}\n", self.markdown_item(item));
        }
        text
    }

    fn markdown_item(&mut self, item: &Item) -> String {
        match item {
            Item::Line(before, formula, after) => {
                let inline = match self.flips() {
                    true => format!("${}$", self.in_math(formula, false)),
                    false => format!("`{}`", self.typed(formula)),
                };
                [before, &*inline, after].concat()
            }
            // A box outranks a displayed formula, but not a code block.
            Item::Displayed(formula)
                if !self.homework.has(|it| matches!(it, Item::Boxed(_))) && self.flips() =>
            {
                format!("```\n{}\n```", self.typed(formula))
            }
            Item::Automaton(counter) if self.flips() => {
                let mut rows = counter.rows("→ ");
                rows.insert(1, ["---"; 3].map(String::from));
                String::from_iter(rows.iter().map(|row| format!("| {} |\n", row.join(" | "))))
            }
            Item::Automaton(counter) => {
                let line = |(from, symbol, to)| format!("q{from} --> q{to} : {symbol}\n");
                let moves = String::from_iter(counter.moves().into_iter().map(line));
                let last = counter.accepting;
                format!("```mermaid\nstateDiagram-v2\n[*] --> q0\n{moves}q{last} --> [*]\n```")
            }
            _ => self.plain_item(item),
        }
    }
}
