//! LaTeX, where the numbers on the page come from counters.

use super::Author;
use super::answers::{Counter, Formula};
use super::homework::Problem;
use super::items::{Item, STEPS};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath, tikz}
\newcommand{\either}{\cdot}
\renewcommand*\either{\cup}
\def\nothing{\emptyset}
\providecommand{\nothing}{a}
\def\last#1#2#3{\second{#1}{#3}}
\let\e\varepsilon
\newcommand{\power}[1][*]{^{#1}}
\newcommand{\second}[2]{#2}
\newenvironment{shown}{\[}{\]}
\newcounter{own}
\tikzset{fin/.style={accepting}}
\title{1. Homework}
";

/// A way to number problems. In `label`, `@` is the number.
struct Scheme {
    opening: &'static str,
    label: &'static str,
    after_problem: &'static str,
    closing: &'static str,
    /// Empty if the label has the number typed in it.
    counter: &'static str,
}

const fn flat(label: &'static str, counter: &'static str) -> Scheme {
    Scheme { opening: "", label, after_problem: "", closing: "", counter }
}

const fn listed(label: &'static str, counter: &'static str) -> Scheme {
    Scheme {
        opening: "\\begin{enumerate}\n",
        closing: "\\end{enumerate}\n",
        ..flat(label, counter)
    }
}

const SCHEMES: [Scheme; 13] = [
    flat("\\section*{Problem @}", ""),
    flat("\\section{Some words}", "section"),
    flat("\\paragraph{Question @.}", ""),
    flat("\\noindent\\textbf{Problem @.}\\\\", ""),
    flat("\\stepcounter{own}\\subsection*{Problem \\arabic{own}}", "own"),
    flat("\\refstepcounter{own}\\section*{Exercise \\theown}", "own"),
    // The commonest way has the most variants.
    listed("\\item", "enumi"),
    listed("\\item", "enumi"),
    listed("\\item", "enumi"),
    listed("\\item[@]", ""),
    Scheme {
        opening: "\\begin{questions}\n",
        closing: "\\end{questions}\n",
        ..flat("\\question[2]", "question")
    },
    Scheme { after_problem: "\\end{problem}\n", ..flat("\\begin{problem}", "problem") },
    Scheme { after_problem: "\\end{exercise}\n", ..flat("\\begin{exercise}{@}", "") },
];

/// What opens a problem's parts, stands before each with `@` for its letter, and closes them.
const PARTS: [[&str; 3]; 7] = [
    [
        "\\renewcommand{\\labelenumi}{\\alph{enumi})}\\begin{enumerate}\n",
        "\\item",
        "\\end{enumerate}\\renewcommand{\\labelenumi}{\\arabic{enumi}.}\n",
    ],
    ["\\begin{enumerate}[(a)]\n", "\\item", "\\end{enumerate}\n"],
    ["\\begin{enumerate}[label=\\alph*)]\n", "\\item", "\\end{enumerate}\n"],
    ["\\begin{parts}\n", "\\part[1]", "\\end{parts}\n"],
    ["\\begin{itemize}\n", "\\item[(@)]", "\\end{itemize}\n"],
    ["", "\\subsection*{Part @}", ""],
    // Only inside another list does this have letters.
    ["\\begin{enumerate}\n", "\\item", "\\end{enumerate}\n"],
];

impl Author<'_, '_> {
    pub(super) fn latex(&mut self) -> String {
        let mut body = match self.homework.is_one_answer {
            true => self.latex_items(&self.homework.problems[0]),
            false => self.latex_problems(),
        };
        if let Some((title, item)) = &self.homework.appendix {
            body += &format!("\\section*{{{title}}}\n{}\n", self.latex_item(item));
        }
        let unprinted = self.pick(&["", "\\[ a^* \\]\n"]);
        format!("{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n{unprinted}")
    }

    fn latex_problems(&mut self) -> String {
        let Scheme { opening, label, after_problem, closing, counter } =
            &SCHEMES[self.below(SCHEMES.len())];
        let (mut text, mut last) = (String::from(*opening), 0);
        for section in self.homework.sections() {
            // A lone numbered section is a title.
            if *counter != "section" && self.skips(section) {
                continue;
            }
            let number = section[0].number;
            // A list may be closed and opened again even where no number is left out.
            if !counter.is_empty() && (number != last + 1 || self.flips()) {
                text += &self.counter_change(counter, last, number);
            }
            last = number;
            text += self.pick(&["", "", "% \\item \\section{Old}\n"]);
            text += &(label.replace('@', &number.to_string()) + "\n");
            let ways = if *label == "\\item" { PARTS.len() } else { PARTS.len() - 1 };
            let has_parts = section[0].part.is_some();
            let [open, of_part, close] = if has_parts { PARTS[self.below(ways)] } else { [""; 3] };
            text += open;
            for problem in section {
                text += &(of_part.replace('@', problem.letter()) + "\n");
                text += &self.latex_items(problem);
            }
            text += &[close, after_problem].concat();
        }
        text + closing
    }

    /// What makes `next` follow `last`.
    fn counter_change(&mut self, counter: &str, last: usize, next: usize) -> String {
        match self.below(7) {
            0 => format!("\\addtocounter{{{counter}}}{{{}}}\n", next - last - 1),
            1 => format!("\\stepcounter{{{counter}}}\n").repeat(next - last - 1),
            2 | 3 if counter == "enumi" && last > 0 => {
                format!(
                    "\\end{{enumerate}}\n\\begin{{enumerate}}[resume]\n{}",
                    "\\item\n".repeat(next - last - 1)
                )
            }
            4 | 5 if counter == "enumi" && last > 0 => {
                format!("\\end{{enumerate}}\n\\begin{{enumerate}}[start={next}]\n")
            }
            _ => format!("\\setcounter{{{counter}}}{{{}}}\n", next - 1),
        }
    }

    fn latex_items(&mut self, problem: &Problem) -> String {
        problem.items.iter().map(|item| self.latex_item(item) + "\n\n").collect()
    }

    fn latex_item(&mut self, item: &Item) -> String {
        match item {
            Item::Prose(words) => self.put(&["@", "\\emph{@}", "@ % not $a^*$"], words),
            Item::Corrected(old, new) => {
                let hidings = [
                    "\\sout{@} ",
                    "% @\n",
                    "\\iffalse @ \\fi\n",
                    "\\begin{comment}\n@\n\\end{comment}\n",
                    "\\second{@}{}",
                    "\\last{@}{a}{}",
                    "\\phantom{@}",
                ];
                let old = format!("${}$", self.in_math(old, true));
                self.put(&hidings, &old) + &self.inline(new)
            }
            Item::Line("", formula, "") if self.below(4) == 3 => {
                let forms = [
                    "\\begin{verbatim}\n@\n\\end{verbatim}",
                    "\\begin{lstlisting}[frame=single]\n@\n\\end{lstlisting}",
                ];
                let formula = self.typed(formula);
                self.put(&forms, &formula)
            }
            Item::Line(before, formula, after) => [before, &*self.inline(formula), after].concat(),
            Item::Displayed(formula) => {
                let forms = [
                    "\\[ @ \\]",
                    "$$@$$",
                    "\\begin{equation}\n@ \\label{it}\n\\end{equation}",
                    "\\begin{align*}\nR &= @.\n\\end{align*}",
                    "\\begin{shown}@\\end{shown}",
                ];
                let formula = self.in_math(formula, true);
                self.put(&forms, &formula)
            }
            Item::Boxed(formula) => {
                let formula = self.in_math(formula, true);
                self.put(&["$\\boxed{@}$", "\\[ \\boxed{@} \\]", "\\fbox{$@$}"], &formula)
            }
            Item::Automaton(counter) if self.flips() => picture(*counter),
            Item::Automaton(counter) => {
                let rows =
                    counter.rows("$\\to$ ").into_iter().map(|row| row.join(" & ") + " \\\\\n");
                format!("\\begin{{tabular}}{{r|cc}}\n{}\\end{{tabular}}", String::from_iter(rows))
            }
            Item::Caption => {
                self.pick(&["\\textbf{Solution.}", "\\solution", "\\paragraph{Solution}"]).into()
            }
            Item::Steps => format!(
                "\\begin{{enumerate}}[1.]\n\\item {}\n\\item {}\n\\end{{enumerate}}",
                STEPS[0], STEPS[1]
            ),
            Item::Image => {
                self.pick(&["\\includegraphics[width=5cm]{mine}", "\\input{mine}"]).into()
            }
        }
    }

    fn inline(&mut self, formula: &Formula) -> String {
        match self.below(4) {
            3 => format!("\\verb!{}!", self.typed(formula)),
            _ => {
                let formula = self.in_math(formula, true);
                self.put(&["$@$", "\\(@\\)"], &formula)
            }
        }
    }

    /// `has_macros` is whether those of the preamble may be used.
    pub(super) fn in_math(&mut self, formula: &Formula, has_macros: bool) -> String {
        if has_macros && self.flips() {
            let signs = ["\\either ", "\\e", "\\nothing", "\\second{a}{\\Sigma}"];
            return formula.written(signs, |power| match power {
                "*" => "\\power ".into(),
                _ => format!("\\power[{power}]"),
            });
        }
        let union = self.pick(&["+", " \\cup ", " \\mid "]);
        let star = self.pick(&["^*", "^{*}", "^\\ast "]);
        formula.written([union, "\\varepsilon", "\\emptyset", "\\Sigma"], |power| match power {
            "*" => star.into(),
            _ => format!("^{{{power}}}"),
        })
    }
}

/// Its accepting state has a style from the preamble.
fn picture(counter: Counter) -> String {
    let node = |state: usize| {
        let start = if state == 0 { ", initial" } else { "" };
        let end = if state == counter.accepting { ", fin" } else { "" };
        format!("\\node[state{start}{end}] (q{state}) at ({state}, 0) {{$q_{state}$}};\n")
    };
    let edge = |(from, symbol, to)| format!("\\path (q{from}) edge node {{{symbol}}} (q{to});\n");
    let body = (0..counter.states).map(node).chain(counter.moves().into_iter().map(edge));
    format!("\\begin{{tikzpicture}}[->]\n{}\\end{{tikzpicture}}", String::from_iter(body))
}
